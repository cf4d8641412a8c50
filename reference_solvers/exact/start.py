"""A first balance and a first bound, at once, so that even the shortest solve returns both."""

from albpdata.flat.network import TOP

from ..balance import Balance, measure, task_times
from .findings import Findings
from .flat_instance import FlatInstance
from .subproblem import Subproblem


def next_fit(flat: FlatInstance, cycle_time: int) -> Balance:
    """Fill one station after another along a shortest process, each line on its own.

    A task that fits no station gets one to itself, so the balance may exceed the cycle time.
    """
    network, order = flat.network, next(flat.orders())
    problem = Subproblem(flat, min(cycle_time, flat.longest_cycle), order).problem
    if not problem.possible:
        problem = Subproblem(flat, flat.longest_cycle, order).problem
    sequence = sorted(problem.sequence(), key=network.lines.__getitem__)
    times = task_times(network, sequence)
    loads: list[list[int]] = []
    room, line, lines = 0, None, network.lines
    for task in sequence:
        if times[task] > room or lines[task] != line:
            loads.append([])
            room, line = cycle_time, lines[task]
        loads[-1].append(task)
        room -= times[task]
    return measure(network, flat.changeover_times, order, loads)


def _offer(findings: Findings, cycle_time: int) -> None:
    flat = findings.flat
    balance = next_fit(flat, cycle_time)
    if flat.line_limit:
        lines = [flat.network.lines[load[0]] for load in balance.loads]
        if max(map(lines.count, balance.order)) > flat.line_limit:
            return
    if balance.cycle_time <= cycle_time:
        findings.offer(balance)


def whole_subproblem(findings: Findings, cycle_time: int) -> Subproblem:
    """One whose refutations hold for all line orders. On a single line the trials use it too."""
    order = None if findings.flat.changeover_times else (0,)
    return findings.subproblem(findings.flat, cycle_time, order, None)


def start_for_cycle_time(findings: Findings, cycle_time: int) -> None:
    flat = findings.flat
    _offer(findings, cycle_time)
    subproblem = whole_subproblem(findings, cycle_time)
    stations = flat.most_stations
    if subproblem.problem.possible:
        stations = max(subproblem.least_time - 1, 0) // max(subproblem.cycle_time, 1)
    findings.refute(stations, cycle_time, [subproblem.refutation(stations, cycle_time, [])])


def start_for_stations(findings: Findings, stations: int) -> None:
    flat = findings.flat
    network = flat.network
    subproblem = Subproblem(flat, flat.longest_cycle, None)
    sequence = subproblem.problem.sequence()
    times = task_times(network, sequence)
    spare = max(min(stations - len(flat.changeover_times), flat.line_limit or stations), 1)
    _offer(findings, -(-sum(times[task] for task in sequence) // spare) + max(times))

    fixed = (task for task in range(network.tasks) if network.alternative_of[task] == TOP)
    longest = max((network.times[task] for task in fixed), default=0)
    cycle_time = max(longest, -(-subproblem.least_time // stations)) - 1
    if cycle_time >= 0:
        findings.refute(stations, cycle_time, [subproblem.refutation(stations, cycle_time, [])])
