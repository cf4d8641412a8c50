"""Dividing a sheet into tables, at the rows that are headers by their names or by their place."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice

from ..choice import Choice
from . import vocabulary
from .ids import has_word, shape
from .names import folded, hint, is_label, is_unit, score
from .references import is_nothing
from .sheet import Row, Sheet
from .table import Table
from .times import looks_like_time

SEARCHED_ROWS = 200
_MOST_TABLES = 2000


def tables_in(sheet: Sheet, choice: Choice, with_times: bool = True) -> list[Table]:
    """The tables from top to bottom. Rows of data above the first header form one too.

    Unless `with_times`, the rows of a table need hold no number, and only names mark a header.
    """
    rows = sheet.rows
    wanted = {folded(name) for name in choice.columns() if has_word(name)}
    parts: list[tuple[int, Row, int]] = []
    """Where each header starts, its labels, and where it ends."""
    for k, row in enumerate(rows):
        if len(parts) == _MOST_TABLES or (not parts and k == SEARCHED_ROWS):
            break
        if parts and parts[-1][2] == k and (both := _joined(parts[-1][1], rows, k, with_times)):
            parts[-1] = (parts[-1][0], both, k + 1)
        elif (
            (parts and row.cells == parts[-1][1].cells)
            or _is_named(row, wanted, is_first=not parts)
            or (with_times and _stands_as_header(rows, k, parts[-1][1] if parts else None))
        ):
            parts.append((k, row, k + 1))

    first = parts[0][0] if parts else len(rows)
    data = [k for k in range(first) if is_data(rows[k]) or not with_times]
    if data and (not parts or len(data) > 1):
        parts.insert(0, (data[0], rows[data[0]]._replace(cells=()), data[0]))
    tables = []
    stops = [*(start for start, _, _ in parts[1:]), len(rows)]
    for (start, header, end), stop in zip(parts, stops, strict=False):
        # A title may have been taken into the header; it stays among the rows above.
        own = frozenset(row.number for row in rows[start:stop] if row.number >= header.number)
        body = [x for x in rows[end:stop] if not (len(x.cells) == 1 and x.cells[0][0] == "#")]
        body = [row for row in body if row.cells != header.cells]
        tables.append(Table(sheet, _without_fillers(header), body, own))
    return tables


def _without_fillers(header: Row) -> Row:
    return header.with_cells("" if is_label(vocabulary.UNNAMED, x) else x for x in header.cells)


def is_data(row: Row) -> bool:
    """Whether a row has a number and something beside it."""
    cells = list(islice(filter(None, row.cells), 50))
    return len(cells) > 1 and any(map(looks_like_time, cells))


def _is_named(row: Row, wanted: set[str], is_first: bool) -> bool:
    has_number = is_data(row)
    if has_number and not is_first and sum(map(has_word, row.cells[:50])) < 3:
        return False
    if is_first and wanted and wanted <= set(map(folded, row.cells[:200])) and len(row.cells) > 1:
        return True
    if score(row.cells, plain=True) >= (3 if has_number and not is_first else 2):
        return True
    return is_first and score(row.cells) >= (3 if has_number else 2)


def _stands_as_header(rows: Sequence[Row], k: int, current: Row | None) -> bool:
    """Whether a row of labels stands above data, and apart from any table before it."""
    row = rows[k]
    if not _is_labels(row):
        return False
    following = next((x for x in rows[k + 1 : k + 4] if len(x.filled()) > 1), None)
    if following is None:
        return False
    if current is None or len(row.filled()) > len(current.filled()):
        return is_data(following) or (current is None and _is_labels(following))
    if {hint(cell).role for cell in row.filled()} == {"from", "to"} and is_data(following):
        return True
    if shape(row.filled()[0]) == shape(rows[k - 1].filled()[0]) or not has_word("".join(row.cells)):
        return False
    if score(row.cells) >= 2 and not re.search("[0-9]", row.filled()[0]):
        return True
    usual = rows[k - 1].number - rows[k - 2].number if k > 1 else 1
    is_apart = row.number - rows[k - 1].number > usual or len(rows[k - 1].filled()) == 1
    earlier = {cell for each in rows[max(k - SEARCHED_ROWS, 0) : k] for cell in each.cells[:8]}
    is_new = earlier.isdisjoint(row.filled()) or not earlier.isdisjoint(current.filled()[:1])
    return is_apart and is_new and (is_data(following) or earlier >= set(following.filled()))


def _is_labels(row: Row) -> bool:
    """Whether a row has several labels, and no number but those of columns: 1, 2, 3."""
    cells = row.filled()[:250]
    numbers = [cell for cell in cells if looks_like_time(cell)]
    if len(cells) - len(numbers) < 2 or (numbers and not _count_columns(numbers, least=3)):
        return False
    return not any(is_nothing(cell) and not hint(cell).role for cell in cells[1:])


def _joined(upper: Row, rows: Sequence[Row], k: int, with_times: bool) -> Row | None:
    """The labels of a header that goes on in row `k`, or None if that row is the first of data."""
    lower = rows[k]
    columns = range(max(len(upper.cells), len(lower.cells)))
    first = next(column for column in columns if upper.cell(column))
    new = [cell for column, cell in enumerate(lower.cells) if cell and cell != upper.cell(column)]
    numbers = [cell for cell in new if looks_like_time(cell)]
    # Numbers in a header count the columns under one wide label.
    is_wide = not any(upper.cell(lower.cells.index(number)) for number in numbers[1:2])
    if numbers and not (is_wide and _count_columns(numbers, least=2)):
        return None
    said = [cell for cell in new if not is_nothing(cell)]
    only_units = all(is_unit(cell) or cell[0] + cell[-1] in ("()", "[]") for cell in said)
    if with_times and only_units and lower.cell(first) not in said:
        units = lower.with_cells(cell if is_unit(cell) else "" for cell in lower.cells)
        return upper.with_cells(_below_groups(upper, units))

    plain = score(lower.cells, plain=True)
    is_merged = lower.cell(first) == upper.cell(first)
    is_indented = with_times and not lower.cell(first) and (len(said) > 1 or score(said) > 0)
    if is_merged or is_indented:
        labels = list(_below_groups(upper, lower))
        if score(new, plain=True) < 2 or score(labels, plain=True) > plain:
            return upper.with_cells(labels)
    if numbers:
        return None
    is_named = score(lower.cells) >= 2 and not re.search("[0-9]", lower.filled()[0])
    if is_named and score(upper.cells, plain=True) > plain:
        return upper if with_times else None  # The lower row translates the upper.
    is_title = with_times and score(upper.cells) < 2 and len(lower.filled()) >= len(upper.filled())
    is_above_data = _is_labels(lower) and any(map(is_data, rows[k + 1 : k + 2]))
    if not (is_named or (is_title and is_above_data and has_word("".join(lower.cells)))):
        return None
    roles = {None, *(hint(cell).role for cell in lower.cells)}
    return lower.with_cells(
        lower.cell(c) or ("" if hint(upper.cell(c)).role in roles else upper.cell(c))
        for c in columns
    )


def _below_groups(upper: Row, lower: Row) -> Iterator[str]:
    """Labels from two rows, of which the upper may have one label over several columns."""
    group = ""
    for column in range(max(len(upper.cells), len(lower.cells))):
        group, own = upper.cell(column) or group, lower.cell(column)
        if is_unit(own) or own in ("", group):
            yield _with_unit(group if own else upper.cell(column), own)
        else:
            yield f"{group} {own}".strip()


def _count_columns(numbers: list[str], least: int) -> bool:
    return len(numbers) >= least and numbers == [str(k + 1) for k in range(len(numbers))]


def _with_unit(label: str, below: str) -> str:
    if not is_unit(below):
        return label
    return f"{label.partition('(')[0].strip()} ({below.strip('()[]')})"
