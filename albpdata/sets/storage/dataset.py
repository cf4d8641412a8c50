"""A built or published data set, opened for reading."""

from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from ...errors import InputError, located, suggestion
from ...files import StrPath, reporting
from ...formats.archive import unpack
from ...model import Certificate, Instance, Solution
from ..recipes.planning import PlansOnDemand
from ..recipes.reading import RECIPE_FILE, RecipeFile, built_in_recipes, open_recipe
from ..recipes.recipe import Card, Recipe
from ..recipes.sources import Source
from .bounds import Bounds, bounds_of
from .citing import bibtex
from .history import history_of
from .manifest import INSTANCES_FOLDER, MANIFEST_FILE, Entry, Manifest, Step
from .store import Store


class Dataset:
    """A data set's card and bounds, and by name its instances, solutions and certificates.

    Whatever is handed out fits the manifest's hashes; otherwise `InputError` is raised. The
    solutions and certificates are not judged again, which is what `verify` does. Iterating gives
    the instances.
    """

    def __init__(self, location: StrPath, source: StrPath | None = None) -> None:
        self._store = Store(locate(location, self))
        self._source = Source(source)
        self._entries = {entry.name: entry for entry in self.manifest.instances}
        self._store.check(MANIFEST_FILE, self.manifest.own_hash())
        self._store.check(RECIPE_FILE, self.manifest.recipe)
        self._recipe_file = open_recipe(self._store.folder / RECIPE_FILE)

    @property
    def manifest(self) -> Manifest:
        return self._store.manifest

    @property
    def recipe(self) -> Recipe:
        return self._recipe_file.recipe

    @property
    def name(self) -> str:
        return self.manifest.name

    @property
    def description(self) -> str:
        return self.recipe.description

    @property
    def version(self) -> str:
        """The card's version, and then the number of updates since the build."""
        return self.card.version_at(self.manifest.revision)

    @property
    def card(self) -> Card:
        """The set's `method`, `credit`, `licence` and `citation`, as plain text."""
        return self.recipe.card

    @cached_property
    def bounds(self) -> dict[str, Bounds]:
        """The rows of the table of bounds by the instance's name, in the set's order."""
        return {row.name: row for row in bounds_of(self.manifest.instances, self.recipe)}

    @property
    def bibtex(self) -> str:
        """The entry by which to cite this version of the set."""
        return bibtex(self.recipe, self.manifest.revision)

    def history(self, name: str) -> tuple[Step, ...]:
        """Each bound that the instance has had in this set, oldest first, with its credit."""
        return history_of(self._entry(name), self.card)

    def __len__(self) -> int:
        return len(self._entries)

    def __iter__(self) -> Iterator[Instance]:
        return map(self.instance, self._entries)

    def is_third_party(self, name: str) -> bool:
        """Whether the instance embeds a graph from someone else's file."""
        group = self._entry(name).group
        return any(self.recipe.needs_source(x) for x in self.recipe.groups if x.name == group)

    def has_instance(self, name: str) -> bool:
        """Whether the instance is stored, or can be made from the recipe and `source`."""
        return bool(self._entry(name).files) or name in self._plans

    def instance(self, name: str) -> Instance:
        entry = self._entry(name)
        with located(file=self._store.folder, place=name):
            instance = self._store.record(entry).instance() if entry.files else None
            if instance is None:
                if name not in self._plans:
                    self._source.require(self.recipe.bases.values())
                    raise InputError("the installed generators do not make it from the recipe")
                instance = self._plans[name].draw(entry.attempt).instance
            if instance.fingerprint != entry.fingerprint:
                raise InputError(mismatch(self.is_third_party(name) and not entry.files))
        return instance

    def solution(self, name: str) -> Solution | None:
        with located(file=self._store.folder, place=name):
            return self._store.record(self._entry(name)).solution()

    def certificate(self, name: str) -> Certificate | None:
        with located(file=self._store.folder, place=name):
            return self._store.record(self._entry(name)).certificate()

    def _entry(self, name: str) -> Entry:
        if name not in self._entries:
            raise InputError(
                f"{self.name} has no instance {name!r}{suggestion(name, self._entries)}"
            )
        return self._entries[name]

    @cached_property
    def _plans(self) -> PlansOnDemand:
        with located(file=self._recipe_file.path):
            return PlansOnDemand(self.recipe, self._source)


def load(dataset: StrPath, *, source: StrPath | None = None) -> Dataset:
    """Open a data set for reading.

    Args:
        dataset: A set's folder, zip or built-in name.
        source: The folder or zip with third parties' base files.

    Returns:
        The set. Its results are not judged again, which is what `verify` does.

    Raises:
        InputError: There is no such set, or its manifest or recipe is damaged.
    """
    return Dataset(dataset, source)


def internals(dataset: Dataset) -> tuple[Store, RecipeFile, Source]:
    """For the modules that rewrite a set."""
    return dataset._store, dataset._recipe_file, dataset._source


def mismatch(from_users_copy: bool) -> str:
    hint = "; the base file under --source differs from the set's" if from_users_copy else ""
    return f"the instance does not have the manifest's fingerprint{hint}"


def built_in_sets() -> dict[str, Path]:
    """The folders of the sets whose results come with albpdata."""
    folders = {name: path.parent for name, path in built_in_recipes().items()}
    return {name: folder for name, folder in folders.items() if (folder / MANIFEST_FILE).is_file()}


def locate(location: StrPath, owner: object) -> Path:
    """The folder of a set. A zip is unpacked for as long as `owner` lives."""
    path = folder = Path(location)
    with reporting("read it", path):
        if is_zip(path):
            folder = unpack(path, owner)
            if len(inside := list(folder.iterdir())) == 1:
                folder = inside[0]
        if any((folder / x).exists() for x in (MANIFEST_FILE, RECIPE_FILE, INSTANCES_FOLDER)):
            return folder
        if path.exists():
            raise InputError(
                f"not a data set, which is a folder or zip with {MANIFEST_FILE}; "
                "for one instance give the instance and its certificate",
                file=path,
            )
    built_in = built_in_sets()
    if str(path) in built_in:
        return built_in[str(path)]
    hint = suggestion(str(path), built_in_recipes())
    if str(path) in built_in_recipes():
        hint = f"; albp build {path} makes it"
    raise InputError(f"no such folder, zip or built-in data set{hint}", file=path)


def is_zip(path: Path) -> bool:
    with reporting("read it", path):
        if not path.is_file():
            return False
        with path.open("rb") as file:
            return path.suffix.lower() == ".zip" or file.read(4) == b"PK\x03\x04"
