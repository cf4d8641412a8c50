"""From a claimed lower bound to the statements that prove it."""

from collections.abc import Iterator

from ..model import Instance, MinCycleTime, MinIdleTime, MinStations
from .network import Network
from .workplaces import changeover_times_of


def trivial_upper_bounds(instance: Instance, network: Network) -> tuple[int, int]:
    """A station count and a cycle time beyond which more of either admits no further balance."""
    return network.tasks, sum(network.times) + 2 * max(changeover_times_of(instance), default=0)


def statements(
    instance: Instance, network: Network, bound: int | None
) -> Iterator[tuple[int, int]]:
    """The pairs (stations, cycle time) that must all lack a solution for the bound to hold.

    A bound of None claims that the instance has no solution.
    """
    if bound == 0:
        return
    objective = instance.objective
    most_stations, longest = trivial_upper_bounds(instance, network)
    if isinstance(objective, MinStations):
        yield most_stations if bound is None else bound - 1, objective.cycle_time
    elif isinstance(objective, MinCycleTime):
        yield objective.stations, longest if bound is None else bound - 1
    elif isinstance(objective, MinIdleTime):
        total, longest_task = sum(network.times), max(network.times)
        for stations in range(objective.min_stations, objective.max_stations + 1):
            cycle_time = longest if bound is None else (total + bound - 1) // stations
            if stations * cycle_time >= total and cycle_time >= longest_task:
                yield stations, cycle_time
    else:
        yield objective.stations, objective.cycle_time
