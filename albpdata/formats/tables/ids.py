"""The look of task ids, which tells a task from a heading or a remark."""

import re
from collections.abc import Iterable

_WORD = re.compile(r"[^\W\d_]{3}|[\u3040-\u9fff\uac00-\ud7af]{2}")
_RUN = re.compile(r"[0-9]+|[^\W\d_]+")


def shape(name: str) -> str:
    """The same for `A1` and `B12`, and for `Task 1` and `Task 2`."""

    def generic(run: re.Match[str]) -> str:
        return "9" if run[0].isdigit() else run[0].casefold() if _WORD.search(run[0]) else "a"

    return _RUN.sub(generic, name[:60])


def has_word(name: str) -> bool:
    return _WORD.search(name[:200]) is not None


class Style:
    """How a table writes its ids: as codes such as `7`, `B` and `OP-10`, or as names."""

    def __init__(self, ids: Iterable[str]) -> None:
        shapes = [shape(name) for name in ids if name]
        self._shapes = set(shapes)
        named = {each for each in self._shapes if has_word(each)}
        unnumbered = sum("9" not in each for each in named)
        self.is_names = 2 * len(named) > len(shapes) and (len(named) > 1 or unnumbered > 0)

    def is_code(self, name: str) -> bool:
        """Whether `name` is written like an id, and unlike a heading."""
        if self.is_names:
            return False
        return self.has_shape(name) or not (has_word(name) or " " in name)

    def has_shape(self, name: str) -> bool:
        return shape(name) in self._shapes


def natural_order(name: str) -> list[tuple[int, str]]:
    """A key that puts 2 before 10 and Z before AA."""
    return [(len(run), run) for run in re.findall(r"[1-9][0-9]*|[^\W\d_]+", name.casefold())]
