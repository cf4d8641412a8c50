"""A data set in another shape: as a zip, or with all its instances as files."""

from collections.abc import Iterator
from pathlib import Path

from ...errors import InputError, SolverError, located, warn
from ...files import StrPath, safe_name
from ...formats import documents
from ...formats.archive import write_archive
from ...formats.writing import result_files
from ...limits import CHECK_SECONDS
from ...workers import OnProgress
from .alb_files import write_alb_files
from .dataset import Dataset, internals
from .folder import claimed
from .history import with_history
from .manifest import CROISSANT_FILE, MANIFEST_FILE, Manifest
from .rechecking import Rechecker
from .store import Record, Store
from .writing import write_set


def pack(dataset: StrPath, out: StrPath, *, source: StrPath | None = None) -> Manifest:
    """Write a data set as a zip, whose bytes depend on the set's files alone.

    Results of another release or of an update are checked again first. A warning counts those
    whose instances are not at hand.

    Args:
        dataset: A set's folder, zip or built-in name.
        out: The zip file.
        source: The folder or zip with third parties' base files.

    Returns:
        The set's manifest.

    Raises:
        InputError: The set is unusable, or a file does not have the manifest's hash.
        SolverError: A certificate that was checked again does not hold.
    """
    opened, path = Dataset(dataset, source), Path(out)
    store, _, _ = internals(opened)
    if path.suffix.lower() != ".zip":
        raise InputError("the ending must be .zip", file=path)
    if path.resolve().is_relative_to(store.folder.resolve()):
        raise InputError("lies in the set's folder, which must hold nothing else", file=path)
    _require_sound_results(opened)
    write_zip(store, path)
    return store.manifest


def write_zip(store: Store, path: Path) -> None:
    """The set's files as they are. Only their hashes are checked."""
    hashes = store.manifest.hashes() | {MANIFEST_FILE: store.manifest.own_hash()}
    top = safe_name(store.manifest.name)
    write_archive(path, ((f"{top}/{x}", store.read(x, hashes[x])) for x in sorted(hashes)))


def _require_sound_results(dataset: Dataset) -> None:
    rechecker = Rechecker(dataset, CHECK_SECONDS, changed={})
    for entry in dataset.manifest.instances:
        if rechecker.is_due(entry.name):
            rechecker.checked(entry.name)
    if found := rechecker.withdrawals:
        more = f" (and {len(found) - 1} more)" if len(found) > 1 else ""
        raise SolverError(
            f"{found[0].message}{more}; nothing is packed. Build the set again, or let "
            "albp update or albp rebuild withdraw what does not hold"
        )
    rechecker.warn_of_unchecked()


def rebuild(
    dataset: StrPath,
    out: StrPath,
    *,
    source: StrPath | None = None,
    on_progress: OnProgress | None = None,
    format: str = "json",
) -> Manifest:
    """Write a set with a file for each instance, solution and certificate. Nothing is solved.

    Results of another release or of an update are checked again. A certificate that does not hold
    is withdrawn in `out`, with a warning.

    Args:
        dataset: A set's folder, zip or built-in name.
        out: The new folder.
        source: The folder or zip with third parties' base files.
        on_progress: Called with the number of instances done, and their total.
        format: With "alb", only the SALBP instances are written, as numbered .alb files with their
            table of bounds. That is no data set.

    Returns:
        The new manifest, or with "alb" the set's own.

    Raises:
        InputError: A base file is missing, or an instance does not have its fingerprint.
    """
    if format not in ("json", "alb"):
        raise InputError(f"the format must be json or alb, not {format!r}")
    opened = Dataset(dataset, source)
    if format == "alb":
        write_alb_files(opened, Path(out), on_progress)
        return opened.manifest
    store, recipe_file, base_files = internals(opened)
    manifest = store.manifest
    if Path(out).resolve().is_relative_to(store.folder.resolve()):
        raise InputError("lies in the set's own folder; give another", file=out)
    if manifest.published:
        with located(file=dataset):
            base_files.require(opened.recipe.bases.values())

    rechecker = Rechecker(opened, CHECK_SECONDS, changed={})

    def records() -> Iterator[Record]:
        for done, entry in enumerate(manifest.instances, 1):
            instance = opened.instance(entry.name)
            record = rechecker.checked(entry.name, instance)
            with located(file=store.folder, place=entry.name):
                files = result_files(instance, record.solution(), record.certificate())
                for name, each in zip(
                    record.entry.withdrawn_files, record.withdrawn(), strict=True
                ):
                    files[name] = documents.render(each).encode()
            kept = record.entry
            if kept != entry:
                kept = with_history(entry, kept, opened.card, manifest.revision)
            yield Record(kept, files)
            if on_progress:
                on_progress(done, len(manifest.instances))

    with claimed(Path(out), recipe_file.text) as destination:
        earlier = destination.earlier()
        if earlier is not None and earlier.manifest.revision > manifest.revision:
            raise InputError("holds a set with later updates, which would be lost", file=out)
        rebuilt = write_set(
            destination,
            recipe_file,
            records(),
            published=False,
            skipped=manifest.skipped,
            revision=manifest.revision,
            # So a set of 0.1.0 is rebuilt with the digest that it had under that release.
            first_layout=CROISSANT_FILE not in manifest.files,
        )
    for withdrawal in rechecker.withdrawals:
        warn(f"{withdrawal.message}; it is withdrawn in {out}")
    rechecker.warn_of_unchecked()
    return rebuilt
