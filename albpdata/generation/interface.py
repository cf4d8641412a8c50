"""What a generator is given and what it returns."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from pydantic import BaseModel

from ..model import Certificate, Instance, Solution


class Planted(NamedTuple):
    """An instance with the optimal solution that it was built around, and the proof of that."""

    instance: Instance
    solution: Solution
    certificate: Certificate


@dataclass(frozen=True)
class Generator:
    """A named generator, found through the entry point group `albpdata.generators`."""

    name: str
    versions: tuple[int, ...]
    """A change in output is a new version, and the old ones stay. The highest is the default."""
    parameters: type[BaseModel]
    """Each field is a recipe parameter and a flag of `albp generate`, with its description."""
    run: Callable[[Sequence[Instance], Any, int, int], Instance]
    """`run(bases, parameters, seed, version)` gives an instance that carries its provenance.

    `parameters` is of the type above. Bases that do not suit raise `InputError`.
    """
    plant: Callable[[Sequence[Instance], Any, int, int], Planted] | None = None
    """For a generator that knows the optimum: like `run`, whose instance it must give."""
