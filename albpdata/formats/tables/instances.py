"""A SALBP instance as a table of task, time and predecessors."""

import re
from collections.abc import Sequence
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

from ...errors import InputError, located, suggestion
from ...limits import MAX_ID_LENGTH, MAX_TIME
from ...model import Instance, MinIdleTime, Objective, SalbpInstance, Task
from ...model.objective import objective_from
from ...model.process import check_arc_count, check_task_count
from ...model.units import PLAIN, Units, least_scale
from ...problems.salbp import require_salbp
from .. import numbered
from ..loaded import Loaded
from . import times
from .header import Table, find, is_unit, unit_of, words
from .references import References
from .sheet import Grid, Row, Sheet

COLUMNS = "Task, Time and Predecessors"

_CYCLE_TIME = "(cycle ?time|takt( ?time)?|taktzeit)( in)?( [a-z]+)?"
_STATIONS = "(number of )?(work ?)?stations"
_TOTAL = re.compile("((grand )?total|sum|summe|gesamt)( [a-z ]+)?|")
_MANGLED = re.compile(r"[0-9]+\.[0-9]+|[0-9]{4}-[0-9]{2}-[0-9]{2}T.*")


def parse(sheets: Sequence[Sheet], name: str) -> Loaded:
    """The instance, always with `units`."""
    table = find(sheets, "time", COLUMNS)
    time_column = table.column("time")
    if not table.columns("predecessors", "successors"):
        raise table.missing("predecessors")
    check_task_count(len(table.body) - 1)  # The last row may be a total.
    unit = unit_of(table.header.cells[time_column])
    if table.body and is_unit(below := table.body[0].cell(time_column)):
        table, unit = replace(table, body=table.body[1:]), unit_of(below)
    cycle_cells = _cycle_time_cells(table, unit)
    cells = [(row, row.cell(time_column)) for row in table.body]
    values = times.values(cycle_cells + cells, table.sheet)
    cycle_times, values = values[: len(cycle_cells)], values[len(cycle_cells) :]
    rows = table.body[:-1] if _ends_in_total(table, values) else table.body
    if not rows:
        raise table.header.error("there are no tasks below the header")
    check_task_count(len(rows))
    values = values[: len(rows)]
    scale = max(map(least_scale, [*cycle_times, *values]))

    links = _link_cells(table, rows)
    ids = _ids(table, rows, links)
    table.warn_of_code_page(name, ids)
    tasks = tuple(map(_task, rows, ids, values, [scale] * len(rows)))
    arcs = _arcs(rows, ids, links)
    numbered.check_acyclic(ids, {arc: (i, rows[i].place) for arc, i in arcs.items()})
    with located(place=cycle_cells[0][0].place if cycle_cells else None):
        objective = _objective(table, int(cycle_times[0] * scale) if cycle_times else None)
    instance = SalbpInstance(
        name=name,
        objective=objective or numbered.stand_in_objective(tasks),
        units=Units(scale=scale, name=unit),
        tasks=tasks,
        precedences=tuple(arcs),
    )
    return Loaded(instance, has_objective=objective is not None)


def _cycle_time_cells(table: Table, unit: str | None) -> list[tuple[Row, str]]:
    cells: list[tuple[Row, str]] = []
    for row, label, values in table.settings(_CYCLE_TIME):
        if cells:
            raise row.error("the cycle time is given twice")
        text = " ".join(values)
        if table.sheet.delimiter == "," and len(values) > 1 and values[1][0].isdigit():
            raise row.error("the cycle time is split at its comma; write it with a decimal point")
        found = re.fullmatch(r"(.*[0-9]) ?([^\W\d]+)\.?", text[:100])
        own = found[2] if found else unit_of(label)
        if own and own[:3].casefold() != (unit or "")[:3].casefold():
            raise row.error(
                f"the cycle time is in {own!r}, but the header of the times does not say so; "
                "give both in one unit, and name it in both places or only in the header"
            )
        cells.append((row, found[1] if found else text))
    return cells


def _objective(table: Table, cycle_time: int | None) -> Objective | None:
    for row, _, values in table.settings(_STATIONS):
        if not re.fullmatch("[0-9]{1,9}", values[0]):
            raise row.error(f"expected the number of stations, found {values[0]!r}")
        return objective_from(cycle_time, int(values[0]))
    return objective_from(cycle_time)


def _ends_in_total(table: Table, values: list[Fraction]) -> bool:
    if len(values) < 2:
        return False
    last = table.body[-1]
    labels = [last.cell(column) for column in table.task_columns()]
    if not all(not x or (words(x) and _TOTAL.fullmatch(words(x))) for x in labels):
        return False
    if values[-1] == sum(values[:-1]):
        return True
    if any(words(label) in ("total", "sum") for label in labels):
        raise last.error(
            f"this total is not the sum of the times above it, {float(sum(values[:-1])):.15g}"
        )
    return False


_Link = tuple[int, bool, str]
"""The position of a row, whether the cell lists successors, and the cell."""


def _link_cells(table: Table, rows: list[Row]) -> list[_Link]:
    """The cells that list tasks. If the last column does, so do the cells to its right."""
    columns = dict.fromkeys(table.columns("predecessors"), False)
    columns |= dict.fromkeys(table.columns("successors"), True)
    width, time = len(table.header.cells), table.column("time")
    pointed = any("." in row.cell(time) for row in rows)
    links = []
    for position, row in enumerate(rows):
        links += [(position, later, row.cell(column)) for column, later in columns.items()]
        extra = row.cells[width:]
        if not extra:
            continue
        split_time = table.sheet.delimiter == "," and not pointed and row.cell(time + 1).isdigit()
        if table.sheet.delimiter and (split_time or width - 1 not in columns):
            raise row.error(
                "more cells than the header has; put quote marks around a list of tasks "
                "or a decimal number that holds the separator"
            )
        if width - 1 in columns:
            links += [(position, columns[width - 1], cell) for cell in extra]
    return [link for link in links if link[2]]


def _ids(table: Table, rows: list[Row], links: list[_Link]) -> list[str]:
    """The column to which the lists of tasks refer."""

    def unknown(ids: list[str]) -> tuple[int, int]:
        references = References(ids)
        listed = (name for _, _, cell in links[:200] for name in references.split(cell))
        return sum(name not in references for name in listed), len(ids) - len(set(ids) - {""})

    ids = min(([row.cell(k) for row in rows] for k in table.task_columns()), key=unknown)
    if all(re.fullmatch(r"[0-9]+\.0", name) for name in ids):  # Exported as decimal numbers.
        ids = [name.removesuffix(".0") for name in ids]
    first: dict[str, Row] = {}
    for row, name in zip(rows, ids, strict=True):
        if not name:
            raise row.error("the task has no id")
        if len(name) > MAX_ID_LENGTH:
            raise row.error(f"the id is longer than the limit of {MAX_ID_LENGTH} characters")
        if first.setdefault(name, row) is not row:
            raise row.error(f"task {name!r} is repeated: {first[name].place} has it")
    return ids


def _task(row: Row, name: str, time: Fraction, scale: int) -> Task:
    if time * scale > MAX_TIME:
        reason = f" with {len(str(scale)) - 1} decimals in the table" if scale > 1 else ""
        raise row.error(f"a task time must lie in 0 to {MAX_TIME // scale:,}{reason}")
    return Task(id=name, time=int(time * scale))


def _arcs(rows: list[Row], ids: list[str], links: list[_Link]) -> dict[tuple[str, str], int]:
    """Each arc with the position of its row."""
    references = References(ids)
    arcs: dict[tuple[str, str], int] = {}
    count = 0
    for position, later, cell in links:
        listed = references.split(cell)
        check_arc_count(count := count + len(listed))
        for other in listed:
            if other not in references:
                hint = suggestion(other, ids)
                if _MANGLED.fullmatch(other):
                    hint = "; if a list was taken for a number or a date, write it as 1; 2"
                raise rows[position].error(f"unknown task {other[:MAX_ID_LENGTH]!r}{hint}")
            arcs.setdefault((ids[position], other) if later else (other, ids[position]), position)
    return arcs


def grid(instance: Instance, has_objective: bool) -> Grid:
    instance = require_salbp(instance, "a table holds salbp only, not {}; write .json")
    if isinstance(instance.objective, MinIdleTime):
        raise InputError("a table has no row for a range of stations; write .json")
    units = instance.units or PLAIN
    givens = dict(instance.objective) if has_objective else {}
    rows: Grid = []
    if "cycle_time" in givens:
        rows.append(["Cycle time", Decimal(units.number(givens["cycle_time"]))])
    if "stations" in givens:
        rows.append(["Number of stations", givens["stations"]])
    rows.append(["Task", f"Time ({units.name})" if units.name else "Time", "Predecessors"])
    before: dict[str, list[str]] = {task.id: [] for task in instance.tasks}
    for first, second in instance.precedences:
        before[second].append(first)
    rows += [
        [task.id, Decimal(units.number(task.time)), "; ".join(before[task.id])]
        for task in instance.tasks
    ]
    return rows
