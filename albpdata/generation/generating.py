"""Generating one instance."""

from collections.abc import Sequence
from functools import lru_cache
from pathlib import Path
from typing import Any

from ..errors import InputError, warn
from ..files import StrPath
from ..formats.choice import Choice, TableKeywords
from ..formats.givens import Givens
from ..formats.loaded import Loaded
from ..formats.reading import load_with
from ..limits import WORK_LIMIT
from ..model import Instance, MinStations, Objective
from ..model.instance import BaseInstance
from ..model.objective import objective_from
from ..model.scaling import rescaled
from ..model.units import PLAIN, Amount, Units, exact, least_scale
from ..solving import DEFAULT_SOLVER, SolveOptions
from .draws import Call, Drawn
from .interface import Planted
from .planting import OTHER_OBJECTIVE, planted_optimum
from .registry import find_generator
from .selection import Selection, select

YIELDED = ("available_time", "demand", *TableKeywords.__annotations__)
"""Keywords of `read` that go to the generator instead, if it has a parameter of that name."""


def generate(
    generator: str,
    /,
    *bases: Instance | StrPath,
    seed: int,
    version: int | None = None,
    name: str | None = None,
    cycle_time: Amount | None = None,
    stations: int | None = None,
    station_range: tuple[int, int] | None = None,
    selection: Selection | None = None,
    work_limit: int = WORK_LIMIT,
    available_time: Amount | None = None,
    demand: Amount | None = None,
    sheet: str | None = None,
    task_column: str | int | None = None,
    time_column: str | int | None = None,
    predecessor_column: str | int | None = None,
    successor_column: str | int | None = None,
    **parameters: object,
) -> Instance:
    """Draw an instance, as in `generate("asalbp", "TONGE70.IN2", cycle_time=176, share=5, seed=1)`.

    Args:
        generator: The name of an installed generator.
        *bases: The instances or files to derive it from.
        seed: The same seed, version and arguments always give the same instance.
        version: The generator's version; by default its newest.
        name: Replaces the name that the generator gives.
        cycle_time: Sets or overrides the objective, as in `read`. A planted one stays.
        stations: As in `read`.
        station_range: As in `read`.
        selection: Draws are solved until one satisfies it.
        work_limit: For each solve of a selection.
        available_time: As in `read`.
        demand: As in `read`.
        sheet: As in `read`, for the bases that are tables.
        task_column: Likewise.
        time_column: Likewise.
        predecessor_column: Likewise.
        successor_column: Likewise.
        **parameters: The generator's own.

    Returns:
        The instance, with its provenance.

    Raises:
        InputError: An argument is unusable, or no draw satisfies the selection.
    """
    return _generate(
        generator,
        bases,
        seed=seed,
        version=version,
        name=name,
        cycle_time=cycle_time,
        stations=stations,
        station_range=station_range,
        selection=selection,
        work_limit=work_limit,
        available_time=available_time,
        demand=demand,
        sheet=sheet,
        task_column=task_column,
        time_column=time_column,
        predecessor_column=predecessor_column,
        successor_column=successor_column,
        **parameters,
    ).instance


def plant(
    *bases: Instance | StrPath, seed: int, generator: str = "planted", **keywords: Any
) -> Planted:
    """Draw an instance with a known optimum, as in `plant(problem="sdalbp", tasks=500, seed=1)`.

    Args:
        *bases: As in `generate`. The generator `planted` takes none.
        seed: As in `generate`, which gives the same instance.
        generator: The name of an installed generator that plants optima.
        **keywords: The other keywords of `generate`, and the generator's parameters.

    Returns:
        The instance, its validated optimal solution, and the checked certificate.

    Raises:
        InputError: An argument is unusable, or the generator plants no optimum.
        SolverError: The generator's solution or certificate does not hold.
    """
    if find_generator(generator).plant is None:
        raise InputError(f"the generator {generator} plants no optimum")
    drawn = _generate(generator, bases, seed=seed, **keywords)
    planted_optimum(drawn)
    assert drawn.planted is not None
    return drawn.planted._replace(instance=drawn.instance)


def _generate(
    generator: str,
    bases: Sequence[Instance | StrPath],
    /,
    *,
    seed: int,
    version: int | None = None,
    name: str | None = None,
    cycle_time: Amount | None = None,
    stations: int | None = None,
    station_range: tuple[int, int] | None = None,
    selection: Selection | None = None,
    work_limit: int = WORK_LIMIT,
    **parameters: Any,
) -> Drawn:
    own = find_generator(generator).parameters.model_fields
    reading = {x: parameters.pop(x, None) for x in YIELDED}
    parameters |= {x: reading.pop(x) for x in YIELDED if x in own and reading[x] is not None}
    quotient = reading.pop("available_time", None), reading.pop("demand", None)
    givens, choice = Givens(cycle_time, stations, station_range, *quotient), Choice(**reading)
    givens.check()
    loaded = [
        Loaded(x) if isinstance(x, BaseInstance) else load_with(Path(x), Givens(), choice)
        for x in bases
    ]
    units = _common_units([each.instance for each in loaded], None)
    cycle_time = givens.cycle_time_in(None if units == PLAIN else units)
    units = _common_units([each.instance for each in loaded], cycle_time)
    whole = None if cycle_time is None else int(exact(cycle_time) * units.scale)
    objective = objective_from(whole, stations, station_range)
    for_generator = None
    if whole is not None and "cycle_time" in own:
        parameters["cycle_time"] = whole
        for_generator = MinStations(cycle_time=whole)
    call = Call.checked(generator, parameters, version, seed)
    instances = _with_objective(
        [Loaded(rescaled(x, units.scale), has) for x, has in loaded], objective
    )

    @lru_cache(maxsize=1)
    def draw(attempt: int) -> Drawn:
        instance, _, planted = call.draw(instances, attempt)
        if units != PLAIN:
            instance = instance.model_copy(update={"units": units})
        if objective and planted is None:
            instance = instance.with_objective(objective)
        elif objective and objective not in (instance.objective, for_generator):
            raise InputError(OTHER_OBJECTIVE)
        return Drawn(instance, instances, planted)

    attempt = 0
    if selection is not None:
        if selection.matters and not bases:
            raise InputError("whether the variant matters can be told only with a base")
        kept = select(draw, selection, DEFAULT_SOLVER, SolveOptions(work_limit=work_limit))
        if kept is None:
            raise InputError(
                f"none of {selection.attempts} draws meets the selection; allow more attempts "
                "or more work, or change the parameters or the objective"
            )
        attempt, _ = kept
    drawn = draw(attempt)
    if name:
        return drawn._replace(instance=drawn.instance.model_copy(update={"name": name}))
    return drawn


def _common_units(bases: Sequence[Instance], cycle_time: Amount | None) -> Units:
    """The units in which the times of all bases and the cycle time are whole numbers."""
    given = [base.units for base in bases if base.units]
    names = sorted({each.name for each in given if each.name})
    if len(names) > 1:
        raise InputError(f"the bases have different units of time: {', '.join(names)}")
    needed = 1 if cycle_time is None else least_scale(exact(cycle_time))
    scale = max([needed, *(each.scale for each in given)])
    return Units(scale=scale, name=names[0] if names else None)


def _with_objective(loaded: Sequence[Loaded], objective: Objective | None) -> tuple[Instance, ...]:
    if objective is None and not all(has_objective for _, has_objective in loaded):
        objective = next((x.objective for x, has_objective in loaded if has_objective), None)
        if objective is None:
            longest = max(1, *(task.time for x, _ in loaded for task in x.all_tasks()))
            objective = MinStations(cycle_time=longest)
            warn(
                f"the base has no objective, so the cycle time is its longest task time, "
                f"{(loaded[0].instance.units or PLAIN).show(longest)}; "
                "--cycle-time C or --stations M sets another"
            )
    return tuple(x.with_objective(objective) if objective else x for x, _ in loaded)
