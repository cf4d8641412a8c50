"""A precedence matrix: the same ids along a row and down a column, and marks between them."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import count
from typing import NamedTuple

from . import vocabulary
from .headers import SEARCHED_ROWS, is_data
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
            square = _square(rows, top, column, str) or _square(rows, top, column, _number)
            if square and (found := _matrix(sheet, square)):
                rest = [row for row in rows if row.number not in found.table.numbers]
                return found, replace(sheet, rows=rest)
    return None, sheet


class _Square(NamedTuple):
    """Rows whose ids stand side by side in a row above them."""

    top: int
    """The position of that row."""
    start: int
    """That of the first row below it that has an id."""
    column: int
    ids: dict[int, str]
    """By the column that each labels, in the order of the rows."""


def _number(label: str) -> str:
    """What `T3` and `Task 3` share with 3."""
    return label[len(label.rstrip("0123456789")) :]


def _square(rows: list[Row], top: int, column: int, key: Callable[[str], str]) -> _Square | None:
    place = dict(zip(map(key, rows[top].cells[column + 1 :]), count(column + 1)))
    place.pop("", None)
    near = range(top + 1, min(top + 5, len(rows)))
    start = next((k for k in near if key(rows[k].cell(column)) in place), None)
    ids: dict[int, str] = {}
    for row in rows[start : start + len(place)] if start else ():
        name = row.cell(column)
        if (at := place.get(key(name))) is None or at in ids or is_label(vocabulary.TOTAL, name):
            break
        ids[at] = name
    if start is None or len(ids) < 2 or max(ids) - min(ids) >= len(ids):
        return None
    return _Square(top, start, column, ids)


def _matrix(sheet: Sheet, square: _Square) -> Matrix | None:
    """The matrix, if the square holds marks."""
    top, start, column, ids = square
    labels, body = sheet.rows[top], sheet.rows[start : start + len(ids)]
    left, right = min(ids), max(ids) + 1
    cells = [
        (Mark(row, row.cell(column), ids[k]), cell)
        for row in body
        for k, cell in enumerate(row.cells[left:right], left)
        if cell and cell != "0" and ids[k] != row.cell(column)
        if cell == "-1" or not (is_nothing(cell) or _NO_MARK.fullmatch(cell))
    ]
    marked = sum(1 for _, cell in cells if _MARK.fullmatch(cell) or cell in ("-1", UNSAVED))
    after = sheet.rows[start + len(ids) : start + len(ids) + 3]
    if 4 * marked <= 3 * len(cells) or _goes_on(after, column, left, right):
        return None
    is_exact = labels.cell(left) == ids[left]
    if looks_like_time(labels.cell(column)) or not (
        (is_exact and len(ids) > 2) or _all_marks(body, left, right)
    ):
        return None
    if not is_exact and all(mark.other == ids[left] for mark, _ in cells):
        return None  # `Pred 1`, `Pred 2` with nothing but task 1 in the first are plain lists.

    near = [*sheet.rows[max(top - 2, 0) : top], *sheet.rows[top + 1 : start], *after]
    extra = [row for row in near if _is_numbers(row, left, right)]
    above = sheet.rows[top - 1] if top and not labels.cell(column) else None
    if above and (is_data(above) or len(above.filled()) < 2 or above.number + 1 < labels.number):
        above = None
    table = _table(sheet, square, above, extra)
    return Matrix(table, list(ids.values()), cells, labels.cell(column))


def _table(sheet: Sheet, square: _Square, above: Row | None, extra: list[Row]) -> Table:
    """The columns beside the square, and as further ones the `extra` rows of numbers."""
    top, start, column, ids = square
    labels, body = sheet.rows[top], sheet.rows[start : start + len(ids)]
    width = max(len(row.cells) for row in (labels, *body))
    beside = [k for k in range(width) if k not in ids]
    header = [labels.cell(k) or (above.cell(k) if above else "") for k in beside]
    if hint(header[column]).role not in ("id", "task"):
        header[column] = "Task"
    header += [next(filter(None, row.cells[: min(ids)]), "") for row in extra]
    rows = [
        row.with_cells([*map(row.cell, beside), *(x.cell(k) for x in extra)])._replace(width=0)
        for row, k in zip(body, ids, strict=True)
    ]
    numbers = frozenset(row.number for row in (labels, *body, *extra, above or labels))
    return Table(sheet, labels.with_cells(header)._replace(width=0), rows, numbers)


def _all_marks(rows: list[Row], left: int, right: int) -> bool:
    return all(is_nothing(x) or _MARK.fullmatch(x) for row in rows for x in row.cells[left:right])


def _goes_on(after: list[Row], column: int, left: int, right: int) -> bool:
    """Whether more rows of marks follow, so that this is no square."""
    if not after or not (name := after[0].cell(column)) or len(name) > 4 or hint(name).role:
        return False
    return _all_marks(after[:1], left, right) and not is_label(vocabulary.TOTAL, name)


def _is_numbers(row: Row, left: int, right: int) -> bool:
    return len(row.cells) >= right and all(map(looks_like_time, row.cells[left:right]))
