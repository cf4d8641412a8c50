"""Chooses the tasks whose times are worth raising."""

import contextlib
import dataclasses
import math
from typing import NamedTuple

from albpdata.flat.budget import Budget, OutOfBudgetError
from albpdata.flat.network import Network
from albpdata.flat.tightening import forced_idle

MOST_STEPS = 40_000
MOST_ITEMS = 2000


class Lift(NamedTuple):
    tasks: tuple[int, ...]
    network: Network


def find_lift(network: Network, cycle_time: int) -> Lift | None:
    """Lift the longest tasks first. None if the gain is too small to restart the search for."""
    if len(network.times) > MOST_ITEMS:
        return None
    times, tasks, budget = list(network.times), [], Budget(math.inf, MOST_STEPS)
    with contextlib.suppress(OutOfBudgetError):
        for task in sorted(range(network.tasks), key=lambda task: -times[task]):
            if idle := forced_idle(network, times, cycle_time, task, budget):
                times[task] += idle
                tasks.append(task)
    if 50 * (sum(times) - sum(network.times)) <= cycle_time:
        return None
    return Lift(tuple(tasks), dataclasses.replace(network, times=times))
