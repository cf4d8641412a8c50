"""The kernel's searches on their own, since in a whole solve one can hide another's fault."""

import contextlib

import albpdata
from albpdata.model import Certificate, MinStations
from albpdata.reference_solvers import _kernel
from albpdata.reference_solvers._kernel import Outcome
from albpdata.reference_solvers.balance import to_solution
from albpdata.reference_solvers.exact.flat_instance import FlatInstance
from albpdata.reference_solvers.exact.subproblem import Subproblem

from .claims import PricingClaimant, claimant_of


def subproblems_of(instance, lifting, lowering=False):
    """One per line order. Line prices hold only at the cycle time that the checker lowers to."""
    flat, cycle_time = FlatInstance(instance, 2**30), instance.objective.cycle_time
    if lowering:
        cycle_time = flat.attainable_cycle_time(cycle_time)
    for order in flat.orders():
        subproblem = Subproblem(flat, cycle_time, order, flat.line_limit)
        if subproblem.may_lift and lifting:
            subproblem.try_lifting()
        yield subproblem.lifted or subproblem


def finish(steps):
    """Run all that the steps yield to be run, and return the pairs that they yield."""
    pairs, result = [], None
    with contextlib.suppress(StopIteration):
        while True:
            step = steps.send(result)
            result = step.run(10**9) if hasattr(step, "run") else None
            pairs += [step] if isinstance(step, tuple) else []
    return pairs


def proof_search(subproblem, stations, vectors=None, line_waste=True):
    """With the subproblem's own weight vectors, unless others are given."""
    search = _kernel.proof_search(subproblem.problem, stations)
    for weights in [bound.weights for bound in subproblem.bounds] if vectors is None else vectors:
        search.add_weights(weights)
    tables = subproblem.flat.line_tables.waste(subproblem.cycle_time, subproblem.workplace_types)
    for _, table in finish(tables) if line_waste and len(subproblem.workplace_types) > 1 else ():
        search.add_line_waste(table)
    if prices := subproblem.final_prices:
        search.add_line_prices(prices)
    return search


def finds_balance(subproblem, search, stations):
    """Run the search to its end. A balance that it finds must be valid."""
    while (outcome := search.run(1)) is Outcome.RUNNING:
        pass
    if outcome is Outcome.SOLVED:
        instance, balance = subproblem.flat.instance, subproblem.balance(search)
        solution = to_solution(instance, subproblem.flat.network, balance, len(balance.loads))
        assert albpdata.validate(instance, solution).violations == ()
        assert len(balance.loads) <= stations
    return outcome is Outcome.SOLVED


def refute(claimant, stations, cycle_time):
    """The instance at this cycle time, and the proof search's certificate that the stations do
    not suffice, if it finds no balance. The search gets random weight vectors, and the final line
    prices if the claimant uses prices."""
    instance = claimant.instance.with_objective(MinStations(cycle_time=cycle_time))
    draws, proof = claimant.draws, []
    priced = isinstance(claimant, PricingClaimant)
    for subproblem in subproblems_of(instance, lifting=draws.random() < 0.3, lowering=priced):
        vectors = [
            claimant.weights(subproblem.network, cycle_time) for _ in range(draws.randint(0, 3))
        ]
        lines = range(len(subproblem.network.products) if draws.random() < 0.7 else 0)
        if priced:
            finish(subproblem.price(10**6))
        search = proof_search(subproblem, stations, vectors, line_waste=bool(lines))
        if finds_balance(subproblem, search, stations):
            return instance, None
        hints = search.used_weights, search.replay, lines, bool(subproblem.final_prices)
        proof.append(subproblem.refutation(stations, cycle_time, *hints))
    return instance, Certificate(
        instance=instance.fingerprint, lower_bound=stations + 1, proof=proof
    )


def misjudged(family, seed):
    """The stations and cycle times that have a balance, and that the proof search refutes."""
    claimant = claimant_of(family, seed)
    return [
        (fewest + spare, cycle_time)
        for fewest, cycle_time in claimant.statements
        for spare in (0, 0, 1, 2)
        if refute(claimant, fewest + spare, cycle_time)[1] is not None
    ]
