"""The tables and messages that release 0.1.0 got wrong."""

import csv
from pathlib import Path

import pytest

CASES = Path(__file__).parents[2] / "cases"
EXPECTED = list(csv.DictReader((CASES / "tables/expected.csv").read_text("utf-8").splitlines()))
FORMATS = "JSON, .alb, .IN2, Gökçen folders, and tables"


@pytest.mark.parametrize("row", EXPECTED, ids=lambda row: row["file"])
def test_a_table_has_its_tasks_times_and_arcs(albp, row):
    done = albp("info", CASES / "tables" / row["file"], *row["flags"].split(), "--json")
    if row["file"].startswith("formula"):
        assert done.status == 2
        assert "row 3" in done.err and "a formula that was saved without its result" in done.err
        return
    (record,) = done.records
    total_time = record.get("units", record)["total_time"]
    assert (record["tasks"], record["arcs"]) == (int(row["tasks"]), int(row["arcs"]))
    assert total_time == float(row["total_time"])


def test_predecessors_in_unnamed_columns_change_the_optimum(albp):
    done = albp("solve", CASES / "tables/merged_predecessors.csv", "--cycle-time", 10, "--json")
    assert done.records[0]["certificate_bound"] == 3


def test_must_precede_keeps_the_direction(albp, tmp_path):
    albp("convert", CASES / "tables/must_precede.csv", tmp_path / "x.csv")
    assert (tmp_path / "x.csv").read_text().split() == [
        "Task,Time,Predecessors",
        "A,5,",
        "B,8,A",
        "C,3,B",
    ]


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("restriction_columns.csv", "not used: 'Side', 'Fixed station' and 'Incompatible with'"),
        ("computed_times.xlsx", "row 2: 4.33333333333333 was rounded to 6 decimals"),
        ("notes_below_total.xlsx", "row 8 ('Remarks:')"),
        ("header_zh.csv", "tasks from '工序号', times from '工时', predecessors from '紧前工序'"),
        ("id_column_poste.xlsx", "tasks from 'Poste', times from 'SAM'"),
        ("duration_cells.xlsx", "times in s from 'Time'"),
        ("two_instance_sheets.xlsx", "'kettle' and 'toaster' each hold such a table; choose with"),
    ],
)
def test_standard_error_says_how_a_table_was_read(albp, name, message):
    assert message in albp("info", CASES / "tables" / name).err


def test_a_table_in_our_own_layout_needs_no_word(albp):
    assert albp("info", CASES / "tables/base.csv").err == ""


@pytest.mark.parametrize(
    ("instance", "solution", "stations"),
    [
        ("base.csv", "stations_as_lines.sol", 3),
        ("base.csv", "solution_total_row.csv", 3),
        ("current_station.csv", "current_station.csv", 3),
        ("plain.xlsx", "solution_merged_stations.xlsx", 2),
    ],
)
def test_a_solution_is_valid(albp, instance, solution, stations):
    files = CASES / "tables" / instance, CASES / "tables" / solution
    (record,) = albp("validate", *files, "--cycle-time", 11, "--json").records
    assert (record["valid"], record["value"]) == (True, stations)


@pytest.mark.parametrize("name", ["ampl_data.dat", "foreign.json"])
def test_a_foreign_format_gets_the_list_of_formats(albp, name):
    done = albp("info", CASES / "messages" / name)
    assert done.status == 2
    assert FORMATS in done.err
    assert "number of tasks" not in done.err


def test_a_two_sided_line_is_refused_as_one(albp):
    done = albp("info", CASES / "messages/two_sided.alb")
    assert (done.status, "two-sided line" in done.err, "did you mean" in done.err) == (
        2,
        True,
        False,
    )


def test_info_tells_listed_arcs_from_those_that_remain(albp):
    path = CASES / "messages/implied_arcs.alb"
    assert "3 listed, 2 remain after reduction" in albp("info", path).out
    (record,) = albp("info", path, "--json").records
    assert (record["listed_arcs"], record["arcs"]) == (3, 2)


@pytest.mark.parametrize(
    ("name", "tasks", "total_time", "arcs"),
    [
        ("comment_after_tag.alb", 3, 12, 2),
        ("headerless.txt", 4, 26, 4),
        ("line_separator_in_id.json", 1, 1, 0),
    ],
)
def test_a_file_that_was_refused_is_read(albp, name, tasks, total_time, arcs):
    (record,) = albp("info", CASES / "messages" / name, "--json").records
    assert (record["tasks"], record["total_time"], record["arcs"]) == (tasks, total_time, arcs)
