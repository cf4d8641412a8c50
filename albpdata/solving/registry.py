"""The installed solvers."""

from ..errors import InputError, suggestion, warn
from ..plugins import installed, load_plugins
from .interface import Solver


def solvers() -> list[Solver]:
    """List the installed solvers. One that cannot be loaded gets a warning.

    Returns:
        The solvers, by entry point.
    """
    found: list[Solver] = []
    for name in sorted(installed("solver")):
        try:
            found += load_plugins("solver", name, Solver)
        except InputError as error:
            warn(str(error))
    return found


def find_solver(name: str) -> Solver:
    """The solver of an entry point with this name, or the one of this name in a tuple."""
    if name in installed("solver") and len(own := load_plugins("solver", name, Solver)) == 1:
        return own[0]
    known = {solver.name: solver for solver in solvers()}
    if name not in known:
        hint = suggestion(name, known) or "; `albp solvers` lists the installed ones"
        raise InputError(f"unknown solver {name!r}{hint}")
    return known[name]
