"""Accounting for every cell: what was taken for what, and what was not used."""

from bisect import bisect_right
from collections.abc import Sequence

from .. import durations
from ..choice import Choice
from .columns import Columns
from .headers import is_data
from .ids import Style, has_word
from .links import Arcs
from .matrix import Matrix
from .precedences import Source
from .report import Report, few
from .rows import Rows
from .search import Layout
from .sheet import Row, quoted
from .table import Table
from .times import looks_like_time

_OWN = ("tasks", "times", "predecessors")
_MOST_UNNAMED = 5
_LONGEST_TITLE = 3
"""Up to this many rows with several texts above a table pass for its title."""


def check_row_widths(table: Table, columns: Columns) -> None:
    """Refuse a row of a text file in which a separator inside a cell has shifted the others."""
    width = len(table.header.cells)
    if table.sheet.delimiter is None or table.sheet.sideways or not width:
        return
    lists = columns.link_columns()
    rows = [row for row in table.body if looks_like_time(row.cell(columns.time))]
    if width in (columns.task, columns.time, *lists[:1]) or (
        table.header.width > width and all(row.cell(width) for row in rows)
    ):
        return  # A whole column without a name.
    pointed = any("." in row.cell(columns.time) for row in rows)
    may_split_times = table.sheet.delimiter == "," and not pointed
    for row in (row for row in table.body if row.cell(columns.task) and row.cell(width)):
        if width in lists:
            is_shifted = may_split_times and row.cell(columns.time + 1).isdigit()
            is_shifted = is_shifted and row.width != table.header.width
        else:
            is_remark = has_word(row.cell(width)) and not looks_like_time(row.cell(width))
            has_room = row.width <= table.header.width or width - 1 in lists
            is_shifted = not (is_remark and has_room)
        if is_shifted:
            raise row.error(
                "more cells than the header has; put quote marks around a list of tasks "
                "or a decimal number that holds the separator"
            )


def what_was_taken(table: Table, columns: Columns, unit: str | None, name_sheet: bool) -> list[str]:
    """The start of the line that says so."""
    parts = [f"sheet {table.sheet.name!r}"] if name_sheet else []
    parts += ["read sideways"] if table.sheet.sideways else []
    parts += [f"{len(table.breaks) + 1} blocks joined"] if table.breaks else []
    has_own_unit = durations.unit_named(unit) and str(unit) not in table.header.cell(columns.time)
    in_unit = f" in {unit}" if has_own_unit or ":" in table.header.cell(columns.time) else ""
    return [
        *parts,
        f"tasks from {table.title(columns.task)}",
        f"times{in_unit} from {table.title(columns.time)}",
    ]


def of_table(
    table: Table, columns: Columns, rows: Rows, settings: Sequence[Row], report: Report
) -> None:
    """Report the rows and columns that were not used, and tasks that look as if they were off."""
    report.skip(row for row in rows.remarks if row not in settings)
    used = [columns.task, columns.time, *columns.link_columns(), *(columns.pair or ())]
    _unused_columns(table, used, report)
    _marked_rows(table, columns, rows, report)
    labels = [label.partition(" (")[0] for label in table.header.filled()]
    repeats_header = [f"{what} from {table.title(k)}" for what, k in zip(_OWN, used, strict=False)]
    if labels == ["Task", "Time", "Predecessors"] and report.taken == repeats_header:
        report.taken.clear()


def of_blocks(table: Table, rows: Rows, ids: Sequence[str], arcs: Arcs, report: Report) -> None:
    """Report blocks that have arcs, but none between them: they may be different lines."""
    block = {row: bisect_right(table.breaks, k) for k, row in enumerate(table.body)}
    block_of = {name: block[row] for name, row in zip(ids, rows.tasks, strict=True)}
    joined = {(block_of[before], block_of[after]) for before, after in arcs}
    if len(joined) > 1 and all(first == second for first, second in joined):
        report.warn("the blocks were read as one line, though no arc leads from one to another")


def of_file(
    layouts: Sequence[Layout],
    table: Table,
    columns: Columns,
    ids: Sequence[str],
    source: Source | None,
    settings: Sequence[Row],
    choice: Choice,
    report: Report,
) -> None:
    """Report what stands outside the table, and refuse further rows that look like tasks."""
    if source and not isinstance(source.found, Matrix):
        used = [k for each in source.found for k in (each.task, *each.others)]
        _unused_columns(source.found[0].table, used, report)
    for layout in layouts:
        sheet = layout.sheet
        own = [x for x in (table, source.table if source else None) if x and x.sheet is sheet]
        if not own:
            if choice.sheet is None and any(len(row.filled()) > 1 for row in sheet.rows):
                report.warn(f"the sheet {sheet.name!r} was not used")
            continue
        numbers = frozenset().union(*(each.numbers for each in own))
        rest = [row for row in sheet.rows if row.number not in numbers and row not in settings]
        top, first = min(table.numbers), min(numbers)
        if sheet is table.sheet:
            _check_no_tasks([row for row in rest if row.number > top], columns, ids)
        has_block = sum(len(x.filled()) > 1 for x in rest if x.number < first) > _LONGEST_TITLE
        report.skip(
            x for x in rest if x.number > first or is_data(x) or (has_block and len(x.filled()) > 1)
        )
        report.skip(row for row in layout.settings if row not in settings)


def _unused_columns(table: Table, used: Sequence[int], report: Report) -> None:
    filled = {k for row in table.body for k, cell in enumerate(row.cells) if cell}
    filled |= {k for k, label in enumerate(table.header.cells) if looks_like_time(label)}
    unused = sorted(filled.difference(used))
    roles = {k: each.role for k, each in enumerate(table.hints)}
    labels = [k for k in unused if roles.get(k) in ("id", "task", "name") and table.hints[k].plain]
    if labels:
        report.unused.append(table.titles(labels))
    if data := [k for k in unused if k not in labels]:
        where = "" if table.sheet.name is None else f" on sheet {table.sheet.name!r}"
        named = [k for k in data if table.header.cell(k)]
        parts = [table.titles(named)] if named else []
        for column in [k for k in data if not table.header.cell(k)][:_MOST_UNNAMED]:
            first = next(row.cell(column) for row in table.body if row.cell(column))
            parts.append(f"{table.title(column)} ({quoted(first)})")
        rest = len(data) - len(named) - _MOST_UNNAMED
        parts += [f"{rest} more columns"] if rest > 0 else []
        report.warn(
            f"not used{where}: {', '.join(parts)}; only times and precedence bind a balance"
        )


def _marked_rows(table: Table, columns: Columns, rows: Rows, report: Report) -> None:
    sheet = table.sheet
    shared = {
        number
        for merge in sheet.merges[:2000]
        if merge.left == columns.time and merge.bottom - merge.top < 1000
        for number in range(merge.top + 1, merge.bottom + 1)
    }
    for numbers, what in (
        (sheet.hidden_rows, "read although their rows are hidden"),
        (sheet.struck_rows, "read although they have cells that are struck through"),
        (shared, "given the whole time of a cell that is merged with the one above"),
    ):
        if names := [repr(row.cell(columns.task)) for row in rows.tasks if row.number in numbers]:
            report.warn(f"these tasks were {what}: {few(names)}")


def _check_no_tasks(rows: Sequence[Row], columns: Columns, ids: Sequence[str]) -> None:
    style, known = Style(ids), set(ids)
    for row in rows:
        name = row.cell(columns.task)
        is_new = name and name not in known and style.has_shape(name)
        if is_new and looks_like_time(row.cell(columns.time)):
            raise row.error(
                f"{name!r} looks like another task, but stands below the end of the table; "
                "give all tasks one header, or remove what lies between them"
            )
