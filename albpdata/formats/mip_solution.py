"""The values of variables in the solution files of MIP solvers."""

import math
import re
from collections.abc import Collection, Iterator

from ..errors import InputError

_Entry = tuple[int, str, str]
"""The number of a line, and a name in it with the word that is its value."""

_XML_VARIABLE = re.compile(r"<variable\s[^>]*>")
_XML_FIELD = re.compile(r'\b(name|value)="([^"]*)"')
_OURS = re.compile(r"(x|y|z|w|v|o|r|ar|route|start|end|entry|terminal)_\d[\dr_]*")
_GLPK_RAW_HEAD = re.compile(r"s mip \d+ (\d{1,18}) ")
_HIGHS_TABLE_HEAD = ["Index", "Status", "Lower", "Upper", "Primal", "Dual", "Type", "Name"]

_FAILURE = re.compile(
    r"(Integer i|I)nfeasible\b.*|.*\(no integer solution.*"  # CBC and HiGHS
    r"|(c )?Status: +(INTEGER (EMPTY|UNDEFINED)|UNDEFINED|INFEASIBLE.*)"  # GLPK
    r"|no solution available"  # SCIP
)
_RELAXATION = re.compile(r"(c )?Status: +(OPTIMAL|FEASIBLE)")  # GLPK puts INTEGER before these.
_STATUS_LINES = 6
"""Solvers state the outcome within so many lines from the top."""


def parse(text: str, variables: Collection[str]) -> dict[str, float]:
    """Read a solution file of CBC, CPLEX, GLPK, Gurobi, HiGHS or SCIP.

    The first value of a variable counts, since dual values and further solutions come later.

    Args:
        text: The content of the file.
        variables: The names of the model's variables, in the order of its columns.

    Returns:
        The value of each variable that the file lists.

    Raises:
        InputError: The file holds no solution, or one of another model.
    """
    lines = text.splitlines()
    _check_status(lines)
    known = set(variables)
    values: dict[str, float] = {}
    for number, name, word in _entries(lines, list(variables)):
        if name in known:
            values.setdefault(name, _number(name, word, number))
        elif _OURS.fullmatch(name):
            raise _another_model(f"the model has no variable {name}", number)
    if not values:
        raise InputError("it gives no value to any variable of the model")
    return values


def _check_status(lines: list[str]) -> None:
    for number, line in enumerate(lines[:_STATUS_LINES], 1):
        for pattern, cause in (
            (_FAILURE, "the solver found no solution"),
            (_RELAXATION, "the solver solved only the linear relaxation"),
        ):
            if pattern.fullmatch(line.strip()):
                status = " ".join(line.split())
                raise InputError(f"{cause}: {status!r:.80}", place=f"line {number}")


def _entries(lines: list[str], variables: list[str]) -> Iterator[_Entry]:
    for number, line in enumerate(lines, 1):
        if head := _GLPK_RAW_HEAD.match(line):
            # A model file may have one more column, the last, for the objective's constant.
            if int(head[1]) - len(variables) not in (0, 1):
                cause = f"the model has {len(variables)} variables, not {head[1]}"
                raise _another_model(cause, number)
            return _by_column_number(lines, variables)
    if len(lines) > 1 and lines[1].split() == _HIGHS_TABLE_HEAD:
        return _name_last(lines)
    return _name_first(lines)


def _name_first(lines: list[str]) -> Iterator[_Entry]:
    """A name and then its value, or CPLEX's XML. CBC and GLPK put an index in front."""
    for number, line in enumerate(lines, 1):
        if tags := _XML_VARIABLE.findall(line):
            for fields in (dict(_XML_FIELD.findall(tag)) for tag in tags):
                yield number, fields.get("name", ""), fields.get("value", "")
            continue
        words = _without_stars(line)
        if words and words[0].isdecimal():
            del words[0]
            if len(words) == 1 and number < len(lines):
                # GLPK goes on in the next line after a name of more than 12 characters.
                words += _without_stars(lines[number])
        if len(words) > 1:
            yield number, words[0], words[1]


def _without_stars(line: str) -> list[str]:
    """GLPK marks integer variables with a star, and CBC values beyond their bounds with two."""
    return [word for word in line.split() if word not in ("*", "**")]


def _name_last(lines: list[str]) -> Iterator[_Entry]:
    """HiGHS's table. For a MIP, a variable's line has its index, bounds, value, type and name."""
    for number, line in enumerate(lines, 1):
        match line.split():
            case [_, _, _, value, "Integer" | "Continuous", name]:
                yield number, name, value


def _by_column_number(lines: list[str], variables: list[str]) -> Iterator[_Entry]:
    """What `glpsol --write` gives: `j`, the number of a column and its value."""
    names = {str(column): name for column, name in enumerate(variables, 1)}
    for number, line in enumerate(lines, 1):
        match line.split():
            case ["j", column, value] if column in names:
                yield number, names[column], value


def _another_model(cause: str, line: int) -> InputError:
    return InputError(
        f"{cause}; give the instance, model and options of the export", place=f"line {line}"
    )


def _number(name: str, word: str, line: int) -> float:
    try:
        value = float(word)
    except ValueError:
        value = math.nan
    if not math.isfinite(value):
        raise InputError(f"{name} has no number but {word!r}", place=f"line {line}")
    return value
