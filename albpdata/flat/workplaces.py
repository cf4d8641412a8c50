"""The types of workplace that a line order allows. Outside MPALBP there is one: the station."""

import itertools
from collections.abc import Sequence
from typing import NamedTuple

from ..model import Instance, MpalbpInstance


class WorkplaceType(NamedTuple):
    """The one or two products that a workplace serves, and the time that it has for tasks.

    A normal workplace has `first == second`.
    """

    first: int
    second: int
    capacity: int


def changeover_times_of(instance: Instance) -> tuple[int, ...]:
    """One per pair of neighbouring lines, so none for a single line."""
    return instance.gaps if isinstance(instance, MpalbpInstance) else ()


def workplace_types(
    cycle_time: int, changeover_times: Sequence[int], order: Sequence[int] | None, limited: bool
) -> list[WorkplaceType]:
    """The normal types by product, then the split ones in line order.

    `order` lists the products line by line. Without it, any two products may share a workplace at
    the shortest changeover. `limited` says whether a line limit makes stations scarce.
    """
    products = range(len(changeover_times) + 1)
    if order is None:
        pairs = [(pair, min(changeover_times)) for pair in itertools.combinations(products, 2)]
    else:
        pairs = list(zip(itertools.pairwise(order), changeover_times, strict=True))
    split = [
        WorkplaceType(*pair, cycle_time - 2 * changeover)
        for pair, changeover in pairs
        if 2 * changeover <= cycle_time
    ]
    # A split workplace that loses no time and no scarce station can stand for a normal one.
    covered = {p for each in split if each.capacity == cycle_time and not limited for p in each[:2]}
    return [WorkplaceType(p, p, cycle_time) for p in products if p not in covered] + split


def shortest_changeover(product: int, types: Sequence[WorkplaceType], cycle_time: int) -> int:
    """Among the product's split workplaces. If it has none, a time that no workplace can pay."""
    split = (each for each in types if each.first != each.second and product in each[:2])
    return min(((cycle_time - each.capacity) // 2 for each in split), default=cycle_time + 1)
