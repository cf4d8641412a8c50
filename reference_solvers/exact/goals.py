"""Per objective: which trials to run next, and what bound their refutations prove."""

from abc import ABC, abstractmethod
from collections.abc import Sequence

from albpdata.model import Feasibility, MinCycleTime, MinIdleTime, MinStations, Objective
from albpdata.solving import SolveOptions

from ..balance import Balance
from .annealing import Annealers, Target
from .bisection import Bisection
from .findings import Findings
from .flat_instance import FlatInstance
from .schedule import Job
from .start import start_for_cycle_time, start_for_stations
from .trial import Trial


class Goal(ABC):
    """Minimises one objective."""

    def __init__(self, flat: FlatInstance, options: SolveOptions) -> None:
        self.flat = flat
        self.findings = Findings(flat, options, self.value_of)

    @abstractmethod
    def value_of(self, balance: Balance) -> int | None:
        """The objective value, or None if the balance has too many stations."""

    @abstractmethod
    def lower_bound(self) -> int | None:
        """What the refutations prove. None means that there is no solution."""

    @abstractmethod
    def jobs(self) -> Sequence[Job]:
        """The work that may close the gap."""


class FewestStations(Goal):
    """Type 1. Beams try one station less than the best balance; proofs work up from the bound."""

    def __init__(self, flat: FlatInstance, options: SolveOptions, cycle_time: int) -> None:
        super().__init__(flat, options)
        self.cycle_time = cycle_time
        self._trials: dict[int, Trial] = {}
        self._hardest_proof = 2_000 * flat.network.tasks
        """The most work that a bound has taken. The first value covers lifting and the LP."""
        self._annealers = Annealers(self.findings)
        start_for_cycle_time(self.findings, cycle_time)

    def value_of(self, balance: Balance) -> int | None:
        return len(balance.loads)

    def lower_bound(self) -> int | None:
        refuted = max((known.stations for known in self.findings.refuted), default=-1)
        return None if refuted >= self.flat.most_stations else refuted + 1

    def jobs(self) -> Sequence[Job]:
        low, best = self.lower_bound(), self.findings.value
        if low is None or low == best:
            return []
        high = self.flat.most_stations if best is None else best - 1
        for stations, trial in self._trials.items():
            if stations < low:
                self._hardest_proof = max(self._hardest_proof, trial.proofs[0].spent)
        self._trials = {
            stations: self._trials.get(stations) or Trial(self.findings, stations, self.cycle_time)
            for stations in (low, high)
        }
        bottom, top = self._trials[low], self._trials[high]
        if top is bottom:
            jobs = top.jobs(1, 1)
        else:
            # Without a balance there may be none at all, which only the top trial can show.
            stuck = best is None or all(job.ended for job in bottom.proofs)
            proof_share, beam_share = min(1, 3 / (high - low) + 0.2), 1.0
            if self._annealers.started:
                # Across a wide gap beams seldom beat annealing. A proof that is about as hard as
                # the last one is likely to succeed too.
                beam_share = max(1 / (high - low), 0.3)
                if bottom.proofs[0].spent < 4 * self._hardest_proof:
                    proof_share = 3
            jobs = top.jobs(stuck, beam_share) + bottom.jobs(proof_share, 0)
        target = Target(high, self.cycle_time, self.cycle_time, high - low + 1)
        return jobs + self._annealers.jobs(target, 1, jobs)


class AnyBalance(Goal):
    def __init__(self, flat: FlatInstance, options: SolveOptions, objective: Feasibility) -> None:
        super().__init__(flat, options)
        self.stations = objective.stations
        self._trial = Trial(self.findings, objective.stations, objective.cycle_time)
        self._target = Target(objective.stations, objective.cycle_time, objective.cycle_time, 1)
        self._annealers = Annealers(self.findings)
        start_for_cycle_time(self.findings, objective.cycle_time)

    def value_of(self, balance: Balance) -> int | None:
        return 0 if len(balance.loads) <= self.stations else None

    def lower_bound(self) -> int | None:
        stations = min(self.stations, self.flat.most_stations)
        return 0 if self.findings.proof_for(stations, self._trial.cycle_time) is None else None

    def jobs(self) -> Sequence[Job]:
        if self.findings.value is not None or self.lower_bound() is None:
            return []
        jobs = self._trial.jobs(1, 1)
        return jobs + self._annealers.jobs(self._target, 1, jobs)


class ShortestCycle(Goal):
    def __init__(self, flat: FlatInstance, options: SolveOptions, stations: int) -> None:
        super().__init__(flat, options)
        self.stations = stations
        self._bisection = Bisection(self.findings, stations)
        start_for_stations(self.findings, stations)

    def value_of(self, balance: Balance) -> int | None:
        return balance.cycle_time if len(balance.loads) <= self.stations else None

    def lower_bound(self) -> int | None:
        low = self._bisection.low()
        return None if low > self.flat.longest_cycle else low

    def jobs(self) -> Sequence[Job]:
        best = self.findings.value
        return self._bisection.jobs(self.flat.longest_cycle if best is None else best - 1, 1)


class LeastIdleTime(Goal):
    """Type E. A search for the shortest cycle per station count, lowest bounds first."""

    MOST_AT_ONCE = 4

    def __init__(self, flat: FlatInstance, options: SolveOptions, objective: MinIdleTime) -> None:
        super().__init__(flat, options)
        self.fewest, self.most = objective.min_stations, objective.max_stations
        self.total, self.longest = sum(flat.network.times), max(flat.network.times)
        # With a station for each task, more stations only add idle time.
        last = max(self.fewest, min(self.most, flat.most_stations))
        self._counts = range(self.fewest, last + 1)
        self._bisections: dict[int, Bisection] = {}
        self._ranked: list[tuple[int, int]] = []
        self._ranked_at = -1
        start_for_stations(self.findings, self.fewest)

    def value_of(self, balance: Balance) -> int | None:
        stations = max(len(balance.loads), self.fewest)
        return stations * balance.cycle_time - self.total if stations <= self.most else None

    def _ranking(self) -> list[tuple[int, int]]:
        """The least idle time that each station count may still have, and that count."""
        if self._ranked_at != self.findings.changes:
            self._ranked_at, self._ranked = self.findings.changes, []
            refuted = sorted(self.findings.refuted, key=lambda known: known.stations)
            low = self.longest
            for stations in reversed(self._counts):
                while refuted and refuted[-1].stations >= stations:
                    low = max(low, refuted.pop().cycle_time + 1)
                cycle_time = max(low, -(-self.total // stations))
                self._ranked.append((stations * cycle_time - self.total, stations))
            self._ranked.sort()
        return self._ranked

    def lower_bound(self) -> int | None:
        return self._ranking()[0][0]

    def jobs(self) -> Sequence[Job]:
        best = self.findings.value
        assert best is not None
        hopeful = [stations for idle, stations in self._ranking() if idle < best]
        self._bisections = {m: self._bisections[m] for m in hopeful if m in self._bisections}
        jobs: list[Job] = []
        for rank, stations in enumerate(hopeful[: self.MOST_AT_ONCE]):
            if stations not in self._bisections:
                floor = max(self.longest, -(-self.total // stations))
                self._bisections[stations] = Bisection(self.findings, stations, floor)
            high = (self.total + best - 1) // stations
            jobs += self._bisections[stations].jobs(high, 1 / (1 + rank))
        return jobs


def goal_for(flat: FlatInstance, options: SolveOptions, objective: Objective) -> Goal:
    if isinstance(objective, MinStations):
        return FewestStations(flat, options, objective.cycle_time)
    if isinstance(objective, MinCycleTime):
        return ShortestCycle(flat, options, objective.stations)
    if isinstance(objective, MinIdleTime):
        return LeastIdleTime(flat, options, objective)
    return AnyBalance(flat, options, objective)
