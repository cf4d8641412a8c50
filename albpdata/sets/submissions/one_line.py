"""The field's one-line solutions: graph, cycle time, stations, then the station of each task."""

import re
import reprlib
from dataclasses import dataclass
from typing import Self

from ...errors import InputError
from ...evaluation.validation import validate
from ...formats.text import Line
from ...limits import MAX_STATIONS
from ...model import (
    Feasibility,
    Instance,
    MinCycleTime,
    MinIdleTime,
    MinStations,
    Objective,
    Solution,
)
from ...problems.salbp import require_salbp

# The literature's names of the classic graphs, where they differ from those of the files.
_FILE_NAMES = {
    "arcus1": "arc83",
    "arcus2": "arc111",
    "arcus83": "arc83",
    "arcus111": "arc111",
    "barthold2": "barthol2",
    "bowman": "bowman8",
    "heskiaoff": "heskia",
    "kilbridge": "kilbrid",
    "mukherjee": "mukherje",
    "sawyer": "sawyer30",
    "tonge": "tonge70",
}


def graph_key(name: str) -> str:
    """The same for all spellings of one graph's name."""
    key = re.sub(r"\.(in2|alb)$|[-_]", "", name.casefold())
    return _FILE_NAMES.get(key, key)


@dataclass(frozen=True)
class OneLine:
    graph: str
    cycle_time: int
    stations: int
    assignment: tuple[int, ...]
    """The station of task 1, of task 2 and so on."""

    @classmethod
    def parse(cls, line: Line) -> Self:
        graph, *rest = re.split(r"[\s,;]+", line.text, maxsplit=1)
        numbers = Line(line.number, "".join(rest)).integers()
        if numbers is None or len(numbers) < 3:
            raise InputError(
                "expected a graph, the cycle time, the number of stations and each task's "
                f"station, found {reprlib.repr(line.text)}"
            )
        return cls(graph.strip('"'), numbers[0], numbers[1], tuple(numbers[2:]))

    def answers(self, objective: Objective) -> bool:
        """Whether the line's figures are those that the objective gives."""
        match objective:
            case MinStations():
                return self.cycle_time == objective.cycle_time
            case MinCycleTime():
                return self.stations == objective.stations
            case MinIdleTime():
                return objective.min_stations <= self.stations <= objective.max_stations
            case Feasibility():
                return (self.cycle_time, self.stations) == (
                    objective.cycle_time,
                    objective.stations,
                )

    def solution(self, instance: Instance) -> Solution:
        """Raises `InputError` if the line does not fit the instance or its own figures."""
        instance = require_salbp(instance, "one line cannot hold a solution of {}; use JSON")
        if len(self.assignment) != len(instance.tasks):
            raise InputError(
                f"the line assigns {len(self.assignment)} tasks, "
                f"but the instance has {len(instance.tasks)}"
            )
        if not 1 <= self.stations <= MAX_STATIONS:
            raise InputError(f"the number of stations must lie in 1 to {MAX_STATIONS:,}")
        stations: list[list[str]] = [[] for _ in range(self.stations)]
        for task, station in enumerate(self.assignment, 1):
            if not 1 <= station <= self.stations:
                raise InputError(f"task {task} has station {station}, not 1 to {self.stations}")
            stations[station - 1].append(str(task))
        solution = Solution(stations=tuple(map(tuple, stations)))
        largest = max(validate(instance, solution).loads or (0,))
        if largest > self.cycle_time:
            raise InputError(
                f"the line gives the cycle time {self.cycle_time}, but needs {largest}"
            )
        return solution
