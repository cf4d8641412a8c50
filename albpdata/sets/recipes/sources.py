"""Third parties' base files, looked up by name in the user's copy."""

import os
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path, PurePosixPath

from ...errors import InputError, warn
from ...files import StrPath
from ...formats.archive import open_archive, unpack
from ...formats.choice import NO_CHOICE
from ...formats.givens import Givens
from ...formats.loaded import Loaded
from ...formats.reading import load_with
from ...model import MinStations, SalbpInstance, Task
from .recipe import BaseSet


class Source:
    """A folder or zip that is searched at any depth and in any letter case.

    The zips inside it are unpacked only when a file is not found otherwise.
    """

    def __init__(self, folder: StrPath | None) -> None:
        self._given = None if folder is None else Path(folder)
        self._by_stem: dict[str, list[Path]] = defaultdict(list)
        self._real: dict[Path, Path] = {}
        """By the path as the user knows it, where a file is: perhaps in a temporary folder."""
        self._zips: list[Path] = []
        self._stems: dict[Path, set[str]] = {}
        self._loaded: dict[str, Loaded] = {}
        if self._given is None:
            return
        real = unpack(self._given, owner=self) if self._given.is_file() else self._given
        if not real.is_dir():
            raise InputError("--source must be a folder or a zip", file=real)
        self._zips = self._add(real, self._given)

    def _add(self, folder: Path, shown: Path) -> list[Path]:
        """Take in the files under `folder`, and return the zips among them."""
        visited, zips = set(), []
        for parent, folders, files in os.walk(folder, followlinks=True):
            if (real := os.path.realpath(parent)) in visited:
                folders.clear()
                continue
            visited.add(real)
            for path in (Path(parent), *(Path(parent, name) for name in files)):
                known = shown / path.relative_to(folder)
                if path.suffix.lower() == ".zip" and path.is_file():
                    zips.append(known)
                elif path != folder or folder == shown or _is_gokcen(files):
                    self._by_stem[known.absolute().stem.casefold()].append(known)
                self._real[known] = path
        return sorted(zips)

    def _open_zips(self, stem: str) -> None:
        """Unpack the zips that hold a file or folder of this name. Zips in those stay shut."""
        for known in list(self._zips):
            try:
                if stem in self._stems_in(known):
                    self._zips.remove(known)
                    self._add(unpack(self._real[known], owner=self), known)
            except InputError as error:
                self._zips = [each for each in self._zips if each != known]
                warn(f"{known} was not searched: {error.cause}")

    def _stems_in(self, known: Path) -> set[str]:
        if known not in self._stems:
            with open_archive(self._real[known]) as archive:
                parts = {part for name in archive.names() for part in name.split("/")}
            self._stems[known] = {PurePosixPath(x).stem.casefold() for x in (*parts, known.name)}
        return self._stems[known]

    def has(self, name: str) -> bool:
        return bool(self._matches(name))

    def require(self, base_sets: Iterable[BaseSet]) -> None:
        """Raise one error that names every missing file and where it is published."""
        missing: dict[str, dict[str, None]] = defaultdict(dict)
        for base_set in base_sets:
            for name in (name for entry in base_set.files for name in entry.names):
                if not self.has(name):
                    missing[base_set.origin][name] = None
        if not missing:
            return
        listed = "; ".join(
            ", ".join(list(names)[:30])
            + (" and more" if len(names) > 30 else "")
            + (f" (from {origin})" if origin else "")
            for origin, names in missing.items()
        )
        if self._given is None:
            raise InputError(f"give --source DIR, a folder or zip that holds {listed}")
        raise InputError(f"not found under {self._given}: {listed}")

    def load(self, name: str) -> Loaded:
        """The instance in the file `name`, called as the recipe spells it."""
        if name not in self._loaded:
            first, *others = self._matches(name)
            instance, has_objective = self._read(first)
            for other in others:
                if self._read(other).instance.fingerprint != instance.fingerprint:
                    raise InputError(
                        f"{name} is ambiguous: {first} and {other} "
                        "differ; put a folder before the name, or give a narrower --source"
                    )
            renamed = instance.model_copy(update={"name": PurePosixPath(name).stem})
            self._loaded[name] = Loaded(renamed, has_objective)
        return self._loaded[name]

    def _read(self, known: Path) -> Loaded:
        real = self._real[known]
        try:
            return load_with(real, Givens(), NO_CHOICE, shown=known)
        except InputError as error:
            file = Path(error.file or real)  # The system's own errors name the real path.
            file = known / file.relative_to(real) if file.is_relative_to(real) else file
            raise InputError(error.cause, file=file, place=error.place) from None

    def _matches(self, name: str) -> list[Path]:
        """The paths that end in `name`; failing that, those that do so but for their ending."""
        wanted = PurePosixPath(name.casefold())
        if not self._with_stem(wanted):
            self._open_zips(wanted.stem)
        found = self._with_stem(wanted)
        return [path for path in found if path.name.casefold() == wanted.name] or found

    def _with_stem(self, wanted: PurePosixPath) -> list[Path]:
        def folders(path: Path) -> tuple[str, ...]:
            parts = path.absolute().parts[-len(wanted.parts) : -1]
            return tuple(part.casefold().removesuffix(".zip") for part in parts)

        paths = sorted(self._by_stem.get(wanted.stem, ()))
        return [path for path in paths if folders(path) == wanted.parts[:-1]]


def _is_gokcen(files: Iterable[str]) -> bool:
    """Whether the top of a zip is itself an instance, which then goes by the zip's name."""
    return any(PurePosixPath(name).stem.lower() == "z1" for name in files)


class StandIns(Source):
    """One task in place of every base file. It gives a recipe's names, but not its instances."""

    def __init__(self) -> None:
        super().__init__(None)

    def has(self, name: str) -> bool:
        return True

    def load(self, name: str) -> Loaded:
        instance = SalbpInstance(
            name=PurePosixPath(name).stem,
            objective=MinStations(cycle_time=1),
            tasks=(Task(id="1", time=1),),
            precedences=(),
        )
        return Loaded(instance, True)
