"""Whatever its hints, a replay decides exactly whether the stations suffice."""

import math
import random
from itertools import permutations

import pytest

import albpdata
from albpdata.checker.compiled import compiled_engine
from albpdata.checker.plain import PlainEngine
from albpdata.checker.problem import Problem
from albpdata.checker.refute import refutes
from albpdata.flat.budget import Budget
from albpdata.flat.network import BACK, FRONT, flatten
from albpdata.flat.tightening import lifted
from albpdata.flat.workplaces import changeover_times_of, workplace_types
from albpdata.reference_solvers.exact.cycles import pack_cycles

from ..brute_force import optimum
from ..medium import SEEDS, medium_instance
from ..tiny import PROBLEMS, tiny_instance

ENGINES = {"plain": PlainEngine, "compiled": lambda *given: compiled_engine(*given, {})}


def problems_of(instance):
    """One per line order."""
    network, changeover_times = flatten(instance), changeover_times_of(instance)
    cycle_time = instance.objective.cycle_time
    if not any(changeover_times) and network.tasks % 2:
        network = lifted(network, cycle_time, [*range(network.tasks), 0], Budget(math.inf))
    limit = getattr(instance, "max_stations_per_line", None)
    for order in permutations(range(len(changeover_times) + 1)):
        types = workplace_types(cycle_time, changeover_times, order, limit is not None)
        tabulated = range(len(network.products))[sum(network.times) % 3 :]
        yield Problem(network, cycle_time, types, limit, tabulated, pack_cycles(network))


def ends_of(instance, side, stations):
    """One per engine, for the first line order and without weight vectors."""
    each = next(problems_of(instance))
    return [make(each, Budget(math.inf)).end(side, stations, []) for make in ENGINES.values()]


def random_vectors(problem, draws):
    times, cycle_time = problem.network.times, problem.cycle_time
    return [
        [draws.randint(0, 3) for _ in times],
        [min(draws.randint(2, 5) * time // cycle_time, 9) for time in times],
        [int(2 * time > cycle_time) for time in times],
    ][draws.randint(0, 3) :]


def refuted(instance, engine, stations, draws):
    return all(
        refutes(
            problem,
            ENGINES[engine](problem, Budget(math.inf)),
            stations,
            random_vectors(problem, draws),
            "".join(draws.choices("FB", k=draws.randint(1, 2 * stations + 1))),
        )
        for problem in problems_of(instance)
    )


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("problem", PROBLEMS)
def test_replay_agrees_with_brute_force(problem, engine):
    for seed in range(150 * SEEDS):
        instance, draws = tiny_instance(problem, seed), random.Random(seed)
        best = optimum(instance)
        if best is None:
            assert refuted(instance, engine, flatten(instance).tasks, draws), seed
            continue
        assert refuted(instance, engine, best - 1, draws), seed
        for stations in best, best, best + 1:
            assert not refuted(instance, engine, stations, draws), seed


@pytest.mark.parametrize("problem", PROBLEMS)
def test_replay_never_refutes_a_validated_balance(problem):
    for seed in range(25 * SEEDS):
        instance, draws = medium_instance(problem, seed), random.Random(seed)
        best = albpdata.solve(instance).upper_bound
        assert refuted(instance, "compiled", best - 1, draws), seed
        for _ in range(3):
            assert not refuted(instance, "compiled", best, draws), seed


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_engines_find_the_same_heaviest_load(problem):
    for seed in range(100 * SEEDS):
        for each in problems_of(tiny_instance(problem, seed)):
            engines = [make(each, Budget(math.inf)) for make in ENGINES.values()]
            for weights in random_vectors(each, random.Random(seed)):
                assert len({engine.heaviest(weights) for engine in engines}) == 1, seed


@pytest.mark.parametrize("side", [FRONT, BACK])
@pytest.mark.parametrize("problem", ["salbp", "mpalbp"])
def test_the_engines_keep_as_many_states_at_each_level(problem, side):
    """With choices, the compiled engine may keep a few states that the plain one drops."""
    for seed in range(10 * SEEDS):
        instance = medium_instance(problem, seed, 18)
        stations = albpdata.solve(instance).upper_bound
        ends = ends_of(instance, side, stations)
        for _ in range(stations):
            plain, compiled = (end.advance(0) for end in ends)
            assert plain == compiled, seed
            if plain is None:
                break
            assert len(ends[0]) == len(ends[1]), seed


@pytest.mark.parametrize("spare", [0, 1])
def test_the_engines_agree_where_swaps_and_states_tie(spare):
    """With short times, a swap often fills the idle time exactly, and a dominating state is often
    the lightest of its level. The compiled engine looks no further than either."""
    for seed in range(60 * SEEDS):
        shape = {"tasks": 14, "order_strength": 0.4, "times": "bimodal", "cycle_time": 12}
        instance = albpdata.generate("salbp", seed=seed, **shape)
        stations = albpdata.solve(instance).upper_bound + spare
        ends = ends_of(instance, FRONT, stations)
        for _ in range(stations - spare - 1):
            plain, compiled = ((end.advance(0), len(end)) for end in ends)
            assert plain == compiled, seed


@pytest.mark.parametrize("tasks", [64, 65, 128, 129])
def test_the_engines_agree_where_a_set_of_tasks_takes_another_word(tasks):
    instance = albpdata.generate("salbp", tasks=tasks, times="middle", order_strength=0.95, seed=1)
    stations = albpdata.solve(instance).upper_bound
    ends = ends_of(instance, FRONT, stations)
    for _ in range(stations - 1):
        plain, compiled = ((end.advance(0), len(end)) for end in ends)
        assert plain == compiled
    assert [end.advance(0) for end in ends] == [None, None]


@pytest.mark.parametrize("problem", ["salbp", "mpalbp"])
def test_the_engines_heed_each_of_many_weight_vectors(problem):
    """The compiled engine sums the vectors in blocks of 32. Only one of them can prune here."""
    pruned = set()
    for seed, place in enumerate([0, 31, 32, 63, 64, 69] * 4):
        instance, draws = medium_instance(problem, seed, 18), random.Random(seed)
        stations = albpdata.solve(instance).upper_bound + 1
        each = next(problems_of(instance))
        vectors = [[draws.randint(0, 2**16) for _ in each.network.times] for _ in range(70)]
        idle = [(weights, 2**40) for weights in vectors]
        bounds = list(idle)
        bounds[place] = vectors[place], sum(vectors[place]) // stations
        plain, compiled, unpruned = (
            ENGINES[engine](each, Budget(math.inf)).end(FRONT, stations, given)
            for engine, given in [("plain", bounds), ("compiled", bounds), ("compiled", idle)]
        )
        for _ in range(3):
            if (least := plain.advance(0)) is None:
                break
            assert (compiled.advance(0), len(compiled)) == (least, len(plain)), seed
            unpruned.advance(0)
            if len(compiled) < len(unpruned):
                pruned.add(place)
    assert len(pruned) == 6
