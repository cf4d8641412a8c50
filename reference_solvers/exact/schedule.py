"""Shares threads, time, work and memory among jobs that run in slices."""

import threading
import time
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from typing import Any, Protocol

from albpdata.solving import SolveOptions

from .. import _kernel
from ..interrupts import on_ctrl_c

LEAST_SLICE, LARGEST_SLICE = 10_000, 1_000_000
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
    """With one thread, the order of slices depends on work alone, so a run can be repeated."""

    def __init__(self, options: SolveOptions, started: float) -> None:
        self.options = options
        self._started, self._portion = started, 1.0
        self.work = 0
        self.interrupted = False
        self._clock = 0.0
        self._running: list[Runnable] = []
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
                    jobs = [job for job in agenda() if not job.ended]
                    free = [
                        job
                        for job in jobs
                        if not job.busy
                        and (job.pending is None or job.pending not in self._running)
                    ]
                    if free:
                        self._advance(min(free, key=self._due), jobs)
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

    def _advance(self, job: Job, jobs: Sequence[Job]) -> None:
        runnable, result, work = job.pending, None, OVERHEAD
        if runnable is not None:
            if isinstance(runnable, _kernel.ProofSearch):
                runnable.memory_limit = self._memory_for(job, jobs)
            before = runnable.work
            job.busy = True
            self._running.append(runnable)
            self._changed.release()
            try:
                result = runnable.run(self._slice(job))
            finally:
                self._changed.acquire()
                self._running.remove(runnable)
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
