"""Objectives and their values in words, in the user's units."""

from .instance import BaseInstance
from .objective import Objective, measures_time
from .units import PLAIN, Units


def objective_words(objective: Objective, units: Units | None = None) -> str:
    givens = (
        f"{key} {(units or PLAIN).show(value) if key == 'cycle_time' else value}"
        for key, value in objective
        if key != "kind"
    )
    return ", ".join([objective.kind, *givens])


def value_words(instance: BaseInstance, value: int | None) -> str | None:
    """A value of the instance's objective, or a bound on it."""
    if value is None:
        return None
    return (
        (instance.units or PLAIN).show(value) if measures_time(instance.objective) else str(value)
    )
