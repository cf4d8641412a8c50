"""What every baseline keeps track of: its limits, its bounds and its best balance."""

import math
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress

from albpdata.errors import InputError
from albpdata.flat.network import flatten
from albpdata.flat.workplaces import changeover_times_of
from albpdata.model import Instance, MinStations
from albpdata.solving import Result, SolveOptions, Status

from ..balance import Balance, Loads, measure, to_solution
from ..interrupts import on_ctrl_c

MAX_TASKS = 5000
"""The searches recurse once per task, as in the papers, and must fit the stack."""

UNLIMITED = 2**62

LIMITS = ("time_limit", "work_limit")
"""The flags that every method honours through its attempt."""


class LimitReached(Exception):
    """Ends a method, whose attempt keeps the best that it found."""


class Attempt:
    """One run of a method on an instance of type 1 or 2."""

    def __init__(self, instance: Instance, options: SolveOptions) -> None:
        self._started = time.monotonic()
        self.instance = instance
        self.options = options
        self.network = flatten(instance)
        if self.network.tasks > MAX_TASKS:
            raise InputError(
                f"the papers' methods take at most {MAX_TASKS:,} tasks; the solver exact takes more"
            )
        self.changeover_times = changeover_times_of(instance)
        self.cycle_time: int = getattr(instance.objective, "cycle_time", UNLIMITED)
        self.stations: int = min(
            self.network.tasks, getattr(instance.objective, "stations", UNLIMITED)
        )
        self.lower = 1 if isinstance(instance.objective, MinStations) else 0
        self.upper = UNLIMITED
        self.balance: Balance | None = None
        self.work = 0
        self.interrupted = False
        self.message: str | None = None
        self._reported = (-1, UNLIMITED)
        self._work_limit, self._time_limit = options.work_limit, options.time_limit

    @property
    def closed(self) -> bool:
        """Whether the balance is optimal, or none exists."""
        return self.lower >= self.upper

    @property
    def work_left(self) -> int:
        limit = self._work_limit
        return UNLIMITED if limit is None else limit - self.work

    @property
    def seconds_left(self) -> float:
        limit = self._time_limit
        return math.inf if limit is None else limit - (time.monotonic() - self._started)

    def go_on(self, share: float = 1) -> bool:
        """Whether nobody has asked to stop, and less than this share of each limit is used."""
        self.interrupted |= self.options.stop.is_set()
        seconds, work = self._time_limit, self._work_limit
        return (
            not self.interrupted
            and (work is None or self.work < share * work)
            and (seconds is None or self.seconds_left > (1 - share) * seconds)
        )

    @contextmanager
    def portion(self, share: float) -> Iterator[None]:
        """Within the block, only this share of each limit counts as the limit."""
        work, seconds = self._work_limit, self._time_limit
        self._work_limit = None if work is None else int(share * work)
        self._time_limit = None if seconds is None else share * seconds
        try:
            yield
        finally:
            self._work_limit, self._time_limit = work, seconds

    def share_of_limits(self, share: float) -> tuple[int, float]:
        """So much of the work limit and of the time limit. Unlimited where there is none."""
        return (
            UNLIMITED if self._work_limit is None else int(share * self._work_limit),
            math.inf if self._time_limit is None else share * self._time_limit,
        )

    def spend(self, work: int = 0) -> None:
        """Count work, and raise `LimitReached` if the method must end."""
        self.work += work
        if not self.go_on():
            raise LimitReached

    def value_of(self, balance: Balance) -> int:
        if isinstance(self.instance.objective, MinStations):
            ids = self.network.ids
            return sum(any(ids[task] is not None for task in load) for load in balance.loads)
        return balance.cycle_time

    def offer(self, loads: Loads, order: Sequence[int] = (0,), *, on_tie: bool = False) -> None:
        """Keep these loads, in the order of work, if they beat the best or, `on_tie`, equal it."""
        balance = measure(self.network, self.changeover_times, order, loads)
        if (value := self.value_of(balance)) < self.upper + on_tie:
            self.upper, self.balance = value, balance
            self.report(self.lower, value)

    def prove(self, lower: int) -> None:
        """No balance is better than `lower` and also than the best one known."""
        self.lower = max(self.lower, min(lower, self.upper))
        self.report(self.lower, self.upper)

    def report(self, lower: int, upper: int) -> None:
        if self.options.on_progress and lower < UNLIMITED and (lower, upper) != self._reported:
            self._reported = lower, upper
            self.options.on_progress(lower, upper if upper < UNLIMITED else None)

    def result(self) -> Result:
        solution = None
        status: Status = "infeasible" if self.closed else "unknown"
        if self.balance is not None:
            solution = to_solution(self.instance, self.network, self.balance, self.upper)
            status = "optimal" if self.closed else "feasible"
        return Result(
            status=status,
            upper_bound=None if solution is None else self.upper,
            lower_bound=None if status == "infeasible" else self.lower,
            solution=solution,
            seconds=time.monotonic() - self._started,
            work=self.work,
            interrupted=self.interrupted,
            message=self.message,
        )


def running(method: Callable[[Attempt], None]) -> Callable[[Instance, SolveOptions], Result]:
    """A method as the `run` of a solver."""

    def run(instance: Instance, options: SolveOptions) -> Result:
        attempt = Attempt(instance, options)
        with on_ctrl_c(lambda: setattr(attempt, "interrupted", True)), suppress(LimitReached):
            method(attempt)
        return attempt.result()

    return run
