"""Judging a set's data card and table of bounds by their figures.

Neither is compared byte for byte with what this release would write, so a release may reword the
card or add a column, and the sets of earlier releases still verify.
"""

import csv
import html
import io
import re
import reprlib
from collections.abc import Iterable, Iterator
from itertools import chain

from ..storage.bounds import FIRST_COLUMNS, Bounds, bounds_csv
from ..storage.card import CardContent, Statement
from .metadata import bibtex_faults

_FIGURE = re.compile(r"\d+(?:[.,]\d+)*")
_BLOCK_START = re.compile(r"\n\s*\n|\n(?=[-*+] |#)")
_BIBTEX = re.compile(r"^```bibtex\n(.*?)^```$", re.MULTILINE | re.DOTALL)
_SHOWN = reprlib.Repr()
_SHOWN.maxstring = 100


def table_faults(text: str, rows: Iterable[Bounds]) -> Iterator[str]:
    """Where the text of bounds.csv says something else than `rows`."""
    expected = csv.DictReader(io.StringIO(bounds_csv(rows).decode()))
    lines = csv.reader(io.StringIO(text, newline=""), strict=True)
    try:
        header = next(lines, [])
        if faults := list(_header_faults(header, expected.fieldnames or ())):
            yield from faults
            return
        for row in expected:
            if (cells := next(lines, None)) is None:
                yield f"lacks the row of {row['name']}"
                return
            if len(cells) != len(header):
                yield f"line {lines.line_num}: has {len(cells)} cells, not {len(header)}"
                continue
            for column, cell in zip(header, cells, strict=True):
                if not _same_cell(column, cell, row[column]):
                    yield (
                        f"line {lines.line_num}: gives {column} as {_SHOWN.repr(cell)}, but the "
                        f"manifest and the recipe give {row[column]!r}"
                    )
        if any(lines):
            yield f"line {lines.line_num}: a row beyond the manifest's instances"
    except csv.Error as error:
        yield f"line {lines.line_num}: not valid CSV: {error}"


def _header_faults(header: list[str], known: Iterable[str]) -> Iterator[str]:
    yield from (f"lacks the column {name}" for name in FIRST_COLUMNS if name not in header)
    for name in set(header).difference(known):
        yield f"has the column {_SHOWN.repr(name)}, which this release cannot judge"
    if len(set(header)) < len(header):
        yield "has a column twice"


def _same_cell(column: str, cell: str, expected: str) -> bool:
    if column == "erratum":
        return bool(cell) == bool(expected) and _figures(cell) == _figures(expected)
    return cell == expected


def card_faults(text: str, content: CardContent) -> Iterator[str]:
    """Where a card lacks a figure or a quotation of `content`, or has a further figure."""
    for entry in _BIBTEX.findall(text):
        yield from bibtex_faults(entry, content.bibtex)
    lines = _BIBTEX.sub("", text).splitlines()
    yield from _summary_faults([x for x in lines if x.startswith("|")], content.summary)
    prose = "\n".join("" if line.startswith("|") else line for line in lines)
    blocks = [_plain(block) for block in _BLOCK_START.split(prose) if block.strip()]

    statements = [content.title, *content.description, *chain(*content.sections.values())]
    # Unchanged wording is matched first, so that a short text cannot take another's block.
    reworded = []
    for statement in statements:
        words = " ".join(statement.text.split())
        if same := next((x for x in (words, f"- {words}", f"# {words}") if x in blocks), None):
            blocks.remove(same)
        else:
            reworded.append(statement)
    for statement in reworded:
        if found := next((block for block in blocks if _states(block, statement)), None):
            blocks.remove(found)
        elif statement.required:
            yield f"lacks or misstates {_SHOWN.repr(statement.text)}"
    (name,) = content.title.subjects
    for block in blocks:
        if _figures(re.sub(rf"(?<!\w){re.escape(name)}(?!\w)", "", block)):
            yield f"has figures that the set does not bear out: {_SHOWN.repr(block)}"


def _states(block: str, statement: Statement) -> bool:
    return _figures(block) == _figures(statement.text) and all(
        re.search(rf"(?<![\w-]){re.escape(' '.join(subject.split()))}s?(?![\w-])", block)
        for subject in statement.subjects
    )


def _summary_faults(lines: list[str], summary: dict[str, dict[str, str]]) -> Iterator[str]:
    rows = [[_plain(cell) for cell in line.strip().strip("|").split("|")] for line in lines]
    rows = [row for row in rows if not all(re.fullmatch("[-:]+", cell) for cell in row)]
    if not rows:
        yield "lacks the table of groups"
        return
    columns = [cell.casefold() for cell in rows[0][1:]]
    if _figures(" ".join(rows[0])):
        yield "has figures in the head of its table"
    remaining = dict(summary)
    for group, *cells in rows[1:]:
        if (expected := remaining.pop(group, None)) is None or len(cells) != len(columns):
            yield f"has a row that fits no group of the manifest: {_SHOWN.repr(group)}"
            continue
        for column, cell in zip(columns, cells, strict=True):
            if column not in expected:
                yield f"has the column {_SHOWN.repr(column)}, which this release cannot judge"
            elif _figures(cell.replace(",", "")) != _figures(expected[column]):
                yield (
                    f"group {group}: gives {column} as {_SHOWN.repr(cell)}, "
                    f"but the manifest gives {expected[column]}"
                )
        for column in expected.keys() - columns:
            if expected[column] != "0":
                yield f"lacks the column {column}"
    yield from (f"lacks the row of the group {group}" for group in remaining)


def _plain(markdown: str) -> str:
    """The text that a reader sees, on one line."""
    return " ".join(html.unescape(re.sub(r"\\(.)", r"\1", markdown)).split())


def _figures(text: str) -> list[str]:
    return _FIGURE.findall(text)
