"""The random stream behind every generator."""

import hashlib
import json
from collections.abc import Iterable, Sequence
from typing import TypeVar

from numpy.random import PCG64, SeedSequence

from albpdata.errors import InputError

_Item = TypeVar("_Item")
_WORDS = 2**64


class Stream:
    """Integer draws that depend on a seed and an identity, and on nothing else.

    numpy keeps `SeedSequence` and the raw output of `PCG64` stable, but not the methods of its
    `Generator`, so all draws are made here from raw 64-bit words.
    """

    def __init__(self, seed: int, *identity: str | int | None) -> None:
        if seed < 0:
            raise InputError(f"the seed must be 0 or more, not {seed}")
        digest = hashlib.sha256(json.dumps([seed, *identity]).encode()).digest()
        self._source = PCG64(SeedSequence(int.from_bytes(digest)))
        self._words: list[int] = []

    def below(self, bound: int) -> int:
        """Uniform in 0 to `bound` - 1."""
        if not 1 <= bound <= _WORDS:
            raise ValueError(f"cannot draw a number below {bound}")
        while True:
            if not self._words:
                self._words = self._source.random_raw(256).tolist()[::-1]
            word = self._words.pop()
            # The words of the last, incomplete round would favour small numbers.
            if word < _WORDS - _WORDS % bound:
                return word % bound

    def between(self, low: int, high: int) -> int:
        """Uniform in `low` to `high`, both included."""
        return low + self.below(high - low + 1)

    def chance(self, percent: int) -> bool:
        return self.below(100) < percent

    def choice(self, items: Sequence[_Item]) -> _Item:
        return items[self.below(len(items))]

    def take(self, items: list[_Item]) -> _Item:
        """Remove a random item and return it. The last item takes its place."""
        position = self.below(len(items))
        items[position], items[-1] = items[-1], items[position]
        return items.pop()

    def sample(self, items: Iterable[_Item], count: int) -> list[_Item]:
        pool = list(items)
        return [self.take(pool) for _ in range(count)]

    def shuffled(self, items: Iterable[_Item]) -> list[_Item]:
        pool = list(items)
        return self.sample(pool, len(pool))

    def bell(self, mean: int, deviation: int) -> int:
        """Nearly normal: twelve uniform draws of width 1 add up to variance 1."""
        return mean + sum(self.below(deviation + 1) for _ in range(12)) - 6 * deviation
