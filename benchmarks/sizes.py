"""The sizes of ASALBP instances, counted as by Scholl, Boysen and Fliedner (2008)."""

from collections import defaultdict
from collections.abc import Iterable
from statistics import fmean

from albpdata import AsalbpInstance, InputError, Instance
from albpdata.problems.asalbp.definition import Scope

from .tables import table

_PAPER = {"share 2": (111, 95), "share 5": (135, 97), "share 7": (150, 99), "share 10": (165, 101)}
"""Their Table 2: the mean numbers of nodes and of real tasks."""


def group_of(instance: Instance) -> str:
    """The generator's setting that the tables of a study go by."""
    parameters = instance.provenance.parameters if instance.provenance else {}
    keys = ("share", "subgraphs", "products", "changeover")
    return ", ".join(f"{key} {parameters[key]}" for key in keys if key in parameters)


def node_count(instance: AsalbpInstance) -> int:
    """Tasks, two OR-nodes per subprocess, and dummies for a single start and end per subgraph."""
    count = 0
    for scope, depth in instance.scopes():
        nodes = len(scope.tasks) + len(scope.subprocesses)
        count += nodes + len(scope.subprocesses)
        if depth:
            ends = (nodes - len({arc[side] for arc in scope.precedences}) for side in (0, 1))
            count += sum(each != 1 for each in ends)
    return count


def mean_tasks_performed(scope: Scope) -> float:
    """If every subprocess takes each of its alternatives equally often."""
    return len(scope.tasks) + sum(
        fmean(map(mean_tasks_performed, each.alternatives)) for each in scope.subprocesses
    )


def size_table(instances: Iterable[Instance]) -> str:
    groups: dict[str, list[tuple[float, ...]]] = defaultdict(list)
    for instance in instances:
        if not isinstance(instance, AsalbpInstance):
            raise InputError(f"this study takes asalbp, but {instance.name} is {instance.problem}")
        groups[group_of(instance) or "all"].append(
            (
                sum(len(scope.subprocesses) for scope, _ in instance.scopes()),
                sum(1 for _ in instance.all_tasks()),
                node_count(instance),
                mean_tasks_performed(instance),
            )
        )
    header = ["means", "instances", "subprocesses", "tasks listed", "nodes", "tasks performed"]
    return table(
        [*header, "paper: nodes", "paper: real tasks"],
        (
            [
                name,
                len(rows),
                *(f"{fmean(column):.1f}" for column in zip(*rows, strict=True)),
                *_PAPER.get(name, ("", "")),
            ]
            for name, rows in groups.items()
        ),
    )
