"""What surrounds the search of the main solver: its opening, and why it finds no balance."""

import pytest

import albpdata
from albpdata.checker import check
from albpdata.model import AsalbpInstance, MinStations, SalbpInstance, Task
from albpdata.reference_solvers import _kernel


def tasks(**times):
    return [{"id": name, "time": time} for name, time in times.items()]


def choice(name, *alternatives):
    return {
        "id": name,
        "alternatives": [{"id": f"{name}{k}", **each} for k, each in enumerate(alternatives)],
    }


AVOIDABLE = choice("p", {"tasks": tasks(long=20)}, {"tasks": tasks(short=6)})
BLOCKED = choice("q", {"tasks": tasks(a=11)}, {"tasks": tasks(b=12)})
NESTED = {"tasks": tasks(c=1), "subprocesses": [BLOCKED]}
LEAD = "longer than the cycle time 10, in alternatives: tasks"


@pytest.mark.parametrize(
    ("subprocesses", "message"),
    [
        ([AVOIDABLE], None),
        ([choice("r", NESTED, {"tasks": tasks(d=6)})], None),
        ([AVOIDABLE, BLOCKED], f"{LEAD} 'a' (11), 'b' (12)"),
        ([choice("r", NESTED, {"tasks": tasks(d=13)})], f"{LEAD} 'a' (11), 'b' (12), 'd' (13)"),
    ],
)
def test_long_tasks_are_named_only_if_no_choice_avoids_them(subprocesses, message):
    instance = AsalbpInstance(
        name="line",
        objective={"kind": "feasibility", "cycle_time": 10, "stations": 1},
        tasks=tasks(fixed=6),
        subprocesses=subprocesses,
    )
    result = albpdata.solve(instance)
    assert (result.status, result.message) == ("infeasible", message)


def test_the_opening_alone_settles_what_weights_and_one_beam_can(monkeypatch):
    monkeypatch.delattr(_kernel, "proof_search")
    times = [6] * 30 + [1] * 60
    instance = SalbpInstance(
        name="line",
        objective=MinStations(cycle_time=10),
        tasks=[Task(id=f"{k:02}", time=time) for k, time in enumerate(times)],
    )
    result = albpdata.solve(instance)
    assert (result.status, result.upper_bound) == ("optimal", 30)
    assert check(instance, result.certificate).valid
