"""The bin-packing LP over the loads that precedence allows."""

import itertools
import math

import pytest

import albpdata
from albpdata.checker.plain import PlainEngine
from albpdata.checker.problem import Problem
from albpdata.checker.refute import heaviest_closed_load
from albpdata.flat.budget import Budget
from albpdata.model import MinCycleTime, MinStations, SalbpInstance, Task
from albpdata.reference_solvers import _kernel
from albpdata.reference_solvers.exact import bisection, proving

from ..medium import SEEDS, medium_instance
from ..tiny import PROBLEMS
from .test_bounds import instances, subproblem_of


def solved_lp(subproblem, amount=10**9):
    lp = _kernel.ClosedLp(subproblem.problem, [0] * len(subproblem.network.times), 1)
    while not lp.run(amount):
        pass
    return lp


def line(times, cycle_time, chained):
    tasks = [Task(id=f"t{number:03}", time=time) for number, time in enumerate(times)]
    arcs = [(a.id, b.id) for a, b in itertools.pairwise(tasks) if chained]
    objective = MinStations(cycle_time=cycle_time)
    return SalbpInstance(name="x", objective=objective, tasks=tasks, precedences=arcs)


def ordered_instance(problem, seed):
    """Of high order strength, with two or three tasks to a station."""
    tasks = 22 if problem == "mpalbp" else 44
    base = albpdata.generate("salbp", seed=seed, tasks=tasks, order_strength=0.8, times="middle")
    parameters = {"products": 2, "changeover": 2} if problem == "mpalbp" else {"share": 10}
    return base if problem == "salbp" else albpdata.generate(problem, base, seed=seed, **parameters)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_checker_finds_the_same_total_and_no_heavier_load(problem):
    full = 0
    for seed, instance in enumerate(instances(problem)):
        subproblem = subproblem_of(instance)
        if subproblem.problem.possible and subproblem.network.tasks < 30:
            lp = solved_lp(subproblem)
            checked = Problem(
                subproblem.network, subproblem.cycle_time, subproblem.workplace_types, None
            )
            engine = PlainEngine(checked, Budget(math.inf))
            heaviest = heaviest_closed_load(checked, engine, lp.weights)
            assert heaviest <= lp.heaviest, seed
            assert checked.least(lp.weights, checked.start) == lp.total, seed
            full += heaviest > 0.999 * lp.heaviest
    assert full > 50


def test_it_sees_that_short_tasks_between_long_ones_share_no_station():
    lp = solved_lp(subproblem_of(line([3, 8] * 10, 10, chained=True)))
    assert lp.total / lp.heaviest == pytest.approx(20, abs=0.01)
    lp = solved_lp(subproblem_of(line([3, 8] * 10, 10, chained=False)))
    assert lp.total / lp.heaviest == pytest.approx(10 + 10 / 3, abs=0.05)


def test_the_size_of_its_slices_does_not_change_its_weights():
    subproblem = subproblem_of(medium_instance("sdalbp", 1, 60))
    whole, sliced = solved_lp(subproblem), solved_lp(subproblem, 1)
    assert whole.total > 0
    assert (whole.weights, whole.work) == (sliced.weights, sliced.work)


def test_it_gives_up_on_loads_of_very_many_tasks():
    lp = solved_lp(subproblem_of(line([1] * 200, 100, chained=False)))
    assert lp.total == 0
    assert lp.work < 10**6


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_solve_that_turns_to_it_at_once_proves_the_same_optimum(problem, monkeypatch):
    drawn = [ordered_instance(problem, seed) for seed in range(9 * SEEDS)]
    drawn += [each.with_objective(MinCycleTime(stations=24)) for each in drawn[::3]]
    optima = [albpdata.solve(instance).upper_bound for instance in drawn]
    monkeypatch.setattr(proving, "HEAD_START", 0)
    monkeypatch.setattr(proving, "BEFORE_CLOSED_LP", 0)
    closed = 0
    for instance, best in zip(drawn, optima, strict=True):
        result = albpdata.solve(instance)
        assert result.upper_bound == best
        verdict = albpdata.verify(instance, result.certificate)
        assert (verdict.valid, verdict.lower_bound) == (True, best)
        closed += any(refutation.closed_weights for refutation in result.certificate.proof)
    assert closed


def test_a_long_line_of_high_order_strength_gets_a_better_bound(monkeypatch):
    instance = albpdata.generate("salbp", seed=1, tasks=400, order_strength=0.9, times="middle")
    result = albpdata.solve(instance, work_limit=10**7)
    assert albpdata.verify(instance, result.certificate).lower_bound == result.lower_bound
    monkeypatch.setattr(proving, "BEFORE_CLOSED_LP", 10**9)
    assert albpdata.solve(instance, work_limit=10**7).lower_bound < result.lower_bound


def test_a_long_line_of_type_2_gets_the_bound_of_the_lps_early(monkeypatch):
    line = albpdata.generate("salbp", seed=1, tasks=300, order_strength=0.9, times="middle")
    instance = line.with_objective(MinCycleTime(stations=150))
    result = albpdata.solve(instance, work_limit=30_000_000)
    assert albpdata.verify(instance, result.certificate).lower_bound == result.lower_bound
    monkeypatch.setattr(bisection, "FEWEST_TASKS_TO_CLIMB", math.inf)
    assert albpdata.solve(instance, work_limit=30_000_000).lower_bound < result.lower_bound
