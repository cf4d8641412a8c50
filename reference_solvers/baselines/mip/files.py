"""A program as a file in the LP or the free MPS format, in the parts that solvers agree on.

- Sections of an LP file have their full names. CBC takes `bin` and `gen` for variables, and then
  solves the relaxation.
- The objective's constant is the cost of a last variable that is fixed at 1. Written as a number,
  GLPK refuses it in an LP file and flips its sign in an MPS file.
- Both formats name the variables in the program's order first, so that a solver numbers the columns
  in that order.
"""

from collections.abc import Iterable, Iterator
from itertools import groupby
from typing import NamedTuple

from .program import Program

CONSTANT = "constant"
LINE_WIDTH = 100


class _Column(NamedTuple):
    name: str
    cost: int
    low: int
    high: int
    integer: bool

    @property
    def binary(self) -> bool:
        return self.integer and (self.low, self.high) == (0, 1)


def render(program: Program, ending: str) -> bytes:
    """The content of a file that ends in `.lp` or `.mps`."""
    lines = _lp_lines(program) if ending == ".lp" else _mps_lines(program)
    return "".join(f"{line}\n" for line in lines).encode()


def _columns(program: Program) -> list[_Column]:
    columns = [
        _Column(name, program.objective.terms.get(at, 0), *program.bounds[at], program.integer[at])
        for at, name in enumerate(program.names)
    ]
    if program.objective.constant:
        columns.append(_Column(CONSTANT, program.objective.constant, 1, 1, integer=False))
    return columns


def _lp_lines(program: Program) -> Iterator[str]:
    columns = _columns(program)
    yield "Minimize"
    yield from _wrapped(["objective:", *(f"{each.cost:+} {each.name}" for each in columns)])
    yield "Subject To"
    for row in program.rows():
        terms = (f"{factor:+} {program.names[at]}" for at, factor in row.terms)
        yield from _wrapped([f"{row.name}:", *terms, f"{'=' if row.equal else '<='} {row.limit}"])
    yield "Bounds"
    for each in columns:
        if each.low == each.high:
            yield f" {each.name} = {each.low}"
        elif not each.binary:
            yield f" {each.low} <= {each.name} <= {each.high}"
    for section, names in (
        ("Binaries", [each.name for each in columns if each.binary]),
        ("Generals", [each.name for each in columns if each.integer and not each.binary]),
    ):
        if names:
            yield section
            yield from _wrapped(names)
    yield "End"


def _wrapped(parts: Iterable[str]) -> Iterator[str]:
    line = ""
    for part in parts:
        if line and len(line) + len(part) >= LINE_WIDTH:
            yield line
            line = ""
        line += f" {part}"
    yield line


def _mps_lines(program: Program) -> Iterator[str]:
    columns = _columns(program)
    entries = [[f"objective {each.cost}"] for each in columns]
    limits = []
    yield "NAME albp FREE"  # Without the last word CBC looks for fields at fixed places.
    yield "ROWS"
    yield " N objective"
    for row in program.rows():
        yield f" {'E' if row.equal else 'L'} {row.name}"
        for at, factor in row.terms:
            entries[at].append(f"{row.name} {factor}")
        if row.limit:
            limits.append(f" RHS {row.name} {row.limit}")
    yield "COLUMNS"
    for integer, run in groupby(zip(columns, entries, strict=True), lambda pair: pair[0].integer):
        if integer:
            yield " MARKER 'MARKER' 'INTORG'"
        yield from (f" {column.name} {entry}" for column, own in run for entry in own)
        if integer:
            yield " MARKER 'MARKER' 'INTEND'"
    yield "RHS"
    yield from limits
    yield "BOUNDS"
    for each in columns:
        if each.low == each.high:
            yield f" FX BOUND {each.name} {each.low}"
            continue
        if each.low:
            yield f" LO BOUND {each.name} {each.low}"
        yield f" UP BOUND {each.name} {each.high}"
    yield "ENDATA"
