"""All four problems, of types 1 and 2, for OR-Tools CP-SAT."""

import math
import time

from ortools.sat.python import cp_model

from albpdata import (
    Instance,
    MinStations,
    MpalbpInstance,
    Result,
    SdalbpInstance,
    Solution,
    SolveOptions,
    Solver,
    SolverError,
    validate,
)
from albpdata.evaluation.statistics import total_time
from albpdata.solving import Status

from .assignment import Assignment, Variable
from .bounds import least_stations, stations_for
from .greedy import ceiling, starting_solution
from .increments import add_increments
from .lines import add_lines
from .solutions import solution_of


def solve(instance: Instance, options: SolveOptions) -> Result:
    """Search for a solution that beats the starting one; if there is none, that one is optimal."""
    start = time.perf_counter()
    lower, upper = _value_range(instance)
    best = starting_solution(instance, lower)
    if best:
        upper = best[0] - 1
    if lower > upper:
        return _result(best, None)
    assignment = Assignment(instance, lower, upper)
    ranks = add_increments(assignment, instance) if isinstance(instance, SdalbpInstance) else {}
    lines = add_lines(assignment, instance) if isinstance(instance, MpalbpInstance) else {}
    assignment.close()

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = options.threads
    solver.parameters.catch_sigint_signal = False
    if options.time_limit is not None:
        left = options.time_limit - (time.perf_counter() - start)
        solver.parameters.max_time_in_seconds = max(0.001, left)
    status = solver.solve(assignment.model)
    if status == cp_model.MODEL_INVALID:
        raise SolverError(f"{instance.name}: CP-SAT refuses the model: {solver.solution_info()}")
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        solution = _solution(instance, solver, assignment, ranks, lines)
        best = _value(instance, solution), solution
    if status in (cp_model.OPTIMAL, cp_model.INFEASIBLE):
        return _result(best, None)
    return _result(best, math.ceil(max(lower, solver.best_objective_bound - 1e-6)))


def _value_range(instance: Instance) -> tuple[int, int]:
    """Bounds on the optimum, if there is one."""
    objective = instance.objective
    tasks = instance.all_tasks() if isinstance(instance, MpalbpInstance) else instance.tasks
    certain, work = [task.time for task in tasks], total_time(instance)
    if isinstance(objective, MinStations):
        c = objective.cycle_time
        lower = max(least_stations(certain, c), stations_for(work, c))
        return lower, sum(1 for _ in instance.all_tasks())
    return max([-(-work // dict(objective)["stations"]), *certain]), ceiling(instance)


def _solution(
    instance: Instance,
    solver: cp_model.CpSolver,
    assignment: Assignment,
    ranks: dict[str, Variable],
    lines: dict[str, Variable],
) -> Solution:
    loads = [
        [x.task.id for x in assignment.placements if k in x.at and solver.value(x.at[k])]
        for k in assignment.stations
    ]
    if ranks:
        loads = [sorted(load, key=lambda task: solver.value(ranks[task])) for load in loads]
    choices = dict(pair for pair, chosen in assignment.chosen.items() if solver.value(chosen))
    order = sorted(lines, key=lambda product: solver.value(lines[product]))
    return solution_of(instance, loads, choices if assignment.chosen else None, order)


def _value(instance: Instance, solution: Solution) -> int:
    """Before optimality, the model's value may exceed that of its solution."""
    validation = validate(instance, solution)
    if validation.value is None:
        raise SolverError(f"{instance.name}: the model is wrong: {validation.violations[0]}")
    return validation.value


def _result(best: tuple[int, Solution] | None, lower: int | None) -> Result:
    """Without `lower`, the search was complete."""
    if best is None:
        return Result(status="infeasible" if lower is None else "unknown", lower_bound=lower)
    upper, solution = best
    lower = upper if lower is None else min(lower, upper)
    status: Status = "optimal" if lower == upper else "feasible"
    return Result(status=status, lower_bound=lower, upper_bound=upper, solution=solution)


SOLVER = Solver(
    name="cpsat",
    description="OR-Tools CP-SAT on an assignment model with station windows",
    problems=("salbp", "asalbp", "sdalbp", "mpalbp"),
    objectives=("min_stations", "min_cycle_time"),
    exact=True,
    run=solve,
)
