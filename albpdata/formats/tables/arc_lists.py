"""Arcs in two columns of their own: beside the tasks, below them or on another sheet."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ...model.process import check_arc_count
from .links import Entry, Lists
from .names import LINK_ROLES, TASK_ROLES, Role, hint
from .references import References, is_nothing
from .sheet import Row, Sheet
from .table import Table

_SAMPLE = 200
_SEARCHED_COLUMNS = 12
_ARROW = re.compile(r" ?(?:-+>|=>|[\u2192\u27f6\u2794<]|[,;]| [-\u2013] |[-\u2013]) ?")
_IN_A_LIST = (None, "from", "to", *LINK_ROLES, *TASK_ROLES)
_REMEDY = "call its columns From and To"


class ArcList(NamedTuple):
    """A column of single tasks, and the columns in which each lists others."""

    table: Table
    task: int
    others: list[int]

    def lists(self, references: References, role: Role | None = None) -> tuple[Lists, list[Row]]:
        """The arcs, and the rows that name no task. A `role` overrides the names."""
        table = self.table
        entries: list[Entry] = []
        remarks = []
        references.learn_dashes(row.cell(k) for row in table.body for k in self.others)
        task = None
        for row in table.body:
            own, cells = row.cell(self.task), [row.cell(k) for k in self.others]
            listed = [name for cell in cells for name in references.split(cell)]
            if not own and not listed:
                continue
            if not references.single(own) and not any(name in references for name in listed):
                is_code = all(len(x) < 4 for x in (own, *listed))
                if not (is_code and own and listed):
                    remarks.append(row)
                    continue
            if own and is_nothing(own) and not references.single(own):
                continue  # As in `-, A`: nothing comes before A.
            task = references.require_one(row, own) if own or task is None else task
            entries += [
                Entry(row, task, x) for cell in cells for x in references.require(row, cell)
            ]
            check_arc_count(len(entries))
        title = table.titles([self.task, *self.others])
        if table.sheet.name is not None:
            title += f" on sheet {table.sheet.name!r}"
        named = role or self._role()
        return Lists(entries, named, named is not None, title, "" if role else _REMEDY), remarks

    def _role(self) -> Role | None:
        own, other = (hint(self.table.header.cell(k)).role for k in (self.task, self.others[0]))
        if own in ("from", "predecessors") and other in ("to", "successors", *TASK_ROLES):
            return "successors"
        if own in ("to", "successors") and other in ("from", "predecessors", *TASK_ROLES):
            return "predecessors"
        if own in (None, *TASK_ROLES) and other in ("predecessors", "successors"):
            return other
        return None


def beside(
    table: Table, task: int, references: References, taken: Sequence[int | None]
) -> tuple[int, int] | None:
    """Two neighbouring columns of a table of tasks that hold one arc in each row."""
    for left in range(len(table.hints) - 1):
        pair = left, left + 1
        roles = [table.hints[k].role for k in pair]
        if task in pair or any(k in taken for k in pair) or any(x not in _IN_A_LIST for x in roles):
            continue
        is_named = set(roles) in ({"from", "to"}, {"predecessors", "successors"})
        is_apart = left > 0 and not any(row.cell(left - 1) for row in (table.header, *table.body))
        is_one_list = roles[0] in LINK_ROLES and (roles[0] == roles[1] or table.continues(*pair))
        rows = [row for row in table.body[:_SAMPLE] if row.cell(left) or row.cell(left + 1)]
        if not (is_named or is_apart) or is_one_list or not rows or rows[0] != table.body[0]:
            continue
        ends = [[references.single(row.cell(k)) for k in pair] for row in rows]
        is_full = all(
            not is_nothing(x.cell(k)) or x.cell(k) in references for x in rows for k in pair
        )
        if is_full and 2 * sum(all(x) and x[0] != x[1] for x in ends) > len(ends):
            return pair
    return None


def find(table: Table, references: References) -> list[ArcList]:
    """The ways in which another table lists arcs between these ids."""
    table = _upright(table, references)
    table = _with_arrows_split(_with_header_by_content(table, references), references)
    roles = {
        k: x.role for k, x in enumerate(table.hints[:_SEARCHED_COLUMNS]) if x.role in _IN_A_LIST
    }
    rows = table.body[:_SAMPLE]
    known = {k: [references.known(row.cell(k)[:1000].strip()) for row in rows] for k in roles}
    referring = [
        k
        for k in roles
        if 2 * sum(map(bool, known[k])) > sum(x != [] for x in known[k])
        or (roles[k] in ("from", "to", *LINK_ROLES) and any(known[k]))
    ]
    # Beside two named columns, a third is the running number of the arc.
    named = [k for k in referring if roles[k] not in (None, "id")]
    if len(named) > 1 and any(roles[k] in ("from", *TASK_ROLES) for k in named):
        referring = named
    singles = [k for k in referring if all(len(x or ()) < 2 for x in known[k])]
    if not singles:
        return []
    task = next((k for k in singles if roles[k] in TASK_ROLES), singles[0])
    found: list[ArcList] = []
    for column in referring:
        pairs = zip(known[task], known[column], strict=True)
        has_loop = any(own and others and own[0] in others for own, others in pairs)
        if column == task or (has_loop and roles[column] not in ("to", *LINK_ROLES)):
            continue
        if found and table.continues(found[-1].others[-1], column):
            found[-1].others.append(column)
        else:
            found.append(ArcList(table, task, [column]))
    for each in found:
        while (column := each.others[-1] + 1) != task and not table.header.cell(column):
            if not any(references.known(row.cell(column)) for row in table.body):
                break
            each.others.append(column)
    return found


def as_table(sheet: Sheet, rows: list[Row]) -> Table:
    """Rows without a header."""
    return Table(sheet, rows[0]._replace(cells=()), rows, frozenset(row.number for row in rows))


def _upright(table: Table, references: References) -> Table:
    """The table turned, if it is two rows that start with a label each, such as From and To."""
    rows = [row for row in table.sheet.rows if row.number in table.numbers]
    naming = [row for row in rows if any(map(references.single, row.cells))]
    if len(naming) != 2 or any(references.known(row.filled()[0]) is not None for row in naming):
        return table
    turned = replace(table.sheet, rows=naming).transposed()
    if turned is None or len(turned.rows) < 2:
        return table
    sheet = replace(table.sheet, sideways=not table.sheet.sideways)
    start = naming[0].number - 1
    header, *body = (row.with_cells(row.cells[start:]) for row in turned.rows)
    return Table(sheet, header, body, table.numbers)


def _with_header_by_content(table: Table, references: References) -> Table:
    """The table whose header is the row above the first that names a task."""
    if table.header.cells and not any(map(references.single, table.header.filled()[:1])):
        return table
    rows = [row for row in table.sheet.rows if row.number in table.numbers]
    first = next(
        (k for k, x in enumerate(rows[:_SAMPLE]) if any(map(references.single, x.cells))), 0
    )
    has_header = first > 0 and len(rows[first - 1].filled()) > 1
    header = rows[first - 1] if has_header else rows[first]._replace(cells=())
    return replace(table, header=header, body=rows[first:])


def _with_arrows_split(table: Table, references: References) -> Table:
    """The table with two cells for each that is like `1 -> 2` or `(1, 2)`, if most are."""

    def ends(row: Row) -> list[str]:
        return _ARROW.split(row.filled()[0].strip("()"), 2) if len(row.filled()) == 1 else []

    sample = [ends(row) for row in table.body[:_SAMPLE]]
    if 2 * sum(len(x) == 2 and all(map(references.single, x)) for x in sample) <= len(sample):
        return table
    body = [row.with_cells(ends(row) or row.filled()) for row in table.body]
    return replace(table, header=table.header._replace(cells=()), body=body)
