import contextlib
import datetime
import io
import json
from pathlib import Path

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import albpdata
from albpdata import InputError, InputWarning, MinStations
from albpdata.formats.reading import parse_instance, parse_solution
from albpdata.model import Units

from ...documents import arcs, instance, stations, tasks

LINE = 'Task,Time (min),Predecessors\nA,0.5,-\nB,1.25,\nC,0.07,"A, B"\nD,1,C\n'
EXPECTED = instance(tasks=tasks(A=50, B=125, C=7, D=100), precedences=arcs("AC BC CD"))
EXPECTED = EXPECTED.with_objective(MinStations(cycle_time=150))
GERMAN = "Aufgabe;Zeit [min];Vorgänger\nA;0,5;\u2013\nB;1,25;\nC;0,07;A, B\nD;1,00;C\n"

SAVED = {
    "plain": LINE,
    "utf-16 with tabs": GERMAN.replace(";", "\t").encode("utf-16"),
    "windows": GERMAN.replace("\n", "\r\n").encode("cp1252"),
    "dos": GERMAN.replace("\u2013", "-").encode("cp850"),
    "excel's hint": "\ufeffsep=;\n" + GERMAN,
    "title and empty rows": "Line 4, task times\n,,\n\n" + LINE.replace("\n", "\n,,\n"),
    "empty first column": "".join(f";{row};;\n" for row in GERMAN.splitlines()),
    "semicolons in a cell": LINE.replace('"A, B"', "A;B"),
    "spaces in a cell": LINE.replace('"A, B"', " a  b "),
    "list that runs over": GERMAN.replace("A, B", "A;B"),
    "row of units": LINE.replace(" (min),Predecessors\n", ",Predecessors\n-,[min],-\n"),
    "total": LINE + "Total,2.82,\n",
    "other names and order": "Immediate Predecessor(s)|Name|Duration in min|Work Element\n"
    "none|x|.5|A\nN/A||1.25|B\nA and B||7e-2|C\nC||1|D\n",
    "running number beside the id": "No.,Task,Time_min,Pred 1,Pred 2\n"
    "1,A,0.5\n2,B,1.25\n3,C,0.07,A,B\n4,D,1,C\n",
    "successors": "id,time [min],successors\nA,0.5,C\nB,1.25,C\nC,0.07,D\nD,1,-\n",
}


def saved(tmp_path, content, name="line.csv"):
    if isinstance(content, list):
        content = workbook(content)
    (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return tmp_path / name


def workbook(*sheets):
    book, data = openpyxl.Workbook(), io.BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize("way", SAVED)
def test_tables_as_people_keep_them_give_one_instance(tmp_path, way):
    found = albpdata.read(saved(tmp_path, SAVED[way], "line.dat"), cycle_time=1.5)
    assert found.fingerprint == EXPECTED.fingerprint
    assert found.units == Units(scale=100, name="min")


def test_a_workbook_is_searched_for_the_table(tmp_path):
    rows = [["Line 4"], [], ["Takt time:", 1.5], [None, "ID", "Time", "Predecessors"]]
    rows += [[None, 1, 0.1 + 0.2], [None, 2.0, "1,25", 1], [], [None, "3", 1, "1;2"]]
    found = albpdata.read(saved(tmp_path, workbook([["Notes"]], rows)))
    assert [(task.id, task.time) for task in found.tasks] == [("1", 30), ("2", 125), ("3", 100)]
    assert found.precedences == (("1", "2"), ("1", "3"), ("2", "3"))
    assert found.objective == MinStations(cycle_time=150)
    with pytest.raises(InputError, match="'Sheet1' and 'Sheet2' each hold such a table"):
        albpdata.read(saved(tmp_path, workbook(rows, rows)))


def test_ids_that_were_exported_as_decimal_numbers_are_whole(tmp_path):
    found = albpdata.read(saved(tmp_path, "Task,Time,After\n1.0,4.0,\n2.0,5.0,1.0\n"), stations=1)
    assert found.precedences == (("1", "2"),)


def test_ids_may_hold_spaces_and_commas(tmp_path):
    text = "Task;Time;After\nFit seat;1\nNuts, bolts;2\nTest;3;Fit seat\nX;4;Nuts, bolts\n"
    found = albpdata.read(saved(tmp_path, text + "Y;5;Fit seat, Test\n"), stations=2)
    assert [before for before, _ in found.precedences] == [
        *("Fit seat", "Nuts, bolts", "Fit seat", "Test")
    ]
    assert found.units is None


@pytest.mark.parametrize("code_page", ["cp1252", "cp850"])
def test_a_guessed_code_page_is_named_if_an_id_depends_on_it(tmp_path, code_page):
    path = saved(tmp_path, "Task;Time;Predecessors\nTür;1;\n".encode(code_page))
    with pytest.warns(InputWarning, match=code_page):
        assert albpdata.read(path, stations=1).tasks[0].id == "Tür"


HEADER = "Task,Time,Predecessors\n"
CELLS = HEADER.strip().split(",")


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("A,1\nB,2\n", "no header found"),
        ("Task,Time,Colour\nA,1,\n", "line 1: no column is called 'Predecessors'"),
        ("Task,Time,Duration,Predecessors\nA,1,1,\n", "'Time' and 'Duration' could each be"),
        (HEADER, "no tasks below the header"),
        (HEADER + "A,1\nA,2\n", "line 3: task 'A' is repeated: line 2 has it"),
        (HEADER + "seat,1\nB,2,saet\n", "line 3: unknown task 'saet'; did you mean 'seat'"),
        (HEADER + "A,1,B\n\nB,2,A\n", "line 4: the precedence relations have a cycle: A -> B -> A"),
        (HEADER + "A,,\n", "line 2: the time is missing"),
        (HEADER + ",1,\n", "line 2: the task has no id"),
        (HEADER + "A,-1,\n", "0 or more"),
        (HEADER + "A,1:30,\n", "clock time"),
        (HEADER + "A,0.000001,\nB,5000,\n", "line 3: a task time must lie in 0 to 1,000 with 6"),
        (HEADER + 'A,"1,234",\n', "may be thousands or have decimals; write 1234 or 1,2340"),
        (HEADER + "1,1,\n2,1,1,1\n", "line 3: more cells than the header has"),
        (HEADER + 'A,1,\nB,1,"A\nC,1,B\n', "line 3: a quote mark is never closed"),
        (HEADER + "A,1,\nTotal,2,\n", "not the sum"),
        ("Cycle time (s),60\n" + HEADER + "A,1\n", "line 1: the cycle time is in 's'"),
        ([CELLS, [1, 1], [2, 1], [3, 1, 1.2]], "row 4: unknown task '1.2'; if a list was taken"),
        ([CELLS, [1, 1, datetime.datetime(2024, 1, 2)]], "taken for a number or a date"),
        ([CELLS, [1, "=1+1"]], "a formula that was saved without its result"),
        (workbook([CELLS])[:500], "nor a readable .xlsx workbook"),
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(99), "an .xls file"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else "workbook",
)
def test_a_defect_is_named(tmp_path, content, message):
    with pytest.raises(InputError) as raised:
        albpdata.read(saved(tmp_path, content), cycle_time=10)
    assert message in str(raised.value)
    assert raised.value.file == str(tmp_path / "line.csv")


def test_other_cells_tell_thousands_from_decimals(tmp_path):
    text = "Task\tTime\tAfter\nA\t1,234\nB\t0,5\nC\t1.000,5\n"
    found = albpdata.read(saved(tmp_path, text), stations=1)
    assert [task.time for task in found.tasks] == [1234, 500, 1000500]


def test_a_finer_cycle_time_scales_the_times_further(tmp_path):
    albpdata.convert(saved(tmp_path, LINE), tmp_path / "line.json", cycle_time="1,5")
    for name in ("line.csv", "line.json"):
        found = albpdata.read(tmp_path / name, cycle_time="1.505")
        assert (found.objective.cycle_time, found.tasks[0].time) == (1505, 500)


def test_a_file_of_whole_times_refuses_a_decimal_cycle_time(examples):
    with pytest.raises(InputError, match="the cycle time must be one"):
        albpdata.read(examples / "motorbike.json", cycle_time=17.5)


def test_results_are_shown_in_the_users_units_and_json_stays_whole(albp, tmp_path):
    line = saved(tmp_path, LINE)
    assert "1.57 min" in albp("solve", line, "--stations", 2, "--out", tmp_path).out
    (record,) = albp("solve", line, "--stations", 2, "--json").records
    assert (record["upper_bound"], record["units"]["upper_bound"]) == (157, 1.57)
    written = tmp_path / "line/instance.json"
    assert json.loads(written.read_text())["tasks"][1]["time"] == 125
    assert "2.82 min" in albp("info", written).out
    assert "1.57 min" in albp("verify", written, tmp_path / "line/certificate.json").out

    table = saved(tmp_path, "Task;Station\nA;2\nB;1\nC;2\nD;2\n", "stations.csv")
    assert "1.25 1.57" in albp("validate", line, table, "--cycle-time", "1,6").out
    rejected = albp("validate", line, table, "--cycle-time", 1.5)
    assert rejected.status == 1
    assert "load 1.57 min, more than the cycle time 1.5 min" in rejected.out


def test_derived_instances_share_the_finest_scale_of_their_bases(tmp_path):
    other = saved(tmp_path, "Task,Time (min),After\nX,0.5\n", "other.csv")
    found = albpdata.generate("mpalbp", saved(tmp_path, LINE), other, cycle_time=1.5, seed=1)
    assert (found.units, found.objective.cycle_time) == (Units(scale=100, name="min"), 150)
    assert [task.time for task in found.products[1].tasks] == [50]


@pytest.mark.parametrize(
    "content",
    [
        "Balance of line 4\n\nStation;Task no.;Description\nS1;A;x\nS1;b;y\nStation 2;C;z\n",
        'Workstation,Tasks,Time\n1,"A, B",3\n2,C,1\n',
        "Station,Tasks\n1,A B\n2,C\n",
        [["Task", "Station"], ["C", 2.0], ["A", 1], ["B", 1]],
    ],
    ids=range(4),
)
def test_a_solution_is_a_table_of_task_and_station(tmp_path, content):
    assert albpdata.read_solution(saved(tmp_path, content), EXPECTED) == stations("AB", "C")


def test_stations_with_gaps_in_their_numbers_are_ranked(tmp_path):
    with pytest.warns(InputWarning, match="10 to 100 count as 1 to 2"):
        found = albpdata.read_solution(saved(tmp_path, "Task,Station\nA,OP100\nB,OP10\n"))
    assert found == stations("B", "A")


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
@pytest.mark.parametrize("name", ["klein-scholl-10", "motorbike", "seat-and-belt", "three-lines"])
def test_each_problems_solution_survives_a_table(albp, examples, tmp_path, name, ending):
    solution, table = examples / f"{name}.solution.json", tmp_path / f"s.{ending}"
    assert albp("convert", solution, table).status == 0
    assert albp("validate", examples / f"{name}.json", table).status == 0
    assert albp("convert", table, tmp_path / "s.json").status == 0
    assert albpdata.read_solution(tmp_path / "s.json") == albpdata.read_solution(solution)


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
def test_an_instance_survives_a_table_and_its_ids_stay_text(tmp_path, ending):
    original = albpdata.read(saved(tmp_path, LINE.replace("C", "=1+1")), cycle_time=1.5, stations=2)
    albpdata.write(original, tmp_path / f"out/line.{ending}")
    assert albpdata.read(tmp_path / f"out/line.{ending}") == original
    if ending == "csv":
        assert "'=1+1,0.07,A; B" in (tmp_path / "out/line.csv").read_text()
    else:
        sheet = openpyxl.load_workbook(tmp_path / "out/line.xlsx").active
        assert {cell.data_type for row in sheet for cell in row} == {"s", "n"}


def test_ids_that_a_table_would_change_are_refused(tmp_path):
    with pytest.raises(InputError, match="would not give these ids back"):
        albpdata.write(instance(tasks=[{"id": " a", "time": 1}]), tmp_path / "x.csv")


@pytest.mark.filterwarnings("ignore::albpdata.InputWarning")
@given(
    st.sampled_from([LINE, GERMAN, "Choice,a,b\nLines,A\nTask,Line,Station\nA,1,1\n"]),
    st.integers(0, 70),
    st.integers(0, 9),
    st.text('\n\t ,;"-.:([09Ae', max_size=4),
)
def test_damaged_tables_raise_nothing_but_input_errors(text, start, cut, noise):
    data = (text[:start] + noise + text[start + cut :]).encode()
    with contextlib.suppress(InputError):
        assert parse_instance(data, Path("x.csv")).instance.tasks
    with contextlib.suppress(InputError):
        assert parse_solution(data, "x.csv", EXPECTED).version == 1


@pytest.mark.filterwarnings("ignore::albpdata.InputWarning")
@pytest.mark.parametrize(
    ("content", "ids"),
    [
        ("After,Task,Time\n,1,2\n1,2,3\n", ["1", "2"]),
        (HEADER + "0,0,\n1,5,\n", ["0", "1"]),
        (
            HEADER + "Total check,3,\nCount,2,\n\nMax,1,\nSource,4,\n",
            ["Total check", "Count", "Max", "Source"],
        ),
        (HEADER + "T,1,\nh,2,T\ns,3,h\nNo,4,s\n", ["T", "h", "s", "No"]),
        (HEADER + "1,5,\n2,3,1\npack,8,-\n", ["1", "2", "pack"]),
    ],
)
def test_tasks_that_look_like_labels_or_totals_stay_tasks(tmp_path, content, ids):
    found = albpdata.read(saved(tmp_path, content), stations=1)
    assert [task.id for task in found.tasks] == ids


@pytest.mark.parametrize("name", ["Average", "Cycle time", "Work content", "Total"])
def test_a_task_with_the_name_of_a_figure_survives_a_table(tmp_path, name):
    original = instance(tasks=tasks(**{"A": 2, name: 3, "B": 4}), precedences=[])
    albpdata.write(original, tmp_path / "x.csv")
    assert albpdata.read(tmp_path / "x.csv").fingerprint == original.fingerprint
    albpdata.write(solution := albpdata.Solution(stations=[["A", name], ["B"]]), tmp_path / "x.csv")
    assert albpdata.read_solution(tmp_path / "x.csv") == solution
