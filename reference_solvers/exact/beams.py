"""The styles of beam search, and the order in which they are tried."""

import math
from collections.abc import Generator
from dataclasses import dataclass

from .. import _kernel
from .._kernel import Ends, Outcome
from .subproblem import Subproblem

STATE_LP_SHARE = 0.4
"""The work that a beam spends on the LPs of single states, per unit of its other work."""


@dataclass(frozen=True)
class BeamStyle:
    """A beam prefers the states that have placed the most time, with these bonuses."""

    ends: Ends
    long_task_bonus: float
    """Long tasks are harder to place later."""
    tail_bonus: float
    """For tasks with much work after them, since placing them makes more tasks available."""
    short_task_penalty: float = 0.0
    """Against placing very short tasks, which can later fill idle time exactly."""
    lp_share: float = 0.0
    """The share of a task's value that its weight in the bin-packing LP decides."""
    sweep: bool = False
    """MPALBP: finish one line after another, so that the beam is not full of equal balances."""
    small_loads_only: bool = False


STYLES = (
    BeamStyle(Ends.BOTH, 0.02, 0.02, short_task_penalty=0.001),
    BeamStyle(Ends.BACK, 0.2, 0.1),
    BeamStyle(Ends.FRONT, 0.002, 0.002, short_task_penalty=0.001),
    BeamStyle(Ends.BOTH, 0.4, 0.2, lp_share=0.6),
    BeamStyle(Ends.BACK, 0.005, 0.005, short_task_penalty=0.0005),
    BeamStyle(Ends.FRONT, 0.2, 0.1, lp_share=0.5, sweep=True),
    BeamStyle(Ends.BOTH, 30, 1, small_loads_only=True),
)


def beam(
    subproblem: Subproblem,
    stations: int,
    style: BeamStyle,
    width: int,
    station_sum: int = 0,
    filled: int = 0,
) -> _kernel.BeamSearch:
    """A wider beam also keeps more loads of each state, and looks longer for them.

    A dive has `filled` of the stations behind it at its start.
    """
    if (values := subproblem.values.get(style)) is None:
        values = subproblem.values[style] = _values(subproblem, style)
    loads = 6 + math.isqrt(width)
    search = _kernel.beam_search(
        subproblem.problem,
        stations - filled,
        style.ends,
        style.sweep and len(subproblem.workplace_types) > 1,
        width,
        loads,
        80 * loads,
        values,
        style.tail_bonus,
        station_sum,
    )
    if width >= 4 and subproblem.has_small_loads(stations):
        search.lp_share = STATE_LP_SHARE
    for weights in subproblem.close_bounds(stations):
        search.add_weights(weights)
    tables = subproblem.flat.line_tables
    for table in tables.ready(subproblem.cycle_time, subproblem.workplace_types):
        search.add_line_waste(table)
    if prices := subproblem.final_prices:
        search.add_line_prices(prices)
    return search


def _values(subproblem: Subproblem, style: BeamStyle) -> list[float]:
    cycle_time = max(subproblem.cycle_time, 1)
    bonus, penalty = style.long_task_bonus / cycle_time, style.short_task_penalty * cycle_time
    short, times = cycle_time / 25, subproblem.network.times
    value_of = {
        time: time + bonus * time * time - min(0.8 * time, penalty * short / (time + short))
        for time in set(times)
    }
    values = [value_of[time] for time in times]
    if not style.lp_share or subproblem.lp_bound is None:
        return values
    weights, _, heaviest = subproblem.lp_bound
    scale = style.lp_share * cycle_time / max(heaviest, 1)
    return [(1 - style.lp_share) * v + scale * w for v, w in zip(values, weights, strict=True)]


def widest(subproblem: Subproblem, stations: int, memory: int) -> int:
    """The widest beam that fits this many bytes."""
    state = len(subproblem.flat.network.times) // 8 + 48
    return max(memory // (state * (stations + 16)), 1)


def solves(search: _kernel.BeamSearch) -> Generator[_kernel.BeamSearch, Outcome, bool]:
    """The steps of a beam to its end. Returns whether it found a balance."""
    while (outcome := (yield search)) is Outcome.RUNNING:
        pass
    return outcome is Outcome.SOLVED
