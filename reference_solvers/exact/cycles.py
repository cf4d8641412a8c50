"""SDALBP: cycles of cheaper orders. No sequence keeps a whole one, so each costs a regret."""

import random
from typing import NamedTuple

from albpdata.flat.network import BACK, Network
from albpdata.graph import members
from albpdata.model.certificate import Cycle

MOST_PAIRS = 150
"""Beyond this many, only the pairs with the largest regrets are looked at."""
MOST_CYCLES = 600
TRIES = 24


class _Pair(NamedTuple):
    regret: int
    first: int
    second: int
    """The two tasks, in their cheaper order."""


def pack_cycles(network: Network) -> list[Cycle]:
    """Share out the pairs' regrets among cycles, for as large a sum as some greedy tries find."""
    if not network.increment_tasks:
        return []
    pairs = []
    for own in range(network.tasks, len(network.times), 2):
        low, high = network.task_of(own), network.partner_of(own)
        regret = network.times[own] - network.times[own + 1]
        pairs.append(_Pair(regret, low, high) if regret > 0 else _Pair(-regret, high, low))
    pairs = sorted((pair for pair in pairs if pair.regret), reverse=True)[:MOST_PAIRS]
    following = []
    for pair in pairs:
        later = network.ancestors[BACK][pair.second] | 1 << pair.second
        following.append(sum(1 << k for k, other in enumerate(pairs) if later >> other.first & 1))
    cycles = sorted(_short_cycles(following), key=lambda cycle: (len(cycle), cycle))[:MOST_CYCLES]

    # A pair that many cycles want is dear, so cycles of cheap pairs go first.
    prices = [1.0] * len(pairs)
    draws = random.Random(0)
    best: list[tuple[int, tuple[int, ...]]] = []
    for _ in range(min(TRIES, len(cycles))):
        left = [pair.regret for pair in pairs]
        packing = []
        for cycle in sorted(cycles, key=lambda cycle: sum(prices[k] for k in cycle)):
            if amount := min(left[k] for k in cycle):
                packing.append((amount, cycle))
                for k in cycle:
                    left[k] -= amount
        best = max(best, packing, key=lambda each: sum(amount for amount, _ in each))
        for k, rest in enumerate(left):
            prices[k] *= 0.7 if rest else 1 + 0.3 * draws.random()
    return [
        Cycle(tasks=tuple(task for k in cycle for task in pairs[k][1:]), amount=amount)
        for amount, cycle in best
    ]


def _short_cycles(following: list[int]) -> set[tuple[int, ...]]:
    """For each node, the shortest cycles through it, one per last node."""
    cycles = set()
    for start in range(len(following)):
        paths: list[tuple[int, ...]] = [(start,)]
        seen = 1 << start
        while paths:
            longer = []
            for path in paths:
                if following[path[-1]] >> start & 1:
                    turn = path.index(min(path))
                    cycles.add(path[turn:] + path[:turn])
                    continue
                longer += [(*path, node) for node in members(following[path[-1]] & ~seen)]
                seen |= following[path[-1]]
            paths = longer
    return cycles
