"""The instances of a comparison, each with the bounds that its source knows."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import islice
from pathlib import Path

from ..errors import InputError
from ..formats.reading import read
from ..model import Instance
from ..sets.recipes.planning import expand
from ..sets.recipes.reading import RECIPE_FILE, built_in_recipes, read_recipe
from ..sets.storage.dataset import built_in_sets, load
from ..sets.storage.manifest import MANIFEST_FILE


@dataclass(frozen=True)
class Case:
    name: str
    instance: Callable[[], Instance]
    """A data set makes an instance only if it is in the sample."""
    lower: int | None = None
    upper: int | None = None


def cases(
    places: Sequence[Path],
    source: Path | None = None,
    match: str | None = None,
    every: int = 1,
    read_file: Callable[[Path], Instance] | None = None,
) -> list[Case]:
    """Of the instances whose name `match` finds, the first and then each `every`-th.

    `read_file` reads instance files with another objective. It goes with no data set or recipe.
    """
    if every < 1:
        raise InputError(f"--every must be 1 or more, not {every}")
    try:
        pattern = re.compile(match or "")
    except re.error as error:
        raise InputError(f"not a regular expression: {error}", place="--match") from None
    found = (case for place in places for case in _cases_at(place, source, read_file))
    sample = list(islice((case for case in found if pattern.search(case.name)), 0, None, every))
    if not sample:
        raise InputError(f"no instance has a name in which --match finds {match!r}")
    return sample


def _cases_at(
    place: Path, source: Path | None, read_file: Callable[[Path], Instance] | None
) -> Iterator[Case]:
    ending, name = place.suffix.lower(), "" if place.is_file() else str(place)
    is_set = (place / MANIFEST_FILE).is_file() or ending == ".zip" or name in built_in_sets()
    is_recipe = (place / RECIPE_FILE).is_file() or ending == ".toml" or name in built_in_recipes()
    if read_file and (is_set or is_recipe):
        raise InputError("only instance files can be given another objective", file=place)
    if is_set:
        dataset = load(place, source=source)
        for row in dataset.bounds.values():
            published = None if row.erratum else row.published_lower_bound
            lowers = (row.certified_lower_bound, row.claimed_lower_bound, published)
            lower = max((each for each in lowers if each is not None), default=None)
            yield Case(row.name, partial(dataset.instance, row.name), lower, row.best_known)
    elif is_recipe:
        tables = read_recipe(place).published
        known = {name: bounds for table in tables for name, bounds in table.bounds.items()}
        for instance in expand(place, source=source):
            yield _holding(instance, *known.get(instance.name, (None, None)))
    else:
        yield _holding((read_file or read)(place), None, None)


def _holding(instance: Instance, lower: int | None, upper: int | None) -> Case:
    return Case(instance.name, lambda: instance, lower, upper)
