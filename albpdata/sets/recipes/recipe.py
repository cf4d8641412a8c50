"""The recipe format, version 1. docs/datasets.md describes it with examples."""

from collections.abc import Collection, Iterator
from itertools import islice, product
from typing import Annotated, Literal, Self

from pydantic import (
    Field,
    JsonValue,
    StrictBool,
    StrictInt,
    StrictStr,
    field_validator,
    model_validator,
)

from ...errors import InputError, suggestion
from ...generation.selection import Selection
from ...limits import MEMORY_LIMIT, WORK_LIMIT
from ...model import Objective
from ...model.base import Many, Model
from ...model.objective import objective_from
from ...model.process import check_distinct
from ...solving import DEFAULT_SOLVER, SolveOptions

Name = Annotated[StrictStr, Field(pattern="^[A-Za-z0-9][A-Za-z0-9._-]*$", max_length=60)]
Seed = Annotated[StrictInt, Field(ge=0)]
_Count = Annotated[StrictInt, Field(ge=0)]
_Positive = Annotated[StrictInt, Field(ge=1)]

MAX_INSTANCES = 1_000_000


class Span(Model):
    """The whole numbers from `first` to `last`, both included."""

    first: Seed
    last: Seed
    step: _Positive = 1

    @model_validator(mode="after")
    def _check(self) -> Self:
        if not 0 <= (self.last - self.first) // self.step < MAX_INSTANCES:
            raise InputError(f"a span must hold 1 to {MAX_INSTANCES:,} numbers")
        return self


def numbers(items: tuple[int | Span, ...]) -> Iterator[int]:
    for item in items:
        yield from range(item.first, item.last + 1, item.step) if isinstance(item, Span) else [item]


class Objectives(Model):
    """A list of objectives. Each gives an instance of its own."""

    cycle_times: Many[StrictInt | Span] = ()
    """Each is a `min_stations` objective."""
    stations: Many[StrictInt | Span] = ()
    """Each is a `min_cycle_time` objective."""
    station_ranges: Many[tuple[StrictInt, StrictInt]] = ()
    """Each is a `min_idle_time` objective."""

    def objectives(self) -> dict[str, Objective | None]:
        """Each objective by its part in the instance's name."""
        listed = {f"c{c}": objective_from(cycle_time=c) for c in numbers(self.cycle_times)}
        listed |= {f"m{m}": objective_from(stations=m) for m in numbers(self.stations)}
        listed |= {
            f"m{a}to{b}": objective_from(station_range=(a, b)) for a, b in self.station_ranges
        }
        return listed

    @model_validator(mode="after")
    def _check_objectives(self) -> Self:
        self.objectives()
        return self


class Draws(Objectives):
    """Calls of a generator: one for each point of the grid and each seed."""

    generator: StrictStr | None = None
    generator_version: _Positive = 1
    parameters: dict[str, JsonValue] = Field(default_factory=dict)
    """The same for all calls."""
    grid: dict[str, Annotated[tuple[JsonValue, ...], Field(min_length=1)]] = Field(
        default_factory=dict
    )
    """Parameters with a list of values, taken in all combinations."""
    seeds: Annotated[Many[Seed | Span], Field(min_length=1)] = (1,)

    def points(self) -> Iterator[dict[str, JsonValue]]:
        for values in product(*self.grid.values()):
            yield dict(zip(self.grid, values, strict=True))

    @model_validator(mode="after")
    def _check_draws(self) -> Self:
        if both := self.parameters.keys() & self.grid.keys():
            raise InputError(f"{min(both)!r} is in both parameters and grid")
        given = self.model_fields_set & {"generator_version", "parameters", "grid", "seeds"}
        if self.generator is None and given:
            raise InputError(f"{min(given)} needs a generator")
        return self


class BaseFile(Objectives):
    """A third party's file or Gökçen folder, or several that make one MPALBP instance."""

    file: StrictStr | Annotated[Many[StrictStr], Field(min_length=1)]
    name: Annotated[StrictStr, Field(min_length=1, max_length=60)] | None = None
    """Its part in the instances' names, in place of the file's name."""
    numbers: Many[Seed | Span] = ()
    """The entry stands for one per number, which takes the place of {} in `file` and `name`."""

    @property
    def names(self) -> tuple[str, ...]:
        return (self.file,) if isinstance(self.file, str) else self.file

    def expanded(self) -> Iterator[Self]:
        """The entries that this one stands for, none of which has `numbers`."""
        if not self.numbers:
            yield self
        for number in map(str, numbers(self.numbers)):
            files = tuple(name.replace("{}", number) for name in self.names)
            file = files[0] if isinstance(self.file, str) else files
            name = self.name and self.name.replace("{}", number)
            yield self.model_copy(update={"file": file, "name": name, "numbers": ()})

    @model_validator(mode="after")
    def _check_numbers(self) -> Self:
        if self.numbers and not any("{}" in name for name in self.names):
            raise InputError("numbers needs {} in file, where each number goes")
        if self.name is not None and bool(self.numbers) != ("{}" in self.name):
            raise InputError("name must have {} if there are numbers, and only then")
        return self


class BaseSet(Draws):
    """Base instances, from `files` or from a `generator`."""

    files: Many[BaseFile] = ()
    graphs: Annotated[StrictInt, Field(ge=1, le=100)] = 1
    """How many generated graphs go into one instance; MPALBP takes several."""
    credit: StrictStr | None = None
    url: StrictStr | None = None
    """Where the files are published."""

    @property
    def origin(self) -> str:
        return ", ".join(filter(None, [self.credit, self.url and f"published at {self.url}"]))

    @field_validator("files")
    @classmethod
    def _expand(cls, files: tuple[BaseFile, ...]) -> tuple[BaseFile, ...]:
        entries = tuple(islice((x for each in files for x in each.expanded()), MAX_INSTANCES + 1))
        if len(entries) > MAX_INSTANCES:
            raise InputError(f"more than the limit of {MAX_INSTANCES:,} files")
        return entries

    @model_validator(mode="after")
    def _check_origin(self) -> Self:
        if bool(self.files) == (self.generator is not None):
            raise InputError("bases come from either files or a generator")
        if self.files and self.graphs > 1:
            raise InputError("graphs needs a generator; list several names in file instead")
        return self


class Group(Draws):
    """Instances made in one way. Without a generator they are the bases as they stand."""

    name: Name
    bases: Name | None = None
    """The name of a base set."""
    objective: Literal["min_cycle_time"] | None = None
    """Turns each instance into type 2 with ceil(total time / cycle time) stations."""
    select: Selection | None = None
    work_limit: Annotated[StrictInt, Field(ge=0, le=10**18)] | None = None
    """Replaces that of the solver settings."""
    prefix: StrictBool = True
    """Whether the instances' names begin with the group's."""

    @property
    def name_prefix(self) -> str:
        return self.name if self.prefix else ""

    @model_validator(mode="after")
    def _check_group(self) -> Self:
        if self.generator is None and self.bases is None:
            raise InputError("a group needs a generator, bases or both")
        if self.objective is not None and self.objectives():
            raise InputError("objective goes with none of cycle_times, stations, station_ranges")
        if self.select is not None and self.select.matters and not (self.generator and self.bases):
            raise InputError("select.matters needs a generator and bases to compare with")
        return self


class SolverSettings(Model):
    """How a build solves: with one thread and no clock, so that the result is reproducible."""

    name: StrictStr = DEFAULT_SOLVER
    work_limit: StrictInt = WORK_LIMIT
    memory_limit: StrictInt = MEMORY_LIMIT
    compact: StrictBool = False

    def options(self) -> SolveOptions:
        return SolveOptions(
            work_limit=self.work_limit, memory_limit=self.memory_limit, compact=self.compact
        )

    @model_validator(mode="after")
    def _check(self) -> Self:
        self.options()
        return self


class Card(Model):
    """What the data card says besides the figures."""

    version: Annotated[StrictStr, Field(pattern=r"^[0-9]{1,9}\.[0-9]{1,9}$")] = "1.0"
    """Major and minor number. The set's version adds the number of updates."""
    method: StrictStr = ""
    credit: StrictStr = ""
    licence: StrictStr = ""
    citation: StrictStr = ""
    authors: Many[Annotated[StrictStr, Field(pattern=r"\S")]] = ()
    """For the BibTeX entry and the metadata: a person as "Family, Given", or an organisation."""
    year: Annotated[StrictInt, Field(ge=1000, le=9999)] | None = None
    url: StrictStr = ""
    """Where the set is published."""

    def version_at(self, revision: int) -> str:
        return f"{self.version}.{revision}"


class Published(Model):
    """Bounds from the literature. They are shown beside the results and enter no solve or check."""

    credit: StrictStr
    bounds: dict[str, tuple[_Count, _Count]]
    """The lower and the upper bound, by the instance's name."""

    @model_validator(mode="after")
    def _check(self) -> Self:
        for name, (lower, upper) in self.bounds.items():
            if lower > upper:
                raise InputError(f"{lower} exceeds {upper}", place=f"bounds.{name}")
        return self


class Recipe(Model):
    """Everything that decides the bytes of a data set."""

    format: Literal["albp-recipe"] = "albp-recipe"
    version: Literal[1] = 1
    name: Name
    description: StrictStr = ""
    seed: Seed = 0
    card: Card = Field(default_factory=Card)
    solver: SolverSettings = Field(default_factory=SolverSettings)
    bases: dict[Name, BaseSet] = Field(default_factory=dict)
    groups: Annotated[Many[Group], Field(min_length=1)]
    published: Many[Published] = ()

    def solver_for(self, group: Group) -> SolverSettings:
        if group.work_limit is None:
            return self.solver
        return self.solver.model_copy(update={"work_limit": group.work_limit})

    def check_published(self, names: Collection[str]) -> None:
        """Raises `InputError` if a published value is for none of these instances."""
        for position, table in enumerate(self.published):
            if unknown := table.bounds.keys() - names:
                raise InputError(
                    f"the recipe makes no {min(unknown)}{suggestion(min(unknown), names)}",
                    place=f"published[{position}].bounds",
                )

    def needs_source(self, group: Group) -> bool:
        """Whether the group's instances rest on files that the recipe does not hold."""
        return group.bases is not None and bool(self.bases[group.bases].files)

    @model_validator(mode="after")
    def _check(self) -> Self:
        check_distinct([group.name for group in self.groups], "group", "groups")
        for position, group in enumerate(self.groups):
            if group.bases is not None and group.bases not in self.bases:
                raise InputError(
                    f"there is no [bases.{group.bases}]{suggestion(group.bases, self.bases)}",
                    place=f"groups[{position}].bases",
                )
        return self
