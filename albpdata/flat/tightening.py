"""Lowering the cycle time and raising task times, as far as the same loads still fit."""

import dataclasses
import itertools
from collections.abc import Iterable, Sequence

from ..graph import members
from .budget import Budget
from .network import TOP, Network

LONGEST_SUM = 2**20
"""Subset sums are worked out up to this, as the set bits of an integer."""


def attainable_cycle_time(
    network: Network, changeover_times: Sequence[int], cycle_time: int
) -> int:
    """The largest sum of item times and doubled changeovers that is within the cycle time."""
    if cycle_time > LONGEST_SUM:
        return cycle_time
    sums, window = 1, (2 << cycle_time) - 1
    for time in itertools.chain(network.times, (2 * each for each in changeover_times)):
        if time <= cycle_time:
            sums = (sums | sums << time) & window
        if sums >> cycle_time:
            break
    return sums.bit_length() - 1


def lifted(network: Network, cycle_time: int, tasks: Iterable[int], budget: Budget) -> Network:
    """The network with the times of these tasks raised in turn, each by its forced idle time.

    It admits the same loads only if every workplace has the whole cycle time for tasks.
    """
    times = list(network.times)
    for task in tasks:
        times[task] += forced_idle(network, times, cycle_time, task, budget)
    return dataclasses.replace(network, times=times)


def forced_idle(
    network: Network, times: list[int], cycle_time: int, task: int, budget: Budget
) -> int:
    """A lower bound on the idle time of any load that holds the task."""
    room = cycle_time - times[task]
    if not 0 < room <= LONGEST_SUM:
        return 0
    before, after = network.ancestors
    sums, window = 1, (2 << room) - 1
    for other, time in enumerate(times):
        if other == task or time > room or network.rivals[task] >> other & 1:
            continue
        # Two tasks share a station only together with all that lies between them.
        between = 0
        if other < network.tasks:
            between = before[task] & after[other] | after[task] & before[other]
        needed, steps = 0, 1 + room // 20_000
        for inner in members(between):
            steps += 1
            if network.alternative_of[inner] == TOP:
                needed += times[inner]
                if time + needed > room:
                    break
        budget.spend(steps)
        if time + needed <= room:
            sums = (sums | sums << time) & window
            if sums >> room:
                return 0
    return room + 1 - sums.bit_length()
