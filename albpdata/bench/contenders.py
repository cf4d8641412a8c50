"""Installed solvers as contenders, and the check of any contender's certificate."""

import os
import time
import warnings
from dataclasses import dataclass, replace
from functools import cache

from ..checker import check
from ..errors import InputError, SolverError
from ..formats.documents import render
from ..generation.generating import generate
from ..model import Certificate, Instance, MinCycleTime
from ..solving.interface import parse_settings
from ..solving.registry import find_solver
from ..solving.running import run
from .processes import deadline, in_child
from .records import Answer, Limits

_Found = tuple[Answer, Certificate | None]


@dataclass(frozen=True)
class InstalledSolver:
    """A solver's name, and after it any of its options as KEY=VALUE."""

    label: str

    @property
    def definition(self) -> str:
        return self.label

    def __post_init__(self) -> None:
        name, *options = self.label.split() or [""]
        find_solver(name).check_settings(parse_settings(options))

    def answer(self, instance: Instance, limits: Limits) -> Answer:
        if not limits.isolate:
            return checked(instance, *self._solve(instance, limits), limits)

        def warm_and_solve() -> _Found:
            # A child's first solve pays for late imports, and for copying its parent's pages.
            for small in (each for each in samples if each.problem == instance.problem):
                with warnings.catch_warnings(action="ignore"):
                    self._solve(small, limits.model_copy(update={"time_limit": 1.0}))
            return self._solve(instance, limits)

        samples, started = _small_instances(), time.perf_counter()
        try:
            (answer, certificate), peak = in_child(warm_and_solve, deadline(limits.time_limit))
        except SolverError as error:
            return Answer(fault=str(error), seconds=time.perf_counter() - started)
        return checked(instance, answer.with_fields(peak_megabytes=peak), certificate, limits)

    def _solve(self, instance: Instance, limits: Limits) -> _Found:
        name, *words = self.label.split()
        solver = find_solver(name)
        options = replace(limits.options(), settings=parse_settings(words))
        # A copy has no cached fingerprint, so that computing it is timed too.
        instance = instance.model_copy()
        started, cpu, user = time.perf_counter(), time.process_time(), os.times().user
        try:
            result = run(instance, solver, options)
        except InputError as error:
            return Answer(refusal=str(error)), None
        except MemoryError:
            raise
        except Exception as error:  # Anyone's solver may fail, and the others must still run.
            kind = "" if isinstance(error, SolverError) else f"{type(error).__name__}: "
            return Answer(fault=f"{kind}{error}", seconds=time.perf_counter() - started), None
        seconds = time.perf_counter() - started
        if result.interrupted:
            raise KeyboardInterrupt
        return Answer(
            status=result.status,
            lower_bound=result.lower_bound,
            upper_bound=result.upper_bound,
            work=result.work,
            seconds=seconds,
            reported_seconds=seconds,
            cpu_seconds=time.process_time() - cpu,
            user_seconds=os.times().user - user,
        ), result.certificate


@cache
def _small_instances() -> list[Instance]:
    base = generate("salbp", tasks=14, times="middle", seed=1)
    variants = [generate(name, base, seed=1) for name in ("asalbp", "sdalbp", "mpalbp")]
    return [base, base.with_objective(MinCycleTime(stations=4)), *variants]


def checked(
    instance: Instance, answer: Answer, certificate: Certificate | None, limits: Limits
) -> Answer:
    """The answer with the checker's verdict. A rejected certificate is a fault."""
    if certificate is None or limits.check_limit is None:
        return answer

    def judge() -> Answer:
        started = time.perf_counter()
        verdict = check(instance, certificate, time_limit=limits.check_limit)
        if verdict.finished and not verdict.valid:
            return answer.failed(f"the checker rejects its certificate: {verdict.reason}")
        return answer.with_fields(
            check="accepted" if verdict.valid else "unfinished",
            check_seconds=time.perf_counter() - started,
            certificate_bound=certificate.lower_bound,
            certificate_bytes=len(render(certificate).encode()),
        )

    try:
        # The checker's memory would otherwise count in the peak of every later run.
        return in_child(judge, deadline(limits.check_limit))[0] if limits.isolate else judge()
    except SolverError as error:
        return answer.failed(f"the checker failed: {error}")
