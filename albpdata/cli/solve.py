"""`albp solve`."""

import sys
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, NamedTuple

import typer

from ..errors import InputError, SolverError, warn
from ..limits import MEMORY_LIMIT
from .completion import solver_names
from .options import Json, Seed, Settings, Source, examples
from .output import (
    INTERRUPTED,
    REJECTED,
    UNUSABLE,
    complain,
    emit,
    printable,
    progress_bar,
    say,
    table,
)
from .reading import Reading, reading_flags
from .sets import Match, Places

if TYPE_CHECKING:
    from ..model import Instance
    from ..solving import Result

EXAMPLES = examples(
    "solve TONGE70.IN2 --cycle-time 176 --out results",
    "solve line.xlsx --cycle-time 1.5",
    "solve line.xlsx --sheet Seats --available-time 8h --demand 300",
    "solve *.alb --time-limit 60 --threads 2 --json",
    "solve synthetic-salbp --match salbp50- --out results",
)


@reading_flags
def solve(
    places: Places,
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="Write instance, solution and certificate to DIR/name/."),
    ] = None,
    time_limit: Annotated[
        float | None, typer.Option(metavar="S", help="Seconds of wall time per instance.")
    ] = None,
    work_limit: Annotated[
        int | None,
        typer.Option(metavar="UNITS", help="Deterministic work; 100000000 is about a second."),
    ] = None,
    memory_limit: Annotated[
        int, typer.Option(metavar="MB", help="Megabytes that the search may hold.")
    ] = MEMORY_LIMIT,
    threads: Annotated[int, typer.Option(metavar="N", help="Threads per instance.")] = 1,
    solver: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="One of `albp solvers`. Default: exact.",
            autocompletion=solver_names,
        ),
    ] = None,
    no_certificate: Annotated[
        bool, typer.Option("--no-certificate", help="Make no certificate of the bound.")
    ] = False,
    compact: Annotated[
        bool,
        typer.Option("--compact", help="MPALBP: also minimise the sum of the station numbers."),
    ] = False,
    seed: Seed = 0,
    settings: Settings = None,
    match: Match = None,
    source: Source = None,
    *,
    reading: Reading,
    as_json: Json = False,
) -> None:
    """Solve instances. On a limit or Ctrl-C, give the best solution and bound so far."""
    from ..formats.reading import load
    from ..model.wording import value_words
    from ..sets.storage.finding import Finder
    from ..solving import DEFAULT_SOLVER, SolveOptions
    from ..solving.interface import parse_settings
    from ..solving.registry import find_solver
    from ..solving.running import run
    from .results import ResultFolders

    reading.check()
    chosen = find_solver(solver or DEFAULT_SOLVER)
    options = SolveOptions(
        time_limit=time_limit,
        work_limit=work_limit,
        memory_limit=memory_limit,
        threads=threads,
        certificate=not no_certificate,
        compact=compact,
        seed=seed,
        settings=parse_settings(settings or ()),
    )
    chosen.check_settings(options.settings)
    finder = Finder(source, out)
    found = finder.find(places, match)
    folders = None if out is None else ResultFolders(out, [each.file for each in found])
    solved = []
    only = None
    status = 0
    with progress_bar() as bar:
        task = bar.add_task("", total=len(found))

        def show(instance: "Instance", lower: int, upper: int | None) -> None:
            bounds = f"{value_words(instance, lower)} to {value_words(instance, upper) or '?'}"
            bar.update(task, description=printable(f"{instance.name}: {bounds}"))

        for position, each in enumerate(found, 1):
            file = each.file
            try:
                with each.opened() as opened:
                    if isinstance(opened, Path):
                        instance = reading.read(opened)
                    else:
                        instance = load(opened, **reading.keywords).instance
                    watched = replace(options, on_progress=partial(show, instance))
                    result = run(instance, chosen, watched)
                folder = folders.write(file, instance, result) if folders else None
            except (InputError, SolverError) as error:
                complain("error", error)
                status = max(status, UNUSABLE if isinstance(error, InputError) else REJECTED)
                continue
            except KeyboardInterrupt:
                status = INTERRUPTED
                break
            finally:
                bar.advance(task)
            if as_json:
                emit(_record(file, instance, result, folder))
            else:
                solved.append(_Line(_cells(instance, result), _message(instance, result), folder))
                only = (instance, result) if len(found) == 1 else None
            if result.interrupted:
                warn(f"interrupted: {each.label} has its best result so far")
                if position < len(found):
                    warn(f"skipped the last {len(found) - position} of {len(found)} files")
                    status = INTERRUPTED
                break
    if not as_json:
        _show(solved, only)
    raise typer.Exit(status)


def _record(
    file: Path, instance: "Instance", result: "Result", folder: Path | None
) -> dict[str, object]:
    from ..model.objective import measures_time
    from .units import units_field

    bounds = ("upper_bound", "lower_bound", "certificate_bound")
    times = {key: getattr(result, key) for key in bounds if measures_time(instance.objective)}
    return {
        "name": instance.name,
        "status": result.status,
        "upper_bound": result.upper_bound,
        "lower_bound": result.lower_bound,
        "certificate_bound": result.certificate_bound,
        "seconds": round(result.seconds, 4),
        "work": result.work,
        "certificate": result.certificate is not None,
        "interrupted": result.interrupted,
        "message": _message(instance, result),
        "problem": instance.problem,
        "objective": dict(instance.objective),
        "fingerprint": instance.fingerprint,
        "file": str(file),
        "out": None if folder is None else str(folder),
        **units_field(instance.units, times),
    }


def _message(instance: "Instance", result: "Result") -> str | None:
    """The solver's message. A solver knows the whole-number times alone."""
    if result.message and instance.units and instance.units.scale > 1:
        return f"{result.message} (times in steps of {instance.units.show(1)})"
    return result.message


class _Line(NamedTuple):
    cells: list[str | None]
    message: str | None
    folder: Path | None


def _cells(instance: "Instance", result: "Result") -> list[str | None]:
    from ..model.wording import value_words

    infeasible = result.certificate is not None and result.certificate_bound is None
    return [
        instance.name,
        instance.problem,
        result.status,
        value_words(instance, result.upper_bound),
        value_words(instance, result.lower_bound),
        "infeasible" if infeasible else value_words(instance, result.certificate_bound),
        f"{result.seconds:.2f}",
    ]


def _show_balance(instance: "Instance", result: "Result") -> None:
    from ..evaluation.balance import balance_of
    from ..evaluation.validation import validate
    from .balance import show_balance

    if result.solution is not None:
        balance = balance_of(instance, result.solution, validate(instance, result.solution))
        show_balance(instance, balance, result.status)


def _show(solved: list[_Line], only: "tuple[Instance, Result] | None") -> None:
    header = ["name", "problem", "status", "value", "lower bound", "certificate", "seconds"]
    table(header, [line.cells for line in solved])
    if only and sys.stdout.isatty():
        _show_balance(*only)
    for line in solved:
        if line.message:
            say(f"{line.cells[0]}: {line.message}")
    if len(solved) == 1 and solved[0].folder:
        say(f"written to {solved[0].folder}")
