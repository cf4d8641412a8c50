"""Solving a program with HiGHS."""

import math
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any, NamedTuple

import highspy

from albpdata.errors import InputError

from ..attempt import Attempt
from .program import Program

PRESOLVE_WORK, ROOT_STEP_WORK, NODE_WORK = 1000, 200, 20
"""Per coefficient of the program. A step in the root node is an LP or a round of cuts."""

LEAST_NODE_WORK = 100_000


class Outcome(NamedTuple):
    bound: float
    """On the objective. Infinite if the program has no solution."""
    values: dict[int, float] | None


class _Meter:
    """Counts the work of HiGHS, which has no deterministic clock, from the steps that it takes."""

    def __init__(self, program: Program) -> None:
        self._coefficients = len(program.columns)
        self.root_steps = self.nodes = 0

    @property
    def work(self) -> int:
        root = (PRESOLVE_WORK + ROOT_STEP_WORK * self.root_steps) * self._coefficients
        return root + self.nodes * max(LEAST_NODE_WORK, NODE_WORK * self._coefficients)


def solve(program: Program, attempt: Attempt) -> Outcome:
    """Solve within the attempt's limits, and add the work to it."""
    meter = _Meter(program)
    if meter.work > attempt.work_left:
        attempt.message = "the work limit does not cover the presolve of HiGHS"
        return Outcome(0.0, None)
    highs = _loaded(program)
    settings = {
        "threads": attempt.options.threads,
        "random_seed": attempt.options.seed % 2**31,
        "time_limit": max(0.0, attempt.seconds_left),
        "mip_rel_gap": 0.0,
    }
    for name, value in settings.items():
        highs.setOptionValue(name, value)
    highs.HandleUserInterrupt = True

    def after_step(event: Any) -> None:
        meter.nodes = event.data_out.mip_node_count
        meter.root_steps += meter.nodes == 0
        if meter.work >= attempt.work_left:
            event.interrupt()

    highs.cbMipInterrupt.subscribe(after_step)

    def run() -> None:
        highs.run()
        highs.resetGlobalScheduler(False)  # Or the next solve could not choose its threads.

    # Signal handlers run in the main thread only, so that one must stay out of HiGHS.
    with ThreadPoolExecutor(1) as thread:
        running = thread.submit(run)
        while wait([running], timeout=0.02).not_done:
            if not attempt.go_on():
                highs.cancelSolve()
        running.result()
    info = highs.getInfo()
    meter.nodes = max(0, info.mip_node_count)
    attempt.work += meter.work
    attempt.message = (
        f"{meter.nodes} nodes, {max(0, info.simplex_iteration_count)} simplex iterations"
    )
    if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return Outcome(math.inf, None)
    bound = info.mip_dual_bound if info.valid and math.isfinite(info.mip_dual_bound) else 0.0
    if info.primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
        return Outcome(bound, None)
    return Outcome(bound, dict(enumerate(highs.getSolution().col_value)))


def _loaded(program: Program) -> Any:
    lp: Any = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = len(program.names), len(program.row_names)
    lp.col_names_, lp.row_names_ = program.names, program.row_names
    lp.col_cost_ = [program.objective.terms.get(at, 0) for at in range(len(program.names))]
    lp.offset_ = program.objective.constant
    lp.col_lower_, lp.col_upper_ = ([each[side] for each in program.bounds] for side in (0, 1))
    lp.row_lower_, lp.row_upper_ = ([each[side] for each in program.row_bounds] for side in (0, 1))
    kinds = highspy.HighsVarType
    lp.integrality_ = [kinds.kInteger if each else kinds.kContinuous for each in program.integer]
    matrix = lp.a_matrix_
    matrix.format_ = highspy.MatrixFormat.kRowwise
    matrix.start_, matrix.index_ = program.starts, program.columns
    matrix.value_ = program.coefficients
    highs: Any = highspy.Highs()  # type: ignore[no-untyped-call, unused-ignore]
    highs.setOptionValue("output_flag", False)
    if highs.passModel(lp) == highspy.HighsStatus.kError:
        raise InputError("HiGHS refuses the model, whose numbers may be too large")
    return highs
