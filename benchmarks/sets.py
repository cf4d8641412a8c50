"""The instances of a benchmark."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from pathlib import Path

import albpdata
from albpdata import InputError, Instance, MinCycleTime, MinStations
from albpdata.evaluation.statistics import total_time


@dataclass(frozen=True, kw_only=True)
class InstanceSet:
    """A recipe or an Otto set, and the part of it to take."""

    name: str
    """A built-in recipe, a recipe file, or `otto-` with a number of tasks."""
    source: Path | None = None
    seed: int | None = None
    min_cycle_time: bool = False
    match: re.Pattern[str] | None = None
    every: int = 1

    @property
    def label(self) -> str:
        """The name with whatever makes the instances other ones; a sample keeps the label."""
        seed = "" if self.seed is None else f" seed {self.seed}"
        return f"{self.name}{seed}{' min_cycle_time' if self.min_cycle_time else ''}"

    def __iter__(self) -> Iterator[Instance]:
        """Instances are made one at a time, which keeps them out of each other's peak memory."""
        if otto := re.fullmatch(r"otto-(\d+)", self.name):
            instances = self._otto(int(otto[1]))
        else:
            instances = albpdata.expand(self.name, source=self.source, seed=self.seed)
        matching = (each for each in instances if not self.match or self.match.search(each.name))
        empty = True
        for instance in islice(matching, 0, None, self.every):
            empty = False
            yield _as_type_2(instance) if self.min_cycle_time else instance
        if empty:
            raise InputError(f"no instance of {self.name} has a name that --match finds")

    def _otto(self, tasks: int) -> Iterator[Instance]:
        if self.source is None:
            raise InputError(f"give --source DIR, a folder that holds instance_n={tasks}_*.alb")
        paths = {
            int(found[1]): path
            for path in sorted(self.source.rglob(f"instance_n={tasks}_*"))
            if (found := re.fullmatch(r".*_(\d+)\.(alb|txt)", path.name))
        }
        if not paths:
            raise InputError(f"holds no file instance_n={tasks}_*.alb", file=self.source)
        return (albpdata.read(paths[number]) for number in sorted(paths))


def _as_type_2(instance: Instance) -> Instance:
    if isinstance(instance.objective, MinCycleTime):
        return instance
    if not isinstance(instance.objective, MinStations):
        raise InputError(f"{instance.name}: --objective min_cycle_time needs type 1 instances")
    stations = -(-total_time(instance) // instance.objective.cycle_time)
    return instance.with_objective(MinCycleTime(stations=max(1, stations)))
