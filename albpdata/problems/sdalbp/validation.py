"""The rules of SDALBP: the order inside a station counts, and it decides the increments."""

from ...model.solution import Solution
from ..assignment import Findings, assign_stations, check_precedences
from .definition import SdalbpInstance


def examine(instance: SdalbpInstance, solution: Solution) -> Findings:
    findings = Findings(times={task.id: task.time for task in instance.tasks})
    places = assign_stations(findings, solution)
    check_precedences(findings, places, instance.precedences)
    turn = {task: at for at, task in enumerate(places)}
    for before, after in dict.fromkeys(instance.precedences):
        place = places.get(before)
        if place and place == places.get(after) and turn[before] > turn[after]:
            findings.violations.append(
                f"task {before!r} must precede task {after!r}, but follows it in {place.where}"
            )
    for increment in instance.increments:
        before, task = increment.before, increment.task
        if before in turn and task in turn and turn[before] < turn[task]:
            where, load = findings.loads[places[task].station - 1]
            findings.loads[places[task].station - 1] = (where, load + increment.time)
            findings.increments[task] += increment.time
    return findings
