"""`albp validate`."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from .options import CycleTime, InstanceFile, Json, StationRange, Stations, examples
from .output import REJECTED, emit, say, table

EXAMPLES = examples(
    "validate instance.json solution.json",
    "validate TONGE70.IN2 solution.json --cycle-time 176 --json",
    "validate line.xlsx stations.csv --cycle-time 1.5",
)


def validate(
    instance: InstanceFile,
    solution: Annotated[Path, typer.Argument(metavar="SOLUTION", help="JSON, CSV or .xlsx.")],
    cycle_time: CycleTime = None,
    stations: Stations = None,
    station_range: StationRange = None,
    as_json: Json = False,
) -> None:
    """Judge a solution and name every violation."""
    from ..evaluation import validation
    from ..formats.reading import read
    from ..model.objective import measures_time
    from ..model.units import PLAIN
    from ..model.wording import value_words
    from ..problems import problem_of
    from .units import units_field

    line = read(instance, cycle_time=cycle_time, stations=stations, station_range=station_range)
    found = validation.validate(line, solution)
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
