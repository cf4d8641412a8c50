"""`albp convert`."""

from pathlib import Path
from typing import Annotated

import typer

from ..errors import InputError
from .options import CycleTime, Json, StationRange, Stations, examples
from .output import emit, report_written, say

EXAMPLES = examples(
    "convert TONGE70.IN2 tonge.json --cycle-time 176",
    "convert line.json line.alb --renumber",
    "convert solution.json stations.xlsx",
    "convert increments.json alternatives.json --problem asalbp",
)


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
    cycle_time: CycleTime = None,
    stations: Stations = None,
    station_range: StationRange = None,
    as_json: Json = False,
) -> None:
    """Convert an instance or a solution to another format. Nothing is lost silently."""
    from ..formats import conversion
    from ..formats.reading import holds_solution, read_solution
    from ..formats.writing import write

    if holds_solution(file):
        if renumber or (problem, cycle_time, stations, station_range) != (None,) * 4:
            raise InputError("this is a solution, and these flags go with an instance", file=file)
        write(read_solution(file), out)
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
        cycle_time=cycle_time,
        stations=stations,
        station_range=station_range,
    )
    report_written(instance, out, as_json)
