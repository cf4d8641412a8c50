"""Searches over included SALBP instances.

Scholl, Boysen and Fliedner (2008) give them for ASALBP and SDALBP, and Scholl and Boysen (2008)
for MPALBP, where an instance is an order of the lines.
"""

from functools import partial

from albpdata.solving import Solver

from ..attempt import LIMITS, running
from ..search import SALOME1_SETTINGS
from ..settings import count
from . import methods
from .compact import with_compaction

_FLAGS = (*LIMITS, "memory_limit")

SOLVERS = (
    Solver(
        name="salome1",
        description="The local lower bound method for SALBP-1, after SALOME-1 (Klein and Scholl)",
        problems=("salbp",),
        objectives=("min_stations",),
        exact=True,
        run=running(methods.basic_search),
        settings=SALOME1_SETTINGS,
        honours=_FLAGS,
    ),
    Solver(
        name="sequential-planning",
        description="Balances the process of least total time (Scholl, Boysen and Fliedner)",
        problems=("asalbp", "sdalbp"),
        objectives=("min_stations",),
        exact=False,
        run=running(methods.sequential_planning),
        settings=SALOME1_SETTINGS,
        honours=_FLAGS,
    ),
    Solver(
        name="basic-search",
        description="Solves every included instance or line order in turn (Scholl et al.)",
        problems=("asalbp", "sdalbp", "mpalbp"),
        objectives=("min_stations",),
        exact=True,
        run=running(partial(with_compaction, methods.basic_search)),
        settings=SALOME1_SETTINGS,
        honours=(*_FLAGS, "compact"),
    ),
    Solver(
        name="advanced-search",
        description="Sorts and discards included instances by their bounds (Scholl et al.)",
        problems=("asalbp", "sdalbp", "mpalbp"),
        objectives=("min_stations",),
        exact=True,
        run=running(partial(with_compaction, methods.advanced_search)),
        settings={"first_look": count, **SALOME1_SETTINGS},
        honours=(*_FLAGS, "compact"),
    ),
)
