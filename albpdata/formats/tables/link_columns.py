"""Which columns hold the lists of predecessors or successors."""

from collections.abc import Sequence
from typing import NamedTuple

from ..choice import Choice
from . import vocabulary
from .ids import Style
from .names import Role, folded, stem
from .profile import Profile
from .references import is_nothing
from .sheet import Row


class Link(NamedTuple):
    """Neighbouring columns that hold one list of tasks for each row."""

    columns: list[int]
    role: Role | None
    certain: bool = False
    """Whether a flag or a plain name gives the role."""


def chosen(profile: Profile, choice: Choice) -> list[Link] | None:
    """None without flags. Flags that name no column here are for a list of arcs elsewhere."""
    flags: dict[Role, str | int | None] = {
        "predecessors": choice.predecessor_column,
        "successors": choice.successor_column,
    }
    found = {role: profile.table.find(x) for role, x in flags.items() if x is not None}
    if not found:
        return None
    if len(found) == 2 and len(set(found.values()) - {None}) == 1:
        raise profile.table.error("--predecessor-column and --successor-column need two columns")
    return [Link([k], role, True) for role, k in found.items() if k is not None]


def by_content(profile: Profile, task: int, taken: Sequence[int | None]) -> list[Link]:
    """The columns that refer to the ids, where no plain name tells."""
    table = profile.table
    found = profile.referring(task, taken)
    for roles in (("predecessors", "successors"), ("related",)):
        if named := [k for k in found if table.hints[k].role in roles]:
            return [Link([k], table.hints[k].role) for k in named]
    named = [k for k in table.columns("predecessors", "successors") if k not in taken]
    named = [k for k in named if k in profile.filled]  # An empty one needs a plain name.
    if named or not found:
        return [Link([k], table.hints[k].role) for k in named]
    links = [Link([found[0]], None)]
    for column in found[1:]:
        if table.continues(links[-1].columns[-1], column):
            links[-1].columns.append(column)
        else:
            links.append(Link([column], None))
    if len(links) > 1 and not (len(links) == 2 and _mirror(profile, task, *links)):
        raise table.header.error(
            f"{table.titles([link.columns[0] for link in links])} each refer to the ids; "
            "choose with --predecessor-column or --successor-column"
        )
    return links


def _mirror(profile: Profile, task: int, first: Link, second: Link) -> bool:
    """Whether two lists give the same arcs, once as predecessors and once as successors."""
    references = profile.references(task, False)
    ours, theirs = (
        {
            (row.cell(task), other)
            for row in profile.rows
            for column in link.columns
            for other in references.split(row.cell(column))
        }
        for link in (first, second)
    )
    return ours == {(b, a) for a, b in theirs}


def with_further(
    profile: Profile, task: int, links: list[Link], taken: Sequence[int | None]
) -> list[Link]:
    """The plainly named lists, with columns such as `Second predecessor` that continue them."""
    table = profile.table
    stems = {stem(table.header.cell(link.columns[0])) for link in links}
    more = [
        Link([k], table.hints[k].role, True)
        for k in table.columns("predecessors", "successors", plain=False)
        if k not in taken and profile.fit(task, k, False).refers
        if stem(label := table.header.cell(k)) in stems or vocabulary.FURTHER.search(folded(label))
    ]
    return links + more


def with_spills(
    profile: Profile, task: int, links: list[Link], taken: Sequence[int | None]
) -> list[Link]:
    """The lists, each with the unnamed columns to its right into which it runs over."""
    table, references = profile.table, profile.references(task, False)
    style = Style(row.cell(task) for row in profile.sample)
    used = {*taken, *(column for link in links for column in link.columns)}
    by_column: dict[int, list[Row]] = {}
    for row in profile.rows if links else ():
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
            is_everywhere = len(rows) == len(profile.rows)
            is_other = 2 * len(unknown) >= len(rows) > 0 and not (is_packed and is_typo)
            if is_everywhere or is_other:
                break
            link.columns.append(column)
        while len(link.columns) > 1 and not any(x.cell(link.columns[-1]) for x in profile.rows):
            link.columns.pop()
    return links


def _is_typo(cell: str, style: Style) -> bool:
    """Whether a cell that names no task is more likely a misspelt id than a remark."""
    return style.is_names or style.is_code(cell) or is_nothing(cell)
