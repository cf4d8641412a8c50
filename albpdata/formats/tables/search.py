"""Finding the table of tasks in a file, upright or lying sideways, on any sheet."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ...errors import InputError, suggestion
from ..choice import Choice
from . import blocks, matrix
from .columns import Columns, find_columns
from .headers import SEARCHED_ROWS, tables_in
from .matrix import Matrix
from .names import LINK_ROLES, TASK_ROLES, hint, score
from .report import few
from .settings import is_setting
from .sheet import Row, Sheet
from .split_cells import rejoined
from .table import Table

_MOST_TABLES = 50
"""Of one sheet that are searched for tasks."""


class Candidate(NamedTuple):
    table: Table
    columns: Columns | InputError
    """Or why the table cannot be read."""

    @property
    def rank(self) -> int:
        """How surely this is the table of tasks: by plain names, by content, or lacking arcs."""
        table, columns = self
        has_time = bool(table.columns("time"))
        if all(table.columns(*x, plain=True) for x in (TASK_ROLES, ["time"], LINK_ROLES)):
            return 5
        if isinstance(columns, Columns) and (columns.links or columns.pair):
            return 4 if table.header.cells else 3
        if has_time and table.columns(*LINK_ROLES) and table.body:
            return 4
        if has_time and table.body and (isinstance(columns, Columns) or table.columns(*TASK_ROLES)):
            return 2
        return int(isinstance(columns, Columns))


class Layout(NamedTuple):
    """What one sheet holds."""

    sheet: Sheet
    candidates: list[Candidate]
    matrix: Matrix | None
    settings: Sequence[Row] = ()
    """Rows that stand upright around a table that lies sideways."""

    @property
    def rank(self) -> int:
        return max((each.rank for each in self.candidates), default=0)


def layouts(sheets: Sequence[Sheet], choice: Choice) -> list[Layout]:
    return [_layout(sheet, choice) for sheet in sheets if sheet.rows]


def named_sheet(sheets: Sequence[Sheet], name: str | None) -> str | None:
    """The name of the sheet that the user means. A text file has no sheets to choose from."""
    names = [sheet.name for sheet in sheets if sheet.name is not None]
    if name is None or not names:
        return None
    for each in (name, *(x for x in names if x.strip().casefold() == name.strip().casefold())):
        if each in names:
            return each
    if name.isdecimal() and len(name) < 6 and 1 <= int(name) <= len(names):
        return names[int(name) - 1]
    hint = suggestion(name, names) or f"; there are {few(list(map(repr, names)))}"
    raise InputError(f"there is no sheet {name!r}{hint}")


def only(tables: Sequence[Table], flag: str = "--sheet") -> Table:
    """The one table, or an error that asks which is meant."""
    names = list(dict.fromkeys(repr(table.sheet.name) for table in tables))
    if len(names) > 1:
        listed = few(names) if len(names) > 2 else " and ".join(names)
        raise InputError(f"the sheets {listed} each hold such a table; choose with {flag}")
    if len(tables) > 1:
        raise tables[1].header.error(
            f"a second table, which does not continue that of {tables[0].header.place}; "
            "give both the same columns, or put each on a sheet of its own"
        )
    return tables[0]


def _layout(sheet: Sheet, choice: Choice) -> Layout:
    upright = _oriented(sheet, choice)
    merit = _merit(upright)
    if upright.rank == 5 or upright.matrix or all(merit[:2]) or len(sheet.rows) > SEARCHED_ROWS:
        return upright
    settings = [row for row in sheet.rows if is_setting(row)]
    turned = replace(sheet, rows=[row for row in sheet.rows if row not in settings]).transposed()
    if turned is None or not turned.rows:
        return upright
    sideways = _oriented(turned, choice)._replace(settings=settings)
    return sideways if _merit(sideways) > merit else upright


def _merit(layout: Layout) -> tuple[bool, int, int]:
    """Whether a sheet reads well one way, with how many names, and with how many tasks.

    Where neither way reads well, the names tell whose error counts.
    """

    def merit(each: Candidate) -> tuple[bool, int, int]:
        table, columns = each
        labels = table.header.filled()
        if table.sheet.sideways:
            if not labels:
                return False, 0, 0
            # Read the wrong way, ids such as `Task 1` would pass for names.
            named = [x for x in labels if hint(x).role and not x[-1].isdigit()]
            labels = named if 2 * len(named) > len(labels) and table.columns("time") else []
        names = score(labels) if score(labels) > 1 else 0
        is_sound = (
            isinstance(columns, Columns) and columns.is_sound and (each.rank > 2 or names > 0)
        )
        if table.sheet.sideways and table.breaks and not names:
            return False, 0, 0  # Ids such as OP-1 and OP-6 would pass for a header that repeats.
        return is_sound, names, len(table.body) * is_sound

    return max(map(merit, layout.candidates), default=(False, 0, 0))


def _oriented(sheet: Sheet, choice: Choice) -> Layout:
    sheet = sheet.filled_down()
    found, rest = matrix.cut(sheet)
    tables = [replace(x, sheet=sheet) for x in blocks.joined(tables_in(rest, choice))]
    tables = list(map(rejoined, tables[:_MOST_TABLES]))
    tables += [found.table] if found else []
    return Layout(sheet, [candidate(table, choice) for table in tables], found)


def candidate(table: Table, choice: Choice) -> Candidate:
    try:
        if not table.body:
            raise table.header.error("there are no tasks below the header")
        return Candidate(table, find_columns(table, choice))
    except InputError as error:
        return Candidate(table, error)
