"""What a set's page offers of the set as a whole."""

import tempfile
from pathlib import Path
from typing import NamedTuple

from ..files import safe_name, write_bytes
from ..sets.storage.bounds import bounds_csv
from ..sets.storage.dataset import Dataset, internals
from ..sets.storage.folder import claimed
from ..sets.storage.manifest import BOUNDS_FILE, Manifest
from ..sets.storage.packing import write_zip
from ..sets.storage.store import Store
from ..sets.storage.writing import write_set


class Download(NamedTuple):
    file: str
    size: int
    manifest: Manifest


def write_downloads(dataset: Dataset, folder: Path, has_source: bool) -> Download:
    """Write the set's zip and table. Without `has_source` no third party's graph is in the zip."""
    write_bytes(folder / BOUNDS_FILE, bounds_csv(dataset.bounds.values()))
    store, recipe_file, _ = internals(dataset)
    manifest, recipe = store.manifest, dataset.recipe
    path = folder / f"{safe_name(dataset.name)}.zip"
    if manifest.published or has_source or not any(map(recipe.needs_source, recipe.groups)):
        write_zip(store, path)
    else:
        with (
            tempfile.TemporaryDirectory() as temporary,
            claimed(Path(temporary), recipe_file.text) as destination,
        ):
            manifest = write_set(
                destination,
                recipe_file,
                map(store.record, manifest.instances),
                published=True,
                skipped=manifest.skipped,
                revision=manifest.revision,
            )
            write_zip(Store(destination.folder), path)
    return Download(path.name, path.stat().st_size, manifest)
