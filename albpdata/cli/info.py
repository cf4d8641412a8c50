"""`albp info`."""

from .options import InstanceFile, Json, examples
from .output import emit, table
from .reading import Reading, reading_flags

EXAMPLES = examples("info TONGE70.IN2", "info instance.json --json")


@reading_flags
def info(
    file: InstanceFile,
    *,
    reading: Reading,
    as_json: Json = False,
) -> None:
    """Show the statistics and the fingerprint of an instance."""
    from ..evaluation.statistics import describe
    from ..model.wording import objective_words
    from .units import units_field

    found = describe(reading.load(file))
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
    if (listed := record.pop("listed_arcs")) != found.arcs:
        record["arcs"] = f"{listed} listed, {found.arcs} remain after reduction"
    record["order_strength"] = f"{found.order_strength:.2%}"
    table(None, [(key.replace("_", " "), value) for key, value in record.items()])
