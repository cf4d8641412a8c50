"""MPALBP: line prices, under which each line is cut into pieces on its own for a lower bound."""

from collections.abc import Iterator, Sequence

from albpdata.flat.workplaces import WorkplaceType
from albpdata.model import LinePrices

from .. import _kernel
from .flat_instance import FlatInstance
from .schedule import Steps


class Pricing:
    """The best prices so far for one subproblem."""

    def __init__(
        self,
        flat: FlatInstance,
        problem: _kernel.Problem,
        times: Sequence[int],
        cycle_time: int,
        types: Sequence[WorkplaceType],
    ) -> None:
        self._flat, self._problem = flat, problem
        self._times, self._cycle_time = times, cycle_time
        self._splits = [each for each in types if each.first != each.second]
        self._prices: _kernel.LinePrices | None = None
        self._lines: list[int] = []
        self._shares: list[list[int]] = []
        self._ended = not problem.possible or not self._splits or len(types) == 1
        self.least_waste = 0
        self.final: _kernel.LinePrices | None = None
        """The prices with their tables, once they have stopped improving and show some waste."""

    def improve(self, slack: int) -> Steps:
        """Go on until the prices show more waste than `slack`, or stop improving."""
        tables = self._flat.line_tables
        if self._prices is None and not self._ended:
            pieces = yield from tables.pieces(self._times, self._cycle_time, self._flat.order_count)
            if not pieces:
                self._ended = True
            elif self._prices is None:
                self._start(pieces)
        while (prices := self._prices) and not self._ended and self.least_waste <= slack:
            self._ended = yield prices
            self.least_waste, self._shares = prices.least_waste, prices.shares
            if self._ended and self.least_waste:
                self.final = prices
            if self._ended or self.least_waste > slack:
                for split, offsets in zip(self._splits, prices.offsets, strict=True):
                    mirrored = [-offset for offset in reversed(offsets)]
                    tables.offsets.update(dict.fromkeys(self._keys(*split[:2]), offsets))
                    tables.offsets.update(dict.fromkeys(self._keys(*split[1::-1]), mirrored))

    def _start(self, pieces: dict[int, _kernel.LinePieces]) -> None:
        self._lines = sorted(pieces)
        self._prices = _kernel.LinePrices(self._problem, list(pieces.values()))
        known = self._flat.line_tables.offsets
        for at, split in enumerate(self._splits):
            if key := next((key for key in self._keys(*split[:2]) if key in known), None):
                self._prices.start_from(at, known[key])

    def _keys(self, first: int, second: int) -> Iterator[tuple[int, ...]]:
        """Prices carry over best between orders in which both lines have as many neighbours."""
        neighbours = [sum(line in each[:2] for each in self._splits) for line in (first, second)]
        yield first, second, *neighbours
        yield first, second

    def hint(self) -> LinePrices:
        assert self._prices is not None
        products = self._flat.network.products
        return LinePrices(
            rate=self._prices.rate,
            products=tuple(products[line] for line in self._lines),
            shares=tuple(map(tuple, self._shares)),
        )
