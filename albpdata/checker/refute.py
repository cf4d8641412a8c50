"""Checking one statement: no solution has this many stations."""

from collections.abc import Sequence
from itertools import chain, repeat
from typing import Protocol

from ..flat.budget import Budget
from ..flat.network import BACK, FRONT
from .closed_loads import Candidate, candidates
from .plain import WeightBounds
from .problem import Problem


class End(Protocol):
    def __len__(self) -> int: ...

    def start_surcharge(self) -> int: ...

    def advance(self, other_end_waste: int) -> int | None: ...


class Engine(Protocol):
    budget: Budget

    def heaviest(self, weights: Sequence[int]) -> int: ...

    def heaviest_closed(self, candidates: Sequence[Candidate], capacity: int) -> int: ...

    def end(self, side: int, stations: int, bounds: WeightBounds) -> End: ...


def heaviest_closed_load(problem: Problem, engine: Engine, weights: Sequence[int]) -> int:
    """W for a closed vector."""
    return max(
        engine.heaviest_closed(candidates(problem, each, weights, engine.budget), each.capacity)
        for each in problem.workplace_types
    )


def refutes(
    problem: Problem,
    engine: Engine,
    stations: int,
    vectors: Sequence[Sequence[int]],
    replay: str,
    closed_vectors: Sequence[Sequence[int]] = (),
) -> bool:
    """Whether these hints prove that the problem has no solution with that many stations."""
    if not problem.start or stations == 0:
        return True
    cycle_time = problem.cycle_time
    total = problem.least(problem.network.times, problem.start)
    if total + problem.cycle_regret(problem.start) > stations * cycle_time:
        return True
    bounds = [(weights, engine.heaviest(weights)) for weights in vectors]
    bounds += [(each, heaviest_closed_load(problem, engine, each)) for each in closed_vectors]
    if any(problem.least(weights, problem.start) > stations * most for weights, most in bounds):
        return True
    rate, surcharges = problem.prices
    if not replay and not surcharges:
        return False
    front = engine.end(FRONT, stations, bounds)
    if rate * total + front.start_surcharge() > stations * rate * cycle_time:
        return True
    if not replay:
        return False

    ends = [front, engine.end(BACK, stations, bounds)]
    # wastes[side][k]: the k stations at that end waste at least this much in every solution,
    # wherever its empty stations are.
    wastes: list[list[int]] = [[0], [0]]
    for letter in chain(replay, repeat(replay[-1])):
        side = "FB".index(letter)
        depth, other = len(wastes[side]), wastes[1 - side]
        least = ends[side].advance(other[min(len(other) - 1, stations - depth)])
        if least is None:
            break
        if len(ends[side]) == 0 or depth == stations:
            return True
        # A solution may leave this station empty, which wastes less than a load with a regret
        # above the cycle time.
        waste = depth * cycle_time - (total - least)
        wastes[side].append(min(waste, wastes[side][-1] + cycle_time))
    return False
