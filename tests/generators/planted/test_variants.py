"""Without what the variant offers, the checker proves that the planted value is out of reach."""

import pytest

import albpdata
from albpdata import Certificate, MinStations, SalbpInstance, graph
from albpdata.flat.network import flatten
from albpdata.model import Refutation

from .draws import both_types, chosen, every_family, loads_of, planted, size_of, total_time

sizes = pytest.mark.parametrize(
    "parameters",
    [{"tasks": 100}, {"tasks": 130, "hardness": 0}, {"tasks": 400, "order_strength": 0.7}],
)


def needs_more_than(stations, instance, cycle_time):
    """Whether the checker proves it, by lifting or by counting halves and thirds of stations."""
    instance = instance.with_objective(MinStations(cycle_time=cycle_time))
    times = flatten(instance).times
    weights = [3 if time + 2 * (3 * cycle_time // 10) > cycle_time else 2 for time in times]
    lift = [task for task, time in enumerate(times) if 2 * time > cycle_time]
    proof = [Refutation(stations=stations, cycle_time=cycle_time, lift=lift, weights=[weights])]
    claim = Certificate(instance=instance.fingerprint, lower_bound=stations + 1, proof=proof)
    return albpdata.verify(instance, claim).valid


@every_family
@both_types
@sizes
def test_the_shortest_alternatives_need_another_station(family, objective, parameters):
    drawn = planted("asalbp", family, objective, **parameters)
    shortest = []
    for each in drawn.instance.subprocesses:
        least = min(map(total_time, each.alternatives))
        kept = tuple(x for x in each.alternatives if total_time(x) == least)
        shortest.append(each.model_copy(update={"alternatives": kept}))
    plain = drawn.instance.model_copy(update={"subprocesses": tuple(shortest)})
    stations, cycle_time = size_of(drawn)
    assert needs_more_than(stations, plain, cycle_time)
    assert not needs_more_than(stations, drawn.instance, cycle_time)


@every_family
def test_the_planted_alternative_is_the_shortest_in_some_places_only(family):
    drawn = planted("asalbp", family, tasks=400)
    is_shortest = {
        total_time(chosen(drawn, each)) == min(map(total_time, each.alternatives))
        for each in drawn.instance.subprocesses
    }
    assert is_shortest == {True, False}


@every_family
@both_types
@sizes
def test_no_order_of_work_takes_every_pair_the_cheaper_way(family, objective, parameters):
    instance = planted("sdalbp", family, objective, **parameters).instance
    cost = {(each.before, each.task): each.time for each in instance.increments}
    cheaper = [(a, b) for a, b in cost if cost[a, b] < cost[b, a]]
    with pytest.raises(graph.CycleError):
        graph.topological_order(graph.successor_lists([x.id for x in instance.tasks], cheaper))


@every_family
@both_types
def test_the_increments_raise_the_optimum(family, objective):
    drawn = planted("sdalbp", family, objective, hardness=5)
    stations, cycle_time = size_of(drawn)
    better = (
        (stations - 1, cycle_time) if objective == "min_stations" else (stations, cycle_time - 1)
    )
    plain = SalbpInstance(
        name="without increments",
        objective=albpdata.Feasibility(stations=better[0], cycle_time=better[1]),
        tasks=drawn.instance.tasks,
        precedences=drawn.instance.precedences,
    )
    assert albpdata.solve(plain, work_limit=10**8, certificate=False).solution is not None


@every_family
@both_types
@pytest.mark.parametrize("products", [2, 3, 5])
def test_separate_lines_need_another_workplace(family, objective, products):
    drawn = planted("mpalbp", family, objective, products=products)
    assert len(drawn.instance.products) == products
    stations, cycle_time = size_of(drawn)
    needed = 0
    for each in drawn.instance.products:
        line = SalbpInstance(
            name=each.id,
            objective=drawn.instance.objective,
            tasks=each.tasks,
            precedences=each.precedences,
        )
        needed += next(m for m in range(1, 99) if not needs_more_than(m, line, cycle_time))
    assert needed > stations == len(loads_of(drawn.solution))
