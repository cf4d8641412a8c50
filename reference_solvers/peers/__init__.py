"""Models for general-purpose solvers, whose libraries come with the extra `peers`."""

from functools import partial
from importlib import import_module

from albpdata.errors import InputError
from albpdata.model import Instance
from albpdata.solving import Result, SolveOptions, Solver

from ..baselines.attempt import running


def _run(name: str, instance: Instance, options: SolveOptions) -> Result:
    """The libraries are slow to import, so that waits until a solver is run."""
    try:
        model = import_module(f".{name}", __name__)
    except ImportError as error:
        raise InputError(
            f"the solver {name} needs the extra peers: pip install 'albpdata[peers]' ({error})"
        ) from None
    return running(model.solve)(instance, options)


SOLVERS = (
    Solver(
        name="cabs",
        description="didppy's complete anytime beam search (extra: peers)",
        problems=("salbp",),
        objectives=("min_stations",),
        exact=True,
        run=partial(_run, "cabs"),
        honours=("time_limit", "threads"),
    ),
    Solver(
        name="cpsat",
        description="OR-Tools CP-SAT on an assignment model (extra: peers)",
        problems=("salbp", "asalbp", "sdalbp", "mpalbp"),
        objectives=("min_stations", "min_cycle_time"),
        exact=True,
        run=partial(_run, "cpsat"),
        honours=("time_limit", "work_limit", "memory_limit", "threads", "seed"),
    ),
)
