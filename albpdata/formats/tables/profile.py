"""What the columns of a table hold, as far as a sample of its rows shows."""

from collections.abc import Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple

from . import vocabulary
from .headers import is_data
from .ids import Style, has_word, natural_order
from .names import LINK_ROLES, TASK_ROLES, is_label
from .references import References
from .sheet import Row
from .table import Table
from .times import looks_like_time

_SAMPLE = 200


class Fit(NamedTuple):
    """How the cells of a column refer to the ids of another."""

    known: int
    unknown: int
    loops: int
    """Cells that list their own row's task."""
    has_start: bool
    """Whether a task that is listed lists none itself, as in any graph without a cycle."""

    @property
    def refers(self) -> bool:
        return self.known > 0 and self.known >= self.unknown


class Profile:
    """`references(task, strict)` reads lists of the ids in the column `task`, and
    `fit(task, column, strict)` tells how well another column holds such lists.
    """

    def __init__(self, table: Table) -> None:
        self.table = table
        self.rows = [row for row in table.body if is_data(row) and not _is_summary(row)]
        self.rows = self.rows or table.body
        step = max(len(self.rows) // _SAMPLE, 1)
        self.sample = [*self.rows[::step], *self.rows[-1:] * (step > 1)]
        self.filled = [k for k in range(len(table.hints)) if any(x.cell(k) for x in self.rows)]
        self.references = cache(self._references_to)
        self.fit = cache(self._fit_of)

    def is_unique(self, column: int) -> bool:
        """Whether a column could hold ids. An id may stand in several rows, one after another."""
        cells = [cell for row in self.rows if (cell := row.cell(column))]
        runs = sum(1 for _ in groupby(cells))
        is_full = 10 * len(cells) >= 7 * len(self.rows) or column == self.filled[0]
        return is_full and runs >= min(len(self.rows), 2) and 10 * len(set(cells)) >= 7 * runs

    def is_times(self, column: int) -> bool:
        return 2 * sum(looks_like_time(row.cell(column)) for row in self.sample) > len(self.sample)

    def ascends(self, column: int) -> bool:
        """Whether a column has numbers or codes in their order."""
        cells = [cell for row in self.sample if (cell := row.cell(column))]
        return not Style(cells).is_names and cells == sorted(cells, key=natural_order)

    def referring(self, task: int, taken: Sequence[int | None]) -> list[int]:
        """The columns whose cells could be the predecessors or successors of the ids in `task`."""
        table, found = self.table, []
        for column in self.filled:
            role, label = table.hints[column].role, table.header.cell(column)
            if column == task or column in taken or role not in (None, *LINK_ROLES, *TASK_ROLES):
                continue
            if role is None and label in self.references(task, True):
                continue  # A column of a matrix.
            if column == 0 and not label and table.header.cells:
                continue  # The index of a data frame.
            fit = self.fit(task, column, False)
            if fit.refers and (role in LINK_ROLES or (fit.has_start and not fit.loops)):
                found.append(column)
        return found

    def _references_to(self, task: int, strict: bool) -> References:
        references = References((row.cell(task) for row in self.table.body), strict)
        references.dash = "list"
        return references

    def _fit_of(self, task: int, column: int, strict: bool) -> Fit:
        references = self.references(task, strict)
        known = unknown = loops = 0
        listed: set[str] = set()
        for row in self.sample:
            names = references.split(row.cell(column)[:1000].strip())
            found = [name for name in names if name in references]
            known += bool(found)
            unknown += len(found) < len(names)
            loops += row.cell(task) in found
            listed.update(found)
        starts = {
            x.cell(task) for x in self.sample if not references.split(x.cell(column)[:99].strip())
        }
        is_partial = len(self.sample) < len(self.rows)
        return Fit(known, unknown, loops, bool(starts if is_partial else starts & listed))


def _is_summary(row: Row) -> bool:
    label = row.filled()[0]
    patterns = (vocabulary.TOTAL, vocabulary.CYCLE_TIME, vocabulary.SUMMARY)
    return has_word(label) and any(is_label(pattern, label) for pattern in patterns)


def counts_rows(cells: list[str]) -> bool:
    """Whether a column numbers the rows."""
    return len(cells) > 2 and any(cells == [str(k + n) for k in range(len(cells))] for n in (0, 1))
