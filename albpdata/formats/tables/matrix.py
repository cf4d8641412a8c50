"""A precedence matrix: the same ids along a row and down a column, and marks between them."""

import re
from dataclasses import replace
from typing import NamedTuple

from . import vocabulary
from .headers import SEARCHED_ROWS
from .names import Role, folded, hint, is_label
from .references import is_nothing
from .sheet import UNSAVED, UNSAVED_CAUSE, Row, Sheet, quoted
from .table import Table
from .times import looks_like_time

_MARK = re.compile(r"\+?1([.,]0+)?|[x\xd7*\u2022\u25cf\u221a\u2713\u2714]|y|yes|true|ja", re.I)
_NO_MARK = re.compile("false|n|nein", re.I)
_LEADING_COLUMNS = 8


class Mark(NamedTuple):
    row: Row
    task: str
    other: str
    """The id above the mark."""


class Matrix(NamedTuple):
    table: Table
    """The ids, with the columns beside the matrix and the rows of times above or below it."""
    ids: list[str]
    cells: list[tuple[Mark, str]]
    """Those that are not blank, off the diagonal."""
    corner: str

    def marks(self) -> list[Mark]:
        """Of a matrix with 1 for one direction and -1 for the other, only the ones."""
        negative = {(x.other, x.task) for x, cell in self.cells if cell == "-1"}
        found = [x for x, cell in self.cells if _MARK.fullmatch(cell)]
        positive = {(x.task, x.other) for x in found}
        for mark, cell in self.cells:
            if cell == UNSAVED:
                raise mark.row.error(f"a cell of the matrix is {UNSAVED_CAUSE}")
            if not (_MARK.fullmatch(cell) or (cell == "-1" and negative == positive)):
                raise mark.row.error(
                    f"expected 1, x, 0 or nothing in the matrix, found {quoted(cell)} "
                    f"below {mark.other!r}"
                )
        return found

    def role(self) -> Role | None:
        """What the marks in a task's row are, if the corner says so."""
        sides = [hint(side).role for side in re.split(r"[/\\|]| (?=to\b)", self.corner, flags=re.I)]
        if len(sides) == 2 and folded(self.corner) not in ("i j", "j i"):
            if sides[0] in ("from", "predecessors") or sides[1] == "successors":
                return "successors"
            if sides[0] in ("to", "successors") or sides[1] == "predecessors":
                return "predecessors"
        return None


def cut(sheet: Sheet) -> tuple[Matrix | None, Sheet]:
    """The sheet's first matrix, and the sheet without it."""
    rows = sheet.rows
    for top, labels in enumerate(rows[:SEARCHED_ROWS]):
        if len(labels.cells) < 3 or len(set(labels.filled())) < len(labels.filled()) - 2:
            continue
        for column in range(min(len(labels.cells) - 2, _LEADING_COLUMNS)):
            if found := _at(sheet, top, column):
                rest = [row for row in rows if row.number not in found.table.numbers]
                return found, replace(sheet, rows=rest)
    return None, sheet


def _at(sheet: Sheet, top: int, column: int) -> Matrix | None:
    labels = sheet.rows[top]
    place = {
        name: k
        for k, name in enumerate(labels.cells)
        if k > column and name and not is_label(vocabulary.TOTAL, name)
    }
    below = sheet.rows[top + 1 : top + len(place) + 6]
    start = next((k for k, row in enumerate(below[:4]) if row.cell(column) in place), None)
    if start is None:
        return None
    body: list[Row] = []
    square: dict[int, str] = {}
    for row in below[start:]:
        if (at := place.get(row.cell(column))) is None or at in square:
            break
        body.append(row)
        square[at] = row.cell(column)
    if len(square) < 2 or max(square) - min(square) >= len(square):
        return None
    left, right = min(square), max(square) + 1
    cells = [
        (Mark(row, row.cell(column), square[k]), cell)
        for row in body
        for k, cell in enumerate(row.cells[left:right], left)
        if cell and cell != "0" and square[k] != row.cell(column)
        if not (is_nothing(cell) or _NO_MARK.fullmatch(cell))
    ]
    marked = sum(1 for _, cell in cells if _MARK.fullmatch(cell) or cell in ("-1", UNSAVED))
    after = below[start + len(body) :]
    if 4 * marked <= 3 * len(cells) or _goes_on(after, column, left, right):
        return None
    if looks_like_time(labels.cell(column)) or (
        len(square) < 3 and not _all_marks(body, left, right)
    ):
        return None

    # Rows of numbers next to the matrix, such as the times, become columns.
    extra = [x for x in sheet.rows[max(top - 2, 0) : top] if _is_numbers(x, left, right)]
    extra += [x for x in (*below[:start], *after[:3]) if _is_numbers(x, left, right)]
    width = max(len(row.cells) for row in (labels, *body))
    beside = [*range(left), *range(right, width)]
    names = [next(filter(None, row.cells[:left]), "") for row in extra]
    header = [labels.cell(k) if k != column else "" for k in beside]
    corner = labels.cell(column)
    header[column] = corner if hint(corner).role in ("id", "task") else "Task"
    table = Table(
        sheet,
        labels.with_cells(header + names)._replace(width=0),
        [
            row.with_cells(
                [*map(row.cell, beside), *(x.cell(place[row.cell(column)]) for x in extra)]
            )._replace(width=0)
            for row in body
        ],
        frozenset(row.number for row in (labels, *body, *extra)),
    )
    return Matrix(table, [row.cell(column) for row in body], cells, corner)


def _all_marks(rows: list[Row], left: int, right: int) -> bool:
    return all(is_nothing(x) or _MARK.fullmatch(x) for row in rows for x in row.cells[left:right])


def _goes_on(after: list[Row], column: int, left: int, right: int) -> bool:
    """Whether more rows of marks follow, so that this is no square."""
    if not after or not (name := after[0].cell(column)) or len(name) > 4 or hint(name).role:
        return False
    return _all_marks(after[:1], left, right) and not is_label(vocabulary.TOTAL, name)


def _is_numbers(row: Row, left: int, right: int) -> bool:
    return len(row.cells) >= right and all(map(looks_like_time, row.cells[left:right]))
