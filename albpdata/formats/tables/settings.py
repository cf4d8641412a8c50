"""Rows with a label and a value, such as `Cycle time, 10`, above or below a table."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from .. import durations
from . import vocabulary
from .names import is_label, unit_of, words
from .sheet import UNSAVED, Row, Sheet
from .times import looks_like_time

_PLAIN_CYCLE_TIME = "(cycle ?time|takt( ?time)?|taktzeit)( in)?( [a-z]+)?"
_STATIONS = "(number of )?(work ?)?stations"


class Setting(NamedTuple):
    row: Row
    label: str
    values: list[str]


class CycleTime(NamedTuple):
    row: Row
    text: str
    unit: str | None


def settings(rows: Sequence[Row], pattern: str) -> Iterator[Setting]:
    """The rows whose label matches."""
    return (x for x in map(_setting, rows) if x.values and re.fullmatch(pattern, words(x.label)))


def stated_cycle_time(above: Sequence[Row], sheet: Sheet) -> CycleTime | None:
    """From a row above the header that is plainly called so. A faulty one is an error."""
    found = None
    for row, label, values in settings(above, _PLAIN_CYCLE_TIME):
        if found:
            raise row.error("the cycle time is given twice")
        if sheet.delimiter == "," and len(values) > 1 and values[1][0].isdigit():
            raise row.error("the cycle time is split at its comma; write it with a decimal point")
        found = _cycle_time(Setting(row, label, values))
    return found


def mentioned_cycle_time(rows: Sequence[Row]) -> CycleTime | None:
    """From any other row that labels a time so, if there is just one."""
    found = [
        _cycle_time(setting)
        for setting in map(_setting, rows)
        if setting.values and is_label(vocabulary.CYCLE_TIME, setting.label)
        if not any(map(looks_like_time, setting.values[1:]))
    ]
    usable = [x for x in found if x.text != UNSAVED and looks_like_time(x.text)]
    return usable[0] if len(usable) == 1 else None


def stated_stations(above: Sequence[Row]) -> tuple[Row, int] | None:
    for row, _, values in settings(above, _STATIONS):
        if not re.fullmatch("[0-9]{1,9}", values[0]):
            raise row.error(f"expected the number of stations, found {values[0]!r}")
        return row, int(values[0])
    return None


def is_setting(row: Row) -> bool:
    _, label, values = _setting(row)
    is_known = is_label(vocabulary.CYCLE_TIME, label) or re.fullmatch(_STATIONS, words(label))
    return bool(is_known) and sum(map(looks_like_time, values)) == 1 and len(values) < 3


def _setting(row: Row) -> Setting:
    label, *values = [cell for cell in row.filled() if cell not in ("=", ":")] or [""]
    if not values and (found := re.fullmatch(r"(.*?) ?(?:[:=] ?| (?=[0-9]))(.+)", label[:300])):
        label, values = found[1], [found[2]]
    return Setting(row, label, values)


def _cycle_time(setting: Setting) -> CycleTime:
    row, label, values = setting
    text = " ".join(values)
    text = re.sub(r" ?(/|per )[^\W\d]+$", "", text[:100])  # As in 60 s per unit.
    if not looks_like_time(text) and len(values) > 1 and looks_like_time(values[0]):
        text = values[0]
    return CycleTime(row, text, durations.unit_named(unit_of(label)))
