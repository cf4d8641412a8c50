"""A base instance in a form that depends on its content alone."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from typing import Self

from albpdata import graph
from albpdata.errors import InputError
from albpdata.model import Instance, MinCycleTime, MinIdleTime, Objective, SalbpInstance, Task


@dataclass(frozen=True)
class BaseGraph:
    """Tasks sorted by id, with the arcs of the transitive reduction.

    Bases with the same fingerprint give the same graph, and so the same derived instances.
    """

    tasks: tuple[Task, ...]
    successors: graph.Successors
    objective: Objective

    @classmethod
    def of(cls, base: Instance, generator: str) -> Self:
        """Raises `InputError` unless a variant can be derived from `base`."""
        if not isinstance(base, SalbpInstance):
            raise InputError(
                f"the generator {generator} needs a salbp base, but {base.name} is {base.problem}"
            )
        if isinstance(base.objective, MinIdleTime):
            raise InputError(
                f"{base.name} has the objective min_idle_time, which {generator} does not take; "
                "give a cycle time or a number of stations"
            )
        # Length first, so that numbers sort as numbers.
        tasks = tuple(sorted(base.tasks, key=lambda task: (len(task.id), task.id)))
        successors = graph.successor_lists([task.id for task in tasks], base.precedences)
        return cls(tasks, graph.reduction(successors), base.objective)

    @classmethod
    def of_only(cls, bases: Sequence[Instance], generator: str) -> Self:
        if len(bases) != 1:
            raise InputError(f"the generator {generator} needs one base, not {len(bases)}")
        return cls.of(bases[0], generator)

    @property
    def cycle_time(self) -> int:
        return reference_cycle_time(self.objective, self.tasks)

    @property
    def precedences(self) -> list[tuple[str, str]]:
        ids = [task.id for task in self.tasks]
        return [(ids[a], ids[b]) for a, after in enumerate(self.successors) for b in after]

    def unused_ids(self, prefix: str, first: int) -> Iterator[str]:
        """`prefix` with the numbers from `first` on, but for the ids that tasks have."""
        taken = {task.id for task in self.tasks}
        return (name for number in count(first) if (name := f"{prefix}{number}") not in taken)


def reference_cycle_time(objective: Objective, tasks: Sequence[Task]) -> int:
    """The cycle time that recipes measure against: the given one, or else its simple bound."""
    assert not isinstance(objective, MinIdleTime)
    if not isinstance(objective, MinCycleTime):
        return objective.cycle_time
    times = [task.time for task in tasks]
    return max(1, max(times), -(-sum(times) // objective.stations))
