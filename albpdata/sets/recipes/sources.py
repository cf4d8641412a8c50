"""Third parties' base files, looked up by name in the user's copy."""

import os
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path, PurePosixPath

from ...errors import InputError
from ...files import StrPath
from ...formats.archive import unpack
from ...formats.loaded import Loaded
from ...formats.reading import load
from ...model import MinStations, SalbpInstance, Task
from .recipe import BaseSet


class Source:
    """A folder or zip that is searched at any depth and in any letter case."""

    def __init__(self, folder: StrPath | None) -> None:
        self._given = self._folder = None if folder is None else Path(folder)
        self._by_stem: dict[str, list[Path]] = defaultdict(list)
        self._loaded: dict[str, Loaded] = {}
        if self._folder is None:
            return
        if self._folder.is_file():
            self._folder = unpack(self._folder, owner=self)
        if not self._folder.is_dir():
            raise InputError("--source must be a folder or a zip", file=self._folder)
        visited = set()
        for parent, folders, files in os.walk(self._folder.absolute(), followlinks=True):
            if (real := os.path.realpath(parent)) in visited:
                folders.clear()
                continue
            visited.add(real)
            for path in (Path(parent), *(Path(parent, name) for name in files)):
                self._by_stem[path.stem.casefold()].append(path)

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
                        f"{name} is ambiguous: {self._shown(first)} and {self._shown(other)} "
                        "differ; put a folder before the name, or give a narrower --source"
                    )
            renamed = instance.model_copy(update={"name": PurePosixPath(name).stem})
            self._loaded[name] = Loaded(renamed, has_objective)
        return self._loaded[name]

    def _read(self, path: Path) -> Loaded:
        try:
            return load(path)
        except InputError as error:
            file = self._shown(Path(error.file or path))
            raise InputError(error.cause, file=file, place=error.place) from None

    def _shown(self, path: Path) -> Path:
        """The path as the user knows it, and not in the folder that a zip was unpacked to."""
        assert self._given is not None and self._folder is not None
        return self._given / path.relative_to(self._folder.absolute())

    def _matches(self, name: str) -> list[Path]:
        """The paths that end in `name`; failing that, those that do so but for their ending."""
        wanted = PurePosixPath(name.casefold())
        found = [
            path
            for path in sorted(self._by_stem.get(wanted.stem, ()))
            if tuple(part.casefold() for part in path.parts[-len(wanted.parts) : -1])
            == wanted.parts[:-1]
        ]
        return [path for path in found if path.name.casefold() == wanted.name] or found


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
