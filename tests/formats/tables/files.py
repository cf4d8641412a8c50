"""Writing small tables, and reading them back with all that the reader says."""

import io
import warnings
from fractions import Fraction
from typing import NamedTuple

import openpyxl

from albpdata import InputWarning, graph
from albpdata.formats.reading import load


class Book:
    """A workbook: rows by the name of their sheet, and ranges of the first sheet to merge."""

    def __init__(self, merged="", edit=None, **sheets):
        self.merged, self.edit, self.sheets = merged, edit, sheets

    def data(self):
        book, data = openpyxl.Workbook(), io.BytesIO()
        book.remove(book.active)
        for name, rows in self.sheets.items():
            sheet = book.create_sheet(name)
            for row in cells(rows) if isinstance(rows, str) else rows:
                sheet.append(row)
        for merged in self.merged.split():
            book.worksheets[0].merge_cells(merged)
        if self.edit:
            self.edit(book.worksheets[0])
        book.save(data)
        return data.getvalue()


def cells(text):
    """Rows from lines with bars between their cells."""
    return [
        [int(cell) if cell.isdecimal() else cell or None for cell in line.split("|")]
        for line in text.split("\n")
    ]


def saved(folder, content, name=None):
    is_book = isinstance(content, Book)
    path = folder / (name or ("line.xlsx" if is_book else "line.csv"))
    path.write_bytes(content.data() if is_book else content.encode())
    return path


class Line(NamedTuple):
    """An instance whatever its ids: times in the user's units, and arcs between positions."""

    times: tuple
    arcs: frozenset


def line_of(instance):
    ids = [task.id for task in instance.tasks]
    reduced = graph.reduction(graph.successor_lists(ids, instance.precedences))
    scale = instance.units.scale if instance.units else 1
    return Line(
        tuple(Fraction(task.time, scale) for task in instance.tasks),
        frozenset((a, b) for a, later in enumerate(reduced) for b in later),
    )


def loaded(path, **keywords):
    """What `load` gives, and its warnings in one text."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", InputWarning)
        found = load(path, **keywords)
    return found, "\n".join(str(each.message) for each in caught)
