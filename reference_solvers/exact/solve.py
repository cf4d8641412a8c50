"""One solve, from the instance to the result."""

import time
from collections.abc import Sequence
from contextlib import closing

from albpdata.flat.network import TOP, Network
from albpdata.flat.statements import statements
from albpdata.model import (
    Certificate,
    Feasibility,
    Instance,
    MinIdleTime,
    MinStations,
    Refutation,
)
from albpdata.solving import Result, SolveOptions, Status

from ..balance import Balance, measure, spread, to_solution
from .compact import Compaction
from .flat_instance import FlatInstance
from .goals import Goal, goal_for
from .opening import opening_job
from .schedule import Job, Scheduler

BEFORE_COMPACTION = 0.7
"""The share of the limits that the main objective may use when a compact balance is wanted."""


def solve(instance: Instance, options: SolveOptions) -> Result:
    """Solve the instance as far as the limits allow, and return the best bounds found."""
    started = time.monotonic()
    fingerprint = instance.fingerprint
    flat = FlatInstance(instance, options.memory_limit * 2**20)
    goal = goal_for(flat, options, instance.objective)
    with closing(goal.findings):
        return _pursue(goal, fingerprint, started)


def _pursue(goal: Goal, fingerprint: str, started: float) -> Result:
    flat, instance, options = goal.flat, goal.flat.instance, goal.findings.options
    compact = options.compact and instance.problem == "mpalbp"
    scheduler = Scheduler(options, started)
    opening = opening_job(goal.findings, goal.lower_bound())
    reported = None

    def agenda() -> Sequence[Job]:
        nonlocal reported
        if options.on_progress and reported != goal.findings.changes:
            reported = goal.findings.changes
            if (low := goal.lower_bound()) is not None:
                options.on_progress(low, goal.findings.value)
        goal.findings.work = scheduler.work
        return [opening] if opening and not opening.ended else goal.jobs()

    scheduler.run(agenda, BEFORE_COMPACTION if compact else 1)
    if isinstance(instance.objective, MinIdleTime) and (best := goal.findings.balance):
        # Splitting loads to reach the fewest stations allowed may shorten the longest one.
        loads = spread(best.loads, instance.objective.min_stations)
        goal.findings.offer(measure(flat.network, flat.changeover_times, best.order, loads))
    low, balance, message = goal.lower_bound(), goal.findings.balance, None
    if low is None:
        message = _too_long(flat)
    elif low != goal.findings.value and goal.findings.out_of_memory:
        message = "the memory limit ended the search for a proof"
    if compact and balance is not None:
        balance, note = _compacted(flat, goal, balance, scheduler)
        message = f"{message}; {note}" if message else note

    value = None if balance is None else goal.value_of(balance)
    status: Status = "optimal" if value == low else "feasible"
    if value is None:
        status = "infeasible" if low is None else "unknown"
    return Result(
        status=status,
        upper_bound=value,
        lower_bound=low,
        solution=None
        if balance is None or value is None
        else to_solution(instance, flat.network, balance, value),
        certificate=Certificate(instance=fingerprint, lower_bound=low, proof=_proof(goal, low))
        if options.certificate
        else None,
        seconds=time.monotonic() - started,
        work=scheduler.work,
        interrupted=scheduler.interrupted,
        message=message,
    )


def _proof(goal: Goal, bound: int | None) -> tuple[Refutation, ...]:
    """The refutations that the claim needs."""
    flat, needed = goal.flat, {}
    for stations, cycle_time in statements(flat.instance, flat.network, bound):
        proof = goal.findings.proof_for(min(stations, flat.most_stations), cycle_time)
        assert proof is not None
        needed[id(proof)] = proof
    return tuple(refutation for proof in needed.values() for refutation in proof)


def _compacted(
    flat: FlatInstance, goal: Goal, balance: Balance, scheduler: Scheduler
) -> tuple[Balance, str]:
    objective = flat.instance.objective
    cycle_time = balance.cycle_time
    if isinstance(objective, MinStations | Feasibility):
        cycle_time = objective.cycle_time
    compaction = Compaction(flat, balance, cycle_time, scheduler.options.memory_limit * 2**19)
    job = Job(compaction.steps())
    scheduler.run(lambda: [job], 1)
    # The search's bound assumes that no balance has fewer workplaces.
    proved = (
        compaction.proved
        and isinstance(objective, MinStations)
        and goal.lower_bound() == len(compaction.balance.loads)
    )
    verdict = "the least possible" if proved else "not proved to be the least"
    return compaction.balance, f"the station numbers sum to {compaction.station_sum}, {verdict}"


def _too_long(flat: FlatInstance) -> str | None:
    """Names the tasks that exceed the cycle time, if they are why there is no solution."""
    objective, network = flat.instance.objective, flat.network
    if not isinstance(objective, MinStations | Feasibility):
        return None
    long = _unavoidable(network, objective.cycle_time)
    if not long:
        return None
    fixed = [task for task in long if network.alternative_of[task] == TOP]
    named = ", ".join(f"{network.ids[t]!r} ({network.times[t]})" for t in (fixed or long)[:10])
    more = " and others" if len(fixed or long) > 10 else ""
    subject = "task" if len(fixed or long) == 1 else "tasks"
    where = "" if fixed else ", in alternatives"
    return f"longer than the cycle time {objective.cycle_time}{where}: {subject} {named}{more}"


def _unavoidable(network: Network, cycle_time: int) -> list[int]:
    """The tasks longer than the cycle time that no choice avoids without meeting another."""
    long = [task for task in range(network.tasks) if network.times[task] > cycle_time]
    barred = {network.alternative_of[task] for task in long}
    blocked = set()
    for choice in reversed(range(len(network.parent_of))):
        if barred.issuperset(network.alternatives_of[choice]):
            blocked.add(choice)
            barred.add(network.parent_of[choice])
    return [t for t in long if all(network.choice_of[a] in blocked for a in network.around(t))]
