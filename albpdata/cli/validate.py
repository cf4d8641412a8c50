"""`albp validate`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from .options import InstanceFile, Json, examples
from .output import REJECTED, emit, say, table
from .reading import Reading, SolutionSheet, StationColumn, reading_flags

EXAMPLES = examples(
    "validate instance.json solution.json",
    "validate TONGE70.IN2 solution.json --cycle-time 176 --json",
    "validate line.xlsx stations.csv --cycle-time 1.5",
)


@reading_flags
def validate(
    instance: InstanceFile,
    solution: Annotated[
        Path, typer.Argument(metavar="SOLUTION", help="JSON, a table, or a line per station.")
    ],
    *,
    reading: Reading,
    solution_sheet: SolutionSheet = None,
    station_column: StationColumn = None,
    as_json: Json = False,
) -> None:
    """Judge a solution and name every violation."""
    from ..evaluation import validation
    from ..model.objective import measures_time
    from ..model.units import PLAIN
    from ..model.wording import value_words
    from ..problems import problem_of
    from .units import units_field

    line = reading.read(instance)
    given = reading.solution(solution, line, solution_sheet, station_column)
    found = validation.validate(line, given)
    if as_json:
        record = asdict(found)
        times = ["cycle_time", "loads", "idle_time", "smoothness"]
        times += ["value"] if measures_time(line.objective) else []
        emit(record | units_field(line.units, {key: record[key] for key in times}))
    elif found.valid:
        units = line.units or PLAIN
        say(f"valid, value {value_words(line, found.value)}")
        rows: list[tuple[str, object]] = [
            (f"{problem_of(line).station_word}s", found.stations),
            ("cycle time", units.show(found.cycle_time or 0)),
            ("loads", " ".join(map(units.number, found.loads or ()))),
            ("idle time", units.show(found.idle_time or 0)),
            ("efficiency", f"{found.efficiency:.2%}"),
            ("smoothness", f"{(found.smoothness or 0) / units.scale:.2f}"),
        ]
        if found.active is not None:
            rows.append(("active", "yes" if found.active else "no"))
            rows.append(("sum of station numbers", found.station_sum))
        table(None, rows)
    else:
        say("invalid")
        for violation in found.violations:
            say(f"- {violation}")
    raise typer.Exit(0 if found.valid else REJECTED)
