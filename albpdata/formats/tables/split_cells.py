"""Values that a table spreads over neighbouring cells, put back into one."""

from dataclasses import replace

from .. import durations
from .names import hint, stem, unit_of
from .table import Table
from .times import looks_like_time

_JOINED = "-"
"""The label of an emptied column. Without one, a list could run over into it."""


def rejoined(table: Table) -> Table:
    return _with_minutes_and_seconds(_with_units(_with_lists_rejoined(table)))


def _with_lists_rejoined(table: Table) -> Table:
    """A text table in which `C,A,B,6` under `Task,Predecessors,Time` has its list in one cell.

    Only ids that are no numbers are put back: a number may be half of a decimal time.
    """
    named = table.columns("predecessors", "successors")
    width = len(table.header.cells)
    if table.sheet.delimiter is None or len(named) != 1 or named[0] == width - 1:
        return table
    start = named[0]
    ids = {row.cell(k) for row in table.body for k in range(start)}
    body = []
    for row in table.body:
        stop = start + 1 + len(row.cells) - width
        listed = row.cells[start:stop]
        if len(listed) > 1 and all(x in ids and not looks_like_time(x) and x for x in listed):
            row = row.with_cells([*row.cells[:start], "; ".join(listed), *row.cells[stop:]])
        body.append(row)
    return replace(table, body=body)


def _with_units(table: Table) -> Table:
    """The table with `90 s` for a time of 90 that has the unit s in the next column."""
    for time in table.columns("time"):
        rows = [row for row in table.body if durations.is_number(row.cell(time))]
        units = {row.cell(time + 1) for row in rows} - {""}
        label = table.header.cell(time + 1)
        if hint(label).role not in (None, "time") or not units:
            continue
        names = {durations.unit_named(unit) for unit in units}
        stated = durations.unit_named(unit_of(table.header.cell(time)))
        is_ids = not units.isdisjoint(row.filled()[0] for row in rows)
        if None not in names and not is_ids and (len(names) > 1 or stated in (None, *names)):
            return _joined(table, time, "{} {}", table.header.cell(time))
    return table


def _with_minutes_and_seconds(table: Table) -> Table:
    """The table with `1 min 30 s` for 1 under `Time (min)` and 30 under `Time (s)`."""
    for left in table.columns("time"):
        labels = table.header.cell(left), table.header.cell(left + 1)
        units = [durations.unit_named(unit_of(label)) for label in labels]
        if units != ["min", "s"] or stem(labels[0]) != stem(labels[1]):
            continue
        pairs = [(row.cell(left), row.cell(left + 1)) for row in table.body]
        pairs = [pair for pair in pairs if any(map(looks_like_time, pair))]
        if all(a.isdecimal() and b.isdecimal() and len(b) < 3 and int(b) < 60 for a, b in pairs):
            return _joined(table, left, "{} min {} s", labels[0].partition(" (")[0])
    return table


def _joined(table: Table, left: int, form: str, label: str) -> Table:
    """The table with two columns in the left one. The right one stays, empty."""
    body = [
        row.with_cells([*row.cells[:left], form.format(*pair), "", *row.cells[left + 2 :]])
        if len(pair := row.cells[left : left + 2]) == 2 and pair[1] and durations.is_number(pair[0])
        else row
        for row in table.body
    ]
    cells = table.header.cells
    header = table.header.with_cells([*cells[:left], label, _JOINED, *cells[left + 2 :]])
    return replace(table, header=header, body=body)
