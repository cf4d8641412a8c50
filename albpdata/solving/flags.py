"""Warnings about the flags that a solver ignores.

A solver lists the flags that it honours in `Solver.honours`. One that has no such list is watched
while it runs: a flag that it never reads cannot have had any effect.
"""

from collections.abc import Iterable
from dataclasses import fields
from typing import Any

from ..errors import warn
from ..model import Instance
from ..problems import problem_of
from .interface import FLAGS, Result, SolveOptions, Solver


def run_with_warnings(solver: Solver, instance: Instance, options: SolveOptions) -> Result:
    """Run the solver, and warn of each flag that is not at its default and has no effect."""
    given = [flag for flag in FLAGS if getattr(options, flag) != getattr(SolveOptions, flag)]
    if options.compact and "workplaces" not in problem_of(instance).solution_fields:
        warn(f"--compact is ignored: it concerns parallel lines, not {instance.problem}")
        given.remove("compact")
    if solver.honours is not None:
        warn_ignored(solver.name, (flag for flag in given if flag not in solver.honours))
        result = solver.run(instance, options)
    elif given:
        watched = _WatchedOptions(options)
        result = solver.run(instance, watched)
        warn_ignored(solver.name, (flag for flag in given if flag in watched.unread))
    else:
        result = solver.run(instance, options)
    if result.certificate is not None and not options.certificate:
        warn_ignored(solver.name, ["no_certificate"])
    return result


def warn_ignored(solver: str, flags: Iterable[str]) -> None:
    """One warning that names these fields of `SolveOptions` as the command line does."""
    if words := [f"--{flag.replace('_', '-')}" for flag in flags]:
        warn(f"the solver {solver} ignores {', '.join(words)}")


class _WatchedOptions(SolveOptions):
    """A copy of the options that notes which fields are read. Copying it reads them all."""

    __slots__ = ("unread",)
    unread: set[str]

    def __init__(self, options: SolveOptions) -> None:
        for field in fields(options):
            object.__setattr__(self, field.name, getattr(options, field.name))
        object.__setattr__(self, "unread", set(FLAGS))

    def __getattribute__(self, name: str) -> Any:
        if name == "__class__":
            return SolveOptions  # So that comparing and replacing work as on the original.
        unread = object.__getattribute__(self, "unread")
        if name == "__dict__":
            unread.clear()
        unread.discard(name)
        return object.__getattribute__(self, name)

    def __reduce_ex__(self, protocol: object) -> tuple[Any, ...]:
        return SolveOptions, (), vars(self)
