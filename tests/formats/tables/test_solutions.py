"""One balance, in the ways that people and programs write it down."""

import warnings

import pytest

import albpdata
from albpdata import InputError, InputWarning

from ...documents import arcs, instance, stations, tasks
from .files import Book, saved

LETTERS = instance(tasks=tasks(A=7, B=3, C=9, D=1), precedences=arcs("AB AC BD CD"))
NUMBERS = instance(tasks=[{"id": str(k), "time": 1} for k in (1, 2, 3, 4)])

NAMED = {
    "lines": "Station 1: A, B\nStation 2: C, D\n",
    "lines among others": "Solved in 0.2 s\nCycle time: 10\n\n"
    "WS1 = {A, B}\nWS2 = {C, D}\nStations: 2\n",
    "lines with loads": "Station 1: A B (load 10)\nStation 2: C D | time = 10, idle = 0\n",
    "lines with loads first": "- Station 1 (10 s): A, B\n- Station 2 (10 s): C, D\n",
    "lines with times": "Estación 1 -> A(7), B(3)\nEstación 2 -> C(9), D(1)\n",
    "python lists": "station 1: ['A', 'B']\nstation 2: ['C', 'D']\n",
    "rows": "Station 1,A,B\nStation 2,C,D\n",
    "columns": Book(s="Station 1|Station 2\nA|C\nB|D"),
    "lines in cells": Book(s="Station 1: A, B\nStation 2: C, D"),
    "sideways": "Task,A,B,C,D\nStation,1,1,2,2\n",
    "merged": Book("A2:A3 A4:A5", s="Station|Task\n1|A\n|B\n2|C\n|D"),
    "saved from merged": "Station,Task,Time\n1,A,7\n,B,3\n2,C,9\n,D,1\n,Total,20\n",
    "subtotals": "Station,Task,Time\n1,A,7\n1,B,3\nTotal,,10\n2,C,9\n2,D,1\nTotal,,10\n",
    "roman": "Work station,Tasks assigned,Station time\nI,A; B,10\nII,C; D,10\n",
    "markdown": "| Station | Tasks | Load |\n|---|---|---|\n| 1 | A, B | 10 |\n| 2 | C, D | 10 |\n",
    "spaces": "Station Tasks\n1 A, B\n2 C, D\n",
    "steps of a heuristic": "Station,Eligible tasks,Task assigned\n1,A,A\n,B C,B\n2,C,C\n,D,D\n",
    "two blocks": "Task,Station,Task,Station\nA,1,C,2\nB,1,D,2\n",
    "beside the tasks": Book(t="Task|Time|After\nA|7", s="Task|Station\nA|1\nB|1\nC|2\nD|2"),
}
BY_CONTENT = {
    "figures below": "Task,Station\nA,1\nB,1\nC,2\nD,2\n\nCycle time,10\nEfficiency,100%\n",
    "unknown words": "Työ,Kesto,Asema\nA,7,1\nB,3,1\nC,9,2\nD,1,2\n",
    "no header": "A,1\nB,1\nC,2\nD,2\n",
    "numbered lines": "1: A B\n2: C D\n",
    "short labels": "S1: A, B\nS2: C, D\n",
    "bare lines": "A B\nC D\n",
    "bare rows": "1,A,B\n2,C,D\n",
}


@pytest.fixture(autouse=True)
def quiet():
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", InputWarning)
        yield


@pytest.mark.parametrize("way", NAMED | BY_CONTENT)
def test_a_balance_is_read_with_its_instance(tmp_path, way):
    path = saved(tmp_path, (NAMED | BY_CONTENT)[way], "stations.txt")
    assert albpdata.read_solution(path, LETTERS) == stations("AB", "CD")


@pytest.mark.parametrize("way", NAMED)
def test_names_are_enough_without_the_instance(tmp_path, way):
    assert albpdata.read_solution(saved(tmp_path, NAMED[way])) == stations("AB", "CD")


@pytest.mark.parametrize("content", ["1: 1 2\n2: 3 4\n", "1: 1\n2: 1\n3: 2\n4: 2\n", "1 2\n3 4\n"])
def test_numbers_are_tasks_where_each_task_stands_once(tmp_path, content):
    assert albpdata.read_solution(saved(tmp_path, content), NUMBERS) == stations("12", "34")


def test_a_wrong_balance_is_read_as_it_stands(tmp_path):
    found = albpdata.validate(LETTERS, saved(tmp_path, "Station 1: A, X\nStation 2: C, D, D\n"))
    assert len(found.violations) == 4


def test_a_task_without_a_station_is_not_assigned(tmp_path):
    with pytest.warns(InputWarning, match="not used: line 3"):
        found = albpdata.validate(LETTERS, saved(tmp_path, "Task,Station\nA,1\nB,\nC,2\nD,2\n"))
    assert found.violations == ("task 'B' is not assigned",)


def test_flags_choose_the_sheet_and_the_stations(albp, tmp_path):
    book = Book(
        tasks="Task|Time|After\nA|7\nB|3|A",
        old="Task|Station\nA|2\nB|1",
        new="Task|Current station|Proposed station\nA|1|1\nB|2|1",
    )
    command = ("validate", path := saved(tmp_path, book), path, "--cycle-time", 10, "--json")
    assert "choose with --solution-sheet" in albp(*command).err
    assert albp(*command, "--solution-sheet", "old").status == 1
    assert "choose with --station-column" in albp(*command, "--solution-sheet", "new").err
    assert albp(*command, "--station-column", "Proposed station").records[0]["value"] == 1


def test_lines_of_stations_convert_to_json(albp, tmp_path):
    assert albp("convert", saved(tmp_path, NAMED["lines"]), tmp_path / "s.json").status == 0
    assert albpdata.read_solution(tmp_path / "s.json") == stations("AB", "CD")


def test_a_text_without_stations_names_the_layouts(tmp_path):
    with pytest.raises(InputError, match="nor a line for each station"):
        albpdata.read_solution(saved(tmp_path, "no idea\n"), LETTERS)


def test_a_mere_list_of_tasks_is_no_balance(tmp_path):
    with pytest.raises(InputError, match="nor a line for each station"):
        albpdata.read_solution(saved(tmp_path, "Task\n1\n2\n3\n4\n"), NUMBERS)
