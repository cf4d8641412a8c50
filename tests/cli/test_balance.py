"""What `albp solve` shows on a real terminal."""

import os
import re
import subprocess
import sys

import pytest

pty = pytest.importorskip("pty", reason="needs a pseudo-terminal")

LINE = "Task,Time (min),Predecessors\ncarpet,0.75,\n[red]seat,0.5,carpet\nbelt,1.25,[red]seat\n"


def on_terminal(*arguments, columns=100):
    """The lines of standard output, with single spaces and without colours."""
    ours, theirs = pty.openpty()
    command = [sys.executable, "-m", "albpdata", *map(str, arguments)]
    environment = os.environ | {"COLUMNS": str(columns), "PYTHONUTF8": "1"}
    with subprocess.Popen(command, stdout=theirs, stderr=subprocess.DEVNULL, env=environment):
        os.close(theirs)
        shown = b""
        try:
            while chunk := os.read(ours, 65536):
                shown += chunk
        except OSError:  # Linux ends a terminal's output so.
            pass
    os.close(ours)
    text = re.sub(r"\x1b\[[0-9;?]*[a-zA-Z]", "", shown.decode())
    return [" ".join(line.split()) for line in text.splitlines()]


def test_one_instance_is_shown_with_its_stations_in_the_users_units(tmp_path):
    (tmp_path / "line.csv").write_text(LINE)
    lines = on_terminal("solve", tmp_path / "line.csv", "--cycle-time", 1.5)
    assert "station tasks (time) load (min) idle (min)" in lines
    assert "1 carpet (0.75), [red]seat (0.5) 1.25 0.25 ████████░░" in lines
    assert "optimal: 2 stations, cycle time 1.5 min, idle time 0.5 min, efficiency 83.33%" in lines


@pytest.mark.parametrize(
    ("name", "patterns"),
    [
        ("motorbike", [r"choice for \S+: \S+"]),
        ("seat-and-belt", [r"station tasks \(time \+ increment\).*", r".*\(\d+\+\d+\).*"]),
        ("three-lines", [r"\d\+\d \d+ .*", r"line 3: product \S+", r"optimal: \d+ workplaces, .*"]),
    ],
)
def test_a_variant_shows_what_was_chosen(examples, name, patterns):
    lines = on_terminal("solve", examples / f"{name}.json")
    for pattern in patterns:
        assert any(re.fullmatch(pattern, line) for line in lines), pattern


def test_several_instances_get_a_line_each(examples):
    lines = on_terminal("solve", examples / "motorbike.json", examples / "seat-and-belt.json")
    assert not any("efficiency" in line for line in lines)


def test_piped_output_has_no_balance(albp, examples):
    header, row = albp("solve", examples / "motorbike.json").out.splitlines()
    assert (header.split()[:3], row.split()[2]) == (["name", "problem", "status"], "optimal")
