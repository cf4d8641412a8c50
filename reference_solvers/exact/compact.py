"""MPALBP: among the best balances, the one with the least sum of station numbers."""

import itertools

from .._kernel import Ends
from ..balance import Balance
from ..lines import active_stations
from . import beams
from .flat_instance import FlatInstance, Order
from .schedule import Steps
from .subproblem import Subproblem

STYLE = beams.BeamStyle(Ends.FRONT, 0.01, 0.01)


class Compaction:
    """Beams of growing width in every line order. One that drops no state exhausts its order."""

    def __init__(self, flat: FlatInstance, balance: Balance, cycle_time: int, memory: int) -> None:
        self.flat, self.balance = flat, balance
        self._cycle_time, self._memory = flat.attainable_cycle_time(cycle_time), memory
        self.proved = False

    @property
    def station_sum(self) -> int:
        return sum(active_stations(self.flat.network, self.balance.loads))

    def steps(self) -> Steps:
        flat = self.flat
        exhausted: set[Order] = set()
        for width in (4**power for power in itertools.count()):
            for order in flat.orders():
                if order in exhausted:
                    continue
                stations = len(self.balance.loads)
                subproblem = Subproblem(flat, self._cycle_time, order, flat.line_limit or stations)
                if width > beams.widest(subproblem, stations, self._memory):
                    return
                search = beams.beam(subproblem, stations, STYLE, width, self.station_sum)
                if (yield from beams.solves(search)):
                    self.balance = subproblem.balance(search)
                if len(self.balance.loads) < stations:
                    exhausted.clear()
                elif search.complete:
                    exhausted.add(order)
            if len(exhausted) == flat.order_count:
                self.proved = True
                return
