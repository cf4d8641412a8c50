"""Times in cells: with a decimal point or comma, with a unit, or as h:mm:ss."""

import re
from collections.abc import Sequence
from fractions import Fraction
from functools import lru_cache

from ...errors import InputError, located
from ...limits import MAX_DECIMALS, MAX_TIME
from ...model.units import exact
from .. import durations
from .sheet import UNSAVED, UNSAVED_CAUSE, Row, Sheet, quoted

_GROUPED = re.compile(r"[1-9][0-9]{0,2}([., '\u2019])[0-9]{3}(?:\1[0-9]{3})*(?:(?!\1)[.,][0-9]+)?")
_USUAL_MARK = {None: ".", ",": ".", ";": ","}
_DATE = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}.*")


@lru_cache(maxsize=4096)
def looks_like_time(cell: str) -> bool:
    return cell == UNSAVED or durations.parts(cell) is not None


def has_unit(cell: str) -> bool:
    return any(unit for _, unit in durations.parts(cell) or ())


class Times:
    """Reads the cells of one column of times, all in one unit.

    Whether 1,234 has a decimal mark is told from the other cells, `context` included.
    """

    def __init__(
        self, cells: Sequence[str], unit: str | None, sheet: Sheet, context: Sequence[str] = ()
    ) -> None:
        self._short_clock = _short_clock(unit)
        found = [durations.parts(cell) or [] for cell in cells]
        numbers = [number for parts in found for number, _ in parts]
        numbers += [number for cell in context for number, _ in durations.parts(cell) or ()]
        plain = [_ungrouped(x) for x in numbers if not durations.MAY_BE_THOUSANDS.fullmatch(x)]
        self._marks = {mark for text in plain for mark in ".," if mark in text}
        self._marks = self._marks or set(_USUAL_MARK.get(sheet.delimiter, ""))
        if sheet.delimiter is None:
            self._marks.add(".")

        own = {each for parts in found for _, each in parts if each}
        if self._short_clock == ("h", "min") and all(map(durations.is_short_clock, cells)):
            own = {"min"}
        named = durations.unit_named(unit)
        self._bare = named or (next(iter(own)) if len(own) == 1 else None)
        """The unit of a number that names none."""
        self._mixed = len(own) > 1
        self._target = min(own | {self._bare or "d"}, key=durations.seconds_in) if own else named
        self.unit = unit if self._target == named and ":" not in (unit or "") else self._target
        """The name of the unit in which the values are."""

    def value(self, row: Row, text: str, unit: str | None = None) -> Fraction:
        """The exact value of a cell. `unit` holds for a number that names none."""
        with located(place=row.place):
            if not text:
                raise InputError("the time is missing")
            if text == UNSAVED:
                raise InputError(f"the time is {UNSAVED_CAUSE}")
            if _DATE.fullmatch(text):
                raise InputError(f"{text!r} is a date; give the time as a plain number")
            if durations.is_short_clock(text) and not self._short_clock:
                raise InputError(
                    f"the clock time {text!r} may be minutes or hours; write 0:{text.zfill(5)}, "
                    "or put (mm:ss) or (h:mm) in the header"
                )
            parts = durations.parts(text, self._short_clock or ("min", "s")) or [(text, None)]
            total = Fraction(0)
            for number, own in parts:
                total += self._number(number) * self._factor(own or unit, text)
            return total

    def _factor(self, unit: str | None, text: str) -> Fraction:
        unit = unit or self._bare
        if unit is None and self._mixed:
            raise InputError(f"{quoted(text)} names no unit, and the other times have several")
        if unit is None:
            return Fraction(1)
        if self._target is None:
            raise InputError(
                f"the cycle time is in {unit!r}, but the header of the times does not say so; "
                "name their unit, as in Time (s)"
            )
        return durations.seconds_in(unit) / durations.seconds_in(self._target)

    def _number(self, text: str) -> Fraction:
        if either := durations.MAY_BE_THOUSANDS.fullmatch(text):
            if either[1] not in self._marks:
                raise InputError(
                    f"{text!r} may be thousands or have decimals; "
                    f"write {text.replace(either[1], '')} or {text}0"
                )
        else:
            text = _ungrouped(text)
        value = exact(text)
        if value < 0:
            raise InputError(f"a time must be 0 or more, found {text}")
        return value


def is_decimal(value: Fraction) -> bool:
    """Whether a value has no more decimals than a table may have."""
    return bool(10**MAX_DECIMALS % value.denominator == 0)


def rounded(values: Sequence[Fraction]) -> tuple[list[Fraction], int]:
    """Computed times at the most decimals that the limits allow, and that number of decimals."""
    decimals = MAX_DECIMALS
    while decimals and max(values) * 10**decimals > MAX_TIME:
        decimals -= 1
    return [round(value, decimals) for value in values], decimals


def _short_clock(unit: str | None) -> tuple[str, str] | None:
    """The units of the two numbers in 1:30, as far as the header's unit tells."""
    if re.fullmatch("h+:m+", unit or "") or durations.unit_named(unit) == "h":
        return "h", "min"
    if re.fullmatch("m[a-z]*:s[a-z]*", unit or "") or durations.unit_named(unit) in ("min", "s"):
        return "min", "s"
    return None


def _ungrouped(text: str) -> str:
    grouped = _GROUPED.fullmatch(text)
    return text.replace(grouped[1], "") if grouped else text
