"""The runs of a comparison, and their lines in the journal."""

from typing import Annotated, Literal

from pydantic import BaseModel, Field, ValidationError

from ..errors import InputError, warn
from ..limits import MEMORY_LIMIT
from ..solving import SolveOptions, Status

Seconds = Annotated[float, Field(ge=0, allow_inf_nan=False)]


class Limits(BaseModel, frozen=True):
    """The conditions that all runs of a comparison share."""

    time_limit: float | None = None
    work_limit: int | None = None
    memory_limit: int = MEMORY_LIMIT
    threads: int = 1
    seed: int = 0
    check_limit: float | None = None
    """Seconds for checking a certificate. None asks for no certificates."""
    isolate: bool = False
    """Whether each run of an installed solver gets a process of its own, and a warm start."""

    def options(self) -> SolveOptions:
        shared = self.model_dump(exclude={"check_limit", "isolate"})
        return SolveOptions(**shared, certificate=self.check_limit is not None)


class Run(BaseModel, frozen=True):
    """What was run. A run that the journal holds is not repeated."""

    contender: str
    fingerprint: str
    limits: Limits


class Answer(BaseModel, frozen=True):
    """What a contender found, and what that cost. A figure that was not measured is None."""

    status: Status = "unknown"
    lower_bound: int | None = None
    upper_bound: int | None = None
    """The value of a validated solution, unless `unvalidated`."""
    seconds: Seconds = 0.0
    work: int = 0
    refusal: str | None = None
    """Why the contender does not take the instance."""
    fault: str | None = None
    """Why the answer does not count."""
    cpu_seconds: Seconds | None = None
    user_seconds: Seconds | None = None
    reported_seconds: Seconds | None = None
    """The time of solving alone, without the start of a program."""
    peak_megabytes: float | None = None
    unvalidated: bool | None = None
    """Whether the upper bound was only printed, with no solution."""
    check: Literal["accepted", "unfinished"] | None = None
    check_seconds: Seconds | None = None
    certificate_bound: int | None = None
    certificate_bytes: int | None = None
    overran: bool | None = None
    """Set once the clock is chosen, and so not in the journal."""

    @property
    def proved(self) -> bool:
        return self.status in ("optimal", "infeasible") and not self.overran

    @property
    def certified(self) -> bool:
        """Whether the checker accepted a proof of a valid solution's value, or of infeasibility."""
        accepted = self.check == "accepted" and self.certificate_bound == self.upper_bound
        return self.proved and accepted and not self.unvalidated

    def with_fields(self, **fields: object) -> "Answer":
        return self.model_copy(update=fields)

    def failed(self, fault: str) -> "Answer":
        """The costs of this answer without its findings."""
        findings = dict.fromkeys(("lower_bound", "upper_bound", "check", "certificate_bound"))
        return self.with_fields(**findings, status="unknown", fault=fault)


class Line(BaseModel, frozen=True):
    """A line of runs.jsonl."""

    name: str
    run: Run
    answer: Answer


def run_of(line: bytes) -> Run | None:
    """A line's key in the journal."""
    try:
        return Line.model_validate_json(line).run
    except ValidationError:
        if line.endswith(b"\n") or not b'{"name":'.startswith(line[:8]):
            raise InputError(
                "not a run of albp bench; remove the line or give another --out"
            ) from None
    warn("the last line of runs.jsonl was cut short, so its run is repeated")
    return None
