"""What the user is told about the reading of a table, once it has succeeded."""

from collections.abc import Iterable, Sequence

from ...errors import warn
from ..notes import note
from .sheet import Row, Sheet, quoted

_MOST_SHOWN = 5


class Report:
    def __init__(self, file: str) -> None:
        self._file = file
        self._warnings: dict[str, None] = {}
        self._skipped: list[Row] = []
        self.taken: list[str] = []
        """The parts of the one line that says what was taken for what."""
        self.unused: list[str] = []
        """Columns of descriptions and the like, which that line names too."""
        self.guessed = False
        """Whether the content alone decided on a part. The line is then a warning."""

    def warn(self, message: str) -> None:
        self._warnings[message] = None

    def skip(self, rows: Iterable[Row]) -> None:
        self._skipped += rows

    def warn_of_code_page(self, sheet: Sheet, ids: Sequence[str]) -> None:
        foreign = next((each for each in ids if not each.isascii()), None)
        if sheet.code_page and foreign:
            self.warn(
                f"not UTF-8, so it was read as {sheet.code_page}; "
                f"if the id {foreign!r} looks wrong, save the file as UTF-8"
            )

    def emit(self) -> None:
        if self.taken:
            unused = f"; not needed: {', '.join(self.unused)}" if self.unused else ""
            (warn if self.guessed else note)(f"{self._file}: {', '.join(self.taken)}{unused}")
        if rows := sorted(set(self._skipped), key=lambda row: (row.number, row.place)):
            shown = [
                f"{row.place} ({quoted(', '.join(_texts(row)))})" for row in rows[:_MOST_SHOWN]
            ]
            warn(f"{self._file}: not used: {few(shown, len(rows), '; ')}")
        for message in list(self._warnings)[: 4 * _MOST_SHOWN]:
            warn(f"{self._file}: {message}")
        if (rest := len(self._warnings) - 4 * _MOST_SHOWN) > 0:
            warn(f"{self._file}: {rest} more warnings are not shown")


def few(items: Sequence[str], count: int | None = None, separator: str = ", ") -> str:
    """The first items, and how many more there are."""
    rest = (len(items) if count is None else count) - _MOST_SHOWN
    return separator.join(items[:_MOST_SHOWN]) + (f" and {rest} more" if rest > 0 else "")


def _texts(row: Row) -> list[str]:
    return [cell if cell.isprintable() else "?" for cell in row.filled()[:8]]
