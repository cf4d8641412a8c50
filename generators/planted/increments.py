"""SDALBP: increments that no order of work avoids."""

from dataclasses import dataclass, field
from itertools import pairwise

from albpdata import graph

from ..stream import Stream
from .layout import Hosts, Layout, NoRoomError
from .times import Times


@dataclass
class Interactions:
    """The tasks that get in each other's way."""

    own_times: dict[int, int] = field(default_factory=dict)
    """Without any increment."""
    increments: dict[tuple[int, int], int] = field(default_factory=dict)
    """By the earlier task and the task that then takes longer."""
    cycles: list[tuple[list[int], int]] = field(default_factory=list)
    """Tasks of which each is cheaper before the next, and what it costs to break one step."""

    def planted_times(self) -> dict[int, int]:
        """With the increments that the planted order of work pays."""
        times = dict(self.own_times)
        for (before, task), time in self.increments.items():
            if before < task:
                times[task] += time
        return times


def draw_interactions(
    stream: Stream, times: Times, layout: Layout, hosts: Hosts, awkward: list[int]
) -> Interactions:
    """Cycles in the hosts, and twins for some of the tasks that are to be `awkward`.

    Raises:
        NoRoomError: No three hosts have tasks that precedence leaves unordered.
    """
    followers = graph.closure([sorted(each) for each in layout.successors])

    def unordered(one: int, other: int) -> bool:
        return not followers[min(one, other)] >> max(one, other) & 1

    def earlier(task: int) -> range:
        return range(max(0, task - hosts.reach), task)

    found = Interactions()
    twins = min(len(hosts.free) // 3, len(awkward) // 2)
    cycles = max(1, 3 * (len(hosts.free) - twins) // 10)
    candidates = hosts.tasks()
    while candidates and len(found.cycles) < cycles:
        last = stream.take(candidates)
        if hosts.holds(last) and (three := hosts.gather(stream, last, earlier(last), 3, unordered)):
            _add_cycle(stream, found, three, times)
    if not found.cycles:
        raise NoRoomError
    candidates = list(awkward)
    while candidates and twins:
        last = stream.take(candidates)
        if two := hosts.gather(stream, last, earlier(last), 2, unordered):
            _add_twins(stream, found, two, times)
            twins -= 1
    return found


def _add_cycle(stream: Stream, found: Interactions, tasks: list[int], times: Times) -> None:
    """Every order of work breaks a step of the cycle, and each step costs the same to break."""
    step = (times.longest - times.shortest) // 4
    regret = stream.between(-(-step // 2), step)
    for first, second in pairwise([*tasks, tasks[0]]):
        # With both its increments, a task is still ordinary.
        found.own_times[first] = stream.between(times.shortest, times.longest - 3 * step)
        cheaper = stream.between(-(-step // 2), step)
        found.increments[first, second] = cheaper
        found.increments[second, first] = cheaper + regret
    found.cycles.append((tasks, regret))


def _add_twins(stream: Stream, found: Interactions, tasks: list[int], times: Times) -> None:
    """Two ordinary tasks of one time, of which the later becomes awkward."""
    time = stream.between(times.shortest, (times.shortest + times.longest) // 2)
    for first, second in (tasks, tasks[::-1]):
        found.own_times[first] = time
        found.increments[first, second] = stream.between(*times.awkward) - time
