"""`albp convert`."""

from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from .options import Json, examples
from .output import emit, report_written, say
from .reading import Reading, StationColumn, reading_flags

EXAMPLES = examples(
    "convert TONGE70.IN2 tonge.json --cycle-time 176",
    "convert line.json line.alb --renumber",
    "convert solution.json stations.xlsx",
    "convert increments.json alternatives.json --problem asalbp",
)


@reading_flags
def convert(
    file: Annotated[Path, typer.Argument(metavar="IN", help="An instance or a solution.")],
    out: Annotated[Path, typer.Argument(metavar="OUT", help=".json, .alb, .IN2, .csv or .xlsx.")],
    problem: Annotated[
        str | None,
        typer.Option(metavar="NAME", help="asalbp turns SDALBP into the equivalent instance."),
    ] = None,
    renumber: Annotated[
        bool, typer.Option("--renumber", help="Replace the task ids by 1 to n, for .alb and .IN2.")
    ] = False,
    *,
    reading: Reading,
    station_column: StationColumn = None,
    as_json: Json = False,
) -> None:
    """Convert an instance or a solution to another format. Nothing is lost silently."""
    from ..formats import conversion
    from ..formats.choice import Choice
    from ..formats.reading import holds_solution, load_solution
    from ..formats.writing import write

    choice = Choice(reading.sheet, reading.task_column, station_column=station_column)
    columns = (reading.time_column, reading.predecessor_column, reading.successor_column)
    if station_column is not None or (not any(columns) and holds_solution(file, choice)):
        if renumber or problem is not None or reading.sets_objective or any(columns):
            raise InputError("this is a solution, and these flags go with an instance", file=file)
        write(load_solution(file, None, choice), out)
        if as_json:
            emit({"out": str(out)})
        else:
            say(f"solution written to {out}")
        return
    instance = conversion.convert(
        file,
        out,
        problem=problem,
        renumber=renumber,
        **reading.keywords,
    )
    report_written(instance, out, as_json)
