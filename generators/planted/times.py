"""Task times that add up to a given total."""

from itertools import pairwise
from typing import NamedTuple

from ..stream import Stream


class Times(NamedTuple):
    """The ranges of a family's task times at one cycle time. All ends are included."""

    cycle_time: int
    shortest: int
    longest: int
    """Of the ordinary tasks. With it, the other tasks of a full station are all of the shortest."""
    awkward: tuple[int, int]
    """Tasks in this range force their station to be idle."""

    def split(self, stream: Stream, total: int, count: int) -> list[int]:
        """`count` ordinary times with this total, all such lists being about equally likely."""
        span = self.longest - self.shortest
        above, below = total - count * self.shortest, count * self.longest - total
        # Sharing out the smaller of the two keeps the redraws few.
        spare = min(above, below)
        while True:
            cuts = sorted(stream.below(spare + 1) for _ in range(count - 1))
            parts = [b - a for a, b in pairwise([0, *cuts, spare])]
            if max(parts) <= span:
                return stream.shuffled(
                    self.shortest + part if above <= below else self.longest - part
                    for part in parts
                )
