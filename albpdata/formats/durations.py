"""Lengths of time as people write them: `12`, `12 s`, `1 min 30 s` and `0:01:30`."""

import re
from fractions import Fraction

_UNITS = {
    "ms": (Fraction(1, 1000), "ms|msecs?|milliseconds?"),
    "tmu": (Fraction(36, 1000), "tmus?"),
    "cmin": (Fraction(3, 5), "cmins?|centiminutes?"),
    "s": (
        Fraction(1),
        "s|secs?|second[esi]?|secondes|sek|sekund[eny]*|segs?|segundos?|sg|sn|saniye|detik|dtk|giây"
        "|\u0441|\u0441\u0435\u043a|секунд\\w?|秒钟?|초|\"|''|\u2033",
    ),
    "min": (
        Fraction(60),
        "mins?|mn|minut[eoaiy]?[sn]?|dk|dakika|menit|phút|мин|минут\\w?|分钟?|分鐘|분|'|\u2032",
    ),
    "h": (Fraction(3600), "h|hrs?|hours?|std|stunden?|heures?|horas?|ore|saat|jam|ч|小时|시간"),
    "d": (Fraction(86400), "days?|tage?|jours?|d[ií]as?"),
}
_PATTERNS = {name: re.compile(pattern, re.I) for name, (_, pattern) in _UNITS.items()}
_NUMBER = r"[-+]?(?:[0-9]+(?:[.,][0-9]+|[ '\u2019][0-9]{3})*[.,]?|[.,][0-9]+)(?:[eE][-+]?[0-9]+)?"
_BARE = re.compile(_NUMBER)
_PART = re.compile(rf"({_NUMBER}) ?([^\W\d]+|''|[\"'\u2032\u2033])\.? ?")
_CLOCK = re.compile(r"([0-9]{1,6}):(?:([0-5]?[0-9]):)?([0-5][0-9](?:[.,][0-9]+)?)")
_FULL_WIDTH = {code: code - 0xFEE0 for code in (0xFF0E, *range(0xFF10, 0xFF1B))}
_LONGEST = 80
MAY_BE_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}([.,])[0-9]{3}")

Part = tuple[str, str | None]
"""A number as it is written, and the short name of its unit."""


def unit_named(word: str | None) -> str | None:
    """The short name of a unit of time: `s` for `Seconds`. None if it is no such unit."""
    word = (word or "").strip().removesuffix(".")
    return next((name for name, pattern in _PATTERNS.items() if pattern.fullmatch(word)), None)


def seconds_in(unit: str) -> Fraction:
    """The length of the unit with this short name."""
    return _UNITS[unit][0]


def is_number(text: str) -> bool:
    return len(text) <= _LONGEST and _BARE.fullmatch(text) is not None


def is_short_clock(text: str) -> bool:
    """Whether `text` is like 1:30, which may be hours and minutes, or minutes and seconds."""
    return (clock := _CLOCK.fullmatch(text)) is not None and clock[2] is None


def parts(text: str, short_clock: tuple[str, str] = ("min", "s")) -> list[Part] | None:
    """The amounts that add up to a length of time, or None if `text` is none.

    `short_clock` has the units of the two numbers in 1:30.
    """
    if len(text) > _LONGEST:
        return None
    text = text if text.isascii() else text.translate(_FULL_WIDTH)
    if _BARE.fullmatch(text):
        return [(text, None)]
    if clock := _CLOCK.fullmatch(text):
        numbers = [number for number in clock.groups() if number is not None]
        return list(zip(numbers, ("h", "min", "s") if clock[2] else short_clock, strict=True))
    found: list[Part] = []
    position = 0
    while part := _PART.match(text, position):
        # A lone m is a minute only beside seconds or hours: elsewhere it may be a metre.
        unit = "min" if part[2] == "m" and part[0] != text else unit_named(part[2])
        if unit is None:
            return None
        found.append((part[1], unit))
        position = part.end()
    return found if found and position == len(text) else None
