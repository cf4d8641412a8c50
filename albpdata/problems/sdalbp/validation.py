"""The rules of SDALBP: the order inside a station counts, and it decides the increments."""

from ...model.solution import Solution
from ..assignment import Findings, assign_stations, check_precedences
from .definition import SdalbpInstance


def examine(instance: SdalbpInstance, solution: Solution) -> Findings:
    findings = Findings(times={task.id: task.time for task in instance.tasks})
    places = assign_stations(findings, solution)
    check_precedences(findings, places, instance.precedences)
    for before, after in dict.fromkeys(instance.precedences):
        first, second = places.get(before), places.get(after)
        if first and second and first.station == second.station and first > second:
            findings.violations.append(
                f"task {before!r} must precede task {after!r}, but follows it in {first.where}"
            )
    for increment in instance.increments:
        first, second = places.get(increment.before), places.get(increment.task)
        if first and second and first < second:
            where, load = findings.loads[second.station - 1]
            findings.loads[second.station - 1] = (where, load + increment.time)
            findings.increments[increment.task] += increment.time
    return findings
