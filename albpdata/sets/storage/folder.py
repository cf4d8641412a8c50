"""The folder of a data set: what is in it, and replacing it without losing other files."""

import os
import shutil
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from ...errors import InputError
from ...files import make_folder, read_bytes, reporting
from ...formats.text import decode
from ..recipes.reading import RECIPE_FILE
from .manifest import (
    BOUNDS_FILE,
    CARD_FILE,
    CROISSANT_FILE,
    INSTANCES_FOLDER,
    MANIFEST_FILE,
    RESULTS_FILE,
    sha256,
)
from .store import Store

WORK_FOLDER = ".building"
_GENERATED = (MANIFEST_FILE, INSTANCES_FOLDER, RESULTS_FILE, BOUNDS_FILE, CARD_FILE, CROISSANT_FILE)

# A new set passes through these folders. Each rename is atomic, so after a kill the name tells
# which step is to be finished.
_WRITING, _COMPLETE, _MOVING_IN, _REPLACED = "writing", "complete", "moving-in", "replaced"


def files_in(folder: Path) -> set[str]:
    """The relative path of everything below `folder` but real folders and a build's own work.

    Links are not followed.
    """

    def refuse(error: OSError) -> None:
        raise error

    found = set()
    with reporting("list it", folder):
        for parent, folders, files in os.walk(folder, onerror=refuse):
            links = [name for name in folders if Path(parent, name).is_symlink()]
            prefix = Path(parent).relative_to(folder)
            if not prefix.parts and WORK_FOLDER in folders:
                folders.remove(WORK_FOLDER)
            found |= {(prefix / name).as_posix() for name in (*files, *links)}
    return found


class Destination:
    """A folder that this process alone may write a data set to."""

    def __init__(self, folder: Path, recipe_text: str) -> None:
        self.folder = folder
        self.work = folder / WORK_FOLDER
        """Holds what an interrupted build leaves for the next one."""
        self._recipe_text = recipe_text

    def earlier(self) -> Store | None:
        """The set that is there now."""
        with suppress(InputError):
            return Store(self.folder)
        return None

    @contextmanager
    def replacing(self) -> Iterator[Path]:
        """A staging folder whose content replaces the data set if the block succeeds."""
        staging = self.work / _WRITING
        shutil.rmtree(staging, ignore_errors=True)
        make_folder(staging)
        try:
            with reporting("write here", self.folder):
                yield staging
                self.require_no_foreign_files()
                staging.rename(self.work / _COMPLETE)
        finally:
            shutil.rmtree(staging, ignore_errors=True)
        self.finish_replacing()

    def finish_replacing(self) -> None:
        complete, moving_in = self.work / _COMPLETE, self.work / _MOVING_IN
        with reporting("write here", self.folder):
            if complete.exists():
                (self.work / _REPLACED).mkdir(exist_ok=True)
                for name in _GENERATED:
                    if (self.folder / name).exists():
                        (self.folder / name).rename(self.work / _REPLACED / name)
                complete.rename(moving_in)
            if moving_in.exists():
                for path in sorted(moving_in.iterdir(), key=lambda x: x.name == MANIFEST_FILE):
                    path.replace(self.folder / path.name)
                moving_in.rmdir()
        shutil.rmtree(self.work / _REPLACED, ignore_errors=True)

    def require_no_foreign_files(self) -> None:
        present = files_in(self.folder)
        built: dict[str, str] = {}
        if earlier := self.earlier():
            built = earlier.manifest.hashes()
            present.discard(MANIFEST_FILE)
        foreign = present - built.keys() - {RECIPE_FILE}
        if RECIPE_FILE in present:
            data = read_bytes(self.folder / RECIPE_FILE)
            if sha256(data) != built.get(RECIPE_FILE) and decode(data) != self._recipe_text:
                foreign.add(RECIPE_FILE)
        if foreign:
            more = f" and {len(foreign) - 1} more" if len(foreign) > 1 else ""
            raise InputError(
                f"holds files that no build wrote ({min(foreign)}{more}); "
                "move them away, or give a new or empty folder",
                file=self.folder,
            )


@contextmanager
def claimed(folder: Path, recipe_text: str) -> Iterator[Destination]:
    """Lock `folder`, finish a replacement that was cut short, and refuse other people's files."""
    is_new = not os.path.lexists(folder)
    make_folder(folder)
    destination = Destination(folder, recipe_text)
    with _locked(folder):
        try:
            destination.finish_replacing()
            destination.require_no_foreign_files()
            yield destination
        finally:
            for unused in (destination.work, folder) if is_new else (destination.work,):
                with suppress(OSError):
                    unused.rmdir()


@contextmanager
def _locked(folder: Path) -> Iterator[None]:
    if sys.platform == "win32":
        yield
        return
    import fcntl

    with reporting("open it", folder):
        descriptor = os.open(folder, os.O_RDONLY)
    try:
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise InputError("another albp command is writing here", file=folder) from None
        except OSError:
            pass  # Some network file systems have no locks.
        yield
    finally:
        os.close(descriptor)
