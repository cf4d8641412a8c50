"""From lists of tasks to arcs. Where no name says which way they point, the order of work does."""

from collections.abc import Sequence
from typing import NamedTuple

from ...model.process import check_arc_count
from .ids import Style, natural_order
from .names import Role
from .report import Report
from .sheet import Row

Arcs = dict[tuple[str, str], Row]
"""Each arc with the row that gives it."""


class Entry(NamedTuple):
    """A task lists another."""

    row: Row
    task: str
    other: str


class Lists(NamedTuple):
    entries: list[Entry]
    role: Role | None
    """What the listed tasks are according to a name."""
    certain: bool
    title: str
    """Where the lists stand."""
    remedy: str
    """How the user can say which way they point."""


def arcs_of(all_lists: Sequence[Lists], ids: Sequence[str], report: Report) -> Arcs:
    arcs: Arcs = {}
    check_arc_count(max((len(lists.entries) for lists in all_lists), default=0))
    for lists in all_lists:
        role = _role(lists, ids, report)
        report.taken.append(f"{role} from {lists.title}")
        for row, task, other in lists.entries:
            arcs.setdefault((task, other) if role == "successors" else (other, task), row)
    check_arc_count(len(arcs))
    return arcs


def _role(lists: Lists, ids: Sequence[str], report: Report) -> Role:
    """People list and number tasks in the order of work, so predecessors come earlier."""
    is_named = lists.role in ("predecessors", "successors")
    if not lists.entries:
        return "successors" if lists.role == "successors" else "predecessors"
    orders = [ids] if Style(ids).is_names else [ids, sorted(ids, key=natural_order)]
    verdicts = {role for order in orders if (role := _by_order(lists.entries, order))}
    first = lists.entries[0]
    if lists.role is not None and is_named:
        if verdicts and lists.role not in verdicts:
            (other,) = verdicts
            doubt = (
                f"{lists.title} was read as {lists.role}, but its tasks stand where {other} would"
            )
            if not lists.certain:
                raise first.row.error(
                    f"{lists.title} is named like {lists.role}, but its tasks stand where "
                    f"{other} would; {lists.remedy}"
                )
            if lists.remedy:
                report.warn(f"{doubt}; if they are {other}, {lists.remedy}")
        return lists.role
    if len(verdicts) != 1:
        raise first.row.error(
            f"{lists.title} does not tell whether {first.other!r} comes before or after "
            f"{first.task!r}; {lists.remedy}"
        )
    report.guessed = True
    return verdicts.pop()


def _by_order(entries: Sequence[Entry], order: Sequence[str]) -> Role | None:
    position = {name: k for k, name in enumerate(order)}
    earlier = sum(position[other] < position[task] for _, task, other in entries)
    if 10 * earlier >= 9 * len(entries):
        return "predecessors"
    return "successors" if 10 * earlier <= len(entries) else None
