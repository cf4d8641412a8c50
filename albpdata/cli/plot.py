"""`albp plot`."""

from pathlib import Path
from typing import Annotated

import typer

from ..errors import located
from .options import InstanceFile, Json, examples
from .output import emit, say
from .reading import Reading, SolutionSheet, StationColumn, reading_flags

EXAMPLES = examples(
    "plot instance.json --out graph.svg",
    "plot instance.json solution.json --out loads.png",
    "plot instance.json solution.json --kind graph --out stations.svg",
)


@reading_flags
def plot(
    instance: InstanceFile,
    out: Annotated[Path, typer.Option(metavar="FILE", help="Ends in .svg or .png.")],
    solution: Annotated[
        Path | None, typer.Argument(metavar="SOLUTION", help="A valid solution.")
    ] = None,
    kind: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="graph, loads, or for MPALBP lines. Default: the last that the files allow.",
        ),
    ] = None,
    *,
    reading: Reading,
    solution_sheet: SolutionSheet = None,
    station_column: StationColumn = None,
    as_json: Json = False,
) -> None:
    """Draw the precedence graph, station loads or parallel lines."""
    from ..formats.reading import no_objective
    from ..plots.plotting import checked_balance, write_picture

    loaded = reading.load(instance)
    if solution is not None and not loaded.has_objective:
        raise no_objective(instance)
    balance = None
    if solution is not None:
        given = reading.solution(solution, loaded.instance, solution_sheet, station_column)
        with located(file=solution):
            balance = checked_balance(loaded.instance, given)
    write_picture(loaded, out, balance, kind)
    if as_json:
        emit({"name": loaded.instance.name, "out": str(out)})
    else:
        say(f"written to {out}")
