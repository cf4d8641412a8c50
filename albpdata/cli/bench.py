"""`albp bench`."""

import os
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import InputError, warn
from ..limits import MEMORY_LIMIT, check_time_limit
from .options import Json, Scheduler, Seed, Source, examples
from .output import INTERRUPTED, REJECTED, complain, counting, emit, say, table
from .reading import Reading, reading_flags

if TYPE_CHECKING:
    from ..bench.comparing import Row

EXAMPLES = examples(
    "bench starter --solver exact --solver advanced-search --time-limit 10",
    "bench *.alb --solver 'GRASP passes=50' --command 'mine=./mine {instance} {solution}'",
)

DEFAULT_TIME_LIMIT = 60.0


@reading_flags
def bench(
    places: Annotated[
        list[Path],
        typer.Argument(
            metavar="SET",
            help="Data sets, recipes, instance files, or folders and zips of those files.",
        ),
    ],
    solvers: Annotated[
        list[str] | None,
        typer.Option("--solver", metavar="'NAME KEY=VALUE...'", help="An installed solver."),
    ] = None,
    commands: Annotated[
        list[str] | None,
        typer.Option(
            "--command",
            metavar="LABEL=COMMAND",
            help="An outside program that reads {instance} and writes {solution}.",
        ),
    ] = None,
    patterns: Annotated[
        list[str] | None,
        typer.Option(
            "--pattern",
            metavar="LABEL.KEY=REGEX",
            help="Finds upper, lower, proved, infeasible or seconds in a program's output.",
        ),
    ] = None,
    out: Annotated[
        Path, typer.Option(metavar="DIR", help="For the results. Runs found here are not repeated.")
    ] = Path("bench"),
    source: Source = None,
    match: Annotated[
        str | None, typer.Option(metavar="REGEX", help="Only instances with this in their name.")
    ] = None,
    every: Annotated[int, typer.Option(metavar="K", help="Only every K-th instance.")] = 1,
    recipe_seed: Annotated[
        int | None, typer.Option(metavar="K", help="Draw other instances from the recipes.")
    ] = None,
    type_2: Annotated[
        bool, typer.Option("--type-2", help="Turn type 1 into type 2, at the capacity bound.")
    ] = False,
    bounds: Annotated[
        Path | None, typer.Option(metavar="CSV", help="Known bounds: name, lower and upper.")
    ] = None,
    time_limit: Annotated[
        float | None,
        typer.Option(metavar="S", help="Seconds per run. Default: 60, unless work is limited."),
    ] = None,
    work_limit: Annotated[
        int | None, typer.Option(metavar="UNITS", help="Deterministic work per run.")
    ] = None,
    memory_limit: Annotated[int, typer.Option(metavar="MB", help="Per run.")] = MEMORY_LIMIT,
    threads: Annotated[int, typer.Option(metavar="N", help="Threads per run.")] = 1,
    seed: Seed = 0,
    certificates: Annotated[
        bool, typer.Option("--certificates", help="Ask for certificates, and check them.")
    ] = False,
    check_limit: Annotated[float, typer.Option(metavar="S", help="Seconds per check.")] = 60.0,
    isolate: Annotated[
        bool,
        typer.Option("--isolate", help="A warm process per run, which gives its peak memory."),
    ] = False,
    clock: Annotated[
        str, typer.Option(metavar="wall|cpu|own", help="own: the seconds that a program reports.")
    ] = "wall",
    details: Annotated[
        bool, typer.Option("--details", help="Show all measures, and ratios.")
    ] = False,
    jobs: Annotated[
        int, typer.Option(metavar="N", help="Runs at a time. They disturb each other's times.")
    ] = 1,
    scheduler: Scheduler = None,
    *,
    reading: Reading,
    as_json: Json = False,
) -> None:
    """Compare solvers on a set of instances. An interrupted comparison resumes."""
    from ..bench.cases import as_type_2, cases, with_bounds
    from ..bench.claims import parse_patterns
    from ..bench.commands import OutsideCommand
    from ..bench.comparing import Contender, compare, complaints
    from ..bench.contenders import InstalledSolver
    from ..bench.records import Limits
    from ..workers import Pool

    solvers, commands = solvers or [], commands or []
    for text in (*solvers, *commands):
        if not text.isprintable():
            raise InputError(f"{text!r} holds a character that cannot be printed")
    labels = [text.partition("=")[0] for text in commands]
    found = parse_patterns(patterns or (), labels)
    contenders: list[Contender] = [InstalledSolver(" ".join(x.split())) for x in solvers]
    contenders += map(OutsideCommand, commands, [found[label] for label in labels])
    if not contenders:
        raise InputError("give at least one --solver or --command")
    if isolate and os.name != "posix":
        raise InputError("--isolate needs Linux or macOS")
    if time_limit is None and (work_limit is None or commands):
        time_limit = DEFAULT_TIME_LIMIT
    check_time_limit(check_limit)
    limits = Limits(
        time_limit=time_limit,
        work_limit=work_limit,
        memory_limit=memory_limit,
        threads=threads,
        seed=seed,
        check_limit=check_limit if certificates else None,
        isolate=isolate,
    )
    limits.options()
    pool = Pool(jobs, scheduler)
    reading.check()
    reader = reading.read if reading.given else None
    sample = cases(places, source, match, every, reader, recipe_seed)
    sample = list(map(as_type_2, sample)) if type_2 else sample
    sample = with_bounds(sample, bounds) if bounds else sample
    try:
        with counting("comparing") as on_progress:
            rows = compare(sample, contenders, limits, out, pool, on_progress, clock)
    except KeyboardInterrupt:
        warn(f"interrupted: the same command resumes from the finished runs in {out}")
        raise typer.Exit(INTERRUPTED) from None
    problems = list(complaints(rows))
    for kind, message in problems:
        complain(kind, message)
    _report(rows, out, as_json, details)
    raise typer.Exit(REJECTED if any(kind == "error" for kind, _ in problems) else 0)


def _report(rows: list["Row"], out: Path, as_json: bool, details: bool) -> None:
    from ..bench import profile, tables
    from ..bench.measures import Measures, Ratios, measures, ratios
    from ..files import write_bytes

    summary = [measures(rows, label) for label in rows[0].answers]
    pairs = [ratios(rows, label) for label in rows[0].answers]
    write_bytes(out / "runs.csv", tables.runs_csv(rows))
    write_bytes(out / "summary.csv", tables.fields_csv(Measures, summary))
    write_bytes(out / "ratios.csv", tables.fields_csv(Ratios, [x for own in pairs for x in own]))
    write_bytes(out / "summary.tex", tables.summary_latex(summary))
    try:
        for form in ("svg", "pdf"):
            write_bytes(out / f"profile.{form}", profile.draw(rows, form))
    except ImportError:
        warn("no performance profile was drawn; pip install 'albpdata[plot]' brings matplotlib")
    if as_json:
        for each, own in zip(summary, pairs, strict=True):
            emit(asdict(each) | {"ratios": list(map(asdict, own))})
        return
    for columns in (summary, pairs[0]) if details else ():
        if columns:
            header, *body = tables.side_by_side(columns)
            table(header, body)
            say("")
    table(list(tables.COLUMNS.values()), map(tables.cells, summary))
    say(f"written to {out}")
