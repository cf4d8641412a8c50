"""Rounds of simulated annealing, which improve a balance instead of building one from nothing."""

import itertools
import math
import random
from collections.abc import Generator, Sequence
from typing import Any, NamedTuple

from .. import _kernel
from ..balance import Loads, measure
from . import windows
from .findings import Findings
from .flat_instance import Order
from .schedule import Job, Runnable, Steps
from .start import next_fit
from .subproblem import Subproblem

DELAY = 1_000_000
"""The solve's work before annealing starts. Most small instances need no more."""
HANDLING = 50
"""The work per task of handing a balance to the kernel, or of taking one from it."""
FIRST_ROUND, LONGEST_ROUND = 1_000, 128_000
"""Work per task."""
WINDOW_SHARE = 0.25
"""The work for windows after a round, per unit of the round's."""
HOT, COLD = 0.23, 0.07
"""Temperatures, as multiples of the energy of a station with the average idle time."""
MOST_IDLE = 0.035
"""Idle time above this share of the line is mostly forced, and calls for no more heat."""
LP_SHARE = 0.25
"""The share of a task's weight that the bin-packing LP decides. Its time decides the rest."""
FULL = 2**24
"""The weight of a full station."""
LEAST_SHARE, MOST_SHARE = 0.2, 12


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
        self._job = findings.own(Job(self._rounds(), least_slice=4 * self._handling))
        self._loads: Loads = ()
        self._stride = (target.high - target.low) // 4
        """How far below `high` it sets the cycle time."""
        self._spent_at_success = 0

    def job(self, target: Target, share: float) -> Job:
        """Its share is high while it succeeds, and falls with the work since its last success."""
        self._target = target
        credit = self._spent_at_success + 2 * FIRST_ROUND * self._flat.network.tasks
        earned = MOST_SHARE * credit / (credit + self._job.spent)
        # Near the bound, a beam or the proof search is as likely to end the solve.
        most = target.gap - 0.5 if self._spent_at_success else min(target.gap - 1, 1)
        self._job.share = share * max(min(earned, most), LEAST_SHARE)
        return self._job

    def _rounds(self) -> Steps:
        """Rounds double in length. Two in three try a random line order."""
        flat = self._flat
        for number in itertools.count():
            doublings = min(number // min(flat.order_count, 8), 20)
            length = min(FIRST_ROUND * 2**doublings, LONGEST_ROUND) * flat.network.tasks
            best = self._findings.balance
            order = flat.draw_order(self._draws) if number % 3 or not best else tuple(best.order)
            subproblem = yield from self._round(order, length)
            if subproblem is not None:
                yield from self._try_windows(subproblem, int(WINDOW_SHARE * length))
            elif self._stride:
                self._stride = 0
            else:
                return

    def _round(
        self, order: Order, length: int
    ) -> Generator[Runnable | int, Any, Subproblem | None]:
        """One cooling. Returns the subproblem of its last balance, or None if it cannot start."""
        temperatures: tuple[float, float] | None = None
        quick = length // 16
        while True:
            self._stride = min(self._stride, (self._target.high - self._target.low) // 2)
            cycle_time = self._target.high - self._stride
            subproblem = self._findings.subproblem(self._flat, cycle_time, order, None)
            annealing = self._start(subproblem)
            yield 2 * self._handling
            if annealing is None:
                return None
            temperatures = temperatures or _temperatures(subproblem, annealing.stations)
            annealing.cool(*temperatures, length)
            succeeded = yield from self._anneal(annealing, order, cycle_time)
            self._loads = annealing.loads
            easy = succeeded and annealing.work < quick
            self._stride = 2 * self._stride + 1 if easy else self._stride // 2
            length -= annealing.work + self._handling
            if length <= 0:
                return subproblem
            temperatures = annealing.temperature, temperatures[1]

    def _start(self, subproblem: Subproblem) -> _kernel.Annealing | None:
        """None if a task fits no station, even with the choices of a shortest process."""
        weights, seed = _weights(subproblem), int(self._draws.random() * 2**53)

        def starts(*balances: Loads) -> list[_kernel.Annealing]:
            problem = subproblem.problem
            made = (
                _kernel.Annealing(problem, each, weights, FULL, seed) for each in balances if each
            )
            return [annealing for annealing in made if annealing.possible]

        best = self._findings.balance
        found = starts(self._loads, best.loads if best else ()) or starts(
            next_fit(self._flat, subproblem.cycle_time).loads
        )
        return min(found, key=lambda annealing: annealing.stations, default=None)

    def _anneal(
        self, annealing: _kernel.Annealing, order: Order, cycle_time: int
    ) -> Generator[Runnable | int, Any, bool]:
        """Run until the cooling ends or the cycle time is outdated. Tell whether it succeeded."""
        succeeded = False
        while self._target.low <= cycle_time <= self._target.high:
            # At a fixed cycle time it may as well go on to fewer stations.
            annealing.wanted = self._target.stations if self._target.low < self._target.high else 0
            ended = yield annealing
            if annealing.stations <= self._target.stations:
                succeeded = True
                yield self._offer(order, annealing.loads)
            elif ended:
                break
        return succeeded

    def _try_windows(self, subproblem: Subproblem, work: int) -> Steps:
        """A cooled balance has its idle time gathered, so a window may hold a station's worth."""
        assert subproblem.order is not None
        if self._flat.network.tasks < 2 * windows.FEWEST_TASKS:
            return
        until = self._job.spent + work
        for _ in range(work // (4 * self._handling)):
            if self._job.spent >= until:
                return
            if loads := (yield from windows.shorten(subproblem, self._loads, self._draws)):
                self._loads = loads
                if len(loads) <= self._target.stations:
                    yield self._offer(subproblem.order, loads)

    def _offer(self, order: Order, loads: Loads) -> int:
        """Returns the work. Yielding that lets the goal set the next target."""
        self._findings.offer(measure(self._flat.network, self._flat.changeover_times, order, loads))
        self._spent_at_success = self._job.spent
        return self._handling


def _temperatures(subproblem: Subproblem, stations: int) -> tuple[float, float]:
    idle = 1 - subproblem.least_time / max(stations * subproblem.cycle_time, 1)
    energy = math.sqrt(min(max(idle, 1e-6), MOST_IDLE))
    return HOT * energy, COLD * energy


def _weights(subproblem: Subproblem) -> list[int]:
    """Per item. Those that fit no station are cut to a full one."""
    cycle_time = max(subproblem.cycle_time, 1)
    shares = [min(time / cycle_time, 1) for time in subproblem.network.times]
    if subproblem.lp_bound is not None:
        weights, _, heaviest = subproblem.lp_bound
        shares = [
            (1 - LP_SHARE) * share + LP_SHARE * weight / max(heaviest, 1)
            for share, weight in zip(shares, weights, strict=True)
        ]
    return [int(FULL * share) for share in shares]


class Annealers:
    """As many chains as there are threads beside the first, and at least one."""

    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._chains: list[Annealer] = []

    @property
    def started(self) -> bool:
        return bool(self._chains)

    def jobs(self, target: Target, share: float, others: Sequence[Job]) -> list[Job]:
        """Annealing has no end of its own, so without a limit it ends with the other jobs."""
        findings, options = self._findings, self._findings.options
        if findings.flat.line_limit or findings.work < DELAY:
            return []
        limited = options.time_limit is not None or options.work_limit is not None
        if not limited and all(job.ended for job in others):
            return []
        while len(self._chains) < max(options.threads - 1, 1):
            self._chains.append(Annealer(findings, target))
        return [chain.job(target, share) for chain in self._chains]
