"""The two searches of a check, in plain Python: the heaviest load, and one step of a replay."""

from collections.abc import Iterator, Sequence
from functools import partial

from ..flat.budget import Budget, OutOfBudgetError
from ..flat.network import FRONT, TOP
from ..flat.workplaces import WorkplaceType
from ..graph import members
from .closed_loads import Candidate, heaviest_closed, unbeaten
from .line_table import LineTable
from .problem import Problem

MOST_STATES = 5_000_000

State = tuple[int, tuple[int, ...]]
"""The items that remain and, under a line limit, the last station used on each line."""

WeightBounds = Sequence[tuple[Sequence[int], int]]
"""Weight vectors, each with the most weight that one workplace can hold."""


class PlainEngine:
    """The reference engine. Its methods follow the rules of docs/certificates.md one by one."""

    def __init__(self, problem: Problem, budget: Budget) -> None:
        self.problem = problem
        self.budget = budget

    def heaviest(self, weights: Sequence[int]) -> int:
        """An upper bound on the weight of any load: a knapsack that ignores precedence."""
        return max(self._heaviest(weights, workplace) for workplace in self.problem.workplace_types)

    def _heaviest(self, weights: Sequence[int], workplace: WorkplaceType) -> int:
        network, unit = self.problem.network, self.problem.unit

        def adding(item: int, loads: list[tuple[int, int]]) -> list[tuple[int, int]]:
            size, room = network.times[item] // unit, workplace.capacity // unit
            self.budget.spend(len(loads) // 4)
            return [(s + size, w + weights[item]) for s, w in loads if s + size <= room]

        loads = [(0, 0)]
        for task in range(network.tasks):
            if network.lines[task] in workplace[:2]:
                taken = adding(task, loads)
                for increment in network.increments_of[task]:
                    taken = unbeaten(taken + adding(increment, taken))
                loads = unbeaten(loads + taken)
        return loads[-1][1]

    def heaviest_closed(self, candidates: Sequence[Candidate], capacity: int) -> int:
        return heaviest_closed(self.problem.network, candidates, capacity, self.budget)

    def end(self, side: int, stations: int, bounds: WeightBounds) -> "PlainEnd":
        return PlainEnd(self.problem, side, stations, bounds, self.budget)


class PlainEnd:
    """The states that the stations filled from one end of the line can leave."""

    def __init__(
        self, problem: Problem, side: int, stations: int, bounds: WeightBounds, budget: Budget
    ) -> None:
        self.problem, self.network, self.side = problem, problem.network, side
        self.left, self.bounds, self.budget = stations, bounds, budget
        self.dominators = problem.dominators(side)
        self.tasks = (1 << self.network.tasks) - 1
        self.unconditional = [
            task
            for task in range(self.network.tasks)
            if self.network.alternative_of[task] == TOP and not self.network.increments_of[task]
        ]
        self.line_tasks = [0] * len(self.network.products)
        for task, line in enumerate(self.network.lines if self.line_tasks else ()):
            self.line_tasks[line] |= 1 << task
        self.wastes = [
            LineTable(problem, side, line, partial(self._piece_waste, changeover), budget)
            for line, changeover in problem.line_changeovers.items()
        ]
        self.surcharges = [
            LineTable(problem, side, line, by_time.__getitem__, budget)
            for line, by_time in problem.prices.surcharges.items()
        ]
        lines = len(self.network.products) if problem.line_limit else 0
        self.level: set[State] = {(problem.start, (0,) * lines)}

    def __len__(self) -> int:
        return len(self.level)

    def start_surcharge(self) -> int:
        return self._surcharge(self.problem.start)

    def _surcharge(self, remaining: int) -> int:
        return sum(table.least(remaining) for table in self.surcharges)

    def advance(self, other_end_waste: int) -> int | None:
        """Fill one more station. The stations at the other end waste at least `other_end_waste`.

        Return the least time that remains in any state of the new level, or None if a load
        completes the balance.
        """
        self.left -= 1
        reached: set[State] = set()
        for remaining, positions in self.level:
            for workplace in self.problem.workplace_types:
                moved = self._occupy(positions, workplace)
                if max(moved, default=0) <= (self.problem.line_limit or 0):
                    reached.update((rest, moved) for rest in self._loads(remaining, workplace))
            if len(reached) > MOST_STATES:
                raise OutOfBudgetError("the memory limit")
        if any(remaining == 0 for remaining, _ in reached):
            return None
        fitting = {state for state in reached - self.level if self._fits(state, other_end_waste)}
        self.level = {state for state in fitting if not self._is_dominated(state, fitting)}
        times = self.network.times
        return min((self.problem.least(times, remaining) for remaining, _ in self.level), default=0)

    @staticmethod
    def _occupy(positions: tuple[int, ...], workplace: WorkplaceType) -> tuple[int, ...]:
        if not positions:
            return positions
        station = max(positions[workplace.first], positions[workplace.second]) + 1
        return tuple(station if h in workplace[:2] else old for h, old in enumerate(positions))

    def _available(self, remaining: int) -> list[int]:
        self.budget.spend(remaining.bit_count() // 2)
        before = self.network.ancestors[self.side]
        return [task for task in members(remaining & self.tasks) if not before[task] & remaining]

    def _place(self, task: int, remaining: int) -> tuple[int, int]:
        """The task's time if it is placed next, and the items that then remain."""
        network = self.network
        time, rest = network.times[task], remaining & ~(1 << task | network.rivals[task])
        for own in network.increments_of[task]:
            opposite = network.opposite(own)
            rest &= ~(1 << own)
            # From the front the task comes before a partner that remains; from the back, after it.
            if remaining >> own & 1 and not (self.side == FRONT and remaining >> opposite & 1):
                time += network.times[own]
                rest &= ~(1 << opposite)
        return time, rest

    def _pairs_decided(self, task: int, remaining: int) -> bool:
        """Whether the order of each of the task's pairs is decided."""
        opposite = self.network.opposite
        return not any(
            remaining >> own & remaining >> opposite(own) & 1
            for own in self.network.increments_of[task]
        )

    def _settled(self, remaining: int) -> list[int]:
        """The available tasks that have no rival left and no open pair."""
        return [
            task
            for task in self._available(remaining)
            if not self.network.rivals[task] & remaining and self._pairs_decided(task, remaining)
        ]

    def _loads(self, remaining: int, workplace: WorkplaceType) -> Iterator[int]:
        """What remains after each maximal, undominated load."""
        lines = self.network.lines
        loads = {0: (0, remaining)}  # by their tasks: the time of the best order, and the rest
        while loads:
            longer: dict[int, tuple[int, int]] = {}
            for load, (time, rest) in loads.items():
                idle = workplace.capacity - time
                if load and not self._improvable(remaining, load, rest, workplace, idle):
                    yield rest
                for task in self._available(rest):
                    needs, after = self._place(task, rest)
                    if lines[task] in workplace[:2] and needs <= idle:
                        option = time + needs, after
                        longer[load | 1 << task] = min(longer.get(load | 1 << task, option), option)
            loads = longer
            if len(loads) > MOST_STATES:
                raise OutOfBudgetError("the memory limit")

    def _improvable(
        self, remaining: int, load: int, rest: int, workplace: WorkplaceType, idle: int
    ) -> bool:
        """Rules 4 and 5: whether a settled task fits in, or can replace one that it dominates."""
        for task in self._settled(rest):
            time = self._place(task, rest)[0]
            if self.network.lines[task] in workplace[:2] and time <= idle:
                return True
            for displaced in members(load):
                if (
                    self.dominators[displaced] >> task & 1
                    and self._pairs_decided(displaced, remaining)
                    and 0 <= time - self._place(displaced, remaining)[0] <= idle
                ):
                    return True
        return False

    def _fits(self, state: State, other_end_waste: int) -> bool:
        """Rules 1 to 3: whether the stations that are left may hold the state."""
        problem, network = self.problem, self.network
        remaining, positions = state
        self.budget.spend((2 + len(self.bounds)) * len(network.times) // 2)
        by_lines = sum(table.least(remaining) for table in self.wastes)
        by_prices = -(-self._surcharge(remaining) // problem.prices.rate)
        by_other_end = other_end_waste - self._shared_regret(remaining)
        to_come = max(by_other_end, by_lines, by_prices, problem.cycle_regret(remaining))
        if problem.least(network.times, remaining) + to_come > self.left * problem.cycle_time:
            return False
        for line, position in enumerate(positions):
            time = sum(network.times[t] for t in members(remaining & self.line_tasks[line]))
            if time > ((problem.line_limit or 0) - position) * problem.cycle_time:
                return False
        return all(
            problem.least(weights, remaining) <= self.left * heaviest
            for weights, heaviest in self.bounds
        )

    def _piece_waste(self, changeover: int, time: int) -> int:
        """A split workplace costs each of its lines one changeover."""
        idle = self.problem.cycle_time - time
        return changeover if idle >= 2 * changeover else idle

    def _shared_regret(self, remaining: int) -> int:
        """The regret of choices that this end has made and that the other end may count too."""
        network, regrets = self.network, self.problem.regrets
        regret = 0
        for alternatives in network.alternatives_of:
            alive = [a for a in alternatives if network.members[a] & remaining]
            if len(alive) == 1:
                regret += regrets[alive[0]]
        if self.side != FRONT:  # From the back, a pair's first task placed removes both increments.
            for own, task in enumerate(network.increment_tasks, network.tasks):
                if remaining >> network.partner_of(own) & ~remaining >> task & 1:
                    regret += regrets[network.alternative_of[own]]
        return regret

    def _is_dominated(self, state: State, level: set[State]) -> bool:
        """Rules 6 and 7: whether the level holds the state with one more task, or one swapped."""
        remaining, positions = state
        for task in self._settled(remaining):
            rest = self._place(task, remaining)[1]
            self.budget.spend(len(self.unconditional) // 4)
            if (rest, positions) in level or any(
                (rest | 1 << displaced, positions) in level
                for displaced in self.unconditional
                if self.dominators[displaced] >> task & 1 and not remaining >> displaced & 1
            ):
                return True
        return False
