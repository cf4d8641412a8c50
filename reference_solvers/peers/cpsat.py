"""All four problems, of types 1 and 2, for OR-Tools CP-SAT."""

import math
from concurrent.futures import ThreadPoolExecutor, wait

from ortools.sat.python import cp_model

from albpdata import graph
from albpdata.errors import InputError
from albpdata.flat.network import FRONT, TOP
from albpdata.flat.statements import trivial_upper_bounds
from albpdata.model import MinStations

from ..baselines.alternatives import Alternatives
from ..baselines.attempt import UNLIMITED, Attempt
from ..bin_packing import least_stations, stations_for
from .assignment import Assignment
from .greedy import offer_priority_rules
from .lines import add_lines

WORK_PER_SECOND = 10**8
"""Units of work in one second of CP-SAT's deterministic time."""


def solve(attempt: Attempt) -> None:
    """Search for a balance that beats the priority rules'; if there is none, theirs is optimal."""
    network, alternatives = attempt.network, Alternatives(attempt.network, attempt.cycle_time)
    if (work := alternatives.least[TOP]) == UNLIMITED:
        attempt.prove(UNLIMITED)
        return
    certain = [network.times[task] for task in alternatives.tasks_in[TOP]]
    most_stations, longest = trivial_upper_bounds(attempt.instance, network)
    if isinstance(attempt.instance.objective, MinStations):
        c, upper = attempt.cycle_time, most_stations
        attempt.prove(max(least_stations(certain, c), stations_for(work, c)))
    else:
        upper = longest
        attempt.prove(max([-(-work // attempt.stations), *certain]))
    offer_priority_rules(attempt, alternatives, longest)
    upper = min(upper, attempt.upper - 1)
    attempt.prove(UNLIMITED if attempt.lower > upper else _search(attempt, upper))


def _search(attempt: Attempt, upper: int) -> int:
    """Offer the best balance with a value up to `upper`, and return a lower bound."""
    network, assignment = attempt.network, Assignment(attempt, upper)
    ranks = assignment.add_increments() if network.increment_tasks else []
    lines = add_lines(assignment) if network.products else []
    assignment.close()

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = attempt.options.threads
    solver.parameters.random_seed = (1 + attempt.options.seed) % 2**31
    solver.parameters.catch_sigint_signal = False
    solver.parameters.max_memory_in_mb = attempt.options.memory_limit
    solver.parameters.max_time_in_seconds = max(0.001, attempt.seconds_left)
    solver.parameters.max_deterministic_time = attempt.work_left / WORK_PER_SECOND
    # Signal handlers run in the main thread only, so that one must stay out of CP-SAT.
    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(solver.solve, assignment.model)
        while wait([running], timeout=0.02).not_done:
            if not attempt.go_on():
                solver.stop_search()
    if (status := running.result()) == cp_model.MODEL_INVALID:
        raise InputError(f"CP-SAT refuses the model: {solver.solution_info()[:200]}")
    attempt.work += int(solver.response_proto.deterministic_time * WORK_PER_SECOND)
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        sequence = graph.topological_order(network.followers[FRONT])
        if ranks:
            sequence.sort(key=lambda task: solver.value(ranks[task]))
        loads = [
            [task for task in sequence if solver.value(assignment.at[task].get(k, 0))]
            for k in assignment.stations
        ]
        order = sorted(range(len(lines)), key=lambda product: solver.value(lines[product]))
        attempt.offer(list(filter(None, loads)), order or (0,))
    if status in (cp_model.OPTIMAL, cp_model.INFEASIBLE):
        return UNLIMITED
    return math.ceil(max(0, solver.best_objective_bound - 1e-6))
