"""Writing a data set from its records, one record in memory at a time."""

import hashlib
from collections.abc import Iterable, Iterator
from pathlib import Path

from ..recipes.reading import RECIPE_FILE, RecipeFile
from .bounds import COLUMNS, FIRST_COLUMNS, bounds_csv, bounds_of
from .card import render_card
from .citing import render_croissant
from .folder import Destination
from .manifest import (
    BOUNDS_FILE,
    CARD_FILE,
    CROISSANT_FILE,
    MANIFEST_FILE,
    RESULTS_FILE,
    Entry,
    Manifest,
    sha256,
)
from .store import Record


def write_set(
    destination: Destination,
    recipe_file: RecipeFile,
    records: Iterable[Record],
    *,
    published: bool,
    skipped: tuple[str, ...],
    revision: int,
    first_layout: bool = False,
) -> Manifest:
    """Replace the set in `destination`, once the new one is complete.

    With `first_layout`, the set has the files, columns and statements of release 0.1.0.
    """
    recipe = recipe_file.recipe
    with destination.replacing() as staging:
        entries = tuple((_as_lines if published else _as_folders)(records, staging))
        card = render_card(recipe, revision, entries, published, first_layout)
        (staging / CARD_FILE).write_bytes(card)
        columns = FIRST_COLUMNS if first_layout else COLUMNS
        (staging / BOUNDS_FILE).write_bytes(bounds_csv(bounds_of(entries, recipe), columns))
        (staging / RECIPE_FILE).write_bytes(recipe_file.text.encode())
        names = [CARD_FILE, BOUNDS_FILE, *([RESULTS_FILE] if published else [])]
        hashes = {name: _hash(staging / name) for name in (RECIPE_FILE, *names)}
        if not first_layout:
            (staging / CROISSANT_FILE).write_bytes(render_croissant(recipe, revision, hashes))
            hashes[CROISSANT_FILE] = _hash(staging / CROISSANT_FILE)
        manifest = Manifest(
            name=recipe.name,
            revision=revision,
            digest="0" * 64,
            recipe=hashes.pop(RECIPE_FILE),
            files=hashes,
            skipped=skipped,
            instances=entries,
        ).sealed()
        with (staging / MANIFEST_FILE).open("wb") as file:
            file.writelines(manifest.lines())
    return manifest


def _as_folders(records: Iterable[Record], staging: Path) -> Iterator[Entry]:
    for entry, files in records:
        folder = staging / entry.folder
        folder.mkdir(parents=True)
        for name, data in files.items():
            (folder / name).write_bytes(data)
        yield entry.model_copy(update={"files": {x: sha256(files[x]) for x in sorted(files)}})


def _as_lines(records: Iterable[Record], staging: Path) -> Iterator[Entry]:
    with (staging / RESULTS_FILE).open("wb") as results:
        for record in records:
            results.write(record.results_line())
            yield record.entry.model_copy(update={"files": {}})


def _hash(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
