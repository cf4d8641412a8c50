"""Calls to the compiled branch and bound procedures, within an attempt's limits."""

import math
import time
from collections.abc import Callable

from ..bin_packing import lb2_weight, lb3_weight
from . import _salome
from .attempt import UNLIMITED, Attempt
from .process import Process
from .settings import one_of, switch

DIRECTIONS = {direction.name.lower(): direction for direction in _salome.Direction}
read_direction = one_of(DIRECTIONS)

_RULES = ("jackson", "prefixing", "permutation", "extended_maximum_load")
SALOME1_SETTINGS: dict[str, Callable[[str], object]] = {
    "direction": read_direction,
    "remember": switch,
    **dict.fromkeys(_RULES[:2], switch),
}
SALOME2_SETTINGS: dict[str, Callable[[str], object]] = dict.fromkeys(_RULES, switch)


def salome1(
    attempt: Attempt,
    process: Process,
    cycle_time: int,
    lower: int,
    upper: int,
    *,
    direction: str = "biflex",
    work_slice: int = UNLIMITED,
    time_slice: float = math.inf,
) -> _salome.Bounds:
    """Look for fewer than `upper` stations, and offer what is found.

    The search ends at a balance with `lower` stations, after `time_slice` seconds, or once it has
    finished its first descent and spent `work_slice`.
    """
    deadline = time.monotonic() + time_slice
    bounds = _salome.salome1(
        lower,
        min(upper, len(process.tasks) + 1),
        attempt.work_left,
        lambda *_: attempt.go_on() and time.monotonic() < deadline,
        _graph(attempt, process),
        cycle_time,
        [(lb2_weight(each, cycle_time), lb3_weight(each, cycle_time)) for each in process.times],
        _rules(attempt, direction),
        _memory(attempt),
        work_slice,
    )
    return _noted(attempt, process, bounds)


def salome2(attempt: Attempt, process: Process, direction: str) -> None:
    """Close the gap between the attempt's bounds on the cycle time."""

    def go_on(lower: int, upper: int) -> bool:
        attempt.report(lower, upper)
        return attempt.go_on()

    bounds = _salome.salome2(
        attempt.lower,
        attempt.upper,
        attempt.work_left,
        go_on,
        _graph(attempt, process),
        attempt.stations,
        _rules(attempt, direction),
    )
    attempt.prove(_noted(attempt, process, bounds).lower)
    attempt.message = f"{bounds.nodes} nodes"


def compaction(attempt: Attempt, process: Process, station_sum: int, work: int) -> bool:
    """Look for a balance with no more workplaces than the attempt's and a smaller station sum.

    Returns whether the line order of `process` was searched to the end within `work`.
    """
    bounds = _salome.compaction(
        0,
        station_sum,
        min(work, attempt.work_left),
        lambda *_: attempt.go_on(),
        _salome.Graph(process.times, process.arcs, process.lines, _walks(attempt)),
        attempt.cycle_time,
        attempt.upper,
        _rules(attempt, "unifor"),
        _memory(attempt),
    )
    attempt.work += bounds.work
    if loads := bounds.loads:
        attempt.offer(process.in_network(loads), process.order, on_tie=True)
    return bounds.lower == bounds.upper


def _memory(attempt: Attempt) -> int:
    """Bytes for the states that a search remembers."""
    remember = switch(attempt.options.settings.get("remember", "on"))
    return attempt.options.memory_limit * 2**20 if remember else 0


def _walks(attempt: Attempt) -> list[int]:
    """Per gap between lines, the time that a split workplace loses."""
    return [2 * changeover for changeover in attempt.changeover_times]


def _graph(attempt: Attempt, process: Process) -> _salome.Graph:
    walks = _walks(attempt)
    if not any(walks) and len(walks) < 2:
        # Two lines without changeover have no incompatible tasks.
        return _salome.Graph(process.times, process.arcs, [0] * len(process.tasks), [])
    return _salome.Graph(process.times, process.arcs, process.lines, walks)


def _rules(attempt: Attempt, direction: str) -> _salome.Rules:
    settings = attempt.options.settings
    return _salome.Rules(
        read_direction(settings.get("direction", direction)),
        *(switch(settings.get(rule, "on")) for rule in _RULES),
    )


def _noted(attempt: Attempt, process: Process, bounds: _salome.Bounds) -> _salome.Bounds:
    attempt.work += bounds.work
    if loads := bounds.loads:
        attempt.offer(process.in_network(loads), process.order)
    return bounds
