"""The results as rows of cells, as CSV and as LaTeX."""

import re
from collections.abc import Sequence
from dataclasses import astuple, fields
from decimal import Decimal

from ..formats.tables import csv_file
from ..formats.tables.sheet import Grid
from ..formats.tex import ESCAPES
from .comparing import Row
from .measures import Measures, Ratios
from .records import Answer

COLUMNS = {
    "solver": "solver",
    "instances": "instances",
    "proved": "proved",
    "found": "found",
    "unsolved": "unsolved",
    "faults": "faults",
    "mean_deviation": "dev %",
    "max_deviation": "max dev %",
    "mean_bound_deviation": "bound dev %",
    "mean_gap": "gap %",
    "mean_seconds": "seconds",
}

# After \\, a bracket or a star would be its argument.
_LATEX = ESCAPES | {sign: f"{{{sign}}}" for sign in "[*"}


def cell(value: object, decimals: int = 2) -> str:
    return (
        f"{value:.{decimals}f}"
        if isinstance(value, float)
        else "-"
        if value is None
        else str(value)
    )


def cells(measures: Measures) -> list[str]:
    return [cell(getattr(measures, name)) for name in COLUMNS]


def side_by_side(columns: Sequence[Measures] | Sequence[Ratios]) -> list[list[str]]:
    """A row for each field that has a value."""
    rows = [[x.name, *(getattr(each, x.name) for each in columns)] for x in fields(columns[0])]
    return [[cell(x, 3) for x in row] for row in rows if any(x is not None for x in row[1:])]


def fields_csv(kind: type[Measures | Ratios], lines: Sequence[Measures | Ratios]) -> bytes:
    return _csv([[field.name for field in fields(kind)], *map(astuple, lines)])


def runs_csv(rows: Sequence[Row]) -> bytes:
    lines = (
        [row.name, label, row.reference, *(int(x) if isinstance(x, bool) else x for _, x in answer)]
        for row in rows
        for label, answer in row.answers.items()
    )
    return _csv([["name", "solver", "reference", *Answer.model_fields], *lines])


def summary_latex(summary: Sequence[Measures]) -> bytes:
    def line(texts: Sequence[str]) -> str:
        name, *numbers = map(_escaped, texts)
        return " & ".join([name, *(re.sub(r"^-(?=\d)", "$-$", x) for x in numbers)]) + r" \\"

    lines = [
        f"\\begin{{tabular}}{{l{'r' * (len(COLUMNS) - 1)}}}",
        r"\hline",
        line(list(COLUMNS.values())),
        r"\hline",
        *(line(cells(measures)) for measures in summary),
        r"\hline",
        r"\end{tabular}",
    ]
    return "\n".join([*lines, ""]).encode()


def _escaped(text: str) -> str:
    return "".join(_LATEX.get(sign, sign if sign.isprintable() else " ") for sign in text)


def _csv(lines: Sequence[Sequence[str | float | None]]) -> bytes:
    grid: Grid = [
        ["" if x is None else Decimal(f"{x:.6f}") if isinstance(x, float) else x for x in line]
        for line in lines
    ]
    return csv_file.render(grid)
