"""The commands that list, refresh and take data sets."""

import shutil
from pathlib import Path

import pytest

import albpdata
from albpdata.sets.storage.dataset import built_in_sets

SET = Path(__file__).parents[1] / "version1/published"


@pytest.fixture(autouse=True)
def elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_sets_gives_one_line_per_built_in_set(albp):
    records = albp("sets", "--json").records
    assert [x["name"] for x in records] == sorted(built_in_sets())
    manifest = albpdata.load(records[0]["name"]).manifest
    assert records[0]["instances"] == len(manifest.instances)
    assert records[0]["certified_optimal"] == manifest.certified_optimal
    assert len(albp("sets").out.splitlines()) == 1 + len(records)


def test_what_solve_writes_of_a_set_is_a_submission(albp):
    done = albp("solve", SET, "--match", "^incr", "--out", "results", "--json")
    assert [x["name"] for x in done.records] == ["increments-b1-s1", "increments-b1-s2"]
    assert albp("score", SET, "results", "--json").records[0]["optimal"] == 2


def test_the_objective_of_a_sets_instances_can_be_replaced(albp):
    (record,) = albp("solve", SET, "--match", "m3$", "--stations", 2, "--json").records
    assert record["objective"] == {"kind": "min_cycle_time", "stations": 2}


def test_an_instance_that_the_solver_does_not_take_is_named(albp):
    done = albp("solve", SET, "--match", "parallel", "--solver", "rpw")
    assert done.status == 2
    assert f"{SET}: parallel-b1-s1: the solver rpw takes" in done.err


def test_info_takes_a_built_in_name(albp):
    entries = [x for x in albpdata.load("challenges").manifest.instances if "sdalbp" in x.name]
    records = albp("info", "challenges", "--match", "sdalbp", "--json").records
    assert [x["fingerprint"] for x in records] == [x.fingerprint for x in entries]
    assert len(albp("info", SET).out.splitlines()) == 1 + 6


@pytest.mark.parametrize("command", ["solve", "info"])
def test_missing_base_files_are_one_error(albp, command):
    done = albp(command, "classic-salbp1")
    assert (done.status, done.out, done.err.count("give --source")) == (2, "", 1)


def test_source_gives_the_base_files(albp, shared):
    arguments = ("classic-salbp1", "--match", "BOWMAN", "--source", shared / "data", "--json")
    assert [x["upper_bound"] for x in albp("solve", *arguments).records] == [5]


@pytest.mark.parametrize("command", ["solve", "info"])
def test_a_bad_file_or_folder_stops_no_other(albp, command):
    Path("files").mkdir()
    Path("empty").mkdir()
    for name, text in (("a", "2\n1\nx\n"), ("b", "2\n1\n2\n1,2\n")):
        Path(f"files/{name}.IN2").write_text(text)
    done = albp(command, "empty", "files", "--cycle-time", 5, "--json")
    assert (done.status, [x["name"] for x in done.records]) == (2, ["b"])
    assert "empty: holds neither" in done.err
    assert "a.IN2: line 3" in done.err


def test_alb_files_are_solved_and_scored(albp):
    assert (
        albp("rebuild", SET, "--format", "alb", "--out", "x", "--json").records[0]["instances"] == 2
    )
    assert albp("solve", "x", "--match", "m3", "--out", "results").status == 0
    assert albp("score", SET, "results", "--json").records[0]["optimal"] == 1


def test_refresh_fills_the_columns(albp):
    shutil.copytree(SET, "set")
    (record,) = albp("refresh", "set", "--solve-plain", "--json").records
    assert record["digest"] == albpdata.verify("set").digest
    rows = albpdata.load("set").bounds.values()
    assert all((row.variant_matters is None) == (row.problem == "salbp") for row in rows)


def test_site_takes_results_and_a_contact(albp):
    albp("bench", SET, "--solver", "exact", "--match", "simple", "--out", "trial")
    flags = ("--bench", "trial", "--contact", "the lab", "--no-pictures", "--jobs", 1)
    assert albp("site", SET, *flags).status == 0
    page = Path("site/index.html").read_text("utf-8")
    assert "trial: 2 of 6 instances" in page
    assert "<b>the lab</b>" in page
