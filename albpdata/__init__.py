"""Assembly line balancing benchmarks with optima that anyone can check.

Public are the names in `__all__` here and in the modules `model`, `checker` and `schemas`. All
else is private. Each name is imported on first use, so that the command line starts quickly.
"""

from importlib import import_module
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from .checker import Verdict as Verdict
    from .errors import InputError as InputError
    from .errors import InputWarning as InputWarning
    from .errors import SolverError as SolverError
    from .evaluation.statistics import Info as Info
    from .evaluation.statistics import info as info
    from .evaluation.validation import Validation as Validation
    from .evaluation.validation import validate as validate
    from .formats.conversion import convert as convert
    from .formats.reading import read as read
    from .formats.reading import read_certificate as read_certificate
    from .formats.reading import read_solution as read_solution
    from .formats.writing import write as write
    from .generation.generating import generate as generate
    from .generation.generating import plant as plant
    from .generation.interface import Generator as Generator
    from .generation.interface import Planted as Planted
    from .generation.selection import Selection as Selection
    from .model import AsalbpInstance as AsalbpInstance
    from .model import Certificate as Certificate
    from .model import Feasibility as Feasibility
    from .model import Instance as Instance
    from .model import MinCycleTime as MinCycleTime
    from .model import MinIdleTime as MinIdleTime
    from .model import MinStations as MinStations
    from .model import MpalbpInstance as MpalbpInstance
    from .model import SalbpInstance as SalbpInstance
    from .model import SdalbpInstance as SdalbpInstance
    from .model import Solution as Solution
    from .model import Task as Task
    from .plots import plot as plot
    from .sets.building.building import build as build
    from .sets.recipes.planning import expand as expand
    from .sets.recipes.reading import read_recipe as read_recipe
    from .sets.recipes.recipe import Recipe as Recipe
    from .sets.storage.bounds import Bounds as Bounds
    from .sets.storage.catalogue import SetInfo as SetInfo
    from .sets.storage.catalogue import list_sets as list_sets
    from .sets.storage.dataset import Dataset as Dataset
    from .sets.storage.dataset import load as load
    from .sets.storage.manifest import Manifest as Manifest
    from .sets.storage.packing import pack as pack
    from .sets.storage.packing import rebuild as rebuild
    from .sets.submissions.refreshing import refresh as refresh
    from .sets.submissions.scoring import Score as Score
    from .sets.submissions.scoring import score as score
    from .sets.submissions.updating import Update as Update
    from .sets.submissions.updating import update as update
    from .sets.verification.verifying import verify as verify
    from .sets.verification.whole_set import SetVerdict as SetVerdict
    from .site import write_site as write_site
    from .solving import Formulation as Formulation
    from .solving import Result as Result
    from .solving import SolveOptions as SolveOptions
    from .solving import Solver as Solver
    from .solving.registry import solvers as solvers
    from .solving.running import solve as solve

_EXPORTS = {
    "checker": ["Verdict"],
    "formats.conversion": ["convert"],
    "errors": ["InputError", "InputWarning", "SolverError"],
    "formats.reading": ["read", "read_certificate", "read_solution"],
    "formats.writing": ["write"],
    "generation.interface": ["Generator", "Planted"],
    "generation.generating": ["generate", "plant"],
    "model": [
        *("Instance", "SalbpInstance", "AsalbpInstance", "SdalbpInstance", "MpalbpInstance"),
        *("MinStations", "MinCycleTime", "MinIdleTime", "Feasibility"),
        *("Task", "Solution", "Certificate"),
    ],
    "plots": ["plot"],
    "solving.registry": ["solvers"],
    "solving.running": ["solve"],
    "generation.selection": ["Selection"],
    "sets.storage.bounds": ["Bounds"],
    "sets.building.building": ["build"],
    "sets.recipes.reading": ["read_recipe"],
    "sets.storage.dataset": ["Dataset", "load"],
    "sets.storage.manifest": ["Manifest"],
    "sets.storage.packing": ["pack", "rebuild"],
    "sets.recipes.planning": ["expand"],
    "sets.recipes.recipe": ["Recipe"],
    "sets.submissions.scoring": ["Score", "score"],
    "sets.submissions.updating": ["Update", "update"],
    "sets.verification.whole_set": ["SetVerdict"],
    "sets.storage.catalogue": ["SetInfo", "list_sets"],
    "sets.submissions.refreshing": ["refresh"],
    "site": ["write_site"],
    "solving": ["Formulation", "Result", "SolveOptions", "Solver"],
    "evaluation.statistics": ["Info", "info"],
    "evaluation.validation": ["Validation", "validate"],
    "sets.verification.verifying": ["verify"],
}
_MODULES = {name: module for module, names in _EXPORTS.items() for name in names}

if not TYPE_CHECKING:
    __all__ = sorted(_MODULES)

    def __getattr__(name: str) -> object:
        if name == "__version__":
            return import_module("importlib.metadata").version(__name__)
        if name in ("checker", "model", "schemas", "sets"):
            return import_module(f".{name}", __name__)
        if name not in _MODULES:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(f".{_MODULES[name]}", __name__), name)

    def __dir__() -> list[str]:
        return __all__
