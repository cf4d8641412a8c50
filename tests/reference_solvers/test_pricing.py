"""MPALBP: the states of a line, and the line prices."""

import itertools
import random

import pytest

import albpdata
from albpdata.flat.network import FRONT, flatten
from albpdata.model import Certificate, MinCycleTime, MinStations, MpalbpInstance, Product, Task
from albpdata.reference_solvers.exact import line_tables, trial
from albpdata.reference_solvers.exact.line_tables import count_states

from ..brute_force import optimum
from ..checker.engines import ENGINES, check_on
from ..checker.searches import finish, subproblems_of
from ..medium import SEEDS
from ..tiny import tiny_instance


def chains(lines, cycle_time, changeover):
    products = []
    for name, times in zip("abcde", lines, strict=False):
        tasks = [Task(id=f"{name}{at}", time=time) for at, time in enumerate(times)]
        arcs = [(first.id, second.id) for first, second in itertools.pairwise(tasks)]
        products.append(Product(id=name, tasks=tasks, precedences=arcs))
    return MpalbpInstance(
        name="chains",
        objective=MinStations(cycle_time=cycle_time),
        products=products,
        changeover_times=[changeover] * (len(lines) - 1),
    )


def narrow_lines(seed, tasks=14, products=3):
    base = albpdata.generate("salbp", seed=seed, tasks=tasks, order_strength=0.7, cycle_time=200)
    return albpdata.generate("mpalbp", base, seed=seed, products=products, changeover=6)


def priced_bound(subproblem):
    finish(subproblem.price(10**6))
    return next(m for m in itertools.count(1) if not subproblem.refuted_by_prices(m))


def test_the_count_of_states_is_that_of_the_sets_that_keep_precedence():
    for seed in range(40 * SEEDS):
        network = flatten(tiny_instance("mpalbp", seed))
        for line in range(len(network.products)):
            tasks = [task for task, own in enumerate(network.lines) if own == line]
            masks = (
                sum(1 << task for task in placed)
                for size in range(len(tasks) + 1)
                for placed in itertools.combinations(tasks, size)
            )
            before = network.ancestors[FRONT]
            count = sum(all(not before[t] & ~m for t in tasks if m >> t & 1) for m in masks)
            assert count_states(network, line, count) == count
            assert count_states(network, line, count - 1) is None


def test_prices_see_that_no_two_pieces_fit_together():
    # Each piece leaves room for two changeovers, so line waste charges it only one.
    instance = chains([[12] * 5, [12] * 5], cycle_time=20, changeover=1)
    (subproblem,) = subproblems_of(instance, lifting=False, lowering=True)
    assert priced_bound(subproblem) == 10


@pytest.mark.parametrize("most_steps", [10**6, 25], ids=["all lines", "the small lines"])
def test_the_bound_is_below_the_optimum_and_both_engines_accept_it(monkeypatch, most_steps):
    monkeypatch.setattr(line_tables, "MOST_PIECE_STEPS", most_steps)
    gains = 0
    for seed in range(60 * SEEDS):
        draws = random.Random(seed)
        cycle_time = draws.choice([7, 12, 150, 16_383])
        lines = [
            [draws.randint(0, cycle_time) for _ in range(draws.randint(1, 4))]
            for _ in range(draws.choice([2, 2, 3]))
        ]
        instance = chains(lines, cycle_time, draws.choice([1, cycle_time // 8, cycle_time // 2]))
        subproblems = list(subproblems_of(instance, lifting=False, lowering=True))
        bound = min(map(priced_bound, subproblems))
        if sum(map(len, lines)) <= 7:
            assert bound <= optimum(instance), seed
        if bound > 1:
            proof = [
                each.refutation(bound - 1, cycle_time, [], priced=True) for each in subproblems
            ]
            claim = Certificate(instance=instance.fingerprint, lower_bound=bound, proof=proof)
            assert all(check_on(engine, instance, claim).valid for engine in ENGINES), seed
            gains += (bound - 1) * cycle_time >= sum(map(sum, lines))
    assert gains > 10


@pytest.mark.parametrize("threads", [1, 2])
def test_a_solve_with_prices_has_the_optimum_of_one_without(monkeypatch, threads):
    priced = 0
    for seed in range(8 * SEEDS):
        instance = narrow_lines(seed)
        if seed % 4 == 3:
            instance = instance.with_objective(MinCycleTime(stations=9))
        monkeypatch.setattr(trial, "BEFORE_PRICING", 10**18)
        expected = albpdata.solve(instance, certificate=False)
        monkeypatch.setattr(trial, "BEFORE_PRICING", 0)
        result = albpdata.solve(instance, threads=threads)
        assert (result.status, result.upper_bound) == ("optimal", expected.upper_bound), seed
        assert albpdata.verify(instance, result.certificate).lower_bound == result.upper_bound
        priced += any(refutation.line_prices for refutation in result.certificate.proof)
    assert priced
