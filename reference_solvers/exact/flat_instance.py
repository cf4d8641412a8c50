"""An instance in the flat form, with what all its subproblems share."""

import itertools
import math
import random
from collections import deque
from collections.abc import Iterator
from functools import cached_property

from albpdata.flat.network import Network, flatten
from albpdata.flat.statements import trivial_upper_bounds
from albpdata.flat.tightening import attainable_cycle_time
from albpdata.flat.workplaces import changeover_times_of
from albpdata.model import Instance, MpalbpInstance

from .. import _kernel
from .cycles import pack_cycles
from .line_tables import LineTables
from .weights import Weights

Order = tuple[int, ...]
"""The products, line by line."""


def to_kernel(network: Network, with_lines: bool) -> _kernel.Network:
    """Without lines, Jackson's rule also compares tasks of different products."""
    return _kernel.Network(
        network.times,
        network.lines if with_lines else [0] * network.tasks,
        network.arcs,
        network.increment_tasks,
        network.alternative_of,
        network.choice_of,
        network.parent_of,
    )


class _KernelNetworks:
    """Makes each once. The line tables can hold it without a reference cycle."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._made: dict[bool, _kernel.Network] = {}

    def __call__(self, with_lines: bool = True) -> _kernel.Network:
        if with_lines not in self._made:
            self._made[with_lines] = to_kernel(self._network, with_lines)
        return self._made[with_lines]


class FlatInstance:
    """The instance, the one product `only` on its own, or the part of it that `network` holds.

    `memory` is the limit in bytes.
    """

    def __init__(
        self,
        instance: Instance,
        memory: int,
        only: str | None = None,
        network: Network | None = None,
    ) -> None:
        self.instance, self.memory, self.only = instance, memory, only
        self.network = network = network or flatten(instance, only)
        self.changeover_times = () if only else changeover_times_of(instance)
        self._symmetric = self.changeover_times == self.changeover_times[::-1]
        self.most_stations, self.longest_cycle = trivial_upper_bounds(instance, network)
        limit = instance.max_stations_per_line if isinstance(instance, MpalbpInstance) else None
        self.line_limit = limit if limit and limit < network.tasks and not only else None
        self.cycles = pack_cycles(network)
        self.recent_weights: deque[Weights] = deque(maxlen=8)
        """Weight vectors that pruned at some cycle time, and are tried at the next."""
        self.kernel_network = _KernelNetworks(network)
        self.line_tables = LineTables(network, self.kernel_network, memory // 3)

    @cached_property
    def single_products(self) -> list["FlatInstance"]:
        return [
            FlatInstance(self.instance, self.memory, product) for product in self.network.products
        ]

    def attainable_cycle_time(self, cycle_time: int) -> int:
        cycle_time = min(cycle_time, self.longest_cycle)
        return attainable_cycle_time(self.network, self.changeover_times, cycle_time)

    @property
    def order_count(self) -> int:
        count = math.factorial(len(self.changeover_times) + 1)
        return count // 2 if self.changeover_times and self._symmetric else count

    def orders(self) -> Iterator[Order]:
        """The line orders. If the changeover times are symmetric, only one of two mirror images."""
        return filter(
            lambda order: order == self.canonical(order),
            itertools.permutations(range(len(self.changeover_times) + 1)),
        )

    def draw_order(self, draws: random.Random) -> tuple[int, ...]:
        products = range(len(self.changeover_times) + 1)
        return self.canonical(tuple(sorted(products, key=lambda _: draws.random())))

    def canonical(self, order: Order) -> Order:
        return min(order, order[::-1]) if self._symmetric else order
