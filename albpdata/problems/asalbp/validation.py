"""The rules of ASALBP: the choices decide which tasks, times and arcs there are."""

from collections.abc import Mapping

from ... import graph
from ...model.solution import Solution
from ..assignment import Findings, Place, assign_stations, precedence_violation
from .definition import AsalbpInstance, Scope


def examine(instance: AsalbpInstance, solution: Solution) -> Findings:
    findings = Findings()
    choices = solution.choices or {}
    chosen: dict[str, Scope] = {}
    excluded: dict[str, str | None] = {}
    reached: list[Scope] = [instance]
    for scope in reached:
        for subprocess in scope.subprocesses:
            offered = {alternative.id: alternative for alternative in subprocess.alternatives}
            choice = choices.get(subprocess.id)
            reason = None
            if choice is None:
                findings.violations.append(f"subprocess {subprocess.id!r} has no choice")
            elif choice not in offered:
                findings.violations.append(
                    f"subprocess {subprocess.id!r} has no alternative {choice!r}; "
                    f"it has {', '.join(map(repr, offered))}"
                )
            else:
                chosen[subprocess.id] = offered.pop(choice)
                reached.append(chosen[subprocess.id])
                reason = f"which alternative {choice!r} of {subprocess.id!r} does not perform"
            for alternative in offered.values():
                excluded |= dict.fromkeys(_task_ids(alternative), reason)
    _check_other_choices(findings, instance, choices, reached)

    findings.times = {task.id: task.time for scope in reached for task in scope.tasks}
    places = assign_stations(findings, solution, excluded)
    _check_scope(findings, instance, chosen, places)
    return findings


def _task_ids(scope: Scope) -> list[str]:
    ids = [task.id for task in scope.tasks]
    for subprocess in scope.subprocesses:
        for alternative in subprocess.alternatives:
            ids += _task_ids(alternative)
    return ids


def _check_other_choices(
    findings: Findings, instance: AsalbpInstance, choices: Mapping[str, str], reached: list[Scope]
) -> None:
    """A choice for a subprocess that is not reached has no effect, but its ids must exist."""
    done = {subprocess.id for scope in reached for subprocess in scope.subprocesses}
    known = {each.id: each for scope, _ in instance.scopes() for each in scope.subprocesses}
    for name, choice in choices.items():
        if name not in known:
            findings.violations.append(f"there is a choice for the unknown subprocess {name!r}")
        elif name not in done and all(each.id != choice for each in known[name].alternatives):
            findings.violations.append(f"subprocess {name!r} has no alternative {choice!r}")


def _check_scope(
    findings: Findings, scope: Scope, chosen: Mapping[str, Scope], places: Mapping[str, Place]
) -> list[str]:
    """Check the arcs in and below `scope`; return its assigned tasks."""

    def station(task: str) -> int:
        return places[task].station

    nodes = {task.id: [task.id] if task.id in places else [] for task in scope.tasks}
    for subprocess in scope.subprocesses:
        inner = chosen.get(subprocess.id)
        nodes[subprocess.id] = _check_scope(findings, inner, chosen, places) if inner else []
    ids = list(nodes)
    successors = graph.successor_lists(ids, dict.fromkeys(scope.precedences))
    predecessors = graph.reverse(successors)
    # A node without tasks hands on the latest task before it: a -> empty -> b orders a and b.
    latest: list[str | None] = [None] * len(ids)
    for node in graph.topological_order(successors):
        earlier = dict.fromkeys(task for p in predecessors[node] if (task := latest[p]))
        tasks = nodes[ids[node]]
        start = min(map(station, tasks), default=0)
        findings.violations += [
            precedence_violation(before, after, places)
            for before in earlier
            if station(before) > start
            for after in tasks
            if station(before) > station(after)
        ]
        latest[node] = max(tasks or earlier, key=station, default=None)
    return [task for tasks in nodes.values() for task in tasks]
