"""The instances that an argument stands for: a file, a folder or zip of files, or a data set.

What sets need is imported only once there may be one, so that solving a file starts quickly.
"""

import json
import os
import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from ...errors import InputError, suggestion
from ...files import StrPath, read_bytes, reporting
from ...formats import alb
from ...formats.archive import open_archive, unpack
from ...formats.text import decode
from ...formats.writing import TABLE_ENDINGS
from ...model import Instance

if TYPE_CHECKING:
    from .dataset import Dataset


@dataclass(frozen=True)
class Found:
    """One instance, not yet read."""

    name: str
    """What a pattern is held against."""
    file: Path
    """As the user knows it: the file, or the set."""
    origin: "Path | Dataset | InputError"
    """Where it is, which may be a temporary folder, or why the argument stands for no instance."""

    @property
    def label(self) -> str:
        """What a message calls it."""
        return str(self.file) if isinstance(self.origin, Path | InputError) else self.name

    @contextmanager
    def opened(self) -> Iterator[Instance | Path]:
        """What the readers take. An error in the block names `file`."""
        if isinstance(self.origin, InputError):
            raise self.origin
        try:
            yield self.origin if isinstance(self.origin, Path) else self.origin.instance(self.name)
        except InputError as error:
            if error.file not in (None, str(self.origin)):
                raise
            place = error.place if isinstance(self.origin, Path) else self.name
            raise InputError(error.cause, file=self.file, place=place) from None


class Finder:
    """Finds instances. Unpacked zips last as long as it does.

    `out` is a folder that the command writes to, which is not searched.
    """

    def __init__(self, source: StrPath | None = None, out: Path | None = None) -> None:
        self._source = source
        self._out = None if out is None else out.resolve()

    def find(self, places: Sequence[Path], match: str | None = None) -> list[Found]:
        """The instances in whose name the regular expression `match` is found, in order.

        Raises `InputError` if there are none, or a set lacks their base files. A place that is
        missing or unusable fails only once it is opened, so that it stops no other.
        """
        try:
            pattern = re.compile(match or "")
        except re.error as error:
            raise InputError(f"not a regular expression: {error}", place="--match") from None
        found = []
        for place in places:
            try:
                found += [x for x in self._at(place, bool(match)) if pattern.search(x.name)]
            except InputError as error:
                found.append(Found(place.name, place, error))
        if not found:
            raise InputError(f"no instance has a name in which --match finds {match!r}")
        for each in found:
            origin = each.origin
            if not isinstance(origin, Path | InputError) and not origin.has_instance(each.name):
                origin.instance(each.name)  # Raises the error that names the missing files.
        return found

    def _at(self, place: Path, needs_name: bool) -> list[Found]:
        with reporting("read it", place):
            is_zip = place.suffix.lower() == ".zip" and place.is_file()
            if (is_zip or not place.is_file()) and _is_set(place, is_zip):
                return self._in_set(place)
            if not is_zip and not place.is_dir():
                _refuse_near_misses(place)
                name = _name_in(place) if needs_name else None
                return [Found(name or place.stem, place, place)]
            folder = unpack(place, owner=self) if is_zip else place
            files = list(self._files(folder))
        named = [(name, path) for path in files if (name := _name_in(path))]
        # Beside other instance files, tables are more likely to be results.
        named = named or [(x.stem, x) for x in files if x.suffix.lower() in TABLE_ENDINGS]
        if [path for _, path in named] == [folder]:
            return [Found(place.stem, place, place)]
        if not named:
            raise InputError(
                "holds neither a data set nor instances as JSON, .alb, .IN2, CSV, .xlsx or Gökçen "
                "folders",
                file=place,
            )
        named.sort(key=lambda each: in_numerical_order(str(each[1])))
        return [Found(name, place / path.relative_to(folder), path) for name, path in named]

    def _in_set(self, place: Path) -> list[Found]:
        from .dataset import Dataset, internals

        dataset = Dataset(place, self._source)
        if self._out and self._out.is_relative_to(internals(dataset)[0].folder.resolve()):
            raise InputError(
                "lies in the set's folder, which must hold nothing else", place="--out"
            )
        return [Found(name, place, dataset) for name in dataset.bounds]

    def _files(self, folder: Path) -> Iterator[Path]:
        """The files that are not hidden. A Gökçen folder counts as one."""
        for parent, folders, files in os.walk(folder):
            if {Path(name).stem.lower() for name in files} & {"z1", "o1"}:
                yield Path(parent)
                folders.clear()
                continue
            folders[:] = [
                name
                for name in folders
                if not name.startswith(".") and Path(parent, name).resolve() != self._out
            ]
            paths = (Path(parent, name) for name in files if not name.startswith((".", "~$")))
            yield from filter(Path.is_file, paths)


def _is_set(place: Path, is_zip: bool) -> bool:
    from ..recipes.reading import built_in_recipes
    from .manifest import MANIFEST_FILE

    if is_zip:
        with open_archive(place) as archive:
            return any(Path(name).name == MANIFEST_FILE for name in archive.names())
    if place.exists():
        return (place / MANIFEST_FILE).is_file()
    return str(place) in built_in_recipes()


def _refuse_near_misses(place: Path) -> None:
    if place.suffix or place.exists():
        return
    from .dataset import built_in_sets

    if hint := suggestion(str(place), built_in_sets()):
        raise InputError(f"no such file, folder or built-in data set{hint}", file=place)


def _name_in(path: Path) -> str | None:
    """The name of the instance in a file or Gökçen folder. None for a table or another file."""
    ending = path.suffix.lower()
    if ending in (".alb", ".in2") or path.is_dir():
        return path.stem
    if ending not in (".json", ".txt") or not path.is_file():
        return None
    try:
        text = decode(read_bytes(path))
    except InputError:
        return path.stem  # Reading it reports the cause.
    if '"albp-instance"' not in text:
        return path.stem if alb.recognises(text) else None
    with suppress(ValueError, LookupError, TypeError, RecursionError):
        return str(json.loads(text)["name"])
    return path.stem


def in_numerical_order(text: str) -> tuple[list[str], str]:
    """A key by which `n=100_2` comes before `n=100_10`."""
    parts = re.split("([0-9]+)", text)
    return [part.zfill(20) if at % 2 else part for at, part in enumerate(parts)], text
