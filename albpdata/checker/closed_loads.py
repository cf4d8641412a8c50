"""The heaviest closed load: it has no rivals, and room for all that lies between its tasks."""

from collections.abc import Sequence
from typing import NamedTuple

from ..flat.budget import Budget
from ..flat.network import TOP, Network
from ..flat.workplaces import WorkplaceType
from ..graph import members
from .problem import Problem

MOST_CELLS = 2**20
"""Of the knapsack table. A coarser table only makes the search longer."""


class Candidate(NamedTuple):
    """A task, and the times and weights that it can have with any of its increments."""

    task: int
    ways: list[tuple[int, int]]


def unbeaten(loads: list[tuple[int, int]]) -> list[tuple[int, int]]:
    """The (size, weight) pairs that weigh more than all before them, by size."""
    kept: list[tuple[int, int]] = []
    for load in sorted(loads):
        if not kept or load[1] > kept[-1][1]:
            kept.append(load)
    return kept


def candidates(
    problem: Problem, workplace: WorkplaceType, weights: Sequence[int], budget: Budget
) -> list[Candidate]:
    """The tasks that can add weight to a load of this type.

    Long ones come first: they leave few branches, and little room for the knapsack to misjudge.
    """
    network, times, found = problem.network, problem.network.times, []
    for task in sorted(range(network.tasks), key=lambda task: -times[task]):
        if problem.start >> task & 1 and network.lines[task] in workplace[:2]:
            ways = [(times[task], weights[task])]
            for item in network.increments_of[task]:
                budget.spend(len(ways))
                paid = [(time + times[item], weight + weights[item]) for time, weight in ways]
                ways = unbeaten(ways + [way for way in paid if way[0] <= workplace.capacity])
            if ways := [way for way in ways if way[1]]:
                found.append(Candidate(task, ways))
    return found


def heaviest_closed(
    network: Network, tasks: Sequence[Candidate], capacity: int, budget: Budget
) -> int:
    """By branch and bound. A branch decides the candidates from `first` on."""
    unit = capacity // min(1024, MOST_CELLS // (len(tasks) + 1) + 1) + 1
    ceilings = _ceilings(tasks, capacity // unit, unit, budget)
    predecessors, successors = network.ancestors
    sure = sum(1 << task for task in range(network.tasks) if network.alternative_of[task] == TOP)
    best, branches = 0, [(0, capacity, 0, 0, 0, 0)]
    while branches:
        first, room, weight, load, before, after = branches.pop()
        if weight + ceilings[first][room // unit] <= best:
            continue
        task, ways = tasks[first]
        budget.spend(len(ways))
        branches.append((first + 1, room, weight, load, before, after))
        if network.rivals[task] & load:
            continue
        load, before, after = (
            load | 1 << task,
            before | predecessors[task],
            after | successors[task],
        )
        needed = 0
        for between in members(before & after & sure & ~load):
            needed += network.times[between]
            if needed > room:
                break
        for time, gain in ways:
            if time + needed <= room:
                best = max(best, weight + gain)
                branches.append((first + 1, room - time, weight + gain, load, before, after))
    return best


def _ceilings(tasks: Sequence[Candidate], units: int, unit: int, budget: Budget) -> list[list[int]]:
    """Per candidate and room, the knapsack of it and the later ones, with times rounded down."""
    rows = [[0] * (units + 1)]
    for _, ways in reversed(tasks):
        row = list(later := rows[-1])
        for time, gain in ways:
            budget.spend(units // 8)
            size = time // unit
            row[size:] = map(max, row[size:], (gain + rest for rest in later))
        rows.append(row)
    return rows[::-1]
