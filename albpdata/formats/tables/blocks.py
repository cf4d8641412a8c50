"""One table that is printed in blocks, side by side or one below the other."""

from collections.abc import Sequence
from dataclasses import replace

from . import vocabulary
from .headers import is_data
from .ids import Style, natural_order
from .names import TASK_ROLES, hint, is_label, stem, unit_of
from .references import References, is_nothing
from .sheet import Row
from .table import Table
from .times import looks_like_time

_SAMPLE = 300


def joined(tables: Sequence[Table]) -> list[Table]:
    """The tables of one sheet, each with the blocks that continue it."""
    found: list[list[Table]] = []
    for table in map(_side_by_side, tables):
        if found and (block := _continuing(found[-1][0], table)):
            found[-1].append(block)
        else:
            found.append([table])
    return list(map(_one_below_another, found))


def _one_below_another(blocks: list[Table]) -> Table:
    body: list[Row] = []
    breaks: list[int] = []
    for block in blocks:
        breaks += [len(body) + k for k in (0, *block.breaks)]
        body += block.body
    numbers = frozenset().union(*(block.numbers for block in blocks))
    inner = tuple(k for k in dict.fromkeys(breaks) if 0 < k < len(body))
    return replace(blocks[0], body=body, numbers=numbers, breaks=inner)


def _continuing(first: Table, second: Table) -> Table | None:
    """The second table with its columns in the order of the first, if it continues that."""
    if first.header.cells == second.header.cells:
        is_copy = {row.cells for row in first.body} == {row.cells for row in second.body}
        return None if is_copy and len(second.body) > 1 else second
    ours, theirs = _named(first), _named(second)
    if len(ours) != len(theirs) or not ours or not first.body or not second.body:
        return None
    labels = first.header.cell, second.header.cell
    order = [[b for b in theirs if _alike(labels[0](a), labels[1](b))] for a in ours]
    if sorted(order) == [[b] for b in theirs]:
        source = {a: b for a, (b,) in zip(ours, order, strict=True)}
    elif ours == theirs and not any(_differ(labels[0](k), labels[1](k)) for k in ours):
        source = {k: k for k in ours}
        if not _goes_on(_cells(first, ours[0]), _cells(second, ours[0])):
            return None
    else:
        return None
    if not set(_cells(first, ours[0])).isdisjoint(_cells(second, source[ours[0]])):
        return None
    for a, b in source.items():
        _check_units(second.header, labels[0](a), labels[1](b))
    if all(a == b for a, b in source.items()):
        return second
    if any(x and k not in theirs for row in second.body for k, x in enumerate(row.cells)):
        return None
    columns = [source.get(k) for k in range(ours[-1] + 1)]
    body = [x.with_cells("" if k is None else x.cell(k) for k in columns) for x in second.body]
    return replace(second, body=body)


def _side_by_side(table: Table) -> Table:
    used = [k for k in range(len(table.hints)) if table.header.cell(k) or _cells(table, k)]
    for first in used[:2]:
        starts = [first]
        for column in used:
            pitch = (starts[1] if len(starts) > 1 else column) - first
            if column >= starts[-1] + 2 and _repeats(table, starts, column, pitch):
                starts.append(column)
        if len(starts) > 1:
            return _stacked(table, starts)
    return table


def _repeats(table: Table, starts: list[int], start: int, pitch: int) -> bool:
    """Whether the columns from `start` on hold more of what the first block holds."""
    label, first = table.header.cell, starts[0]
    pairs = [(first + k, start + k) for k in range(min(pitch, start - starts[-1]))]
    if any(_differ(label(a), label(b)) for a, b in pairs):
        return False
    earlier = [cell for column in starts for cell in _cells(table, column)]
    ids = _cells(table, start)
    if not any(_is_times(table, a) and _is_times(table, b) for a, b in pairs):
        return False
    named = [(a, b) for a, b in pairs if label(a) or label(b)]
    if len(named) > 1 and label(first) and all(_alike(label(a), label(b)) for a, b in named):
        # Beside the first block's own ids, these would be other times of the same tasks.
        tasks = [pair for pair in named if hint(label(pair[0])).role in TASK_ROLES]
        columns = ((set(_cells(table, a)), set(_cells(table, b))) for a, b in tasks or named)
        return any(2 * len(ours & theirs) < len(theirs) for ours, theirs in columns)
    if pitch < 3 or not _goes_on(earlier, ids):
        return False
    references = References(earlier + ids)
    return any(
        any(map(references.known, _cells(table, b)))
        and all(references.known(x) is not None for x in _cells(table, b))
        for _, b in pairs[1:]
    )


def _stacked(table: Table, starts: list[int]) -> Table:
    lead = starts[0]
    body: list[Row] = []
    breaks = []
    end = max(k for k, row in enumerate(table.body, 1) if len(row.filled()) > 1)
    header = list(table.header.cells[: starts[1]])
    for start, stop in zip(starts, [*starts[1:], table.width], strict=True):
        before = [""] * lead
        breaks.append(len(body))
        for k, label in enumerate(table.header.cells[start:stop], lead):
            if k < len(header):
                _check_units(table.header, header[k], label)
            else:
                header.append(label)
        for row in table.body[:end]:
            cells = [*(row.cells[:lead] if start == lead else before), *row.cells[start:stop]]
            if any(cells):
                body.append(row.with_cells(cells)._replace(width=0))
    body += table.body[end:]  # Remarks below all blocks.
    return replace(
        table, header=table.header.with_cells(header), body=body, breaks=tuple(breaks[1:])
    )


def _check_units(header: Row, first: str, second: str) -> None:
    units = [vocabulary.unaccented(x)[:1] for x in (unit_of(first), unit_of(second)) if x]
    if hint(first).role == "time" and len(set(units)) > 1 and "cont" not in second.lower():
        raise header.error(f"the blocks have different units, {first!r} and {second!r}; use one")


def _named(table: Table) -> list[int]:
    return [column for column, label in enumerate(table.header.cells[:200]) if label]


def _alike(first: str, second: str) -> bool:
    role = hint(first).role
    return stem(first) == stem(second) or (
        role not in (None, "other") and role == hint(second).role
    )


def _differ(first: str, second: str) -> bool:
    """Whether two names are known to mean different things."""
    roles = {"task" if x in TASK_ROLES else x for x in (hint(first).role, hint(second).role) if x}
    return len(roles) > 1 and not _alike(first, second)


def _goes_on(earlier: list[str], ids: list[str]) -> bool:
    """Whether `ids` are new ids in the style of the `earlier` ones."""
    if not earlier or not ids or len({*earlier, *ids}) < len(earlier) + len(ids):
        return False
    if all(name.isdecimal() and len(name) < 9 for name in earlier + ids):
        step = max(int(earlier[-1]) - int(earlier[-2]), 1) if len(earlier) > 1 else 1
        return int(ids[0]) == int(earlier[-1]) + step or len(earlier) == _SAMPLE
    style = Style(earlier)
    if style.is_names:
        return Style(ids).is_names
    in_order = natural_order(ids[0]) > natural_order(earlier[-1])
    return in_order and all(map(style.is_code, ids)) and not all(map(looks_like_time, ids))


def _cells(table: Table, column: int) -> list[str]:
    """A sample of what a column holds, without totals."""
    cells = (row.cell(column) for row in table.body[:_SAMPLE] if row.cell(column) and is_data(row))
    return [x for x in cells if not is_nothing(x) and not is_label(vocabulary.TOTAL, x)]


def _is_times(table: Table, column: int) -> bool:
    cells = _cells(table, column)
    return 2 * sum(map(looks_like_time, cells)) > len(cells)
