"""MPALBP: the states of each line, and tables of what it must waste, shared by the line orders."""

from collections import Counter
from collections.abc import Callable, Generator, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from albpdata.flat.network import BACK, FRONT, Network
from albpdata.flat.workplaces import WorkplaceType, shortest_changeover

from .. import _kernel
from .schedule import Runnable

MOST_CYCLE_TIMES = 3
MOST_TASKS = 500
"""Of a line with a table."""
MOST_BARRED_SETS = 2_000
STATE_BYTES = 260
"""For both sides, besides the sets themselves."""
MOST_PIECE_STEPS = 40_000_000
"""For listing the pieces of all lines, which each round of pricing then goes through."""
CHECKER_PIECE_STEPS = 1_000_000_000
"""For all line orders together. The checker lists the pieces anew for each."""

Key = tuple[int, int, int]
"""The line, the side and the changeover time."""


@dataclass
class _Tables:
    """Those of one cycle time."""

    waste: dict[Key, _kernel.LineWaste] = field(default_factory=dict)
    ready: set[Key] = field(default_factory=set)
    pieces: dict[tuple[int, ...], dict[int, _kernel.LinePieces]] = field(default_factory=dict)
    """By the times of the items, which lifting changes, and by line."""


def count_states(network: Network, line: int, most: int) -> int | None:
    """How many sets of the line's tasks can remain. None if more than `most`, or hard to tell."""
    if network.lines.count(line) > MOST_TASKS:
        return None
    followers = network.ancestors[BACK]
    # The ways to place or leave the tasks so far, by the later tasks that those left bar.
    ways = Counter({0: 1})
    for task in _depth_first(network, line):
        ways, earlier = Counter(), ways
        for barred, count in earlier.items():
            if barred >> task & 1:
                ways[barred ^ 1 << task] += count
            else:
                ways[barred] += count
                ways[barred | followers[task]] += count
        if ways.total() > most or len(ways) > MOST_BARRED_SETS:
            return None
    return ways.total()


def _depth_first(network: Network, line: int) -> Iterator[int]:
    """A topological order that follows each chain to its end, so that few tasks are pending."""
    waiting = [len(before) for before in network.followers[BACK]]
    stack = [task for task, own in enumerate(network.lines) if own == line and not waiting[task]]
    while stack:
        yield (task := stack.pop())
        for follower in network.followers[FRONT][task]:
            waiting[follower] -= 1
            if not waiting[follower]:
                stack.append(follower)


class LineTables:
    """Only lines with few enough states get tables."""

    def __init__(
        self, network: Network, kernel_network: Callable[[], _kernel.Network], memory: int
    ) -> None:
        self._network, self._kernel_network, self._memory = network, kernel_network, memory
        self._states: dict[tuple[int, int], _kernel.LineStates] = {}
        self._tables: dict[int, _Tables] = {}
        self.offsets: dict[tuple[int, ...], list[int]] = {}
        """The latest line prices of two neighbouring lines, for other line orders to start from."""

    @cached_property
    def sizes(self) -> dict[int, int]:
        """The number of states of each line that fits the memory, smallest first."""
        network = self._network
        room = self._memory // (STATE_BYTES + network.tasks // 2)
        lines = range(len(network.products))
        counts = [(count_states(network, line, room), line) for line in lines]
        sizes = {}
        for count, line in sorted((count, line) for count, line in counts if count):
            if (room := room - count) >= 0:
                sizes[line] = count
        return sizes

    def _at(self, cycle_time: int) -> _Tables:
        tables = self._tables[cycle_time] = self._tables.pop(cycle_time, _Tables())
        if len(self._tables) > MOST_CYCLE_TIMES:
            del self._tables[next(iter(self._tables))]
        return tables

    def _listed(self, line: int, side: int) -> Generator[Runnable, Any, _kernel.LineStates]:
        if (line, side) not in self._states:
            self._states[line, side] = _kernel.LineStates(self._kernel_network(), line, side)
        while not (yield self._states[line, side]):
            pass
        return self._states[line, side]

    def waste(
        self, cycle_time: int, types: Sequence[WorkplaceType]
    ) -> Generator[Runnable | tuple[int, _kernel.LineWaste], Any, None]:
        """Work out each line's tables, smallest first, and yield each with its line when ready."""
        for line in self.sizes:
            changeover = shortest_changeover(line, types, cycle_time)
            for side in (FRONT, BACK) if changeover else ():
                tables, key = self._at(cycle_time), (line, side, changeover)
                if key not in tables.ready:
                    states = yield from self._listed(line, side)
                    if key not in tables.waste:
                        tables.waste[key] = _kernel.LineWaste(states, cycle_time, changeover)
                    while not (yield tables.waste[key]):
                        pass
                    if not tables.waste[key].ready:
                        break
                    tables.ready.add(key)
                yield line, tables.waste[key]

    def ready(self, cycle_time: int, types: Sequence[WorkplaceType]) -> list[_kernel.LineWaste]:
        """The strongest finished table that holds for each line and side."""
        best = {}
        if tables := self._tables.get(cycle_time):
            for line, side, changeover in sorted(tables.ready):
                if changeover <= shortest_changeover(line, types, cycle_time):
                    best[line, side] = tables.waste[line, side, changeover]
        return list(best.values())

    def pieces(
        self, times: Sequence[int], cycle_time: int, orders: int
    ) -> Generator[Runnable | int, Any, dict[int, _kernel.LinePieces]]:
        """List the pieces of as many lines as can be priced in each of that many line orders."""
        if not 0 < cycle_time <= _kernel.LinePieces.LONGEST_CYCLE_TIME:
            return {}
        known = self._at(cycle_time).pieces
        if tuple(times) not in known:
            chosen = {}
            steps = min(MOST_PIECE_STEPS, CHECKER_PIECE_STEPS // orders, self._memory // 16)
            states = self._memory // (32 * orders)
            for line, size in self.sizes.items():
                if size > min(states, steps, _kernel.LinePieces.MOST_STATES):
                    break
                listed = yield from self._listed(line, FRONT)
                needed = listed.piece_steps(cycle_time)
                yield min(needed // size * 16, 1_000_000)
                if needed <= steps:
                    steps, states = steps - needed, states - size
                    chosen[line] = _kernel.LinePieces(listed, times, cycle_time)
            known.setdefault(tuple(times), chosen)
        for pieces in (chosen := known[tuple(times)]).values():
            while not (yield pieces):
                pass
        return chosen
