"""Line prices: what each line pays for a piece, so that no load pays more than a workplace."""

from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from ..flat.budget import Budget
from ..flat.workplaces import WorkplaceType
from ..model.certificate import MAX_WEIGHT, LinePrices


class Prices(NamedTuple):
    rate: int
    surcharges: dict[int, list[int]]
    """Per line that gets a table, and per time of a piece."""


NO_PRICES = Prices(1, {})


class UnfitPricesError(Exception):
    """The hint breaks one of its conditions."""


def checked_prices(
    hint: LinePrices,
    products: Sequence[str],
    cycle_time: int,
    types: Sequence[WorkplaceType],
    budget: Budget,
) -> Prices:
    """What the hint says about the problem with these products and workplace types."""
    whole = hint.rate * cycle_time
    split = [each for each in types if each.first != each.second]
    if len(products) < 2:
        raise UnfitPricesError("needs two or more lines")
    if not set(hint.products) <= set(products):
        raise UnfitPricesError("names a product that is not among the lines")
    if not 1 <= whole <= MAX_WEIGHT:
        raise UnfitPricesError(f"prices a workplace at {whole}, not from 1 to {MAX_WEIGHT}")
    if len(hint.shares) != len(split):
        raise UnfitPricesError(f"has {len(hint.shares)} lists of shares, not {len(split)}")

    prices = [[whole] * (cycle_time + 1) for _ in products]
    for (first, second, capacity), listed in zip(split, hint.shares, strict=True):
        budget.spend()
        if any(later < earlier for earlier, later in pairwise(listed)):
            raise UnfitPricesError("has shares that fall")
        if max(listed) > whole:
            raise UnfitPricesError(f"has a share above {whole}, the price of a workplace")
        shares = _interpolated(listed, capacity)
        for line, offers in (first, shares), (second, [whole - each for each in shares[::-1]]):
            prices[line][: len(offers)] = map(min, prices[line], offers)

    surcharges = {}
    for line, product in enumerate(products):
        extra = [price - hint.rate * time for time, price in enumerate(prices[line])]
        if product in hint.products:
            surcharges[line] = extra
        elif min(extra) < 0:
            raise UnfitPricesError(f"needs a table for {product!r}, which has a negative surcharge")
    return Prices(hint.rate, surcharges)


def _interpolated(listed: Sequence[int], capacity: int) -> list[int]:
    """The share for each time up to the capacity."""
    steps, span, shares = len(listed) - 1, max(capacity, 1), []
    for time in range(capacity + 1):
        at, beyond = divmod(time * steps, span)
        rise = (listed[at + 1] - listed[at]) * beyond // span if beyond else 0
        shares.append(listed[at] + rise)
    return shares
