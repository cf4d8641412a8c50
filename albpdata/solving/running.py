"""Running a solver, without taking its solution on trust."""

import threading
from collections.abc import Callable, Mapping

from ..errors import SolverError
from ..evaluation.validation import validate
from ..files import StrPath
from ..formats.reading import as_instance
from ..limits import MEMORY_LIMIT
from ..model import Instance
from .flags import run_with_warnings
from .interface import DEFAULT_SOLVER, Result, SolveOptions, Solver
from .registry import find_solver


def solve(
    instance: Instance | StrPath,
    *,
    solver: str | Solver = DEFAULT_SOLVER,
    time_limit: float | None = None,
    work_limit: int | None = None,
    memory_limit: int = MEMORY_LIMIT,
    threads: int = 1,
    certificate: bool = True,
    compact: bool = False,
    seed: int = 0,
    settings: Mapping[str, str | int] | None = None,
    stop: threading.Event | None = None,
    on_progress: Callable[[int, int | None], None] | None = None,
) -> Result:
    """Solve an instance. On a limit or Ctrl-C the result holds the best solution and bound so far.

    An argument that the solver ignores gives an `InputWarning`.

    Args:
        instance: An instance, or the path of one.
        solver: A `Solver`, or the name of an installed one.
        time_limit: Wall time in seconds.
        work_limit: Units of deterministic work. With one thread, equal limits give equal results.
        memory_limit: Megabytes that the search may hold.
        threads: How many the solver may use.
        certificate: Whether one is wanted.
        compact: MPALBP: among the best balances, minimise the sum of the station numbers.
        seed: For solvers that draw random numbers.
        settings: The solver's own options.
        stop: Setting this event ends the solve.
        on_progress: Called with the lower and the upper bound whenever one improves.

    Returns:
        The result. Its solution is validated, and its certificate is left to `verify`.

    Raises:
        InputError: The input or an argument is unusable.
        SolverError: The solver's solution is wrong.
    """
    options = SolveOptions(
        time_limit=time_limit,
        work_limit=work_limit,
        memory_limit=memory_limit,
        threads=threads,
        certificate=certificate,
        compact=compact,
        seed=seed,
        settings={key: str(value) for key, value in (settings or {}).items()},
        stop=stop or threading.Event(),
        on_progress=on_progress,
    )
    return run(as_instance(instance), solver, options)


def run(instance: Instance, solver: str | Solver, options: SolveOptions) -> Result:
    """`solve` for an instance in memory, with its arguments gathered in `options`."""
    if isinstance(solver, str):
        solver = find_solver(solver)
    solver.check_takes(instance)
    solver.check_settings(options.settings)
    result = run_with_warnings(solver, instance, options)
    if result.solution is not None:
        validation = validate(instance, result.solution)
        faults = list(validation.violations)
        if not faults and validation.value != result.upper_bound:
            faults = [f"its value is {validation.value}, not {result.upper_bound}"]
        if faults:
            raise SolverError(
                f"{instance.name}: the solver {solver.name} gave a wrong solution: {faults[0]}"
            )
    return result


def run_to_end(instance: Instance, solver: str, options: SolveOptions) -> Result:
    """Like `run`, for callers that need a reproducible result: Ctrl-C is passed on."""
    result = run(instance, solver, options)
    if result.interrupted:
        raise KeyboardInterrupt
    return result
