"""What the models share: their size, the assignment variables and the way back to a balance."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import pairwise

from albpdata import graph
from albpdata.errors import InputError
from albpdata.flat.network import BACK, FRONT, TOP
from albpdata.model import MinStations, Solution
from albpdata.solving import SolveOptions

from ...balance import Balance, measure, to_solution
from ..attempt import UNLIMITED, Attempt, LimitReached
from ..included.instances import Included
from ..included.methods import offer_next_fit
from ..klein_scholl.bounds import fill
from ..process import Scale, earliest_station, station_interval
from ..search import salome1
from . import files
from .program import Program, Sum, total

HEURISTIC_WORK = 2_000_000

Values = Mapping[int, float]


class Placement:
    """The variables that assign one node to the stations."""

    def __init__(self, program: Program, name: str, stations: Iterable[int]) -> None:
        self.at = {station: program.variable(f"{name}_{station}") for station in stations}
        self.assigned = total(self.at.values())
        self.station = total(station * variable for station, variable in self.at.items())


class MipModel(ABC):
    """A program for an instance, with as many stations as a heuristic needs (thesis, 4.5.3)."""

    def __init__(self, attempt: Attempt) -> None:
        self.attempt = attempt
        self.network = attempt.network
        self.program = Program(attempt.spend)
        self.counts_stations = isinstance(attempt.instance.objective, MinStations)
        self.included = Included(attempt)
        self._weigh = Scale(self.network.times)
        tasks, heuristic = self.network.tasks, _heuristic_value(attempt)
        least = 0 if self.included.least_time == UNLIMITED else self.included.least_time
        if self.counts_stations:
            self.cycle_time, self.stations = attempt.cycle_time, min(tasks, heuristic)
            self.least_value = earliest_station(least, self.cycle_time)
        else:
            self.cycle_time = min(sum(self.network.times), heuristic)
            self.stations = attempt.stations
            self.least_value = -(-least // self.stations)
        self.write()

    @abstractmethod
    def write(self) -> None:
        """Add the variables, the rows and the objective."""

    @abstractmethod
    def balance(self, values: Values) -> Balance:
        """The balance that the values of the variables stand for."""

    def lower_bound(self, objective: int) -> int:
        """What a lower bound on the program's objective means for the instance's."""
        return objective

    def interval(self, task: int) -> range:
        """The task's stations, if each subprocess around it takes the least time possible."""
        if self.network.times[task] > self.cycle_time:
            return range(0)
        head, tail = (
            self.network.times[task] + self._least_time(task, self.network.ancestors[side][task])
            for side in (FRONT, BACK)
        )
        return station_interval(head, tail, self.cycle_time, self.stations)

    def _least_time(self, task: int, others: int) -> int:
        network, alternatives = self.network, self.included.alternatives
        time = 0
        for scope in (*network.around(task), TOP):
            time += self._weigh(others & self._masks[scope])
            for choice in alternatives.choices_in[scope]:
                # A subprocess beside the task lies among the others as a whole or not at all.
                inside = sum(network.members[x] for x in network.alternatives_of[choice])
                if others & inside and not inside >> task & 1:
                    time += alternatives.least_of(choice)
        return time

    @cached_property
    def _masks(self) -> list[int]:
        return [sum(1 << item for item in items) for items in self.included.alternatives.tasks_in]

    def sequenced(
        self, places: Mapping[int, int], arcs: Iterable[tuple[int, int]] = ()
    ) -> list[list[int]]:
        """The loads of the tasks at these places, each in an order that keeps all arcs."""
        successors = [list(followers) for followers in self.network.followers[FRONT]]
        for first, second in arcs:
            successors[first].append(second)
        try:
            order = graph.topological_order(successors)
        except graph.CycleError:
            raise InputError("the values order the tasks in a cycle") from None
        loads: dict[int, list[int]] = defaultdict(list)
        for task in order:
            if task in places:
                loads[places[task]].append(task)
        return [loads[place] for place in sorted(loads)]

    @property
    def variables(self) -> Sequence[str]:
        return self.program.names

    def render(self, ending: str) -> bytes:
        return files.render(self.program, ending)

    def solution(self, values: Mapping[str, float]) -> Solution:
        numbered = {at: values[name] for at, name in enumerate(self.variables) if name in values}
        self.program.check(numbered)
        balance = self.balance(numbered)
        value = self.attempt.value_of(balance)
        return to_solution(self.attempt.instance, self.network, balance, value)


class SerialModel(MipModel):
    """A model of one line."""

    def __init__(self, attempt: Attempt) -> None:
        self._placements: list[tuple[int, Placement]] = []
        self.loads: dict[int, list[Sum]] = defaultdict(list)
        super().__init__(attempt)

    def place(self, task: int, name: str, stations: Iterable[int]) -> Placement:
        placement = Placement(self.program, name, stations)
        self._placements.append((task, placement))
        for station, variable in placement.at.items():
            self.loads[station].append(self.network.times[task] * variable)
        return placement

    def write_objective(self, *, weighted: bool = False) -> None:
        """The cycle time constraints with the objective. `weighted` is that of the thesis, 4.1."""
        program, stations = self.program, range(1, self.stations + 1)
        if not self.counts_stations:
            program.objective = program.variable("c", self.least_value, self.cycle_time)
            for station in stations:
                program.at_most("cycle_time", total(self.loads[station]), program.objective)
            return
        used = {k: program.variable(f"y_{k}") for k in stations[self.least_value :]}
        for station in stations:
            capacity = self.cycle_time * used.get(station, Sum(constant=1))
            program.at_most("cycle_time", total(self.loads[station]), capacity)
        for task, placement in self._placements:
            # The cycle time constraints cannot keep a task of no time out of an unused station.
            if self.network.times[task] == 0:
                for station in sorted(placement.at.keys() & used.keys()):
                    program.at_most("used", placement.at[station], used[station])
        if weighted:
            program.objective = total(station * variable for station, variable in used.items())
            return
        program.objective = total([self.least_value, *used.values()])
        for earlier, later in pairwise(used.values()):
            program.at_most("no_gap", later, earlier)

    def places(self, values: Values) -> dict[int, int]:
        return {
            task: station
            for task, placement in self._placements
            for station, variable in placement.at.items()
            if variable.value(values) > 0.5
        }

    def balance(self, values: Values) -> Balance:
        return measure(self.network, (), (0,), self.sequenced(self.places(values)))


def _heuristic_value(attempt: Attempt) -> int:
    """An upper bound that depends on the instance alone, so that a model can be built again."""
    trial = Attempt(attempt.instance, SolveOptions(work_limit=HEURISTIC_WORK))
    included = Included(trial)
    with suppress(LimitReached):
        for key in included if trial.network.products else included.ever_lighter():
            process = included.process(key)
            if isinstance(trial.instance.objective, MinStations):
                offer_next_fit(trial, process)
                salome1(trial, process, trial.cycle_time, 1, trial.upper, work_slice=0)
            else:
                trial.offer(process.in_network(fill(process, trial.stations)))
            break
    return trial.upper
