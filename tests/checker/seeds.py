"""Which instances of a family the tests take."""

from ..medium import SEEDS
from .mutants.mutant import witnesses


def first_seeds(family, count):
    """Half as many for MPALBP, whose brute force is slow."""
    return range(count * SEEDS // (2 if family.startswith("mpalbp") else 1))


def sharp_seeds(family, count):
    """The first seeds, and those that expose a mutant."""
    exposing = (seed for name, seed in witnesses().values() if name == family)
    return sorted({*first_seeds(family, count), *exposing})
