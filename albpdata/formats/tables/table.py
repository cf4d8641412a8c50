"""One table of a sheet: a header, and the rows below it."""

import re
from dataclasses import dataclass
from functools import cached_property

from ...errors import InputError
from ...limits import MAX_COLUMNS
from .names import Hint, Role, folded, hint, stem
from .sheet import Row, Sheet, letters, quoted


@dataclass(frozen=True)
class Table:
    sheet: Sheet
    header: Row
    """Without cells, if the table has none."""
    body: list[Row]
    numbers: frozenset[int]
    """Those of all the sheet's rows that belong to the table."""
    breaks: tuple[int, ...] = ()
    """Where in the body further blocks start, which stood beside or below the first."""

    @cached_property
    def width(self) -> int:
        return max(len(row.cells) for row in (self.header, *self.body))

    @cached_property
    def hints(self) -> list[Hint]:
        """Of the columns that are searched."""
        found = [hint(self.header.cell(column)) for column in range(min(self.width, MAX_COLUMNS))]
        ends = {each.role for each in found} & {"from", "to"}
        # `From` means something only beside `To`.
        return [Hint(None) if len(ends) == 1 and each.role in ends else each for each in found]

    def above(self) -> list[Row]:
        first = min(self.numbers)
        return [row for row in self.sheet.rows if row.number < first]

    def columns(self, *roles: Role, plain: bool | None = None) -> list[int]:
        """The columns whose names hint at these roles, those of the first role first."""
        return [
            column
            for role in roles
            for column, each in enumerate(self.hints)
            if each.role == role and plain in (None, each.plain)
        ]

    def continues(self, left: int, column: int) -> bool:
        """Whether a column is the next one after `left`, and has its name or none."""
        label = self.header.cell(column)
        return column == left + 1 and (not label or stem(label) == stem(self.header.cell(left)))

    def title(self, column: int) -> str:
        """A column for a message."""
        label = self.header.cell(column)
        if not label:
            return self.sheet.column_name(column)
        if self.header.cells.count(label) > 1:
            return f"{quoted(label)} ({self.sheet.column_name(column)})"
        return quoted(label)

    def titles(self, columns: list[int], last: str = "and") -> str:
        names = [self.title(column) for column in columns[:12]]
        names += [f"{len(columns) - 12} more"] if len(columns) > 12 else []
        return f"{', '.join(names[:-1])} {last} {names[-1]}" if len(names) > 1 else "".join(names)

    def find(self, wanted: str | int) -> int | None:
        """The column with this name, or else with this letter or number."""
        text = " ".join(str(wanted).split())
        for same in (str, folded) if isinstance(wanted, str) else ():
            found = [
                k for k, x in enumerate(self.header.cells) if x and same(x) == same(text) != ""
            ]
            if len(found) > 1:
                names = " or ".join(map(letters, found))
                raise self.header.error(f"several columns are called {text!r}; give {names}")
            if found:
                return found[0]
        if re.fullmatch("[0-9]{1,5}", text):
            return int(text) - 1 if 1 <= int(text) <= self.width else None
        return next((k for k in range(self.width) if letters(k) == text.upper()), None)

    def chosen(self, flag: str, wanted: str | int | None) -> int | None:
        """The column that a flag names, if it is given."""
        if wanted is None:
            return None
        if (column := self.find(wanted)) is None:
            raise self.error(f"there is no column {wanted!r} for {flag}")
        return column

    def error(self, cause: str) -> InputError:
        """An error that lists the columns."""
        names = ", ".join(quoted(cell) for cell in self.header.filled()[:12])
        return self.header.error(
            f"{cause}; {'the header has ' + names if names else 'no header found'}"
        )
