import shutil
from pathlib import Path

import pytest

import albpdata
from albpdata import InputError, InputWarning, MinCycleTime
from albpdata.bench.cases import as_type_2, cases, with_bounds

from .conftest import runs


@pytest.fixture
def otto(tmp_path):
    folder = tmp_path / "otto"
    for number, ending in ((1, "alb"), (2, "alb"), (10, "alb"), (11, "txt"), (20, "alb")):
        instance = albpdata.generate("salbp", tasks=8, seed=number)
        path = folder / "small" / f"instance_n=8_{number}.alb"
        albpdata.write(instance.model_copy(update={"provenance": None}), path)
        path.rename(path.with_suffix(f".{ending}"))
    (folder / "readme.txt").write_text("Five instances.")
    return folder


@pytest.mark.parametrize("zipped", [False, True])
def test_a_sample_is_every_kth_of_the_matching_files_in_numerical_order(otto, zipped):
    place = Path(shutil.make_archive(otto, "zip", otto)) if zipped else otto
    sample = cases([place], match="_(2|1.)", every=2)
    assert [each.instance().name for each in sample] == ["instance_n=8_2", "instance_n=8_11"]


def test_a_damaged_file_in_a_zip_is_named_by_the_users_path(otto):
    (otto / "bad.alb").write_text("<number of tasks>\nmany\n<task times>\n<end>")
    with pytest.raises(InputError, match=r"otto\.zip/bad\.alb: line 2"):
        cases([Path(shutil.make_archive(otto, "zip", otto))])[0].instance()


def test_the_objective_can_be_turned_into_type_2(otto):
    instance = as_type_2(cases([otto])[0]).instance()
    total = sum(task.time for task in instance.tasks)
    assert instance.objective == MinCycleTime(stations=-(-total // 1000))


def test_another_seed_gives_other_instances_and_drops_the_sets_bounds():
    own, other = (cases([Path("synthetic-salbp")], seed=seed)[0] for seed in (None, 77))
    assert own.name == other.name
    assert own.instance().fingerprint != other.instance().fingerprint
    assert (own.upper is None, other.upper is None) == (False, True)


def test_the_columns_of_a_table_can_be_named(albp, tmp_path):
    table = tmp_path / "line.csv"
    table.write_text("task,old,new,predecessors\na,9,4,\nb,9,5,a\n")
    for column, stations in (("old", 2), ("new", 1)):
        flags = ["--cycle-time", 10, "--time-column", column, "--out", tmp_path, "--json"]
        outcome = albp("bench", table, "--solver", "exact", *flags)
        assert outcome.records[0]["sum_of_values"] == stations


def test_a_table_brings_bounds(otto, tmp_path):
    table = tmp_path / "bounds.csv"
    table.write_text("name,by,lower,upper\nn=8_1,us,2,\ninstance_n=8_2,us,1,7\n")
    with pytest.warns(InputWarning, match="no bounds for 3 of 5"):
        sample = with_bounds(cases([otto]), table)
    assert [(x.lower, x.upper) for x in sample[:3]] == [(2, None), (1, 7), (None, None)]
    table.write_text("name,lower,upper\nn=8_1,x,9\n")
    with pytest.raises(InputError, match=r"bounds\.csv: line 2: expected"):
        with_bounds(sample, table)


def test_a_solution_below_a_known_bound_is_reported_and_counts(bench, tmp_path):
    (tmp_path / "bounds.csv").write_text("name,lower,upper\nmotorbike,4,4\n")
    outcome = bench("--solver", "exact", "--bounds", tmp_path / "bounds.csv")
    assert (outcome.status, runs(tmp_path)[0]["reference"]) == (0, "3")
    assert "exact has a solution of 3, below the bound 4" in outcome.err
