"""A SALBP instance as a table of task, time and predecessors."""

import re
from collections.abc import Sequence
from decimal import Decimal
from fractions import Fraction

from ...errors import InputError, located
from ...limits import MAX_ID_LENGTH, MAX_TIME
from ...model import Instance, MinIdleTime, SalbpInstance, Task
from ...model.objective import objective_from
from ...model.process import check_task_count
from ...model.units import PLAIN, Units, least_scale
from ...problems.salbp import require_salbp
from .. import numbered
from ..choice import NO_CHOICE, Choice
from ..loaded import Loaded
from . import leftovers, precedences, search, settings
from .columns import Columns
from .links import arcs_of
from .names import TASK_ROLES, is_figure, score, unit_of
from .report import Report
from .rows import Rows, sort_rows
from .search import Candidate, Layout
from .sheet import UNSAVED, UNSAVED_CAUSE, Grid, Row, Sheet
from .table import Table
from .times import Times, is_decimal, looks_like_time
from .totals import task_times

COLUMNS = "Task, Time and Predecessors"

_MOST_ID_COLUMNS = 6


class NoTableError(InputError):
    """An error in a table whose names do not show that the file is meant as a table of tasks."""


def parse(
    sheets: Sequence[Sheet],
    name: str,
    report: Report,
    choice: Choice = NO_CHOICE,
    needs_objective: bool = True,
) -> Loaded:
    """The instance, always with `units`. Unless it `needs_objective`, flags will set one."""
    layouts = search.layouts(sheets, choice)
    table, columns = _main_table(layouts, search.named_sheet(sheets, choice.sheet), choice)
    try:
        if isinstance(columns, InputError):
            raise columns
        return _instance(layouts, table, columns, name, report, choice, needs_objective)
    except InputError as error:
        if score(table.header.cells) > 1:
            raise
        raise NoTableError(error.cause, place=error.place) from None


def _instance(
    layouts: Sequence[Layout],
    table: Table,
    columns: Columns,
    name: str,
    report: Report,
    choice: Choice,
    needs_objective: bool,
) -> Loaded:
    leftovers.check_row_widths(table, columns)
    rows = sort_rows(table, columns)
    if not rows.tasks:
        raise table.header.error("there are no tasks below the header")
    check_task_count(len(rows.tasks) - 1)  # The last row may be a total.
    cycle, stations = _settings(layouts, table, rows, needs_objective)

    cells = [row.cell(columns.time) for row in rows.tasks]
    unit = unit_of(table.header.cell(columns.time))
    times = Times(cells, unit, table.sheet, [cycle.text] if cycle else [])
    values = task_times(rows, times, columns, report)
    check_task_count(len(values))
    scale = max(map(least_scale, values))
    cycle_time = None
    if cycle:
        value = times.value(cycle.row, cycle.text, cycle.unit)
        scale = max(scale, least_scale(value) if is_decimal(value) else 1)
        cycle_time = int(value * scale)  # Loads are whole steps, so rounding down changes nothing.
    units = Units(scale=scale, name=times.unit)
    ids = _ids(rows.tasks, columns)
    tasks = tuple(map(_task, rows.tasks, ids, values, [scale] * len(ids)))

    report.guessed = columns.guessed
    report.taken += leftovers.what_was_taken(table, columns, times.unit, len(layouts) > 1)
    report.warn_of_code_page(table.sheet, ids)
    lists, source = precedences.find(layouts, table, columns, rows, ids, choice, report)
    arcs = arcs_of(lists, ids, report)
    numbered.check_acyclic(ids, {arc: (row.number, row.place) for arc, row in arcs.items()})

    used = [each[0] for each in (cycle, stations) if each]
    leftovers.of_table(table, columns, rows, used, report)
    leftovers.of_blocks(table, rows, ids, arcs, report)
    leftovers.of_file(layouts, table, columns, ids, source, used, choice, report)
    if cycle and cycle_time and needs_objective and (report.taken or cycle.row in rows.remarks):
        report.taken.append(f"the cycle time {units.show(cycle_time)} from {cycle.row.place}")
    with located(place=used[0].place if used else None):
        objective = objective_from(cycle_time, stations[1] if stations else None)
    instance = SalbpInstance(
        name=name,
        objective=objective or numbered.stand_in_objective(tasks),
        units=units,
        tasks=tasks,
        precedences=tuple(arcs),
    )
    return Loaded(instance, has_objective=objective is not None)


def _settings(
    layouts: Sequence[Layout], table: Table, rows: Rows, needs_objective: bool
) -> tuple[settings.CycleTime | None, tuple[Row, int] | None]:
    """The cycle time and the number of stations, as far as the sheet gives them."""
    around = next(each.settings for each in layouts if each.sheet is table.sheet)
    above = [*around, *([] if table.sheet.sideways else table.above())]
    cycle = settings.stated_cycle_time(above, table.sheet)
    stations = settings.stated_stations(above)
    if needs_objective and not cycle and not stations:
        outside = [row for row in table.sheet.rows if row.number not in table.numbers]
        cycle = settings.mentioned_cycle_time([*around, *outside, *rows.remarks])
    return cycle, stations


def _main_table(layouts: Sequence[Layout], sheet: str | None, choice: Choice) -> Candidate:
    candidates = [
        x for each in layouts for x in each.candidates if sheet in (None, each.sheet.name)
    ]
    if not candidates:
        raise NoTableError(f"no header found, and no rows that hold the columns {COLUMNS}")
    if choice.columns():
        candidates = [x for x in candidates if isinstance(x.columns, Columns)] or candidates
    rank = max(each.rank for each in candidates)
    best = [each for each in candidates if each.rank == rank]
    if rank <= 2:
        linked = [found for each in best if (found := _with_arcs_elsewhere(layouts, each, choice))]
        best = linked or best
        if rank <= 1 and not linked:
            best = [max(best, key=lambda x: (score(x.table.header.cells), len(x.table.body)))]
    search.only([x.table for x in best if x is best[0] or not _is_copy(x, best[0])])
    return best[0]


def _is_copy(candidate: Candidate, first: Candidate) -> bool:
    """Whether a table repeats the tasks of one above it, as a working in another order does."""

    def tasks(table: Table, columns: Columns | InputError) -> set[tuple[str, ...]] | None:
        if isinstance(columns, InputError):
            return None
        used = (columns.task, columns.time, *columns.link_columns())
        rows = (row for row in table.body if looks_like_time(row.cell(columns.time)))
        return {tuple(map(row.cell, used)) for row in rows if not is_figure(row.cell(columns.task))}

    own = tasks(*candidate)
    return candidate.table.sheet is first.table.sheet and own is not None and own == tasks(*first)


def _with_arcs_elsewhere(
    layouts: Sequence[Layout], candidate: Candidate, choice: Choice
) -> Candidate | None:
    """The candidate with those ids to which another table refers, if there is one."""
    table, columns = candidate
    first = [columns.task] if isinstance(columns, Columns) else []
    others = range(min(table.width, _MOST_ID_COLUMNS) if choice.task_column is None else 0)
    for task in dict.fromkeys([*first, *others]):
        ids = [row.cell(task) for row in table.body]
        role = table.hints[task].role if task < len(table.hints) else None
        may_be_ids = task in first or role in (None, "station", *TASK_ROLES)
        named = [name for name in ids if name]
        is_unique = len(set(named)) == len(named) or role in TASK_ROLES
        if may_be_ids and is_unique and precedences.sources(layouts, table, ids, choice):
            if task in first:
                return candidate
            other = search.candidate(table, choice._replace(task_column=task + 1))
            if isinstance(other.columns, Columns):
                return other
    return None


def _ids(rows: Sequence[Row], columns: Columns) -> list[str]:
    ids = [row.cell(columns.task) for row in rows]
    if all(re.fullmatch(r"[0-9]+\.0", name) for name in ids):  # Exported as decimal numbers.
        ids = [name.removesuffix(".0") for name in ids]
    first: dict[str, Row] = {}
    for row, name in zip(rows, ids, strict=True):
        if not name:
            raise row.error("the task has no id")
        if name == UNSAVED:
            raise row.error(f"the id is {UNSAVED_CAUSE}")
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


def grid(instance: Instance, has_objective: bool, none: str) -> Grid:
    """The rows to write. `none` stands for no predecessors."""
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
        [task.id, Decimal(units.number(task.time)), "; ".join(before[task.id]) or none]
        for task in instance.tasks
    ]
    return rows
