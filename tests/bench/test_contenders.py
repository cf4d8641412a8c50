import os
import signal

import pytest

from albpdata import Certificate, Result, Solution, Solver, SolverError
from albpdata.bench import contenders
from albpdata.bench.contenders import InstalledSolver
from albpdata.bench.processes import in_child
from albpdata.bench.records import Answer, Limits
from albpdata.model import Refutation

from .conftest import CHAIN

either_way = pytest.mark.parametrize("isolate", [False, True])


@pytest.fixture
def answer_of(monkeypatch):
    def answer(run, **limits):
        offer = {"problems": ("salbp",), "objectives": ("min_stations",), "exact": True}
        solver = Solver(name="mine", description="", run=run, **offer)
        monkeypatch.setattr(contenders, "find_solver", lambda name: solver)
        return InstalledSolver("mine").answer(CHAIN, Limits(**limits))

    return answer


def refuting(stations):
    """A solver that returns the optimum, and refutes this many stations by the times."""
    proof = [Refutation(stations=stations, cycle_time=10, weights=[[7, 8, 9]])]
    return lambda *_: Result(
        status="optimal",
        lower_bound=3,
        upper_bound=3,
        solution=Solution(stations=[["a"], ["b"], ["c"]]),
        certificate=Certificate(instance=CHAIN.fingerprint, lower_bound=3, proof=proof),
    )


@either_way
def test_an_accepted_certificate_is_recorded_with_its_size(answer_of, isolate):
    answer = answer_of(refuting(2), check_limit=60, isolate=isolate)
    assert (answer.certified, answer.upper_bound, answer.fault) == (True, 3, None)
    assert answer.certificate_bytes > 64
    assert None not in (answer.check_seconds, answer.cpu_seconds)
    assert (answer.peak_megabytes is not None) == isolate


@either_way
def test_a_certificate_that_proves_too_little_is_a_fault(answer_of, isolate):
    answer = answer_of(refuting(1), check_limit=60, isolate=isolate)
    assert (answer.certified, answer.proved) == (False, False)
    assert "the checker rejects" in answer.fault


def test_a_check_that_runs_out_of_time_certifies_nothing(answer_of):
    answer = answer_of(refuting(2), check_limit=0)
    assert (answer.check, answer.proved, answer.certified) == ("unfinished", True, False)


@pytest.mark.parametrize(
    ("fields", "certified"),
    [
        ({"certificate_bound": 5}, True),
        ({"certificate_bound": 4}, False),
        ({"certificate_bound": 5, "unvalidated": True}, False),
        ({"certificate_bound": 5, "overran": True}, False),
        ({"status": "infeasible", "upper_bound": None}, True),
        ({"status": "infeasible", "upper_bound": None, "certificate_bound": 9}, False),
    ],
)
def test_only_an_accepted_proof_of_the_optimum_certifies(fields, certified):
    answer = Answer(status="optimal", upper_bound=5, check="accepted")
    assert answer.with_fields(**fields).certified == certified


def test_an_isolated_run_is_warmed_in_its_own_process(answer_of):
    calls = []

    def run(*_):
        calls.append(None)
        return Result(status="unknown", work=len(calls))

    assert (answer_of(run, isolate=True).work, calls) == (2, [])


def test_an_isolated_solver_that_crashes_is_a_fault(answer_of):
    assert answer_of(lambda *_: os._exit(3), isolate=True).fault == "it crashed with status 3"


@pytest.mark.parametrize(
    ("work", "seconds", "error"),
    [(lambda: 1 // 0, 60, "ZeroDivisionError"), (signal.pause, 0.05, "ended after 0.05 s")],
)
def test_a_failing_child_becomes_an_error(work, seconds, error):
    with pytest.raises(SolverError, match=error):
        in_child(work, seconds)


def test_each_child_has_its_own_peak_memory():
    _, large = in_child(lambda: len(b"x" * (100 * 2**20)), 60)
    _, small = in_child(lambda: 0, 60)
    assert large > small + 80
