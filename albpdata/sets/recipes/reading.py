"""Finding and reading recipes: TOML files, and the built-in ones by name."""

import importlib.util
import tomllib
from pathlib import Path
from typing import NamedTuple

from ...errors import InputError, located, suggestion
from ...files import StrPath, read_bytes, reporting
from ...formats.documents import check_header
from ...formats.text import decode, require_unicode
from ...model.parsing import parse_model
from .recipe import Recipe

RECIPE_FILE = "recipe.toml"


class RecipeFile(NamedTuple):
    recipe: Recipe
    text: str
    """With plain line ends, whatever the file has."""
    path: Path


def built_in_recipes() -> dict[str, Path]:
    spec = importlib.util.find_spec("albpdata.datasets")
    if spec is None or spec.origin is None:
        return {}
    paths = Path(spec.origin).parent.glob(f"*/{RECIPE_FILE}")
    return {path.parent.name: path for path in sorted(paths)}


def read_recipe(recipe: StrPath) -> Recipe:
    """Read a recipe.

    Args:
        recipe: A TOML file, or a built-in name.

    Returns:
        The recipe.

    Raises:
        InputError: There is no such recipe, or it is unusable.
    """
    return open_recipe(recipe).recipe


def open_recipe(source: StrPath) -> RecipeFile:
    path = _find(Path(source))
    with located(file=path):
        text = decode(read_bytes(path))
        require_unicode(text)
        try:
            data = {"format": "albp-recipe", "version": 1} | tomllib.loads(text)
        except ValueError as error:
            raise InputError(f"not valid TOML: {error}") from None
        except RecursionError:
            raise InputError("the TOML is nested too deeply") from None
        check_header(data, "albp-recipe")
        return RecipeFile(parse_model(Recipe, data), text, path)


def _find(path: Path) -> Path:
    built_in = built_in_recipes()
    with reporting("read it", path):
        # A built-in name goes before a folder, since `build starter --out starter` makes one.
        if str(path) in built_in and not path.is_file():
            return built_in[str(path)]
        if path.is_dir():
            return path / RECIPE_FILE
        if path.exists() or path.suffix or len(path.parts) > 1:
            return path
    hint = suggestion(path.name, built_in) or f"; built in are: {', '.join(built_in)}"
    raise InputError(f"neither a file nor a built-in recipe{hint}", file=path)
