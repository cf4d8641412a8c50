"""Dives: beams that start from the deepest level of a proof search.

Where few states get through a narrow part of the line, a beam from the start misses them. The proof
search has them all, but takes long to get from there to the other end.
"""

import dataclasses
import itertools
from collections.abc import Generator
from typing import Any

from albpdata.flat.network import BACK, FRONT

from .. import _kernel
from .._kernel import Ends
from ..balance import Balance
from . import beams
from .schedule import Runnable
from .subproblem import Subproblem

FIRST_DIVE = 2_000_000
"""The work of the proof search before it."""
SHARE = 0.12
"""The work of the dives, per unit of the proof search's."""
LEAST_DEPTH = 1 / 8
"""As a share of the stations. From a shallower level a dive is like any other beam."""
STATE_WORK = 600
"""About what a beam spends on a state."""


class Dives:
    """Each new deepest level gets a dive if there is work to spare. They take turns in style."""

    def __init__(self, subproblem: Subproblem, proof: _kernel.ProofSearch, stations: int) -> None:
        self._subproblem, self._proof, self._stations = subproblem, proof, stations
        self._styles = itertools.cycle(beams.STYLES[:4])
        self._depth = int(LEAST_DEPTH * stations)
        self._spent = 0

    @property
    def due(self) -> bool:
        proof = self._proof
        return (
            proof.work >= FIRST_DIVE
            and self._spent <= SHARE / 2 * proof.work
            and self._depth < max(map(proof.depth, (FRONT, BACK))) < self._stations
            and self._subproblem.order is not None
        )

    def dive(self, memory: int) -> Generator[Runnable | int, Any, Balance | None]:
        """The proof search must rest meanwhile. `memory` is in bytes."""
        subproblem, proof, stations = self._subproblem, self._proof, self._stations
        side = max(FRONT, BACK, key=proof.depth)
        self._depth = depth = proof.depth(side)
        width = int((SHARE * proof.work - self._spent) / (STATE_WORK * (stations - depth))) + 1
        width = min(width, beams.widest(subproblem, stations, memory))
        style = dataclasses.replace(next(self._styles), ends=(Ends.FRONT, Ends.BACK)[side])
        search = beams.beam(subproblem, stations, style, width, filled=depth)
        search.start_from(proof, side)
        yield search.work
        is_solved = yield from beams.solves(search)
        self._spent += search.work
        if not is_solved:
            return None
        parts = proof.stations_to(side, search.origin), search.solution
        return subproblem.balance_of(parts[side] + parts[1 - side])
