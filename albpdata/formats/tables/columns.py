"""Which columns hold the ids, the times and the lists of tasks. Names are hints only."""

from collections.abc import Sequence
from functools import cache
from itertools import groupby
from typing import NamedTuple

from ..choice import Choice
from . import arc_lists, vocabulary
from .headers import is_data
from .ids import Style, has_word, natural_order
from .names import LINK_ROLES, TASK_ROLES, Role, folded, is_label, stem
from .references import References, is_nothing
from .sheet import Row
from .table import Table
from .times import has_unit, looks_like_time

_SAMPLE = 200
_MOST_ID_COLUMNS = 12


class Link(NamedTuple):
    """Neighbouring columns that hold one list of tasks for each row."""

    columns: list[int]
    role: Role | None
    certain: bool = False
    """Whether a flag or a plain name gives the role."""


class Columns(NamedTuple):
    task: int
    time: int
    links: list[Link]
    pair: tuple[int, int] | None
    """Two columns beside the tasks that are a list of arcs."""
    guessed: bool
    """Whether the content alone decided on some column."""
    is_sound: bool
    """Whether the cells mostly are what the columns were taken for."""

    def link_columns(self) -> list[int]:
        return [column for link in self.links for column in link.columns]


def find_columns(table: Table, choice: Choice) -> Columns:
    """The columns of a table of tasks. It has no `links` if the arcs must be elsewhere."""
    return _Search(table, choice).columns()


def wants_no_arcs(choice: Choice) -> bool:
    return str(choice.predecessor_column or "").casefold() == "none"


class _Fit(NamedTuple):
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


class _Search:
    def __init__(self, table: Table, choice: Choice) -> None:
        self._table, self._choice = table, choice
        self._rows = [row for row in table.body if is_data(row) and not _is_summary(row)]
        self._rows = self._rows or table.body
        step = max(len(self._rows) // _SAMPLE, 1)
        self._sample = [*self._rows[::step], *self._rows[-1:] * (step > 1)]
        self._filled = [k for k in range(len(table.hints)) if any(x.cell(k) for x in self._rows)]
        self._references = cache(self._references_to)
        self._fit = cache(self._fit_of)

    def columns(self) -> Columns:
        table, choice = self._table, self._choice
        time = table.chosen("--time-column", choice.time_column)
        task = table.chosen("--task-column", choice.task_column)
        links = self._chosen_links()
        is_free = links is None
        taken = [task, *(link.columns[0] for link in links or ())]
        if time is None:
            named = [k for k in table.columns("time", plain=True) if k not in taken]
            time = self._only([k for k in named if not self._is_in_stations(k)] or named)
        if links is None:
            named = table.columns(*LINK_ROLES, plain=True)
            links = [Link([k], table.hints[k].role, True) for k in named if k not in (task, time)]
        listing = [link.columns[0] for link in links]
        if time is not None and time in (task, *listing):
            raise table.header.error(f"{table.title(time)} cannot be both the times and tasks")
        if task is None:
            task = self._task([time, *listing], listing, search=is_free and not links)
        pair = (
            arc_lists.beside(table, task, self._references(task, False), [time])
            if is_free
            else None
        )
        taken = [task, time, *(pair or ())]
        links = [link for link in links if link.columns[0] not in taken]
        if is_free and not pair:
            links = self._further(task, links, taken) if links else self._links(task, taken)
        links = self._spilled(task, links, taken)
        taken += [column for link in links for column in link.columns]
        if time is None:
            time = self._time(task, taken)
        if choice.time_column is None:
            self._only([time, *(k for k in self._merged_with(time) if k not in taken)])
        flags = (choice.task_column, choice.time_column)
        unnamed = [
            table.hints[k].role is None
            for k, flag in zip((task, time), flags, strict=True)
            if flag is None
        ]
        guessed = any(unnamed) or any(link.role in (None, "related") for link in links)
        rows = [row for row in self._sample if row.cell(task)]
        is_sound = 1 < len(rows) <= 1.25 * sum(looks_like_time(row.cell(time)) for row in rows)
        fits = (self._fit(task, link.columns[0], False) for link in links)
        is_sound = is_sound and all(fit.known >= fit.unknown for fit in fits)
        return Columns(task, time, links, pair, guessed, is_sound)

    def _chosen_links(self) -> list[Link] | None:
        """None without flags. Flags that name no column here are for a list of arcs elsewhere."""
        flags: dict[Role, str | int | None] = {
            "predecessors": self._choice.predecessor_column,
            "successors": self._choice.successor_column,
        }
        found = {role: self._table.find(x) for role, x in flags.items() if x is not None}
        if not found:
            return None
        if len(found) == 2 and len(set(found.values()) - {None}) == 1:
            raise self._table.error("--predecessor-column and --successor-column need two columns")
        return [Link([k], role, True) for role, k in found.items() if k is not None]

    def _is_in_stations(self, column: int) -> bool:
        """Whether a column belongs to a list of stations that stands apart from the tasks."""
        table = self._table
        gaps = [
            k for k in range(len(table.hints)) if k not in self._filled and not table.header.cell(k)
        ]
        left = max((k for k in gaps if k < column), default=-1)
        right = min((k for k in gaps if k > column), default=len(table.hints))
        roles = {each.role for each in table.hints[left + 1 : right]}
        return "station" in roles and roles.isdisjoint(LINK_ROLES)

    def _only(self, times: list[int]) -> int | None:
        if len(times) > 1:
            raise self._table.header.error(
                f"{self._table.titles(times)} could each be the time; choose with --time-column"
            )
        return times[0] if times else None

    # The ids

    def _task(self, taken: Sequence[int | None], listing: list[int], search: bool) -> int:
        """The column to which the lists of tasks refer."""
        table = self._table
        named = table.columns(*TASK_ROLES, plain=True) + table.columns(*TASK_ROLES, plain=False)
        others = [
            k
            for k in self._filled
            if table.hints[k].role in (None, "station", "line") and self._is_unique(k)
        ]
        candidates = [k for k in named + others if k not in taken and k < len(table.hints)]
        candidates = candidates[:_MOST_ID_COLUMNS]
        if not candidates:
            raise table.error("no column has a different id for each task; give --task-column")

        def rank(task: int) -> tuple[int, ...]:
            columns = self._referring(task, taken) if search else listing
            fits = [self._fit(task, k, False) for k in columns]
            strict = sum(self._fit(task, k, True).unknown for k in columns)
            faults = sum(fit.unknown + fit.loops for fit in fits)
            if task not in named and faults and named:
                faults = 2 * faults + 1  # One misspelt id does not speak against a named column.
            cells = [row.cell(task) for row in self._rows]
            return search and not fits, faults, strict, len(cells) - len(set(cells) - {""})

        ranks = {task: rank(task) for task in candidates}
        best = [task for task in candidates if ranks[task] == min(ranks.values())]
        if best[0] in named:
            self._check_no_running_number(best[0], [k for k in best[1:] if k in named], listing)
            return best[0]
        if ranks[best[0]][0] or not (
            search or any(self._fit(best[0], k, False).known for k in listing)
        ):
            # Nothing refers to any column.
            return min(best, key=lambda k: (not self._ascends(k), self._is_times(k), k))
        different = {tuple(row.cell(k) for row in self._sample): k for k in reversed(best)}
        best = sorted(different.values())
        in_order = [k for k in best if self._ascends(k)]
        if len(best) > 1 and len(in_order) != 1:
            raise table.header.error(
                f"{table.titles(best)} could each be the ids; choose with --task-column"
            )
        return (in_order or best)[0]

    def _check_no_running_number(self, task: int, others: list[int], listing: list[int]) -> None:
        """Refuse `No.` 1, 2, 3 beside `Task` 1, 3, 2, since the lists fit both."""
        numbers = [row.cell(task) for row in self._rows]
        if not _counts(numbers) or not any(self._fit(task, k, False).known for k in listing):
            return
        for other in others:
            ids = [row.cell(other) for row in self._rows]
            if not _counts(ids) and all(map(str.isdecimal, ids)):
                raise self._table.header.error(
                    f"{self._table.titles([task, other])} could each be the ids; "
                    "choose with --task-column"
                )

    def _is_unique(self, column: int) -> bool:
        """Whether a column could hold ids. An id may stand in several rows, one after another."""
        cells = [cell for row in self._rows if (cell := row.cell(column))]
        runs = sum(1 for _ in groupby(cells))
        is_full = 10 * len(cells) >= 7 * len(self._rows) or column == self._filled[0]
        return is_full and runs >= min(len(self._rows), 2) and 10 * len(set(cells)) >= 7 * runs

    def _is_times(self, column: int) -> bool:
        return 2 * sum(looks_like_time(row.cell(column)) for row in self._sample) > len(
            self._sample
        )

    def _ascends(self, column: int) -> bool:
        cells = [cell for row in self._sample if (cell := row.cell(column))]
        return cells == sorted(cells, key=natural_order)

    def _references_to(self, task: int, strict: bool) -> References:
        references = References((row.cell(task) for row in self._table.body), strict)
        references.dash = "list"
        return references

    def _fit_of(self, task: int, column: int, strict: bool) -> _Fit:
        references = self._references(task, strict)
        known = unknown = loops = 0
        listed: set[str] = set()
        for row in self._sample:
            names = references.split(row.cell(column)[:1000].strip())
            found = [name for name in names if name in references]
            known += bool(found)
            unknown += len(found) < len(names)
            loops += row.cell(task) in found
            listed.update(found)
        starts = {
            x.cell(task) for x in self._sample if not references.split(x.cell(column)[:99].strip())
        }
        is_partial = len(self._sample) < len(self._rows)
        return _Fit(known, unknown, loops, bool(starts if is_partial else starts & listed))

    # The lists of tasks

    def _referring(self, task: int, taken: Sequence[int | None]) -> list[int]:
        """The columns whose cells could be the predecessors or successors of the ids in `task`."""
        table, found = self._table, []
        for column in self._filled:
            role, label = table.hints[column].role, table.header.cell(column)
            if column == task or column in taken or role not in (None, *LINK_ROLES, *TASK_ROLES):
                continue
            if role is None and label in self._references(task, True):
                continue  # A column of a matrix.
            if column == 0 and not label and table.header.cells:
                continue  # The index of a data frame.
            fit = self._fit(task, column, False)
            if fit.refers and (role in LINK_ROLES or (fit.has_start and not fit.loops)):
                found.append(column)
        return found

    def _links(self, task: int, taken: Sequence[int | None]) -> list[Link]:
        table = self._table
        found = self._referring(task, taken)
        for roles in (("predecessors", "successors"), ("related",)):
            if named := [k for k in found if table.hints[k].role in roles]:
                return [Link([k], table.hints[k].role) for k in named]
        named = [k for k in table.columns("predecessors", "successors") if k not in taken]
        if named or not found:
            return [Link([k], table.hints[k].role) for k in named]
        links = [Link([found[0]], None)]
        for column in found[1:]:
            if table.continues(links[-1].columns[-1], column):
                links[-1].columns.append(column)
            else:
                links.append(Link([column], None))
        if len(links) > 1 and not (len(links) == 2 and self._mirror(task, *links)):
            raise table.header.error(
                f"{table.titles([link.columns[0] for link in links])} each refer to the ids; "
                "choose with --predecessor-column or --successor-column"
            )
        return links

    def _mirror(self, task: int, first: Link, second: Link) -> bool:
        """Whether two lists give the same arcs, once as predecessors and once as successors."""
        references = self._references(task, False)
        ours, theirs = (
            {
                (row.cell(task), other)
                for row in self._rows
                for column in link.columns
                for other in references.split(row.cell(column))
            }
            for link in (first, second)
        )
        return ours == {(b, a) for a, b in theirs}

    def _further(self, task: int, links: list[Link], taken: Sequence[int | None]) -> list[Link]:
        """The plainly named lists, with columns such as `Second predecessor` that continue them."""
        table = self._table
        stems = {stem(table.header.cell(link.columns[0])) for link in links}
        more = [
            Link([k], table.hints[k].role, True)
            for k in table.columns("predecessors", "successors", plain=False)
            if k not in taken and self._fit(task, k, False).refers
            if stem(label := table.header.cell(k)) in stems
            or vocabulary.FURTHER.search(folded(label))
        ]
        return links + more

    def _spilled(self, task: int, links: list[Link], taken: Sequence[int | None]) -> list[Link]:
        """The lists, each with the unnamed columns to its right into which it runs over."""
        table, references = self._table, self._references(task, False)
        style = Style(row.cell(task) for row in self._sample)
        used = {*taken, *(column for link in links for column in link.columns)}
        by_column: dict[int, list[Row]] = {}
        for row in self._rows if links else ():
            for column, cell in enumerate(row.cells):
                if cell and not table.header.cell(column):
                    by_column.setdefault(column, []).append(row)
        for link in links:
            for column in range(link.columns[-1] + 1, table.width):
                if table.header.cell(column) or column in used:
                    break
                rows = [x for x in by_column.get(column, ()) if references.split(x.cell(column))]
                unknown = [x for x in rows if references.known(x.cell(column)) is None]
                is_packed = all(row.cell(column - 1) for row in rows)
                is_typo = all(_is_typo(row.cell(column), style) for row in unknown)
                is_everywhere = len(rows) == len(self._rows)
                is_other = 2 * len(unknown) >= len(rows) > 0 and not (is_packed and is_typo)
                if is_everywhere or is_other:
                    break
                link.columns.append(column)
            while len(link.columns) > 1 and not any(x.cell(link.columns[-1]) for x in self._rows):
                link.columns.pop()
        return links

    # The times

    def _merged_with(self, time: int) -> list[int]:
        """The other columns of numbers under the same merged label."""
        table = self._table
        merges = (x for x in table.sheet.merges if (x.top, x.left) == (table.header.number, time))
        right = next((merge.right for merge in merges), time)
        unnamed = (k for k in self._filled if time < k <= right and not table.header.cell(k))
        return [k for k in unnamed if self._is_times(k)]

    def _is_cycle_time(self, column: int) -> bool:
        return is_label(vocabulary.CYCLE_TIME, self._table.header.cell(column))

    def _time(self, task: int, taken: Sequence[int | None]) -> int:
        table = self._table
        rows = [row for row in self._sample if row.cell(task)]
        numeric = [
            k
            for k in self._filled
            if k not in taken
            and 10 * sum(looks_like_time(x.cell(k)) for x in rows) >= 6 * len(rows)
        ]
        named = [k for k in table.columns("time") if k not in taken]
        # A column `Cycle time` has the task times, unless it is the same in every row.
        constant = [
            k for k in named if len({row.cell(k) for row in rows} - {""}) < min(len(rows), 2)
        ]
        named = [k for k in named if k not in constant or not self._is_cycle_time(k)]
        unnamed = [
            k
            for k in numeric
            if table.hints[k].role in (None, "task", "name")
            and not _counts([x.cell(k) for x in rows])
        ]
        candidates = (
            [k for k in named if k in numeric]
            or [k for k in unnamed if all(has_unit(x.cell(k)) for x in rows)]
            or [k for k in named if k in self._filled]
            or unnamed
            or named
            or [k for k in numeric if table.hints[k].role is None]
        )
        if (time := self._only(candidates)) is None:
            raise table.error("no column holds a time for each task; give --time-column")
        return time


def _is_summary(row: Row) -> bool:
    label = row.filled()[0]
    patterns = (vocabulary.TOTAL, vocabulary.CYCLE_TIME, vocabulary.SUMMARY)
    return has_word(label) and any(is_label(pattern, label) for pattern in patterns)


def _is_typo(cell: str, style: Style) -> bool:
    """Whether a cell that names no task is more likely a misspelt id than a remark."""
    return style.is_names or style.is_code(cell) or is_nothing(cell)


def _counts(cells: list[str]) -> bool:
    """Whether a column numbers the rows."""
    return len(cells) > 2 and any(cells == [str(k + n) for k in range(len(cells))] for n in (0, 1))
