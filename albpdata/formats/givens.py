"""The objective as a user gives it. A cycle time may have a unit, or be time over demand."""

import math
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ..errors import InputError, located
from ..model import Instance, Units
from ..model.scaling import check_givens, with_givens
from ..model.units import PLAIN, Amount, exact
from . import durations
from .notes import note

_FINEST_QUOTIENT = 1000
"""A quotient with up to three decimals is kept as it is."""


class Givens(NamedTuple):
    cycle_time: Amount | None = None
    stations: int | None = None
    station_range: tuple[int, int] | None = None
    available_time: Amount | None = None
    demand: Amount | None = None

    def check(self) -> bool:
        """Refuse givens that suit no instance. Returns whether they define an objective."""
        computed = self._computed() is not None
        return check_givens(1 if computed else self.cycle_time, self.stations, self.station_range)

    def cycle_time_in(self, units: Units | None) -> Amount | None:
        """The cycle time as a number in these units. None stands for whole times without a unit.

        A quotient that does not come out is rounded down to the step of the task times. Every
        load is a multiple of that step, so the same balances fit.
        """
        if (computed := self._computed()) is None:
            return self.cycle_time
        value, unit = computed
        own = units or PLAIN
        if unit is not None:
            if (target := durations.unit_named(own.name)) is None:
                raise InputError(
                    f"the task times name no unit of time, so a time in {unit} cannot be "
                    "converted; give it as a plain number in their unit"
                )
            value *= durations.seconds_in(unit) / durations.seconds_in(target)
        finest = 1 if units is None else max(own.scale, _FINEST_QUOTIENT)
        shown = f"{float(value):.10g}{' ' + own.name if own.name else ''}"
        if finest % value.denominator == 0:
            note(f"the cycle time is {shown}")
            return Decimal(Units(scale=finest).number(int(value * finest)))
        steps = math.floor(value * own.scale)
        if steps == 0:
            raise InputError(f"the cycle time comes to {shown}, less than any task time above 0")
        note(f"the cycle time {shown} is rounded down to {own.show(steps)}; the same balances fit")
        return Decimal(own.number(steps))

    def applied_to(self, instance: Instance) -> Instance:
        """`instance` with the objective that these givens define, if they define one."""
        cycle_time = self.cycle_time_in(instance.units)
        return with_givens(instance, cycle_time, self.stations, self.station_range)

    def _computed(self) -> tuple[Fraction, str | None] | None:
        """The cycle time and its unit, unless it is absent or a plain number."""
        time, demand, place = self.available_time, self.demand, "available_time"
        if (time is None) != (demand is None):
            raise InputError("--available-time and --demand go together")
        if time is not None and self.cycle_time is not None:
            raise InputError("give either --cycle-time, or --available-time and --demand")
        if time is None:
            text, slash, divisor = str(self.cycle_time).strip().partition("/")
            if not slash and (durations.is_number(text) or not durations.parts(text)):
                return None
            time, demand, place = text, divisor if slash else 1, "cycle_time"
        with located(place=place):
            value, unit = _length(str(time).strip())
        with located(place="demand"):
            return value / _positive(str(demand).strip()), unit


def _length(text: str) -> tuple[Fraction, str | None]:
    if durations.is_short_clock(text):
        raise InputError(f"{text} may be hours or minutes; write 0:{text} or {text}:00")
    parts = durations.parts(text) or [(text, None)]
    if len(parts) == 1:
        return _positive(parts[0][0]), parts[0][1]
    seconds = sum(exact(number) * durations.seconds_in(unit or "s") for number, unit in parts)
    if seconds <= 0:
        raise InputError(f"must be more than 0, found {text}")
    return Fraction(seconds), "s"


def _positive(text: str) -> Fraction:
    if durations.MAY_BE_THOUSANDS.fullmatch(text) and "," in text:
        plain = text.replace(",", "")
        raise InputError(f"{text!r} may be thousands or have decimals; write {plain} or {text}0")
    if (value := exact(text)) <= 0:
        raise InputError(f"must be more than 0, found {text}")
    return value
