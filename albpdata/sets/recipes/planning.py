"""A recipe as a list of plans, each of which makes one instance on its own."""

import hashlib
import json
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import islice, product

from pydantic import BaseModel, JsonValue

from ...errors import InputError, located
from ...evaluation.statistics import total_time
from ...files import StrPath, safe_name
from ...generation.draws import Call, Drawn, derive_seed
from ...generation.registry import generator_names
from ...model import BaseReference, Instance, MinStations, Objective, Provenance
from ...model.instance import BaseInstance
from ...model.objective import objective_from
from .reading import open_recipe
from .recipe import MAX_INSTANCES, BaseFile, BaseSet, Draws, Group, Recipe, numbers
from .sources import Source, StandIns


@dataclass(frozen=True)
class _Bases:
    """The bases of one instance: read already, or still to be drawn."""

    label: str
    items: tuple[Instance | Call, ...] = ()
    objective: Objective | None = None
    credit: str | None = None
    entry: BaseFile | None = None

    def draw(self, attempt: int) -> tuple[Instance, ...]:
        drawn = [x.run((), attempt) if isinstance(x, Call) else x for x in self.items]
        return tuple(x.with_objective(self.objective) if self.objective else x for x in drawn)


@dataclass(frozen=True)
class Plan:
    """All that is needed to make one instance, in any process and without the source folder."""

    name: str
    group: Group
    bases: _Bases
    call: Call | None
    objective: Objective | None

    @property
    def reads_files(self) -> bool:
        return any(not isinstance(item, Call) for item in self.bases.items)

    @property
    def graph(self) -> str | None:
        """The name of the base file, if the instance is that file as it stands."""
        if self.call is not None or isinstance(base := self.bases.items[0], Call):
            return None
        return base.name

    def identity(self) -> list[object]:
        """As plain data, everything that decides the instance, and nothing else of the recipe."""
        inputs = (*self.bases.items, self.bases.objective, self.call, self.objective)
        plain = [self.name, self.group.name, self.group.objective, self.bases.credit]
        return [*plain, *map(_plain_data, (*inputs, self.group.select))]

    def draw(self, attempt: int = 0) -> Drawn:
        """The instance with its bases. Attempts after the first serve `select`."""
        with located(place=self.name):
            bases = self.bases.draw(attempt)
            drawn = self.call.draw(bases, attempt) if self.call else Drawn(bases[0], bases)
            instance = drawn.instance
            if objective := self.objective or self._derived_objective(instance):
                instance = instance.with_objective(objective)
        provenance = instance.provenance or Provenance(
            bases=tuple(BaseReference(name=x.name, fingerprint=x.fingerprint) for x in bases)
        )
        if self.bases.credit:
            provenance = provenance.model_copy(update={"credit": self.bases.credit})
        update = {"name": self.name, "provenance": provenance}
        return Drawn(instance.model_copy(update=update), bases, drawn.planted)

    def _derived_objective(self, instance: Instance) -> Objective | None:
        if self.group.objective is None or instance.objective.kind == self.group.objective:
            return None
        if not isinstance(instance.objective, MinStations):
            raise InputError("objective = 'min_cycle_time' needs instances with a cycle time")
        stations = -(-total_time(instance) // instance.objective.cycle_time)
        return objective_from(stations=max(1, stations))


def _plain_data(value: Call | BaseModel | None) -> object:
    if isinstance(value, Call):
        return [value.generator, value.version, value.seed, _plain_data(value.parameters)]
    if isinstance(value, BaseInstance):
        return _digest(value)
    return None if value is None else value.model_dump(mode="json")


@lru_cache(maxsize=16)
def _digest(base: Instance) -> str:
    """Of the whole document, since the order of its lists reaches the files of a set."""
    return hashlib.sha256(base.model_dump_json().encode()).hexdigest()


def expand(
    recipe: Recipe | StrPath, *, source: StrPath | None = None, seed: int | None = None
) -> Iterator[Instance]:
    """Make the instances of a recipe one by one, without solving any.

    Args:
        recipe: A recipe, a TOML file or a built-in name.
        source: The folder or zip with third parties' base files.
        seed: Replaces the recipe's seed.

    Returns:
        The instances. Selection needs a solver, so a group with `select` gives its first draws.

    Raises:
        InputError: The input or an argument is unusable.
    """
    file = None
    if not isinstance(recipe, Recipe):
        recipe, _, file = open_recipe(recipe)
    if seed is not None:
        recipe = recipe.model_copy(update={"seed": seed})
    with located(file=file):
        plans = plan(recipe, Source(source))
    return (each.draw().instance for each in plans)


def plan(recipe: Recipe, source: Source) -> list[Plan]:
    """The plans of all groups. Unknown parameters and missing files are found here."""
    source.require(recipe.bases[x.bases] for x in recipe.groups if x.bases is not None)
    plans: dict[str, Plan] = {}
    for group in recipe.groups:
        with located(place=f"group {group.name!r}"):
            for each in islice(_group_plans(recipe, group, source), MAX_INSTANCES + 1):
                if plans.setdefault(each.name.casefold(), each) is not each:
                    raise InputError(f"two instances would have the name {each.name}")
            if len(plans) > MAX_INSTANCES:
                raise InputError(f"more than the limit of {MAX_INSTANCES:,} instances")
    return list(plans.values())


def _outlines(recipe: Recipe) -> dict[str, Plan]:
    usable = {None, *generator_names()}
    bases = {name: each for name, each in recipe.bases.items() if each.generator in usable}
    groups = tuple(
        group
        for group in recipe.groups
        if group.generator in usable and (group.bases is None or group.bases in bases)
    )
    plans = plan(recipe.model_copy(update={"bases": bases, "groups": groups}), StandIns())
    return {each.name: each for each in plans}


class PlansOnDemand:
    """The plans whose generators and base files are at hand. A file is read once it is needed."""

    def __init__(self, recipe: Recipe, source: Source) -> None:
        self._recipe, self._source = recipe, source
        self.outlines = _outlines(recipe)
        """By name, the plans whose generators are installed, with stand-ins for base files."""
        self._read: dict[str, Plan] = {}

    def __contains__(self, name: str) -> bool:
        if name not in self.outlines:
            return False
        entry = self.outlines[name].bases.entry
        return entry is None or all(map(self._source.has, entry.names))

    def __getitem__(self, name: str) -> Plan:
        outline = self.outlines[name]
        group, entry = outline.group, outline.bases.entry
        if entry is None or group.bases is None:
            return outline
        if name not in self._read:
            bases = self._recipe.bases[group.bases].model_copy(update={"files": (entry,)})
            update = {"bases": {group.bases: bases}, "groups": (group,)}
            narrowed = self._recipe.model_copy(update=update)
            self._read |= {each.name: each for each in plan(narrowed, self._source)}
        return self._read[name]


def _group_plans(recipe: Recipe, group: Group, source: Source) -> Iterator[Plan]:
    all_bases = [_Bases("")]
    if group.bases is not None:
        base_set = recipe.bases[group.bases]
        with located(place=f"bases.{group.bases}"):
            if base_set.files:
                keeps_objective = group.generator is not None or not group.objectives()
                all_bases = list(_file_bases(base_set, source, keeps_objective))
            else:
                all_bases = list(_generated_bases(base_set, (recipe.seed, "bases", group.bases)))
    objectives = group.objectives() or {"": None}
    for bases in all_bases:
        if group.generator is None and len(bases.items) > 1:
            raise InputError("several bases for one instance need a generator")
        identity = (recipe.seed, "group", group.name, bases.label)
        for label, call in _calls(group, identity, "s") if group.generator else [("", None)]:
            for objective_label, objective in objectives.items():
                name = safe_name(_joined(group.name_prefix, bases.label, label, objective_label))
                yield Plan(name, group, bases, call, objective)


def _file_bases(base_set: BaseSet, source: Source, needs_objective: bool) -> Iterator[_Bases]:
    for entry in base_set.files:
        loaded = [source.load(name) for name in entry.names]
        objectives = entry.objectives() or base_set.objectives()
        if needs_objective and not objectives and not all(x.has_objective for x in loaded):
            raise InputError(
                f"{', '.join(entry.names)} has no objective; "
                "give cycle_times, stations or station_ranges"
            )
        instances = tuple(each.instance for each in loaded)
        names = entry.name or "+".join(instance.name for instance in instances)
        for label, objective in (objectives or {"": None}).items():
            yield _Bases(_joined(names, label), instances, objective, base_set.credit, entry)


def _generated_bases(base_set: BaseSet, identity: tuple[JsonValue, ...]) -> Iterator[_Bases]:
    objectives = base_set.objectives() or {"": None}
    for (label, call), objective_label in product(_calls(base_set, identity, "b"), objectives):
        further = (replace(call, seed=derive_seed(call.seed, n)) for n in range(1, base_set.graphs))
        yield _Bases(
            _joined(label, objective_label),
            (call, *further),
            objectives[objective_label],
            base_set.credit,
        )


def _calls(
    draws: Draws, identity: tuple[JsonValue, ...], seed_mark: str
) -> Iterator[tuple[str, Call]]:
    """Each call with its part in the name. Its seed depends on no other call of the recipe."""
    assert draws.generator is not None
    for point in draws.points():
        parameters = draws.parameters | point
        call = Call.checked(draws.generator, parameters, draws.generator_version)
        label = _joined(*(f"{key}{_word(value)}" for key, value in point.items()))
        for number in numbers(draws.seeds):
            seed = derive_seed(*identity, parameters, number)
            yield _joined(label, f"{seed_mark}{number}"), replace(call, seed=seed)


def _word(value: JsonValue) -> str:
    if isinstance(value, list):
        return "_".join(map(_word, value))
    if isinstance(value, str | bool):
        return f"_{value}".lower()
    return json.dumps(value)


def _joined(*parts: str) -> str:
    return "-".join(part for part in parts if part)
