"""The flags that every reading command has."""

import pytest
import typer

from albpdata.cli.app import app

from ..formats.tables.files import Book, saved

FLAGS = ["--sheet", "--task-column", "--time-column", "--predecessor-column", "--demand"]
BOOK = Book(
    old="Task|Time|After\nX|1",
    new="No.|Code|Low|High|Old|New\n1|A|1|7\n2|B|1|4|A|A\n3|C|1|9|A|B",
)
CHOICE = (
    "--sheet new --task-column Code --time-column High --predecessor-column F "
    "--available-time 110 --demand 10"
)


def test_every_command_that_takes_a_cycle_time_takes_the_flags_for_tables():
    commands = dict(typer.main.get_command(app).commands)
    commands["generate"] = commands["generate"].get_command(None, "asalbp")
    for name, command in commands.items():
        flags = {flag for parameter in command.params for flag in parameter.opts}
        assert "--cycle-time" not in flags or flags >= set(FLAGS), name


@pytest.mark.parametrize(
    ("command", "field", "value"),
    [
        ("solve line.xlsx", "upper_bound", 2),
        ("info line.xlsx", "total_time", 20),
        ("validate line.xlsx stations.txt", "idle_time", 2),
        ("convert line.xlsx x.json", "tasks", 3),
        ("export line.xlsx x.lp", "name", "line"),
        (
            "generate mpalbp --base line.xlsx --products 2 --seed 1 --out x.json",
            "problem",
            "mpalbp",
        ),
    ],
)
def test_the_flags_choose_what_is_read(albp, tmp_path, monkeypatch, command, field, value):
    monkeypatch.chdir(tmp_path)
    saved(tmp_path, BOOK)
    saved(tmp_path, "Station 1: A B\nStation 2: C\n", "stations.txt")
    done = albp(*command.split(), *CHOICE.split(), "--json")
    assert done.records[0][field] == value
    assert (
        "note: line.xlsx: sheet 'new', tasks from 'Code', times from 'High', "
        "predecessors from 'New'"
    ) in done.err
    assert "note: the cycle time is 11\n" in done.err
