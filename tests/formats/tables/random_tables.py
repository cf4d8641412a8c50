"""A random line, laid out as a table in a random way."""

import csv
import io
import random
from fractions import Fraction
from typing import NamedTuple

from .files import Book

NAMES = [
    *("frame", "fit seat", "belt", "mirror", "left door", "test", "wheels", "dash board", "lamp"),
    *("glass", "wiper", "horn", "pedal", "roof"),
]
IDS = {
    "numbers": lambda k: str(k + 1),
    "tens": lambda k: str(10 * k + 10),
    "letters": lambda k: "ABCDEFGHIJKLMN"[k],
    "small letters": lambda k: "abcdefghijklmn"[k],
    "codes": lambda k: f"OP-{k + 1:02}",
    "names": NAMES.__getitem__,
}
# Task, time, predecessors, successors, description, from, to, total. The last two sets are in no
# vocabulary, so that only the content can tell.
WORDS = [
    "Task|Time|Predecessors|Successors|Description|From|To|Total",
    "ID|Avg. duration|Must follow|Must precede|Details|Predecessor|Successor|Sum",
    "opNo|stdTime|prevOps|nextOps|opName|source|target|TOTAL",
    "Tarea|Tiempo estándar|Precedente inmediata|Sucesora|Descripción|Desde|Hasta|Suma",
    "Vorgang|Dauer|Vorgänger|Nachfolger|Bezeichnung|Von|Nach|Summe",
    "工序号|作业时间|紧前工序|紧后工序|工序名称|起点|终点|合计",
    "Tunnus|Kesto|Edeltäjät|Seuraajat|Kuvaus|Alku|Loppu|Total",
    "Εργασία|Χρόνος|Πριν|Μετά|Περιγραφή|Από|Προς|Σύνολο",
]
FIRST_UNKNOWN = 6
ARCS = ["list", "list", "list", "spill", "rows", "sheet", "below", "beside", "matrix"]
FILES = [",", ";", "\t", "markdown", "aligned", "xlsx", "xlsx"]


class Sample(NamedTuple):
    content: object
    times: dict
    arcs: set
    how: dict


def sample(seed):
    rng = random.Random(seed)
    count = rng.randint(3, 14)
    how = {
        "ids": rng.choice(list(IDS)),
        "words": rng.randrange(len(WORDS)),
        "arcs": rng.choice(ARCS),
        "file": rng.choice(FILES),
        "successors": rng.random() < 0.25,
        "shape": rng.choice(["upright"] * 4 + ["sideways", "beside", "stacked"]),
        "time": rng.choice(["whole", "whole", "decimal", "unit", "clock"]),
        "extra": rng.sample(["description", "number", "side"], rng.randint(0, 2)),
        "total": rng.random() < 0.3,
        "title": rng.random() < 0.3,
        "remark": rng.random() < 0.2,
    }
    if how["arcs"] == "sheet":
        how["file"] = "xlsx"
    if how["arcs"] != "list":
        how["shape"] = "upright"
    if how["file"] == "aligned" and how["arcs"] in ("spill", "below", "beside", "matrix", "rows"):
        how["file"] = "markdown"
    ids = [IDS[how["ids"]](k) for k in range(count)]
    step = Fraction(1, 100) if how["time"] == "decimal" else 1
    times = {name: rng.randint(1, 99 if rng.random() < 0.7 else 9) * step for name in ids}
    arcs = {
        (ids[rng.randrange(k)], ids[k]) for k in range(1, count) for _ in range(rng.randint(0, 3))
    }
    arcs.add((ids[0], ids[-1]))
    return Sample(_file(_sheets(rng, how, times, sorted(arcs)), how["file"]), times, arcs, how)


def _sheets(rng, how, times, arcs):
    task, time, before, after, text, start, end, total = WORDS[how["words"]].split("|")
    ids = list(times)
    if how["words"] in (0, 4) and how["arcs"] in ("list", "spill") and rng.random() < 0.3:
        rng.shuffle(ids)
    pairs = arcs if how["successors"] else [(b, a) for a, b in arcs]
    lists = {name: [other for own, other in pairs if own == name] for name in ids}
    label = after if how["successors"] else before
    none = rng.choice(["", "-", "—", "None"] if how["file"] != "aligned" else ["-", "None"])

    # Each group is a list of neighbouring columns, and each column starts with its label.
    groups = [[[task, *ids]], [[time, *(_time(times[name], how) for name in ids)]]]
    if how["arcs"] in ("list", "rows"):
        glue = rng.choice([", ", ",", "; ", " and ", " & "] + [" "] * (how["ids"] != "names"))
        glue = "; " if how["arcs"] == "rows" else glue
        groups.append([[label, *(glue.join(lists[name]) or none for name in ids)]])
    if how["arcs"] == "spill":
        width = max(map(len, lists.values()))
        spill = [[*(lists[name] or [none]), *[""] * width] for name in ids]
        groups.append([[label * (k == 0), *(row[k] for row in spill)] for k in range(width)])
    extras = {
        "description": [text, *(f"Work on the {rng.choice(NAMES)}" for _ in ids)],
        "number": ["Workers", *(str(rng.randint(1, 3)) for _ in ids)],
        "side": ["Side", *(rng.choice("LRX") for _ in ids)],
    }
    groups += [[extras[name]] for name in how["extra"]]
    kept = rng.randint(0, 1) if how["arcs"] not in ("matrix", "rows") else 1
    groups[kept:] = rng.sample(groups[kept:], len(groups) - kept)
    header, *body = map(list, zip(*(column for group in groups for column in group), strict=True))

    if how["arcs"] == "rows":
        k = header.index(label)
        body = [[*row[:k], one, *row[k + 1 :]] for row in body for one in row[k].split("; ")]
    if how["arcs"] == "matrix":
        header += ids
        marks = rng.choice([("0", "1"), ("", "x"), ("", "1")])
        body = [row + [marks[other in lists[row[0]]] for other in ids] for row in body]
    if how["total"]:
        last = {task: total, time: _time(sum(times.values()), how)}
        body.append([last.get(name, "") for name in header])
    rows = _shaped(header, body, how["shape"])
    listed = [[start, end], *map(list, arcs)]
    if how["arcs"] == "below":
        rows += [[], *listed]
    if how["arcs"] == "beside":
        rows = _side_by_side(rows, listed, [""])
    rows = [["Line 4, gearbox"], []] * how["title"] + rows
    rows += [[], ["Source: the time study of last May."]] * how["remark"]
    return [rows, listed] if how["arcs"] == "sheet" else [rows]


def _time(time, how):
    if how["time"] == "decimal":
        return f"{float(time):.2f}".replace(".", "," if how["file"] == ";" else ".")
    clock = f"0:{time // 60:02}:{time % 60:02}"
    return {"whole": str(time), "unit": f"{time} s", "clock": clock}[how["time"]]


def _shaped(header, body, shape):
    half = (len(body) + 1) // 2
    if shape == "sideways":
        return list(map(list, zip(header, *body, strict=True)))
    if shape == "beside":
        return _side_by_side([header, *body[:half]], [header, *body[half:]], [""] * (half % 2))
    if shape == "stacked":
        return [header, *body[:half], [], header, *body[half:]]
    return [header, *body]


def _side_by_side(left, right, gap):
    left = left + [[""] * len(left[0])] * (len(right) - len(left))
    return [row + gap + (right[k] if k < len(right) else []) for k, row in enumerate(left)]


def _file(sheets, kind):
    if kind == "xlsx":
        typed = [[list(map(_typed, row)) for row in rows] for rows in sheets]
        return Book(**{f"s{k}": rows for k, rows in enumerate(typed)})
    (rows,) = sheets
    width = max(map(len, rows))
    if kind == "markdown":
        lines = [f"| {' | '.join(row)} |" if len(row) > 1 else "".join(row) for row in rows]
        first = next(k for k, row in enumerate(rows) if len(row) > 1)
        return "\n".join([*lines[: first + 1], "|" + "---|" * width, *lines[first + 1 :]])
    if kind == "aligned":
        wide = [row + [""] * width for row in rows if len(row) > 1]
        sizes = [max(len(row[k]) for row in wide) + 2 for k in range(width)]
        return "\n".join("".join(map(str.ljust, row, sizes)) for row in rows)
    text = io.StringIO()
    csv.writer(text, delimiter=kind).writerows(row + [""] * (width - len(row)) for row in rows)
    return text.getvalue()


def _typed(cell):
    if cell.replace(".", "", 1).isdecimal():
        return float(cell) if "." in cell else int(cell)
    return cell or None
