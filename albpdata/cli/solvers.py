"""`albp solvers`."""

from .options import Json, examples
from .output import emit, table

EXAMPLES = examples("solvers", "solvers --json")


def solvers(as_json: Json = False) -> None:
    """List the installed solvers."""
    from ..solving import registry

    found = registry.solvers()
    fields = ["name", "problems", "objectives", "exact", "description"]
    if as_json:
        for solver in found:
            record = {field: getattr(solver, field) for field in fields}
            emit(record | {"options": list(solver.settings)})
        return
    rows = [
        [x.name, ", ".join(x.problems), ", ".join(x.objectives), "yes" if x.exact else "no"]
        for x in found
    ]
    table(fields, [[*row, x.description] for row, x in zip(rows, found, strict=True)])
