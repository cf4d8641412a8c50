"""The compiled engine, which hands a problem to the C++ in `replay/`."""

from collections.abc import Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from ..flat.budget import Budget
from ..graph import members
from .closed_loads import Candidate
from .plain import WeightBounds
from .problem import Problem
from .refute import End, Engine

if TYPE_CHECKING:
    from . import _replay

MOST_ITEMS = 2048
"""The size of its largest state, in bits. A line limit takes 16 of them per line."""


Tables = dict[object, "_replay.Tables"]
"""The lines' graphs that earlier refutations worked out, by products, times and cycle time."""

MOST_TABLES = 4
"""Refutations that each lift other tasks must not pile up graphs without end."""


def compiled_engine(problem: Problem, budget: Budget, tables: Tables) -> Engine | None:
    """The compiled engine, unless it is not installed or the problem is too large for it."""
    try:
        from . import _replay  # noqa: F401
    except ImportError:
        return None
    network = problem.network
    positions = 64 + 16 * len(network.products) if problem.line_limit else 0
    return (
        None if len(network.times) + positions > MOST_ITEMS else _Compiled(problem, budget, tables)
    )


class _Compiled:
    def __init__(self, problem: Problem, budget: Budget, tables: Tables) -> None:
        self.problem, self.budget, self.tables = problem, budget, tables

    @cached_property
    def _data(self) -> "_replay.Problem":
        from . import _replay

        problem, network = self.problem, self.problem.network
        return _replay.Problem(
            network.times,
            network.lines,
            network.increment_tasks,
            network.alternative_of,
            network.choice_of,
            network.parent_of,
            problem.regrets,
            list(members(problem.start)),
            problem.cycle_time,
            problem.unit,
            problem.workplace_types,
            problem.line_limit or 0,
            [(cycle.tasks, cycle.amount) for cycle in problem.cycles],
        )

    def heaviest(self, weights: Sequence[int]) -> int:
        self.budget.spend()
        return self._data.heaviest(weights)

    def heaviest_closed(self, candidates: Sequence[Candidate], capacity: int) -> int:
        network = self.problem.network
        predecessors, successors, rivals = map(self._packed, (*network.ancestors, network.rivals))
        self.budget.spend()
        return self._data.heaviest_closed(
            candidates, capacity, predecessors, successors, rivals, self.budget.spend
        )

    def end(self, side: int, stations: int, bounds: WeightBounds) -> End:
        from . import _replay

        network = self.problem.network
        key = tuple(network.products), tuple(network.times), self.problem.cycle_time
        if key not in self.tables and len(self.tables) == MOST_TABLES:
            del self.tables[next(iter(self.tables))]
        return self._data.end(
            side,
            stations,
            bounds,
            list(self.problem.line_changeovers.items()),
            self.problem.prices.rate,
            list(self.problem.prices.surcharges.items()),
            self.tables.setdefault(key, _replay.Tables()),
            network.followers[side],
            self._packed(network.ancestors[side]),
            self._packed(self.problem.dominators(side)),
            self._packed(network.rivals),
            self.budget.spend,
        )

    def _packed(self, masks: list[int]) -> bytes:
        size = len(self.problem.network.times) // 8 + 1
        return b"".join(mask.to_bytes(size, "little") for mask in masks)
