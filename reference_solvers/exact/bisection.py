"""Narrows down the shortest cycle time for one number of stations."""

from .annealing import Annealers, Target
from .findings import Findings
from .schedule import Job
from .subproblem import has_small_loads
from .trial import Trial

FIRST_ALLOWANCE = 100_000
FEWEST_TASKS_TO_CLIMB = 200
CLIMB_ALLOWANCE, CLIMB_SHARE = 20_000, 4
"""The allowance is per task, and covers lifting and both LPs."""


class Climb:
    """Raises the bound of a long line with small loads, as far as lifting and the LPs carry it.

    These take far more work than the binary search allows at first. The steps grow until one fails,
    and then halve.
    """

    def __init__(self, findings: Findings, stations: int) -> None:
        self._findings, self._stations = findings, stations
        self._step = 1
        self._failed: int | None = None
        self._trial: Trial | None = None

    def jobs(self, low: int, high: int, share: float) -> list[Job]:
        network = self._findings.flat.network
        if network.tasks < FEWEST_TASKS_TO_CLIMB or not has_small_loads(network, self._stations):
            return []
        if (trial := self._trial) is not None:
            proof = trial.proofs[0]
            if trial.cycle_time < low:
                self._step, self._trial = 4 * self._step, None
            elif trial.cycle_time > high or proof.ended or proof.spent > self._allowance:
                self._failed, self._trial = trial.cycle_time, None
        if self._trial is None:
            last = high - 1 if self._failed is None else min(high, self._failed) - 1
            if last < low:
                return []
            cycle_time = min(low + self._step - 1, (low + last) // 2)
            self._trial = Trial(self._findings, self._stations, cycle_time)
        return self._trial.jobs(CLIMB_SHARE * share, 0)

    @property
    def _allowance(self) -> int:
        return CLIMB_ALLOWANCE * self._findings.flat.network.tasks


class Bisection:
    """A binary search on the cycle time, which skips any trial that is not decided quickly.

    Once it has run out of quick trials, most work goes to one unit less than the best cycle time
    found, since refuting that ends the search. The binary search goes on beside it with a larger
    allowance of work: in turn above a skipped trial for better balances, and below it for better
    bounds.
    """

    def __init__(self, findings: Findings, stations: int, floor: int = 0) -> None:
        self.findings, self.stations, self._floor = findings, stations, floor
        self._allowance = FIRST_ALLOWANCE
        self._round = 0
        self._skipped: int | None = None
        self._trial: Trial | None = None
        self._below_best: Trial | None = None
        self._annealers = Annealers(findings)
        self._climb = Climb(findings, stations)

    def low(self) -> int:
        """The shortest cycle time that is not refuted."""
        stations = min(self.stations, self.findings.flat.most_stations)
        refuted = (k.cycle_time + 1 for k in self.findings.refuted if k.stations >= stations)
        return max([self._floor, *refuted])

    def jobs(self, high: int, share: float) -> list[Job]:
        """Work on the cycle times up to `high`."""
        low = self.low()
        if low > high:
            return []
        jobs = self._trial_jobs(low, high, share)
        if self._annealers.started:
            jobs += self._climb.jobs(low, high, share)
        target = Target(self.stations, low, high, high - low + 1)
        return jobs + self._annealers.jobs(target, share, jobs)

    def _trial_jobs(self, low: int, high: int, share: float) -> list[Job]:
        trial = self._trial
        if trial is not None and trial.cycle_time == high:
            self._below_best = trial
        if self._below_best is not None and self._below_best.cycle_time != high:
            self._below_best = None
        if trial is not None and not low <= trial.cycle_time < high:
            trial = None
        if trial is not None and trial.given_up(self._allowance):
            self._skipped, trial = trial.cycle_time, None
        self._trial = trial or self._next_trial(low, high)

        if self._trial is not None and self._round == 0 and self.findings.value is not None:
            return self._trial.jobs(share, share)
        self._below_best = self._below_best or Trial(self.findings, self.stations, high)
        jobs = self._below_best.jobs(share, share)
        if self._trial is not None and not self._below_best.ended:
            jobs += self._trial.jobs(share / 4, share / 4)
        return jobs

    def _next_trial(self, low: int, high: int) -> Trial | None:
        if low == high:
            return None
        first, last = low, high - 1
        if self._skipped is not None and self._round % 2:
            last = min(last, self._skipped - 1)
        elif self._skipped is not None:
            first = max(first, self._skipped + 1)
        if first > last:
            self._round += 1
            self._allowance *= 3
            self._skipped, first, last = None, low, high - 1
        # The bound is so often the optimum that the very first trial tries it.
        untried = self._round == 0 and self._trial is None and self._skipped is None
        cycle_time = first if untried else (first + last + 1) // 2
        return Trial(self.findings, self.stations, self._last_equivalent(cycle_time, last))

    def _last_equivalent(self, cycle_time: int, last: int) -> int:
        """The longest cycle time up to `last` that admits no further load."""
        attainable_cycle_time = self.findings.flat.attainable_cycle_time
        reach = attainable_cycle_time(cycle_time)
        step = 1
        while step:
            if cycle_time + step <= last and attainable_cycle_time(cycle_time + step) == reach:
                cycle_time, step = cycle_time + step, 2 * step
            else:
                step //= 2
        return cycle_time
