"""The families: how stations are loaded, and why no balance is better."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar, NamedTuple

from albpdata.flat.network import Network
from albpdata.model import Refutation
from albpdata.model.certificate import Cycle

from ..stream import Stream
from .times import Times


class Trap(NamedTuple):
    """ASALBP: an alternative that is shorter than the planted one, and yet takes more room."""

    times: list[int]
    planted_time: int


class Family(ABC):
    """Both families have *full* stations, whose `per_station` tasks sum to the cycle time."""

    per_station: int
    spread: ClassVar[Fraction]
    """Of random sets of `per_station` tasks, about one in `spread` * cycle time is full."""

    @property
    @abstractmethod
    def trap_sizes(self) -> tuple[int, int]:
        """The number of tasks in a trap, and in the planted alternative beside it."""

    @property
    @abstractmethod
    def cycle_times(self) -> tuple[int, int]:
        """The least and the largest cycle time at which the family's argument holds."""

    @abstractmethod
    def station_sizes(self, tasks: int) -> list[int]:
        """The number of tasks in each station, in no particular order."""

    @abstractmethod
    def times(self, cycle_time: int) -> Times:
        """The ranges of the task times."""

    @abstractmethod
    def load(self, stream: Stream, times: Times, size: int) -> list[int]:
        """The times of one station's tasks."""

    @abstractmethod
    def share(self, times: Times, time: int) -> Fraction:
        """How much of a station a task of the planted balance takes. No load exceeds 1."""

    @abstractmethod
    def trap(self, stream: Stream, times: Times) -> Trap:
        """A trap, with the total time of the planted alternative beside it."""

    @abstractmethod
    def refutation(
        self, statement: Refutation, network: Network, times: Times, cycles: Sequence[Cycle]
    ) -> Refutation:
        """The statement with the hints that refute it."""


@dataclass(frozen=True)
class Full(Family):
    """No station is idle, so the total time proves the optimum."""

    per_station: int
    spread = Fraction(2, 5)

    @property
    def trap_sizes(self) -> tuple[int, int]:
        return 1, min(self.per_station - 1, 3)

    @property
    def cycle_times(self) -> tuple[int, int]:
        # The checker lifts a task by 2**20 at most.
        return 8 * self.per_station, 10**6

    def station_sizes(self, tasks: int) -> list[int]:
        stations = -(-tasks // self.per_station)
        return [(tasks + station) // stations for station in range(stations)]

    def times(self, cycle_time: int) -> Times:
        shortest = cycle_time // (2 * self.per_station)
        longest = cycle_time - (self.per_station - 1) * shortest
        # No task fits beside an awkward one.
        return Times(cycle_time, shortest, longest, (cycle_time - shortest + 1, cycle_time - 2))

    def load(self, stream: Stream, times: Times, size: int) -> list[int]:
        return times.split(stream, times.cycle_time, size)

    def share(self, times: Times, time: int) -> Fraction:
        return Fraction(time, times.cycle_time)

    def trap(self, stream: Stream, times: Times) -> Trap:
        lone = stream.between(*times.awkward)
        return Trap([lone], stream.between(lone + 1, times.cycle_time - 1))

    def refutation(
        self, statement: Refutation, network: Network, times: Times, cycles: Sequence[Cycle]
    ) -> Refutation:
        lone = (task for task in range(network.tasks) if network.times[task] >= times.awkward[0])
        return statement.model_copy(update={"lift": tuple(lone), "cycles": tuple(cycles)})


class Mixed(Family):
    """Full triples, and idle pairs of awkward tasks, none of which fits beside two others.

    So an awkward task takes half a station and any other a third, whatever their times.
    """

    per_station = 3
    spread = Fraction(1, 10)
    LEAST_PAIRS = 13
    """A pair leaves at least 8% of its station idle, so this many leave a whole station."""

    @property
    def trap_sizes(self) -> tuple[int, int]:
        return 2, 2

    @property
    def cycle_times(self) -> tuple[int, int]:
        # Beyond 32,767 the checker's knapsack rounds the times.
        return 100, 32_767

    def station_sizes(self, tasks: int) -> list[int]:
        pairs = min(max(self.LEAST_PAIRS, tasks // 20), tasks // 5)
        while (tasks - 2 * pairs) % 3:
            pairs += 1
        return [2] * pairs + [3] * ((tasks - 2 * pairs) // 3)

    def times(self, cycle_time: int) -> Times:
        shortest = 3 * cycle_time // 10
        longest = cycle_time - 2 * shortest
        return Times(cycle_time, shortest, longest, (longest + 1, 46 * cycle_time // 100))

    def load(self, stream: Stream, times: Times, size: int) -> list[int]:
        if size == 2:
            return [stream.between(*times.awkward) for _ in range(size)]
        return times.split(stream, times.cycle_time, size)

    def share(self, times: Times, time: int) -> Fraction:
        return Fraction(1, 2 if time > times.longest else 3)

    def trap(self, stream: Stream, times: Times) -> Trap:
        # Two ordinary tasks can take longer still, which leaves room for a longer alternative.
        awkward, most = stream.between(*times.awkward), 2 * times.longest - 1
        other = stream.between(times.shortest, most - 1 - awkward)
        return Trap([awkward, other], stream.between(awkward + other + 1, most))

    def refutation(
        self, statement: Refutation, network: Network, times: Times, cycles: Sequence[Cycle]
    ) -> Refutation:
        def sixths(time: int) -> int:
            return 3 if time + 2 * times.shortest > statement.cycle_time else 2

        weights = [sixths(time) for time in network.times[: network.tasks]]
        for increment, task in enumerate(network.increment_tasks, network.tasks):
            weights.append(sixths(network.times[task] + network.times[increment]) - weights[task])
        return statement.model_copy(update={"weights": (tuple(weights),)})
