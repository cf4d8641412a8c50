"""The instances of a comparison, each with the bounds that its source knows."""

import csv
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from pathlib import Path

from ..errors import InputError, located, warn
from ..evaluation.statistics import total_time
from ..files import read_bytes
from ..formats.archive import open_archive
from ..formats.reading import read
from ..formats.text import decode
from ..model import Instance, MinCycleTime, MinStations
from ..sets.recipes.planning import Plan, plan
from ..sets.recipes.reading import RECIPE_FILE, built_in_recipes, read_recipe
from ..sets.recipes.sources import Source
from ..sets.storage.dataset import built_in_sets, load
from ..sets.storage.finding import Finder, Found
from ..sets.storage.manifest import MANIFEST_FILE

Reader = Callable[[Path], Instance]


@dataclass(frozen=True)
class Case:
    name: str
    instance: Callable[[], Instance]
    """Instances are made one at a time, which keeps them out of each other's peak memory."""
    lower: int | None = None
    upper: int | None = None


def cases(
    places: Sequence[Path],
    source: Path | None = None,
    match: str | None = None,
    every: int = 1,
    read_file: Reader | None = None,
    seed: int | None = None,
) -> list[Case]:
    """Of the instances whose name `match` finds, the first and then each `every`-th.

    `read_file` reads instance files in another way. It goes with no data set or recipe.
    `seed` draws other instances from the recipes, and goes with no instance file.
    """
    if every < 1:
        raise InputError(f"--every must be 1 or more, not {every}")
    try:
        pattern = re.compile(match or "")
    except re.error as error:
        raise InputError(f"not a regular expression: {error}", place="--match") from None
    found = (case for place in places for case in _cases_at(place, source, read_file, seed))
    sample = list(islice((case for case in found if pattern.search(case.name)), 0, None, every))
    if not sample:
        raise InputError(f"no instance has a name in which --match finds {match!r}")
    return sample


def _cases_at(
    place: Path, source: Path | None, read_file: Reader | None, seed: int | None
) -> Iterator[Case]:
    ending, name = place.suffix.lower(), "" if place.is_file() else str(place)
    is_set = (place / MANIFEST_FILE).is_file() or name in built_in_sets()
    if ending == ".zip" and not place.is_dir():
        with open_archive(place) as archive:
            is_set = any(Path(each).name == MANIFEST_FILE for each in archive.names())
    is_recipe = (place / RECIPE_FILE).is_file() or ending == ".toml" or name in built_in_recipes()
    if not (is_set or is_recipe):
        if seed is not None:
            raise InputError("--recipe-seed needs a recipe or a data set", file=place)
        yield from _files_at(place, read_file or read)
    elif read_file:
        raise InputError(
            "only instance files can be given another objective, a sheet or columns", file=place
        )
    elif is_set and seed is None:
        dataset = load(place, source=source)
        for row in dataset.bounds.values():
            published = None if row.erratum else row.published_lower_bound
            lowers = (row.certified_lower_bound, row.claimed_lower_bound, published)
            lower = max((each for each in lowers if each is not None), default=None)
            yield Case(row.name, partial(dataset.instance, row.name), lower, row.best_known)
    else:
        recipe = load(place).recipe if is_set else read_recipe(place)
        if seed is not None:
            recipe = recipe.model_copy(update={"seed": seed, "published": ()})
        known = {name: each for table in recipe.published for name, each in table.bounds.items()}
        with located(file=place):
            plans = plan(recipe, Source(source))
        for each in plans:
            yield Case(each.name, partial(_drawn, each), *known.get(each.name, (None, None)))


def _drawn(each: Plan) -> Instance:
    return each.draw().instance


def _files_at(place: Path, read_file: Reader) -> Iterator[Case]:
    """An instance file, or a folder or zip with such files at any depth."""
    finder = Finder()
    for found in finder.find([place]):
        instance = partial(_read, found, read_file, finder)
        is_read_now = found.file == place or found.file.suffix.lower() == ".json"
        yield holding(instance()) if is_read_now else Case(found.name, instance)


def _read(found: Found, read_file: Reader, _keeps_unpacked: Finder) -> Instance:
    with found.opened() as origin:
        return read_file(origin) if isinstance(origin, Path) else origin


def holding(instance: Instance) -> Case:
    return Case(instance.name, lambda: instance)


def as_type_2(case: Case) -> Case:
    """With as many stations as the total time needs at the cycle time, and without the bounds."""

    def make() -> Instance:
        instance = case.instance()
        if isinstance(instance.objective, MinCycleTime):
            return instance
        if not isinstance(instance.objective, MinStations):
            raise InputError(f"{instance.name}: --type-2 needs instances of type 1")
        stations = -(-total_time(instance) // instance.objective.cycle_time)
        return instance.with_objective(MinCycleTime(stations=max(1, stations)))

    return Case(case.name, make)


def with_bounds(sample: Sequence[Case], table: Path) -> list[Case]:
    """With the bounds in a CSV file. Its names may lack the `instance_` of Otto's files."""
    known = {}
    with located(file=table):
        rows = csv.DictReader(decode(read_bytes(table)).splitlines())
    try:
        for row in rows:
            bounds = [None if row[key] == "" else int(row[key]) for key in ("lower", "upper")]
            known[row["name"].removeprefix("instance_")] = bounds
    except (AttributeError, KeyError, TypeError, ValueError, csv.Error):
        cause = "expected the columns name, lower and upper, with whole numbers as bounds"
        raise InputError(cause, file=table, place=f"line {rows.line_num}") from None
    found = [known.get(case.name.removeprefix("instance_")) for case in sample]
    if missing := found.count(None):
        warn(f"{table} has no bounds for {missing} of {len(sample)} instances")
    return [
        replace(case, lower=bounds[0], upper=bounds[1]) if bounds else case
        for case, bounds in zip(sample, found, strict=True)
    ]
