"""`albp export` and `albp import`: MIP models for other solvers, and their solutions."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import InputError, located
from .options import InstanceFile, Json, Settings, examples
from .output import REJECTED, complain, emit, say
from .reading import Reading, reading_flags

if TYPE_CHECKING:
    from ..model import Instance
    from ..solving import Formulation

EXPORT_EXAMPLES = examples(
    "export TONGE70.IN2 tonge.mps --cycle-time 176",
    "export lines.json lines.lp --model mip-mpalbp --option modifications=1,2,3",
)
IMPORT_EXAMPLES = examples("import TONGE70.IN2 tonge.sol --cycle-time 176 --out solution.json")

ModelName = Annotated[
    str | None,
    typer.Option(
        "--model", metavar="NAME", help="A MIP among `albp solvers`. Default: by problem."
    ),
]


@reading_flags
def export(
    file: InstanceFile,
    out: Annotated[Path, typer.Argument(metavar="OUT", help="Ends in .mps or .lp.")],
    model: ModelName = None,
    settings: Settings = None,
    *,
    reading: Reading,
    as_json: Json = False,
) -> None:
    """Write an instance as a mixed-integer program."""
    from ..files import write_bytes

    if out.suffix.lower() not in (".mps", ".lp"):
        raise InputError("the ending must be .mps or .lp", file=out)
    _keep(out, file)
    instance = reading.read(file)
    name, formulation = _formulate(file, instance, model, settings)
    write_bytes(out, formulation.render(out.suffix.lower()))
    variables = len(formulation.variables)
    if as_json:
        emit({"name": instance.name, "model": name, "variables": variables, "out": str(out)})
    else:
        say(f"{instance.name}: {name} with {variables} variables, written to {out}")


@reading_flags
def import_solution(
    file: InstanceFile,
    values: Annotated[
        Path, typer.Argument(metavar="VALUES", help="A MIP solver's solution of the export.")
    ],
    out: Annotated[Path, typer.Option(metavar="FILE", help="The solution to write.")],
    model: ModelName = None,
    settings: Settings = None,
    *,
    reading: Reading,
    as_json: Json = False,
) -> None:
    """Read a MIP solver's solution of an exported model."""
    from ..evaluation.validation import validate
    from ..files import read_bytes
    from ..formats import mip_solution
    from ..formats.text import decode
    from ..formats.writing import write

    _keep(out, file, values)
    instance = reading.read(file)
    _, formulation = _formulate(file, instance, model, settings)
    with located(file=values):
        numbers = mip_solution.parse(decode(read_bytes(values)), formulation.variables)
    value = None
    try:
        solution = formulation.solution(numbers)
    except InputError as error:
        violations: tuple[str, ...] = (str(error),)
    else:
        validation = validate(instance, solution)
        violations, value = validation.violations, validation.value
        if not violations:
            write(solution, out)
    if as_json:
        written = None if violations else str(out)
        emit({"valid": not violations, "value": value, "violations": violations, "out": written})
    elif not violations:
        say(f"{instance.name}: a valid solution of value {value}, written to {out}")
    for violation in violations:
        complain("error", f"{values}: {violation}")
    raise typer.Exit(REJECTED if violations else 0)


def _formulate(
    file: Path, instance: "Instance", name: str | None, settings: list[str] | None
) -> tuple[str, "Formulation"]:
    from ..problems import problem_of
    from ..solving import SolveOptions
    from ..solving.interface import parse_settings
    from ..solving.registry import find_solver, solvers

    solver = find_solver(name or problem_of(instance).default_mip or f"mip-{instance.problem}")
    if solver.formulate is None:
        models = ", ".join(each.name for each in solvers() if each.formulate)
        raise InputError(f"{solver.name} is not a MIP model; the models are {models}")
    options = SolveOptions(settings=parse_settings(settings or ()))
    solver.check_settings(options.settings)
    with located(file=file):
        solver.check_takes(instance)
        return solver.name, solver.formulate(instance, options)


def _keep(out: Path, *inputs: Path) -> None:
    if any(os.path.realpath(out) == os.path.realpath(each) for each in inputs):
        raise InputError("this is an input, which would be overwritten", file=out)
