"""`albp site`."""

from pathlib import Path
from typing import Annotated

import typer

from .completion import set_names
from .options import Jobs, Json, examples, job_count
from .output import counting, emit, say

EXAMPLES = examples(
    "site starter --out site",
    "site my-set other-set.zip --out site --title 'Our benchmarks' --jobs 2",
    "site my-set --bench comparison --contact results@example.org",
)


def site(
    datasets: Annotated[
        list[Path] | None,
        typer.Argument(
            metavar="DATASET",
            help="Folders, zips or names. Default: all built-in sets.",
            autocompletion=set_names,
        ),
    ] = None,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The site's folder.")] = Path("site"),
    source: Annotated[
        Path | None,
        typer.Option(
            metavar="DIR",
            help="Your copy of third parties' base files. With it, the site holds their graphs.",
        ),
    ] = None,
    title: Annotated[str | None, typer.Option(metavar="TEXT", help="The site's name.")] = None,
    no_pictures: Annotated[
        bool, typer.Option("--no-pictures", help="Draw no instances and solutions.")
    ] = False,
    bench: Annotated[
        list[Path] | None,
        typer.Option(metavar="DIR", help="Results of `albp bench`, for the leaderboard."),
    ] = None,
    contact: Annotated[
        str | None, typer.Option(metavar="TEXT", help="Where visitors send their results.")
    ] = None,
    jobs: Jobs = None,
    as_json: Json = False,
) -> None:
    """Write a static site of data sets that works offline."""
    from ..sets.storage.dataset import built_in_sets
    from ..site.writing import TITLE, write_site

    chosen = datasets or list(built_in_sets().values())
    with counting("writing pages") as on_progress:
        instances = write_site(
            chosen,
            out,
            source=source,
            title=title or TITLE,
            pictures=not no_pictures,
            jobs=job_count(jobs),
            on_progress=on_progress,
            bench=bench or (),
            contact=contact,
        )
    if as_json:
        emit({"sets": len(chosen), "instances": instances, "out": str(out)})
    else:
        say(f"{instances} instances, written to {out / 'index.html'}")
