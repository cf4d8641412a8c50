"""Tables as text, with commas, semicolons, tabs, bars or spaces between the cells."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import NamedTuple

from ...errors import InputError
from ...limits import MAX_CELLS
from ..csv_cells import guarded, unguarded
from ..text import guess_code_page
from . import pasted
from .headers import SEARCHED_ROWS, is_data
from .names import score
from .sheet import Grid, Record, Row, Sheet, collect

_DELIMITERS = ",;\t|"
_HEAD_CHARACTERS = 100_000
_HINT = re.compile(r'\A"?sep=(.)"?$', re.MULTILINE)


class _Merit(NamedTuple):
    """Of one way to split the first lines."""

    plain_names: int
    is_split: bool
    """Whether most lines have several cells."""
    names: int
    wide_rows: int
    data_rows: int


def parse(text: str, needs_header: bool = False) -> list[Sheet]:
    """The table, split in the way that gives the best header and rows; none if there is no way."""
    head = pasted.without_markup(guess_code_page(_HINT.sub("", text[:_HEAD_CHARACTERS]))[0])
    merits = {each: _merit(_records(head, each)) for each in _DELIMITERS}
    delimiter = max(merits, key=merits.__getitem__)
    best, is_short = merits[delimiter], len(text) <= _HEAD_CHARACTERS
    spaced = best if best.plain_names else _merit(pasted.records(head))
    if _is_better(spaced, best):
        delimiter, best = " ", spaced
    if not (best.names or (not needs_header and (best.is_split or best.data_rows or is_short))):
        return []
    if delimiter != " " and text.count(delimiter) > MAX_CELLS:
        raise InputError(f"the table is past the limit of {MAX_CELLS:,} cells")
    text, code_page = guess_code_page(_HINT.sub("", text))
    text = pasted.without_markup(text)
    records = pasted.records(text) if delimiter == " " else _records(text, delimiter)
    return [Sheet(collect(records), delimiter=delimiter, code_page=code_page)]


def _is_better(spaced: _Merit, delimited: _Merit) -> bool:
    """Spaces are in most files, so they count as the delimiter only where they give more."""
    has_names = (spaced.plain_names, spaced.names) > (delimited.plain_names, delimited.names)
    if spaced.data_rows > delimited.data_rows:
        is_clear = not delimited.is_split or spaced.data_rows > 2 * delimited.data_rows + 1
        return has_names or (is_clear and not delimited.names)
    is_whole_header = spaced.plain_names > 2 and spaced.data_rows == delimited.data_rows
    return has_names and (not delimited.is_split or (is_whole_header and not delimited.names))


def _merit(records: Iterable[Record]) -> _Merit:
    rows: list[Row] = []
    with suppress(InputError):
        for record in records:
            rows += collect([record])
            if len(rows) == SEARCHED_ROWS:
                break
    split = [row for row in rows if row.width > 1]
    lines = [row.cells for row in split] + [[row.filled()[0] for row in split if row.cells[1:]]]
    plain, any_name = (max(score(x, only) for x in lines) for only in (True, False))
    return _Merit(
        plain if plain > 1 else 0,
        2 * len(split) > len(rows),
        any_name if any_name > 1 else 0,
        sum(row.width > 2 for row in rows),
        sum(map(is_data, rows)),
    )


def _records(text: str, delimiter: str) -> Iterator[Record]:
    # The added record comes back on its own unless an open quote mark has swallowed it.
    reader = csv.reader(io.StringIO(f"{text}\n\0"), delimiter=delimiter, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            if cells == ["\0"]:
                return
            if cells and cells[-1].endswith("\0"):
                raise InputError("a quote mark is never closed", place=f"line {line}")
            yield f"line {line}", line, [unguarded(cell) for cell in cells]
            line = reader.line_num + 1
    except csv.Error:
        raise InputError(
            "a cell is too long; is a quote mark never closed?", place=f"line {line}"
        ) from None


def render(grid: Grid) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(map(guarded, row) for row in grid)
    # Excel takes a file without the mark for the local code page.
    return text.getvalue().encode("utf-8" if text.getvalue().isascii() else "utf-8-sig")
