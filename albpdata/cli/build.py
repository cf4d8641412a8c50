"""`albp build`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .completion import recipe_names
from .options import Jobs, Json, Scheduler, Source, examples, job_count
from .output import counting, emit, say, table

if TYPE_CHECKING:
    from ..sets.storage.manifest import Entry

EXAMPLES = examples(
    "build starter --out starter",
    "build recipe.toml --source benchmark-files --out my-set --jobs 2",
)


def build(
    recipe: Annotated[
        Path,
        typer.Argument(
            metavar="RECIPE",
            help="A TOML file, or a built-in name such as starter.",
            autocompletion=recipe_names,
        ),
    ],
    out: Annotated[
        Path | None,
        typer.Option(metavar="DIR", help="The data set's folder. Default: the recipe's name."),
    ] = None,
    source: Source = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    published: Annotated[
        bool,
        typer.Option("--published", help="Write the results in one file, and no instance files."),
    ] = False,
    fresh: Annotated[
        bool, typer.Option("--fresh", help="Solve again what an earlier build left in DIR.")
    ] = False,
    as_json: Json = False,
) -> None:
    """Generate, solve, certify, check and write a data set. An interrupted build resumes."""
    from ..sets.building import building
    from ..sets.recipes.reading import read_recipe

    out = out or Path(read_recipe(recipe).name)
    with counting("building") as on_progress:
        manifest = building.build(
            recipe,
            out,
            source=source,
            jobs=job_count(jobs),
            scheduler=scheduler,
            published=published,
            fresh=fresh,
            on_progress=on_progress,
        )
    if as_json:
        emit(
            {
                "name": manifest.name,
                "instances": len(manifest.instances),
                "certified_optimal": manifest.certified_optimal,
                "skipped": len(manifest.skipped),
                "digest": manifest.digest,
                "out": str(out),
            }
        )
        return
    groups: dict[str, list[Entry]] = {}
    for entry in manifest.instances:
        groups.setdefault(entry.group, []).append(entry)
    header = ["group", "problem", "tasks", "instances", "certified optimal"]
    table(header, [[name, *_summary(entries)] for name, entries in groups.items()])
    say(
        f"{len(manifest.instances)} instances, {manifest.certified_optimal} certified optimal, "
        f"written to {out}"
    )
    say(f"digest {manifest.digest}")


def _summary(entries: list["Entry"]) -> list[object]:
    fewest, most = min(each.tasks for each in entries), max(each.tasks for each in entries)
    return [
        ", ".join(sorted({each.problem for each in entries})),
        fewest if fewest == most else f"{fewest}-{most}",
        len(entries),
        sum(each.certified_optimal for each in entries),
    ]
