"""The names that the shell offers. Where there are none, it offers files by itself."""

import os
from collections.abc import Iterable
from pathlib import Path


def solver_names() -> list[str]:
    from ..solving.registry import solvers

    return [solver.name for solver in solvers()]


def recipe_names(incomplete: str) -> list[str]:
    from ..sets.recipes.reading import built_in_recipes

    return _with_files(built_in_recipes(), incomplete)


def set_names(incomplete: str) -> list[str]:
    from ..sets.storage.dataset import built_in_sets

    return _with_files(built_in_sets(), incomplete)


def _with_files(names: Iterable[str], incomplete: str) -> list[str]:
    """A name that fits would otherwise hide the files that fit too."""
    fitting = {name for name in names if name.startswith(incomplete)}
    if not fitting or not os.access(os.curdir, os.R_OK):
        return sorted(fitting)
    files = (path.name for path in Path().iterdir() if not path.name.startswith("."))
    return sorted(fitting.union(name for name in files if name.startswith(incomplete)))
