"""Conversion between file formats, and between problems where that is exact."""

from pathlib import Path
from typing import Unpack, cast

from ..errors import InputError, located
from ..files import StrPath
from ..model import Instance
from ..model.instance import BaseInstance
from ..model.units import Amount
from ..problems import PROBLEMS, problem_of
from ..problems.salbp import require_salbp
from .choice import TableKeywords
from .numbered import renumbered
from .reading import load, no_objective
from .writing import TABLE_ENDINGS, check_ending, save


def convert(
    instance: Instance | StrPath,
    target: StrPath | None = None,
    *,
    problem: str | None = None,
    renumber: bool = False,
    cycle_time: Amount | None = None,
    stations: int | None = None,
    station_range: tuple[int, int] | None = None,
    available_time: Amount | None = None,
    demand: Amount | None = None,
    **table: Unpack[TableKeywords],
) -> Instance:
    """Convert an instance to another file format, or to an equivalent one of another problem.

    Args:
        instance: An instance, or the path of one.
        target: The file to write, in the format of its ending.
        problem: "asalbp" turns SDALBP into ASALBP.
        renumber: Give SALBP tasks the ids 1 to n, which .alb and .IN2 need.
        cycle_time: Sets or overrides the objective, as in `read`.
        stations: As in `read`.
        station_range: As in `read`.
        available_time: As in `read`.
        demand: As in `read`.
        **table: `sheet` and the columns, as in `read`.

    Returns:
        The converted instance.

    Raises:
        InputError: The input is unusable, or the target cannot hold the instance.
    """
    if target is not None:
        check_ending(Path(target))
    file = None if isinstance(instance, BaseInstance) else instance
    instance, has_objective = load(
        instance,
        cycle_time=cycle_time,
        stations=stations,
        station_range=station_range,
        available_time=available_time,
        demand=demand,
        **table,
    )
    ending = Path(target or "").suffix.lower()
    if file is not None and not has_objective and ending not in (".in2", *TABLE_ENDINGS):
        raise no_objective(file)
    with located(file=file):
        if problem not in (None, instance.problem):
            instance = _as_problem(instance, str(problem))
        if renumber:
            instance = renumbered(require_salbp(instance, "only salbp can be renumbered, not {}"))
    if target is not None:
        save(instance, Path(target), has_objective)
    return instance


def _as_problem(instance: Instance, problem: str) -> Instance:
    conversions = problem_of(instance).conversions
    if problem not in conversions:
        known = ", ".join(f"{a} to {b}" for a, each in PROBLEMS.items() for b in each.conversions)
        raise InputError(f"there is no conversion of {instance.problem} to {problem}, only {known}")
    converted = conversions[problem](instance)
    return cast(Instance, converted.model_copy(update={"units": instance.units}))
