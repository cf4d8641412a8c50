"""A solution in the network's numbers, and its translation to the user's ids."""

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from albpdata.flat.network import Network
from albpdata.model import Instance, MinIdleTime, Solution, Workplace

from .lines import active_stations

Loads = Sequence[Sequence[int]]


@dataclass(frozen=True)
class Balance:
    """Loads from the first to the last, each in the order of work."""

    loads: Loads
    order: Sequence[int]
    """The products, line by line."""
    cycle_time: int
    """The longest load."""


def task_times(network: Network, sequence: Iterable[int]) -> list[int]:
    """Per task, its time with the increments that this sequence incurs."""
    times = network.times[: network.tasks]
    if network.increment_tasks:
        position = {task: at for at, task in enumerate(sequence)}
        for increment, task in enumerate(network.increment_tasks, network.tasks):
            partner = network.partner_of(increment)
            if position[partner] < position[task]:
                times[task] += network.times[increment]
    return times


def measure(
    network: Network, changeover_times: Sequence[int], order: Sequence[int], loads: Loads
) -> Balance:
    """The balance with these loads."""
    times = task_times(network, itertools.chain.from_iterable(loads))
    lengths = [sum(map(times.__getitem__, load)) for load in loads]
    if any(changeover_times):
        for station, load in enumerate(loads):
            lines = {order.index(network.lines[task]) for task in load}
            if len(lines) > 1:
                lengths[station] += 2 * changeover_times[min(lines)]
    return Balance(loads, order, max(lengths, default=0))


def to_solution(instance: Instance, network: Network, balance: Balance, value: int) -> Solution:
    """The balance in the solution format."""
    loads, ids = balance.loads, network.ids
    if None in ids:
        loads = [[task for task in load if ids[task] is not None] for load in loads]
    loads = [load for load in loads if load]
    if isinstance(instance.objective, MinIdleTime):
        loads = spread(loads, instance.objective.min_stations)
    named = tuple([tuple([ids[task] or "" for task in load]) for load in loads])
    if network.products:
        workplaces = [
            Workplace(
                line=1 + min(balance.order.index(network.lines[task]) for task in load),
                station=station,
                tasks=tasks,
            )
            for load, station, tasks in zip(
                loads, active_stations(network, loads), named, strict=True
            )
        ]
        return Solution(
            instance=instance.fingerprint,
            value=value,
            lines=tuple(network.products[product] for product in balance.order),
            workplaces=tuple(sorted(workplaces, key=lambda place: (place.station, place.line))),
        )
    choices = None
    if instance.problem == "asalbp":
        chosen = {a for load in balance.loads for task in load for a in network.around(task)}
        choices = dict(network.labels[alternative] for alternative in sorted(chosen))
    return Solution(instance=instance.fingerprint, value=value, choices=choices, stations=named)


def spread(loads: Loads, stations: int) -> list[list[int]]:
    """Split loads until there are that many, and add empty ones if the tasks run out."""
    missing = stations - len(loads)
    parts = []
    for load in loads:
        alone = max(0, min(missing, len(load) - 1))
        parts += [[task] for task in load[:alone]] + [list(load[alone:])]
        missing -= alone
    return parts + [[] for _ in range(missing)]
