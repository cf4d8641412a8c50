"""One production process: a SALBP instance over some of the network's tasks."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

from albpdata import graph
from albpdata.flat.network import Network


@dataclass(frozen=True)
class Process:
    """Its own numbers run from 0 in the order of the papers' task numbers."""

    tasks: Sequence[int]
    """Per own number, the network's task."""
    times: Sequence[int]
    arcs: Sequence[tuple[int, int]]
    lines: Sequence[int]
    """MPALBP: per task, the position of its line."""
    order: Sequence[int] = (0,)
    """MPALBP: the products, line by line."""

    @cached_property
    def successors(self) -> list[list[int]]:
        successors: list[list[int]] = [[] for _ in self.tasks]
        for first, second in self.arcs:
            successors[first].append(second)
        return successors

    @cached_property
    def followers(self) -> list[int]:
        """Per task, the mask of all its successors."""
        return graph.closure(self.successors)

    @cached_property
    def heads(self) -> list[int]:
        """Per task, its time with those of all its predecessors."""
        return self._with_times(graph.closure(graph.reverse(self.successors)))

    @cached_property
    def tails(self) -> list[int]:
        """Per task, its time with those of all its successors."""
        return self._with_times(self.followers)

    def _with_times(self, masks: Sequence[int]) -> list[int]:
        weigh = Scale(self.times)
        return [time + weigh(mask) for time, mask in zip(self.times, masks, strict=True)]

    def in_network(self, loads: Iterable[Iterable[int]]) -> list[list[int]]:
        return [[self.tasks[task] for task in load] for load in loads]


class Scale:
    """Sums times over a mask with one count per binary digit of the times, not one per task."""

    def __init__(self, times: Sequence[int]) -> None:
        self._planes = [
            sum(1 << task for task, time in enumerate(times) if time >> digit & 1)
            for digit in range(max(times).bit_length())
        ]

    def __call__(self, mask: int) -> int:
        return sum((mask & plane).bit_count() << digit for digit, plane in enumerate(self._planes))


def numbering(network: Network) -> list[int]:
    """The network's tasks by their ids, with runs of digits compared as numbers."""

    def key(task: int) -> list[int | str]:
        parts = re.split(r"([0-9]+)", network.ids[task] or "")
        return [int(part) if odd % 2 else part for odd, part in enumerate(parts)]

    return sorted(range(network.tasks), key=key)


def process_of(network: Network, tasks: Sequence[int]) -> Process:
    """The process that performs these tasks, without any increment."""
    number = {task: at for at, task in enumerate(tasks)}
    return Process(
        tasks,
        [network.times[task] for task in tasks],
        [(number[a], number[b]) for a, b in network.arcs if a in number and b in number],
        [0] * len(tasks),
    )


def earliest_station(head: int, cycle_time: int) -> int:
    """Equation 1a of Klein and Scholl, which all four papers use."""
    return max(1, -(-head // max(1, cycle_time)))


def station_interval(head: int, tail: int, cycle_time: int, stations: int) -> range:
    """The stations that a task can be assigned to (equations 1a and 1b)."""
    latest = stations + 1 - earliest_station(tail, cycle_time)
    return range(earliest_station(head, cycle_time), latest + 1)


def next_fit(process: Process, sequence: Iterable[int], cycle_time: int) -> list[list[int]]:
    """The tasks in this order, with a new station whenever one does not fit or the line changes."""
    loads: list[list[int]] = []
    room, line = -1, 0
    for task in sequence:
        if process.times[task] > room or process.lines[task] != line:
            loads.append([])
            room, line = cycle_time, process.lines[task]
        loads[-1].append(task)
        room -= process.times[task]
    return loads
