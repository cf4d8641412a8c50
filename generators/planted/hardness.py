"""The cycle time for a hardness. The finer the times, the fewer loads fill a station."""

from bisect import bisect_right
from fractions import Fraction
from math import comb, factorial

from ..stream import Stream
from .families import Family
from .layout import Layout

HARDEST = 10
_LONGEST = 300_000
"""Keeps the total time of 10,000 tasks within the 32-bit integers of existing codes."""


def suited_per_station(tasks: int) -> int:
    """Few tasks are hard only in long loads. Many tasks would offer too many long ones."""
    return 6 if tasks < 150 else 5 if tasks < 400 else 4


def draw_cycle_time(
    stream: Stream, family: Family, layout: Layout, order_strength: Fraction, hardness: int
) -> int:
    """From the family's least cycle time to its hardest, by an equal factor per step."""
    lowest, highest = family.cycle_times
    hardest = max(lowest, min(_hardest(family, layout, order_strength), highest, _LONGEST))
    power = lowest ** (HARDEST - hardness) * hardest**hardness
    aim = bisect_right(range(1, hardest + 1), power, key=lambda root: root**HARDEST)
    # The cycle time is the optimum of type 2, so the parameters must not fix it.
    return stream.between(max(lowest, aim - aim // 8), min(aim + aim // 8, highest))


def _hardest(family: Family, layout: Layout, order_strength: Fraction) -> int:
    """The finest times at which the planted loads still hide among other full ones."""
    size = family.per_station
    # A search by stations must meet a few full loads at each step, or it just follows the planted
    # ones. The factors are fitted, and allow for the tasks that a load itself makes available.
    per_step = Fraction(2, 5) * (Fraction(7, 4) * layout.width) ** size / factorial(size)
    # And each task must lie in many full loads, or covering the tasks with them is easy.
    per_task = comb(layout.served, size - 1) * (1 - order_strength) ** comb(size, 2)
    return int(min(per_step, per_task / Fraction(2 * size**3, 3)) / family.spread)
