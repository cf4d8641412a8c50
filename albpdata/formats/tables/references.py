"""Cells that list tasks, such as `1, 2`, `A B`, `A and B`, `3 to 5` or `-`."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from typing import Literal

from ...errors import InputError, suggestion
from ...limits import MAX_ID_LENGTH
from . import vocabulary
from .ids import natural_order
from .sheet import UNSAVED, UNSAVED_CAUSE, Row

_SEPARATORS = tuple(
    map(re.compile, (r"[;|\uff1b]", r"[,\uff0c\u3001\u060c]", r" (?:and|und) |[&+/和及]", r" "))
)
_WHOLE = re.compile(r"0*([0-9]+?)(?:\.0+)?")
_DASH = re.compile(r" ?[-\u2010-\u2015] ?")
_DOTS = re.compile(r" ?(?:\.\.\.?|[\u2026~\uff5e\u301c]) ?")
_NUMBERED = re.compile(r"([^\W\d]+)[ ._#-]*([0-9]+)")
_LEADING_CODE = re.compile(r"(\w{1,4})(?:[.):]| [-\u2013:]) .+")
_MANGLED = re.compile(r"[0-9]+\.[0-9]+|[0-9]{4}-[0-9]{2}-[0-9]{2}T.*")

Dash = Literal["range", "list"]


class References:
    """Reads lists of the given ids. An id may hold spaces, and often separators too.

    Unless `strict`, a list may shorten `Task 3` or `3. Fit seat` to `3`.
    """

    def __init__(self, ids: Iterable[str], strict: bool = False) -> None:
        self._ids = list(dict.fromkeys(filter(None, ids)))
        self._position = {name: k for k, name in enumerate(self._ids)}
        self._loose = _unique((_loose(name), name) for name in self._ids)
        self._strict = strict
        self.dash: Dash | None = None
        """What `2-5` means. If that is unknown, it comes back as it is written."""

    def __contains__(self, name: str) -> bool:
        return name in self._position

    def __len__(self) -> int:
        return len(self._ids)

    def split(self, cell: str, level: int = 0) -> list[str]:
        """The ids in a cell. What is no id comes back as it is written."""
        if same := self.single(cell):
            return [same]
        if is_nothing(cell):
            return []
        if level == 0 and cell[0] + cell[-1] in ("[]", "{}", "()"):
            cell = re.sub("[\"']", "", cell[1:-1])
        if level >= 2 and (found := self._in_words(cell)):
            return found
        if level == len(_SEPARATORS):
            return [cell]
        parts = _SEPARATORS[level].split(cell)
        found = [name for part in parts for name in self.split(part.strip(), level + 1)]
        # Unknown words are more likely one misspelt id than several.
        return [cell] if level >= 2 and found and not any(x in self for x in found) else found

    def single(self, text: str) -> str | None:
        """The id that `text` stands for as a whole."""
        if text in self._position:
            return text
        if (same := self._loose.get(key := _loose(text))) or self._strict or key == "0":
            return same
        return self._short.get(key)

    def known(self, cell: str) -> list[str] | None:
        """The ids in a cell, or None if it holds anything else."""
        listed = self.split(cell)
        return listed if all(name in self for name in listed) else None

    def require(self, row: Row, cell: str) -> list[str]:
        """The ids in a cell of `row`. Anything else is an error."""
        listed = self.split(cell)
        for name in listed:
            if name not in self:
                raise self._unknown(row, name)
        return listed

    def require_one(self, row: Row, cell: str) -> str:
        """The one id that a cell of `row` is."""
        if (name := self.single(cell)) is None:
            raise self._unknown(row, cell)
        return name

    def learn_dashes(self, cells: Iterable[str]) -> None:
        """Tell what `2-5` means from the other lists: a list, if they use no other separator."""
        texts = [cell for cell in cells if not self.single(cell)]
        for text in texts:
            ends = [self.single(part) for part in _DASH.split(text, 50)]
            if len(ends) > 2 and all(ends):
                self.dash = "list"
                return
        if any(len(self.split(text)) > 1 and re.search("[,;]", text) for text in texts):
            self.dash = "range"

    @cached_property
    def _short(self) -> dict[str, str | None]:
        return _unique(pair for name in self._ids for pair in _short_forms(name))

    def _in_words(self, text: str) -> list[str] | None:
        """The ids in `3-5`, `A y B`, `after task 3` or `BC`, if that is all that `text` holds."""
        if len(text) > MAX_ID_LENGTH:
            return None
        if len(ends := _DOTS.split(text)) == 2:
            return self._range(*map(self.single, ends))
        if len(ends := _DASH.split(text)) > 1 and all(map(self.single, ends)):
            listed = [str(self.single(end)) for end in ends]
            between = self._range(*listed) if len(ends) == 2 else None
            if between in (None, listed) or self.dash == "list":
                return listed
            return between if self.dash else None
        if text.endswith(".") and (same := self.single(text[:-1])):
            return [same]
        if (found := re.fullmatch("#(.+)|([0-9]+)FS", text)) and self.single(found[1] or found[2]):
            return [str(self.single(found[1] or found[2]))]
        if text.isupper() and text.isalpha() and sorted(set(text)) == list(text):
            return list(text) if all(letter in self for letter in text) else None
        return self._sentence(text.split()) if " " in text else None

    def _sentence(self, tokens: list[str]) -> list[str] | None:
        """The ids between conjunctions. In `a e b`, the e is more likely the task E than a word."""
        is_exact = tokens[-1] in self
        groups: list[list[str]] = [[]]
        for token in tokens:
            is_id = token in self or (self.single(token) and (token.isupper() or not is_exact))
            if not is_id and vocabulary.AND.fullmatch(vocabulary.unaccented(token)):
                groups.append([])
            else:
                groups[-1].append(token)
        found: list[str] = []
        for group in groups[0 if groups[0] else 1 :]:
            cuts = [k for k, x in enumerate(group) if vocabulary.THROUGH.fullmatch(_word(x))]
            if same := self._named(group):
                found.append(same)
            elif len(cuts) == 1 and group[cuts[0]] not in self:
                ends = self._named(group[: cuts[0]]), self._named(group[cuts[0] + 1 :])
                if (between := self._range(*ends)) is None:
                    return None
                found += between
            else:
                return None
        return found

    def _named(self, tokens: list[str]) -> str | None:
        """The id in `3` or `after task 3`."""
        for k, token in enumerate(tokens[:4]):
            if same := self.single(" ".join(tokens[k:]).removesuffix(".")):
                return same
            if not vocabulary.TASK_WORD.fullmatch(_word(token)):
                break
        return None

    def _range(self, first: str | None, last: str | None) -> list[str] | None:
        """The tasks from one to the other. The order of the table must be that of the ids."""
        if first is None or last is None or not self._in_order:
            return None
        start, stop = self._position[first], self._position[last]
        return self._ids[start : stop + 1] if start < stop else None

    @cached_property
    def _in_order(self) -> bool:
        return self._ids == sorted(self._ids, key=natural_order)

    def _unknown(self, row: Row, name: str) -> InputError:
        if name == UNSAVED:
            return row.error(f"the list of tasks is {UNSAVED_CAUSE}")
        ends = _DASH.split(name, 2)
        if len(ends) == 2 and all(map(self.single, ends)):
            a, b = ends
            return row.error(f"{name!r} may be a range or two tasks; write {a} to {b}, or {a}; {b}")
        if name.casefold() == "or":
            return row.error("a choice between predecessors, with 'or', is not a SALBP relation")
        hint = suggestion(name[:MAX_ID_LENGTH], self._ids)
        if _MANGLED.fullmatch(name):
            hint = "; if a list was taken for a number or a date, write it as 1; 2"
        return row.error(f"unknown task {name[:MAX_ID_LENGTH]!r}{hint}")


@lru_cache(maxsize=4096)
def is_nothing(cell: str) -> bool:
    """Whether a cell is empty or says so, as `-` and `none` do."""
    if len(cell) > 30:
        return not cell.strip("-_.")
    inner = cell[1:-1] if cell[:1] + cell[-1:] in ("()", "[]") else cell
    return vocabulary.NOTHING.fullmatch(vocabulary.unaccented(inner)) is not None


def _word(token: str) -> str:
    return vocabulary.unaccented(token).removesuffix(".")


def _loose(name: str) -> str:
    """What is left of an id when a spreadsheet has taken it for a number, or the case differs."""
    name = name if name.isascii() else unicodedata.normalize("NFKC", name)
    whole = _WHOLE.fullmatch(name) if len(name) < 40 else None
    return whole[1] if whole else name.casefold()


def _short_forms(name: str) -> Iterator[tuple[str, str]]:
    if found := _NUMBERED.fullmatch(name):
        yield _loose(found[2]), name
    elif found := _LEADING_CODE.fullmatch(name) or re.fullmatch(r"(\w{1,4})[.)]", name):
        yield _loose(found[1]), name
    elif (found := re.fullmatch(r"(\w+) (\w)", name)) and vocabulary.TASK_WORD.fullmatch(
        vocabulary.unaccented(found[1])
    ):
        yield _loose(found[2]), name


def _unique(pairs: Iterable[tuple[str, str]]) -> dict[str, str | None]:
    """The id of each key, or None where several share it."""
    found: dict[str, str | None] = {}
    for key, name in pairs:
        found[key] = None if key in found else name
    return found
