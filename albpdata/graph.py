"""Precedence graphs as successor lists over the nodes 0 to n - 1. Node sets are bit masks."""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from fractions import Fraction

Successors = Sequence[Sequence[int]]


class CycleError(ValueError):
    """The graph has a cycle. `cycle` lists its nodes and ends with the first again."""

    def __init__(self, cycle: list[int]) -> None:
        super().__init__(cycle)
        self.cycle = cycle


def successor_lists(ids: Sequence[str], arcs: Iterable[tuple[str, str]]) -> list[list[int]]:
    """The graph in which node i is `ids[i]`. Repeated arcs stay repeated."""
    index = {node: i for i, node in enumerate(ids)}
    successors: list[list[int]] = [[] for _ in ids]
    for before, after in arcs:
        successors[index[before]].append(index[after])
    return successors


def reverse(successors: Successors) -> list[list[int]]:
    """The predecessor lists."""
    predecessors: list[list[int]] = [[] for _ in successors]
    for node, followers in enumerate(successors):
        for follower in followers:
            predecessors[follower].append(node)
    return predecessors


def topological_order(successors: Successors) -> list[int]:
    """The lexicographically first order that respects every arc. Raises `CycleError`."""
    waiting = _in_degrees(successors)
    ready = [node for node, count in enumerate(waiting) if not count]
    order = []
    while ready:
        node = heapq.heappop(ready)
        order.append(node)
        for follower in successors[node]:
            waiting[follower] -= 1
            if not waiting[follower]:
                heapq.heappush(ready, follower)
    if len(order) < len(successors):
        raise CycleError(_cycle(successors, waiting))
    return order


def _in_degrees(successors: Successors) -> list[int]:
    degrees = [0] * len(successors)
    for followers in successors:
        for follower in followers:
            degrees[follower] += 1
    return degrees


def _cycle(successors: Successors, waiting: list[int]) -> list[int]:
    # Every node that still waits has a waiting predecessor, so a walk backwards meets itself.
    predecessors = reverse(successors)
    node = next(node for node, count in enumerate(waiting) if count)
    visited: dict[int, int] = {}
    while node not in visited:
        visited[node] = len(visited)
        node = next(before for before in predecessors[node] if waiting[before])
    cycle = list(visited)[visited[node] :][::-1]
    start = cycle.index(min(cycle))
    return cycle[start:] + cycle[: start + 1]


def closure(successors: Successors) -> list[int]:
    """For each node the mask of its direct and indirect successors.

    `closure(reverse(successors))` gives the predecessors.
    """
    masks = [0] * len(successors)
    for node in reversed(topological_order(successors)):
        mask = 0
        for follower in successors[node]:
            mask |= masks[follower] | 1 << follower
        masks[node] = mask
    return masks


def reduction(successors: Successors) -> list[list[int]]:
    """The transitive reduction: sorted successor lists without repeated or implied arcs."""
    arcs_in = _in_degrees(successors)
    kept: list[list[int]] = [[] for _ in successors]
    # Only an arc into a join can be implied, so only joins get a bit in the masks. Bits count from
    # the last join, which keeps most masks short. All other nodes have a bit that is never set.
    bit = [len(successors)] * len(successors)
    masks = [0] * len(successors)
    joins = 0
    for node in reversed(_breadth_first_order(successors, arcs_in)):
        mask = 0
        if arcs_in[node] > 1:
            bit[node], mask, joins = joins, 1 << joins, joins + 1
        followers = successors[node]
        if len(followers) > 1:
            followers = sorted(followers, key=bit.__getitem__, reverse=True)
        for follower in followers:
            if not mask >> bit[follower] & 1:
                mask |= masks[follower]
                kept[node].append(follower)
            arcs_in[follower] -= 1
            if not arcs_in[follower]:
                masks[follower] = 0  # Keeping them all would take quadratic memory.
        masks[node] = mask
        kept[node].sort()
    return kept


def _breadth_first_order(successors: Successors, arcs_in: list[int]) -> list[int]:
    """Some order that respects every arc, found faster than the first. Raises `CycleError`."""
    waiting = arcs_in.copy()
    order = [node for node, count in enumerate(waiting) if not count]
    for node in order:
        for follower in successors[node]:
            waiting[follower] -= 1
            if not waiting[follower]:
                order.append(follower)
    if len(order) < len(successors):
        raise CycleError(_cycle(successors, waiting))
    return order


def order_strength(successors: Successors) -> Fraction:
    """The share of the pairs of nodes that precedence orders."""
    pairs = len(successors) * (len(successors) - 1) // 2
    return Fraction(sum(mask.bit_count() for mask in closure(successors)), max(pairs, 1))


def members(mask: int) -> Iterator[int]:
    """The nodes of a mask in ascending order."""
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
