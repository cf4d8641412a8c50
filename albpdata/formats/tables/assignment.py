"""Which table holds a solution, and which of its columns the tasks and the stations."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from ...errors import InputError
from ..choice import Choice
from . import blocks, search
from .arc_lists import as_table
from .headers import SEARCHED_ROWS, tables_in
from .names import LINK_ROLES, TASK_ROLES, hint, words
from .references import References
from .sheet import Row, Sheet
from .station_lines import with_one_list, without_figures
from .table import Table

COLUMNS = "Task and Station"

_LABEL = re.compile(r"(?:[^\W\d][^\d]{0,30}|#)?([0-9]{1,9})(?:[.,]0+|\.|:)?")
_ROMAN = re.compile(r"(?:\S+ )?(X{0,3})(IX|IV|V?I{0,3})")
_UP_TO_NINE = ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
_SEARCHED_COLUMNS = 20


class Assignment(NamedTuple):
    table: Table
    task: int
    station: int | None
    """None if each row is the next station."""
    guessed: bool = False

    def task_columns(self) -> range:
        """The column of tasks, and the unnamed ones into which its lists run over."""
        stop = self.task + 1
        while stop < self.table.width and not self.table.header.cell(stop) and stop != self.station:
            stop += 1
        return range(self.task, stop)

    def tasks(self, row: Row, references: References | None) -> list[str]:
        """With the instance's ids, a list in one cell is told from an id that has spaces."""
        columns = self.task_columns()
        cells = [cell for cell in row.cells[columns.start : columns.stop] if cell]
        if references is not None:
            return [name for cell in cells for name in _listed(cell, references)]
        if label := self.table.header.cell(self.task):
            parts = (re.split("[,;]", x) if re.search(r"s\b", words(label)) else [x] for x in cells)
        else:
            lists = (re.sub(r"""[][{}"']""", "", without_figures(cell)) for cell in cells)
            parts = (re.split("[,;]" if re.search("[,;]", x) else " ", x) for x in lists)
        return [name.strip() for part in parts for name in part if name.strip()]


def _listed(cell: str, references: References) -> list[str]:
    return (
        references.known(cell) or references.known(without_figures(cell)) or references.split(cell)
    )


def number_in(cell: str) -> int | None:
    """The number of a station or line: 3 for `3`, `S3`, `Station 3` and `III`."""
    if found := _LABEL.fullmatch(cell):
        return int(found[1])
    found = _ROMAN.fullmatch(cell)
    return (10 * len(found[1]) + _UP_TO_NINE.index(found[2]) or None) if found else None


def find(
    sheets: Sequence[Sheet], references: References | None, choice: Choice, preferred: Choice
) -> Assignment:
    """`preferred` is what the user chose for the instance, which counts where it fits."""
    name = search.named_sheet(sheets, choice.sheet)
    upright = [x for x in sheets if x.rows and name in (None, x.name)]
    turned = [x.transposed() for x in upright if len(x.rows) <= SEARCHED_ROWS]
    turned = [x for x in turned if x and len(x.rows) > 1]
    ways = [[x.filled_down() for x in way if x and x.rows] for way in (upright, turned)]
    tables = [[x for sheet in way for x in _tables(sheet, choice)] for way in ways]
    for way in tables:
        if named := _with_stations(way, references, choice):
            named = [x for x in named if not x.columns(*LINK_ROLES, plain=True)] or named
            named = [x for x in named if x.sheet.name == preferred.sheet] or named
            if len({table.sheet.name for table in named}) == 1:
                named = [max(named, key=lambda table: len(table.body))]
            table = search.only(named, "--solution-sheet")
            return _named(table, references, choice, preferred)
    for sheets_of_way in ways:
        whole = (with_one_list(sheet) for sheet in sheets_of_way)
        if found := [x for sheet in whole if (x := _by_content(sheet, references, choice))]:
            search.only([each.table for each in found], "--solution-sheet")
            return found[0]
    for table in tables[0]:
        if table.header.cells:
            table.chosen("--station-column", choice.station_column)
            raise table.error("no column is called 'Station'; name it with --station-column")
    raise InputError(
        f"neither a JSON object nor a table with the columns {COLUMNS}, "
        "nor a line for each station, such as 'Station 1: A, B'"
    )


def is_named(sheets: Sequence[Sheet]) -> bool:
    """Whether names alone show a solution: stations, and no lists of predecessors."""
    tables = [x for sheet in sheets if sheet.rows for x in _tables(sheet, Choice())]
    if any(table.columns(*LINK_ROLES) for table in tables):
        return False
    return any(table.columns("station") for table in tables) or any(
        _by_content(with_one_list(sheet), None, Choice()) for sheet in sheets if sheet.rows
    )


def _tables(sheet: Sheet, choice: Choice) -> list[Table]:
    return blocks.joined(tables_in(sheet, choice, with_times=False))


def _station_columns(table: Table, choice: Choice) -> list[int]:
    if choice.station_column is not None:
        return [k for k in [table.find(choice.station_column)] if k is not None]
    if any(number_in(table.header.cell(k)) for k in table.columns("station")):
        return []  # `Station 1` is no header.
    return table.columns("station", plain=True) or [
        k for k in table.columns("station") if any(number_in(x.cell(k)) for x in table.body)
    ]


def _with_stations(
    tables: Sequence[Table], references: References | None, choice: Choice
) -> list[Table]:
    found = [x for x in tables if x.header.cells and _station_columns(x, choice)]
    if choice.task_column is None and references is None:
        return [table for table in found if table.columns(*TASK_ROLES)] or found
    return [x for x in found if x.columns(*TASK_ROLES) and x.body] or found


def _named(
    table: Table, references: References | None, choice: Choice, preferred: Choice
) -> Assignment:
    if not table.body:
        raise table.header.error("there are no tasks below the header")
    station, *others = stations = _station_columns(table, choice)
    if others:
        raise table.header.error(
            f"{table.titles(stations)} could each be the station; choose with --station-column"
        )
    if (task := table.chosen("--task-column", choice.task_column)) is not None:
        return Assignment(table, task, station)
    named = [k for k, x in enumerate(table.header.cells) if x == preferred.task_column]
    named += table.columns(*TASK_ROLES, plain=True) + table.columns(*TASK_ROLES, plain=False)
    unnamed = [
        k for k in range(len(table.hints)) if table.header.cell(k) and not table.hints[k].role
    ]
    ways = [Assignment(table, k, station, k not in named) for k in named + unnamed if k != station]
    if references is None:
        ways = [each for each in ways if not each.guessed] or ways[: len(ways) == 1]
    if not ways:
        raise table.error("no column is called 'Task'; name it with --task-column")
    if references is None:
        return ways[0]
    ways = ways[:_SEARCHED_COLUMNS]
    best = max(ways, key=lambda each: _cover(each, references))
    first = max(
        (x for x in ways if not x.guessed), key=lambda x: _cover(x, references), default=best
    )
    # A named column with a few wrong tasks is a wrong solution, and not the wrong column.
    return first if 2 * _cover(first, references)[0] > _cover(best, references)[0] else best


def _cover(way: Assignment, references: References) -> tuple[int, int]:
    """How many of the instance's tasks a column names, and minus how often it repeats one."""
    listed = [x for row in way.table.body for x in way.tasks(row, references) if x in references]
    return len(set(listed)), len(set(listed)) - len(listed)


def _by_content(sheet: Sheet, references: References | None, choice: Choice) -> Assignment | None:
    """Rows that start with a station's label, or else the only columns that fit the instance."""
    table = as_table(sheet, sheet.rows)
    for column in range(min(table.width, 3)):
        cells = (row.cell(column) for row in table.body if row.filled()[0] == row.cell(column))
        others = (cell for row in table.body for cell in row.cells[column + 1 : 9])
        if any(map(_names_station, cells)) and not any(map(_names_station, others)):
            return Assignment(table, column + 1, column)
    if references is None:
        return None
    first = next((k for k, x in enumerate(sheet.rows) if any(map(references.known, x.cells))), None)
    if first is None:
        return None
    table = as_table(sheet, sheet.rows[first:])
    if first and len(sheet.rows[first - 1].filled()) > 1:
        header = sheet.rows[first - 1]
        table = Table(sheet, header, table.body, table.numbers | {header.number})
    columns = range(min(table.width, _SEARCHED_COLUMNS))
    stations = [k for k in columns if table.hints[k].role is None and _numbers_stations(table, k)]
    if choice.station_column is not None:
        stations = [k for k in columns if k == table.find(choice.station_column)]
    ways = [
        Assignment(table, task, station, guessed=True)
        for station in stations
        for task in columns
        if task != station and table.hints[task].role in (None, *TASK_ROLES)
        if choice.task_column is None or task == table.find(choice.task_column)
    ]
    fitting = [x for x in ways if _fits(x, references, len(references) // 2 + 1)]
    most = max((_cover(each, references) for each in fitting), default=None)
    fitting = [each for each in fitting if _cover(each, references) == most]
    plain = Assignment(table, 0, None, guessed=True)
    lines = [plain.tasks(row, references) for row in table.body]
    is_all_tasks = all(name in references for line in lines for name in line)
    is_grouped = len(lines) < len(references) and not table.header.cells
    if is_all_tasks and is_grouped and _fits(plain, references, len(references)):
        return plain
    if len({_groups(each, references) for each in fitting}) > 1:
        raise table.header.error(
            "several columns could be the tasks and the stations; call them Task and Station, "
            "or choose with --station-column"
        )
    return next(iter(fitting), None)


def _names_station(cell: str) -> bool:
    return bool(number_in(cell)) and hint(cell).role == "station"


def _numbers_stations(table: Table, column: int) -> bool:
    """Whether a column has the numbers 1 to m, or labels with numbers."""
    cells = [row.cell(column) for row in table.body if row.cell(column) and len(row.filled()) > 1]
    numbers = {number for cell in cells if (number := number_in(cell)) is not None}
    if not numbers or 4 * sum(number_in(cell) is None for cell in cells) > len(cells):
        return False
    return not any(map(str.isdecimal, cells)) or (
        min(numbers) < 2 and max(numbers) - min(numbers) < len(numbers)
    )


def _fits(way: Assignment, references: References, least: int) -> bool:
    count, repeats = _cover(way, references)
    return count >= least and not repeats


def _groups(way: Assignment, references: References) -> frozenset[tuple[int | None, str]]:
    assert way.station is not None
    return frozenset(
        (number_in(row.cell(way.station)), name)
        for row in way.table.body
        for name in way.tasks(row, references)
    )
