"""Line balancing with sequence-dependent task times."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from ... import graph
from ...errors import InputError
from ...model.base import Id, Many, Model, Time
from ...model.instance import BaseInstance
from ...model.process import Precedences, Task, canonical_process, check_process


class Increment(Model):
    """`task` takes `time` longer if `before` is performed earlier, in any station."""

    before: Id
    task: Id
    time: Time


class SdalbpInstance(BaseInstance):
    """Tasks that take longer once certain other tasks are done."""

    problem: Literal["sdalbp"] = "sdalbp"
    tasks: Annotated[Many[Task], Field(min_length=1)]
    precedences: Precedences = ()
    increments: Many[Increment]

    def all_tasks(self) -> Iterator[Task]:
        return iter(self.tasks)

    def canonical_fields(self) -> dict[str, Any]:
        increments = sorted((each.before, each.task, each.time) for each in self.increments)
        return canonical_process(self.tasks, self.precedences) | {"increments": increments}

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_process(self.tasks, self.precedences)
        index = {task.id: i for i, task in enumerate(self.tasks)}
        followers = graph.closure(graph.successor_lists(list(index), self.precedences))
        seen = set()
        for position, increment in enumerate(self.increments):
            before, task = pair = increment.before, increment.task
            if before not in index or task not in index:
                cause = f"unknown task {task if before in index else before!r}"
            elif before == task:
                cause = f"task {task!r} cannot be performed before itself"
            elif pair in seen:
                cause = f"a second increment for {before!r} before {task!r}"
            elif followers[index[task]] >> index[before] & 1:
                cause = f"the increment can never apply: {before!r} always follows {task!r}"
            else:
                seen.add(pair)
                continue
            raise InputError(cause, place=f"increments[{position}]")
        return self
