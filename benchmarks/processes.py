"""The SALBP instances inside a variant: the shortest process, and each line on its own."""

import math

from albpdata import AsalbpInstance, MpalbpInstance, SalbpInstance, Task, graph
from albpdata.problems.asalbp.definition import Scope


def least_time(scope: Scope, cycle_time: float = math.inf) -> float:
    """The total time of the shortest process whose tasks all fit; infinite if there is none."""
    own = sum(task.time if task.time <= cycle_time else math.inf for task in scope.tasks)
    return own + sum(
        min(least_time(each, cycle_time) for each in subprocess.alternatives)
        for subprocess in scope.subprocesses
    )


def shortest_process(instance: AsalbpInstance) -> tuple[SalbpInstance, dict[str, str]]:
    """The process of least total time, with its choices. Ties go to the first alternative.

    Alternatives with a task longer than the cycle time are avoided where possible.
    """
    cycle_time = getattr(instance.objective, "cycle_time", math.inf)
    tasks: list[Task] = []
    arcs: list[tuple[str, str]] = []
    choices: dict[str, str] = {}

    def place(scope: Scope, entering: set[str]) -> set[str]:
        """Add the scope's tasks after `entering`, and return those that come last."""
        ids = [each.id for each in scope.tasks] + [each.id for each in scope.subprocesses]
        successors = graph.successor_lists(ids, scope.precedences)
        predecessors = graph.reverse(successors)
        leaving: dict[int, set[str]] = {}
        for node in graph.topological_order(successors):
            before = {task for each in predecessors[node] for task in leaving[each]} or entering
            if node < len(scope.tasks):
                tasks.append(scope.tasks[node])
                arcs.extend((task, ids[node]) for task in sorted(before))
                leaving[node] = {ids[node]}
            else:
                alternatives = scope.subprocesses[node - len(scope.tasks)].alternatives
                chosen = min(alternatives, key=lambda each: least_time(each, cycle_time))
                choices[ids[node]] = chosen.id
                leaving[node] = place(chosen, before)
        last = {task for node in leaving if not successors[node] for task in leaving[node]}
        return last or entering

    place(instance, set())
    process = SalbpInstance(
        name=f"{instance.name}-shortest",
        objective=instance.objective,
        tasks=tuple(tasks),
        precedences=tuple(arcs),
    )
    return process, choices


def separate_lines(instance: MpalbpInstance) -> list[SalbpInstance]:
    return [
        SalbpInstance(
            name=f"{instance.name}-{product.id}",
            objective=instance.objective,
            tasks=product.tasks,
            precedences=product.precedences,
        )
        for product in instance.products
    ]
