"""A problem is one folder and one row in the table."""

import pytest

import albpdata
from albpdata import MinStations, Result, Solution, Solver, Task
from albpdata.model import Certificate
from albpdata.problems import PROBLEMS

from .separation import Separation, SeparationInstance

APART = Solution(stations=[["weld", "drill"], ["paint"]])
TOGETHER = Solution(stations=[["weld", "drill", "paint"]])


@pytest.fixture
def file(monkeypatch, tmp_path):
    monkeypatch.setitem(PROBLEMS, "separation", Separation())
    instance = SeparationInstance(
        name="toy",
        objective=MinStations(cycle_time=10),
        tasks=[Task(id=name, time=3) for name in ("weld", "drill", "paint")],
        precedences=[("weld", "paint")],
        apart=[("weld", "paint")],
    )
    albpdata.write(instance, tmp_path / "toy.json")
    return tmp_path / "toy.json"


def test_it_is_read_and_validated(file):
    instance = albpdata.read(file)
    assert instance.apart == (("weld", "paint"),)
    assert isinstance(instance, albpdata.Instance)
    assert albpdata.validate(instance, APART).value == 2
    (violation,) = albpdata.validate(file, TOGETHER).violations
    assert violation == "tasks 'weld' and 'paint' share station 1"


def test_info_shows_it(file, albp):
    (record,) = albp("info", file, "--json").records
    assert (record["problem"], record["tasks"], record["pairs_apart"]) == ("separation", 3, 1)


@pytest.mark.filterwarnings("ignore::albpdata.InputWarning")
def test_a_set_of_it_scores_submissions(file, monkeypatch, tmp_path):
    recipe = tmp_path / "recipe.toml"
    recipe.write_text(
        'name = "toys"\nseed = 1\n[solver]\nname = "by-hand"\n'
        '[bases.given]\ncredit = "Us"\nfiles = [{ file = "toy.json" }]\n'
        '[[groups]]\nname = "all"\nbases = "given"\n'
    )
    one_each = Solution(stations=[["weld"], ["drill"], ["paint"]])
    solver = Solver(
        name="by-hand",
        description="One task in each station",
        problems=("separation",),
        objectives=("min_stations",),
        exact=False,
        run=lambda *_: Result(status="feasible", upper_bound=3, solution=one_each),
    )
    monkeypatch.setattr("albpdata.solving.registry.solvers", lambda: [solver])
    (entry,) = albpdata.build(recipe, tmp_path / "set", source=tmp_path).instances
    for solution, status, value in (APART, "valid", 2), (TOGETHER, "invalid", None):
        albpdata.write(solution, tmp_path / f"submission/{entry.name}.json")
        (row,) = albpdata.score(tmp_path / "set", tmp_path / "submission").rows
        assert (row.status, row.value) == (status, value)


def test_the_checker_refuses_it_by_name(file):
    claim = Certificate(instance=albpdata.read(file).fingerprint, lower_bound=0)
    verdict = albpdata.verify(file, claim)
    assert not verdict.valid
    assert "not the problem 'separation'" in verdict.reason


def test_a_format_for_salbp_does_not_drop_its_pairs(file, tmp_path):
    with pytest.raises(albpdata.InputError, match="salbp only, not separation"):
        albpdata.convert(file, tmp_path / "toy.csv")
