"""Shares threads, time, work and memory among jobs that run in slices."""

import math
import threading
import time
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from albpdata.solving import SolveOptions

from .. import _kernel
from ..interrupts import on_ctrl_c

LEAST_SLICE, LARGEST_SLICE = 10_000, 1_000_000
BEFORE_SHARING = 1_000_000
"""The work after which a search is likely to last long enough to gain from several threads."""
SHARED_SLICE = 3_000_000
"""The most work per thread in a slice of several threads."""
WAITING_SLICE = 100_000
"""The work per thread that a search does while it waits for more threads."""
OVERHEAD = 1_000
"""The work charged per slice for the Python around it."""


class Runnable(Protocol):
    """A kernel object that works without the interpreter lock."""

    def run(self, amount: int, /) -> Any: ...

    @property
    def work(self) -> int: ...


Steps = Generator[Runnable | int, Any, None]
"""Yields what to run for a slice, and is sent the result. A number is work that it did itself."""


@dataclass(eq=False)
class Job:
    """Jobs advance in proportion to their shares."""

    steps: Steps
    share: float = 1.0
    least_slice: int = LEAST_SLICE
    spent: int = 0
    clock: float | None = None
    pending: Runnable | None = None
    bytes: int = 0
    """The memory that its proof search holds."""
    busy: bool = False
    ended: bool = False


class Scheduler:
    """With one thread, the order of slices depends on work alone, so a run can be repeated.

    With more, jobs run side by side. A search gets several threads for a slice if its share is
    more than one thread can serve, or if they would be idle.
    """

    def __init__(self, options: SolveOptions, started: float) -> None:
        self.options = options
        self._started, self._portion = started, 1.0
        self.work = 0
        self.interrupted = False
        self._clock = 0.0
        self._running: list[Runnable] = []
        self._spare = options.threads
        """The threads that no slice uses or waits for. Negative while one waits."""
        self._changed = threading.Condition()
        self._failure: BaseException | None = None

    def stopped(self) -> bool:
        self.interrupted |= self.options.stop.is_set()
        seconds, work = self.options.time_limit, self.options.work_limit
        return (
            self.interrupted
            or (seconds is not None and time.monotonic() >= self._started + self._portion * seconds)
            or (work is not None and self.work >= self._portion * work)
        )

    def run(self, agenda: Callable[[], Sequence[Job]], portion: float) -> None:
        """Work on the agenda's jobs until none is left or this portion of a limit is used."""
        self._portion = portion
        helpers: list[threading.Thread] = []

        def recruit() -> None:
            # Most solves end before threads would pay for their start.
            if not helpers and self.work > 20 * LEAST_SLICE:
                for _ in range(self.options.threads - 1):
                    helpers.append(threading.Thread(target=self._serve, args=(agenda,)))
                    helpers[-1].start()

        with on_ctrl_c(lambda: setattr(self, "interrupted", True)):
            self._serve(agenda, recruit)
            for helper in helpers:
                helper.join()
        if self._failure is not None:
            raise self._failure

    def _serve(
        self, agenda: Callable[[], Sequence[Job]], recruit: Callable[[], None] = lambda: None
    ) -> None:
        with self._changed:
            try:
                while self._failure is None and not self.stopped():
                    recruit()
                    if self._spare <= 0:
                        self._changed.wait(0.05)
                        continue
                    jobs = [job for job in agenda() if not job.ended]
                    free = [
                        job
                        for job in jobs
                        if not job.busy
                        and (job.pending is None or job.pending not in self._running)
                    ]
                    if free:
                        job = min(free, key=self._due)
                        self._advance(job, jobs, self._threads_for(job, jobs, len(free) - 1))
                        self._changed.notify_all()
                    elif self._running:
                        self._changed.wait(0.05)
                    else:
                        break
            except BaseException as failure:
                self._failure = failure
            self._changed.notify_all()

    @staticmethod
    def _slice(job: Job) -> int:
        return min(job.least_slice + job.spent // 8, LARGEST_SLICE)

    def _due(self, job: Job) -> float:
        """When the job's next slice would end, on a clock that all jobs share."""
        if job.clock is None:
            job.clock = self._clock
        return job.clock + self._slice(job) / job.share

    def _threads_for(self, job: Job, jobs: Sequence[Job], others_free: int) -> int:
        """The threads that the job's next slice should have. Not all of them need be spare."""
        if self.options.threads == 1 or not _can_share(job):
            return 1
        deserved = math.ceil(_fair_threads(job, jobs, self.options.threads) - 0.1)
        if any(other.busy and self._due(other) < self._due(job) for other in jobs):
            deserved = min(deserved, self._spare)
        return max(deserved, self._spare - others_free, 1)

    def _amount(self, job: Job, wanted: int, threads: int) -> int:
        if threads < wanted:
            return threads * WAITING_SLICE
        if threads == 1:
            return self._slice(job)
        assert job.pending is not None
        amount = threads * min(job.pending.work // 4, SHARED_SLICE)
        if (limit := self.options.work_limit) is not None:
            amount = min(amount, max(int(self._portion * limit) - self.work, LEAST_SLICE))
        return amount

    def _advance(self, job: Job, jobs: Sequence[Job], wanted: int) -> None:
        runnable, result, work = job.pending, None, OVERHEAD
        if runnable is not None:
            if isinstance(runnable, _kernel.ProofSearch):
                runnable.memory_limit = self._memory_for(job, jobs)
            threads = min(wanted, self._spare)
            if isinstance(runnable, _kernel.Search):
                runnable.threads = threads
            before, amount = runnable.work, self._amount(job, wanted, threads)
            self._spare -= wanted
            job.busy = True
            self._running.append(runnable)
            self._changed.release()
            try:
                result = runnable.run(amount)
            finally:
                self._changed.acquire()
                self._running.remove(runnable)
                self._spare += wanted
                job.busy = False
            work += runnable.work - before
            if isinstance(runnable, _kernel.ProofSearch):
                job.bytes = runnable.bytes
        job.pending = runnable = None
        try:
            step = job.steps.send(result)
        except StopIteration:
            job.ended = True
        else:
            if isinstance(step, int):
                work += step
            else:
                job.pending = step
        self.work += work
        job.spent += work
        self._clock = job.clock or 0.0
        job.clock = self._clock + work / job.share

    def _memory_for(self, job: Job, jobs: Sequence[Job]) -> int:
        """Proof searches share two thirds of the memory. Beams limit their own width."""
        others = sum(other.bytes for other in jobs if other is not job)
        return max(self.options.memory_limit * 2**20 * 2 // 3 - others, 0)


def _can_share(job: Job) -> bool:
    """Whether several threads can work on the job's next slice."""
    search = job.pending
    return isinstance(search, _kernel.Search) and (job.busy or search.work >= BEFORE_SHARING)


def _fair_threads(job: Job, jobs: Sequence[Job], threads: int) -> float:
    """The job's part of the threads, after the jobs that can use only one have had theirs."""
    shares = sum(other.share for other in jobs)
    for serial in sorted((other.share for other in jobs if not _can_share(other)), reverse=True):
        if serial * threads > shares:
            threads, shares = threads - 1, shares - serial
    return threads * job.share / shares
