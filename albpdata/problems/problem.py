"""What the rest of the package asks of a problem."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar, Generic, NamedTuple, Protocol, TypeVar

from ..model.instance import BaseInstance
from ..model.process import Precedences, Task
from ..model.solution import Solution
from .assignment import Findings

_Instance = TypeVar("_Instance", bound=BaseInstance)


class PrecedenceGraph(NamedTuple):
    """A graph as pictures show it and statistics count it."""

    tasks: Sequence[Task]
    precedences: Precedences
    name: str | None = None
    """The id of its product or alternative."""
    subprocesses: Sequence[tuple[str, Sequence["PrecedenceGraph"]]] = ()
    """Further nodes, each with its id and its alternatives."""
    increments: Sequence[tuple[str, str, int]] = ()
    """If the first task is performed earlier, the second takes this much longer."""


class Outcome(Protocol):
    """What a solver found."""

    @property
    def status(self) -> str: ...
    @property
    def lower_bound(self) -> int | None: ...
    @property
    def upper_bound(self) -> int | None: ...


Solve = Callable[[Any], Outcome]


class Problem(ABC, Generic[_Instance]):
    """A problem's instances and rules. The defaults suit one line with stations."""

    model: ClassVar[type[BaseInstance]]
    solution_fields: ClassVar[tuple[str, ...]] = ("stations",)
    optional_solution_fields: ClassVar[tuple[str, ...]] = ()
    station_word: ClassVar[str] = "station"
    """What the objective counts."""
    conversions: ClassVar[Mapping[str, Callable[[Any], BaseInstance]]] = {}
    """By the other problem's name, the way to an equivalent instance of it."""
    default_mip: ClassVar[str | None] = None
    """The model that `albp export` writes, if its name is not `mip-` and the problem's."""

    @abstractmethod
    def examine(self, instance: _Instance, solution: Solution) -> Findings:
        """The solution's loads, and its violations of all rules but the objective's."""

    @abstractmethod
    def graphs(self, instance: _Instance) -> list[PrecedenceGraph]:
        """The graph of each line."""

    def counts(self, instance: _Instance) -> dict[str, int]:
        """The statistics that only this problem has."""
        return {}

    def variant_matters(
        self, instance: _Instance, base: BaseInstance, optimum: int, solve: Solve
    ) -> bool:
        """Whether `optimum` provably differs from that of the instance that it was derived from."""
        found = solve(base.with_objective(instance.objective))
        return (
            found.status == "infeasible"
            or (found.upper_bound is not None and found.upper_bound < optimum)
            or (found.lower_bound or 0) > optimum
        )
