"""A valid solution in detail: which station performs what, and for how long."""

from dataclasses import dataclass
from typing import NamedTuple

from ..model import Instance, Solution
from ..problems import problem_of
from .validation import Validation


class Step(NamedTuple):
    task: str
    time: int
    increment: int


class Station(NamedTuple):
    """A station or, with a `line`, a workplace of parallel lines."""

    line: int | None
    number: int
    steps: list[Step]
    load: int
    split: bool

    @property
    def changeover(self) -> int:
        return self.load - sum(step.time + step.increment for step in self.steps)


@dataclass(frozen=True)
class Balance:
    solution: Solution
    validation: Validation
    stations: list[Station]
    line_of: dict[str, int]
    """The line of each task, if there are parallel lines."""

    @property
    def cycle_time(self) -> int:
        return self.validation.cycle_time or 0


def balance_of(instance: Instance, solution: Solution, validation: Validation) -> Balance:
    found = problem_of(instance).examine(instance, solution)
    places: list[tuple[int | None, int, tuple[str, ...]]]
    places = [(each.line, each.station, each.tasks) for each in solution.workplaces or ()]
    places += [(None, k, tasks) for k, tasks in enumerate(solution.stations or (), 1)]
    stations = [
        Station(
            line,
            number,
            [Step(task, found.times[task], found.increments[task]) for task in tasks],
            load,
            split=any(found.line_of.get(task) != line for task in tasks),
        )
        for (line, number, tasks), (_, load) in zip(places, found.loads, strict=True)
    ]
    stations.sort(key=lambda station: (station.line or 0, station.number))
    return Balance(solution, validation, stations, found.line_of)
