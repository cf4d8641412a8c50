"""The kernel's searches on their own, since in a whole solve one can hide another's fault."""

import albpdata
from albpdata.model import Certificate, MinStations
from albpdata.reference_solvers import _kernel
from albpdata.reference_solvers._kernel import Outcome
from albpdata.reference_solvers.balance import to_solution
from albpdata.reference_solvers.exact.case import Case
from albpdata.reference_solvers.exact.model import Model

from .claims import Claimant
from .families import family_instance


def cases_of(instance, lifting):
    """One per line order."""
    model = Model(instance, 2**30)
    for order in model.orders():
        case = Case(model, instance.objective.cycle_time, order, model.line_limit)
        if case.may_lift and lifting:
            case.try_lifting()
        yield case.lifted or case


def proof_search(case, stations, vectors=None, line_waste=True):
    """With the case's own weight vectors, unless others are given."""
    search = _kernel.proof_search(case.problem, stations)
    for weights in [bound.weights for bound in case.bounds] if vectors is None else vectors:
        search.add_weights(weights)
    for _, table in case.model.line_tables.wanted(case.cycle_time, case.kinds):
        assert table.run(10**9)
        if line_waste:
            search.add_line_waste(table)
    return search


def finds_balance(case, search, stations):
    """Run the search to its end. A balance that it finds must be valid."""
    while (outcome := search.run(1)) is Outcome.RUNNING:
        pass
    if outcome is Outcome.SOLVED:
        instance, balance = case.model.instance, case.balance(search)
        solution = to_solution(instance, case.model.network, balance, len(balance.loads))
        assert albpdata.validate(instance, solution).violations == ()
        assert len(balance.loads) <= stations
    return outcome is Outcome.SOLVED


def refute(claimant, stations, cycle_time):
    """The instance at this cycle time, and the proof search's certificate that the stations do
    not suffice, if it finds no balance. The search gets random weight vectors."""
    instance = claimant.instance.with_objective(MinStations(cycle_time=cycle_time))
    draws, proof = claimant.draws, []
    for case in cases_of(instance, lifting=draws.random() < 0.3):
        vectors = [claimant.weights(case.network, cycle_time) for _ in range(draws.randint(0, 3))]
        lines = range(len(case.network.products) if draws.random() < 0.7 else 0)
        search = proof_search(case, stations, vectors, line_waste=bool(lines))
        if finds_balance(case, search, stations):
            return instance, None
        proof.append(
            case.refutation(stations, cycle_time, search.used_weights, search.replay, lines)
        )
    return instance, Certificate(
        instance=instance.fingerprint, lower_bound=stations + 1, proof=proof
    )


def misjudged(family, seed):
    """The stations and cycle times that have a balance, and that the proof search refutes."""
    claimant = Claimant(family_instance(family, seed), seed)
    return [
        (fewest + spare, cycle_time)
        for fewest, cycle_time in claimant.statements
        for spare in (0, 0, 1, 2)
        if refute(claimant, fewest + spare, cycle_time)[1] is not None
    ]
