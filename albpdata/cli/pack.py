"""`albp pack` and `albp rebuild`."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from .options import Dataset, Json, Source, examples
from .output import counting, emit, say

if TYPE_CHECKING:
    from ..sets.storage.manifest import Manifest

PACK_EXAMPLES = examples("pack starter --out starter.zip")
REBUILD_EXAMPLES = examples(
    "rebuild synthetic-salbp --out synthetic",
    "rebuild classic-salbp1 --source graphs.zip --out classic",
    "rebuild synthetic-salbp --format alb --out alb-files",
)


def pack(
    dataset: Dataset,
    out: Annotated[Path, typer.Option(metavar="FILE", help="The zip to write.")],
    source: Source = None,
    as_json: Json = False,
) -> None:
    """Write a data set as a reproducible zip."""
    from ..sets.storage import packing

    report_set(packing.pack(dataset, out, source=source), out, as_json)


def rebuild(
    dataset: Dataset,
    out: Annotated[Path, typer.Option(metavar="DIR", help="The folder to write.")],
    source: Source = None,
    file_format: Annotated[
        str,
        typer.Option(
            "--format",
            metavar="json|alb",
            help="alb: the SALBP instances alone, numbered for existing research codes.",
        ),
    ] = "json",
    as_json: Json = False,
) -> None:
    """Write a published set's instances and results as files. Nothing is solved."""
    from ..sets.storage import packing
    from ..sets.storage.alb_files import fits_alb

    with counting("rebuilding") as on_progress:
        manifest = packing.rebuild(
            dataset, out, source=source, on_progress=on_progress, format=file_format
        )
    count = sum(map(fits_alb, manifest.instances)) if file_format == "alb" else None
    report_set(manifest, out, as_json, count)


def report_set(manifest: "Manifest", out: Path, as_json: bool, count: int | None = None) -> None:
    """`count` is given if not all instances were written."""
    count = len(manifest.instances) if count is None else count
    if as_json:
        emit(
            {"name": manifest.name, "instances": count, "digest": manifest.digest, "out": str(out)}
        )
    else:
        say(f"{manifest.name}: {count} instances, written to {out}")
        say(f"digest {manifest.digest}")
