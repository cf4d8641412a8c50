"""Weight vectors that need no search."""

from typing import NamedTuple

from albpdata.flat.network import Network

from ..bin_packing import lb2_weight, lb3_weight

Weights = tuple[int, ...]


class WeightBound(NamedTuple):
    """No balance has fewer than `total / heaviest` stations."""

    weights: Weights
    total: int
    heaviest: int


def standard_weights(network: Network, cycle_time: int) -> list[Weights]:
    """LB2, LB3, and for SDALBP a vector against orders that fit no station."""
    if cycle_time == 0:
        return []
    times = [min(time, cycle_time) for time in network.times[: network.tasks]]
    vectors = []
    for weight in lb2_weight, lb3_weight:
        # Both weights rise with the time.
        if weight(max(times), cycle_time):
            weights = [weight(time, cycle_time) for time in times]
            vectors.append((*weights, *[0] * len(network.increment_tasks)))
    # No load holds an increment that overfills its task's station, so any weight on it refutes.
    increments = zip(network.increment_tasks, network.times[network.tasks :], strict=True)
    overfull = [int(times[task] + time > cycle_time) for task, time in increments]
    if any(overfull):
        vectors.append((*[0] * network.tasks, *overfull))
    return vectors
