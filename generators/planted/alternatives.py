"""ASALBP: subprocesses whose planted alternative is neither always the shortest nor marked out."""

from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from ..stream import Stream
from .families import Family
from .layout import Hosts, Layout, NoRoomError
from .times import Times

_STATIONS_PER_SUBPROCESS = 6
_MOST_SUBPROCESSES = 100
"""Each one adds to the time that a check takes, in proportion to the tasks."""


class Shape(NamedTuple):
    """A subprocess before it has times. It always has two alternatives of one size and time."""

    size: int
    trap_size: int
    """That of the shorter alternative, or 0 if there is none."""
    has_longer: bool

    @property
    def unperformed(self) -> int:
        return self.size + self.trap_size + self.size * self.has_longer


class Way(NamedTuple):
    """An alternative. Its arcs join positions in `times`."""

    times: list[int]
    arcs: list[tuple[int, int]]


class Choice(NamedTuple):
    """A subprocess. It has the place and the arcs of the task `node` in the layout."""

    node: int
    tasks: list[int]
    """Those of the layout that perform the planted alternative."""
    planted: Way
    others: list[Way]


def subprocess_count(family: Family, tasks: int) -> int:
    return min(-(-tasks // (family.per_station * _STATIONS_PER_SUBPROCESS)), _MOST_SUBPROCESSES)


def draw_shapes(stream: Stream, family: Family, count: int) -> list[Shape]:
    """Every other one has a trap, and the first does."""
    trap_size, size = family.trap_sizes
    shapes = [Shape(size, trap_size, False)]
    for number in range(1, count):
        shapes.append(
            Shape(2, 0, True) if number % 2 else Shape(size, trap_size, stream.chance(50))
        )
    return shapes


def draw_choices(
    stream: Stream,
    shapes: Sequence[Shape],
    family: Family,
    times: Times,
    layout: Layout,
    hosts: Hosts,
) -> list[Choice]:
    """Turn tasks of the layout into subprocesses, and take the tasks that join them off its graph.

    Raises:
        NoRoomError: The layout has too few tasks that can run side by side.
    """
    nodes = _Nodes(layout)
    candidates, choices = hosts.tasks(), []
    for shape in shapes:
        tasks = None
        while tasks is None:
            if not candidates:
                raise NoRoomError
            if hosts.holds(node := stream.take(candidates)):
                tasks = hosts.gather(stream, node, nodes.window(node, hosts.reach), shape.size)
        nodes.merge(node, tasks)
        planted, *others = _draw_ways(stream, shape, family, times)
        choices.append(Choice(node, tasks, planted, others))
    return choices


def _draw_ways(stream: Stream, shape: Shape, family: Family, times: Times) -> list[Way]:
    """The first two are drawn alike, so nothing in them tells which is planted."""
    most, lists = shape.size * times.longest, []
    if shape.trap_size:
        trap, total = family.trap(stream, times)
        lists.append(stream.shuffled(trap))
    else:
        total = sum(times.split(stream, times.cycle_time, family.per_station)[: shape.size])
    lists[:0] = [times.split(stream, total, shape.size) for _ in range(2)]
    if shape.has_longer:
        longer = min(total + stream.between(1, (times.longest - times.shortest) // 4), most)
        lists.append(times.split(stream, longer, shape.size))
    return [
        Way(each, [arc for arc in combinations(range(len(each)), 2) if stream.chance(40)])
        for each in lists
    ]


class _Nodes:
    """The layout's graph, in which a node stands for a span of the order of work."""

    def __init__(self, layout: Layout) -> None:
        self._successors = layout.successors
        self._predecessors: list[set[int]] = [set() for _ in layout.successors]
        for task, followers in enumerate(layout.successors):
            for follower in followers:
                self._predecessors[follower].add(task)
        self._first = list(range(len(layout.successors)))
        self._last = list(self._first)

    def window(self, node: int, reach: int) -> range:
        """The tasks nearby that are performed after its predecessors and before its successors."""
        start = max([0, node - reach, *(self._last[x] + 1 for x in self._predecessors[node])])
        ends = (self._first[x] for x in self._successors[node])
        return range(start, min([len(self._first), node + reach + 1, *ends]))

    def merge(self, node: int, tasks: Sequence[int]) -> None:
        """Let `node` stand for all these tasks. Precedence between other nodes stays as it is."""
        self._first[node], self._last[node] = tasks[0], tasks[-1]
        for task in tasks:
            if task != node:
                before, after = self._predecessors[task], self._successors[task]
                for predecessor in before:
                    self._successors[predecessor] = self._successors[predecessor] - {task} | after
                for successor in after:
                    self._predecessors[successor] = self._predecessors[successor] - {task} | before
                self._predecessors[task], self._successors[task] = set(), set()
