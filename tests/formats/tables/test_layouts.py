# ruff: noqa: RUF001
"""One line of four tasks, in the layouts, wordings and languages that people use."""

import datetime

import pytest

from albpdata import MinStations

from .files import Book, Line, line_of, loaded, saved

DIAMOND = Line((7, 4, 9, 6), frozenset({(0, 1), (0, 2), (1, 3), (2, 3)}))
LETTERS = 'A,7,-\nB,4,A\nC,9,A\nD,6,"B, C"\n'
NUMBERS = "1,7,\n2,4,1\n3,9,1\n4,6,2;3\n"
LATER = 'A,7,"B, C"\nB,4,D\nC,9,D\nD,6,-\n'
HEADER = "Task,Time,Predecessors\n"
PLAIN = HEADER + LETTERS
NAMED = HEADER + "frame,7,\nfit seat,4,frame\nfit belt,9,frame\ncheck,6,fit seat; fit belt\n"
TIMES = "Task|Time\nA|7\nB|4\nC|9\nD|6"
ARCS = "A|B\nA|C\nB|D\nC|D"
ROWS = "A|7\nB|4|A\nC|9|A\nD|6|B, C"

HEADERS = [
    "Work element,Elemental time (min),Must be preceded by",
    "Job,Performance time in seconds,Tasks that must precede",
    "Task,Time,Must be done after",
    "Task,Time,Precedence requirements",
    "Op #,Cycle time (s),Prior op",
    "task_name,cycle_time,depends",
    "Process,SMV,Before",
    "Arbeitsvorgang,Vorgabezeit [s],Unmittelbare Vorgänger",
    "Opération,Temps opératoire,Tâches antérieures",
    "Attività,Durata,Precedenze",
    "Elemen Kerja,Waktu Baku (detik),Pendahulu",
    'Операция,"Время, с",Предшествующие операции',
    "作業,作業時間（秒）,先行作業",
    "작업,소요시간,선행작업",
    "Tehtävä,Kesto,Edeltäjät",
    "Εργασία,Χρόνος,Προηγούμενες",
    "งาน,เวลา,งานก่อนหน้า",
    "المهمة,المدة,السابقة",
    "कार्य,समय,पूर्ववर्ती",
    "i,t_i,P_i",
    "x,y,z",
]
HEADERS_OF_SUCCESSORS = [
    "Task,Time,Immediate followers",
    "Task,Time,Precedes",
    "Task,Time,Must be done before",
    "Task,Time,Next task(s)",
    "Task,Time,Tasks that must follow",
    "Task,Time,Following tasks",
    "Task,Time,Predecessor of",
    "Task,Time,Task must precede",
    "Tarea,Tiempo,Sucesoras",
    "工序,工时,紧后工序",
    "Tehtävä,Kesto,Seuraajat",
]

QUIET = {
    "markdown": "# Line 4\n\nOur tasks, with times:\n\n| Task | Time (s) | Predecessors |\n"
    "|:--|--:|---|\n| **A** | 7 | — |\n| **B** | 4 | A |\n| C | 9 | `A` |\n| D | 6 | B, C |\n"
    "| **Total** | **26** | |\n",
    "ascii": "+------+------+-------+\n| Task | Time | After |\n+======+======+=======+\n"
    "| A    | 7    |       |\n+------+------+-------+\n| B    | 4    | A     |\n"
    "| C    | 9    | A     |\n| D    | 6    | B C   |\n+------+------+-------+\n",
    "drawn with boxes": "┌────┬────┬─────┐\n│Task│Time│After│\n├────┼────┼─────┤\n│A│7│ │\n"
    "│B│4│A│\n│C│9│A│\n│D│6│B,C│\n└────┴────┴─────┘\n",
    "fenced": f"```csv\n{PLAIN}```\n",
    "latex": "\\begin{tabular}{lrl}\n\\toprule\n\\textbf{Task} & Time & Predecessors \\\\\n"
    "\\midrule\nA & 7 & -- \\\\\nB & 4 & A \\\\\nC & 9 & A \\\\ \\hline\nD & 6 & B, C \\\\\n"
    "\\end{tabular}\n",
    "aligned with a gap": "Task   Immediate predecessors   Task time\n----   ------   ----\n"
    "1                               7\n2      1                        4\n"
    "3      1                        9\n4      2, 3                     6\n",
    "aligned to the right": "Task  Time  Predecessors\n   1     7\n   2     4             1\n"
    "   3     9             1\n   4     6           2 3\n",
    "spaces, long labels": "Task Task time (seconds) Immediate predecessors\nA 7 None\nB 4 A\n"
    "C 9 A\nD 6 B and C\nTotal 26\n",
    "spaces, descriptions": "Table 3.1 Tasks of the line\nTask Description Time Predecessors\n"
    "1 Place the frame 7 -\n2 Fit 2 seats 4 1\n3 Fit belt and buckle 9 1\n4 Check 6 2, 3\n",
    "spaces, time last": "Task Predecessors Time\n1 7\n2 1 4\n3 1 9\n4 2 3 6\n",
    "spaces, units": "Task Time Predecessors\nA 7 s -\nB 4 s A\nC 9 s A\nD 6 s B,C\n",
    "spaces, names": "Task Time Predecessors\nPlace frame 7 -\nFit seat 4 Place frame\n"
    "Fit belt 9 Place frame\nCheck 6 Fit seat, Fit belt\n",
    "a cell per line": "Task\nTime (s)\nPredecessors\nA\n7\n-\nB\n4\nA\nC\n9\nA\nD\n6\nB, C\n",
    "sideways": 'Task,A,B,C,D\nTime,7,4,9,6\nPredecessors,-,A,A,"B, C"\n',
    "sideways with a title": Book(
        s="Line 4\n\nTask|1|2|3|4|Total\nAfter||1|1|2,3\nTime|7|4|9|6|26"
    ),
    "sideways in two strips": "Task,A,B\nTime,7,4\nAfter,-,A\n\nTask,C,D\nTime,9,6\nAfter,A,B C\n",
    "sideways with spaces": "Task A B C D\nTime 7 4 9 6\nPredecessors - A A B,C\n",
    "sideways, lists on top": "Vorgänger  None  OP-1  OP-1  OP-2 & OP-3\n"
    "Dauer      7     4     9     6            26\n"
    "Vorgang    OP-1  OP-2  OP-3  OP-4         Summe\n",
    "sideways, merged": Book("C3:D3", s="Task|A|B|C|D\nTime|7|4|9|6\nAfter||A||B, C"),
    "blocks with a gap": "Task,Time,Pred,,Task,Time,Pred\n1,7,,,3,9,1\n2,4,1,,4,6,2;3\n",
    "blocks of pandas": "Task,Time,Pred,Task.1,Time.1,Pred.1\nA,7,,D,6,B;C\nB,4,A\nC,9,A\n",
    "blocks renamed": "Task,Time,Pred,Operation,Duration,After\nA,7,,C,9,A\nB,4,A,D,6,B C\n",
    "blocks with a total": "Task,Time,Pred,Task,Time,Pred\nA,7,,D,6,B;C\nB,4,A,Total,26\nC,9,A\n",
    "blocks with spaces": "Task Time Pred Task Time Pred\nA 7 - C 9 A\nB 4 A D 6 B,C\n",
    "stacked blocks": HEADER + "A,7,\nB,4,A\n\n" + HEADER + "C,9,A\nD,6,B C\n",
    "stacked, reordered": HEADER + "1,7,\n2,4,1\n\nTask,After,Duration\n3,1,9\n4,2;3,6\n",
    "stacked, renamed": HEADER + "A,7,\nB,4,A\n\nTyö,Kesto,Ennen\nC,9,A\nD,6,B C",
    "subtotals": HEADER + "A,7,\nB,4,A\nSubtotal,11\nC,9,A\nD,6,B C\nSubtotal,15\nTotal,26\n",
    "total without a label": PLAIN + ",26,\n",
    "total in words": PLAIN + "Total work content,26,\n",
    "total of names": NAMED + "Total time,26,\n",
    "total in Russian": PLAIN + "Итого,26,\n",
    "total beside the ids": "No,Name,Time,Pred\n1,a,7\n2,b,4,1\n3,c,9,1\n4,d,6,2;3\n,Total,26\n",
    "total as a bare formula": Book(s=f"Task|Time|After\n{ROWS}\nTotal|=SUM(B2:B5)"),
    "two rows of header": "Work,Task,Immediate\nelement,time (s),predecessors\n" + LETTERS,
    "merged header": Book(
        "A1:A2 B1:B2 C1:D1", s="Task|Time|Predecessors\n||1|2\nA|7\nB|4|A\nC|9|A\nD|6|B|C"
    ),
    "header in two languages": "工序,工时,紧前工序\nTask,Time,Predecessors\n" + LETTERS,
    "merged title": Book("A1:C1", s=f"Task times of line 4\nTask|Time|Predecessors\n{ROWS}"),
    "spill in the middle": "Task,Predecessors,,,Time\n1,,,,7\n2,1,,,4\n3,,1,,9\n4,2,,3,6\n",
    "spill with dashes": "Task,Predecessors,,Time\nA,-,-,7\nB,A,-,4\nC,A,-,9\nD,B,C,6\n",
    "spill with zeros": "Task,Time,Predecessors,\n1,7,0,0\n2,4,1,0\n3,9,1,0\n4,6,2,3\n",
    "spill of pandas": "Task,Predecessors,Unnamed: 2,Time\nA,,,7\nB,A,,4\nC,A,,9\nD,B,C,6\n",
    "first and second": "Task,Time,Predecessor,2nd predecessor\nA,7\nB,4,A\nC,9,A\nD,6,B,C\n",
    "unquoted list": "Task,Predecessors,Time\nA,,7\nB,A,4\nC,A,9\nD,B,C,6\n",
    "a row per predecessor": HEADER + "A,7,\nB,4,A\nC,9,A\nD,6,B\nD,6,C\n",
    "list goes on below": HEADER + "A,7,\nB,4,A\nC,9,A\nD,6,B\n,,C\n",
    "merged ids": Book("A5:A6 B5:B6", s="Task|Time|After\nA|7\nB|4|A\nC|9|A\nD|6|B\n||C"),
    "ids in words": HEADER + "1,7,none\n2,4,Task 1\n3,9,after task 1\n4,6,Tasks 2 and 3\n",
    "ids shortened": HEADER + "Task 1,7,\nTask 2,4,1\nTask 3,9,1\nTask 4,6,2; 3\n",
    "ids with descriptions": HEADER + "A. Frame,7,\nB. Seat,4,A\nC. Belt,9,A\nD. Check,6,B; C\n",
    "spanish list": HEADER + "A,7,Ninguna\nB,4,A\nC,9,A\nD,6,B y C\n",
    "chinese list": HEADER + "A,7,无\nB,4,A\nC,9,A\nD,6,B、C\n",
    "range in words": HEADER + "1,7,\n2,4,1\n3,9,1\n4,6,1 to 3\n",
    "neighbours with a dash": HEADER + "1,7,\n2,4,1\n3,9,1\n4,6,2-3\n",
    "list with dashes": HEADER + "1,7,\n2,4,1\n3,9,1\n4,6,1-2-3\n",
    "serial comma": HEADER + 'A,7,\nB,4,A\nC,9,A\nD,6,"A, B, and C"\n',
    "letters run together": HEADER + "A,7,\nB,4,A\nC,9,A\nD,6,BC\n",
    "python lists": HEADER + "A,7,[]\nB,4,['A']\nC,9,['A']\nD,6,\"['B', 'C']\"\n",
    "several units": HEADER + "A,7 sec,\nB,4s,A\nC,9 seconds,A\nD,0.1 min,B C\n",
    "units in a column": "Task,Time,Unit,After\nA,7,s,\nB,4,s,A\nC,9,s,A\nD,0.1,min,B C\n",
    "minutes and seconds": Book(
        "A1:A2 B1:C1 D1:D2", s="Task|Time||After\n|min|sec\nA|0|7\nB|0|4|A\nC|0|9|A\nD|0|6|B C"
    ),
    "wide digits": HEADER + "A,７,\nB,４,A\nC,９,A\nD,６,B，C\n",
    "all previous": HEADER + "A,7,-1\nB,4,All previous tasks\nC,9,A\nD,6,All\n",
    "arcs right below": "task,time\n1,7\n2,4\n3,9\n4,6\ni,j\n1,2\n1,3\n2,4\n3,4\n",
    "spaces, a task called s": "Task Time After\nr 7 -\ns 4 r\nt 9 r\nu 6 s, t\n",
    "spaces and commas": "Arbeitsgang Zeit in s Vorgänger\n1 7,0 -\n2 4,0 1\n3 9 1\n4 6 2, 3\n",
    "minute and second marks": "Task;Time;After\nA;0'07'';\nB;4'';A\nC;9'';A\nD;6'';B C\n",
    "total on top": HEADER + "Total,26,\n" + LETTERS,
    "arcs sideways": Book(t=TIMES, a="From|A|A|B|C\nTo|B|C|D|D"),
    "clock": HEADER + "A,0:00:07,\nB,00:00:04,A\nC,0:00:09,A\nD,0:00:06,B C\n",
    "short clock": "Task,Time (mm:ss),After\nA,0:07,\nB,00:04,A\nC,0:09,A\nD,0:06,B C\n",
    "lengths of time": Book(
        s=[["Task", "Time", "After"]]
        + [
            [task, datetime.timedelta(seconds=time), before]
            for task, time, before in zip("ABCD", (7, 4, 9, 6), ("", "A", "A", "B C"), strict=True)
        ]
    ),
    "arcs on a sheet": Book(tasks=TIMES, arcs=f"Predecessor|Successor\n{ARCS}"),
    "arcs first": Book(arcs=f"From|To\n{ARCS}", tasks=TIMES),
    "arcs turned round": Book(tasks=TIMES, arcs="Task|Predecessor\nB|A\nC|A\nD|B\nD|C"),
    "lists on a sheet": Book(tasks=TIMES, arcs="Task|Preceded by\nA|-\nB|A\nC|A\nD|B, C"),
    "numbered arcs": Book(
        tasks="Task|Time\n1|7\n2|4\n3|9\n4|6", arcs="No.|From|To\n1|1|2\n2|1|3\n3|2|4\n4|3|4"
    ),
    "empty column, arcs apart": Book(tasks=TIMES.replace("e", "e|After", 1), a=f"From|To\n{ARCS}"),
    "arcs below": Book(s=f"{TIMES}\n\nFrom|To\n{ARCS}"),
    "arcs beside": "Task,Time,,From,To\n1,7,,1,2\n2,4,,1,3\n3,9,,2,4\n4,6,,3,4\n,,,1,4\n",
    "arcs beside, plainly named": "Task,Time,Predecessor,Successor\nA,7,A,B\nB,4,A,C\nC,9,B,D\n"
    "D,6,C,D\n",
    "lists and arcs": "Task,Time,After,,From,To\nA,7,,,B,D\nB,4,A,,C,D\nC,9,A\nD,6\n",
    "both directions": "Task,Time,Predecessor,Successor\nA,7,,B;C\nB,4,A,D\nC,9,A,D\nD,6,B;C,\n",
    "matrix from and to": Book(t=TIMES, m="From/To|A|B|C|D\nA||x|x\nB||||x\nC||||x\nD"),
}

WARNED = {
    "no header": (NUMBERS, "tasks from column A, times from column B, predecessors from column C"),
    "no header, spaces": ("A 7\nB 4 A\nC 9 A\nD 6 B C\n", "column C and column D"),
    "no header, time first": ("7;A;\n4;B;A\n9;C;A\n6;D;B,C\n", "times from column A"),
    "unknown words, spaces": ("Tehtävä Kesto Edeltäjät\nA 7 -\nB 4 A\nC 9 A\nD 6 B, C", "'Kesto'"),
    "unknown words, sideways": ("Työ,1,2,3,4\nKesto,7,4,9,6\nEdeltäjät,,1,1,2;3\n", "sideways"),
    "unknown words, blocks": ("aa,bb,cc,dd,ee,ff\n1,7,,3,9,1\n2,4,1,4,6,2;3\n", "2 blocks"),
    "unknown words, more columns": (
        "Rivi,Tunnus,Kuvaus,Edeltäjät,Kesto\n1,K1,runko,,7\n2,K2,istuin,K1,4\n3,K3,vyö,K1,9\n"
        "4,K4,tarkastus,K2 ja K3,6\n",
        "'Rivi' and 'Kuvaus'",
    ),
    "unknown words, arcs on a sheet": (
        Book(ajat="Työ|Kesto\n1|7\n2|4\n3|9\n4|6", kaaret="Alku|Loppu\n1|2\n1|3\n2|4\n3|4"),
        "successors from 'Alku' and 'Loppu' on sheet 'kaaret'",
    ),
    "unknown words, arcs below": (
        Book(s=f"{TIMES.replace('Task|Time', 'Työ|Kesto')}\n\nAlku|Loppu\n{ARCS}"),
        "'Alku' and 'Loppu'",
    ),
    "unknown total": (PLAIN + "Kokku,26,\n", "not used: line 6 ('Kokku, 26')"),
    "index of pandas": (",Työ,Kesto,Ennen\n0,1,7,\n1,2,4,1\n2,3,9,1\n3,4,6,2;3\n", "from 'Työ'"),
    "arcs without a header": (Book(tasks=TIMES, arcs=ARCS), "on sheet 'arcs'"),
    "before and after": (Book(tasks=TIMES, arcs=f"Before|After\n{ARCS}"), "'Before' and 'After'"),
    "arrows": (Book(tasks=TIMES, arcs="Arcs\n" + ARCS.replace("|", " -> ")), "sheet 'arcs'"),
    "matrix with times": (
        "Task,Time,A,B,C,D\nA,7,0,1,1,0\nB,4,0,0,0,1\nC,9,0,0,0,1\nD,6,0,0,0,0\n",
        "successors from each row of the matrix",
    ),
    "matrix of predecessors": (
        ",1,2,3,4,Time\n1,-,,,,7\n2,1,-,,,4\n3,1,,-,,9\n4,,1,1,-,6\n",
        "predecessors from each row of the matrix",
    ),
    "matrix under prefixed labels": (
        "Task,Time,Pred 1,Pred 2,Pred 3,Pred 4\n1,7,0,0,0,0\n2,4,1,0,0,0\n3,9,1,0,0,0\n4,6,0,1,1,0",
        "predecessors from each row of the matrix",
    ),
    "matrix under a merged label": (
        Book("C1:F1", s="Task|Time|Followers\n||1|2|3|4\n1|7||x|x\n2|4||||x\n3|9||||x\n4|6"),
        "times from 'Time', successors from each row of the matrix",
    ),
    "matrix with signs": (
        Book(s=f"{TIMES}\n\n|A|B|C|D\nA|0|1|1|1\nB|-1|0|0|1\nC|-1|0|0|1\nD|-1|-1|-1|0"),
        "matrix at sheet 's', row 7",
    ),
    "matrix with sums": (
        Book(t=TIMES, m="|A|B|C|D|Total\nA||1|1||2\nB||||1|1\nC||||1|1\nD|||||0\nTotal|0|1|1|2"),
        "matrix",
    ),
    "matrix beside lists": (
        Book(s=f"Task|Time|After\n{ROWS}\n\n|A|B|C|D\nA||1|1\nB||||1\nC||||1\nD"),
        "not used: sheet 's', row 7",
    ),
    "a sorted copy below": (
        Book(
            s=f"Task|Time|After\n{ROWS}\n\nTask|Weight|Time|After\nA|26|7\nC|15|9|A"
            "\nB|10|4|A\nD|6|6|B, C"
        ),
        "not used: sheet 's', row 7",
    ),
    "stations beside": (
        "Task,Time,After,,Station,Time\nA,7,,,1,11\nB,4,A,,2,15\nC,9,A\nD,6,B C\n",
        "'Station' and 'Time' (column F)",
    ),
    "restrictions on a sheet": (
        Book(t=TIMES, incompatible="Task 1|Task 2\nB|C", order=f"Task 1|Task 2\n{ARCS}"),
        "the sheet 'incompatible' was not used",
    ),
    "headings in capitals": (NAMED.replace("check,", "FINISH\ncheck,"), "line 5 ('FINISH')"),
    "bare total": ("Task Time After\nA 7 -\nB 4 A\nC 9 A\nD 6 B, C\n26\n", "line 6 ('26')"),
    "headings": (
        HEADER + "Frame group\nA,7,\nB,4,A\nFinal assembly\nC,9,A\nD,6,B C\n",
        "line 2 ('Frame group'); line 5 ('Final assembly')",
    ),
    "figures below": (
        PLAIN + "Total,26\nDemand,400\nShift length,8 h\nEfficiency,87%\n",
        "line 7 ('Demand, 400')",
    ),
    "figures without a total": (PLAIN + "\nOperators on hand,3\n", "('Operators on hand, 3')"),
    "figures below names": (NAMED + "Average,6.5\nSource: time study of May\n", "'Average, 6.5'"),
    "figures above": ("Demand,400\nShifts,2\n\n" + PLAIN, "line 1 ('Demand, 400')"),
    "figures above unknown words": ("Kysyntä,400\nTyö,Kesto,Ennen\n" + LETTERS, "'Kysyntä, 400'"),
    "figures beside": (
        Book(s="Task|Time|After||Demand|400\nA|7|||Shifts|2\n" + ROWS[4:]),
        "'Demand'",
    ),
    "stations below": (
        HEADER + NUMBERS + "\nStation,Tasks,Time\n1,1;2,11\n2,3,9\n3,4,6\n",
        "not used: line 7",
    ),
    "remark beside": (PLAIN.replace("B,4,A", "B,4,A,check this"), "column D"),
    "commented out": (PLAIN.replace("C,9", "# X,5,A\nC,9"), "'# X, 5, A'"),
    "observations": (
        "Task,Obs 1,Obs 2,Rating,Standard time,Predecessors\nA,6,7,1.1,7,\nB,4,4,1,4,A\n"
        "C,9,9,1,9,A\nD,6,6,1,6,B C\n",
        "'Obs 1', 'Obs 2' and 'Rating'",
    ),
    "numbered observations": (
        Book(s="Task|1|2|3|Mean time|Needs\n1|6|7|8|7\n2|4|4|4|4|1\n3|9|9|9|9|1\n4|6|6|6|6|2, 3"),
        "'1', '2' and '3'",
    ),
    "count of predecessors": (
        "Task,Time,No. of predecessors,Comes after\n1,7,0,\n2,4,1,1\n3,9,1,1\n4,6,2,2;3\n",
        "'No. of predecessors'",
    ),
    "workers beside unknown words": (
        "Task,Time,Workers,Ennen\n1,7,2,\n2,4,1,1\n3,9,1,1\n4,6,1,2;3\n",
        "predecessors from 'Ennen'",
    ),
    "another sheet": (Book(cost="Part|Price\nseat|30", s=f"Task|Time|After\n{ROWS}"), "'cost'"),
    "hidden row": (
        Book(
            edit=lambda sheet: setattr(sheet.row_dimensions[3], "hidden", True),
            s=f"Task|Time|After\n{ROWS}",
        ),
        "rows are hidden: 'B'",
    ),
}


@pytest.mark.parametrize("body", [LETTERS, NUMBERS], ids=["letters", "numbers"])
@pytest.mark.parametrize("header", HEADERS)
def test_a_header_may_have_any_words(tmp_path, header, body):
    found, _ = loaded(saved(tmp_path, f"{header}\n{body}"))
    assert line_of(found.instance) == DIAMOND


@pytest.mark.parametrize("header", HEADERS_OF_SUCCESSORS)
def test_a_column_of_successors_does_not_reverse_the_line(tmp_path, header):
    found, _ = loaded(saved(tmp_path, f"{header}\n{LATER}"))
    assert line_of(found.instance) == DIAMOND


@pytest.mark.parametrize("way", QUIET)
def test_a_layout_in_which_every_cell_is_used_needs_no_warning(tmp_path, way):
    found, said = loaded(saved(tmp_path, QUIET[way], "line.txt"))
    assert line_of(found.instance) == DIAMOND
    assert "not used" not in said


@pytest.mark.parametrize("way", WARNED)
def test_a_guess_or_an_unused_cell_is_named(tmp_path, way):
    content, message = WARNED[way]
    found, said = loaded(path := saved(tmp_path, content))
    assert line_of(found.instance) == DIAMOND
    assert message in said
    assert all(line.startswith(f"{path}: ") for line in said.splitlines())


@pytest.mark.parametrize(
    "content",
    [
        "Cycle time = 12\n" + PLAIN,
        "Tiempo de ciclo,12\n" + PLAIN,
        "Takt time,0.2 min\n" + PLAIN.replace("Time", "Time (s)"),
        "Takt time (min),0.2\n" + PLAIN.replace("Time", "Time (s)"),
        PLAIN + "Cycle time,12\n",
        NAMED + "Total,26\n\nCycle time:,12\n",
        "Cycle time 12\nTask Time After\nA 7\nB 4 A\nC 9 A\nD 6 B C\n",
        "Cycle time,12\nTask,A,B,C,D\nTime,7,4,9,6\nAfter,-,A,A,B C\n",
    ],
    ids=range(8),
)
def test_a_row_above_or_below_gives_the_cycle_time(tmp_path, content):
    found, said = loaded(saved(tmp_path, content))
    assert (line_of(found.instance), said) == (DIAMOND, "")
    assert (found.has_objective, found.instance.objective) == (True, MinStations(cycle_time=12))
