"""The capacity bound and two priority rules, by which a set calls an instance trivial.

Sets store the outcome and `verify` works it out again, so it must never change, and it depends on
nothing but what the fingerprint covers. That is why no solver is asked.
"""

import heapq
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from ... import graph
from ...flat.workplaces import changeover_times_of
from ...model import Feasibility, Instance, MinCycleTime, MinIdleTime, MinStations
from ...problems import problem_of
from ...problems.problem import PrecedenceGraph

_Node = str | tuple[str, str]
"""A task's id, or the start or end of a subprocess."""


@dataclass(frozen=True)
class Line:
    """The tasks of one line in the order of their ids, with the shortest alternatives."""

    times: list[int]
    """With the increments that precedence forces."""
    successors: list[list[int]]
    increments: dict[int, dict[int, int]] = field(default_factory=dict)
    """By task and then by earlier task, the positive increments that depend on the order."""

    @cached_property
    def least_time(self) -> int:
        """The total time if each pair of tasks is in its cheaper order."""
        return sum(self.times) + sum(
            min(time, self.increments.get(before, {}).get(task, 0))
            for task, due in self.increments.items()
            for before, time in due.items()
            if before < task
        )

    @cached_property
    def positional_weights(self) -> list[int]:
        """Each task's time plus that of all its successors."""
        # Summing by binary digit takes a few mask operations per task instead of one per pair.
        digits = [
            sum(1 << task for task, time in enumerate(self.times) if time >> place & 1)
            for place in range(max(self.times).bit_length())
        ]
        return [
            time + sum((mask & each).bit_count() << place for place, each in enumerate(digits))
            for time, mask in zip(self.times, graph.closure(self.successors), strict=True)
        ]


def lines_of(instance: Instance) -> list[Line]:
    """The lines in the order of their products' ids."""
    graphs = sorted(problem_of(instance).graphs(instance), key=lambda each: each.name or "")
    return [_line(each) for each in graphs]


def line_limit(instance: Instance) -> int | None:
    limit: int | None = dict(instance).get("max_stations_per_line")
    return limit


def _line(top: PrecedenceGraph) -> Line:
    times: dict[str, int] = {}
    arcs: set[tuple[_Node, _Node]] = set()
    _collect(top, times, arcs)
    ids = sorted(times)
    listed = graph.successor_lists(ids, _between_tasks(arcs))
    successors = graph.reduction(listed)  # Equal fingerprints then give a solver equal input.
    index = {task: number for number, task in enumerate(ids)}
    followers = graph.closure(successors) if top.increments else []
    increments: dict[int, dict[int, int]] = {}
    for before, task, time in top.increments:
        if followers[index[before]] >> index[task] & 1:
            times[task] += time
        elif time:
            increments.setdefault(index[task], {})[index[before]] = time
    return Line([times[task] for task in ids], successors, increments)


def _collect(scope: PrecedenceGraph, times: dict[str, int], arcs: set[tuple[_Node, _Node]]) -> None:
    times |= {task.id: task.time for task in scope.tasks}
    inner = dict(scope.subprocesses)
    for before, after in scope.precedences:
        arcs.add(
            (
                (before, "end") if before in inner else before,
                (after, "start") if after in inner else after,
            )
        )
    for name, alternatives in inner.items():
        chosen = _shortest(alternatives)
        _collect(chosen, times, arcs)
        start, end = (name, "start"), (name, "end")
        arcs.add((start, end))
        for task in chosen.tasks:
            arcs |= {(start, task.id), (task.id, end)}
        for nested, _ in chosen.subprocesses:
            arcs |= {(start, (nested, "start")), ((nested, "end"), end)}


def _between_tasks(arcs: set[tuple[_Node, _Node]]) -> Iterator[tuple[str, str]]:
    """The arcs that join two tasks, directly or through starts and ends of subprocesses."""
    successors: dict[_Node, list[_Node]] = {}
    for before, after in arcs:
        successors.setdefault(before, []).append(after)
    for task in successors:
        if isinstance(task, str):
            pending, seen = list(successors[task]), set()
            while pending:
                if isinstance(node := pending.pop(), str):
                    yield task, node
                elif node not in seen:
                    seen.add(node)
                    pending += successors.get(node, ())


def _shortest(alternatives: Sequence[PrecedenceGraph]) -> PrecedenceGraph:
    """The one of least time, then with the fewest tasks, then with the first id."""
    return min(alternatives, key=_size)


def _size(scope: PrecedenceGraph) -> tuple[int, int, str]:
    inner = [min(map(_size, alternatives)) for _, alternatives in scope.subprocesses]
    time = sum(task.time for task in scope.tasks) + sum(each[0] for each in inner)
    return time, len(scope.tasks) + sum(each[1] for each in inner), scope.name or ""


def _longest_task(scope: PrecedenceGraph) -> int:
    """A time that some task reaches whatever the choice of alternatives."""
    inner = (min(map(_longest_task, alternatives)) for _, alternatives in scope.subprocesses)
    return max([0, *(task.time for task in scope.tasks), *inner])


def is_trivial(instance: Instance) -> bool:
    """Whether a priority rule meets the capacity bound, or that bound shows infeasibility."""
    lines = lines_of(instance)
    total = sum(line.least_time for line in lines)
    longest = max(map(_longest_task, problem_of(instance).graphs(instance)))

    def fits(cycle_time: int, stations: int) -> bool:
        changeovers, limit = changeover_times_of(instance), line_limit(instance)
        return greedy_stations(lines, cycle_time, stations, changeovers, limit) is not None

    def least_cycle_time(stations: int) -> int:
        return max(longest, -(-total // stations))

    match instance.objective:
        case MinStations(cycle_time=cycle_time):
            return longest > cycle_time or fits(cycle_time, max(1, -(-total // cycle_time)))
        case MinCycleTime(stations=stations):
            return fits(least_cycle_time(stations), stations)
        case Feasibility(cycle_time=cycle_time, stations=stations):
            return least_cycle_time(stations) > cycle_time or fits(cycle_time, stations)
        case MinIdleTime(min_stations=fewest, max_stations=most):
            # Stations beyond the number of tasks only add idle time.
            counts = range(fewest, max(fewest, min(most, len(lines[0].times))) + 1)
            capacities = {count: count * least_cycle_time(count) for count in counts}
            least = min(capacities.values())
            return any(fits(least_cycle_time(x), x) for x in counts if capacities[x] == least)


def greedy_stations(
    lines: Sequence[Line],
    cycle_time: int,
    most: int,
    changeover_times: Sequence[int] = (),
    limit: int | None = None,
) -> int | None:
    """The stations that the better rule needs, or None if both need more than `most`.

    The rules prefer the larger positional weight and the longer time. `limit` is per line.
    """
    capacities: dict[tuple[int, ...], int] = {(line,): cycle_time for line in range(len(lines))}
    for pair, time in zip(pairwise(range(len(lines))), changeover_times, strict=True):
        capacities[pair] = cycle_time - 2 * time
    counts = (
        _Balancing(lines, priorities).stations(capacities, most, limit)
        for priorities in ([x.positional_weights for x in lines], [x.times for x in lines])
    )
    return min((count for count in counts if count is not None), default=None)


_Ranked = tuple[int, int, int]
"""A task as its negated priority, its line and its number, so that the least goes first."""


class _Balancing:
    """Fills one station after the other with the first available task that fits."""

    def __init__(self, lines: Sequence[Line], priorities: Sequence[Sequence[int]]) -> None:
        self._lines = lines
        self._priorities = priorities
        self._waiting = Counter(
            self._ranked(number, follower)
            for number, line in enumerate(lines)
            for followers in line.successors
            for follower in followers
        )
        tasks = (
            self._ranked(at, task) for at, x in enumerate(lines) for task in range(len(x.times))
        )
        self._available = {task for task in tasks if task not in self._waiting}
        self._done: set[_Ranked] = set()

    def stations(
        self, capacities: dict[tuple[int, ...], int], most: int, limit: int | None
    ) -> int | None:
        """Of the workplaces that could come next, the first that holds most time is taken."""
        cycle_time = capacities[0,]
        slack = most * cycle_time - sum(line.least_time for line in self._lines)
        lengths, count = [0] * len(self._lines), 0
        while self._available:
            loads = (self._load(served, capacity) for served, capacity in capacities.items())
            load, busy = max(loads, key=lambda each: (self._time(each[0]), bool(each[0])))
            used = {line for _, line, _ in load}
            station = 1 + max((lengths[line] for line in used), default=0)
            count, slack = count + 1, slack - (cycle_time - busy)
            if not load or count > most or slack < 0:
                return None
            if limit is not None and station > limit:
                return None
            for line in used:
                lengths[line] = station
            self._place(load)
        return count

    def _load(self, served: tuple[int, ...], capacity: int) -> tuple[list[_Ranked], int]:
        """The tasks of the next workplace, and their time with the increments."""
        free = capacity
        candidates = sorted(task for task in self._available if task[1] in served)
        load: dict[_Ranked, None] = {}
        released: Counter[_Ranked] = Counter()
        while candidates:
            _, line, number = task = heapq.heappop(candidates)
            time = self._lines[line].times[number]
            for before, increment in self._lines[line].increments.get(number, {}).items():
                earlier = self._ranked(line, before)
                time += increment if earlier in self._done or earlier in load else 0
            if time <= free:
                free -= time
                load[task] = None
                for follower in self._followers(task):
                    released[follower] += 1
                    if released[follower] == self._waiting[follower]:
                        heapq.heappush(candidates, follower)
        return list(load), capacity - free

    def _place(self, load: list[_Ranked]) -> None:
        for task in load:
            self._available.remove(task)
            self._done.add(task)
            for follower in self._followers(task):
                self._waiting[follower] -= 1
                if not self._waiting[follower]:
                    self._available.add(follower)

    def _time(self, tasks: list[_Ranked]) -> int:
        return sum(self._lines[line].times[number] for _, line, number in tasks)

    def _followers(self, task: _Ranked) -> Iterator[_Ranked]:
        _, line, number = task
        return (self._ranked(line, each) for each in self._lines[line].successors[number])

    def _ranked(self, line: int, number: int) -> _Ranked:
        return -self._priorities[line][number], line, number
