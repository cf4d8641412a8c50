"""The manifest of a data set, version 1: its instances, their bounds and the hash of each file."""

import hashlib
import json
from collections.abc import Iterable, Iterator
from typing import Annotated, Literal, Self

from pydantic import Field, StrictBool, StrictFloat, StrictInt, StrictStr, field_validator

from ...errors import InputError
from ...files import safe_name
from ...model import Certificate, Instance, Objective
from ...model.base import Many, Model, Sha256
from ...solving import Status
from ..recipes.reading import RECIPE_FILE

MANIFEST_FILE = "manifest.json"
CARD_FILE = "README.md"
BOUNDS_FILE = "bounds.csv"
CROISSANT_FILE = "croissant.json"
RESULTS_FILE = "results.jsonl"
INSTANCES_FOLDER = "instances"

_FileName = Annotated[
    StrictStr, Field(pattern=r"^(instance|solution|certificate|withdrawn-[1-9][0-9]*)\.json$")
]
_SetFileName = Annotated[
    StrictStr, Field(pattern=r"^(README\.md|bounds\.csv|croissant\.json|results\.jsonl)$")
]
_Count = Annotated[StrictInt, Field(ge=0)]


def sha256(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()


def withdrawn_file(number: int) -> str:
    """The file of an instance's first, second or later withdrawn certificate."""
    return f"withdrawn-{number}.json"


def facts(
    instance: Instance, value: int | None, certificate: Certificate | None
) -> dict[str, object]:
    """The fields of an entry that follow from its files, once those are validated and checked."""
    return {
        "problem": instance.problem,
        "objective": instance.objective,
        "tasks": sum(1 for _ in instance.all_tasks()),
        "fingerprint": instance.fingerprint,
        "upper_bound": value,
        "certificate_bound": None if certificate is None else certificate.lower_bound,
        # Where both are None, there is no solution and the certificate proves it.
        "certified": certificate is not None and certificate.lower_bound == value,
    }


class Withdrawn(Model):
    """A certificate that a valid solution refuted or a later checker rejected."""

    lower_bound: _Count | None = None
    """What it claimed. Without a bound, it claimed that there is no solution."""
    credit: StrictStr | None = None
    """Who gave it, if an update did."""


class Step(Model):
    """One change to an instance's bounds."""

    version: Annotated[StrictStr, Field(pattern=r"^[0-9]{1,9}(\.[0-9]{1,9}){2}$")] | None = None
    """That of the set in which it came. Release 0.1.0 did not record it for an update."""
    event: Literal["upper_bound", "lower_bound", "infeasible", "withdrawn"]
    """A new solution, a new certificate of a bound or of infeasibility, or its withdrawal."""
    value: _Count | None = None
    """The new bound or the withdrawn one. A bound without a value is lost, as by a weaker build."""
    credit: StrictStr | None = None
    """Who supplied it through an update."""


class Traits(Model):
    """What follows from the instance alone."""

    order_strength: Annotated[StrictFloat, Field(ge=0, le=1)]
    """The share of the pairs of tasks that precedence orders, to four decimals."""
    time_variability: Annotated[StrictFloat, Field(ge=1, allow_inf_nan=False)] | None = None
    """The longest task time over the shortest positive one, to two decimals."""
    trivial: StrictBool
    """Whether a priority rule meets the capacity bound, or that bound shows infeasibility."""
    has_feature: StrictBool | None = None
    """Whether a variant has alternatives, increments that depend on the order, or two lines."""


class Unaided(Model):
    """The bounds that the build's solver reached on its own."""

    lower_bound: _Count | None = None
    upper_bound: _Count | None = None


class Entry(Model):
    """One instance. Its files are in `instances/<name>/`, unless the set is published."""

    name: StrictStr
    group: StrictStr
    graph: StrictStr | None = None
    """The name of the base file, if the instance is that file as it stands."""
    key: StrictStr | None = None
    """The release and a hash of the build's inputs, by which a later build reuses the results."""
    attempt: _Count
    """Which draw was kept; 0 unless the group has a selection."""
    problem: StrictStr
    objective: Annotated[Objective, Field(discriminator="kind")]
    tasks: _Count
    fingerprint: Sha256
    status: Status
    """As the solver claims it."""
    upper_bound: _Count | None = None
    """The value of the validated solution."""
    lower_bound: _Count | None = None
    """As the solver claims it."""
    certificate_bound: _Count | None = None
    """The bound of the checked certificate."""
    certified: StrictBool
    """Whether the certificate proves the solution optimal, or the instance infeasible."""
    work: _Count
    solution_credit: StrictStr | None = None
    """Who gave the solution, if an update replaced the build's."""
    certificate_credit: StrictStr | None = None
    files: dict[_FileName, Sha256] = Field(default_factory=dict)
    withdrawn: Annotated[Many[Withdrawn], Field(min_length=1)] | None = None
    """The certificates that the set no longer stands by. They are kept as evidence."""
    traits: Traits | None = None
    """Sets of 0.1.0 have none."""
    variant_matters: StrictBool | None = None
    """Whether the instance as plain SALBP has another optimum, if that is known."""
    history: Annotated[Many[Step], Field(min_length=1)] | None = None
    """Each bound that the instance has had, oldest first. It is left out until one changes."""
    unaided: Unaided | None = None
    """Of an instance with a planted optimum that the build's solver did not close."""

    @property
    def release(self) -> str | None:
        """The version of albpdata that built the instance. 0.1.0 did not record it."""
        return (self.key or "").rpartition(":")[0] or None

    @property
    def withdrawn_files(self) -> list[str]:
        return [withdrawn_file(number + 1) for number in range(len(self.withdrawn or ()))]

    @property
    def contributed(self) -> bool:
        return bool(self.solution_credit or self.certificate_credit)

    @property
    def has_certified_claim(self) -> bool:
        """Whether the entry gives a certified lower bound or certified infeasibility."""
        return self.certified or self.certificate_bound is not None

    @property
    def folder(self) -> str:
        return f"{INSTANCES_FOLDER}/{self.name}"

    @property
    def certified_optimal(self) -> bool:
        return self.certified and self.upper_bound is not None

    def false_facts(
        self, instance: Instance, value: int | None, certificate: Certificate | None
    ) -> list[str]:
        """The fields that do not follow from the instance and its results, in words."""
        return [
            f"the manifest gives {field} as {getattr(self, field)}, but the files give {actual}"
            for field, actual in facts(instance, value, certificate).items()
            if getattr(self, field) != actual
        ]

    @field_validator("name")
    @classmethod
    def _check_name(cls, name: str) -> str:
        if safe_name(name) != name:
            raise InputError(f"{name!r} is not a plain folder name")
        return name


class Manifest(Model):
    """What a data set holds. It has no clock times, so a rebuild gives the same bytes."""

    format: Literal["albp-manifest"] = "albp-manifest"
    version: Literal[1] = 1
    name: StrictStr
    revision: _Count = 0
    """The number of updates since the build."""
    digest: Sha256
    """SHA-256 of this file with 64 zeros in this place. It identifies the whole data set."""
    recipe: Sha256
    """SHA-256 of recipe.toml."""
    files: dict[_SetFileName, Sha256] = Field(default_factory=dict)
    """SHA-256 of the data card, the table, the metadata and, if published, the results."""
    skipped: Many[StrictStr] = ()
    """The planned instances for which no draw met the selection."""
    instances: Many[Entry]

    @property
    def certified_optimal(self) -> int:
        return sum(entry.certified_optimal for entry in self.instances)

    @property
    def published(self) -> bool:
        """Whether the results are in one file and the instances are left to the recipe."""
        return RESULTS_FILE in self.files

    def hashes(self) -> dict[str, str]:
        """The hash of every other file of the set, by its path."""
        return {RECIPE_FILE: self.recipe, **self.files} | {
            f"{entry.folder}/{name}": digest
            for entry in self.instances
            for name, digest in entry.files.items()
        }

    def sealed(self) -> Self:
        """The manifest with its `digest` filled in."""
        blank = self.model_copy(update={"digest": "0" * 64})
        return self.model_copy(update={"digest": _hash(blank.lines())})

    def own_hash(self) -> str:
        """The hash that the manifest's file has if it is unaltered."""
        return _hash(self.sealed().lines())

    def lines(self) -> Iterator[bytes]:
        """The file, an instance at a time. Published digests depend on this exact layout."""
        yield b"{\n"
        for key, value in self.model_dump(mode="json", exclude={"instances"}).items():
            yield f' "{key}": {json.dumps(value, ensure_ascii=False)},\n'.encode()
        yield b' "instances": [\n'
        for number, entry in enumerate(self.instances, 1):
            row = json.dumps(entry.model_dump(mode="json", exclude_none=True), ensure_ascii=False)
            yield f"  {row}{',' if number < len(self.instances) else ''}\n".encode()
        yield b" ]\n}\n"

    def to_bytes(self) -> bytes:
        return b"".join(self.lines())


def _hash(lines: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for line in lines:
        digest.update(line)
    return digest.hexdigest()
