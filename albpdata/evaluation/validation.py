"""Judging a solution: by the problem's rules, then the objective's, then its own claims."""

import math
from dataclasses import dataclass
from typing import Unpack

from ..files import StrPath
from ..formats.reading import ReadKeywords, as_instance, read_solution
from ..model import (
    Feasibility,
    Instance,
    MinCycleTime,
    MinIdleTime,
    MinStations,
    Objective,
    Solution,
)
from ..model.objective import measures_time
from ..model.units import PLAIN
from ..problems import problem_of
from ..problems.assignment import Findings

_BALANCE_FIELDS = ("stations", "choices", "lines", "workplaces")


@dataclass(frozen=True, kw_only=True)
class Validation:
    """The judgement of a solution. The figures are None unless it is valid."""

    valid: bool
    violations: tuple[str, ...] = ()
    value: int | None = None
    """The objective value."""
    stations: int | None = None
    """For MPALBP: workplaces."""
    cycle_time: int | None = None
    """The given one, or else the largest load."""
    loads: tuple[int, ...] | None = None
    """With increments and changeover times, in the order of the solution."""
    idle_time: int | None = None
    efficiency: float | None = None
    """The sum of the loads over stations * cycle time."""
    smoothness: float | None = None
    """The root of the sum of the squared differences between the largest load and each load."""
    active: bool | None = None
    """MPALBP: whether no workplace can move to an earlier station on its own."""
    station_sum: int | None = None
    """MPALBP: the sum of the workplaces' station numbers."""


def validate(
    instance: Instance | StrPath, solution: Solution | StrPath, **keywords: Unpack[ReadKeywords]
) -> Validation:
    """Judge a solution.

    Args:
        instance: An instance, or the path of one.
        solution: A solution, or the path of one.
        **keywords: Those of `read`: an objective, and the sheet and columns of a table.

    Returns:
        Every violation, or else the solution's value and figures.

    Raises:
        InputError: A file is unusable.
    """
    instance = as_instance(instance, **keywords)
    if not isinstance(solution, Solution):
        solution = read_solution(solution, instance)

    problem = problem_of(instance)
    violations = [
        f"a solution of {instance.problem} needs {name!r}"
        for name in problem.solution_fields
        if getattr(solution, name) is None
    ]
    findings = Findings() if violations else problem.examine(instance, solution)
    violations += [
        f"a solution of {instance.problem} has no {name!r}"
        for name in _BALANCE_FIELDS
        if getattr(solution, name)
        and name not in problem.solution_fields + problem.optional_solution_fields
    ]
    if solution.instance is not None and solution.instance != instance.fingerprint:
        violations.append(
            f"the solution is for the instance {solution.instance}, but this instance, "
            f"with its objective, has the fingerprint {instance.fingerprint}"
        )
    violations += findings.violations + _objective_violations(instance, findings)

    loads = tuple(load for _, load in findings.loads)
    value = _value(instance.objective, loads)
    if loads and solution.value is not None and solution.value != value:
        units = instance.units or PLAIN
        scaled = units.scale > 1 and measures_time(instance.objective)
        note = f", in steps of {units.show(1)}" if scaled else ""
        violations.append(f"the solution claims the value {solution.value}, but has {value}{note}")
    if violations:
        return Validation(valid=False, violations=tuple(violations))

    largest = max(loads)
    given = instance.objective
    cycle_time = given.cycle_time if isinstance(given, MinStations | Feasibility) else largest
    capacity = len(loads) * cycle_time
    return Validation(
        valid=True,
        value=value,
        stations=len(loads),
        cycle_time=cycle_time,
        loads=loads,
        idle_time=capacity - sum(loads),
        efficiency=sum(loads) / capacity if capacity else 1.0,
        smoothness=math.sqrt(sum((largest - load) ** 2 for load in loads)),
        active=findings.active,
        station_sum=findings.station_sum,
    )


def _objective_violations(instance: Instance, findings: Findings) -> list[str]:
    objective, units = instance.objective, instance.units or PLAIN
    violations = []
    count = len(findings.loads)
    if isinstance(objective, MinStations | Feasibility):
        violations += [
            f"{where} has the load {units.show(load)}, "
            f"more than the cycle time {units.show(objective.cycle_time)}"
            for where, load in findings.loads
            if load > objective.cycle_time
        ]
    if isinstance(objective, MinCycleTime | Feasibility) and count > objective.stations:
        word = problem_of(instance).station_word
        violations.append(f"{count} {word}s are used, but {objective.stations} allowed")
    if isinstance(objective, MinIdleTime) and not (
        objective.min_stations <= count <= objective.max_stations
    ):
        violations.append(
            f"{count} stations are used, but the range is "
            f"{objective.min_stations} to {objective.max_stations}"
        )
    return violations


def _value(objective: Objective, loads: tuple[int, ...]) -> int:
    match objective:
        case MinStations():
            return len(loads)
        case MinCycleTime():
            return max(loads, default=0)
        case MinIdleTime():
            return len(loads) * max(loads, default=0) - sum(loads)
        case Feasibility():
            return 0
