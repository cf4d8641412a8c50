"""`albp info`."""

from typing import TYPE_CHECKING, Any

import typer

from ..errors import InputError
from .options import Json, Source, examples
from .output import UNUSABLE, complain, emit, table
from .reading import Reading, reading_flags
from .sets import Match, Places

if TYPE_CHECKING:
    from ..evaluation.statistics import Info

EXAMPLES = examples(
    "info TONGE70.IN2", "info instance.json --json", "info challenges --match mpalbp"
)

_TIMES = ("min_time", "max_time", "total_time")
_COLUMNS = ("name", "problem", "objective", "tasks", "arcs", *_TIMES, "order_strength")


@reading_flags
def info(
    places: Places,
    match: Match = None,
    source: Source = None,
    *,
    reading: Reading,
    as_json: Json = False,
) -> None:
    """Show the statistics and the fingerprint of an instance, or a line for each of several."""
    from ..evaluation.statistics import describe
    from ..formats.reading import load
    from ..sets.storage.finding import Finder

    reading.check()
    finder = Finder(source)
    found = finder.find(places, match)
    lines, status = [], 0
    for each in found:
        try:
            with each.opened() as opened:
                described = describe(load(opened, **reading.keywords))
        except InputError as error:
            complain("error", error)
            status = UNUSABLE
            continue
        if as_json:
            emit(_record(described))
        elif len(found) == 1:
            _show(described)
        else:
            words = _words(described)
            lines.append([words[column] for column in _COLUMNS])
    table([column.replace("_", " ") for column in _COLUMNS], lines)
    raise typer.Exit(status)


def _fields(found: "Info") -> dict[str, Any]:
    fields = {key: value for key, value in vars(found).items() if key not in ("details", "units")}
    return fields | found.details


def _record(found: "Info") -> dict[str, Any]:
    from .units import units_field

    record = _fields(found) | {"objective": found.objective and dict(found.objective)}
    return record | units_field(found.units, {key: record[key] for key in _TIMES})


def _words(found: "Info") -> dict[str, Any]:
    from ..model.wording import objective_words

    words = _fields(found)
    if found.units:
        words |= {key: found.units.show(words[key]) for key in _TIMES}
    objective = objective_words(found.objective, found.units) if found.objective else "none"
    return words | {"objective": objective, "order_strength": f"{found.order_strength:.2%}"}


def _show(found: "Info") -> None:
    words = _words(found)
    if (listed := words.pop("listed_arcs")) != found.arcs:
        words["arcs"] = f"{listed} listed, {found.arcs} remain after reduction"
    table(None, [(key.replace("_", " "), value) for key, value in words.items()])
