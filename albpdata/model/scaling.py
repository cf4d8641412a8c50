"""Instances with their times on a finer scale, and objectives given in the user's units."""

from typing import Any, TypeVar

from ..errors import InputError, located
from .instance import BaseInstance
from .objective import objective_from
from .parsing import parse_model
from .units import PLAIN, Amount, Units, exact, least_scale

_Instance = TypeVar("_Instance", bound=BaseInstance)

_TIME_FIELDS = ("time", "cycle_time", "changeover_times")


def rescaled(instance: _Instance, scale: int) -> _Instance:
    """The same instance at `scale`, which must be no less than its own."""
    units = instance.units or PLAIN
    if scale == units.scale:
        return instance
    data = _multiplied(instance.model_dump(exclude={"provenance"}), scale // units.scale, False)
    data |= {"units": Units(scale=scale, name=units.name), "provenance": instance.provenance}
    with located(place=f"with all times multiplied by {scale:,}"):
        return parse_model(type(instance), data)


def _multiplied(data: Any, factor: int, is_time: bool) -> Any:
    if isinstance(data, dict):
        return {key: _multiplied(each, factor, key in _TIME_FIELDS) for key, each in data.items()}
    if isinstance(data, tuple):
        return [_multiplied(each, factor, is_time) for each in data]
    return data * factor if is_time and data is not None else data


def with_givens(
    instance: _Instance,
    cycle_time: Amount | None,
    stations: int | None,
    station_range: tuple[int, int] | None,
) -> _Instance:
    """`instance` with the objective that the givens define, if there are any.

    `cycle_time` is in the instance's units. If it has more decimals, all times are scaled further.
    """
    whole = None
    if cycle_time is not None:
        value = exact(cycle_time)
        if instance.units is not None:
            instance = rescaled(instance, max(instance.units.scale, least_scale(value)))
        elif value.denominator > 1:
            raise InputError(
                f"the times are whole numbers, so the cycle time must be one, not {cycle_time}"
            )
        whole = int(value * (instance.units or PLAIN).scale)
    objective = objective_from(whole, stations, station_range)
    return instance if objective is None else instance.with_objective(objective)


def check_givens(
    cycle_time: Amount | None, stations: int | None, station_range: tuple[int, int] | None
) -> bool:
    """Refuse givens that suit no instance. Returns whether they define an objective."""
    whole = None
    if cycle_time is not None:
        with located(place="cycle_time"):
            value = exact(cycle_time)
            whole = int(value * least_scale(value))
    return objective_from(whole, stations, station_range) is not None
