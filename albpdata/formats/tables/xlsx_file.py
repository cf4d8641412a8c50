"""Excel workbooks."""

import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from itertools import repeat
from operator import is_
from typing import Any

from ...errors import InputError
from ...limits import MAX_CELLS, MAX_WORKBOOK_BYTES
from .sheet import UNSAVED, Grid, Record, Sheet, collect
from .xlsx_marks import Marks, scan

_OLD_EXCEL = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
_LAST_ROW = 2**20
_MOST_PLACES = 25 * MAX_CELLS
"""Empty cells cost time too: openpyxl fills each row up to the width of the sheet."""
_ESCAPED_CONTROL = re.compile("_x00(0[9AD])_")


def parse(data: bytes, wanted: str | None = None) -> list[Sheet]:
    """The sheets, of which the hidden ones have no rows unless they are `wanted` by name.

    A formula counts with the result that was saved with it.
    """
    if data.startswith(_OLD_EXCEL):
        raise InputError("an .xls file, or one with a password; save it as plain .xlsx or CSV")
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            _check_archive(archive)
            marks = scan(archive)
        import openpyxl

        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that it skips.
            warnings.simplefilter("ignore")
            book = openpyxl.load_workbook(
                io.BytesIO(data), read_only=True, data_only=True, keep_links=False
            )
            shown = [
                sheet
                for sheet in book.worksheets
                if sheet.sheet_state == "visible"
                or sheet.title.casefold() == (wanted or "").casefold()
            ]
            if sum(marks[x.title].last_row * marks[x.title].width for x in shown) > _MOST_PLACES:
                raise InputError(
                    f"the sheets span more than the limit of {_MOST_PLACES:,} cells, "
                    "empty ones included"
                )
            return [
                _sheet(sheet, marks[sheet.title])
                if sheet in shown
                else Sheet([], name=sheet.title, hidden=True)
                for sheet in book.worksheets
            ]
    except (InputError, MemoryError, ImportError):
        raise
    except Exception as error:  # A damaged workbook makes openpyxl raise errors of any type.
        raise InputError(f"not a text file, nor a readable .xlsx workbook: {error}") from None


def _check_archive(archive: zipfile.ZipFile) -> None:
    members = archive.infolist()
    if not any(each.filename.startswith("xl/") for each in members):
        raise InputError("a zip archive, but no .xlsx workbook; unpack it, or save it as .xlsx")
    # zipfile gives no more of a member than its stated size.
    if sum(each.file_size for each in members) > MAX_WORKBOOK_BYTES:
        raise InputError(f"unpacks to more than the limit of {MAX_WORKBOOK_BYTES >> 20} MB")


def _sheet(sheet: Any, marks: Marks) -> Sheet:
    from openpyxl.cell.read_only import EMPTY_CELL

    struck = set()

    def rows() -> Iterator[Record]:
        sheet.reset_dimensions()  # Some programs state a size that is too small.
        found = sheet.iter_rows(max_row=min(marks.last_row, _LAST_ROW), max_col=marks.width)
        for number, cells in enumerate(found, 1):
            if all(map(is_, cells, repeat(EMPTY_CELL))):
                continue
            texts = [
                UNSAVED if (number, column) in marks.unsaved else _text(cell)
                for column, cell in enumerate(cells)
            ]
            if any(cell.value is not None and cell.font.strike for cell in cells):
                struck.add(number)
            yield f"sheet {sheet.title!r}, row {number}", number, texts

    return Sheet(
        collect(rows()) if marks.width else [],
        name=sheet.title,
        merges=marks.merges,
        hidden_rows=frozenset(marks.hidden_rows),
        struck_rows=frozenset(struck),
    )


def _text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, float):
        return f"{value:.15g}"  # Excel's precision, in which 0.1 + 0.2 is 0.3.
    if isinstance(value, datetime.datetime):
        return value.isoformat()
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        return _clock(value, cell.number_format)
    return _ESCAPED_CONTROL.sub(" ", str(value))


def _clock(length: datetime.timedelta, number_format: str) -> str:
    minutes, seconds = divmod(round(length.total_seconds(), 3), 60)
    text = f"{int(minutes // 60)}:{int(minutes % 60):02}"
    if not seconds and "s" not in number_format.lower():
        return text  # Whoever types 1:30 gets hours and minutes, and may have meant otherwise.
    return f"{text}:{seconds:06.3f}".rstrip("0").removesuffix(".")


def render(grid: Grid) -> bytes:
    import openpyxl
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    for number, row in enumerate(grid, 1):
        for column, value in enumerate(row, 1):
            if isinstance(value, str) and ILLEGAL_CHARACTERS_RE.search(value):
                raise InputError(f".xlsx cannot hold the control characters in {value!r}")
            cell = sheet.cell(number, column, None if value == "" else value)
            if isinstance(value, str):
                cell.number_format = "@"
                if value:
                    cell.data_type = "s"  # Or text that starts with = would be a formula.
    for letter in "ABC":
        sheet.column_dimensions[letter].width = 22
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()
