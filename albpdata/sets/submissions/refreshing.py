"""Bringing a set up to this release's columns and card, with its results as they are."""

from collections.abc import Iterator
from pathlib import Path

from ...errors import InputError, located, warn
from ...files import StrPath
from ...workers import OnProgress
from ..recipes.reading import RecipeFile, open_recipe
from ..recipes.recipe import Recipe
from ..storage.card import warn_of_flaws
from ..storage.dataset import Dataset, internals
from ..storage.manifest import Manifest
from ..storage.store import Record
from ..storage.traits import described
from ..storage.writing import write_set
from .updating import claimed_set

_WORDS = {"description", "card", "published"}
"""The parts of a recipe on which no instance and no result depends."""


def refresh(
    dataset: StrPath,
    *,
    source: StrPath | None = None,
    recipe: StrPath | None = None,
    solve_plain: bool = False,
    on_progress: OnProgress | None = None,
) -> Manifest:
    """Write a set's table and card anew, and fill in the columns that it lacks.

    Solutions, certificates and the version stay, and are not judged again.

    Args:
        dataset: The set's folder.
        source: The folder or zip with third parties' base files. Without it their instances keep
            their empty cells, with a warning.
        recipe: Replaces the set's, from which it may differ in `description`, `card` and
            `published` only.
        solve_plain: Where it is unknown whether the variant matters, solve the instance's plain
            version under the recipe's work limit. Otherwise nothing is solved.
        on_progress: Called with the number of instances done, and their total.

    Returns:
        The new manifest.

    Raises:
        InputError: The set or the recipe is unusable. The set then stays as it was.
    """
    with claimed_set(Path(dataset)) as destination:
        opened = Dataset(dataset, source)
        store, recipe_file, _ = internals(opened)
        if recipe is not None:
            recipe_file = _reworded(opened, open_recipe(recipe))
        settings = {x.name: opened.recipe.solver_for(x) for x in opened.recipe.groups}
        lacking = []

        def records() -> Iterator[Record]:
            for done, entry in enumerate(store.manifest.instances, 1):
                files = store.record(entry).files
                is_unsettled = entry.variant_matters is None and (
                    entry.traits is None or entry.traits.has_feature is not None
                )
                if entry.traits is None or is_unsettled:
                    if opened.has_instance(entry.name):
                        solver = settings.get(entry.group) if solve_plain else None
                        entry = described(entry, opened.instance(entry.name), solver)
                    else:
                        lacking.append(entry.name)
                yield Record(entry, files)
                if on_progress:
                    on_progress(done, len(opened))

        manifest = write_set(
            destination,
            recipe_file,
            records(),
            published=store.manifest.published,
            skipped=store.manifest.skipped,
            revision=store.manifest.revision,
        )
    if lacking:
        warn(
            f"{len(lacking)} instances, such as {lacking[0]}, are not at hand and keep their "
            "empty cells; give their base files with --source"
        )
    warn_of_flaws(manifest.instances)
    return manifest


def _reworded(dataset: Dataset, new: RecipeFile) -> RecipeFile:
    with located(file=new.path):
        for key in sorted(Recipe.model_fields.keys() - _WORDS):
            # The order of a grid's keys reaches the names, and comparing dicts would miss it.
            old, given = (x.model_dump_json(include={key}) for x in (dataset.recipe, new.recipe))
            if given != old:
                raise InputError("differs from the set's recipe, which takes a build", place=key)
        new.recipe.check_published({*dataset.bounds, *dataset.manifest.skipped})
    return new
