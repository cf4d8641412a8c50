"""Which columns hold the ids, the times and the lists of tasks. Names are hints only."""

from collections.abc import Sequence
from typing import NamedTuple

from ..choice import Choice
from . import arc_lists, link_columns, vocabulary
from .id_column import id_column
from .link_columns import Link
from .names import LINK_ROLES, is_label
from .profile import Profile, counts_rows
from .table import Table
from .times import has_unit, looks_like_time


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
    """The columns of a table of tasks. It has no `links` if the arcs must be elsewhere.

    Flags come first, then plain names, then the content: the ids, the lists, and last the times.
    """
    profile = Profile(table)
    time = table.chosen("--time-column", choice.time_column)
    task = table.chosen("--task-column", choice.task_column)
    links = link_columns.chosen(profile, choice)
    is_free = links is None
    taken = [task, *(link.columns[0] for link in links or ())]
    if time is None:
        named = [k for k in table.columns("time", plain=True) if k not in taken]
        time = _only(profile, [k for k in named if not _is_in_stations(profile, k)] or named)
    if links is None:
        named = table.columns(*LINK_ROLES, plain=True)
        links = [Link([k], table.hints[k].role, True) for k in named if k not in (task, time)]
    listing = [link.columns[0] for link in links]
    if time is not None and time in (task, *listing):
        raise table.header.error(f"{table.title(time)} cannot be both the times and tasks")

    if task is None:
        task = id_column(profile, [time, *listing], listing, search=is_free and not links)
    references = profile.references(task, False)
    pair = arc_lists.beside(table, task, references, [time]) if is_free else None
    taken = [task, time, *(pair or ())]
    links = [link for link in links if link.columns[0] not in taken]
    if is_free and links:
        links = link_columns.with_further(profile, task, links, taken)
    elif is_free and not pair:
        links = link_columns.by_content(profile, task, taken)
    links = link_columns.with_spills(profile, task, links, taken)
    taken += [column for link in links for column in link.columns]

    if time is None:
        time = _time(profile, task, taken)
    if choice.time_column is None:
        _only(profile, [time, *(k for k in _merged_with(profile, time) if k not in taken)])
    found = [k for k, flag in ((task, choice.task_column), (time, choice.time_column)) if not flag]
    guessed = any(table.hints[k].role is None for k in found)
    guessed = guessed or any(link.role in (None, "related") for link in links)
    return Columns(task, time, links, pair, guessed, _is_sound(profile, task, time, links))


def _is_sound(profile: Profile, task: int, time: int, links: list[Link]) -> bool:
    rows = [row for row in profile.sample if row.cell(task)]
    timed = sum(looks_like_time(row.cell(time)) for row in rows)
    fits = (profile.fit(task, link.columns[0], False) for link in links)
    return len(rows) > 1 and 5 * timed >= 4 * len(rows) and all(x.known >= x.unknown for x in fits)


def wants_no_arcs(choice: Choice) -> bool:
    return str(choice.predecessor_column or "").casefold() == "none"


def _only(profile: Profile, times: list[int]) -> int | None:
    if len(times) > 1:
        raise profile.table.header.error(
            f"{profile.table.titles(times)} could each be the time; choose with --time-column"
        )
    return times[0] if times else None


def _is_in_stations(profile: Profile, column: int) -> bool:
    """Whether a column belongs to a list of stations that stands apart from the tasks."""
    table = profile.table
    gaps = [
        k for k in range(len(table.hints)) if k not in profile.filled and not table.header.cell(k)
    ]
    left = max((k for k in gaps if k < column), default=-1)
    right = min((k for k in gaps if k > column), default=len(table.hints))
    roles = {each.role for each in table.hints[left + 1 : right]}
    return "station" in roles and roles.isdisjoint(LINK_ROLES)


def _merged_with(profile: Profile, time: int) -> list[int]:
    """The other columns of numbers under the same merged label."""
    table = profile.table
    merges = (x for x in table.sheet.merges if (x.top, x.left) == (table.header.number, time))
    right = next((merge.right for merge in merges), time)
    unnamed = (k for k in profile.filled if time < k <= right and not table.header.cell(k))
    return [k for k in unnamed if profile.is_times(k)]


def _is_cycle_time(profile: Profile, column: int) -> bool:
    return is_label(vocabulary.CYCLE_TIME, profile.table.header.cell(column))


def _time(profile: Profile, task: int, taken: Sequence[int | None]) -> int:
    table = profile.table
    rows = [row for row in profile.sample if row.cell(task)]
    numeric = [
        k
        for k in profile.filled
        if k not in taken and 10 * sum(looks_like_time(x.cell(k)) for x in rows) >= 6 * len(rows)
    ]
    named = [k for k in table.columns("time") if k not in taken]
    # A column `Cycle time` has the task times, unless it is the same in every row.
    constant = [k for k in named if len({row.cell(k) for row in rows} - {""}) < min(len(rows), 2)]
    named = [k for k in named if k not in constant or not _is_cycle_time(profile, k)]
    unnamed = [
        k
        for k in numeric
        if table.hints[k].role in (None, "task", "name")
        and not counts_rows([x.cell(k) for x in rows])
    ]
    candidates = (
        [k for k in named if k in numeric]
        or [k for k in unnamed if all(has_unit(x.cell(k)) for x in rows)]
        or [k for k in named if k in profile.filled]
        or unnamed
        or named
        or [k for k in numeric if table.hints[k].role is None]
    )
    if (time := _only(profile, candidates)) is None:
        raise table.error("no column holds a time for each task; give --time-column")
    return time
