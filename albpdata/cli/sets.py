"""`albp sets` and `albp refresh`, and the arguments by which other commands take a set."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from .completion import set_names
from .options import Json, Source, examples
from .output import counting, emit, table
from .pack import report_set

SETS_EXAMPLES = examples("sets", "sets --json")
REFRESH_EXAMPLES = examples(
    "refresh my-set", "refresh my-set --source benchmark-files --solve-plain --recipe new.toml"
)

Places = Annotated[
    list[Path],
    typer.Argument(
        metavar="FILE",
        help="JSON, .alb, .IN2, CSV, .xlsx or Gökçen folders; folders or zips of them; data sets.",
        autocompletion=set_names,
    ),
]
Match = Annotated[
    str | None,
    typer.Option("--match", metavar="REGEX", help="Only instances with this in their name."),
]


def sets(as_json: Json = False) -> None:
    """List the built-in data sets."""
    from ..sets.storage.catalogue import list_sets

    found = list_sets()
    if as_json:
        for each in found:
            emit(asdict(each))
        return
    table(
        ["name", "version", "problems", "tasks", "instances", "certified optimal", "open", "needs"],
        [
            [
                *(each.name, each.version, ", ".join(each.problems)),
                "-".join(map(str, sorted({each.min_tasks, each.max_tasks}))),
                *(each.instances, each.certified_optimal, each.open),
                "--source" if each.needs_source else "",
            ]
            for each in found
        ],
    )


def refresh(
    dataset: Annotated[Path, typer.Argument(metavar="DATASET", help="The data set's folder.")],
    source: Source = None,
    recipe: Annotated[
        Path | None,
        typer.Option(
            metavar="FILE", help="The set's recipe with another description, card or published."
        ),
    ] = None,
    solve_plain: Annotated[
        bool,
        typer.Option(
            "--solve-plain", help="Solve variants as plain SALBP, to tell whether they matter."
        ),
    ] = False,
    as_json: Json = False,
) -> None:
    """Bring a data set's table and card up to this release. Its results stay."""
    from ..sets.submissions import refreshing

    with counting("refreshing") as on_progress:
        manifest = refreshing.refresh(
            dataset, source=source, recipe=recipe, solve_plain=solve_plain, on_progress=on_progress
        )
    report_set(manifest, dataset, as_json)
