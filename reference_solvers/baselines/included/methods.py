"""Sequential planning, the basic search and the advanced search."""

import math
from collections import deque

from albpdata import graph
from albpdata.errors import InputError

from ..attempt import UNLIMITED, Attempt
from ..process import Process, earliest_station, next_fit
from ..search import salome1
from ..settings import count
from .instances import Included, Key

FIRST_LOOK_SHARE = 0.1
"""TL1 as a share of the limits. The papers only call it very short."""

FIRST_LOOK = 100_000
"""TL1 in units of work where there is no limit, so that it decides only the order of solving."""


def sequential_planning(attempt: Attempt) -> None:
    """Balance only the instance of least total time."""
    included = _start(attempt)
    keys = deque(included.ever_lighter(), maxlen=1)
    if not keys:
        attempt.prove(UNLIMITED)
        return
    lightest = _opened(attempt, included, keys[0])
    salome1(attempt, lightest, attempt.cycle_time, attempt.lower, attempt.upper)


def basic_search(attempt: Attempt) -> None:
    """Solve one instance after the other to the end."""
    included = _start(attempt)
    for key in included:
        process = _opened(attempt, included, key)
        bounds = salome1(attempt, process, attempt.cycle_time, attempt.lower, attempt.upper)
        if attempt.closed:
            return
        if bounds.lower < bounds.upper or not attempt.go_on():
            if not attempt.network.choice_of and not attempt.network.products:
                attempt.prove(bounds.lower)
            return
    attempt.prove(UNLIMITED)


def advanced_search(attempt: Attempt) -> None:
    """Look briefly at every instance, then solve those left in the order of their bounds."""
    work, seconds = _first_look(attempt)
    included, cycle_time = _start(attempt), attempt.cycle_time
    waiting: list[tuple[int, int, int, Key]] = []
    for number, key in enumerate(included):
        process = _opened(attempt, included, key)
        # BR2 and BR4 happen in the search, which only looks for fewer stations than UB.
        lower = salome1(
            attempt,
            process,
            cycle_time,
            attempt.lower,
            attempt.upper,
            work_slice=work,
            time_slice=seconds,
        ).lower
        if attempt.closed:  # BR3
            return
        if lower < attempt.upper:  # BR1
            total = 0 if attempt.network.products else sum(process.times)
            waiting.append((lower, total, number, key))
            if len(waiting) * (200 + 8 * len(key)) > attempt.options.memory_limit * 2**20:
                attempt.message = "the list of open instances reached the memory limit"
                return
        attempt.spend()
    waiting.sort(reverse=True)
    while waiting:
        lower, _, _, key = waiting.pop()
        attempt.prove(lower)
        if attempt.closed:
            return
        attempt.spend()
        bounds = salome1(attempt, included.process(key), cycle_time, lower, attempt.upper)
        if bounds.lower < bounds.upper:
            attempt.prove(min(bounds.lower, waiting[-1][0] if waiting else UNLIMITED))
            return
    attempt.prove(UNLIMITED)


def offer_next_fit(attempt: Attempt, process: Process) -> None:
    order = sorted(graph.topological_order(process.successors), key=process.lines.__getitem__)
    attempt.offer(process.in_network(next_fit(process, order, attempt.cycle_time)), process.order)


def _first_look(attempt: Attempt) -> tuple[int, float]:
    """TL1, in units of work and in seconds."""
    options = attempt.options
    if "first_look" in options.settings:
        return count(options.settings["first_look"]), math.inf
    if options.work_limit is None and options.time_limit is None:
        return FIRST_LOOK, math.inf
    return attempt.share_of_limits(FIRST_LOOK_SHARE)


def _start(attempt: Attempt) -> Included:
    if getattr(attempt.instance, "max_stations_per_line", None) is not None:
        raise InputError(
            "the reduction to one serial line cannot keep max_stations_per_line; "
            "use the solver exact or mip-mpalbp"
        )
    included = Included(attempt)
    if included.least_time < UNLIMITED:
        attempt.prove(earliest_station(included.least_time, attempt.cycle_time))
    return included


def _opened(attempt: Attempt, included: Included, key: Key) -> Process:
    """The instance. The first one also gives the first upper bound."""
    process = included.process(key)
    if attempt.balance is None:
        offer_next_fit(attempt, process)
    return process
