"""Choosing a picture, giving it a title and writing it."""

from pathlib import Path
from typing import Unpack

from ..errors import InputError, suggestion
from ..evaluation.balance import Balance, balance_of
from ..evaluation.validation import validate
from ..files import StrPath, write_bytes
from ..formats.loaded import Loaded
from ..formats.reading import ReadKeywords, load, no_objective, read_solution
from ..model import Feasibility, Instance, MinStations, Solution
from ..model.instance import BaseInstance
from ..model.units import PLAIN
from ..problems import problem_of
from . import dot, lines, loads, precedence

KINDS = ("graph", "loads", "lines")

_FORMATS: dict[str, dot.Format] = {".svg": "svg", ".png": "png"}


def plot(
    instance: Instance | StrPath,
    out: StrPath,
    *,
    solution: Solution | StrPath | None = None,
    kind: str | None = None,
    **keywords: Unpack[ReadKeywords],
) -> None:
    """Draw an instance, or a valid solution of it.

    Args:
        instance: An instance, or the path of one.
        out: The picture's file, which ends in .svg or .png.
        solution: A solution, or the path of one.
        kind: "graph", "loads", or for MPALBP "lines". The default is "graph" without a solution,
            and with one the last of these that the problem has.
        **keywords: Those of `read`: an objective, and the sheet and columns of a table.

    Raises:
        InputError: The input is unusable, the solution is invalid, or the extra `plot` is missing.
    """
    loaded = load(instance, **keywords)
    if solution is not None and not loaded.has_objective and not isinstance(instance, BaseInstance):
        raise no_objective(instance)
    balance = None if solution is None else checked_balance(loaded.instance, solution)
    write_picture(loaded, Path(out), balance, kind)


def write_picture(loaded: Loaded, out: Path, balance: Balance | None, kind: str | None) -> None:
    if out.suffix.lower() not in _FORMATS:
        raise InputError("the ending must be .svg or .png", file=out)
    kind = kind or kinds_of(balance)[-1]
    write_bytes(out, picture(loaded, balance, kind, _FORMATS[out.suffix.lower()]))


def checked_balance(instance: Instance, solution: Solution | StrPath) -> Balance:
    file = None if isinstance(solution, Solution) else solution
    if not isinstance(solution, Solution):
        solution = read_solution(solution, instance)
    validation = validate(instance, solution)
    if not validation.valid:
        raise InputError(f"only a valid solution is drawn: {validation.violations[0]}", file=file)
    return balance_of(instance, solution, validation)


def kinds_of(balance: Balance | None) -> tuple[str, ...]:
    if balance is None:
        return KINDS[:1]
    return KINDS if balance.line_of else KINDS[:2]


def picture(loaded: Loaded, balance: Balance | None, kind: str, form: dot.Format) -> bytes:
    instance, title = loaded.instance, _title(loaded, balance)
    if kind not in KINDS:
        hint = suggestion(kind, KINDS) or f"; there are {', '.join(KINDS)}"
        raise InputError(f"there is no picture {kind!r}{hint}")
    if kind == "graph":
        return dot.render(precedence.figure(instance, balance, title), form)
    if balance is None:
        raise InputError(f"the picture {kind!r} needs a solution")
    if kind not in kinds_of(balance):
        raise InputError(f"the picture {kind!r} is for mpalbp, not {instance.problem}")
    draw = loads.figure if kind == "loads" else lines.figure
    return dot.render(draw(instance, balance, title), form)


def _title(loaded: Loaded, balance: Balance | None) -> str:
    instance, has_objective = loaded
    units = instance.units or PLAIN
    parts = [instance.problem.upper()]
    if balance is not None:
        noun = problem_of(instance).station_word
        parts.append(f"{len(balance.stations)} {noun}{'s' * (len(balance.stations) != 1)}")
        parts.append(f"cycle time {units.show(balance.cycle_time)}")
        parts.append(f"efficiency {balance.validation.efficiency:.1%}")
    elif has_objective and isinstance(instance.objective, MinStations | Feasibility):
        parts.append(f"cycle time {units.show(instance.objective.cycle_time)}")
    return rf"{dot.escaped(instance.name, 60)}\l{dot.escaped(', '.join(parts), 150)}\l \l"
