"""The times of a table's tasks, held against the totals that the table states."""

import re
from fractions import Fraction
from itertools import accumulate

from ...errors import InputError
from . import vocabulary
from .columns import Columns
from .names import is_figure, is_label
from .report import Report
from .rows import Rows
from .sheet import UNSAVED
from .times import Times, is_decimal, looks_like_time, rounded


def task_times(rows: Rows, times: Times, columns: Columns, report: Report) -> list[Fraction]:
    """The time of each task. A last row that turns out to be their total is taken off `rows`."""
    values = [times.value(row, row.cell(columns.time)) for row in rows.tasks]
    _drop_last_total(rows, values, columns, report)
    for row in (row for row, is_odd in rows.doubtful.items() if is_odd):
        report.warn(
            f"{row.place}: {row.cell(columns.task)!r} was read as a task, though it has no arcs "
            "and is unlike the others; remove the row if it is none"
        )
    _check_totals(rows, values, times, columns, report)
    if long := [k for k, value in enumerate(values) if not is_decimal(value)]:
        first = rows.tasks[long[0]]
        values, decimals = rounded(values)
        report.warn(
            f"{first.place}: {first.cell(columns.time)} was rounded to {decimals} decimals"
            + (f" ({len(long)} times in all)" if len(long) > 1 else "")
        )
    return values


def _drop_last_total(rows: Rows, values: list[Fraction], columns: Columns, report: Report) -> None:
    """A total under a label that we do not know shows by its value."""
    last = rows.tasks[-1]
    name, text = last.cell(columns.task), last.cell(columns.time)
    others = values[:-1]
    if (
        not others
        or last not in rows.doubtful
        or not _is_sum(values[-1], text, sum(others), others)
    ):
        return
    is_named = is_label(vocabulary.TOTAL_OF, name)
    if (is_named and len(others) > 1) or (rows.doubtful[last] and len(others) > 2):
        report.skip([] if is_named else [last])
        del rows.tasks[-1], values[-1], rows.doubtful[last]
    elif len(others) > 2 and not any(map(last.cell, columns.link_columns())):
        report.warn(f"{last.place}: {name!r} was read as a task, but may be the total")


def _check_totals(
    rows: Rows, values: list[Fraction], times: Times, columns: Columns, report: Report
) -> None:
    """Refuse a total that is wrong, and a time without an id that is no total."""
    sums = [Fraction(0), *accumulate(values)]
    start = 0
    for position, row in rows.totals:
        stop = min(position, len(values))  # The last task may have turned out to be a total.
        name, text = row.cell(columns.task), row.cell(columns.time)
        is_labelled = any(is_label(vocabulary.TOTAL, cell) for cell in row.cells)
        if text == UNSAVED and not (name or is_labelled) and stop < len(values):
            raise row.error("the task has no id")
        if text in ("", UNSAVED):
            continue
        try:
            total = times.value(row, text) if looks_like_time(text) else None
        except InputError:
            total = None
        candidates = (sums[stop] - sums[start], sums[stop], sums[-1])
        if total is None:
            report.skip([row])
        elif total == 0 and not name:
            continue
        elif any(_is_sum(total, text, exact, values) for exact in candidates):
            if not (name or is_labelled) and stop < len(values):
                raise row.error("the task has no id; if this is a subtotal, call it Total")
            report.skip([] if is_labelled or stop == len(values) else [row])
            start = stop
        elif is_labelled and start < stop:
            raise row.error(
                f"this total is not the sum of the times above it, {float(candidates[0]):.15g}"
            )
        elif name or (start == stop == len(values) > 0) or any(map(is_figure, row.cells)):
            report.skip([row])
        else:
            raise row.error("the task has no id")


def _is_sum(total: Fraction, text: str, exact: Fraction | int, values: list[Fraction]) -> bool:
    """Whether a total is the `exact` sum, but for the rounding of numbers that have decimals."""
    if total == exact or not (decimals := re.search("[.,]([0-9]+)$", text)):
        return total == exact
    rounding = Fraction(len(values), 2 * 10 ** len(decimals[1]))
    # A difference as large as half the shortest task could hide a missing one.
    return abs(total - exact) <= rounding and all(2 * abs(total - exact) < x for x in values if x)
