"""Line balancing with alternative subgraphs."""

from collections.abc import Iterator
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from ...errors import InputError
from ...limits import MAX_NESTING
from ...model.base import Id, Many, Model
from ...model.instance import BaseInstance
from ...model.process import (
    Precedences,
    Task,
    canonical_process,
    check_distinct,
    check_precedences,
    check_task_count,
)


class Alternative(Model):
    """One way to perform a subprocess. It may be empty."""

    id: Id
    tasks: Many[Task] = ()
    precedences: Precedences = ()
    subprocesses: Many["Subprocess"] = ()


class Subprocess(Model):
    """A node of the enclosing graph that stands for all tasks of the chosen alternative."""

    id: Id
    alternatives: Annotated[Many[Alternative], Field(min_length=1)]


class AsalbpInstance(BaseInstance):
    """A process in which exactly one alternative of each reached subprocess is performed."""

    problem: Literal["asalbp"] = "asalbp"
    tasks: Many[Task] = ()
    precedences: Precedences = ()
    subprocesses: Many[Subprocess]

    def scopes(self) -> Iterator[tuple["Scope", int]]:
        """The top level and every alternative, each with the number of subprocesses around it."""
        pending: list[tuple[Scope, int]] = [(self, 0)]
        while pending:
            scope, depth = pending.pop()
            yield scope, depth
            for subprocess in reversed(scope.subprocesses):
                pending += [(each, depth + 1) for each in reversed(subprocess.alternatives)]

    def all_tasks(self) -> Iterator[Task]:
        return (task for scope, _ in self.scopes() for task in scope.tasks)

    def canonical_fields(self) -> dict[str, Any]:
        return _canonical_scope(self)

    @model_validator(mode="after")
    def _check(self) -> Self:
        if any(depth > MAX_NESTING for _, depth in self.scopes()):
            raise InputError(f"subprocesses nest deeper than the limit of {MAX_NESTING}")
        task_ids = [task.id for task in self.all_tasks()]
        check_task_count(len(task_ids))
        _check_scope(self, "", dict.fromkeys(task_ids, "a task"))
        if _can_be_empty(self):
            raise InputError("every choice of alternatives must leave at least one task")
        return self


Scope = AsalbpInstance | Alternative


def _check_scope(scope: Scope, prefix: str, taken: dict[str, str]) -> set[str]:
    """Check the scope at the JSON path `prefix`; return the ids of all tasks in and below it."""
    ids = [task.id for task in scope.tasks]
    check_distinct(ids, "task", f"{prefix}tasks")
    performed = set(ids)
    for position, subprocess in enumerate(scope.subprocesses):
        place = f"{prefix}subprocesses[{position}]"
        if subprocess.id in taken:
            raise InputError(
                f"the id {subprocess.id!r} is repeated: {taken[subprocess.id]} has it", place=place
            )
        taken[subprocess.id] = "another subprocess"
        alternatives = subprocess.alternatives
        check_distinct([each.id for each in alternatives], "alternative", f"{place}.alternatives")
        inside: set[str] = set()
        for i, alternative in enumerate(alternatives):
            inside |= _check_scope(alternative, f"{place}.alternatives[{i}].", taken)
        if repeated := performed & inside:
            raise InputError(
                f"the task id {min(repeated)!r} is repeated: "
                "only alternatives that exclude each other may share one",
                place=place,
            )
        performed |= inside
        ids.append(subprocess.id)
    check_precedences(ids, scope.precedences, f"{prefix}precedences")
    return performed


def _can_be_empty(scope: Scope) -> bool:
    return not scope.tasks and all(
        any(map(_can_be_empty, subprocess.alternatives)) for subprocess in scope.subprocesses
    )


def _canonical_scope(scope: Scope) -> dict[str, Any]:
    subprocesses = sorted(scope.subprocesses, key=lambda subprocess: subprocess.id)
    form = canonical_process(scope.tasks, scope.precedences, [each.id for each in subprocesses])
    form["subprocesses"] = [
        {
            "id": subprocess.id,
            "alternatives": [
                {"id": alternative.id, **_canonical_scope(alternative)}
                for alternative in sorted(subprocess.alternatives, key=lambda each: each.id)
            ],
        }
        for subprocess in subprocesses
    ]
    return form
