"""The arcs of a table of tasks: from its own columns, or from a list or a matrix elsewhere."""

from collections.abc import Sequence
from typing import NamedTuple

from ...errors import InputError
from ...model.process import check_arc_count
from ..choice import Choice
from . import arc_lists, vocabulary
from .arc_lists import ArcList
from .columns import Columns, wants_no_arcs
from .link_columns import Link
from .links import Entry, Lists
from .matrix import Matrix
from .names import Role, folded, is_label, is_restriction
from .references import References
from .report import Report, few
from .rows import Rows
from .search import Layout
from .sheet import Row
from .table import Table

_FLAGS = "say so with --predecessor-column or --successor-column"


class Source(NamedTuple):
    """Arcs that stand apart from the tasks."""

    table: Table
    found: list[ArcList] | Matrix
    role: Role | None = None
    """According to a flag."""


def find(
    layouts: Sequence[Layout],
    table: Table,
    columns: Columns,
    rows: Rows,
    ids: Sequence[str],
    choice: Choice,
    report: Report,
) -> tuple[list[Lists], Source | None]:
    """The lists of tasks, and the other table in which they stand, if they do."""
    own = _own_lists(table, columns, rows, ids, choice, report)
    if any(lists.entries for lists in own) or wants_no_arcs(choice):
        return own, None
    found = sources(layouts, table, ids, choice)
    if own:  # Beside an empty column, a table with times of its own is another instance.
        found = [x for x in found if isinstance(x.found, Matrix) or not x.table.columns("time")]
    if len(found) > 1:
        places = few([source.table.header.place for source in found], separator="; ")
        raise InputError(
            f"arcs between these tasks stand in several places ({places}); "
            "name the sheet or the column with --predecessor-column"
        )
    if found:
        return _lists_in(found[0], ids, report), found[0]
    if own:
        return own, None
    table.chosen("--predecessor-column", choice.predecessor_column)
    table.chosen("--successor-column", choice.successor_column)
    raise table.error(
        "no column is called 'Predecessors' or refers to the ids, and no visible sheet lists arcs; "
        "name the column with --predecessor-column, or give none there if any order will do"
    )


def _own_lists(
    table: Table, columns: Columns, rows: Rows, ids: Sequence[str], choice: Choice, report: Report
) -> list[Lists]:
    """From the table's own columns."""
    references = References(ids)
    found: list[Lists] = []
    if columns.pair:
        pair = ArcList(table, columns.pair[0], [columns.pair[1]])
        found += _lists_in(Source(table, [pair]), ids, report)
    listing = sorted([*enumerate(rows.tasks), *rows.more], key=lambda each: each[0])
    references.learn_dashes({row.cell(k) for _, row in listing for k in columns.link_columns()})
    is_chosen = (choice.predecessor_column, choice.successor_column) != (None, None)
    _check_no_matrix(table, columns, rows.tasks)
    for link in columns.links:
        _check_no_count(table, link, rows.tasks)
    for link in _by_role(columns.links):
        entries: list[Entry] = []
        for position, row in listing:
            for cell in filter(None, (row.cell(k) for k in link.columns if k < len(row.cells))):
                listed = None if cell in references else _all_above(cell, ids, position, link)
                listed = listed or references.require(row, cell)
                entries += [Entry(row, ids[position], other) for other in listed]
                check_arc_count(len(entries))
        title = table.titles(link.columns)
        found.append(Lists(entries, link.role, link.certain, title, "" if is_chosen else _FLAGS))
    return found


def _by_role(links: Sequence[Link]) -> list[Link]:
    """The lists, of which `Pred 1` and `Pred 2` are one."""
    joined: list[Link] = []
    for link in links:
        if joined and link.role in ("predecessors", "successors") and joined[-1][1:] == link[1:]:
            joined[-1] = link._replace(columns=joined[-1].columns + link.columns)
        else:
            joined.append(link)
    return joined


def _all_above(cell: str, ids: Sequence[str], position: int, link: Link) -> Sequence[str] | None:
    """The predecessors in `all previous`. A bare `all` is clear only in the last row."""
    is_all = position == len(ids) - 1 and is_label(vocabulary.ALL, cell)
    is_all = is_all or is_label(vocabulary.ALL_ABOVE, cell)
    return ids[:position] if is_all and link.role == "predecessors" else None


def _check_no_matrix(table: Table, columns: Columns, rows: Sequence[Row]) -> None:
    """Refuse columns of 0 and 1 whose labels are no ids, so that no 1 passes for task 1."""

    def is_marks(column: int) -> bool:
        cells = {row.cell(column) for row in rows}
        return "1" in cells and len(cells) > 1 and cells <= {"", "0", "1"}

    lists = columns.link_columns()
    beside = [] if all(link.certain for link in columns.links) else [lists[0] - 1, lists[-1] + 1]
    if all({row.cell(k) for row in rows} <= {"", "0", "1"} for k in lists[:50]):
        marked = [k for k in sorted({*lists[:50], *beside}) if k >= 0 and is_marks(k)]
        if len(marked) > 1 and not any(row.cell(columns.task) == "0" for row in rows):
            raise table.header.error(
                f"{table.titles(marked)} look like a precedence matrix; label its columns with "
                "the ids, or name a column of lists with --predecessor-column"
            )


def _check_no_count(table: Table, link: Link, rows: Sequence[Row]) -> None:
    """Refuse lists that start with their length, as some programs write them."""
    first, *others = link.columns
    lengths = (sum(1 for k in others if row.cell(k)) for row in rows)
    if others and all(row.cell(first) == str(n) for row, n in zip(rows, lengths, strict=True)):
        raise rows[0].error(
            f"{table.title(first)} may count the tasks to its right or be one of them; "
            f"if it counts them, give --predecessor-column or --successor-column {first + 2}"
        )


def sources(
    layouts: Sequence[Layout], main: Table, ids: Sequence[str], choice: Choice
) -> list[Source]:
    """The other tables that hold arcs between these ids: on the same sheet, or else on any."""
    references = References(ids)
    references.dash = "list"
    found: list[Source] = []
    for layout in layouts:
        matrix, sheet = layout.matrix, layout.sheet
        if sheet is not main.sheet and is_restriction(sheet.name or ""):
            continue
        fits = matrix and 2 * sum(map(bool, map(references.single, matrix.ids))) > len(matrix.ids)
        if matrix and fits and not is_restriction(matrix.corner):
            found.append(Source(matrix.table, matrix))
        tables = [x.table for x in layout.candidates if not (matrix and x.table is matrix.table)]
        covered = frozenset(matrix.table.numbers if matrix else ()).union(
            *(x.numbers for x in tables)
        )
        if loose := [row for row in layout.sheet.rows if row.number not in covered]:
            tables.append(arc_lists.as_table(layout.sheet, loose))
        for table in tables:
            if table is not main and (lists := arc_lists.find(table, references)):
                found.append(Source(table, lists))
    flags: dict[Role, str | int | None] = {
        "predecessors": choice.predecessor_column,
        "successors": choice.successor_column,
    }
    for role, name in flags.items():
        if name is not None:
            return [each for source in found for each in _chosen(source, role, str(name))]
    return [each for each in found if each.table.sheet is main.sheet] or found


def _chosen(source: Source, role: Role, name: str) -> list[Source]:
    """The source as a flag means it, which names its sheet or one of its columns."""
    if folded(source.table.sheet.name or "\0") == folded(name):
        return [source]
    opposite: Role = "successors" if role == "predecessors" else "predecessors"
    return [
        Source(source.table, [each], meant)
        for each in ([] if isinstance(source.found, Matrix) else source.found)
        for column, meant in ((each.others[0], role), (each.task, opposite))
        if folded(each.table.header.cell(column)) == folded(name)
    ]


def _lists_in(source: Source, ids: Sequence[str], report: Report) -> list[Lists]:
    references = References(ids)
    if isinstance(matrix := source.found, Matrix):
        name = {x: references.require_one(matrix.table.header, x) for x in matrix.ids}
        entries = [Entry(row, name[task], name[other]) for row, task, other in matrix.marks()]
        title = f"each row of the matrix at {matrix.table.header.place}"
        remedy = "write From/To in its corner if a row precedes a column, or else To/From"
        return [Lists(entries, matrix.role(), True, title, remedy)]
    found = []
    for each in matrix:
        lists, remarks = each.lists(references, source.role)
        if len(matrix) > 1 and lists.role is None:
            raise each.table.error(
                "several columns refer to the ids; choose with --predecessor-column or "
                "--successor-column"
            )
        report.skip(remarks)
        found.append(lists)
    return found
