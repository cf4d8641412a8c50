"""The list of the built-in sets."""

from dataclasses import dataclass

from .dataset import Dataset, built_in_sets


@dataclass(frozen=True, kw_only=True)
class SetInfo:
    """A data set in figures."""

    name: str
    version: str
    description: str
    problems: tuple[str, ...]
    min_tasks: int
    max_tasks: int
    instances: int
    certified_optimal: int
    open: int
    needs_source: bool
    """Whether its instances rest on third parties' base files."""
    digest: str


def list_sets() -> list[SetInfo]:
    """Describe the built-in sets. `albpdata.sets()` does the same.

    Returns:
        The sets that come with their results, by name. `load` opens one.

    Raises:
        InputError: A set's manifest or recipe is damaged.
    """
    return [set_info(Dataset(folder)) for _, folder in sorted(built_in_sets().items())]


def set_info(dataset: Dataset) -> SetInfo:
    rows, recipe = dataset.bounds.values(), dataset.recipe
    return SetInfo(
        name=dataset.name,
        version=dataset.version,
        description=dataset.description,
        problems=tuple(dict.fromkeys(row.problem for row in rows)),
        min_tasks=min((row.tasks for row in rows), default=0),
        max_tasks=max((row.tasks for row in rows), default=0),
        instances=len(rows),
        certified_optimal=dataset.manifest.certified_optimal,
        open=sum(row.status == "open" for row in rows),
        needs_source=any(map(recipe.needs_source, recipe.groups)),
        digest=dataset.manifest.digest,
    )
