"""`albp solvers`."""

from typing import TYPE_CHECKING, Annotated

import typer

from .options import Json, examples
from .output import emit, table

if TYPE_CHECKING:
    from ..solving import Solver

EXAMPLES = examples("solvers", "solvers --all", "solvers --json")

_COLUMNS = ["name", "problems", "objectives", "exact", "description"]


def solvers(
    every_member: Annotated[
        bool, typer.Option("--all", help="List each member of a family of solvers.")
    ] = False,
    as_json: Json = False,
) -> None:
    """List the installed solvers. A family takes one line, except with --all or --json."""
    from ..solving import registry

    found = registry.solvers()
    if as_json:
        for solver in found:
            record = {field: getattr(solver, field) for field in (*_COLUMNS, "family", "honours")}
            emit(record | {"options": list(solver.settings)})
        return
    rows: dict[str | int, list[Solver]] = {}
    for position, solver in enumerate(found):
        key = position if every_member or not solver.family else solver.family
        rows.setdefault(key, []).append(solver)
    table(_COLUMNS, map(_cells, rows.values()))


def _cells(members: list["Solver"]) -> list[str]:
    """The line of one solver, or of a family."""
    first = members[0]
    name, description = first.name, first.description
    if len(members) > 1:
        name = f"{first.name} ... {members[-1].name}"
        description = f"{len(members)} {first.family}; --all lists them"
    return [
        name,
        ", ".join(dict.fromkeys(each for member in members for each in member.problems)),
        ", ".join(dict.fromkeys(each for member in members for each in member.objectives)),
        "yes" if all(member.exact for member in members) else "no",
        description,
    ]
