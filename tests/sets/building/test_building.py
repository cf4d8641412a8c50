import dataclasses
import json
import tomllib

import pytest

import albpdata
from albpdata import InputError, InputWarning, SolverError, schemas
from albpdata.sets.building import building

from ..conftest import RECIPE, contents


@pytest.fixture(scope="module")
def starter(tmp_path_factory):
    folder = tmp_path_factory.mktemp("starter")
    return folder, albpdata.build("starter", folder, jobs=2)


def test_starter_is_certified_optimal_and_has_all_problems(starter):
    folder, manifest = starter
    assert manifest.certified_optimal == len(manifest.instances) >= 24
    assert all(20 <= entry.tasks <= 100 for entry in manifest.instances)
    assert {(entry.problem, entry.objective.kind) for entry in manifest.instances} == {
        (problem, kind)
        for problem in ("salbp", "asalbp", "sdalbp", "mpalbp")
        for kind in ("min_stations", "min_cycle_time")
    }
    verdict = albpdata.verify(folder)
    assert verdict.valid
    assert verdict.certified_optimal == verdict.regenerated == len(manifest.instances)


def test_the_bytes_do_not_depend_on_the_jobs(original, source, tmp_path):
    albpdata.build(original, tmp_path, source=source, jobs=2)
    assert contents(tmp_path) == contents(original)


def test_every_written_file_conforms_to_its_schema(starter):
    for path, data in contents(starter[0]).items():
        name, ending = path.rpartition("/")[2].split(".")
        if ending in ("md", "csv") or name == "croissant":
            continue
        parse = json.loads if ending == "json" else tomllib.loads
        schemas.validator(name).validate(parse(data.decode()))


def test_line_ends_of_the_recipe_do_not_reach_the_set(original, source, tmp_path):
    (tmp_path / "r.toml").write_bytes(RECIPE.replace("\n", "\r\n").encode("utf-8-sig"))
    albpdata.build(tmp_path / "r.toml", tmp_path / "set", source=source)
    assert contents(tmp_path / "set") == contents(original)


def test_a_rebuild_replaces_the_earlier_set(little, source, tmp_path):
    (tmp_path / "r.toml").write_text(RECIPE.replace("[10, 20]", "[10]"))
    albpdata.build(tmp_path / "r.toml", little, source=source)
    assert sorted(path.name for path in little.iterdir()) == [
        "README.md",
        "bounds.csv",
        "croissant.json",
        "instances",
        "manifest.json",
        "recipe.toml",
    ]
    verdict = albpdata.verify(little)
    assert (verdict.valid, verdict.instances) == (True, 2)


def test_a_set_can_be_built_beside_its_recipe(original, source, tmp_path):
    (tmp_path / "recipe.toml").write_text(RECIPE)
    albpdata.build(tmp_path, tmp_path, source=source)
    assert contents(tmp_path) == contents(original)


@pytest.mark.parametrize("name", ["notes.txt", "instances/notes.txt", "recipe.toml"])
def test_a_folder_with_other_files_is_left_alone(original, little, source, name):
    (little / name).write_text("mine")
    before = contents(little)
    with pytest.raises(InputError, match=f"no build wrote .{name}"):
        albpdata.build(original, little, source=source)
    assert contents(little) == before


def test_a_false_certificate_stops_the_build_and_keeps_the_earlier_set(
    original, little, source, monkeypatch
):
    honest = building.run_to_end

    def forging(*arguments):
        result = honest(*arguments)
        update = {"lower_bound": result.upper_bound, "proof": ()}
        return dataclasses.replace(result, certificate=result.certificate.model_copy(update=update))

    monkeypatch.setattr(building, "run_to_end", forging)
    with pytest.raises(SolverError, match="the checker rejects"):
        albpdata.build(original, little, source=source, fresh=True)
    assert contents(little) == contents(original)


def test_a_selection_keeps_draws_that_matter_and_the_set_verifies(tmp_path):
    (tmp_path / "r.toml").write_text(
        'name = "kept"\n'
        'bases.drawn = { generator = "salbp", parameters = { tasks = 12, times = "middle" } }\n'
        '[[groups]]\nname = "mp"\nbases = "drawn"\ngenerator = "mpalbp"\nseeds = [1, 2, 3]\n'
        "select = { matters = true, attempts = 100 }\n"
    )
    manifest = albpdata.build(tmp_path / "r.toml", tmp_path / "set")
    assert len(manifest.instances) == 3
    for entry in manifest.instances:
        instance = albpdata.read(tmp_path / "set" / entry.folder / "instance.json")
        lines = [
            albpdata.SalbpInstance(
                name="line", objective=instance.objective, tasks=x.tasks, precedences=x.precedences
            )
            for x in instance.products
        ]
        assert sum(albpdata.solve(line).upper_bound for line in lines) > entry.upper_bound
    assert albpdata.verify(tmp_path / "set").regenerated == 3


def test_instances_without_a_kept_draw_are_listed_as_skipped(source, tmp_path):
    selection = 'name = "sd"\nselect = { min_work = 1_000_000_000_000, attempts = 2 }'
    (tmp_path / "r.toml").write_text(RECIPE.replace('name = "sd"', selection))
    with pytest.warns(InputWarning, match="2 of 3 instances"):
        manifest = albpdata.build(tmp_path / "r.toml", tmp_path / "set", source=source)
    assert manifest.skipped == ("sd-b1-share10-s1", "sd-b1-share20-s1")
    assert albpdata.verify(tmp_path / "set").valid


def test_an_infeasible_instance_is_certified_but_not_optimal(source, tmp_path):
    (tmp_path / "r.toml").write_text(RECIPE.replace("cycle_times = [10]", "cycle_times = [5]"))
    manifest = albpdata.build(tmp_path / "r.toml", tmp_path / "set", source=source)
    assert (manifest.instances[-1].status, manifest.instances[-1].certified) == ("infeasible", True)
    verdict = albpdata.verify(tmp_path / "set")
    assert (verdict.valid, verdict.instances, verdict.certified_optimal) == (True, 3, 2)
