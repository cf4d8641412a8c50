"""Calling a generator: checked parameters and derived seeds."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Self

from pydantic import BaseModel, JsonValue

from ..errors import InputError, located, suggestion
from ..garbage import collector_paused
from ..model import Instance
from ..model.parsing import parse_model
from .interface import Planted
from .registry import find_generator


class Drawn(NamedTuple):
    instance: Instance
    bases: tuple[Instance, ...]
    planted: Planted | None = None
    """As the generator gave it. `instance` may have got another name or objective since."""


def derive_seed(*identity: JsonValue) -> int:
    """A seed that depends on `identity` alone. With 48 bits it survives every JSON reader."""
    text = json.dumps(identity, sort_keys=True, separators=(",", ":"))
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:6])


@dataclass(frozen=True)
class Call:
    """A generator with all its arguments but the bases."""

    generator: str
    parameters: BaseModel
    version: int
    seed: int

    @classmethod
    def checked(
        cls, name: str, parameters: Mapping[str, object], version: int | None, seed: int = 0
    ) -> Self:
        """Without a `version`, the newest. Raises `InputError`."""
        generator = find_generator(name)
        if version is None:
            version = max(generator.versions)
        if version not in generator.versions:
            known = ", ".join(map(str, generator.versions))
            raise InputError(f"the generator {name} has no version {version}; it has {known}")
        if seed < 0:
            raise InputError(f"the seed must be 0 or more, not {seed}")
        fields = generator.parameters.model_fields
        if unknown := parameters.keys() - fields.keys():
            hint = suggestion(min(unknown), fields) or f"; it has {', '.join(fields)}"
            raise InputError(f"the generator {name} has no parameter {min(unknown)!r}{hint}")
        with located(place=f"parameters of {name}"):
            return cls(name, parse_model(generator.parameters, dict(parameters)), version, seed)

    def run(self, bases: Sequence[Instance], attempt: int = 0) -> Instance:
        """The instance of `draw`."""
        return self.draw(bases, attempt).instance

    @collector_paused()
    def draw(self, bases: Sequence[Instance], attempt: int = 0) -> Drawn:
        """Attempt 0 draws with the seed itself, and later ones with seeds derived from it."""
        seed = derive_seed(self.seed, "attempt", attempt) if attempt else self.seed
        generator = find_generator(self.generator)
        if generator.plant is None:
            return Drawn(generator.run(bases, self.parameters, seed, self.version), tuple(bases))
        planted = generator.plant(bases, self.parameters, seed, self.version)
        return Drawn(planted.instance, tuple(bases), planted)
