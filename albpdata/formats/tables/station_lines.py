"""A solution with one line for each station, such as `Station 1: A, B`."""

import re
from dataclasses import replace

from .names import hint
from .sheet import Row, Sheet, collect

_LINE = re.compile(
    r"[-*\u2022 ]*([^\W\d]{0,30}[ _#.-]{0,3}[0-9]{1,9})"  # The label,
    r" ?(\([^()]*\))? ?(?:[:=]|-+>|=>|\u2192) ?(.*)"  # perhaps its load, and the tasks.
)
_FIGURES = re.compile(
    r" ?(?:[-|;,(\[]|->|=>)? ?\b(?:(?:station|total|work) ?)?(?:load|time|idle|total|sum|slack)"
    r"[ :=]*[0-9].*",
    re.I,
)
_BRACKETED_NUMBER = re.compile(r"(?<=[\w\]}]) ?[(\[][0-9][^()\[\]]{0,30}[)\]]")


def sheet_of(text: str, code_page: str | None) -> Sheet | None:
    """Two columns, for the label and the list, if the text has such lines."""
    lines = collect((f"line {k}", k, [line]) for k, line in enumerate(text.split("\n"), 1))
    found = [_LINE.fullmatch(row.cells[0]) for row in lines]
    words = [re.sub("[0-9]", "", each[1]) if each else None for each in found]
    stations = {word for word in words if word and hint(word).role == "station"}
    if not stations and 2 * sum(map(bool, found)) <= len(lines):
        return None
    rows = [
        row.with_cells([each[1], each[3]]) if each and (word in stations or not stations) else row
        for row, each, word in zip(lines, found, words, strict=True)
    ]
    return Sheet(rows, code_page=code_page)


def without_figures(cell: str) -> str:
    """A list of tasks without the times and loads that a program has printed beside them."""
    return _BRACKETED_NUMBER.sub("", _FIGURES.sub("", cell[:20_000])).strip()


def with_one_list(sheet: Sheet) -> Sheet:
    """The sheet in which a row that starts with `Station 1: A` has that label on its own."""

    def split(row: Row) -> Row:
        found = _LINE.fullmatch(row.filled()[0])
        if not found or hint(found[1]).role != "station":
            return row
        return row.with_cells([found[1], found[3], *row.filled()[1:]])

    return replace(sheet, rows=list(map(split, sheet.rows)))
