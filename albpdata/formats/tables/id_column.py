"""Which column holds the ids: the one to which the lists of tasks refer."""

from collections.abc import Sequence

from .names import TASK_ROLES
from .profile import Profile, counts_rows

_MOST_ID_COLUMNS = 12


def id_column(
    profile: Profile, taken: Sequence[int | None], listing: list[int], search: bool
) -> int:
    """`listing` has the columns that are known to hold lists. With `search`, any may."""
    table = profile.table
    named = table.columns(*TASK_ROLES, plain=True) + table.columns(*TASK_ROLES, plain=False)
    others = [
        k
        for k in profile.filled
        if table.hints[k].role in (None, "station", "line") and profile.is_unique(k)
    ]
    candidates = [k for k in named + others if k not in taken and k < len(table.hints)]
    candidates = candidates[:_MOST_ID_COLUMNS]
    if not candidates:
        raise table.error("no column has a different id for each task; give --task-column")

    def rank(task: int) -> tuple[int, ...]:
        columns = profile.referring(task, taken) if search else listing
        fits = [profile.fit(task, k, False) for k in columns]
        strict = sum(profile.fit(task, k, True).unknown for k in columns)
        faults = sum(fit.unknown + fit.loops for fit in fits)
        if task not in named and faults and named:
            faults = 2 * faults + 1  # One misspelt id does not speak against a named column.
        cells = [row.cell(task) for row in profile.rows]
        return search and not fits, faults, strict, len(cells) - len(set(cells) - {""})

    ranks = {task: rank(task) for task in candidates}
    best = [task for task in candidates if ranks[task] == min(ranks.values())]
    if best[0] in named:
        _check_no_running_number(profile, best[0], [k for k in best[1:] if k in named], listing)
        return best[0]
    if ranks[best[0]][0] or not (
        search or any(profile.fit(best[0], k, False).known for k in listing)
    ):
        # Nothing refers to any column.
        return min(best, key=lambda k: (not profile.ascends(k), profile.is_times(k), k))
    different = {tuple(row.cell(k) for row in profile.sample): k for k in reversed(best)}
    best = sorted(different.values())
    in_order = [k for k in best if profile.ascends(k)]
    if len(best) > 1 and len(in_order) != 1:
        raise table.header.error(
            f"{table.titles(best)} could each be the ids; choose with --task-column"
        )
    return (in_order or best)[0]


def _check_no_running_number(
    profile: Profile, task: int, others: list[int], listing: list[int]
) -> None:
    """Refuse `No.` 1, 2, 3 beside `Task` 1, 3, 2, since the lists fit both."""
    numbers = [row.cell(task) for row in profile.rows]
    if not counts_rows(numbers) or not any(profile.fit(task, k, False).known for k in listing):
        return
    for other in others:
        ids = [row.cell(other) for row in profile.rows]
        if not counts_rows(ids) and all(map(str.isdecimal, ids)):
            raise profile.table.header.error(
                f"{profile.table.titles([task, other])} could each be the ids; "
                "choose with --task-column"
            )
