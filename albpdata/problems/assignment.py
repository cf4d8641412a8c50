"""The rules that all problems share: each task once, and no task before a predecessor."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from ..model.solution import Solution


@dataclass
class Findings:
    """What the rules of one problem find, before the objective is looked at."""

    times: dict[str, int] = field(default_factory=dict)
    """Of the tasks that must be performed."""
    increments: Counter[str] = field(default_factory=Counter)
    """What each task takes longer in this solution."""
    line_of: dict[str, int] = field(default_factory=dict)
    violations: list[str] = field(default_factory=list)
    loads: list[tuple[str, int]] = field(default_factory=list)
    """Each station's or workplace's description and load."""
    active: bool | None = None
    station_sum: int | None = None


class Place(NamedTuple):
    """Where a task is performed."""

    station: int
    where: str
    """The station or workplace in words."""


def assign(
    findings: Findings,
    groups: Iterable[tuple[str, int, Sequence[str]]],
    excluded: Mapping[str, str | None] | None = None,
) -> dict[str, Place]:
    """Record the loads of `groups`, each a description, a station number and tasks.

    `excluded` says why a task of the instance must not be performed, or None where that cannot
    be told. Returns each task's first place, in the order of `groups`.
    """
    places: dict[str, Place] = {}
    times, excluded = findings.times, excluded or {}
    for where, station, tasks in groups:
        place, load = Place(station, where), 0
        for task in tasks:
            load += times.get(task, 0)
            if task in places:
                findings.violations.append(
                    f"task {task!r} is assigned twice: to {places[task].where} and to {where}"
                )
            elif task in times:
                places[task] = place
            elif task not in excluded:
                findings.violations.append(f"{where} holds the unknown task {task!r}")
            elif reason := excluded[task]:
                findings.violations.append(f"{where} holds task {task!r}, {reason}")
        findings.loads.append((where, load))
    if len(places) < len(times):
        findings.violations += [
            f"task {task!r} is not assigned" for task in times if task not in places
        ]
    return places


def assign_stations(
    findings: Findings,
    solution: Solution,
    excluded: Mapping[str, str | None] | None = None,
) -> dict[str, Place]:
    """`assign` for the problems with one line."""
    groups = ((f"station {k}", k, tasks) for k, tasks in enumerate(solution.stations or (), 1))
    return assign(findings, groups, excluded)


def check_precedences(
    findings: Findings, places: Mapping[str, Place], arcs: Iterable[tuple[str, str]]
) -> None:
    broken = dict.fromkeys(
        (before, after)
        for before, after in arcs
        if (first := places.get(before))
        and (second := places.get(after))
        and first.station > second.station
    )
    findings.violations += [precedence_violation(*arc, places) for arc in broken]


def precedence_violation(before: str, after: str, places: Mapping[str, Place]) -> str:
    return (
        f"task {before!r} must precede task {after!r}, "
        f"but {before!r} is in {places[before].where} and {after!r} in {places[after].where}"
    )
