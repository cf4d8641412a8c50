"""A starting balance from priority rules, which gives the CP-SAT model its upper bound."""

import random
from bisect import bisect_left
from collections.abc import Sequence
from functools import partial

from albpdata import graph
from albpdata.model import MinStations

from ..baselines.alternatives import Alternatives
from ..baselines.attempt import Attempt
from ..baselines.process import Process, numbering, process_of
from ..lines import active_stations

_RANDOM_RULES = 9


def offer_priority_rules(attempt: Attempt, alternatives: Alternatives, longest: int) -> None:
    """ASALBP takes its shortest process, and MPALBP one line order. No load exceeds `longest`."""
    chosen = set(alternatives.items(list(alternatives.lightest())))
    process = process_of(attempt.network, [x for x in numbering(attempt.network) if x in chosen])
    for rule in _rules(process):
        fits = partial(_offer, attempt, process, rule)
        if isinstance(attempt.instance.objective, MinStations):
            fits(attempt.cycle_time)
        else:
            bisect_left(range(attempt.lower, min(longest + 1, attempt.upper)), True, key=fits)
        if attempt.closed:
            return
        attempt.spend()


def _rules(process: Process) -> list[Sequence[float]]:
    """Positional weight, task time, number of followers, and blends of the first two."""
    times, weights = process.times, process.tails
    rules: list[Sequence[float]] = [weights, times, [x.bit_count() for x in process.followers]]
    draw = random.Random(0)
    for _ in range(_RANDOM_RULES):
        share = draw.random() ** 3
        blend = (time + share * weight for time, weight in zip(times, weights, strict=True))
        rules.append([each * draw.uniform(0.8, 1.2) for each in blend])
    return rules


def _offer(attempt: Attempt, process: Process, priority: Sequence[float], cycle_time: int) -> bool:
    """Fill stations in turn. Returns whether that gave a balance."""
    network = attempt.network
    waiting = [len(before) for before in graph.reverse(process.successors)]
    ready = [task for task, count in enumerate(waiting) if not count]
    done: set[int] = set()
    loads: list[list[int]] = [[]]
    idle, served = cycle_time, set[int]()

    def added_time(task: int) -> int:
        """What the task adds to the open load; more than fits if its line is out of reach."""
        line, increments = network.lines[task], network.increments_of[task]
        time = network.times[task]
        time += sum(network.times[x] for x in increments if network.partner_of(x) in done)
        if not served or line in served:
            return time
        if served not in ({line - 1}, {line + 1}):
            return cycle_time + 1
        return time + 2 * attempt.changeover_times[min(line, *served)]

    while ready:
        ready.sort(key=priority.__getitem__, reverse=True)
        best = next((x for x in ready if added_time(process.tasks[x]) <= idle), None)
        if best is None:
            if not loads[-1] or len(loads) == attempt.stations:
                return False
            loads.append([])
            idle, served = cycle_time, set()
            continue
        task = process.tasks[best]
        idle -= added_time(task)
        ready.remove(best)
        loads[-1].append(task)
        done.add(task)
        served.add(network.lines[task])
        for follower in process.successors[best]:
            waiting[follower] -= 1
            if not waiting[follower]:
                ready.append(follower)
    limit = getattr(attempt.instance, "max_stations_per_line", None)
    if limit and max(active_stations(network, loads)) > limit:
        return False
    attempt.offer(loads, range(len(network.products) or 1))
    return True
