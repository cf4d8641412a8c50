"""A set as .alb files, and the solutions that come back in their numbering."""

import shutil

import pytest

import albpdata
from albpdata import InputError, InputWarning
from albpdata.sets.storage.alb_files import numbered

from ...brute_force import optimum
from ...tiny import tiny_instance
from ..conftest import contents
from ..forging import forge

RECIPE = """\
name = "odd"
[bases.given]
files = [{ file = "words.csv", cycle_times = [10] }, { file = "back.IN2", stations = [2] }]
[[groups]]
name = "g"
bases = "given"
"""
BACK_ALB = (
    "<number of tasks>\n4\n\n<number of stations>\n2\n\n<order strength>\n0,167\n\n"
    "<task times>\n1 2\n2 4\n3 8\n4 1\n\n<precedence relations>\n3,4\n\n<end>\n"
)


@pytest.fixture(scope="module")
def odd(tmp_path_factory):
    """A set with words as ids, and with an arc that leads to a lower number."""
    folder = tmp_path_factory.mktemp("odd")
    (folder / "words.csv").write_text("Task,Time,After\nweld,6,cut\ncut,5,\npaint,4,weld\n")
    (folder / "back.IN2").write_text("4\n1\n2\n4\n8\n4,1\n")
    (folder / "odd.toml").write_text(RECIPE)
    albpdata.build(folder / "odd.toml", folder / "set", source=folder)
    return folder / "set"


def scored(dataset, tmp_path, text):
    (tmp_path / "lines.txt").write_text(text)
    return [x for x in albpdata.score(dataset, tmp_path / "lines.txt").rows if x.file]


def test_the_files_are_numbered_along_the_arcs(odd, tmp_path):
    albpdata.rebuild(odd, tmp_path, format="alb")
    files = contents(tmp_path)
    assert files.keys() == {"g-words-c10.alb", "g-back-m2.alb", "bounds.csv"}
    assert files["g-back-m2.alb"] == BACK_ALB.replace("\n", "\r\n").encode()
    assert files["bounds.csv"] == (odd / "bounds.csv").read_bytes()


def test_numbering_keeps_the_optimum_and_a_numbering_that_fits():
    for seed in range(20):
        instance = tiny_instance("salbp", seed)
        found = numbered(instance).instance
        assert all(int(before) < int(after) for before, after in found.precedences)
        assert optimum(found) == optimum(instance)
    drawn = albpdata.generate("salbp", tasks=30, seed=1)
    assert numbered(drawn).instance.fingerprint == drawn.fingerprint


@pytest.mark.parametrize("ending", [".json", ".csv"])
def test_solutions_of_the_files_are_scored(odd, tmp_path, ending):
    albpdata.rebuild(odd, tmp_path, format="alb")
    for path in tmp_path.glob("*.alb"):
        solution = albpdata.solve(path).solution.model_copy(update={"value": None})
        albpdata.write(solution, path.with_suffix(ending))
    rows = albpdata.score(odd, tmp_path).rows
    assert [(x.optimal, x.message) for x in rows] == [
        (True, "in the numbering of the .alb file")
    ] * 2


def test_a_line_counts_in_the_numbering_that_makes_it_valid(odd, tmp_path):
    rows = scored(odd, tmp_path, "g-words-c10.alb 10 2 1 2 2\nback 8 2 2 2 1 2\nback 8 2 2 2 2 1\n")
    assert [(x.value, bool(x.message)) for x in rows] == [(2, True), (8, True), (8, False)]


def test_of_two_valid_readings_the_better_counts(odd, tmp_path):
    (row,) = scored(odd, tmp_path, "back 15 2 1 2 1 1")
    assert (row.value, row.message) == (11, "in the numbering of the .alb file")


def test_an_invalid_solution_is_reported_in_its_own_numbering(odd, tmp_path):
    (row,) = scored(odd, tmp_path, "words 10 2 2 1 1")
    assert row.status == "invalid"
    assert row.message.startswith("in the numbering of the .alb file: ")


def test_an_update_stores_the_solution_in_the_instances_own_ids(odd, tmp_path):
    folder = shutil.copytree(odd, tmp_path / "set")
    (folder / "instances/g-words-c10/solution.json").unlink()
    unsolved = {"upper_bound": None, "certified": False, "status": "unknown"}
    forge(folder, lambda data: data["instances"][0].update(unsolved))
    (tmp_path / "lines.txt").write_text("words 10 2 1 2 2")
    albpdata.update(folder, tmp_path / "lines.txt", credit="Someone")
    assert albpdata.load(folder).solution("g-words-c10").stations == (("cut",), ("weld", "paint"))
    assert albpdata.verify(folder).violations == ()


def test_other_problems_are_left_out_and_a_range_of_stations_is_named(tmp_path, examples):
    with pytest.warns(InputWarning) as caught:
        albpdata.rebuild(examples.parent / "version1/published", tmp_path, format="alb")
    assert "4 of 6 instances are not SALBP" in str(caught[0].message)
    assert "1 files have no objective" in str(caught[1].message)
    again = albpdata.read(tmp_path / "simple-b1-m2to4.alb", station_range=(2, 4))
    stored = albpdata.read(
        examples.parent / "version1/built/instances/simple-b1-m2to4/instance.json"
    )
    assert again.fingerprint == stored.fingerprint
    assert albpdata.info(tmp_path / "simple-b1-m2to4.alb").objective is None


def test_a_second_run_keeps_solutions_and_other_folders_are_refused(odd, tmp_path):
    albpdata.rebuild(odd, tmp_path, format="alb")
    (tmp_path / "lines.txt").write_text("mine")
    before = contents(tmp_path)
    albpdata.rebuild(odd, tmp_path, format="alb")
    assert contents(tmp_path) == before
    (tmp_path / "g-back-m2.alb").unlink()
    with pytest.raises(InputError, match="give a new or empty folder"):
        albpdata.rebuild(odd, tmp_path, format="alb")


@pytest.mark.parametrize(
    ("dataset", "format", "message"),
    [("synthetic-sdalbp", "alb", "has no SALBP instance"), ("challenges", "in2", "json or alb")],
)
def test_what_cannot_be_written_is_refused(tmp_path, dataset, format, message):
    with pytest.raises(InputError, match=message):
        albpdata.rebuild(dataset, tmp_path / "out", format=format)
    assert not (tmp_path / "out").exists()
