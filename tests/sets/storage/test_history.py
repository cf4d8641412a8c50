"""The history of an instance's bounds through updates, withdrawals and builds."""

import shutil

import pytest

import albpdata
from albpdata import Solution
from albpdata.sets.building import building

from ..conftest import contents
from ..forging import assert_rejected, edit, forge, replace, reseal

NAME = "g-free-c10"
RECIPE = """\
name = "slow"
[solver]
name = "idle"
[bases.given]
files = [{ file = "free.IN2", cycle_times = [10, 20] }]
[[groups]]
name = "g"
bases = "given"
"""


def one_task_a_station(instance, solver, options):
    solution = Solution(stations=[[task.id] for task in instance.tasks])
    return albpdata.Result(status="feasible", upper_bound=4, lower_bound=0, solution=solution)


@pytest.fixture
def slow(tmp_path, monkeypatch):
    """A set of poor results, which Ann and then Bob have improved."""
    monkeypatch.setattr(building, "find_solver", lambda name: None)
    monkeypatch.setattr(building, "run_to_end", one_task_a_station)
    (tmp_path / "free.IN2").write_text("4\n5\n5\n5\n5\n")
    (tmp_path / "r.toml").write_text(RECIPE)
    folder = tmp_path / "set"
    albpdata.build(tmp_path / "r.toml", folder, source=tmp_path)
    (tmp_path / "ann.txt").write_text("free 10 3 1 1 2 3")
    albpdata.update(folder, tmp_path / "ann.txt", credit="Ann")
    result = albpdata.solve(albpdata.load(folder).instance(NAME))
    albpdata.write(result.solution, tmp_path / "bob/solution.json")
    albpdata.write(result.certificate, tmp_path / "bob/certificate.json")
    albpdata.update(folder, tmp_path / "bob", credit="Bob")
    return folder


STEPS = [
    ("1.0.0", "upper_bound", 4, None),
    ("1.0.1", "upper_bound", 3, "Ann"),
    ("1.0.2", "upper_bound", 2, "Bob"),
    ("1.0.2", "lower_bound", 2, "Bob"),
]


def steps(folder, name=NAME):
    assert albpdata.verify(folder).violations == ()
    return [tuple(dict(step).values()) for step in albpdata.load(folder).history(name)]


def test_a_credit_outlasts_a_better_result(slow):
    assert steps(slow) == STEPS
    assert steps(slow, "g-free-c20") == STEPS[:1]
    card = (slow / "README.md").read_text()
    assert "- Version 1.0.1 improved upper bounds (1) and lower bounds (0): Ann\n" in card
    replace(slow / "README.md", "(0): Ann", "(0): Eve")
    reseal(slow)
    assert_rejected(slow, "misstates 'Version 1.0.1")


def test_a_rebuild_and_a_new_build_keep_the_history(slow, tmp_path):
    before = contents(slow)
    albpdata.rebuild(slow, tmp_path / "copy")
    albpdata.build(slow, slow, source=tmp_path, fresh=True)
    assert contents(slow) == contents(tmp_path / "copy") == before


def test_a_build_that_finds_as_good_a_result_leaves_the_first_finder_in_the_history(
    slow, tmp_path, monkeypatch
):
    monkeypatch.undo()
    replace(tmp_path / "r.toml", '"idle"', '"exact"')
    albpdata.build(tmp_path / "r.toml", slow, source=tmp_path)
    assert steps(slow) == STEPS
    assert albpdata.load(slow).bounds[NAME].solution_credit is None
    assert [x[1:3] for x in steps(slow, "g-free-c20")] == [("upper_bound", 1), ("lower_bound", 1)]


def test_a_withdrawal_is_a_step(slow, tmp_path):
    edit(slow / "instances" / NAME / "certificate.json", proof=[])
    reseal(slow)
    albpdata.update(slow, tmp_path / "bob", credit="Cy")
    later = [("1.0.3", "withdrawn", 2, None), ("1.0.3", "lower_bound", 2, "Cy")]
    assert steps(slow) == STEPS + later


def test_an_update_of_the_first_release_has_its_credit_and_no_version(slow, tmp_path):
    folder = shutil.copytree(slow, tmp_path / "old")
    forge(folder, lambda data: data["instances"][0].pop("history"))
    assert steps(folder) == [(None, *step[1:]) for step in STEPS[2:]]


@pytest.mark.parametrize(
    ("position", "fields", "message"),
    [
        (1, {"value": 4}, "credits Ann with a bound that is no better"),
        (1, {"version": "1.0.0"}, "version 1.0.0, which is out of turn"),
        (3, {"version": "1.0.1"}, "version 1.0.1, which is out of turn"),
        (3, {"version": "1.0.3"}, "version 1.0.3, which is out of turn"),
        (2, {"credit": "Eve"}, "does not end in its upper bound and credit"),
        (3, {"value": 1}, "does not end in its lower bound and credit"),
        (0, {"event": "withdrawn"}, "not listed as withdrawn"),
    ],
)
def test_a_false_history_is_rejected(slow, position, fields, message):
    forge(slow, lambda data: data["instances"][0]["history"][position].update(fields))
    assert_rejected(slow, message, sample=0)
