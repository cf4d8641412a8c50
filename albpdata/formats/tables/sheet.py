"""The cells of a spreadsheet, whatever file they came from."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from typing import NamedTuple

from ...errors import InputError
from ...limits import MAX_CELLS, MAX_COLUMNS, MAX_ROWS, MAX_TASKS

Grid = list[list[str | int | Decimal]]
"""Rows to write."""

Record = tuple[str, int, Sequence[str]]
"""A row as a file gives it: its place, its number and its cells."""

_LONGEST_ROW = MAX_TASKS + MAX_COLUMNS
"""Holds the most tasks in a table that lies sideways."""

UNSAVED = "\0"
"""The text of a cell whose formula was saved without its result. No file holds this character."""
UNSAVED_CAUSE = (
    "a formula that was saved without its result, or with 0 in its place; open the workbook in a "
    "spreadsheet program, recalculate it and save it"
)


class Row(NamedTuple):
    """A row that is not empty. Its cells are trimmed, and the last one is not empty."""

    place: str
    cells: tuple[str, ...]
    number: int = 0
    width: int = 0
    """With the empty cells at its end."""

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""

    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    def with_cells(self, cells: Iterable[str]) -> "Row":
        kept = list(cells)
        while kept and not kept[-1]:
            kept.pop()
        return self._replace(cells=tuple(kept))

    def error(self, cause: str) -> InputError:
        return InputError(cause, place=self.place)


class Merge(NamedTuple):
    """Merged cells. Rows go by their number, and columns count from 0."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass(frozen=True)
class Sheet:
    rows: list[Row]
    name: str | None = None
    """Within a workbook."""
    delimiter: str | None = None
    """Of a text file."""
    code_page: str | None = None
    """The guess for a text file that is not in Unicode."""
    merges: Sequence[Merge] = ()
    hidden: bool = False
    hidden_rows: frozenset[int] = frozenset()
    struck_rows: frozenset[int] = frozenset()
    """The rows with a cell that is struck through."""
    sideways: bool = False
    """Whether the rows are the file's columns."""

    def column_name(self, column: int) -> str:
        """What the user calls a column that has no header."""
        if self.sideways:
            return f"{'line' if self.name is None else 'row'} {column + 1}"
        return f"column {letters(column)}"

    def transposed(self) -> "Sheet | None":
        """The sheet with rows and columns exchanged, or None if that is past the limits."""
        width = max((len(row.cells) for row in self.rows), default=0)
        height = self.rows[-1].number if self.rows else 0
        if width * height > MAX_CELLS or height > _LONGEST_ROW:
            return None
        columns = [[""] * height for _ in range(width)]
        for row in self.rows:
            for column, cell in enumerate(row.cells):
                columns[column][row.number - 1] = cell
        prefix = "" if self.name is None else f"sheet {self.name!r}, "
        rows = collect(
            (f"{prefix}column {letters(k)}", k + 1, cells) for k, cells in enumerate(columns)
        )
        merges = [Merge(x.left + 1, x.top - 1, x.right + 1, x.bottom - 1) for x in self.merges]
        none: frozenset[int] = frozenset()
        return replace(
            self, rows=rows, merges=merges, sideways=True, hidden_rows=none, struck_rows=none
        )

    def filled_down(self) -> "Sheet":
        """The sheet in which a cell that is merged over several rows stands in each of them."""
        if not self.merges:
            return self
        position = {row.number: k for k, row in enumerate(self.rows)}
        cells = [list(row.cells) for row in self.rows]
        budget = MAX_CELLS
        for merge in self.merges:
            top = position.get(merge.top)
            text = "" if top is None else self.rows[top].cell(merge.left)
            for k in range(top + 1, len(cells)) if top is not None and text else ():
                if self.rows[k].number > merge.bottom:
                    break
                missing = max(merge.left + 1 - len(cells[k]), 0)
                if (budget := budget - missing - 1) < 0:
                    raise InputError(f"the merged cells are past the limit of {MAX_CELLS:,} cells")
                cells[k] += [""] * missing
                cells[k][merge.left] = text
        return replace(self, rows=list(map(Row.with_cells, self.rows, cells)))


def letters(column: int) -> str:
    """A, B, ..., Z, AA, ... for the columns 0, 1, ..."""
    rest, last = divmod(column, 26)
    return (letters(rest - 1) if rest else "") + chr(ord("A") + last)


def quoted(cell: str) -> str:
    """A cell for a message."""
    if cell == UNSAVED:
        return "a formula"
    return repr(cell if len(cell) <= 50 else cell[:47] + "...")


def collect(records: Iterable[Record]) -> list[Row]:
    """The rows that are not empty."""
    rows: list[Row] = []
    count = 0
    for place, number, cells in records:
        if len(cells) > _LONGEST_ROW and any(cells[_LONGEST_ROW:]):
            raise InputError(f"a row is past the limit of {_LONGEST_ROW:,} cells", place=place)
        row = Row(place, (), number, len(cells)).with_cells(map(_trimmed, cells))
        if row.cells:
            rows.append(row)
        count += len(row.cells)
        if len(rows) > MAX_ROWS or count > MAX_CELLS:
            raise InputError(
                f"the table is past the limit of {MAX_ROWS:,} rows or {MAX_CELLS:,} cells",
                place=place,
            )
    return rows


def _trimmed(cell: str) -> str:
    return cell and " ".join(cell.replace("\u200b", "").split())
