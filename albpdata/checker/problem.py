"""What one refutation argues about: a network at one cycle time, with its workplace types."""

from collections.abc import Sequence
from functools import cached_property

from ..flat.network import TOP, Network
from ..flat.workplaces import WorkplaceType, shortest_changeover
from ..graph import members
from ..model.certificate import Cycle
from .prices import NO_PRICES, Prices


class Problem:
    """A state of it is the set of items that remain, as a bit mask."""

    def __init__(
        self,
        network: Network,
        cycle_time: int,
        workplace_types: Sequence[WorkplaceType],
        line_limit: int | None,
        tabulated: Sequence[int] = (),
        cycles: Sequence[Cycle] = (),
        prices: Prices = NO_PRICES,
    ) -> None:
        self.network = network
        self.cycle_time = cycle_time
        self.workplace_types = workplace_types
        self.line_limit = line_limit
        self.cycles = cycles
        self.prices = prices
        self.line_changeovers = {
            line: shortest_changeover(line, workplace_types, cycle_time) for line in tabulated
        }
        """The shortest changeover of each product whose line waste is worked out."""
        self.start = self._usable_items()
        """The state before the first station. It is empty if no process can be performed."""

    def _usable_items(self) -> int:
        """All items but those of alternatives that hold a task longer than the cycle time."""
        network = self.network
        barred = {
            network.alternative_of[task]
            for task in range(network.tasks)
            if network.times[task] > self.cycle_time
        }
        for choice in reversed(range(len(network.parent_of))):
            if barred.issuperset(network.alternatives_of[choice]):
                barred.add(network.parent_of[choice])
        if TOP in barred:
            return 0
        usable = (1 << len(network.times)) - 1
        for alternative in barred:
            usable &= ~network.members[alternative]
        return usable

    def least(self, values: Sequence[int], state: int) -> int:
        """The least sum of values that performing the state's items can have."""
        return self._sums(values, state).get(TOP, 0)

    def _sums(self, values: Sequence[int], state: int) -> dict[int, int]:
        """The least sum for the top level, and for each alternative with items in the state."""
        network = self.network
        sums: dict[int, int] = {}
        for item in members(state):
            sums[network.alternative_of[item]] = (
                sums.get(network.alternative_of[item], 0) + values[item]
            )
        for choice in reversed(range(len(network.parent_of))):
            if options := [sums[a] for a in network.alternatives_of[choice] if a in sums]:
                parent = network.parent_of[choice]
                sums[parent] = sums.get(parent, 0) + min(options)
        return sums

    def cycle_regret(self, state: int) -> int:
        """The regret that the cycles whose tasks all remain will still cost."""
        return sum(c.amount for c in self.cycles if all(state >> task & 1 for task in c.tasks))

    @cached_property
    def regrets(self) -> list[int]:
        """Per usable alternative, the time by which it exceeds the shortest of its choice."""
        sums = self._sums(self.network.times, self.start)
        regrets = [0] * len(self.network.choice_of)
        for alternatives in self.network.alternatives_of:
            usable = [a for a in alternatives if a in sums]
            for alternative in usable:
                regrets[alternative] = sums[alternative] - min(sums[a] for a in usable)
        return regrets

    def dominators(self, side: int) -> list[int]:
        """Per task, the tasks that dominate it by Jackson's rule as seen from this side."""
        network = self.network
        before, after = network.ancestors[side], network.ancestors[1 - side]
        ranked = sorted(
            range(network.tasks), key=lambda t: (-network.times[t], -after[t].bit_count(), t)
        )
        dominators = [0] * network.tasks
        higher: dict[int, int] = {}
        for task in ranked:
            line = network.lines[task] if len(self.workplace_types) > 1 else 0
            dominators[task] = higher.get(line, 0)
            for follower in network.followers[side][task]:
                dominators[task] &= before[follower]
            higher[line] = higher.get(line, 0) | 1 << task
        return dominators

    @property
    def unit(self) -> int:
        """The knapsack counts time in this unit and rounds down, which only admits more loads."""
        return self.cycle_time // 32768 + 1
