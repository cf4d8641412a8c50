"""Text that was pasted from a page: Markdown, LaTeX, columns set with spaces, a cell per line."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import combinations, islice, pairwise

from ...errors import InputError
from ...limits import MAX_COLUMNS
from .. import durations
from . import vocabulary
from .headers import SEARCHED_ROWS
from .ids import has_word
from .names import LINK_ROLES, Role, hint, score
from .references import is_nothing
from .sheet import Record
from .times import looks_like_time

_RULE = re.compile(
    r"^(?=.*?[-=_\u2500-\u257f]{3})[-=_+|: \t\u2500-\u257f]+$|^\|?( *:?-+:? *\|){2,}$", re.M
)
_FENCE = re.compile(r"^ *(```|~~~)\w* *$", re.M)
_BARS = re.compile("[\u2502\u2503\u2551]")
_EMPHASIS = re.compile(r"(\*\*|`|(?<!\w)__(?=\w))(.{1,200}?)\1")
_LATEX = re.compile(r"\\(?:hline|[a-z]*rule)\b|\\(?:begin|end|caption|label|centering)\b.*|\\\\|\$")
_SECONDS = re.compile(r"(?<=[0-9]) s\b")
_CHUNK = re.compile(r"\S+(?: \S+)*")
_MOST_LABEL_WORDS = 12
_MOST_WORDS = 60
_LONGEST_LINE = 20_000


def without_markup(text: str) -> str:
    """Text without the rules and emphasis of a drawn table, with bars between its cells."""
    if "\\\\" in text and re.search(r"&.{0,500}\\\\ *(\\\w+ *)?$", text[:5000], re.M):
        text = re.sub(r"\\text(?:bf|it|tt)\{([^{}]*)\}", r"\1", text)
        return re.sub(r"(?<!\\)&", "|", _LATEX.sub("", text))
    text = _FENCE.sub("", text)
    text, rules = _RULE.subn("", text)
    if not rules:
        return text
    text = _BARS.sub("|", text)
    if "|" not in text:
        return text
    text = re.sub(r"<br ?/?>", " ", _EMPHASIS.sub(r"\2", text))
    return re.sub(r"^[ \t]*\|", "", text, flags=re.M).replace("\\_", "_")


def records(text: str) -> Iterator[Record]:
    """The rows of a table that has no delimiter but spaces."""
    lines = [(k, x.rstrip()) for k, x in enumerate(text.replace("\xa0", " ").split("\n"), 1)]
    lines = [(number, line.expandtabs()) for number, line in lines if line]
    for number, line in lines:
        if len(line) > _LONGEST_LINE:
            raise InputError("too long for a row of a table", place=f"line {number}")
    rows = _cell_per_line(lines) or _aligned(lines) or _spaced(lines)
    yield from ((f"line {number}", number, cells) for number, cells in rows)


_Lines = Sequence[tuple[int, str]]
_Rows = Iterator[tuple[int, list[str]]]


def _cell_per_line(lines: _Lines) -> _Rows | None:
    """As a table comes out of some PDF viewers: first each label, then each cell of each row."""
    texts = [line.strip() for _, line in lines]
    for start in range(min(len(texts), 10)):
        width = next(
            (k for k, x in enumerate(texts[start:]) if not hint(x).role or x[-1].isdigit()), 0
        )
        labels = texts[start : start + width]
        roles = [hint(label).role for label in labels]
        if len(set(roles)) < max(width, 3) or "time" not in roles:
            continue
        time = roles.index("time")
        if any(map(looks_like_time, texts[start + width + time :][:1])):
            return _in_groups(lines, start, width, time)
    return None


def _in_groups(lines: _Lines, start: int, width: int, time: int) -> _Rows:
    yield from ((number, [line]) for number, line in lines[:start])
    for k in range(start, len(lines), width):
        cells = [line.strip() for _, line in lines[k : k + width]]
        if len(cells) < width or (k > start and not looks_like_time(cells[time])):
            raise InputError(
                f"with one cell per line, every task needs {width} lines; write - in empty ones",
                place=f"line {lines[k][0]}",
            )
        yield lines[k][0], cells


def _aligned(lines: _Lines) -> _Rows | None:
    """Columns that two or more spaces set apart. A short row's cells go by where they stand."""
    head = [list(islice(_CHUNK.finditer(line), MAX_COLUMNS)) for _, line in lines[:SEARCHED_ROWS]]
    first = next((k for k, chunks in enumerate(head) if len(chunks) > 2), None)
    if first is None or 2 * sum(len(chunks) > 1 for chunks in head[first:]) <= len(head) - first:
        return None
    width, labels = max(map(len, head)), [chunk[0] for chunk in head[first]]
    if len(labels) < width and score([x for x in labels if not x[-1].isdigit()]) > 1:
        return None  # Some labels of the header are only one space apart.
    if any(map(looks_like_time, labels)) and _header(lines[: first + 1]):
        return None
    full = [chunks for chunks in head[first:] if len(chunks) == width]
    spans = [(min(x[k].start() for x in full), max(x[k].end() for x in full)) for k in range(width)]
    is_set = all(a[1] <= b[0] for a, b in pairwise(spans))
    has_short_rows = any(1 < len(chunks) < width for chunks in head[first:])
    if has_short_rows and not is_set and hint(labels[-1]).role not in LINK_ROLES:
        return None

    def cells(line: str) -> list[str]:
        chunks = list(_CHUNK.finditer(line))
        if len(chunks) >= width or not is_set:
            return [chunk[0] for chunk in chunks]
        found = [""] * width
        for chunk in chunks:
            gaps = [max(start - chunk.end(), chunk.start() - stop) for start, stop in spans]
            column = (
                0 if len(chunks) == 1 and chunk.start() <= spans[0][1] else gaps.index(min(gaps))
            )
            found[column] = f"{found[column]} {chunk[0]}"
        return found

    return (
        (number, cells(line) if k >= first else _CHUNK.findall(line))
        for k, (number, line) in enumerate(lines)
    )


def _spaced(lines: _Lines) -> _Rows:
    """Cells with single spaces between them, and perhaps inside them."""
    lines = _with_seconds_attached(lines)
    if (found := _header(lines)) is None:
        rows = [(number, _words(line)) for number, line in lines[:SEARCHED_ROWS]]
        widths = {len(cells) for _, cells in rows if any(map(looks_like_time, cells))}
        for number, line in lines:
            cells = _words(line)
            is_title = not any(map(looks_like_time, cells)) and len(cells) != max(widths, default=0)
            yield number, [line] if is_title and has_word(line) else cells
        return
    start, labels = found
    roles = [hint(label).role for label in labels]
    yield from ((number, [line]) for number, line in lines[:start])
    yield lines[start][0], labels
    for number, line in lines[start + 1 :]:
        words = _words(line)
        ways = list(islice(_ways(words, roles, roles), 2)) if len(words) <= _MOST_WORDS else []
        if len(ways) > 1 and _is_loose(ways[0], roles):
            raise InputError(
                "it is unclear where the description ends; put tabs or semicolons between cells",
                place=f"line {number}",
            )
        if line.split() == lines[start][1].split():
            yield number, labels
        else:
            yield number, ways[0] if ways else [line] if has_word(words[0]) else words


def _with_seconds_attached(lines: _Lines) -> _Lines:
    """`12s` for `12 s`, unless a task is called s and some time stands without it."""
    texts = [line for _, line in lines if re.search(" [0-9]", line)]
    has_task = any(line.lstrip().startswith("s ") for line in texts)
    if has_task and not all(map(_SECONDS.search, texts)):
        return lines
    return [(number, _SECONDS.sub("s", line, count=1)) for number, line in lines]


def _words(line: str) -> list[str]:
    """The words of a line. A list such as `A, B and C`, and a number with its unit, are one."""
    found: list[str] = []
    is_open = False
    for word, following in pairwise([*line.split(), ""]):
        is_and = word in ("&", "+", ",", ";") or (
            len(word) > 1 and word.islower() and vocabulary.AND.fullmatch(word) is not None
        )
        if found and (is_open or is_and or _belongs_to(found[-1], word)):
            found[-1] += f" {word}"
        else:
            found.append(word)
        is_prefix = word.casefold() in ("task", "op") and following[:1].isdigit()
        in_brackets = found[-1].count("(") > found[-1].count(")")
        is_open = is_and or is_prefix or in_brackets or word[-1] in ",;"
    return found


def _belongs_to(previous: str, word: str) -> bool:
    """As a unit does to its number, and brackets to a label. A single letter is an id."""
    if word[0] in "([":
        return has_word(previous)
    is_unit = len(word) > 1 and durations.unit_named(word) is not None
    return is_unit and durations.is_number(previous)


def _header(lines: _Lines) -> tuple[int, list[str]] | None:
    """The position of the line that names the most columns, and its labels."""
    best: tuple[int, int, list[str]] | None = None
    for k, (_, line) in enumerate(lines[:30]):
        words = _words(line)
        following = [_words(text) for _, text in lines[k + 1 : k + 21]]
        if not 1 < len(words) <= _MOST_LABEL_WORDS or any(map(looks_like_time, words)):
            continue
        if score(words) < 2 or not following or score(following[0], plain=True) > 1:
            continue
        widths = Counter(map(len, following))
        labels = max(_groupings(words), key=lambda each: _merit(each, widths))
        if best is None or score(labels) > best[0]:
            best = score(labels), k, labels
    return best and best[1:]


def _groupings(words: list[str]) -> Iterator[list[str]]:
    for count in range(1, len(words)):
        for cuts in combinations(range(1, len(words)), count):
            yield [" ".join(words[a:b]) for a, b in pairwise((0, *cuts, len(words)))]


def _merit(labels: list[str], widths: Counter[int]) -> tuple[int, ...]:
    hints = [hint(label) for label in labels]
    roles = {"task" if x.role == "id" else x.role for x in hints if x.role}
    fits = "name" in roles or len(labels) == widths.most_common(1)[0][0]
    plain = {each.role for each in hints if each.plain}
    return len(roles), fits, len(roles) - len(labels), len(plain)


def _ways(
    words: list[str],
    roles: Sequence[Role | None],
    all_roles: Sequence[Role | None],
    first: str = "",
) -> Iterator[list[str]]:
    """The ways to share out words among columns, with the shortest descriptions first."""
    if not roles:
        if not words:
            yield []
        return
    role, first = roles[0], first or (words[0] if words else "")
    has_codes = "name" in all_roles and not has_word(first)
    has_names = "name" not in all_roles and (has_word(first) or "time" not in all_roles)
    is_free = role == "name" or (role == "task" and has_names)
    if role in LINK_ROLES:
        is_only = role not in roles[1:] and sum(x in LINK_ROLES for x in all_roles) == 1
        counts = range(len(words) + 1) if is_only else range(min(len(words), 1), 2)
    else:
        counts = range(1, len(words) + 1 if is_free and all_roles.count("name") < 2 else 2)
    for count in counts:
        cell = words[:count]
        if len(cell) < count or (role == "time" and not looks_like_time(cell[0])):
            break
        if role in LINK_ROLES and has_codes and any(map(_is_plain_word, cell)):
            break
        for rest in _ways(words[count:], roles[1:], all_roles, first):
            yield [" ".join(cell), *rest]


def _is_plain_word(word: str) -> bool:
    return has_word(word) and not re.search("[,; ]", word) and not is_nothing(word)


def _is_loose(cells: list[str], roles: Sequence[Role | None]) -> bool:
    """Whether a list has bare spaces, so that its first number could belong to another cell."""
    lists = (cell for cell, role in zip(cells, roles, strict=True) if role in LINK_ROLES)
    return "name" in roles and any(len(_words(cell)) > 1 for cell in lists)
