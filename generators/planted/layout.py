"""Graphs with stations laid along a random order of work. Tasks are numbered in that order."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, pairwise

from albpdata import graph

from ..order_strength import choose_arcs
from ..stages import Arc
from ..stream import Stream


class NoRoomError(Exception):
    """This draw cannot hold what makes the variant matter."""


class Layout:
    """The planted balance before it has times.

    The graphs are drawn first and the order of work afterwards, so no arc is made to fit it.
    """

    def __init__(
        self, stream: Stream, sizes: Sequence[int], lines: int, order_strength: Fraction
    ) -> None:
        self.stations = [range(*ends) for ends in pairwise(accumulate(sizes, initial=0))]
        self.station_of = [number for number, size in enumerate(sizes) for _ in range(size)]
        self.line_of = _draw_lines(stream, self.stations, lines)
        self.successors: list[set[int]] = [set() for _ in self.line_of]
        offered = 0
        for line in range(lines):
            tasks = [task for task, each in enumerate(self.line_of) if each == line]
            if not tasks:
                raise NoRoomError
            offered += self._lay(stream, tasks, _draw_graph(stream, len(tasks), order_strength))
        self.served = len(self.line_of) * min(lines, 2) // lines
        """How many tasks lie on the lines that a station can serve, on average."""
        self.width = offered * min(lines, 2) // len(self.line_of)
        """How many tasks are available to a station, on average."""

    def _lay(self, stream: Stream, tasks: Sequence[int], successors: graph.Successors) -> int:
        """Give `tasks` the graph's arcs, in a random topological order. Count the choices."""
        waiting = [len(before) for before in graph.reverse(successors)]
        available = [node for node, count in enumerate(waiting) if not count]
        task_of, offered = {}, 0
        for task in tasks:
            offered += len(available)
            node = stream.take(available)
            task_of[node] = task
            for follower in successors[node]:
                waiting[follower] -= 1
                if not waiting[follower]:
                    available.append(follower)
        for node, task in task_of.items():
            self.successors[task] = {task_of[follower] for follower in successors[node]}
        return offered


def _draw_graph(stream: Stream, tasks: int, order_strength: Fraction) -> list[list[int]]:
    """Random arcs, since a graph of stages is so narrow that a search can try all its loads."""
    # Long arcs are soon implied by the others, and the sooner the higher the order strength.
    reach = 1 + int(tasks * (1 - order_strength))

    def rounds() -> Iterator[list[Arc]]:
        while True:
            yield [
                (task, follower)
                for task in stream.shuffled(range(tasks))
                if (follower := task + stream.between(1, reach)) < tasks
            ]

    pairs = round(order_strength * tasks * (tasks - 1) / 2)
    successors: list[list[int]] = [[] for _ in range(tasks)]
    for before, after in choose_arcs(tasks, rounds(), pairs):
        successors[before].append(after)
    return graph.reduction(successors)


def _draw_lines(stream: Stream, stations: Sequence[range], lines: int) -> list[int]:
    """Per task its line, so that each station serves two neighbours at most.

    All lines get equally many tasks, or a product's size would tell its place among them.
    """
    tasks = stations[-1].stop
    line_of = [0] * tasks
    quotas = stream.shuffled((tasks + line) // lines for line in range(lines))
    shuffled = stream.shuffled(stations)
    for left in range(lines - 1):
        served = stream.shuffled(task for each in shuffled[left :: lines - 1] for task in each)
        for task in served:
            line_of[task] = left if quotas[left] > 0 else left + 1
            quotas[line_of[task]] -= 1
    return line_of


class Hosts:
    """The full stations that can still take a task whose time is given.

    A variant's tasks get their times first, and their stations are then filled around them. That
    way their times say nothing about which alternative or order is planted.
    """

    def __init__(self, layout: Layout, per_station: int) -> None:
        self._layout = layout
        self.free = {n for n, tasks in enumerate(layout.stations) if len(tasks) == per_station}
        self.reach = 2 * (layout.width + per_station)
        """Tasks this close in the order of work could well have come the other way round."""

    def holds(self, task: int) -> bool:
        return self._layout.station_of[task] in self.free

    def tasks(self) -> list[int]:
        return [task for station in sorted(self.free) for task in self._layout.stations[station]]

    def gather(
        self,
        stream: Stream,
        first: int,
        candidates: Iterable[int],
        size: int,
        goes_with: Callable[[int, int], bool] = lambda *_: True,
    ) -> list[int] | None:
        """`size` tasks of different stations in order, `first` among them. It takes their hosts."""
        station_of = self._layout.station_of
        pool, group = [task for task in candidates if self.holds(task)], [first]
        while pool and len(group) < size:
            task = stream.take(pool)
            if all(station_of[task] != station_of[x] and goes_with(task, x) for x in group):
                group.append(task)
        if len(group) < size:
            return None
        self.free -= {station_of[task] for task in group}
        return sorted(group)
