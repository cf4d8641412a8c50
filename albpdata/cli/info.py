"""`albp info`."""

from .options import CycleTime, InstanceFile, Json, StationRange, Stations, examples
from .output import emit, table

EXAMPLES = examples("info TONGE70.IN2", "info instance.json --json")


def info(
    file: InstanceFile,
    cycle_time: CycleTime = None,
    stations: Stations = None,
    station_range: StationRange = None,
    as_json: Json = False,
) -> None:
    """Show the statistics and the fingerprint of an instance."""
    from ..evaluation.statistics import describe
    from ..formats.reading import load
    from ..model.wording import objective_words
    from .units import units_field

    found = describe(load(file, cycle_time, stations, station_range))
    record = {key: value for key, value in vars(found).items() if key not in ("details", "units")}
    record |= found.details
    times = {key: record[key] for key in ("min_time", "max_time", "total_time")}
    if as_json:
        record["objective"] = found.objective and dict(found.objective)
        emit(record | units_field(found.units, times))
        return
    if found.units:
        record |= {key: found.units.show(time) for key, time in times.items()}
    record["objective"] = (
        objective_words(found.objective, found.units) if found.objective else "none"
    )
    record["order_strength"] = f"{found.order_strength:.2%}"
    table(None, [(key.replace("_", " "), value) for key, value in record.items()])
