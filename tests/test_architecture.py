"""The direction of imports between the folders, as docs/architecture.md draws it."""

import ast
from importlib.util import resolve_name
from pathlib import Path

import pytest

from albpdata.problems import PROBLEMS

ROOT = Path(__file__).parents[1]
GROUND = ["errors", "limits", "files", "garbage", "graph", "journal", "plugins", "workers"]
LAYERS = [
    *GROUND,
    *("model", "problems", "flat", "checker", "formats", "evaluation", "solving", "generation"),
    *("sets.recipes", "sets.storage", "sets.verification", "sets.building", "sets.submissions"),
    *("bench", "plots", "site", "cli"),
]
"""Each part may import only those before it."""
TRUSTED = {"errors", "limits", "garbage", "graph", "model", "problems", "flat", "checker"}
FOR_PLUGINS = {*GROUND, "model", "problems", "flat", "evaluation", "solving", "generation"}


def sources(folder):
    """Each module of a top-level folder: its path, its installed package and its syntax tree."""
    for path in sorted((ROOT / folder).rglob("*.py")):
        parts = path.relative_to(ROOT).parts[:-1]
        package = ".".join(parts if folder == "albpdata" else ("albpdata", *parts))
        yield path, package, ast.parse(path.read_text("utf-8"))


def part_of(module):
    name = module.removeprefix("albpdata.") + "."
    known = (*LAYERS, "generators", "reference_solvers", "schemas", "datasets")
    return next((part for part in known if name.startswith(f"{part}.")), None)


def imported_parts(package, tree):
    modules = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Import):
            modules += [alias.name for alias in node.names]
        elif isinstance(node, ast.ImportFrom):
            base = resolve_name("." * node.level + (node.module or ""), package)
            modules += [f"{base}.{alias.name}" for alias in node.names]
    return {part_of(module) for module in modules if module.startswith("albpdata.")}


def parts_of_the_package():
    for path, package, tree in sources("albpdata"):
        if f"{package}.{path.stem}" not in (
            *("albpdata.__init__", "albpdata.__main__", "albpdata.model.__init__"),
            "albpdata.sets.__init__",
        ):
            yield path, part_of(f"{package}.{path.stem}"), imported_parts(package, tree), tree


def test_each_part_imports_only_those_below_it():
    for path, part, imported, _ in parts_of_the_package():
        assert part in LAYERS, f"{path} lies in no part of the architecture"
        assert imported <= set(LAYERS[: LAYERS.index(part) + 1]), path


def test_the_trusted_code_imports_nothing_else():
    for path, part, imported, _ in parts_of_the_package():
        assert part not in TRUSTED or imported <= TRUSTED, path


@pytest.mark.parametrize("folder", ["generators", "reference_solvers"])
def test_plugins_share_the_flat_form_but_not_the_checker(folder):
    for path, package, tree in sources(folder):
        assert imported_parts(package, tree) <= {*FOR_PLUGINS, folder}, path


def test_only_the_problems_and_the_trusted_code_branch_on_the_problem():
    telling = {*PROBLEMS, *(problem.model.__name__ for problem in PROBLEMS.values())}
    for path, part, _, tree in parts_of_the_package():
        for node in [] if part in TRUSTED else ast.walk(tree):
            tests = isinstance(node, ast.Compare | ast.match_case) or (
                isinstance(node, ast.Call) and ast.unparse(node.func) == "isinstance"
            )
            inside = ast.walk(getattr(node, "pattern", node)) if tests else ()
            words = {str(getattr(each, "id", getattr(each, "value", ""))) for each in inside}
            assert not words & telling, f"{path}: {ast.unparse(node)}"
