"""MPALBP: the searches with the second objective of a compact balance (section 4.1)."""

from collections.abc import Callable
from contextlib import suppress

from ...lines import active_stations
from ..attempt import Attempt, LimitReached
from ..search import compaction
from .instances import Included

BEFORE_COMPACTION = 0.7
"""The share of the limits that the search for the fewest workplaces may use."""

FIRST_TURN = 100_000
"""Units of work for each line order in the first round. Each round gives four times as much."""


def with_compaction(search: Callable[[Attempt], None], attempt: Attempt) -> None:
    """Run the search. If a compact balance is wanted, then minimise the sum of station numbers."""
    if not (attempt.options.compact and attempt.network.products):
        search(attempt)
        return
    with attempt.portion(BEFORE_COMPACTION), suppress(LimitReached):
        search(attempt)
    if attempt.balance is None:
        return
    # The bound on the sum assumes that no balance has fewer workplaces.
    fewest = attempt.closed
    exhausted = _compact(attempt)
    verdict = "the least possible" if fewest and exhausted else "not proved to be the least"
    note = f"the station numbers sum to {_station_sum(attempt)}, {verdict}"
    attempt.message = f"{attempt.message}; {note}" if attempt.message else note


def _compact(attempt: Attempt) -> bool:
    """Let the line orders take turns. Returns whether all were searched to the end."""
    included, exhausted, turn = Included(attempt), set[tuple[int, ...]](), FIRST_TURN
    while True:
        unfinished = 0
        for order in included:
            if order in exhausted:
                continue
            if not attempt.go_on():
                return False
            if compaction(attempt, included.process(order), _station_sum(attempt), turn):
                exhausted.add(order)
            else:
                unfinished += 1
        if not unfinished:
            return True
        turn = attempt.work_left if unfinished == 1 else 4 * turn


def _station_sum(attempt: Attempt) -> int:
    assert attempt.balance is not None
    return sum(active_stations(attempt.network, attempt.balance.loads))
