"""The kernel's lifting and bin-packing LP."""

import math
import random

import pytest

import albpdata
from albpdata.flat.budget import Budget
from albpdata.flat.tightening import lifted
from albpdata.model import MinStations, SalbpInstance, Task
from albpdata.reference_solvers import _kernel
from albpdata.reference_solvers.exact.flat_instance import FlatInstance
from albpdata.reference_solvers.exact.subproblem import LP_SCALE, Subproblem

from ..brute_force import optimum
from ..checker.families import FAMILIES, family_instance
from ..medium import SEEDS, medium_instance
from ..tiny import PROBLEMS, tiny_instance


def subproblem_of(instance):
    return Subproblem(FlatInstance(instance, 2**30), instance.objective.cycle_time, None)


def instances(problem):
    yield from (tiny_instance(problem, seed) for seed in range(60 * SEEDS))
    yield from (medium_instance(problem, seed, 70) for seed in range(4 * SEEDS))
    for family in FAMILIES:
        if family.startswith(problem):
            yield from (family_instance(family, seed) for seed in range(3 * SEEDS))


@pytest.mark.parametrize("problem", PROBLEMS)
def test_lifting_finds_the_very_times_of_the_checker(problem):
    raised = 0
    for seed, instance in enumerate(instances(problem)):
        flat, cycle_time = FlatInstance(instance, 2**30), instance.objective.cycle_time
        tasks = random.Random(seed).sample(range(flat.network.tasks), flat.network.tasks)
        lifting = _kernel.Lifting(flat.kernel_network(False), cycle_time, tasks, 10**12)
        while not lifting.run(1):
            pass
        for order in tasks, lifting.raised:
            assert lifting.times == lifted(flat.network, cycle_time, order, Budget(math.inf)).times
        raised += len(lifting.raised)
    assert raised


def test_lifting_stops_when_the_checker_would_take_too_long():
    tasks = [Task(id=name, time=7) for name in "abc"]
    flat = FlatInstance(
        SalbpInstance(name="x", objective=MinStations(cycle_time=10), tasks=tasks), 1
    )
    lifting = _kernel.Lifting(flat.kernel_network(False), 10, [2, 1, 0], 1)
    assert lifting.run(10**6)
    assert (lifting.raised, lifting.times) == ([2], [7, 7, 10])


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_weights_that_the_lp_starts_from_fill_no_more_than_a_station(problem):
    for instance in instances(problem):
        subproblem = subproblem_of(instance)
        if subproblem.problem.possible and 0 < subproblem.cycle_time < 32768:
            lp = _kernel.PackingLp(subproblem.problem, 0)
            bound = subproblem.weigh(lp.weights(LP_SCALE))
            assert bound.heaviest <= LP_SCALE
            assert bound.total / LP_SCALE == pytest.approx(lp.bound, abs=0.01)


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_lp_bound_holds_and_is_no_weaker_than_the_total_time(problem):
    for seed in range(100 * SEEDS):
        instance = tiny_instance(problem, seed)
        if (best := optimum(instance)) is None:
            continue
        subproblem = subproblem_of(instance)
        lp = _kernel.PackingLp(subproblem.problem, 0)
        assert lp.run(10**9)
        if max(subproblem.flat.network.times) <= subproblem.cycle_time:
            assert lp.bound >= subproblem.problem.least_time / subproblem.cycle_time - 0.01, seed
        assert lp.bound <= best + 1e-9, seed


def test_the_heaviest_load_is_that_of_brute_force():
    for seed in range(300 * SEEDS):
        draws = random.Random(seed)
        times = [draws.randint(0, 12) for _ in range(draws.randint(1, 9))]
        weights = [draws.randint(0, 4) for _ in times]
        tasks = [Task(id=str(number), time=time) for number, time in enumerate(times)]
        instance = SalbpInstance(name="x", objective=MinStations(cycle_time=12), tasks=tasks)
        loads = [(0, 0)]
        for time, weight in zip(times, weights, strict=True):
            loads += [(t + time, w + weight) for t, w in loads if t + time <= 12]
        assert subproblem_of(instance).weigh(weights).heaviest == max(w for _, w in loads), seed


def test_an_instance_too_large_for_the_lp_still_gets_a_bound_by_weights():
    # No task of time 45 fits beside one of 60, which LB2 and LB3 do not see.
    tasks = [Task(id=str(number), time=45 if number % 2 else 60) for number in range(4400)]
    instance = SalbpInstance(name="x", objective=MinStations(cycle_time=100), tasks=tasks)
    lp = _kernel.PackingLp(subproblem_of(instance).problem, 0)
    assert lp.run(1)
    assert lp.bound == 2200 + 1100
    assert albpdata.solve(instance, work_limit=10**7).lower_bound == 3300
