import csv
import shlex

import pytest

from albpdata import MinStations, SalbpInstance
from albpdata.bench import profile

# Listed against the order of the arcs. The optimum is 3.
CHAIN = SalbpInstance(
    name="chain",
    objective=MinStations(cycle_time=10),
    tasks=[{"id": "c", "time": 9}, {"id": "b", "time": 8}, {"id": "a", "time": 7}],
    precedences=[("b", "c"), ("a", "b")],
)


@pytest.fixture(autouse=True)
def no_slow_drawing(monkeypatch, request):
    if "albp" in request.fixturenames:
        monkeypatch.setattr(profile, "draw", lambda rows, form: b"")


@pytest.fixture
def bench(albp, examples, tmp_path):
    """On the motorbike, which needs 3 stations."""
    return lambda *more: albp("bench", examples / "motorbike.json", "--out", tmp_path, *more)


def shell(label, script):
    return f"{label}=sh -c {shlex.quote(script)} sh {{instance}} {{solution}}"


def journal(folder):
    return (folder / "runs.jsonl").read_text().splitlines()


def runs(folder):
    return list(csv.DictReader((folder / "runs.csv").read_text().splitlines()))
