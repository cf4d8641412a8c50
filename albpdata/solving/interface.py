"""What a solver is given and what it returns."""

import threading
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Literal, Protocol

from ..errors import InputError, SolverError, suggestion
from ..limits import MEMORY_LIMIT, check_time_limit
from ..model import Certificate, Instance, Solution

Status = Literal["optimal", "feasible", "infeasible", "unknown"]

DEFAULT_SOLVER = "exact"
MAX_THREADS = 1024

FLAGS = ("time_limit", "work_limit", "memory_limit", "threads", "compact", "seed")
"""The fields of `SolveOptions` that `Solver.honours` can name."""


@dataclass(frozen=True, kw_only=True)
class SolveOptions:
    """Limits and wishes for one solve."""

    time_limit: float | None = None
    """Wall time in seconds."""
    work_limit: int | None = None
    """Units of deterministic work. With one thread the same limit gives the same result."""
    memory_limit: int = MEMORY_LIMIT
    """Megabytes that the search may hold."""
    threads: int = 1
    certificate: bool = True
    compact: bool = False
    """MPALBP: among the best balances, minimise the sum of the workplaces' station numbers."""
    seed: int = 0
    """For solvers that draw random numbers."""
    settings: Mapping[str, str] = field(default_factory=dict, hash=False)
    """The solver's own options, out of those in `Solver.settings`."""
    stop: threading.Event = field(default_factory=threading.Event, compare=False)
    """Setting it ends the solve with the best result so far."""
    on_progress: Callable[[int, int | None], None] | None = field(default=None, compare=False)
    """Called with the lower and the upper bound whenever one of them improves."""

    def __post_init__(self) -> None:
        check_time_limit(self.time_limit)
        if self.work_limit is not None and not 0 <= self.work_limit <= 10**18:
            raise InputError(f"the work limit must lie in 0 to 10^18, not {self.work_limit}")
        if not 1 <= self.memory_limit <= 10**9:
            raise InputError(f"the memory limit must lie in 1 to 10^9 MB, not {self.memory_limit}")
        if not 1 <= self.threads <= MAX_THREADS:
            raise InputError(f"threads must lie in 1 to {MAX_THREADS}, not {self.threads}")


@dataclass(frozen=True, kw_only=True)
class Result:
    """The outcome of one solve."""

    status: Status
    upper_bound: int | None = None
    lower_bound: int | None = None
    solution: Solution | None = None
    certificate: Certificate | None = None
    seconds: float = 0.0
    work: int = 0
    interrupted: bool = False
    """Whether Ctrl-C or `SolveOptions.stop` ended the solve."""
    message: str | None = None
    """What else the user should know, such as the task that makes the instance infeasible."""

    def __post_init__(self) -> None:
        solved = self.status in ("optimal", "feasible")
        if solved != (self.solution is not None) or solved != (self.upper_bound is not None):
            raise SolverError(
                f"status {self.status} goes {'with' if solved else 'without'} "
                "a solution and an upper bound"
            )
        if self.status == "optimal" and self.lower_bound != self.upper_bound:
            raise SolverError(
                f"status optimal with the bounds {self.lower_bound} and {self.upper_bound}"
            )
        if self.upper_bound is not None:
            if max(self.lower_bound or 0, self.certificate_bound or 0) > self.upper_bound:
                raise SolverError(f"a lower bound exceeds the upper bound {self.upper_bound}")
            if self.certificate is not None and self.certificate.lower_bound is None:
                raise SolverError("a solution comes with a certificate of infeasibility")

    @property
    def certificate_bound(self) -> int | None:
        """The lower bound that the certificate claims; None for none or for infeasibility."""
        return None if self.certificate is None else self.certificate.lower_bound

    def summary(self) -> str:
        """The outcome in one line."""
        parts: list[str] = [self.status]
        if self.upper_bound is not None:
            parts.append(f"value {self.upper_bound}")
        if self.lower_bound is not None and self.status in ("feasible", "unknown"):
            parts.append(f"lower bound {self.lower_bound}")
        if self.certificate is None:
            parts.append("no certificate")
        elif self.certificate_bound is None:
            parts.append("certificate of infeasibility")
        else:
            parts.append(f"certificate for {self.certificate_bound}")
        parts.append(f"{self.seconds:.2f} s")
        if self.interrupted:
            parts.append("interrupted")
        return ", ".join(parts) + (f": {self.message}" if self.message else "")


class Formulation(Protocol):
    """An instance as a mixed-integer program, for other solvers."""

    @property
    def variables(self) -> Collection[str]:
        """The names of the variables, in the order of the columns of the rendered file."""

    def render(self, ending: str) -> bytes:
        """The content of a file that ends in `.mps` or `.lp`."""

    def solution(self, values: Mapping[str, float]) -> Solution:
        """The balance that these values stand for; missing ones are 0. Raises `InputError`."""


@dataclass(frozen=True, kw_only=True)
class Solver:
    """A named solver. An entry point in the group `albpdata.solvers` holds one, or a tuple."""

    name: str
    description: str
    problems: tuple[str, ...]
    objectives: tuple[str, ...]
    exact: bool
    run: Callable[[Instance, SolveOptions], Result]
    settings: Mapping[str, Callable[[str], object]] = field(default_factory=dict, hash=False)
    """Its own options, each with a function that reads the value or raises `ValueError`."""
    formulate: Callable[[Instance, SolveOptions], Formulation] | None = None
    """Given if the solver is a MIP model."""
    honours: tuple[str, ...] | None = None
    """Those of `time_limit`, `work_limit`, `memory_limit`, `threads`, `compact` and `seed` that it
    acts on. Setting another gives an `InputWarning`. With None, so does one that it never reads."""
    family: str | None = None
    """What it and its like are called, in the plural. `albp solvers` gives them one line."""

    def __post_init__(self) -> None:
        for flag in self.honours or ():
            if flag not in FLAGS:
                hint = suggestion(flag, FLAGS) or f"; the flags are {', '.join(FLAGS)}"
                raise InputError(f"the solver {self.name} honours no known flag {flag!r}{hint}")

    def check_takes(self, instance: Instance) -> None:
        """Raises `InputError` unless the solver takes this problem and objective."""
        for wanted, offered in (
            (instance.problem, self.problems),
            (instance.objective.kind, self.objectives),
        ):
            if wanted not in offered:
                raise InputError(f"the solver {self.name} takes {', '.join(offered)}, not {wanted}")

    def check_settings(self, settings: Mapping[str, str]) -> None:
        """Raises `InputError` for an unknown option or an unusable value."""
        for key, value in settings.items():
            if key not in self.settings:
                known = ", ".join(self.settings) or "none"
                hint = suggestion(key, self.settings) or f"; it has {known}"
                raise InputError(f"the solver {self.name} has no option {key!r}{hint}")
            try:
                self.settings[key](value)
            except ValueError as error:
                raise InputError(str(error), place=f"option {key}={value}") from None


def parse_settings(words: Collection[str]) -> dict[str, str]:
    """A solver's options from words of the form KEY=VALUE."""
    settings: dict[str, str] = {}
    for word in words:
        key, equals, value = word.partition("=")
        if not equals:
            raise InputError(f"an option is written KEY=VALUE, not {word!r}")
        if settings.setdefault(key, value) != value:
            raise InputError(f"the option {key!r} is given twice")
    return settings
