"""A mixed-integer program, and the linear expressions that it is written in."""

import math
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from albpdata.errors import InputError

MAX_NONZEROS = 10_000_000
TOLERANCE = 1e-4


@dataclass(frozen=True)
class Sum:
    """Integer multiples of variables, by their numbers, and a constant."""

    terms: Mapping[int, int] = field(default_factory=dict)
    constant: int = 0

    def __add__(self, other: "Sum | int") -> "Sum":
        return total([self, other])

    def __sub__(self, other: "Sum | int") -> "Sum":
        return total([self, -1 * other])

    def __rsub__(self, other: int) -> "Sum":
        return total([other, -1 * self])

    def __rmul__(self, factor: int) -> "Sum":
        return Sum({at: factor * each for at, each in self.terms.items()}, factor * self.constant)

    def value(self, values: Mapping[int, float]) -> float:
        return self.constant + sum(each * values.get(at, 0) for at, each in self.terms.items())


def total(parts: Iterable[Sum | int]) -> Sum:
    terms: dict[int, int] = {}
    constant = 0
    for part in parts:
        if isinstance(part, int):
            constant += part
            continue
        constant += part.constant
        for at, each in part.terms.items():
            terms[at] = terms.get(at, 0) + each
    return Sum(terms, constant)


class Row(NamedTuple):
    """The sum of the terms is at most `limit`, or equal to it."""

    name: str
    terms: list[tuple[int, int]]
    """The number of each variable, with its coefficient."""
    limit: int
    equal: bool


class Program:
    """Minimises `objective`. The rows are kept in compressed form."""

    def __init__(self, spend: Callable[[int], None]) -> None:
        self.names: list[str] = []
        self.bounds: list[tuple[int, int]] = []
        self.integer: list[bool] = []
        self.objective = Sum()
        self.row_names: list[str] = []
        self.row_bounds: list[tuple[float, int]] = []
        self.starts = [0]
        self.columns: list[int] = []
        self.coefficients: list[int] = []
        self._spend = spend
        # Neither file format can hold an empty model or a row without a variable.
        self._zero = self.variable("zero", high=0)

    def variable(self, name: str, low: int = 0, high: int = 1, *, integer: bool = True) -> Sum:
        self.names.append(name)
        self.bounds.append((low, high))
        self.integer.append(integer)
        self._grow(1)
        return Sum({len(self.names) - 1: 1})

    def at_most(self, kind: str, left: Sum, right: Sum | int) -> None:
        self._row(kind, left - right, equal=False)

    def equal(self, kind: str, left: Sum, right: Sum | int) -> None:
        self._row(kind, left - right, equal=True)

    def rows(self) -> Iterator[Row]:
        for row, (name, (least, most)) in enumerate(
            zip(self.row_names, self.row_bounds, strict=True)
        ):
            span = slice(self.starts[row], self.starts[row + 1])
            terms = list(zip(self.columns[span], self.coefficients[span], strict=True))
            yield Row(name, terms, most, equal=least == most)

    def check(self, values: Mapping[int, float]) -> None:
        """Raises `InputError` unless the values solve the program, up to a solver's tolerances."""
        for at, name in enumerate(self.names):
            value, (low, high) = values.get(at, 0), self.bounds[at]
            fractional = self.integer[at] and abs(value - round(value)) > TOLERANCE
            # Relative, since reports round large values: GLPK's to six digits.
            margin = TOLERANCE * max(1, abs(value))
            if fractional or not low - margin <= value <= high + margin:
                raise InputError(f"the variable {name} cannot be {value:g}")
        for row in self.rows():
            terms = [factor * values.get(at, 0) for at, factor in row.terms]
            excess = sum(terms) - row.limit
            if (abs(excess) if row.equal else excess) > TOLERANCE * (1 + sum(map(abs, terms))):
                raise InputError(f"the values break the row {row.name}")

    def _row(self, kind: str, row: Sum, *, equal: bool) -> None:
        terms = {at: each for at, each in row.terms.items() if each}
        if not terms:
            if row.constant == 0 or (row.constant < 0 and not equal):
                return
            terms = dict(self._zero.terms)
        self.row_names.append(f"{kind}_{len(self.row_names) + 1}")
        self.row_bounds.append((-row.constant if equal else -math.inf, -row.constant))
        self.columns += terms
        self.coefficients += terms.values()
        self.starts.append(len(self.columns))
        self._grow(len(terms))

    def _grow(self, entries: int) -> None:
        self._spend(300 + 100 * entries)
        if len(self.columns) + 4 * len(self.names) > MAX_NONZEROS:
            raise InputError(f"the model would have more than {MAX_NONZEROS:,} coefficients")
