"""MPALBP with changeover times: tables of what each line must waste, shared by the line orders."""

from collections.abc import Callable, Iterator, Sequence

from albpdata.flat.network import BACK, FRONT, Network
from albpdata.flat.workplaces import WorkplaceType, shortest_changeover

from .. import _kernel

MOST_CYCLE_TIMES = 3

Key = tuple[int, int, int]
"""The line, the side and the changeover time."""


class LineTables:
    """Only lines with few enough sets of finished tasks get a table."""

    def __init__(
        self, network: Network, kernel_network: Callable[[], _kernel.Network], memory: int
    ) -> None:
        self._kernel_network = kernel_network
        self._lines = sorted(range(len(network.products)), key=network.lines.count)
        self._memory = memory // (2 * len(self._lines) or 1)
        self._tables: dict[int, dict[Key, _kernel.LineWaste]] = {}
        self._too_large: set[int] = set()

    def wanted(
        self, cycle_time: int, types: Sequence[WorkplaceType]
    ) -> Iterator[tuple[int, _kernel.LineWaste]]:
        """Each line with its tables, smallest first. A table is run to its end before the next."""
        if len(types) == 1:
            return
        for line in self._lines:
            changeover = shortest_changeover(line, types, cycle_time)
            for side in FRONT, BACK:
                if changeover == 0 or line in self._too_large:
                    break
                tables = self._tables[cycle_time] = self._tables.pop(cycle_time, {})
                if len(self._tables) > MOST_CYCLE_TIMES:
                    del self._tables[next(iter(self._tables))]
                if (line, side, changeover) not in tables:
                    tables[line, side, changeover] = _kernel.LineWaste(
                        self._kernel_network(), cycle_time, line, changeover, side, self._memory
                    )
                yield line, tables[line, side, changeover]
                if not tables[line, side, changeover].ready:
                    self._too_large.add(line)

    def ready(self, cycle_time: int, types: Sequence[WorkplaceType]) -> list[_kernel.LineWaste]:
        """The strongest finished table that holds for each line and side."""
        best = {}
        for (line, side, changeover), table in sorted(self._tables.get(cycle_time, {}).items()):
            if table.ready and changeover <= shortest_changeover(line, types, cycle_time):
                best[line, side] = table
        return list(best.values())
