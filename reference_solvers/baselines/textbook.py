"""The priority rules of the textbooks for SALBP-1, under their usual names.

Each fills one station after the other with the best of the tasks that are available and fit.
"""

from collections.abc import Callable
from functools import partial

from albpdata.solving import Solver

from ._sequences import Construction
from .attempt import LIMITS, UNLIMITED, Attempt, running
from .process import Process, earliest_station, numbering, process_of

Rule = Callable[[Process, int], tuple[int, int]]
"""A task's priority, and what breaks ties. Higher is better. After that, the lower id wins."""


def _positional_weight(process: Process, task: int) -> tuple[int, int]:
    return process.tails[task], process.times[task]


def _largest_candidate(process: Process, task: int) -> tuple[int, int]:
    return process.times[task], process.followers[task].bit_count()


def _most_followers(process: Process, task: int) -> tuple[int, int]:
    return process.followers[task].bit_count(), process.times[task]


def _balance_by(rule: Rule, attempt: Attempt) -> None:
    network, cycle_time = attempt.network, attempt.cycle_time
    process = process_of(network, numbering(network))
    if (longest := max(process.times)) > cycle_time:
        name = network.ids[process.tasks[process.times.index(longest)]]
        attempt.message = f"longer than the cycle time {cycle_time}: task {name!r} ({longest})"
        attempt.prove(UNLIMITED)
        return
    attempt.prove(earliest_station(sum(process.times), cycle_time))
    priorities = [rule(process, task) for task in range(len(process.tasks))]
    rank = {priority: at for at, priority in enumerate(sorted(set(priorities)))}
    ranks = [float(rank[priority]) for priority in priorities]
    loads, work = Construction(process.times, process.arcs, cycle_time, ranks, False).build(0)
    attempt.work += work
    attempt.offer(process.in_network(loads))


SOLVERS = tuple(
    Solver(
        name=name,
        description=description,
        problems=("salbp",),
        objectives=("min_stations",),
        exact=False,
        run=running(partial(_balance_by, rule)),
        honours=LIMITS,
    )
    for name, description, rule in (
        ("rpw", "Ranked positional weight (Helgeson and Birnie)", _positional_weight),
        ("largest-candidate", "Largest candidate rule: the longest task first", _largest_candidate),
        ("most-followers", "The task with the most following tasks first", _most_followers),
    )
)
