"""Klein and Scholl (1996): maximizing the production rate in simple assembly line balancing."""

from functools import partial

from albpdata.solving import Solver

from ..attempt import LIMITS, running
from ..search import DIRECTIONS, SALOME1_SETTINGS, SALOME2_SETTINGS
from . import methods, trials

_SEARCHES = {
    "lbm": ("Lower bound method", trials.lower_bound_method),
    "ubm": ("Upper bound method", trials.upper_bound_method),
    "bs": ("Binary search", trials.binary_search),
    "fbs": ("Fibonacci and binary search", trials.fibonacci_binary_search),
    "ebs": ("Binary search with an entry point", trials.entry_point_search),
}

_solver = partial(Solver, problems=("salbp",), objectives=("min_cycle_time",), honours=LIMITS)

SOLVERS = (
    _solver(
        name="klein-scholl-bounds",
        description="LB1 to LB3 and the upper bound heuristic (Klein and Scholl)",
        exact=False,
        run=running(methods.bounds_only),
    ),
    *(
        _solver(
            name=f"salome2-{word}",
            description=f"SALOME-2, {direction.name} (Klein and Scholl)",
            exact=True,
            run=running(partial(methods.direct, word)),
            settings={"bounds": methods.read_bounds, **SALOME2_SETTINGS},
        )
        for word, direction in DIRECTIONS.items()
    ),
    *(
        _solver(
            name=f"search-{word}",
            description=f"{title} over SALBP-F (Klein and Scholl)",
            exact=True,
            run=running(partial(methods.by_trials, order)),
            settings={"bounds": methods.read_bounds, **SALOME1_SETTINGS},
            honours=(*LIMITS, "memory_limit"),
        )
        for word, (title, order) in _SEARCHES.items()
    ),
)
