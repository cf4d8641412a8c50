"""Capacho (2007), chapter 5: heuristics for ASALBP-1. SALBP-1 is the case without alternatives."""

from functools import partial

from albpdata.solving import Solver

from ..attempt import LIMITS, running
from ..settings import count
from . import methods
from .rules import METHODS

_solver = partial(
    Solver,
    problems=("salbp", "asalbp"),
    objectives=("min_stations",),
    exact=False,
    honours=(*LIMITS, "seed"),
)

SOLVERS = (
    *(
        _solver(
            name=label,
            description=f"{'Multi' if method.draws else 'Single'}-pass method {number} (Capacho)",
            run=running(partial(methods.construct, method)),
            settings={"passes": count} if method.draws else {},
            honours=(*LIMITS, "seed") if method.draws else LIMITS,
            family="heuristics of a subgraph rule and a task rule (Capacho)",
        )
        for number, (label, method) in enumerate(METHODS.items(), 1)
    ),
    *(
        _solver(
            name=search,
            description=f"Local optimization by {move} (Capacho)",
            run=running(partial(methods.construct_and_improve, search)),
            settings={"start": methods.read_method, "passes": count},
        )
        for search, move in (("LOP-1", "exchanging two tasks"), ("LOP-2", "moving one task"))
    ),
    _solver(
        name="GRASP",
        description="Local optimization after every pass of a multi-pass method (Capacho)",
        run=running(methods.grasp),
        settings={"start": methods.read_method, "search": methods.read_search, "passes": count},
    ),
)
