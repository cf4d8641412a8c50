"""What the content leaves open is refused by name, and a flag settles it."""

import datetime
import zipfile

import pytest
from openpyxl.styles import Font

import albpdata
from albpdata import InputError

from .files import Book, Line, line_of, loaded, saved

HEADER = "Task,Time,Predecessors\n"
CHAIN = Line((7, 4, 9), frozenset({(0, 1), (1, 2)}))
TIMES = "Task|Time\nA|7\nB|4\nC|9"

SETTLED = {
    "two times": (
        "Task,Min time,Mean time,After\nA,5,7,\nB,3,4,A\nC,8,9,B\n",
        "'Min time' and 'Mean time' could each be the time; choose with --time-column",
        {"time_column": "mean TIME"},
    ),
    "two unnamed times": ("A,5,7,\nB,3,4,A\nC,8,9,B\n", "--time-column", {"time_column": "C"}),
    "two models": (
        "Task,Time,After,Task,Time,After\nA,1,,A,7,\nB,2,A,B,4,A\nC,3,A,C,9,B\n",
        "'Time' (column B) and 'Time' (column E)",
        {"time_column": 5, "predecessor_column": "F"},
    ),
    "only costs": (
        "Task,Cost,After\nA,7,\nB,4,A\nC,9,B\n",
        "--time-column",
        {"time_column": "Cost"},
    ),
    "two models under one label": (
        Book("A1:A2 B1:C1 D1:D2", s="Task|Time||After\n|Old|New\nA|1|7\nB|1|4|A\nC|1|9|B"),
        "'Time Old' and 'Time New' could each be the time",
        {"time_column": "Time New"},
    ),
    "two times under a merged label": (
        Book("B1:C1", s="Task|Time||After\nA|1|7\nB|1|4|A\nC|1|9|B"),
        "'Time' and column C could each be the time",
        {"time_column": "C"},
    ),
    "running number": (
        "No.,Task,Time,After\n1,1,5,\n2,3,4,1\n3,2,9,1\n4,4,1,2\n",
        "'No.' and 'Task' could each be the ids; choose with --task-column",
        None,
    ),
    "two lists": (
        "Task,Time,Old,New\nA,7,,\nB,4,A,A\nC,9,A,B\n",
        "'Old' and 'New' each refer to the ids",
        {"predecessor_column": "New"},
    ),
    "no order": (
        "Task,Time,Related\nC,7,A\nA,4,B\nB,9,\nD,0,A\n",
        "does not tell whether 'A' comes before or after 'C'",
        None,
    ),
    "listed backwards": (
        "Task,Time,Linkki\nC,7,B\nB,4,A\nA,9,\n",
        "--predecessor-column or --successor-column",
        {"successor_column": "Linkki"},
    ),
    "name against order": (
        "Task,Time,What comes after\nA,7,B\nB,4,C\nC,9,\n",
        "is named like predecessors, but its tasks stand where successors would",
        {"successor_column": "What comes after"},
    ),
    "counted lists": (
        "1 7 0\n2 4 1 1\n3 9 2 1 2\n",
        "may count the tasks",
        {"predecessor_column": 4},
    ),
    "two sheets": (
        Book(old="Task|Time|After\nA|1", new="Task|Time|After\nA|7\nB|4|A\nC|9|B"),
        "choose with --sheet",
        {"sheet": "New"},
    ),
    "two sheets of arcs": (
        Book(t=TIMES, old="From|To\nA|C", new="From|To\nA|B\nB|C"),
        "in several places",
        {"predecessor_column": "new"},
    ),
    "hidden sheet": (
        Book(
            edit=lambda sheet: setattr(sheet, "sheet_state", "hidden"),
            data="Task|Time|After\nA|7\nB|4|A\nC|9|B",
            cover="Line 4",
        ),
        "no header found",
        {"sheet": "data"},
    ),
}

REFUSED = {
    "range or list": (HEADER + "1,1,\n2,1,\n3,1,\n4,1,1-3\n", "'1-3' may be a range or two tasks"),
    "either": (HEADER + "A,1,\nB,1,\nC,1,A or B\n", "with 'or', is not a SALBP relation"),
    "range of times": (HEADER + "A,5-7,\n", "line 2: expected a number, found '5-7'"),
    "bare number among units": (HEADER + "A,7 s,\nB,1 min,\nC,9,\n", "line 4: '9' names no unit"),
    "misspelt in a spill": ("Task,After,,Time\nA,,,1\nB,A,Z,2\n", "line 3: unknown task 'Z'"),
    "missing time": (HEADER + "A,7,\nB,,\nC,9,A\n", "line 3: the time is missing"),
    "missing time at the end": (HEADER + "A,7,\nB,4,A\n\nC,,\n", "line 5: the time is missing"),
    "missing time of a name": (HEADER + "frame,7,\nbelt,,\nseat,9,frame\n", "line 3: the time is"),
    "missing time, unknown words": ("Työ,Kesto,Ennen\nA,,\nB,4,A\nC,2,B\nD,1,C\n", "line 2"),
    "bad first time": (
        "Työ,Kesto,Ennen\nA,abc,\nB,4,\nC,2,B\nD,1,C\n",
        "line 2: expected a number",
    ),
    "cells one column off": ("Task\t\tTime\tAfter\nA\t\t5\t-\nLong one\t3\tA\n", "line 3"),
    "empty column, loosely named": ("Task,Time,Prior remarks\nA,1\nB,2\n", "--predecessor-column"),
    "missing id": (HEADER + "A,7,\nB,4,A\n,9,\n", "line 4: the task has no id"),
    "missing id with a list": (HEADER + "A,7,\nB,4,A\n,9,B\n", "line 4: the task has no id"),
    "wrong subtotal": (HEADER + "A,7,\nB,4,A\nSubtotal,13\nC,1,B\n", "line 4: this total is not"),
    "two times of one task": (HEADER + "A,7,\nB,4,A\nC,1,A\nC,2,B\n", "task 'C' is repeated"),
    "two lines": (HEADER + "A,7,\nB,4,A\n\n" + HEADER + "A,1,\n", "line 6: task 'A' is repeated"),
    "block with other columns": (
        HEADER + "A,7,\nB,4,A\n\nTask,Time,Side,After\nC,1,L,B\n",
        "line 5: a second table, which does not continue that of line 1",
    ),
    "block without lists": (
        HEADER + "A,7,\nB,4,A\n\nTask,Time\nC,1\n",
        "'C' looks like another task",
    ),
    "blocks in two units": (
        "Task,Time (s),After,Task,Time (min),After\nA,7,,B,4,A\n",
        "the blocks have different units",
    ),
    "shifted cells": (
        "Task,After,Time\n1,,7\n2,1,4\n3,1,2,9\n",
        "line 4: more cells than the header",
    ),
    "shifted into a note": (
        "Task,Time,After,Note\n1,7,,\n2,4,,\n3,9,1,2,fit it\n",
        "line 4: more cells",
    ),
    "unknown task in the arcs": (
        Book(t=TIMES, a="From|To\nA|B\nB|C\nB|Z"),
        "row 4: unknown task 'Z'",
    ),
    "half an arc": (Book(t=TIMES, a="From|To\nA|B\nB|C\nZ|C"), "row 4: unknown task 'Z'"),
    "cell of a matrix": (
        "Task,Time,A,B,C,D\nA,7,,1,1,1\nB,4,,,1,1\nC,9,,,,2\nD,1\n",
        "line 4: expected 1, x, 0 or nothing in the matrix, found '2' below 'D'",
    ),
    "matrix without ids": (
        "Task,Time,P1,P2\n1,5,0,0\n2,3,1,0\n3,4,0,1\n4,1,1,1\n",
        "'P1' and 'P2' look like a precedence matrix",
    ),
    "matrix without an order": (
        "Task,Time,A,B,C\nA,7,,,\nB,4,1,,1\nC,9,,,\n",
        "write From/To in its corner",
    ),
    "formula as an id": (Book(s="Task|Time|After\n1|7\n=A2+1|4|1"), "row 3: the id is a formula"),
    "error of a formula": (Book(s="Task|Time|After\n1|7\n2|4|#REF!"), "unknown task '#REF!'"),
    "cells left out": ("Task\nTime\nAfter\nA\n7\nB\n4\nA\n", "every task needs 3 lines"),
    "description or time": (
        "Task Description Time Predecessors\n1 Frame 7 -\n2 Fit bolt 2 1 1\n",
        "line 3: it is unclear where the description ends",
    ),
}


@pytest.mark.parametrize("way", SETTLED)
def test_an_open_question_is_asked_and_a_flag_answers_it(tmp_path, way):
    content, message, keywords = SETTLED[way]
    path = saved(tmp_path, content)
    with pytest.raises(InputError) as raised:
        loaded(path)
    assert message in str(raised.value)
    if keywords:
        assert line_of(loaded(path, **keywords)[0].instance) == CHAIN


@pytest.mark.parametrize("way", REFUSED)
def test_what_could_be_misread_is_refused(tmp_path, way):
    content, message = REFUSED[way]
    with pytest.raises(InputError) as raised:
        loaded(saved(tmp_path, content))
    assert message in str(raised.value)


@pytest.mark.parametrize(
    ("keywords", "message"),
    [
        ({"sheet": "tims"}, "there is no sheet 'tims'; did you mean 'times'?"),
        ({"time_column": "Zeit"}, "no column 'Zeit' for --time-column; the header has 'Task'"),
        ({"task_column": 9}, "no column 9 for --task-column"),
        ({"predecessor_column": "Vor"}, "no column 'Vor' for --predecessor-column"),
        ({"task_column": "Time", "time_column": "Time"}, "cannot be both"),
    ],
)
def test_a_flag_that_names_nothing_is_refused(tmp_path, keywords, message):
    with pytest.raises(InputError) as raised:
        loaded(saved(tmp_path, Book(times="Task|Time|After\nA|7\nB|4|A")), **keywords)
    assert message in str(raised.value)


def test_tasks_without_arcs_are_read_only_on_request(tmp_path):
    path = saved(tmp_path, "Task,Time\nA,7\nB,4\n")
    with pytest.raises(InputError, match="--predecessor-column"):
        loaded(path)
    assert line_of(loaded(path, predecessor_column="none")[0].instance) == ((7, 4), frozenset())


def test_a_plain_name_holds_against_the_order_with_a_warning(tmp_path):
    path = saved(tmp_path, "Task,Time,Precedence\nA,9,B\nB,4,C\nC,7,\n")
    found, said = loaded(path)
    assert found.instance.precedences == (("B", "A"), ("C", "B"))
    assert "its tasks stand where successors would" in said
    assert loaded(path, predecessor_column="Precedence")[1] == ""


def test_other_lists_tell_that_a_dash_means_a_range(tmp_path):
    found, _ = loaded(saved(tmp_path, HEADER + "1,1,\n2,1,\n3,1,\n4,1,1-3\n5,1,1;4\n"))
    assert {a for a, b in found.instance.precedences if b == "4"} == {"1", "2", "3"}


def test_a_cell_formatted_as_hours_and_minutes_needs_the_header(tmp_path):
    def book(label):
        rows = [["Task", label, "After"], ["A", datetime.time(1, 30)]]
        return Book(edit=lambda sheet: setattr(sheet["B2"], "number_format", "h:mm"), s=rows)

    with pytest.raises(InputError, match="'1:30' may be minutes or hours"):
        loaded(saved(tmp_path, book("Time")))
    for label, unit in (("Time (mm:ss)", "s"), ("Time (h:mm)", "min")):
        instance = loaded(saved(tmp_path, book(label)))[0].instance
        assert (instance.tasks[0].time, instance.units.name) == (90, unit)


def test_long_computed_times_keep_the_decimals_that_fit(tmp_path):
    found, said = loaded(saved(tmp_path, HEADER + "A,1234.56789012,\nB,0.3333333,A\n"))
    assert [task.time for task in found.instance.tasks] == [123456789, 33333]
    assert "rounded to 5 decimals (2 times in all)" in said


def test_struck_tasks_and_shared_times_are_named(tmp_path):
    def strike(sheet):
        sheet["A2"].font = Font(strike=True)

    _, said = loaded(saved(tmp_path, Book("B3:B4", strike, s="Task|Time|After\nA|7\nB|4|A\nC||B")))
    assert "struck through: 'A'" in said
    assert "merged with the one above: 'C'" in said


def with_results(path, results, calculated):
    """The workbook as a program saves it that stores these results with its formulas."""
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name).decode() for name in archive.namelist()}
    for result in results:
        name = "xl/worksheets/sheet1.xml"
        members[name] = members[name].replace("<v />", "<v></v>").replace("<v/>", "<v></v>")
        members[name] = members[name].replace("<v></v>", f"<v>{result}</v>", 1)
    if calculated:
        members["xl/workbook.xml"] = members["xl/workbook.xml"].replace('fullCalcOnLoad="1"', "")
        members["xl/calcChain.xml"] = "<calcChain/>"
    with zipfile.ZipFile(path, "w") as archive:
        for name, text in members.items():
            archive.writestr(name, text)
    return path


@pytest.mark.parametrize("results", [(0, 0), (0, 5)])
def test_a_result_of_0_counts_only_if_the_workbook_was_calculated(tmp_path, results):
    book = Book(s="Task|Time|After\nA|=1-1\nB|=B2*5|A")
    instance = albpdata.read(with_results(saved(tmp_path, book), results, True), stations=1)
    assert tuple(task.time for task in instance.tasks) == results
    with pytest.raises(InputError, match="row 2: the time is a formula"):
        albpdata.read(with_results(saved(tmp_path, book), results, False), stations=1)


def test_blocks_without_an_arc_between_them_may_be_two_lines(tmp_path):
    _, said = loaded(saved(tmp_path, "Task,Time,After,,Task,Time,After\nA,5,,,X,3,\nB,3,A,,Y,4,X"))
    assert "no arc leads from one to another" in said
