"""What the instances of all problems share: header, objective and fingerprint."""

import hashlib
import json
from abc import abstractmethod
from collections.abc import Iterator
from functools import cached_property
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, StrictStr, ValidationInfo, field_validator

from ..errors import InputError
from ..garbage import collector_paused
from .base import Model
from .objective import MinIdleTime, Objective
from .process import Task
from .provenance import Provenance
from .units import Units

_CANONICAL_JSON = json.JSONEncoder(
    sort_keys=True, separators=(",", ":"), ensure_ascii=False, check_circular=False
)


class BaseInstance(Model):
    """An instance of any problem."""

    takes_idle_time: ClassVar[bool] = False

    format: Literal["albp-instance"] = "albp-instance"
    version: Literal[1] = 1
    name: Annotated[StrictStr, Field(min_length=1)]
    problem: str
    objective: Annotated[Objective, Field(discriminator="kind")]
    units: Units | None = None
    """How times are shown to the user. It does not enter the fingerprint."""
    provenance: Provenance | None = None

    @abstractmethod
    def all_tasks(self) -> Iterator[Task]:
        """Every task, of all alternatives and all products."""

    @abstractmethod
    def canonical_fields(self) -> dict[str, Any]:
        """The problem's own fields in the canonical form that docs/formats.md specifies."""

    @property
    def fingerprint(self) -> str:
        """SHA-256, in lower-case hex, of the canonical form of what defines the problem."""
        return self._fingerprint

    @cached_property
    def _fingerprint(self) -> str:
        return fingerprint(self, self.objective)

    def with_objective(self, objective: Objective) -> Self:
        """A copy with another objective. Raises `InputError` if the problem does not take it."""
        self._check_takes(objective, self.problem)
        return self.model_copy(update={"objective": objective})

    @field_validator("objective")
    @classmethod
    def _check_objective(cls, objective: Objective, info: ValidationInfo) -> Objective:
        cls._check_takes(objective, info.data.get("problem", "this problem"))
        return objective

    @classmethod
    def _check_takes(cls, objective: Objective, problem: str) -> None:
        if isinstance(objective, MinIdleTime) and not cls.takes_idle_time:
            raise InputError(
                f"min_idle_time is defined for salbp only; {problem} takes min_stations, "
                "min_cycle_time and feasibility"
            )

    # `model_copy` changes fields after copying, so a copy must not inherit the fingerprint.
    def __copy__(self) -> Self:
        copy = super().__copy__()
        copy.__dict__.pop("_fingerprint", None)
        return copy

    def __deepcopy__(self, memo: dict[int, Any] | None = None) -> Self:
        copy = super().__deepcopy__(memo)
        copy.__dict__.pop("_fingerprint", None)
        return copy


@collector_paused()
def fingerprint(instance: BaseInstance, objective: Objective | None) -> str:
    """The fingerprint that `instance` has with this objective, or with none."""
    form = {
        "problem": instance.problem,
        "objective": None if objective is None else dict(objective),
        **instance.canonical_fields(),
    }
    return hashlib.sha256(_CANONICAL_JSON.encode(form).encode()).hexdigest()
