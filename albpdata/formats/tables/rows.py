"""Which rows of a table are tasks, and which are totals, headings or remarks.

A row that lists a task, or that a task lists, is a task. Others are judged by their looks, and in
doubt a row with a time is a task.
"""

import math
import statistics
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from . import vocabulary
from .columns import Columns
from .ids import Style
from .names import is_figure, is_label
from .references import References, is_nothing
from .sheet import Row
from .table import Table
from .times import looks_like_time


class Rows(NamedTuple):
    tasks: list[Row]
    more: list[tuple[int, Row]]
    """Rows that go on with the list of a task, each with that task's position."""
    totals: list[tuple[int, Row]]
    """Rows that may be totals, each with the number of tasks above it."""
    remarks: list[Row]
    doubtful: dict[Row, bool]
    """The tasks without arcs, and whether each one is unlike the others."""


def sort_rows(table: Table, columns: Columns) -> Rows:
    return _Sorter(table, columns).sort()


class _Sorter:
    def __init__(self, table: Table, columns: Columns) -> None:
        self._table, self._columns = table, columns
        self._lists = set(columns.link_columns())
        self._body = [x for x in table.body if self._id(x) or self._time(x) or self._list_cells(x)]
        self._references = References(map(self._id, self._body))
        self._references.dash = "list"
        self._listing: set[Row] = set()
        self._listed: set[str] = set()
        for row in self._body:
            names = [x for cell in self._list_cells(row) for x in self._references.split(cell)]
            if found := [name for name in names if name in self._references]:
                self._listing.add(row)
                self._listed.update(found)

        timed = [x for x in self._body if self._has_time(x) and not is_figure(self._id(x))]
        sure = [row for row in self._body if self._id(row) and self._is_linked(row)] or timed
        self._style = Style(map(self._id, sure))
        self._is_numbered = all(self._id(row).lstrip("# ").isdigit() for row in timed)
        self._has_capitals = any(self._id(row).isupper() for row in timed)
        self._last_sure = self._body.index(sure[-1]) if sure else len(self._body)
        steps = sorted(b.number - a.number for a, b in pairwise(timed))
        self._usual_step = max(steps[(len(steps) - 1) // 2], 1) if steps else 1
        self._numbers = [x for row in timed if (x := _roughly(self._time(row))) is not None]
        self._has_comments = 2 * sum(self._id(x).startswith("#") for x in timed) < len(timed)
        self._merged_across = {x.top for x in table.sheet.merges if x.right > x.left}

    def sort(self) -> Rows:
        found = Rows([], [], [], [], {})
        position: dict[str, int] = {}
        after_gap = after_total = False
        subtotal = 0.0
        for k, row in enumerate(self._body):
            name, is_trailing = self._id(row), k > self._last_sure
            if is_trailing and row.number - self._body[k - 1].number > self._usual_step:
                after_gap = True
            is_sum = len(found.tasks) > 1 and math.isclose(
                _roughly(self._time(row)) or -1, subtotal
            )
            if (name or found.tasks) and self._may_be_total(row, is_trailing, is_sum):
                found.totals.append((len(found.tasks), row))
                after_total, subtotal = after_total or (is_trailing and bool(name or is_sum)), 0.0
            elif not name and not self._time(row) and row in self._listing and found.tasks:
                found.more.append((len(found.tasks) - 1, row))
            elif name in position and self._repeats(found.tasks[position[name]], row):
                found.more.append((position[name], row))
            elif self._is_remark(row, is_trailing, after_gap, after_total):
                found.remarks.append(row)
            else:
                position.setdefault(name, len(found.tasks))
                found.tasks.append(row)
                subtotal += _roughly(self._time(row)) or 0
                if not self._is_linked(row):
                    is_odd = after_gap if self._style.is_names else not self._style.is_code(name)
                    found.doubtful[row] = (is_odd or is_figure(name)) and not self._is_filled_in(
                        row
                    )
        return found

    def _list_cells(self, row: Row) -> list[str]:
        return [cell for k, cell in enumerate(row.cells) if cell and k in self._lists]

    def _id(self, row: Row) -> str:
        return row.cell(self._columns.task)

    def _time(self, row: Row) -> str:
        return row.cell(self._columns.time)

    def _has_time(self, row: Row) -> bool:
        return looks_like_time(self._time(row))

    def _is_linked(self, row: Row) -> bool:
        """A total may have the number of tasks below the lists."""
        if self._id(row) in self._listed:
            return True
        return row in self._listing and not is_label(vocabulary.TOTAL, self._id(row))

    def _is_filled_in(self, row: Row) -> bool:
        """Whether a row says that it has no predecessors, as only a task does."""
        return any(map(is_nothing, self._list_cells(row)))

    def _may_be_total(self, row: Row, is_trailing: bool, is_sum: bool) -> bool:
        name = self._id(row)
        if name in self._listed or (
            name and self._style.has_shape(name) and not self._style.is_names
        ):
            return False
        if name and self._is_filled_in(row) and not is_sum and row is not self._body[-1]:
            return False
        if not name:
            is_labelled = any(is_label(vocabulary.TOTAL, cell) for cell in row.cells)
            return self._has_time(row) and (is_labelled or row not in self._listing)
        if is_label(vocabulary.TOTAL, name) or name == "\u2211":
            if is_trailing or row in self._listing or (value := _roughly(self._time(row))) is None:
                return is_trailing or row not in self._listing
            # Among the tasks, a row that sums up nothing may be a task called Total.
            may_be_task = self._style.is_names or row is self._body[0]
            return is_sum or math.isclose(value, sum(self._numbers)) or not may_be_task
        if row in self._listing or not is_label(vocabulary.TOTAL_OF, name):
            return False
        return is_sum or (is_trailing and not self._style.is_names and not self._is_filled_in(row))

    def _repeats(self, first: Row, row: Row) -> bool:
        """Whether a task stands again only to give another predecessor."""
        if row not in self._listing or first not in self._listing:
            return False
        differing = {k for k, cell in enumerate(row.cells) if cell not in ("", first.cell(k))}
        return bool(differing) and differing <= self._lists

    def _is_remark(self, row: Row, is_trailing: bool, after_gap: bool, after_total: bool) -> bool:
        name, has_time = self._id(row), self._has_time(row)
        if name.startswith("# ") and self._has_comments and name not in self._listed:
            return not name[2:].isdigit() or self._is_numbered
        if self._is_linked(row):
            return False
        if not has_time and all(map(is_nothing, row.cells)):
            return True
        if not name:
            return is_trailing and not has_time
        if is_label(vocabulary.CYCLE_TIME, name):
            return not self._is_filled_in(row)
        if self._style.is_code(name):
            return is_trailing and len(row.filled()) == 1 and not self._style.has_shape(name)
        if has_time:
            return self._is_figure(row, is_trailing, after_gap, after_total)
        if self._time(row) and self._is_shifted(row):
            return False
        if is_trailing and (after_gap or after_total or is_figure(name)):
            return True
        if self._time(row) and not is_trailing:
            return False
        is_prose = name[0] in "*#(" or name[-1] in ":." or ": " in name or len(name.split()) > 6
        is_prose = is_prose or is_label(vocabulary.REMARK, name) or self._is_in_capitals(name)
        return not self._style.is_names or is_prose or row.number in self._merged_across

    def _is_shifted(self, row: Row) -> bool:
        """Whether a row has a time and a list of tasks, only in other columns."""
        has_list = self._references.known(self._time(row)) is not None
        return has_list and any(map(looks_like_time, row.cells))

    def _is_in_capitals(self, name: str) -> bool:
        return name.isupper() and not self._has_capitals

    def _is_figure(self, row: Row, is_trailing: bool, after_gap: bool, after_total: bool) -> bool:
        """Whether a row without arcs, with a label in words and with a number, is no task."""
        name, is_names = self._id(row), self._style.is_names
        if self._is_filled_in(row):
            return False
        if not self._table.header.cells and not is_names:
            return True
        if not is_trailing:
            return False
        if after_total or (after_gap and not is_names) or name.endswith((":", "=")):
            return True
        if is_names and is_label(vocabulary.STATISTIC, name):
            return self._is_statistic(_roughly(self._time(row)))
        return is_label(vocabulary.SUMMARY, name)

    def _is_statistic(self, value: float | None) -> bool:
        if value is None or len(self._numbers) < 2:
            return False
        figures = (f(self._numbers) for f in (statistics.fmean, statistics.median, min, max))
        return any(math.isclose(value, figure, rel_tol=0.02) for figure in figures)


def _roughly(cell: str) -> float | None:
    """The number in a cell, for telling rows apart. No time of an instance comes from here."""
    with suppress(ValueError):
        return float(cell.partition(" ")[0].replace(",", ".")) if cell[:1].isdigit() else None
    return None
