"""What a solve knows so far: its best balance, and what it has refuted."""

import itertools
from collections.abc import Callable, Sequence
from typing import NamedTuple
from weakref import WeakSet

from albpdata.model import Refutation
from albpdata.solving import SolveOptions

from ..balance import Balance
from .flat_instance import FlatInstance, Order
from .schedule import Job
from .subproblem import Subproblem

MOST_SUBPROBLEMS = 128


class Refuted(NamedTuple):
    stations: int
    cycle_time: int
    proof: Sequence[Refutation]


class Findings:
    def __init__(
        self, flat: FlatInstance, options: SolveOptions, value_of: Callable[[Balance], int | None]
    ) -> None:
        """`value_of` gives the objective value, or None for a balance with too many stations."""
        self.flat, self.options, self._value_of = flat, options, value_of
        self.balance: Balance | None = None
        self.value: int | None = None
        self.refuted: list[Refuted] = []
        """The refuted statements, less those that follow from another."""
        self.changes = 0
        self.work = 0
        """What the solve had spent when it last asked for jobs."""
        self.out_of_memory = False
        self.next_seed = itertools.count().__next__
        self._subproblems: dict[object, Subproblem] = {}
        self._jobs: WeakSet[Job] = WeakSet()

    def own(self, job: Job) -> Job:
        """Have the job closed with the solve. Any whose steps refer to its holder needs that."""
        self._jobs.add(job)
        return job

    def close(self) -> None:
        """Break the reference cycles, so that the kernel's memory goes with the solve."""
        for job in self._jobs:
            job.steps.close()
        del self._value_of

    def offer(self, balance: Balance) -> None:
        value = self._value_of(balance)
        if value is not None and (self.value is None or value < self.value):
            self.balance, self.value = balance, value
            self.changes += 1

    def refute(self, stations: int, cycle_time: int, proof: Sequence[Refutation]) -> None:
        if self.proof_for(stations, cycle_time) is None:
            self.refuted = [
                old
                for old in self.refuted
                if old.stations > stations or old.cycle_time > cycle_time
            ] + [Refuted(stations, cycle_time, proof)]
            self.changes += 1

    def proof_for(self, stations: int, cycle_time: int) -> Sequence[Refutation] | None:
        for known in self.refuted:
            if known.stations >= stations and known.cycle_time >= cycle_time:
                return known.proof
        return None

    def subproblem(
        self, flat: FlatInstance, cycle_time: int, order: Order | None, line_limit: int | None
    ) -> Subproblem:
        """The subproblem, kept from earlier trials with its bounds and lifted times if possible."""
        key = flat.only, cycle_time, order, line_limit
        subproblem = self._subproblems.pop(key, None)
        self._subproblems[key] = (
            (subproblem.lifted or subproblem)
            if subproblem
            else Subproblem(flat, flat.attainable_cycle_time(cycle_time), order, line_limit)
        )
        if len(self._subproblems) > MOST_SUBPROBLEMS:
            del self._subproblems[next(iter(self._subproblems))]
        return self._subproblems[key]
