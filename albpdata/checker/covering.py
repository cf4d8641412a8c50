"""Which statements a certificate's refutations cover."""

import math
from collections.abc import Sequence

from ..flat.network import Network
from ..flat.statements import trivial_upper_bounds
from ..flat.workplaces import changeover_times_of
from ..model import Instance, MpalbpInstance, Refutation


def covers(
    instance: Instance, network: Network, proof: Sequence[Refutation], statement: tuple[int, int]
) -> bool:
    """Whether the statement follows from the refutations, provided that each of them holds."""
    stations, cycle_time = map(min, statement, trivial_upper_bounds(instance, network))
    limit = instance.max_stations_per_line if isinstance(instance, MpalbpInstance) else None
    changeover_times = changeover_times_of(instance)
    orders: set[tuple[str, ...]] = set()
    for refutation in proof:
        lines = refutation.lines
        alone = lines is not None and len(lines) == 1
        needed = min(stations, limit) if alone and limit else stations
        if refutation.stations < needed or refutation.cycle_time < cycle_time:
            continue
        if lines is None or alone:
            return True
        orders.add(lines)
        if changeover_times == changeover_times[::-1]:
            orders.add(lines[::-1])
    return len(orders) == math.factorial(len(changeover_times) + 1)
