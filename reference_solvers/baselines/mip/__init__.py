"""The papers' mixed-integer models, solved with HiGHS or written for other solvers."""

import math
from collections.abc import Callable, Mapping
from functools import partial

from albpdata.model import Instance
from albpdata.solving import SolveOptions, Solver

from ..attempt import LIMITS, UNLIMITED, Attempt, running
from .model import MipModel
from .or_nodes import OrNodes
from .parallel_lines import ParallelLines, read_modifications
from .routes import GlobalRoutes, PartialRoutes
from .simple import Salbp, Sdalbp

RELIABLE_CYCLE_TIME = 10**6
"""Beyond it, one unit of time is below the tolerances of HiGHS."""


def _solve(model_class: type[MipModel], attempt: Attempt) -> None:
    from . import highs

    model = model_class(attempt)
    if model.included.least_time == UNLIMITED:
        attempt.prove(UNLIMITED)
        return
    attempt.prove(model.least_value)
    bound, values = highs.solve(model.program, attempt)
    if values is not None and (balance := model.balance(values)).cycle_time <= attempt.cycle_time:
        attempt.offer(balance.loads, balance.order)
    if min(model.cycle_time, sum(attempt.network.times)) > RELIABLE_CYCLE_TIME:
        attempt.message = "the times are too large to trust the floating-point bound of HiGHS"
    elif bound == math.inf:
        attempt.prove(UNLIMITED)
    else:
        attempt.prove(model.lower_bound(math.ceil(bound - 1e-3)))


def _formulate(model_class: type[MipModel], instance: Instance, options: SolveOptions) -> MipModel:
    return model_class(Attempt(instance, options))


def _solver(
    name: str,
    model_class: type[MipModel],
    problem: str,
    description: str,
    *,
    type_2: bool = True,
    flags: tuple[str, ...] = (),
    settings: Mapping[str, Callable[[str], object]] | None = None,
) -> Solver:
    return Solver(
        name=f"mip-{name}",
        description=f"{description}, on HiGHS",
        problems=(problem,),
        objectives=("min_stations", "min_cycle_time") if type_2 else ("min_stations",),
        exact=True,
        run=running(partial(_solve, model_class)),
        settings=settings or {},
        honours=(*LIMITS, "threads", "seed", *flags),
        formulate=partial(_formulate, model_class),
    )


SOLVERS = (
    _solver("salbp", Salbp, "salbp", "The standard assignment model"),
    _solver("m1", GlobalRoutes, "asalbp", "Capacho's model with global routes"),
    _solver("m2", PartialRoutes, "asalbp", "Capacho's model with partial routes"),
    _solver("or-node", OrNodes, "asalbp", "The model of Scholl, Boysen and Fliedner", type_2=False),
    _solver("sdalbp", Sdalbp, "sdalbp", "The assignment model with ordered pairs"),
    _solver(
        "mpalbp",
        ParallelLines,
        "mpalbp",
        "The model of Scholl and Boysen",
        type_2=False,
        flags=("compact",),
        settings={"modifications": read_modifications},
    ),
)
