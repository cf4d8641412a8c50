"""Checking a whole certificate."""

import math
import time
from dataclasses import dataclass

from ..flat.budget import Budget, OutOfBudgetError
from ..flat.network import Network, UnknownProblemError, flatten
from ..flat.statements import statements, trivial_upper_bounds
from ..flat.tightening import attainable_cycle_time, lifted
from ..flat.workplaces import changeover_times_of, workplace_types
from ..model import Certificate, Instance, MpalbpInstance, Refutation
from .compiled import Tables, compiled_engine
from .covering import covers
from .cycles import fault_in
from .plain import PlainEngine
from .prices import NO_PRICES, UnfitPricesError, checked_prices
from .problem import Problem
from .refute import Engine, refutes

PLAIN_STEPS = 20_000
"""What the plain engine may spend on a refutation before the compiled one takes it over."""


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """What the checker found."""

    valid: bool
    lower_bound: int | None = None
    """The bound that was proved; None if nothing was, or if infeasibility was."""
    infeasible: bool = False
    """Whether it was proved that the instance has no solution."""
    finished: bool = True
    """False if a limit ended the check, which then says nothing about the claim."""
    reason: str = ""


class _RejectedError(Exception):
    """The certificate does not prove its claim."""


def check(
    instance: Instance,
    certificate: Certificate,
    *,
    time_limit: float | None = None,
    plain: bool = False,
) -> Verdict:
    """Redo the certificate's argument for this instance.

    Args:
        instance: An instance of one of the four problems. Any other is rejected by name.
        certificate: The claim, and the hints for its proof.
        time_limit: Seconds after which the check ends undecided.
        plain: Whether to do without compiled code.

    Returns:
        The verdict. A false claim or a limit raises no error.
    """
    deadline = math.inf if time_limit is None else time.monotonic() + time_limit
    bound = certificate.lower_bound
    try:
        if certificate.instance != instance.fingerprint:
            raise _RejectedError("the certificate is for another instance: the fingerprints differ")
        network = flatten(instance)
        for statement in statements(instance, network, bound):
            Budget(deadline).spend()
            if not covers(instance, network, certificate.proof, statement):
                raise _RejectedError(
                    "the claim needs a proof that {} stations do not suffice at cycle time {}, "
                    "and the certificate has none".format(*statement)
                )
        tables: Tables = {}
        for position, refutation in enumerate(certificate.proof):
            try:
                _check_refutation(
                    instance, network, refutation, deadline, None if plain else tables
                )
            except _RejectedError as error:
                raise _RejectedError(f"proof[{position}]: {error}") from None
    except (_RejectedError, UnknownProblemError) as error:
        return Verdict(valid=False, reason=str(error))
    except (OutOfBudgetError, MemoryError) as error:
        limit = error if isinstance(error, OutOfBudgetError) else "the memory limit"
        return Verdict(valid=False, finished=False, reason=f"not checked within {limit}")
    reason = "there is no solution" if bound is None else f"no solution has a value below {bound}"
    return Verdict(valid=True, lower_bound=bound, infeasible=bound is None, reason=reason)


def _check_refutation(
    instance: Instance,
    network: Network,
    refutation: Refutation,
    deadline: float,
    tables: Tables | None,
) -> None:
    """Raise `_RejectedError` unless it holds. Without `tables` only the plain engine runs."""
    problem = _problem(instance, network, refutation, Budget(deadline))
    items = len(problem.network.times)
    vectors, closed_vectors = refutation.weights, refutation.closed_weights
    for field, listed in ("weights", vectors), ("closed_weights", closed_vectors):
        for position, weights in enumerate(listed):
            if len(weights) != items:
                raise _RejectedError(f"{field}[{position}] has {len(weights)} entries, not {items}")
    stations = min(refutation.stations, problem.network.tasks)

    def holds(engine: Engine) -> bool:
        return refutes(problem, engine, stations, vectors, refutation.replay, closed_vectors)

    compiled = None if tables is None else compiled_engine(problem, Budget(deadline), tables)
    # Prices come once per line order, and only the compiled engine keeps its graphs between them.
    steps = -1 if problem.prices.surcharges else PLAIN_STEPS
    try:
        proved = holds(PlainEngine(problem, Budget(deadline, steps if compiled else math.inf)))
    except OutOfBudgetError:
        if compiled is None:
            raise
        proved = holds(compiled)
    if not proved:
        hints = "the weights and prices" if refutation.line_prices else "the weights"
        what = "the replay finds a balance with" if refutation.replay else f"{hints} allow"
        raise _RejectedError(
            f"{what} {refutation.stations} stations at cycle time {refutation.cycle_time}"
        )


def _problem(
    instance: Instance, network: Network, refutation: Refutation, budget: Budget
) -> Problem:
    """The problem, or the relaxation of it, that the refutation argues about."""
    cycle_time = min(refutation.cycle_time, trivial_upper_bounds(instance, network)[1])
    changeover_times, lines = changeover_times_of(instance), refutation.lines
    order, limit = None, None
    # The only product of an instance is also a whole line order, which may keep the line limit.
    if lines is not None and changeover_times and len(lines) == 1 and lines[0] in network.products:
        network, changeover_times = flatten(instance, only=lines[0]), ()
    elif lines is not None:
        if not isinstance(instance, MpalbpInstance) or sorted(lines) != network.products:
            raise _RejectedError("'lines' names neither one product nor each product once")
        order = [network.products.index(product) for product in lines]
        limit = instance.max_stations_per_line if refutation.line_limit else None
    if refutation.line_limit and limit is None:
        raise _RejectedError("'line_limit' needs a line order and 'max_stations_per_line'")
    cycle_time = attainable_cycle_time(network, changeover_times, cycle_time)
    if refutation.lift:
        if any(changeover_times) or max(refutation.lift) >= network.tasks:
            raise _RejectedError("'lift' takes the instance's tasks, and no changeover times")
        network = lifted(network, cycle_time, refutation.lift, budget)
    types = workplace_types(cycle_time, changeover_times, order, limit is not None)
    if not set(refutation.line_waste) <= set(network.products):
        raise _RejectedError("'line_waste' names a product that is not among the lines")
    tabulated = [network.products.index(product) for product in refutation.line_waste]
    if refutation.cycles and (fault := fault_in(network, refutation.cycles)):
        raise _RejectedError(fault)
    prices = NO_PRICES
    if hint := refutation.line_prices:
        try:
            prices = checked_prices(hint, network.products, cycle_time, types, budget)
        except UnfitPricesError as error:
            raise _RejectedError(f"'line_prices' {error}") from None
    return Problem(network, cycle_time, types, limit, tabulated, refutation.cycles, prices)
