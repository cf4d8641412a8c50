"""Line prices: the bound is the one that is specified, and unfit hints are named."""

import math
import random
from itertools import permutations

import pytest

from albpdata.checker import check, verdict
from albpdata.checker.compiled import MOST_TABLES, compiled_engine
from albpdata.checker.plain import PlainEngine
from albpdata.flat.budget import Budget
from albpdata.flat.network import BACK, FRONT, flatten
from albpdata.flat.tightening import lifted
from albpdata.formats.documents import render
from albpdata.model import Certificate, LinePrices, Refutation

from ..brute_force import BruteForce
from ..medium import SEEDS, medium_instance
from .engines import ENGINES, check_on
from .families import family_instance, make_instance
from .price_hints import random_prices, setting_of, stations_needed

EXAMPLE = [[0, 0, 0, 0, 0, 0, 10, 10, 10]]
"""The shares in the example of docs/certificates.md."""


def without_claim(instance, *proof):
    """It is valid just if the refutations hold."""
    return instance, Certificate(instance=instance.fingerprint, lower_bound=0, proof=proof)


def two_lines(changeover=1, times=((7, 7), (3, 3, 3, 3))):
    products = [
        {"id": name, "tasks": [{"id": f"{name}{n}", "time": time} for n, time in enumerate(own)]}
        for name, own in zip("ab", times, strict=False)
    ]
    fields = {"products": products, "changeover_times": [changeover] * (len(times) - 1)}
    return make_instance("mpalbp", 10, fields)


def priced(instance=None, stations=3, cycle_time=10, lines=("a", "b"), **changes):
    hint = {"rate": 1, "products": ["a", "b"], "shares": [[0, 10]]} | changes
    refutation = Refutation(stations=stations, cycle_time=cycle_time, lines=lines, line_prices=hint)
    return without_claim(instance or two_lines(), refutation)


def bounds_by_definition(seed):
    """Refutations under random prices, each with the most stations that it should refute."""
    instance, draws = family_instance("mpalbp/line_prices", seed), random.Random(seed)
    cycle_time = instance.objective.cycle_time
    for lines in [None, *permutations(sorted(each.id for each in instance.products))]:
        network, c, split = setting_of(instance, cycle_time, lines)
        if hint := random_prices(draws, instance, cycle_time, lines):
            lift = [] if any(instance.gaps) else draws.sample(range(network.tasks), 2)
            network = lifted(network, c, lift, Budget(math.inf))
            most = stations_needed(hint, network, c, split) - 1
            by_time = -(-sum(network.times) // c) - 1
            fields = {"cycle_time": cycle_time, "lines": lines, "lift": lift, "line_prices": hint}
            yield instance, Refutation(stations=max(most, by_time, 0), **fields), most > by_time


def one_more(refutation):
    return refutation.model_copy(update={"stations": refutation.stations + 1})


def test_prices_alone_refute_just_what_the_definition_says_and_nothing_that_is_true():
    beyond_time = 0
    for seed in range(40 * SEEDS):
        cases = list(bounds_by_definition(seed))
        truth = BruteForce(family_instance("mpalbp/line_prices", seed))
        for _, refutation, stronger in cases:
            beyond_time += stronger
            order = [refutation.lines] if refutation.lines else []
            fewest = truth.fewest_stations(refutation.cycle_time, *order)
            assert fewest is None or refutation.stations < fewest, seed
        for position, (instance, refutation, _) in enumerate(cases):
            # The later line orders read the pieces that the earlier ones have listed.
            proof = [each for _, each, _ in cases[: position + 1]] + [one_more(refutation)]
            for engine in ENGINES:
                reason = check_on(engine, *without_claim(instance, *proof)).reason
                assert reason.startswith(f"proof[{position + 1}]: the weights and prices"), seed
    assert beyond_time > 20


@pytest.mark.parametrize("side", [FRONT, BACK])
def test_the_engines_drop_the_same_states_by_prices(side):
    def sizes(engine, stations):
        end, found = engine.end(side, stations, []), []
        while len(found) < stations and end.advance(0) is not None:
            found.append(len(end))
        return found

    budget, pruned = Budget(math.inf), 0
    for seed in range(12 * SEEDS):
        instance, draws, tables = medium_instance("mpalbp", seed, 14), random.Random(seed), {}
        network, cycle_time = flatten(instance), instance.objective.cycle_time
        for stations in range(sum(network.times) // cycle_time + 1, network.tasks)[:2]:
            levels = []
            for hint in None, *(random_prices(draws, instance, cycle_time, None) for _ in "123"):
                refutation = Refutation(stations=stations, cycle_time=cycle_time, line_prices=hint)
                problem = verdict._problem(instance, network, refutation, budget)
                levels.append(sizes(PlainEngine(problem, budget), stations))
                assert sizes(compiled_engine(problem, budget, tables), stations) == levels[-1], seed
            pruned += any(each != levels[0] for each in levels)
    assert pruned > 2


@pytest.mark.parametrize("engine", ENGINES)
def test_prices_prove_more_than_line_waste(engine):
    assert check_on(engine, *priced(shares=EXAMPLE)).valid
    assert not check_on(engine, *priced(stations=4, shares=EXAMPLE)).valid
    assert not check_on(engine, *priced(shares=[[1, 9]])).valid


UNFIT = {
    "needs two or more lines": [
        priced(lines=("a",), products=["a"], shares=[]),
        priced(two_lines(times=[(7, 7)]), lines=None, products=["a"], shares=[]),
        priced(medium_instance("salbp", 0), lines=None, products=[], shares=[]),
    ],
    "names a product that is not among the lines": [priced(products=["a", "b", "c"])],
    "prices a workplace at 0, not from 1 to 65536": [priced(cycle_time=0)],
    "prices a workplace at 65540, not from 1 to 65536": [priced(rate=6554)],
    "has 0 lists of shares, not 1": [priced(shares=[])],
    "has 1 lists of shares, not 0": [priced(two_lines(changeover=6))],
    "has 2 lists of shares, not 1": [priced(shares=EXAMPLE * 2)],
    "has shares that fall": [priced(shares=[[1, 0, *[0] * 10, *[10] * 6]])],
    "has a share above 10, the price of a workplace": [priced(shares=[[*EXAMPLE[0][:-1], 11]])],
    "needs a table for 'a', which has a negative surcharge": [
        priced(products=["b"], shares=EXAMPLE)
    ],
}


@pytest.mark.parametrize("fault", UNFIT)
def test_an_unfit_hint_is_named(fault):
    for claim in UNFIT[fault]:
        assert check(*claim).reason == f"proof[0]: 'line_prices' {fault}"


@pytest.mark.parametrize("plain", [True, False])
def test_a_line_with_too_many_pieces_ends_at_the_time_limit(plain):
    instance = two_lines(times=([0] * 200 + [7], [3]))
    verdict = check(*priced(instance, stations=1), time_limit=0.05, plain=plain)
    assert (verdict.valid, verdict.finished) == (False, False)


def test_graphs_do_not_pile_up():
    instance, budget, tables = two_lines(times=([1, 2, 4], [3])), Budget(math.inf), {}
    for cycle_time in range(4, 11):
        refutation = priced(cycle_time=cycle_time, shares=[[0, 1]])[1].proof[0]
        problem = verdict._problem(instance, flatten(instance), refutation, budget)
        compiled_engine(problem, budget, tables).end(FRONT, 3, []).start_surcharge()
    assert len(tables) == MOST_TABLES


def test_the_hint_is_written_only_where_it_is_used():
    instance, certificate = priced()
    assert Certificate.model_validate_json(render(certificate)) == certificate
    assert isinstance(certificate.proof[0].line_prices, LinePrices)
    _, unused = without_claim(instance, Refutation(stations=1, cycle_time=1))
    assert "line_prices" not in render(unused) + unused.model_dump_json()
