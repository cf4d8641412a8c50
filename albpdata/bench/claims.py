"""What an outside program says of its run: in JSON lines, or in words that patterns find."""

import json
import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import NamedTuple, get_args

from ..errors import InputError, SolverError
from ..solving import Status

Patterns = Mapping[str, re.Pattern[str]]

_NUMBERS = ("upper", "lower", "seconds")
_KEYS = (*_NUMBERS, "proved", "infeasible")
_TOLERANCE = 1e-6


class Claims(NamedTuple):
    status: object
    lower: int | None
    upper: int | None
    seconds: float | None


def parse_patterns(words: Sequence[str], labels: Sequence[str]) -> dict[str, Patterns]:
    """By the commands' labels, the patterns in words of the form LABEL.KEY=REGEX."""
    patterns: dict[str, dict[str, re.Pattern[str]]] = {label: {} for label in labels}
    for word in words:
        name, equals, text = word.partition("=")
        label, _, key = name.rpartition(".")
        try:
            if not equals or key not in _KEYS:
                raise ValueError(f"expected LABEL.KEY=REGEX, with a KEY of {', '.join(_KEYS)}")
            if label not in patterns:
                raise ValueError(f"no --command has the label {label!r}")
            if key in patterns[label]:
                raise ValueError("it is given twice")
            patterns[label][key] = re.compile(text, re.MULTILINE)
            if key in _NUMBERS and patterns[label][key].groups != 1:
                raise ValueError(r"it needs one group for the number, as in ([\d.]+)")
        except (ValueError, re.error) as error:
            raise InputError(str(error), place=f"--pattern {name}") from None
    return dict(patterns)


def read_claims(output: str, errors: str, patterns: Patterns) -> Claims:
    """Standard error holds JSON claims only if standard output has none. Patterns search both."""
    claims, text = _json_claims(output) or _json_claims(errors), f"{errors}\n{output}"
    for key, pattern in patterns.items():
        if key not in _NUMBERS:
            if pattern.search(text):
                claims["status"] = "optimal" if key == "proved" else key
        elif numbers := [_number(word, key) for word in pattern.findall(text)]:
            claims[key] = {"upper": min(numbers), "lower": max(numbers)}.get(key, numbers[-1])
    seconds = claims.get("seconds")
    timed = isinstance(seconds, int | float) and 0 <= seconds < 10**9
    if "upper" in patterns and claims.get("status") == "optimal":
        claims.pop("lower", None)  # The bounds that it printed on its way there.
    return Claims(
        claims.get("status"),
        _whole(claims.get("lower"), "lower_bound"),
        _whole(claims.get("upper"), "the upper bound"),
        float(str(seconds)) if timed and not isinstance(seconds, bool) else None,
    )


def _json_claims(text: str) -> dict[str, object]:
    """The last claim of each kind. An object with neither a status nor a bound is a log line."""
    claims: dict[str, object] = {}
    for line in text.splitlines():
        with suppress(ValueError, RecursionError):
            if line.lstrip().startswith("{") and isinstance(fields := json.loads(line), dict):
                status = fields.get("status") if fields.get("status") in get_args(Status) else None
                said = {"status": status, "lower": fields.get("lower_bound")}
                if status in ("optimal", "infeasible"):
                    claims.pop("lower", None)
                if status or said["lower"] is not None:
                    said["seconds"] = fields.get("seconds")
                claims |= {key: value for key, value in said.items() if value is not None}
    return claims


def _number(word: str, key: str) -> float:
    try:
        return int(word) if word.isdecimal() else float(word)
    except ValueError:
        raise SolverError(f"the pattern {key} finds {word!r:.50}, which is no number") from None


def _whole(bound: object, name: str) -> int | None:
    """Values are whole and not negative, so a bound is rounded up, but for floating-point noise."""
    if bound is None:
        return None
    if isinstance(bound, bool) or not isinstance(bound, int | float) or not bound < 2**63:
        raise SolverError(f"{name} must be a number below 2^63, not {bound!r:.50}")
    bound = max(0, bound)
    return round(bound) if abs(bound - round(bound)) <= _TOLERANCE * bound else math.ceil(bound)
