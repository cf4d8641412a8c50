"""The columns that describe an instance, against brute force and worked examples."""

import csv
import random
import shutil
from itertools import product
from pathlib import Path

import pytest

import albpdata
from albpdata import InputError, InputWarning, MinStations, SalbpInstance, Task
from albpdata.model import Alternative, AsalbpInstance, Subprocess
from albpdata.sets.recipes.recipe import SolverSettings
from albpdata.sets.storage import greedy, traits
from albpdata.sets.storage.bounds import bounds_of
from albpdata.sets.storage.manifest import Entry, facts
from albpdata.sets.submissions.refreshing import refresh

from ...brute_force import BruteForce, optimum
from ...tiny import CASES, tiny_instance
from ..conftest import RECIPE, contents
from ..forging import assert_rejected, forge, replace, reseal

VERSION_1 = Path(__file__).parents[2] / "version1"
FLAWED = """\
name = "flawed"
[bases.given]
files = [{ file = "Chain.IN2", cycle_times = [10] }]
[[groups]]
name = "first"
bases = "given"
[[groups]]
name = "second"
bases = "given"
[[groups]]
name = "chained"
bases = "given"
generator = "sdalbp"
"""


def salbp(times, arcs=(), cycle_time=10):
    return SalbpInstance(
        name="line",
        objective=MinStations(cycle_time=cycle_time),
        tasks=[Task(id=str(task), time=time) for task, time in enumerate(times)],
        precedences=[(str(a), str(b)) for a, b in arcs],
    )


def closed_entry(instance, value):
    fields = facts(instance, value, None) | {"certificate_bound": value, "certified": True}
    status = "infeasible" if value is None else "optimal"
    return Entry(name="x", group="x", attempt=0, status=status, work=0, **fields)


def shuffled(data, draw):
    """The document with every list of objects or arcs in another order."""
    if isinstance(data, dict):
        return {key: shuffled(value, draw) for key, value in data.items()}
    if isinstance(data, list) and data and isinstance(data[0], dict | list):
        return draw.sample([shuffled(each, draw) for each in data], len(data))
    return data


def test_the_traits_of_a_worked_example():
    found = traits.traits_of(salbp([6, 0, 4, 7], [(0, 1), (1, 2)]))
    assert dict(found) == {
        "order_strength": 0.5,
        "time_variability": 1.75,
        "trivial": True,
        "has_feature": None,
    }
    assert traits.traits_of(salbp([0, 0])).time_variability is None


@pytest.mark.parametrize(
    ("instance", "is_trivial"),
    [
        (salbp([6, 6, 6]), False),  # The optimum lies above the capacity bound.
        (salbp([5, 4, 3, 3, 3, 2]), False),  # Both rules begin with 5 + 4.
        (salbp([5, 4, 3, 3, 3, 2], [(5, 1), (2, 1)]), True),
        (salbp([11, 1]), True),
    ],
)
def test_trivial_needs_a_rule_to_meet_the_capacity_bound(instance, is_trivial):
    assert greedy.is_trivial(instance) == is_trivial


@pytest.mark.parametrize("problem", ["salbp", "asalbp", "sdalbp", "mpalbp"])
def test_the_rules_never_beat_brute_force_and_often_meet_it(problem):
    met = 0
    for seed in range(60):
        instance = tiny_instance(problem, seed)
        lines, cycle_time = greedy.lines_of(instance), instance.objective.cycle_time
        changeovers, limit = getattr(instance, "gaps", ()), greedy.line_limit(instance)
        found = greedy.greedy_stations(lines, cycle_time, 99, changeovers, limit)
        best = optimum(instance)
        assert found is None or found >= best
        if greedy.is_trivial(instance):
            assert best in (None, max(1, -(-sum(x.least_time for x in lines) // cycle_time)))
            assert found == best
        met += found == best
    assert met >= 30


@pytest.mark.parametrize(("problem", "kind"), CASES)
def test_the_traits_depend_on_nothing_but_the_fingerprint(problem, kind):
    for seed in range(15):
        instance = tiny_instance(problem, seed, kind)
        data = shuffled(instance.model_dump(mode="json"), random.Random(seed))
        other = type(instance).model_validate(data)
        assert other.fingerprint == instance.fingerprint
        assert traits.traits_of(other) == traits.traits_of(instance)


def test_the_rules_keep_their_outcome_since_sets_store_it():
    found = [
        sum(greedy.is_trivial(tiny_instance(problem, seed, kind)) << seed for seed in range(24))
        for problem, kind in CASES
    ]
    assert found == [
        *(7815093, 6528701, 16777149, 14614526, 13107199, 14680063, 14085303),
        *(12763361, 16182783, 6523912, 5311512, 7860025, 6528701),
    ]


def plain_optimum(instance):
    """By brute force on each line of the plain version."""
    lines = [
        BruteForce(salbp(x.times, [(a, b) for a, each in enumerate(x.successors) for b in each]))
        for x in greedy.lines_of(instance)
    ]
    limit, objective = greedy.line_limit(instance) or 99, instance.objective

    def stations(cycle_time):
        counts = [line.fewest_stations(cycle_time) for line in lines]
        return None if None in counts or max(counts) > limit else sum(counts)

    if objective.kind == "min_stations":
        return stations(objective.cycle_time)
    if objective.kind == "feasibility":
        return 0 if (stations(objective.cycle_time) or 999) <= objective.stations else None
    total = sum(task.time for task in instance.all_tasks()) + 999
    return next((c for c in range(total) if (stations(c) or 999) <= objective.stations), None)


@pytest.mark.parametrize(("problem", "seeds"), [("asalbp", 60), ("sdalbp", 25), ("mpalbp", 15)])
def test_the_variant_matters_where_brute_force_finds_another_optimum(problem, seeds):
    seen = set()
    for seed, kind in product(range(seeds), ("min_stations", "min_cycle_time", "feasibility")):
        instance = tiny_instance(problem, seed, kind)
        entry = closed_entry(instance, optimum(instance))
        expected = plain_optimum(instance) != entry.upper_bound
        assert traits.variant_matters(entry, instance, SolverSettings()) == expected, seed
        assert traits.variant_matters(entry, instance, None) in (None, expected), seed
        unproved = entry.model_copy(update={"certified": False, "certificate_bound": None})
        assert traits.variant_matters(unproved, instance, SolverSettings()) in (None, expected)
        seen.add(expected)
    assert seen == {False, True}


def test_the_plain_version_keeps_precedence_through_an_empty_alternative():
    longer = Alternative(id="long", tasks=[Task(id="x", time=1)])
    instance = AsalbpInstance(
        name="gap",
        objective=MinStations(cycle_time=9),
        tasks=[Task(id="a", time=2), Task(id="b", time=3)],
        precedences=[("b", "s"), ("s", "a")],
        subprocesses=[Subprocess(id="s", alternatives=[longer, Alternative(id="none")])],
    )
    assert greedy.lines_of(instance) == [greedy.Line([2, 3], [[], [0]])]


@pytest.mark.parametrize("generator", ["asalbp", "sdalbp", "mpalbp"])
def test_the_variant_matters_in_each_draw_that_was_selected_for_it(tmp_path, generator):
    (tmp_path / "r.toml").write_text(
        'name = "r"\n[bases.b]\ngenerator = "salbp"\nseeds = [1, 2]\n'
        'parameters = { tasks = 12, times = "middle" }\n'
        f'[[groups]]\nname = "g"\nbases = "b"\ngenerator = "{generator}"\n'
        "select = { matters = true, attempts = 99 }\n"
    )
    manifest = albpdata.build(tmp_path / "r.toml", tmp_path / "set")
    assert [entry.variant_matters for entry in manifest.instances] == [True, True]


@pytest.mark.parametrize(
    ("fields", "solver", "expected"),
    [
        ({"work": 10**7 - 1}, "exact", "easy"),
        ({"work": 10**7}, "exact", "medium"),
        ({"work": 10**9}, "exact", "hard"),
        ({"work": 10**9}, "cabs", None),
        ({"solution_credit": "Someone"}, "exact", "beyond"),
        ({"certified": False, "status": "feasible"}, "exact", "open"),
    ],
)
def test_the_difficulty_follows_from_the_work(original, fields, solver, expected):
    opened = albpdata.load(original)
    recipe = opened.recipe.model_copy(update={"solver": SolverSettings(name=solver)})
    (row,) = bounds_of([opened.manifest.instances[0].model_copy(update=fields)], recipe)
    assert row.difficulty == expected


def test_the_table_has_the_columns(original):
    *_, row = csv.DictReader((original / "bounds.csv").read_text().splitlines())
    columns = "order_strength time_variability difficulty trivial variant_matters duplicate_of"
    assert [row[x] for x in columns.split()] == ["1.0", "1.5", "easy", "true", "", ""]


@pytest.mark.parametrize(
    ("field", "value"),
    [("order_strength", 0.9), ("time_variability", 2.0), ("trivial", False), ("has_feature", True)],
)
def test_a_false_trait_is_rejected(published, source, field, value):
    forge(published, lambda data: data["instances"][-1]["traits"].update({field: value}))
    assert_rejected(published, f"gives {field} as {value}", source=source)


@pytest.mark.parametrize(
    ("position", "fields", "message"),
    [
        (-1, {"variant_matters": False}, "its traits are not those of a variant"),
        (0, {"variant_matters": False, "certified": False}, "its optimum is not certified"),
    ],
)
def test_a_baseless_word_on_the_variant_is_rejected(published, position, fields, message):
    forge(published, lambda data: data["instances"][position].update(fields))
    assert_rejected(published, message, sample=0)


@pytest.fixture
def flawed(tmp_path, source):
    (tmp_path / "r.toml").write_text(FLAWED)
    with pytest.warns(InputWarning) as caught:
        albpdata.build(tmp_path / "r.toml", tmp_path / "flawed", source=source)
    return tmp_path / "flawed", [str(each.message) for each in caught]


@pytest.mark.parametrize(
    "flaw",
    [
        "second-Chain-c10 is the same instance as first-Chain-c10",
        "chained-Chain-c10-s1 has nothing that sets SDALBP apart from SALBP",
    ],
)
def test_a_build_warns_of_a_flaw_and_the_card_must_say_it(flawed, flaw):
    folder, warnings = flawed
    assert flaw in warnings
    assert albpdata.verify(folder).violations == ()
    rows = albpdata.load(folder).bounds.values()
    assert [row.duplicate_of for row in rows] == [None, "first-Chain-c10", None]
    replace(folder / "README.md", f"- {flaw}\n", "")
    reseal(folder)
    assert_rejected(folder, f"lacks or misstates '{flaw}'")


@pytest.mark.parametrize("form", ["built", "published"])
def test_a_set_of_the_first_release_is_refreshed_without_a_solver(tmp_path, monkeypatch, form):
    monkeypatch.delattr(traits, "run_to_end")
    old = albpdata.load(VERSION_1 / form)
    assert {row.trivial for row in old.bounds.values()} == {None}
    folder = shutil.copytree(VERSION_1 / form, tmp_path / "set")
    refresh(folder)
    new = albpdata.load(folder)
    assert albpdata.verify(folder).violations == ()
    assert new.version == old.version
    for name, row in new.bounds.items():
        assert None not in (row.order_strength, row.time_variability, row.trivial)
        assert new.solution(name) == old.solution(name)
        assert new.certificate(name) == old.certificate(name)
    once = contents(folder)
    refresh(folder)
    assert contents(folder) == once


def without_traits(data):
    for entry in data["instances"]:
        entry |= {"traits": None, "variant_matters": None}


def test_a_refresh_that_solves_the_plain_versions_gives_the_bytes_of_a_build(published, source):
    built = contents(published)
    forge(published, without_traits)
    with pytest.warns(InputWarning, match="1 instances, such as plain-Chain-c10, are not at hand"):
        refresh(published, solve_plain=True)
    refresh(published, source=source, solve_plain=True)
    assert contents(published) == built


def test_a_refresh_takes_a_recipe_with_other_words_only(little, tmp_path):
    before, path = contents(little), tmp_path / "new.toml"
    for text, message in [
        (RECIPE.replace("seed = 3", "seed = 4"), "seed: differs from the set's recipe"),
        (RECIPE + '[[published]]\ncredit = "X"\nbounds.y = [1, 1]', "the recipe makes no y"),
    ]:
        path.write_text(text)
        with pytest.raises(InputError, match=message):
            refresh(little, recipe=path)
        assert contents(little) == before
    path.write_text(RECIPE + '[card]\nlicence = "CC0"\n')
    refresh(little, recipe=path)
    assert albpdata.load(little).card.licence == "CC0"
    assert albpdata.verify(little).violations == ()
