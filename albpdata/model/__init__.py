"""The data model: instances, solutions and certificates, as in the JSON formats.

This folder holds what all problems share. Each problem's own models are defined in
`albpdata.problems`, which builds on it, so their public names here are looked up on first use.
"""

import operator
from functools import reduce
from importlib import import_module
from typing import TYPE_CHECKING

from .certificate import Certificate, LinePrices, Refutation
from .objective import Feasibility, MinCycleTime, MinIdleTime, MinStations, Objective
from .process import Task
from .provenance import BaseReference, Provenance
from .solution import Solution, Workplace
from .units import Units

if TYPE_CHECKING:
    from ..problems.asalbp.definition import Alternative, AsalbpInstance, Subprocess
    from ..problems.mpalbp.definition import MpalbpInstance, Product
    from ..problems.salbp.definition import SalbpInstance
    from ..problems.sdalbp.definition import Increment, SdalbpInstance

    Instance = SalbpInstance | AsalbpInstance | SdalbpInstance | MpalbpInstance
else:

    def __getattr__(name: str) -> object:
        if name in __all__:
            models = [each.model for each in import_module("albpdata.problems").PROBLEMS.values()]
            if name == "Instance":
                return reduce(operator.or_, models)
            for model in models:
                if found := getattr(import_module(model.__module__), name, None):
                    return found
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")

    def __dir__() -> list[str]:
        return __all__


__all__ = [
    "Alternative",
    "AsalbpInstance",
    "BaseReference",
    "Certificate",
    "Feasibility",
    "Increment",
    "Instance",
    "LinePrices",
    "MinCycleTime",
    "MinIdleTime",
    "MinStations",
    "MpalbpInstance",
    "Objective",
    "Product",
    "Provenance",
    "Refutation",
    "SalbpInstance",
    "SdalbpInstance",
    "Solution",
    "Subprocess",
    "Task",
    "Units",
    "Workplace",
]
