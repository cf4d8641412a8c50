"""Saves a station by balancing a window of consecutive stations anew."""

import random
from collections.abc import Generator
from typing import Any

from albpdata.flat.network import FRONT, TOP, Network

from ..balance import Loads, task_times
from . import beams
from .flat_instance import FlatInstance
from .schedule import Runnable
from .subproblem import Subproblem

FEWEST_TASKS, MOST_TASKS = 100, 400
"""Of a window. Smaller ones seldom waste a whole station, and in larger ones the beams fail."""
LONGEST_LP = 300_000
WIDTH = 24
SET_UP = 150
"""The work per task of cutting a window out."""

Shortening = Generator[Runnable | int, Any, Loads | None]


def shorten(whole: Subproblem, loads: Loads, draws: random.Random) -> Shortening:
    """Try one random window of a valid balance. Return the balance with fewer stations, or None."""
    flat = whole.flat
    tasks = FEWEST_TASKS + draws.random() * (MOST_TASKS - FEWEST_TASKS)
    size = max(int(len(loads) * min(tasks / flat.network.tasks, 2 / 3)), 1)
    # Windows may hang over an end, so that the stations there get their turn as often.
    first = int(draws.random() * (len(loads) - size / 2) - size / 4)
    first, end = max(first, 0), min(first + size, len(loads))
    return (yield from shorten_window(whole, loads, first, end, draws))


def shorten_window(
    whole: Subproblem, loads: Loads, first: int, end: int, draws: random.Random
) -> Shortening:
    """Look for a balance of the stations from `first` up to `end` that needs one less."""
    flat, stations = whole.flat, end - first - 1
    tasks = [task for load in loads[first:end] for task in load]
    times = task_times(flat.network, [task for load in loads for task in load])
    yield 2 * flat.network.tasks
    if stations < 1 or sum(times[task] for task in tasks) > stations * whole.cycle_time:
        return None
    part = FlatInstance(flat.instance, flat.memory, network=_cut(flat.network, tasks, times))
    window = Subproblem(part, whole.cycle_time, whole.order)
    yield SET_UP * len(tasks)
    if window.may_lift:
        while not (yield window.lifting):
            pass
        window.try_lifting()
        window = window.lifted or window
    while window.lp.bound <= stations and window.lp.work < LONGEST_LP and not (yield window.lp):
        pass
    if window.lp.bound > stations + 1e-6:
        return None
    window.take_lp_weights(ended=True)
    style = beams.STYLES[int(draws.random() * len(beams.STYLES))]
    search = beams.beam(window, stations, style, WIDTH)
    if not (yield from beams.solves(search)):
        return None
    inner = [[tasks[task] for task in load] for _, load in search.solution]
    return [*loads[:first], *inner, *loads[end:]]


def _cut(network: Network, tasks: list[int], times: list[int]) -> Network:
    """The network of these tasks, which are in their order of work, with all choices kept as made.

    No path between two of them leaves the window, so the direct arcs are enough. Each pair becomes
    an arc, and its increment is part of `times`.
    """
    number = {task: at for at, task in enumerate(tasks)}
    arcs = []
    for task, at in number.items():
        partners = map(network.partner_of, network.increments_of[task])
        for other in (*network.followers[FRONT][task], *partners):
            if number.get(other, -1) > at:
                arcs.append((at, number[other]))
    return Network(
        times=[times[task] for task in tasks],
        alternative_of=[TOP] * len(tasks),
        ids=[network.ids[task] for task in tasks],
        lines=[network.lines[task] for task in tasks],
        arcs=arcs,
        products=network.products,
    )
