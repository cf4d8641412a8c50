"""Inputs past the limits are refused by name, in a process whose memory is capped."""

import io
import json
import subprocess
import sys
import zipfile

import pytest

from albpdata import limits

from .documents import instance_data, tasks
from .documents import subprocess as alternatives

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="the cap on memory needs Linux")

CAPPED = """
import json, resource, sys
resource.setrlimit(resource.RLIMIT_DATA, (700 << 20, 700 << 20))
import albpdata
for path in sys.argv[1:]:
    try:
        albpdata.info(path)
        print(json.dumps("accepted"))
    except albpdata.InputError as error:
        print(json.dumps(error.cause[:500]))
"""
HEADER = "Task,Time,Predecessors\n"


def document(problem="salbp", **fields):
    return json.dumps(instance_data(problem, **fields))


def with_tasks(text):
    return document(tasks="@").replace('"@"', text)


def nested(depth):
    scope = {"tasks": tasks(a=1)}
    for level in range(depth):
        scope = {"subprocesses": [alternatives(f"s{level}", x=scope)]}
    return document("asalbp", **scope)


def bomb():
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/sharedStrings.xml", bytes(limits.MAX_WORKBOOK_BYTES + 1))
    return data.getvalue()


def in2(count):
    return f"{count}\n" + "1\n" * count


def table(count, before="{}"):
    rows = (f"{k},1,{before.format(k - 1)}\n" for k in range(3, count + 1))
    return HEADER + "1,1,\n2,1,\n" + "".join(rows)


CASES = {
    "size": (lambda: " " * (limits.MAX_FILE_BYTES + 1), "limit of 64 MB"),
    "lines": (lambda: "1\r" * 15_000_000, "limit of 1,000,000 lines"),
    "long line": (lambda: "1\n" + "11 " * 10_000_000, "expected the time of task 1"),
    "json values": (lambda: with_tasks("[" + "[]," * 10_000_000 + "0]"), "3,000,000 values"),
    "bad items": (lambda: with_tasks("[" + "{}," * 1_400_000 + "0]"), "missing"),
    "json nesting": (lambda: with_tasks("[" * 1_000_000), "nested too deeply"),
    "most tasks": (lambda: in2(limits.MAX_TASKS), "accepted"),
    "tasks": (lambda: in2(limits.MAX_TASKS + 1), "1 to 20,000"),
    "arcs": (lambda: in2(2) + "1,2\n" * (limits.MAX_ARCS + 1), "limit of 500,000"),
    "most nesting": (lambda: nested(limits.MAX_NESTING), "accepted"),
    "nesting": (lambda: nested(limits.MAX_NESTING + 1), "limit of 40"),
    "time": (lambda: document(tasks=tasks(a=limits.MAX_TIME + 1)), "less than or equal"),
    "exponent": (lambda: HEADER + "a,1e999999999\n", "expected a number"),
    "rows": (lambda: HEADER + "a,1\n" * 900_000, "limit of 100,000 rows"),
    "cells": (lambda: HEADER + "a," * 15_000_000, "limit of 2,000,000 cells"),
    "most tasks in a table": (lambda: table(limits.MAX_TASKS), "accepted"),
    "tasks in a table": (lambda: table(limits.MAX_TASKS + 2), "limit of 20,000"),
    "arcs in ranges": (lambda: table(1500, "1 to {}"), "limit of 500,000"),
    "long row": (lambda: HEADER + "a,1" + ",b" * 1_000_000, "limit of 20,200 cells"),
    "list in words": (lambda: HEADER + "A,1,\nB,1," + "A y " * 45 + "Z", "unknown task"),
    "workbook": (bomb, "limit of 32 MB"),
}


@pytest.fixture(scope="module")
def answers(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    for name, (make, _) in CASES.items():
        content = make()
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    run = subprocess.run(
        [sys.executable, "-c", CAPPED, *(folder / name for name in CASES)],
        capture_output=True,
        text=True,
    )
    for name in CASES:
        (folder / name).unlink()
    assert run.returncode == 0, run.stdout + run.stderr
    return dict(zip(CASES, map(json.loads, run.stdout.splitlines()), strict=True))


@pytest.mark.parametrize("name", CASES)
def test_the_limit_is_named_within_700_megabytes(answers, name):
    assert CASES[name][1] in answers[name]
