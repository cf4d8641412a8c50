"""Keeping only the draws in which the variant matters or that need some search."""

from collections.abc import Callable
from dataclasses import replace
from typing import Annotated

from pydantic import Field, StrictBool, StrictInt

from ..model import Instance
from ..model.base import Model
from ..problems import problem_of
from ..solving import Result, SolveOptions
from ..solving.running import run_to_end
from .draws import Drawn

_Solve = Callable[[Instance], Result]


class Selection(Model):
    """What a draw must satisfy. It is decided by deterministic work, so it is reproducible."""

    matters: StrictBool = False
    """Its proved optimum differs from that of the base problem."""
    min_work: Annotated[StrictInt, Field(ge=0)] = 0
    """Solving it, without a certificate, takes at least this many units of work."""
    attempts: Annotated[StrictInt, Field(ge=1, le=100_000)] = 20
    """How many draws are tried."""


def select(
    draw: Callable[[int], Drawn], selection: Selection, solver: str, options: SolveOptions
) -> tuple[int, Instance] | None:
    """The first attempt whose draw satisfies `selection`, with its instance."""
    options = replace(options, certificate=False, compact=False)
    results: dict[str, Result] = {}

    def solve(instance: Instance) -> Result:
        if instance.fingerprint not in results:
            results[instance.fingerprint] = run_to_end(instance, solver, options)
        return results[instance.fingerprint]

    for attempt in range(selection.attempts):
        drawn = draw(attempt)
        if selection.min_work and solve(drawn.instance).work < selection.min_work:
            continue
        if not selection.matters or _matters(drawn, solve):
            return attempt, drawn.instance
    return None


def _matters(drawn: Drawn, solve: _Solve) -> bool:
    instance = drawn.instance
    optimum = solve(instance).upper_bound
    if solve(instance).status != "optimal" or optimum is None:
        return False
    return problem_of(instance).variant_matters(instance, drawn.bases[0], optimum, solve)
