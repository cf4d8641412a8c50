"""The least time that the alternatives of a network need."""

from collections.abc import Iterator, Sequence

from albpdata.flat.network import TOP, Network

from .attempt import UNLIMITED


class Alternatives:
    """Alternatives with a task that is longer than the cycle time are never chosen."""

    def __init__(self, network: Network, cycle_time: int) -> None:
        self.network = network
        self.tasks_in: list[list[int]] = [[] for _ in range(len(network.choice_of) + 1)]
        """Per alternative and for `TOP`, the items that lie in no deeper one."""
        self.choices_in: list[list[int]] = [[] for _ in self.tasks_in]
        self.least = [0] * len(self.tasks_in)
        """Per alternative and for `TOP`, the least total time; `UNLIMITED` if it cannot fit."""
        for item, alternative in enumerate(network.alternative_of):
            self.tasks_in[alternative].append(item)
            time = network.times[item]
            self._add(alternative, time if time <= cycle_time else UNLIMITED)
        for choice, parent in enumerate(network.parent_of):
            self.choices_in[parent].append(choice)
        for choice in reversed(range(len(network.parent_of))):
            self._add(network.parent_of[choice], self.least_of(choice))

    def _add(self, alternative: int, time: int) -> None:
        self.least[alternative] = min(UNLIMITED, self.least[alternative] + time)

    def least_of(self, choice: int) -> int:
        return min(self.least[each] for each in self.network.alternatives_of[choice])

    def usable(self, choice: int) -> list[int]:
        return [x for x in self.network.alternatives_of[choice] if self.least[x] < UNLIMITED]

    def lightest(self, alternative: int = TOP) -> Iterator[int]:
        """This alternative and, at any depth inside it, those of least time."""
        yield alternative
        for choice in self.choices_in[alternative]:
            yield from self.lightest(min(self.usable(choice), key=self.least.__getitem__))

    def items(self, alternatives: Sequence[int]) -> list[int]:
        return [item for alternative in alternatives for item in self.tasks_in[alternative]]
