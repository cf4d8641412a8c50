"""Rounds of simulated annealing, which improve a balance instead of building one from nothing."""

import itertools
import math
import random
from collections.abc import Generator, Sequence
from typing import Any, NamedTuple

from .. import _kernel
from ..balance import Loads, measure
from .findings import Findings
from .schedule import Job, Runnable, Steps
from .start import next_fit
from .subproblem import Subproblem

DELAY = 100_000
"""Work for each other job before annealing starts. Most small instances need no more."""
HANDLING = 50
"""The work per task of handing a balance to the kernel, or of taking one from it."""
FIRST_ROUND, LONGEST_ROUND = 1_000, 250_000
"""Work per task."""
HOT, COLD = 0.28, 0.09
"""Temperatures, as multiples of the energy of a station with the average idle time."""
MOST_IDLE = 0.035
"""Idle time above this share of the line is mostly forced, and calls for no more heat."""


class Target(NamedTuple):
    """Any balance with these stations and a cycle time from `low` to `high` is an improvement."""

    stations: int
    low: int
    high: int
    gap: int
    """How many values of the objective are still open below the best one."""


class Annealer:
    """One chain of balances. It outlives the trials, and follows the target as that moves.

    Each round reheats the chain, or starts from the best balance if that has fewer stations. To
    shorten the cycle, it splits the stations that are too long and anneals their number back down.
    """

    def __init__(self, findings: Findings, target: Target) -> None:
        self._findings, self._flat, self._target = findings, findings.flat, target
        self._draws = random.Random(f"{findings.options.seed} {findings.next_seed()}")
        self._handling = HANDLING * self._flat.network.tasks + 2_000
        self._job = Job(self._rounds(), delay=DELAY, least_slice=4 * self._handling)
        self._loads: Loads | None = None
        self._stride: int | None = None
        """By how much more than one unit it tries to shorten the cycle."""
        self._spent_at_success = 0

    def job(self, target: Target, share: float) -> Job:
        """Its share is high while it succeeds, and falls with the work since its last success."""
        self._target = target
        credit = self._spent_at_success + 2000 * self._flat.network.tasks
        earned = 12 * credit / (credit + self._job.spent)
        # Near the bound, a beam or the proof search is as likely to end the solve.
        most = target.gap if self._spent_at_success else 1
        self._job.share = share * max(min(earned, most), 0.3)
        return self._job

    def _rounds(self) -> Steps:
        flat = self._flat
        rounds_per_length = min(flat.order_count, 8)
        for number in itertools.count():
            doublings = min(number // rounds_per_length, 20)
            length = min(FIRST_ROUND * 2**doublings, LONGEST_ROUND) * flat.network.tasks
            best = self._findings.balance
            order = flat.draw_order(self._draws) if number % 3 or not best else tuple(best.order)
            if not (yield from self._round(order, length, number)):
                if not self._stride:
                    return
                self._stride = 0

    def _round(
        self, order: tuple[int, ...], length: int, number: int
    ) -> Generator[Runnable | int, Any, bool]:
        """One cooling, through which the cycle time may fall. False if there is no start."""
        temperatures: tuple[float, float] | None = None
        quick = length // 16
        while length > 0:
            cycle_time = self._next_cycle_time()
            subproblem = self._findings.subproblem(self._flat, cycle_time, order, None)
            annealing = self._start(subproblem)
            if annealing is None:
                return False
            if temperatures is None:
                idle = 1 - subproblem.least_time / max(
                    annealing.stations * subproblem.cycle_time, 1
                )
                energy = math.sqrt(min(max(idle, 1e-6), MOST_IDLE))
                temperatures = HOT * energy, COLD * energy
                annealing.split(int(0 * annealing.stations) if number else 0)
            annealing.cool(*temperatures, length)
            yield 2 * self._handling
            succeeded = yield from self._anneal(annealing, order, cycle_time)
            self._loads = annealing.loads
            length -= annealing.work + self._handling
            temperatures = annealing.temperature, temperatures[1]
            stride = self._stride or 0
            self._stride = 2 * stride + 1 if succeeded and annealing.work < quick else stride // 2
        return True

    def _next_cycle_time(self) -> int:
        high = self._target.high
        most = (high - self._target.low) // 2
        self._stride = most // 2 if self._stride is None else min(self._stride, most)
        return high - self._stride

    def _start(self, subproblem: Subproblem) -> _kernel.Annealing | None:
        """None if a task fits no station, even with the choices of a shortest process."""

        def starts(*balances: Loads | None) -> list[_kernel.Annealing]:
            seed = int(self._draws.random() * 2**53)
            made = (_kernel.Annealing(subproblem.problem, b, seed) for b in balances if b)
            return [annealing for annealing in made if annealing.possible]

        best = self._findings.balance
        found = starts(self._loads, best.loads if best else None) or starts(
            next_fit(self._flat, subproblem.cycle_time).loads
        )
        return min(found, key=lambda annealing: annealing.stations, default=None)

    def _anneal(
        self, annealing: _kernel.Annealing, order: tuple[int, ...], cycle_time: int
    ) -> Generator[Runnable | int, Any, bool]:
        """Run until the cooling ends or the cycle time is outdated. Tell whether it succeeded."""
        flat, succeeded = self._flat, False
        while True:
            stations, low, high, _ = self._target
            if not low <= cycle_time <= high:
                return succeeded
            # At a fixed cycle time it may as well go on to fewer stations.
            annealing.wanted = stations if low < high else 0
            ended = yield annealing
            if annealing.stations <= self._target.stations:
                balance = measure(flat.network, flat.changeover_times, order, annealing.loads)
                self._findings.offer(balance)
                succeeded, self._spent_at_success = True, self._job.spent
                # The goal sets the next target before this job runs again.
                yield self._handling
            elif ended:
                return succeeded


class Annealers:
    """As many chains as there are threads beside the first, and at least one."""

    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._chains: list[Annealer] = []

    def jobs(self, target: Target, share: float, others: Sequence[Job]) -> list[Job]:
        """Annealing has no end of its own, so without a limit it ends with the other jobs."""
        findings, options = self._findings, self._findings.options
        limited = options.time_limit is not None or options.work_limit is not None
        if findings.flat.line_limit or (not limited and all(job.ended for job in others)):
            return []
        while len(self._chains) < max(options.threads - 1, 1):
            self._chains.append(Annealer(findings, target))
        return [chain.job(target, share) for chain in self._chains]
