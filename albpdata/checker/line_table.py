"""The cheapest way to cut a line's remaining tasks into pieces, in plain Python."""

from collections.abc import Callable

from ..flat.budget import Budget, OutOfBudgetError
from ..graph import members
from .problem import Problem

MOST_SETS = 5_000_000


class LineTable:
    """`cost` gives what a piece costs, by its time. Line waste and line prices differ in that."""

    def __init__(
        self, problem: Problem, side: int, line: int, cost: Callable[[int], int], budget: Budget
    ) -> None:
        self.problem, self.cost, self.budget = problem, cost, budget
        self.before = problem.network.ancestors[side]
        self.tasks = sum(1 << task for task, own in enumerate(problem.network.lines) if own == line)
        self.known = {0: 0}

    def least(self, remaining: int) -> int:
        """The least total cost of the line's tasks among the remaining ones."""
        known, pending = self.known, [remaining & self.tasks]
        while pending:
            if pending[-1] in known:
                pending.pop()
                continue
            pieces = self._pieces(pending[-1], len(known) + len(pending))
            if unknown := [rest for rest in pieces if rest not in known]:
                pending += unknown
                continue
            known[pending.pop()] = min(
                known[rest] + self.cost(time) for rest, time in pieces.items()
            )
        return known[remaining & self.tasks]

    def _pieces(self, tasks: int, held: int) -> dict[int, int]:
        """The time of each piece that can come next, by the tasks that it leaves."""
        times, found = self.problem.network.times, dict[int, int]()
        pieces = [(tasks, 0)]
        for rest, time in pieces:
            self.budget.spend(rest.bit_count() // 2)
            if held + len(found) > MOST_SETS:
                raise OutOfBudgetError("the memory limit")
            for task in members(rest):
                after, longer = rest ^ 1 << task, time + times[task]
                fits = longer <= self.problem.cycle_time
                if fits and not self.before[task] & rest and after not in found:
                    found[after] = longer
                    pieces.append((after, longer))
        return found
