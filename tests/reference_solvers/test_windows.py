"""Balancing a window of stations anew."""

import random

import pytest

import albpdata
from albpdata.reference_solvers.balance import measure, to_solution
from albpdata.reference_solvers.exact.flat_instance import FlatInstance
from albpdata.reference_solvers.exact.start import next_fit
from albpdata.reference_solvers.exact.subproblem import Subproblem
from albpdata.reference_solvers.exact.windows import shorten, shorten_window

from ..brute_force import optimum
from ..medium import SEEDS, medium_instance
from ..tiny import PROBLEMS, tiny_instance


def run(steps):
    result = None
    try:
        while True:
            step = steps.send(result)
            result = None if isinstance(step, int) else step.run(10_000)
    except StopIteration as end:
        return end.value


def start(instance):
    """The subproblem and a balance with a station for each task, or None."""
    flat, cycle_time = FlatInstance(instance, 2**30), instance.objective.cycle_time
    balance = next_fit(flat, cycle_time)
    if flat.line_limit or balance.cycle_time > cycle_time:
        return None
    loads = [[task] for load in balance.loads for task in load]
    return Subproblem(flat, cycle_time, tuple(balance.order)), loads


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_window_that_is_shortened_leaves_a_valid_balance(problem):
    shortened = 0
    for seed in range(10 * SEEDS):
        instance, draws = medium_instance(problem, seed, 40), random.Random(seed)
        if started := start(instance):
            subproblem, loads = started
            network, changeover_times = subproblem.network, subproblem.flat.changeover_times
            for _ in range(6):
                if shorter := run(shorten(subproblem, loads, draws)):
                    assert len(shorter) < len(loads), seed
                    loads, shortened = shorter, shortened + 1
                    balance = measure(network, changeover_times, subproblem.order, loads)
                    solution = to_solution(instance, network, balance, len(loads))
                    assert albpdata.validate(instance, solution).violations == (), seed
    assert shortened > 10


def test_a_window_over_a_whole_tiny_line_reaches_the_optimum_of_brute_force():
    for seed in range(100 * SEEDS):
        instance, draws = tiny_instance("salbp", seed), random.Random(seed)
        if started := start(instance):
            subproblem, loads = started
            while shorter := run(shorten_window(subproblem, loads, 0, len(loads), draws)):
                loads = shorter
            assert len(loads) == optimum(instance), seed
