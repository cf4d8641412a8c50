import pytest

import albpdata
from albpdata import InputError, MinCycleTime, MinIdleTime, MinStations

from ..conftest import CHAIN, RECIPE


@pytest.fixture
def expand(tmp_path, source):
    def run(text, **keywords):
        (tmp_path / "r.toml").write_text(text)
        keywords.setdefault("source", source)
        return {each.name: each for each in albpdata.expand(tmp_path / "r.toml", **keywords)}

    return run


def test_names_tell_group_base_grid_point_and_seed(expand):
    found = expand(RECIPE)
    assert list(found) == ["sd-b1-share10-s1", "sd-b1-share20-s1", "plain-Chain-c10"]
    plain = found["plain-Chain-c10"]
    assert plain.objective == MinStations(cycle_time=10)
    assert (plain.provenance.credit, plain.provenance.bases[0].name) == ("Someone (2000)", "Chain")


def test_adding_instances_changes_no_other(expand):
    before = expand(RECIPE)
    grown = RECIPE.replace("[10, 20] }", "[5, 10, 20] }\nseeds = [{ first = 0, last = 2 }]")
    grown = grown.replace("[[groups]]", '[[groups]]\nname = "new"\nbases = "drawn"\n[[groups]]', 1)
    after = expand(grown.replace("{ tasks = 12 }", "{ tasks = 12 }\nseeds = [2, 1]"))
    assert len(after) == 2 + 2 * 3 * 3 + 1
    assert {name: after[name] for name in before} == before


def test_another_seed_gives_other_draws(expand):
    name = "sd-b1-share10-s1"
    assert expand(RECIPE, seed=3) == expand(RECIPE)
    assert expand(RECIPE, seed=4)[name].fingerprint != expand(RECIPE)[name].fingerprint


def test_each_objective_of_a_base_is_an_instance(expand):
    objectives = "stations = [{ first = 1, last = 3, step = 2 }], station_ranges = [[1, 2]]"
    found = expand(RECIPE.replace("cycle_times = [10]", objectives))
    assert [each.objective for name, each in found.items() if name.startswith("plain")] == [
        MinCycleTime(stations=1),
        MinCycleTime(stations=3),
        MinIdleTime(min_stations=1, max_stations=2),
    ]


def test_a_group_overrides_the_objective_and_keeps_the_draw(expand):
    usual = expand(RECIPE)["sd-b1-share10-s1"]
    changed = RECIPE.replace('name = "sd"', 'name = "sd"\nstations = [4]')
    found = expand(changed + 'objective = "min_cycle_time"')
    expected = usual.with_objective(MinCycleTime(stations=4))
    assert found["sd-b1-share10-s1-m4"].fingerprint == expected.fingerprint
    assert found["plain-Chain-c10"].objective == MinCycleTime(stations=2)


def test_mpalbp_takes_several_bases(expand):
    text = RECIPE.replace("{ tasks = 12 }", "{ tasks = 12 }\ngraphs = 3")
    text = text.replace('"sdalbp"\ngrid = { share = [10, 20] }', '"mpalbp"')
    text = text.replace('"Chain.IN2"', '["Chain.IN2", "down/chain"]') + 'generator = "mpalbp"'
    drawn, given = expand(text).values()
    assert len({base.fingerprint for base in drawn.provenance.bases}) == len(drawn.products) == 3
    assert len(given.products) == 2


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("seed = 3", "seed = ", "not valid TOML: .*line 2"),
        ("seed = 3", "sead = 3", "sead: unknown field; did you mean 'seed'"),
        ("seed = 3", "version = 2", "version 2 is newer"),
        ('"sdalbp"', '"sdalb"', "group 'sd': unknown generator 'sdalb'; did you mean 'sdalbp'"),
        ("share =", "shares =", "no parameter 'shares'; did you mean 'share'"),
        ("[10, 20]", "[10, 200]", "parameters of sdalbp: share: should be less"),
        ("[10, 20]", "[10, 10]", "two instances would have the name sd-b1-share10-s1"),
        ("[10, 20] }", "[10] }\ngenerator_version = 99", "has no version 99"),
        ('bases = "drawn"', 'bases = "draw"', r"groups\[0\].bases: .*did you mean 'drawn'"),
        ('name = "sd"', 'name = "../x"', r"groups\[0\].name"),
        ('name = "sd"', 'name = "plain"', "group id 'plain' is repeated"),
        (", cycle_times = [10]", "", "Chain.IN2 has no objective"),
        ("cycle_times = [10]", "cycle_times = [0]", r"files\[0\].cycle_time: should be greater"),
        ("Chain.IN2", "Other.IN2", r"not found under .*: Other.IN2 \(from Someone \(2000\), publ"),
    ],
)
def test_a_defect_is_named(expand, old, new, message):
    with pytest.raises(InputError, match=f"r.toml: .*{message}"):
        expand(RECIPE.replace(old, new))


def test_base_files_need_a_source(expand):
    with pytest.raises(
        InputError, match=r"give --source DIR, a folder or zip that holds Chain\.IN2"
    ):
        expand(RECIPE, source=None)


def test_two_base_files_of_one_name_must_agree(expand, tmp_path):
    for folder in "ab":
        (tmp_path / folder).mkdir()
        (tmp_path / folder / "chain.in2").write_text(CHAIN)
    assert len(expand(RECIPE, source=tmp_path)) == 3
    (tmp_path / "b/chain.in2").write_text(CHAIN.replace("6", "7"))
    with pytest.raises(InputError, match="ambiguous"):
        expand(RECIPE, source=tmp_path)
