"""The figures that describe an instance."""

from dataclasses import dataclass, field
from typing import Unpack

from .. import graph
from ..files import StrPath
from ..formats.loaded import Loaded
from ..formats.reading import ReadKeywords, load
from ..model import Instance, Objective, Units
from ..model.instance import fingerprint
from ..problems import problem_of
from ..problems.problem import PrecedenceGraph


@dataclass(frozen=True, kw_only=True)
class Info:
    """Statistics of an instance."""

    name: str
    problem: str
    objective: Objective | None
    """None for a file that has none."""
    fingerprint: str
    tasks: int
    """Of all alternatives and products."""
    arcs: int
    """Without repeated and implied ones."""
    min_time: int
    max_time: int
    total_time: int
    """Without increments and changeovers; for ASALBP, of the shortest process."""
    order_strength: float
    """Ordered pairs among all pairs: within products, and for ASALBP at the top level."""
    units: Units | None = None
    """The times above are in steps of 1 / `units.scale`."""
    details: dict[str, int] = field(default_factory=dict)
    """The counts that only this problem has."""
    listed_arcs: int | None = None
    """With the implied ones."""


def info(instance: Instance | StrPath, **keywords: Unpack[ReadKeywords]) -> Info:
    """Describe an instance.

    Args:
        instance: An instance, or the path of one.
        **keywords: Those of `read`: an objective, and the sheet and columns of a table.

    Returns:
        Its statistics and fingerprint.

    Raises:
        InputError: The file is unusable.
    """
    return describe(load(instance, **keywords))


def describe(loaded: Loaded) -> Info:
    instance, has_objective = loaded
    problem = problem_of(instance)
    lines = problem.graphs(instance)
    graphs = [_successors(each) for each in lines]
    pairs = [len(each) * (len(each) - 1) // 2 for each in graphs]
    ordered = sum(graph.order_strength(each) * n for each, n in zip(graphs, pairs, strict=True))
    times = [task.time for task in instance.all_tasks()]
    return Info(
        name=instance.name,
        problem=instance.problem,
        objective=instance.objective if has_objective else None,
        fingerprint=instance.fingerprint if has_objective else fingerprint(instance, None),
        tasks=len(times),
        arcs=sum(map(_arcs, lines)),
        listed_arcs=sum(map(_listed_arcs, lines)),
        min_time=min(times),
        max_time=max(times),
        total_time=total_time(instance),
        order_strength=float(ordered / max(sum(pairs), 1)),
        units=instance.units,
        details=problem.counts(instance),
    )


def total_time(instance: Instance) -> int:
    """The least sum of task times that any solution performs, before increments."""
    return sum(map(_shortest, problem_of(instance).graphs(instance)))


def _shortest(each: PrecedenceGraph) -> int:
    return sum(task.time for task in each.tasks) + sum(
        min(map(_shortest, alternatives)) for _, alternatives in each.subprocesses
    )


def _arcs(each: PrecedenceGraph) -> int:
    inner = sum(sum(map(_arcs, alternatives)) for _, alternatives in each.subprocesses)
    return inner + sum(map(len, graph.reduction(_successors(each))))


def _listed_arcs(each: PrecedenceGraph) -> int:
    inner = sum(sum(map(_listed_arcs, alternatives)) for _, alternatives in each.subprocesses)
    return inner + len(set(each.precedences))


def _successors(each: PrecedenceGraph) -> list[list[int]]:
    ids = [task.id for task in each.tasks] + [name for name, _ in each.subprocesses]
    return graph.successor_lists(ids, each.precedences)
