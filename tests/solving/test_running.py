import pytest

import albpdata
from albpdata import Certificate, InputError, Result, SolveOptions, Solver, SolverError

from ..documents import instance, stations, tasks

PAIR = instance(tasks=tasks(a=6, b=6))


def answering(result):
    return Solver(
        name="fixed",
        description="Gives one answer.",
        problems=("salbp",),
        objectives=("min_stations",),
        exact=False,
        run=lambda *_: result,
    )


def test_a_valid_answer_is_passed_on():
    result = Result(status="feasible", upper_bound=2, lower_bound=1, solution=stations("a", "b"))
    assert albpdata.solve(PAIR, solver=answering(result)) is result
    assert result.summary() == "feasible, value 2, lower bound 1, no certificate, 0.00 s"


@pytest.mark.parametrize(
    ("solution", "message"),
    [(stations("ab"), "load 12"), (stations("a", "b"), "value is 2, not 1")],
)
def test_a_wrong_solution_is_not_passed_on(solution, message):
    result = Result(status="feasible", upper_bound=1, solution=solution)
    with pytest.raises(SolverError, match=message):
        albpdata.solve(PAIR, solver=answering(result))


def test_a_solver_gets_only_what_it_takes(examples):
    with pytest.raises(InputError, match="takes salbp, not asalbp"):
        albpdata.solve(examples / "motorbike.json", solver=answering(Result(status="unknown")))


def test_a_mistyped_solver_gets_a_suggestion():
    with pytest.raises(InputError, match="did you mean 'exact'"):
        albpdata.solve(PAIR, solver="exakt")


SOLVED = {"upper_bound": 2, "solution": stations("a", "b")}


@pytest.mark.parametrize(
    "fields",
    [
        {"status": "optimal"},
        {"status": "infeasible", **SOLVED},
        {"status": "optimal", "lower_bound": 1, **SOLVED},
        {"status": "feasible", "lower_bound": 3, **SOLVED},
        {
            "status": "feasible",
            "certificate": Certificate(instance="0" * 64, lower_bound=3),
            **SOLVED,
        },
    ],
)
def test_a_result_that_contradicts_itself_cannot_be_made(fields):
    with pytest.raises(SolverError):
        Result(**fields)


@pytest.mark.parametrize(
    "fields",
    [{"time_limit": -1}, {"time_limit": float("nan")}, {"threads": 0}, {"memory_limit": 0}],
)
def test_options_check_themselves(fields):
    with pytest.raises(InputError):
        SolveOptions(**fields)
