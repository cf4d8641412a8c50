"""SDALBP: cycles of orders, each of which forces some pair into its dearer order."""

from collections.abc import Sequence

from ..flat.network import FRONT, Network
from ..model.certificate import Cycle


def fault_in(network: Network, cycles: Sequence[Cycle]) -> str | None:
    """Why the cycles do not force their amounts, or None if they do."""
    # Per order (first, second): what reversing it costs, less the amounts of the cycles so far.
    regrets = {}
    for own, first in enumerate(network.increment_tasks, network.tasks):
        regret = network.times[own] - network.times[network.opposite(own)]
        regrets[first, network.partner_of(own)] = regret
    for position, cycle in enumerate(cycles):
        if max(cycle.tasks) >= network.tasks or len(set(cycle.tasks)) < 2:
            return f"cycles[{position}] needs two or more of the instance's tasks"
        for step in zip(cycle.tasks, cycle.tasks[1:] + cycle.tasks[:1], strict=True):
            first, second = step
            if first == second or network.ancestors[FRONT][second] >> first & 1:
                continue
            if step not in regrets or regrets[step] < cycle.amount:
                return f"cycles[{position}]: task {second} before task {first} costs too little"
            regrets[step] -= cycle.amount
    return None
