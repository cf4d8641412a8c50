"""Instances that are built around an optimal balance. docs/generators.md has the arguments."""

from collections.abc import Sequence

from albpdata.generation.interface import Generator
from albpdata.model import Instance

from .parameters import PlantedParameters
from .planting import plant


def generate(
    bases: Sequence[Instance], parameters: PlantedParameters, seed: int, version: int
) -> Instance:
    return plant(bases, parameters, seed, version).instance


GENERATOR = Generator("planted", (1,), PlantedParameters, generate, plant)
