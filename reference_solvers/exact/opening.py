"""The first job on a short line with a given cycle time: the quick bounds and one narrow beam.

That beam mostly finds an optimal balance, so that no proof search looks for one the slow way.
"""

from albpdata.model import Feasibility, MinStations

from . import beams
from .findings import Findings
from .schedule import Job, Steps
from .start import whole_subproblem

MOST_TASKS = 400
"""On longer lines one beam settles little, and would keep the other threads waiting."""


def opening_job(findings: Findings, low: int | None) -> Job | None:
    """None if it cannot help. `low` is the bound on the objective so far."""
    flat = findings.flat
    objective = flat.instance.objective
    if low is None or low == findings.value or flat.network.tasks > MOST_TASKS:
        return None
    if isinstance(objective, MinStations):
        most = flat.most_stations if findings.value is None else findings.value - 1
        return Job(_steps(findings, low, most, objective.cycle_time))
    if isinstance(objective, Feasibility):
        most = min(objective.stations, flat.most_stations)
        return Job(_steps(findings, most, most, objective.cycle_time))
    return None


def _steps(findings: Findings, fewest: int, most: int, cycle_time: int) -> Steps:
    flat, whole = findings.flat, whole_subproblem(findings, cycle_time)
    refuted = None
    while fewest <= most and (weights := whole.refute_by_weights(fewest)) is not None:
        refuted, fewest = weights, fewest + 1
    if refuted is not None:
        findings.refute(fewest - 1, cycle_time, [whole.refutation(fewest - 1, cycle_time, refuted)])
    if fewest > most:
        return
    subproblem = findings.subproblem(flat, cycle_time, next(flat.orders()), flat.line_limit)
    search = beams.beam(subproblem, most, beams.STYLES[0], 1)
    if (yield from beams.solves(search)):
        findings.offer(subproblem.balance(search))
