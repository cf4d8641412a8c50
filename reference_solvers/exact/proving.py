"""The proof search of one subproblem, with the bounds that are computed beside it."""

from collections.abc import Generator
from typing import Any

from albpdata.model import Refutation

from .. import _kernel
from .._kernel import Outcome
from .findings import Findings
from .schedule import Runnable
from .subproblem import LONG_LP, Subproblem

Proving = Generator[Runnable, Any, Refutation | None]

HEAD_START = 10_000
"""Work before the LP and the line tables start. Most small subproblems need no more."""
BEFORE_LIFTING = 200_000
BEFORE_CLOSED_LP = 250_000
"""It comes after lifting, which would make it start anew."""
QUICK_LIFT = 5_000_000
"""Lifting goes ahead of the search for this much work. Only very long cycle times need more."""


def prove(findings: Findings, subproblem: Subproblem, stations: int, cycle_time: int) -> Proving:
    """Return the refutation, or None if there is a balance or the memory runs out.

    Lifting, the LPs and the line tables get work in proportion to the search. A balance is
    offered to the findings unless the subproblem is a relaxation.
    """
    if (weights := subproblem.refute_by_weights(stations)) is not None:
        return subproblem.refutation(stations, cycle_time, weights)
    search = _kernel.proof_search(subproblem.problem, stations)
    for vector in subproblem.close_bounds(stations):
        search.add_weights(vector)
    closed_added = False
    tables = subproblem.flat.line_tables.wanted(subproblem.cycle_time, subproblem.workplace_types)
    table = next(tables, None)
    tabulated: set[int] = set()
    lp_due = table_due = HEAD_START
    lifting_due = BEFORE_LIFTING
    small_loads = subproblem.has_small_loads(stations)
    lp_share = 4 if small_loads else 0.4
    closed_due = 0 if subproblem.closed_bound else BEFORE_CLOSED_LP
    while True:
        if not closed_added and subproblem.closed_lp_ended and (bound := subproblem.closed_bound):
            search.add_bound(bound.weights, bound.heaviest)
            closed_added = True
        if subproblem.lifted is not None:
            del search
            return (yield from prove(findings, subproblem.lifted, stations, cycle_time))
        if subproblem.may_lift and lifting_due <= search.work:
            before = subproblem.lifting.work
            if (yield subproblem.lifting) and subproblem.may_lift:
                subproblem.try_lifting()
            lifting_due += (subproblem.lifting.work - before) // (8 if before < QUICK_LIFT else 1)
        elif table is not None and (table[1].ready or table_due <= search.work):
            line, waste = table
            before = waste.work
            ended = waste.ready or (yield waste)
            table_due += (waste.work - before) // 3
            if waste.ready:
                search.add_line_waste(waste)
                tabulated.add(line)
            table = next(tables, None) if ended else table
        elif not subproblem.lp_ended and lp_due <= search.work:
            before = subproblem.lp.work
            ended = yield subproblem.lp
            lp_due += int((subproblem.lp.work - before) / lp_share)
            refuting = subproblem.lp.refuting_weights(stations)
            if ended or refuting is not None or before <= LONG_LP < subproblem.lp.work:
                subproblem.take_lp_weights(ended)
            if refuting is not None:
                return subproblem.refutation(stations, cycle_time, [refuting])
            if ended and subproblem.plain_bound is not None:
                search.add_weights(subproblem.plain_bound.weights)
        elif small_loads and subproblem.wants_closed_lp and closed_due <= search.work:
            lp = subproblem.closed_lp
            before = lp.work
            subproblem.take_closed_weights((yield lp))
            closed_due += int((lp.work - before) / lp_share)
            if (weights := subproblem.refute_by_weights(stations)) is not None:
                return subproblem.refutation(stations, cycle_time, weights)
        elif (outcome := (yield search)) is not Outcome.RUNNING:
            break

    if outcome is Outcome.EXHAUSTED:
        used = search.used_weights
        refutation = subproblem.refutation(stations, cycle_time, used, search.replay, tabulated)
        subproblem.flat.recent_weights.extend(refutation.weights[-4:])
        return refutation
    if outcome is Outcome.OUT_OF_MEMORY:
        findings.out_of_memory = True
    elif subproblem.order is not None:
        findings.offer(subproblem.balance(search))
    return None
