"""The simple assembly line balancing problem."""

from collections.abc import Iterator
from typing import Annotated, Any, ClassVar, Literal, Self

from pydantic import Field, model_validator

from ...model.base import Many
from ...model.instance import BaseInstance
from ...model.process import Precedences, Task, canonical_process, check_process


class SalbpInstance(BaseInstance):
    """Tasks with fixed times and precedence relations, on one line."""

    takes_idle_time: ClassVar[bool] = True

    problem: Literal["salbp"] = "salbp"
    tasks: Annotated[Many[Task], Field(min_length=1)]
    precedences: Precedences = ()

    def all_tasks(self) -> Iterator[Task]:
        return iter(self.tasks)

    def canonical_fields(self) -> dict[str, Any]:
        return canonical_process(self.tasks, self.precedences)

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_process(self.tasks, self.precedences)
        return self
