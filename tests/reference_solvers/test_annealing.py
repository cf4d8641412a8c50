"""The kernel's annealing on its own."""

import random

import pytest

import albpdata
from albpdata.model import MinCycleTime
from albpdata.reference_solvers import _kernel
from albpdata.reference_solvers.balance import measure, to_solution
from albpdata.reference_solvers.exact.flat_instance import FlatInstance
from albpdata.reference_solvers.exact.start import next_fit
from albpdata.reference_solvers.exact.subproblem import Subproblem

from ..brute_force import optimum
from ..checker.families import FAMILIES, family_instance
from ..medium import SEEDS, medium_instance
from ..tiny import PROBLEMS, tiny_instance


def anneal(instance, seed, heat, rounds):
    """The stations of the balances on its way, in every line order. All must be valid."""
    flat, cycle_time = FlatInstance(instance, 2**30), instance.objective.cycle_time
    if flat.line_limit:
        return []
    draws, counts = random.Random(seed), []
    weights = [min(time, cycle_time) for time in flat.network.times]
    for order in flat.orders():
        problem = Subproblem(flat, cycle_time, order).problem
        loads = next_fit(flat, cycle_time * draws.randint(1, 2)).loads
        for _ in range(rounds):
            if draws.random() < 0.7:
                loads = [[task] for load in loads for task in load]
            annealing = _kernel.Annealing(problem, loads, weights, max(cycle_time, 1), seed)
            if not annealing.possible:
                break
            annealing.cool(heat, heat / 4, 3000)
            while not annealing.run(1000):
                pass
            loads = annealing.loads
            balance = measure(flat.network, flat.changeover_times, order, loads)
            solution = to_solution(instance, flat.network, balance, len(loads))
            assert len(loads) == annealing.stations, seed
            assert balance.cycle_time <= cycle_time, seed
            assert albpdata.validate(instance, solution).violations == (), seed
            counts.append(len(loads))
    return counts


@pytest.mark.parametrize("problem", PROBLEMS)
def test_it_mostly_reaches_the_optimum_of_brute_force(problem):
    reached = []
    for seed in range(100 * SEEDS):
        instance = tiny_instance(problem, seed)
        if counts := anneal(instance, seed, heat=0.5, rounds=6):
            best = optimum(instance)
            assert min(counts) >= best, seed
            reached.append(min(counts) <= max(best, 1))
    assert len(reached) > 30
    assert sum(reached) >= 0.9 * len(reached)


@pytest.mark.parametrize("heat", [0.05, 5])
@pytest.mark.parametrize("problem", PROBLEMS)
def test_every_balance_is_valid_at_any_temperature(problem, heat):
    instances = (medium_instance(problem, seed, 40) for seed in range(12 * SEEDS))
    assert sum(len(anneal(each, seed, heat, rounds=4)) for seed, each in enumerate(instances))


def test_every_balance_is_valid_at_the_edges_of_the_rules():
    for seed in range(3 * SEEDS):
        assert sum(len(anneal(family_instance(each, seed), seed, 5, 3)) for each in FAMILIES)


@pytest.fixture(scope="module")
def long_line():
    return albpdata.generate("salbp", seed=3, tasks=600, order_strength=0.2, times="middle")


def test_a_solve_of_a_long_line_ends_within_two_percent_of_its_bound(long_line):
    stations = albpdata.solve(long_line, work_limit=10**7)
    assert stations.upper_bound <= 1.02 * stations.lower_bound
    cycle = albpdata.solve(long_line.with_objective(MinCycleTime(stations=320)), work_limit=10**7)
    assert cycle.upper_bound <= 1.02 * cycle.lower_bound


def test_the_seed_changes_the_balance(long_line):
    first, again, other = (
        albpdata.solve(long_line, work_limit=3 * 10**6, seed=s) for s in (1, 1, 2)
    )
    assert first.solution == again.solution != other.solution
