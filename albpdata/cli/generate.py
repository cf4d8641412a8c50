"""`albp generate`: a subcommand for each installed generator, with its parameters as flags."""

import inspect
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from ..errors import InputError
from ..limits import WORK_LIMIT
from .options import Json, examples
from .output import report_written
from .parameter_flags import flag, flag_value
from .reading import Reading, reading_flags

_EXAMPLES = {
    "salbp": "generate salbp --tasks 50 --seed 1 --out base.json",
    "asalbp": "generate asalbp --base base.json --share 5 --seed 1 --out a.json",
    "sdalbp": "generate sdalbp --base base.json --share 10 --seed 1 --matters --out sd.json",
    "mpalbp": "generate mpalbp --base TONGE70.IN2 --cycle-time 176 --products 3 --seed 1 "
    "--out mp.json",
    "planted": "generate planted --problem sdalbp --tasks 500 --seed 1 --out hard.json "
    "--solution solution.json --certificate certificate.json",
}
_OF_PLANTED = ("solution", "certificate")
"""The flags that only a generator with planted optima has."""


class _Generators(TyperGroup):
    """Loads a generator only when it is asked for, so that other commands start quickly."""

    def list_commands(self, ctx: Any) -> list[str]:
        from ..generation.registry import generator_names

        return generator_names()

    def get_command(self, ctx: Any, cmd_name: str) -> Any:
        return _command(cmd_name)


app = typer.Typer(
    cls=_Generators,
    help="Draw an instance from a seed.",
    no_args_is_help=True,
    epilog=examples(*_EXAMPLES.values()),
)


@reading_flags
def _generate(
    generator: str,
    parameters: dict[str, object],
    /,
    *,
    base: Annotated[
        list[Path] | None,
        typer.Option(metavar="FILE", help="The instance to derive from. mpalbp takes several."),
    ] = None,
    seed: Annotated[int, typer.Option(metavar="K", help="The same seed gives the same bytes.")],
    out: Annotated[Path, typer.Option(metavar="FILE", help=".json, .alb, .IN2, .csv or .xlsx.")],
    solution: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write the optimal solution too.")
    ] = None,
    certificate: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Write its certificate too, as .json.")
    ] = None,
    name: Annotated[str | None, typer.Option(metavar="TEXT", help="The instance's name.")] = None,
    generator_version: Annotated[
        int | None, typer.Option(metavar="V", help="Default: the newest.")
    ] = None,
    reading: Reading,
    matters: Annotated[
        bool,
        typer.Option(
            "--matters",
            help="Redraw until the proved optimum differs from the base problem's.",
        ),
    ] = False,
    min_work: Annotated[
        int,
        typer.Option(
            metavar="UNITS",
            help="Redraw until solving takes this much work.",
        ),
    ] = 0,
    attempts: Annotated[
        int | None,
        typer.Option(metavar="N", help="Draws to try. Default: 20."),
    ] = None,
    work_limit: Annotated[
        int, typer.Option(metavar="UNITS", help="Work for solving each draw.")
    ] = WORK_LIMIT,
    as_json: Json = False,
) -> None:
    from ..formats.writing import write
    from ..generation.generating import generate, plant
    from ..generation.selection import Selection
    from ..model.parsing import parse_model

    _check_outputs(out, solution, certificate)
    selection = None
    if matters or min_work:
        limit = {} if attempts is None else {"attempts": attempts}
        selection = parse_model(Selection, {"matters": matters, "min_work": min_work, **limit})
    elif attempts is not None:
        raise InputError("--attempts goes with --matters or --min-work")
    keywords: dict[str, Any] = reading.keywords | parameters
    keywords |= {"seed": seed, "version": generator_version, "name": name}
    keywords |= {"selection": selection, "work_limit": work_limit}
    if solution is None and certificate is None:
        instance = generate(generator, *base or (), **keywords)
        write(instance, out)
    else:
        planted = plant(*base or (), generator=generator, **keywords)
        instance = planted.instance
        for document, path in zip(planted, (out, solution, certificate), strict=True):
            if path is not None:
                write(document, path)
    report_written(instance, out, as_json)


def _check_outputs(out: Path, solution: Path | None, certificate: Path | None) -> None:
    """Refuse unsuitable names before any file is written."""
    from ..formats.writing import TABLE_ENDINGS, check_ending

    check_ending(out)
    if solution is not None and solution.suffix.lower() not in (".json", *TABLE_ENDINGS):
        raise InputError("solutions are written as .json, .csv or .xlsx", file=solution)
    if certificate is not None and certificate.suffix.lower() != ".json":
        raise InputError("certificates are written as .json", file=certificate)
    paths = [path.resolve() for path in (out, solution, certificate) if path is not None]
    if len(set(paths)) < len(paths):
        raise InputError("--out, --solution and --certificate must name different files")


def _command(name: str) -> Any:
    from ..generation.generating import YIELDED
    from ..generation.registry import find_generator

    generator = find_generator(name)
    model = generator.parameters
    shared = list(inspect.signature(_generate).parameters.values())[2:]
    shared = [x for x in shared if x.name not in YIELDED or x.name not in model.model_fields]
    shared = [x for x in shared if x.name not in _OF_PLANTED or generator.plant]
    taken = {parameter.name for parameter in shared}
    fields = {key: field for key, field in model.model_fields.items() if key not in taken}

    def run(**given: Any) -> None:
        words = {key: given.pop(key) for key in fields}
        values = {
            key: flag_value(word, fields[key]) for key, word in words.items() if word is not None
        }
        _generate(name, values, **given)

    flags = [*(flag(key, field) for key, field in fields.items()), *shared]
    run.__signature__ = inspect.Signature(flags)  # type: ignore[attr-defined]
    run.__annotations__ = {each.name: each.annotation for each in flags}
    single = typer.Typer(add_completion=False, rich_markup_mode=None)
    epilog = examples(_EXAMPLES[name]) if name in _EXAMPLES else None
    single.command(name, help=inspect.getdoc(model), epilog=epilog)(run)
    return typer.main.get_command(single)
