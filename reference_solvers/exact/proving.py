"""The proof search of one subproblem, with the bounds that are computed beside it."""

from collections.abc import Generator
from typing import Any

from albpdata.model import Refutation

from .. import _kernel
from .._kernel import Outcome
from .dives import Dives
from .findings import Findings
from .schedule import Runnable
from .subproblem import LONG_LP, Subproblem

Proving = Generator[Runnable | int, Any, Refutation | None]
Slice = Generator[Runnable, Any, None]

HEAD_START = 10_000
"""Work before the LP and the line tables start. Most small subproblems need no more."""
LATEST_LP = 150_000
"""With large loads the LP seldom gains. It waits for the cost of its table, up to this work."""
BEFORE_LIFTING = 200_000
BEFORE_CLOSED_LP = 250_000
"""It comes after lifting, which would make it start anew."""
QUICK_LIFT = 5_000_000
"""Lifting goes ahead of the search for this much work. Only very long cycle times need more."""


def prove(findings: Findings, subproblem: Subproblem, stations: int, cycle_time: int) -> Proving:
    """Return the refutation, or None if there is a balance or the memory runs out.

    A balance is offered to the findings unless the subproblem is a relaxation.
    """
    while not (refutation := _without_search(subproblem, stations, cycle_time)):
        proof = _Proof(subproblem, stations, cycle_time)
        refutation = yield from proof.run(findings)
        if not proof.outdated:
            break
        subproblem = subproblem.lifted or subproblem
    return refutation


def _without_search(subproblem: Subproblem, stations: int, cycle_time: int) -> Refutation | None:
    if (weights := subproblem.refute_by_weights(stations)) is not None:
        return subproblem.refutation(stations, cycle_time, weights)
    if subproblem.refuted_by_prices(stations):
        return subproblem.refutation(stations, cycle_time, [], priced=True)
    return None


class _Proof:
    """One search. Lifting, the LPs, the line tables and dives get work in proportion to it.

    Each of them is due once the search has done a certain work.
    """

    def __init__(self, subproblem: Subproblem, stations: int, cycle_time: int) -> None:
        self._subproblem, self._stations, self._cycle_time = subproblem, stations, cycle_time
        self._search = _kernel.proof_search(subproblem.problem, stations)
        for vector in subproblem.close_bounds(stations):
            self._search.add_weights(vector)
        self._dives = Dives(subproblem, self._search, stations)
        self.outdated = False
        """Whether lifting or a bound has made the search needless."""
        self._refuting: list[int] | None = None
        self._has_closed_weights = self._has_prices = False

        self._small_loads = subproblem.has_small_loads(stations)
        self._lp_share = 4 if self._small_loads else 0.4
        table = 0 if self._small_loads else subproblem.network.tasks * subproblem.cycle_time // 8
        self._lp_due = min(HEAD_START + table, LATEST_LP)
        self._lifting_due = BEFORE_LIFTING
        self._closed_lp_due = 0 if subproblem.closed_bound else BEFORE_CLOSED_LP

        types = subproblem.workplace_types
        self._tables = subproblem.flat.line_tables.waste(subproblem.cycle_time, types)
        self._tables_due = HEAD_START if len(types) > 1 else None
        self._table_result = None
        self._tabulated: set[int] = set()

    def run(self, findings: Findings) -> Proving:
        subproblem, search, stations = self._subproblem, self._search, self._stations
        outcome = Outcome.RUNNING
        while outcome is Outcome.RUNNING:
            if self._refuting is not None:
                return subproblem.refutation(stations, self._cycle_time, [self._refuting])
            self.outdated |= bool(subproblem.lifted) or subproblem.refuted_by_prices(stations)
            if self.outdated:
                return None
            self._take_finished_bounds()
            if (due := self._due()) is not None:
                yield from due
            elif self._dives.due:
                if balance := (yield from self._dives.dive(subproblem.flat.memory // 6)):
                    findings.offer(balance)
                    return None
            else:
                outcome = yield search

        if outcome is Outcome.EXHAUSTED:
            refutation = subproblem.refutation(
                stations,
                self._cycle_time,
                search.used_weights,
                search.replay,
                self._tabulated,
                self._has_prices,
            )
            subproblem.flat.recent_weights.extend(refutation.weights[-4:])
            return refutation
        if outcome is Outcome.OUT_OF_MEMORY:
            findings.out_of_memory = True
        elif subproblem.order is not None:
            findings.offer(subproblem.balance(search))
        return None

    def _take_finished_bounds(self) -> None:
        subproblem = self._subproblem
        bound = subproblem.closed_bound
        if not self._has_closed_weights and subproblem.closed_lp_ended and bound:
            self._search.add_bound(bound.weights, bound.heaviest)
            self._has_closed_weights = True
        if not self._has_prices and (prices := subproblem.final_prices):
            self._search.add_line_prices(prices)
            self._has_prices = True

    def _due(self) -> Slice | None:
        subproblem, work = self._subproblem, self._search.work
        if subproblem.may_lift and self._lifting_due <= work:
            return self._lift()
        if self._tables_due is not None and self._tables_due <= work:
            return self._tabulate(self._tables_due)
        if not subproblem.lp_ended and self._lp_due <= work:
            return self._solve_lp()
        if self._small_loads and subproblem.wants_closed_lp and self._closed_lp_due <= work:
            return self._solve_closed_lp()
        return None

    def _lift(self) -> Slice:
        subproblem, lifting = self._subproblem, self._subproblem.lifting
        before = lifting.work
        if (yield lifting) and subproblem.may_lift:
            subproblem.try_lifting()
        self._lifting_due += (lifting.work - before) // (8 if before < QUICK_LIFT else 1)

    def _tabulate(self, due: int) -> Slice:
        try:
            step = self._tables.send(self._table_result)
        except StopIteration:
            self._tables_due = None
            return
        if isinstance(step, tuple):
            line, table = step
            self._search.add_line_waste(table)
            self._tabulated.add(line)
        else:
            before = step.work
            self._table_result = yield step
            self._tables_due = due + (step.work - before) // 3

    def _solve_lp(self) -> Slice:
        subproblem, lp = self._subproblem, self._subproblem.lp
        before = lp.work
        ended = yield lp
        self._lp_due += int((lp.work - before) / self._lp_share)
        self._refuting = lp.refuting_weights(self._stations)
        if ended or self._refuting is not None or before <= LONG_LP < lp.work:
            subproblem.take_lp_weights(ended)
        if ended and self._refuting is None and subproblem.plain_bound is not None:
            self._search.add_weights(subproblem.plain_bound.weights)

    def _solve_closed_lp(self) -> Slice:
        subproblem, lp = self._subproblem, self._subproblem.closed_lp
        before = lp.work
        subproblem.take_closed_weights((yield lp))
        self._closed_lp_due += int((lp.work - before) / self._lp_share)
        self.outdated = subproblem.refute_by_weights(self._stations) is not None
