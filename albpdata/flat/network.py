"""The four problems in one form: items, some of which lie in the alternatives of choices."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from operator import attrgetter

from .. import graph
from ..errors import InputError
from ..model import (
    Alternative,
    AsalbpInstance,
    Increment,
    Instance,
    MpalbpInstance,
    Product,
    SalbpInstance,
    SdalbpInstance,
)

TOP = -1
"""The top level: stands for the alternative of an item or a choice that lies in none."""

FRONT, BACK = 0, 1

Scope = SalbpInstance | SdalbpInstance | AsalbpInstance | Alternative | Product

_MODELS = {
    "salbp": SalbpInstance,
    "asalbp": AsalbpInstance,
    "sdalbp": SdalbpInstance,
    "mpalbp": MpalbpInstance,
}


class UnknownProblemError(InputError):
    """The flat form, and with it the checker, does not cover the instance's problem."""


@dataclass
class Network:
    """Items are the tasks and then the increments, in canonical order. Sets are bit masks.

    Increments come in pairs, one for each order of two tasks, and a pair is a choice between its
    two increments. A choice is numbered before the choices inside it.
    """

    times: list[int] = field(default_factory=list)
    alternative_of: list[int] = field(default_factory=list)
    """Per item, the innermost alternative."""
    ids: list[str | None] = field(default_factory=list)
    """Per task, its id. A task of no time and no id holds the place of an empty alternative."""
    lines: list[int] = field(default_factory=list)
    """Per task, the number of its product."""
    arcs: list[tuple[int, int]] = field(default_factory=list)
    increment_tasks: list[int] = field(default_factory=list)
    """Per increment, the task that takes longer."""
    choice_of: list[int] = field(default_factory=list)
    """Per alternative, the choice that it belongs to."""
    labels: dict[int, tuple[str, str]] = field(default_factory=dict)
    """For each alternative of a subprocess, the subprocess's id and its own."""
    parent_of: list[int] = field(default_factory=list)
    """Per choice, the alternative around it."""
    products: list[str] = field(default_factory=list)

    @property
    def tasks(self) -> int:
        return len(self.ids)

    @cached_property
    def followers(self) -> tuple[list[list[int]], list[list[int]]]:
        """Per side and task, the tasks directly after it as seen from that side."""
        successors: list[list[int]] = [[] for _ in self.ids]
        for first, second in self.arcs:
            successors[first].append(second)
        return successors, graph.reverse(successors)

    @cached_property
    def ancestors(self) -> tuple[list[int], list[int]]:
        """Per side and task, all tasks before it as seen from that side."""
        return graph.closure(self.followers[BACK]), graph.closure(self.followers[FRONT])

    @cached_property
    def alternatives_of(self) -> list[list[int]]:
        """Per choice, its alternatives."""
        alternatives: list[list[int]] = [[] for _ in self.parent_of]
        for alternative, choice in enumerate(self.choice_of):
            alternatives[choice].append(alternative)
        return alternatives

    @cached_property
    def members(self) -> list[int]:
        """Per alternative, its items at any depth."""
        members = [0] * len(self.choice_of)
        for item in range(len(self.times)):
            for alternative in self.around(item):
                members[alternative] |= 1 << item
        return members

    @cached_property
    def rivals(self) -> list[int]:
        """Per item, the items that are never performed together with it."""
        return [
            sum(
                self.members[other]
                for alternative in self.around(item)
                for other in self.alternatives_of[self.choice_of[alternative]]
                if other != alternative
            )
            for item in range(len(self.times))
        ]

    @cached_property
    def increments_of(self) -> list[list[int]]:
        """Per task, the increments that it may have to pay."""
        increments: list[list[int]] = [[] for _ in self.ids]
        for item, task in enumerate(self.increment_tasks, self.tasks):
            increments[task].append(item)
        return increments

    def opposite(self, increment: int) -> int:
        """The increment that is paid if the two tasks come in the other order."""
        return self.tasks + ((increment - self.tasks) ^ 1)

    def task_of(self, increment: int) -> int:
        """The task that takes longer."""
        return self.increment_tasks[increment - self.tasks]

    def partner_of(self, increment: int) -> int:
        """The task that makes it take longer by coming first."""
        return self.task_of(self.opposite(increment))

    def around(self, item: int) -> list[int]:
        """The alternatives that hold the item, from the innermost outwards."""
        alternatives = []
        alternative = self.alternative_of[item]
        while alternative != TOP:
            alternatives.append(alternative)
            alternative = self.parent_of[self.choice_of[alternative]]
        return alternatives


def flatten(instance: Instance, only: str | None = None) -> Network:
    """The instance's network, or that of the product with the id `only`.

    Raises:
        UnknownProblemError: The instance is of none of the four problems. Reading it as SALBP
            would drop its own rules, and those may admit further solutions.
    """
    if not isinstance(instance, _MODELS.get(instance.problem, ())):
        raise UnknownProblemError(
            f"certificates cover {', '.join(_MODELS)}, and not the problem {instance.problem!r}"
        )
    network = Network()
    if isinstance(instance, MpalbpInstance):
        for product in sorted(instance.products, key=lambda product: product.id):
            if only in (None, product.id):
                _add_scope(network, product, TOP, len(network.products))
                network.products.append(product.id)
    else:
        _add_scope(network, instance, TOP, 0)
    if isinstance(instance, SdalbpInstance):
        _add_increments(network, instance.increments)
    return network


def _add_scope(
    network: Network, scope: Scope, alternative: int, line: int
) -> tuple[list[int], list[int]]:
    """Add the scope's tasks and subprocesses.

    For an alternative, return the tasks that can start it and those that can end it.
    """
    tasks = sorted(scope.tasks, key=attrgetter("id"))
    subprocesses = scope.subprocesses if isinstance(scope, AsalbpInstance | Alternative) else ()
    if not tasks and not subprocesses:
        placeholder = _add_tasks(network, [None], [0], alternative, line)
        return list(placeholder), list(placeholder)
    ids = [task.id for task in tasks]
    numbers = _add_tasks(network, ids, [task.time for task in tasks], alternative, line)
    if alternative == TOP and not subprocesses:
        # The common case, in short. Numbers rise with the ids, so the arcs sort as they do below.
        number = dict(zip(ids, numbers, strict=True))
        network.arcs += sorted({(number[a], number[b]): None for a, b in scope.precedences})
        return [], []
    nodes = {name: ([task], [task]) for name, task in zip(ids, numbers, strict=True)}
    for subprocess in sorted(subprocesses, key=lambda each: each.id):
        choice = len(network.parent_of)
        network.parent_of.append(alternative)
        firsts, lasts = nodes[subprocess.id] = [], []
        for option in sorted(subprocess.alternatives, key=lambda each: each.id):
            network.labels[len(network.choice_of)] = subprocess.id, option.id
            network.choice_of.append(choice)
            starts, ends = _add_scope(network, option, len(network.choice_of) - 1, line)
            firsts += starts
            lasts += ends
    arcs = sorted(set(scope.precedences))
    network.arcs += [(i, j) for a, b in arcs for i in nodes[a][1] for j in nodes[b][0]]
    sources, targets = {a for a, _ in arcs}, {b for _, b in arcs}
    return (
        [task for name, (first, _) in nodes.items() if name not in targets for task in first],
        [task for name, (_, last) in nodes.items() if name not in sources for task in last],
    )


def _add_tasks(
    network: Network, ids: Sequence[str | None], times: list[int], alternative: int, line: int
) -> range:
    """Return their numbers."""
    network.ids += ids
    network.times += times
    network.lines += [line] * len(ids)
    network.alternative_of += [alternative] * len(ids)
    return range(network.tasks - len(ids), network.tasks)


def _add_increments(network: Network, increments: Sequence[Increment]) -> None:
    number = {name: task for task, name in enumerate(network.ids)}
    extra: dict[tuple[int, int], int] = {}
    for increment in increments:
        before, task = number[increment.before], number[increment.task]
        if network.ancestors[FRONT][task] >> before & 1:
            network.times[task] += increment.time
        elif increment.time and not network.ancestors[BACK][task] >> before & 1:
            extra[before, task] = increment.time
    for low, high in sorted({(min(pair), max(pair)) for pair in extra}):
        for before, task in (high, low), (low, high):
            network.times.append(extra.get((before, task), 0))
            network.increment_tasks.append(task)
            network.alternative_of.append(len(network.choice_of))
            network.choice_of.append(len(network.parent_of))
        network.parent_of.append(TOP)
