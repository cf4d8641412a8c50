"""The commands put together, and errors turned into messages and exit codes."""

import io
import logging
import sys
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache, partial
from typing import Annotated

import typer

from ..errors import InputError, InputWarning, SolverError
from ..formats.notes import LOGGER
from . import (
    bench,
    build,
    convert,
    export,
    generate,
    info,
    pack,
    plot,
    score,
    sets,
    site,
    solve,
    solvers,
    update,
    validate,
    verify,
)
from .options import examples
from .output import INTERRUPTED, REJECTED, UNUSABLE, complain, say

app = typer.Typer(
    name="albp",
    no_args_is_help=True,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
    epilog=examples("build starter --out starter", "verify starter"),
)
app.command(epilog=solve.EXAMPLES)(solve.solve)
app.command(epilog=validate.EXAMPLES)(validate.validate)
app.command(epilog=verify.EXAMPLES)(verify.verify)
app.command(epilog=build.EXAMPLES)(build.build)
app.command(epilog=pack.REBUILD_EXAMPLES)(pack.rebuild)
app.command(epilog=pack.PACK_EXAMPLES)(pack.pack)
app.command(epilog=score.EXAMPLES)(score.score)
app.command(epilog=update.EXAMPLES)(update.update)
app.command(epilog=sets.REFRESH_EXAMPLES)(sets.refresh)
app.command(epilog=sets.SETS_EXAMPLES)(sets.sets)
app.command(epilog=plot.EXAMPLES)(plot.plot)
app.command(epilog=site.EXAMPLES)(site.site)
app.command(epilog=info.EXAMPLES)(info.info)
app.command(epilog=convert.EXAMPLES)(convert.convert)
app.command(epilog=solvers.EXAMPLES)(solvers.solvers)
app.command(epilog=bench.EXAMPLES)(bench.bench)
app.command(epilog=export.EXPORT_EXAMPLES)(export.export)
app.command("import", epilog=export.IMPORT_EXAMPLES)(export.import_solution)
app.add_typer(generate.app, name="generate")


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        say(f"albpdata {version('albpdata')}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_show_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Assembly line balancing benchmarks with optima that anyone can check.

    Exit status 0: done, or valid. 1: judged and rejected. 2: unusable input or arguments.
    """


class _Notes(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        complain("note", record.getMessage())


@contextmanager
def _notes_shown() -> Iterator[None]:
    """Print how files were read."""
    handler, level = _Notes(), LOGGER.level
    LOGGER.addHandler(handler)
    LOGGER.setLevel(logging.INFO)
    try:
        yield
    finally:
        LOGGER.removeHandler(handler)
        LOGGER.setLevel(level)


def main(arguments: list[str] | None = None) -> None:
    """Run `albp` and exit."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    with warnings.catch_warnings(), _notes_shown():
        warnings.simplefilter("always", InputWarning)
        warn_once = cache(partial(complain, "warning"))
        warnings.showwarning = lambda message, *_, **__: warn_once(str(message))
        try:
            app(arguments, prog_name="albp")
        except (InputError, OSError) as error:
            complain("error", error)
            sys.exit(UNUSABLE)
        except MemoryError:
            complain("error", "out of memory")
            sys.exit(UNUSABLE)
        except SolverError as error:
            complain("error", error)
            sys.exit(REJECTED)
        except KeyboardInterrupt:
            sys.exit(INTERRUPTED)
