"""Chooses the tasks whose times are worth raising."""

import dataclasses
from typing import NamedTuple

from albpdata.flat.network import Network
from albpdata.model import MinIdleTime

from .. import _kernel
from .flat_instance import FlatInstance

MOST_ITEMS = 4000
CHECKER_STEPS = 150_000_000
"""For all refutations of a certificate. The checker lifts in Python, at some 10⁷ steps a second."""


class Lift(NamedTuple):
    tasks: tuple[int, ...]
    network: Network


def start_lifting(flat: FlatInstance, cycle_time: int) -> _kernel.Lifting:
    """It lifts the longest tasks first."""
    network, objective = flat.network, flat.instance.objective
    refutations = flat.order_count
    if isinstance(objective, MinIdleTime):
        refutations *= min(objective.max_stations - objective.min_stations + 1, network.tasks)
    tasks = sorted(range(network.tasks), key=lambda task: -network.times[task])
    return _kernel.Lifting(
        flat.kernel_network(False), cycle_time, tasks, CHECKER_STEPS // refutations
    )


def finished_lift(flat: FlatInstance, cycle_time: int, lifting: _kernel.Lifting) -> Lift | None:
    """None if the gain is too small to restart the search for."""
    times = lifting.times
    if 50 * (sum(times) - sum(flat.network.times)) <= cycle_time:
        return None
    return Lift(tuple(lifting.raised), dataclasses.replace(flat.network, times=times))
