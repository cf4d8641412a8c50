"""The CP-SAT model that all four problems share: tasks on stations, within their windows."""

from typing import TypeAlias

from ortools.sat.python import cp_model

from albpdata.flat.network import BACK, FRONT, TOP
from albpdata.model import MinStations

from ..baselines.alternatives import Alternatives
from ..baselines.attempt import UNLIMITED, Attempt
from ..baselines.process import Scale, station_interval

Variable: TypeAlias = cp_model.IntVar
total = cp_model.LinearExpr.sum


class Assignment:
    """The solutions with a value from the attempt's lower bound to `upper`.

    Variants add their terms to `loads` and `work` before `close` bounds them.
    """

    def __init__(self, attempt: Attempt, upper: int) -> None:
        self.attempt, self.network = attempt, attempt.network
        self.model = model = cp_model.CpModel()
        self.value = model.new_int_var(attempt.lower, upper, "value")
        model.minimize(self.value)
        self._counts_stations = isinstance(attempt.instance.objective, MinStations)
        self._cycle_time = attempt.cycle_time if self._counts_stations else upper
        self.stations = range(1, (upper if self._counts_stations else attempt.stations) + 1)
        self.loads: dict[int, list[cp_model.LinearExprT]] = {k: [] for k in self.stations}
        self.work: list[cp_model.LinearExprT] = []
        self.station: list[Variable] = []
        """Per task. One that is not performed has no window, so it can keep all its arcs."""
        self.at: list[dict[int, Variable]] = []
        """Per task and station of its window, whether it is performed there."""

        network, alternatives = self.network, Alternatives(self.network, UNLIMITED)
        self.chosen = [model.new_bool_var("") for _ in network.choice_of]
        for options, parent in zip(network.alternatives_of, network.parent_of, strict=True):
            reached = 1 if parent == TOP else self.chosen[parent]
            model.add(total([self.chosen[each] for each in options]) == reached)
        lightest = {
            scope: sum(1 << x for x in alternatives.items(list(alternatives.lightest(scope))))
            for scope in {TOP, *network.alternative_of[: network.tasks], *network.parent_of}
        }
        weigh = Scale(network.times)
        for task in range(network.tasks):
            attempt.spend()
            # The shortest process that holds the task gives the least work before and after it.
            process = 0
            for scope in (*network.around(task), TOP):
                process |= lightest[scope]
            others = (weigh(network.ancestors[side][task] & process) for side in (FRONT, BACK))
            self._add_task(task, *(network.times[task] + time for time in others))
        for first, second in network.arcs:
            model.add(self.station[first] <= self.station[second])

    def _add_task(self, task: int, head: int, tail: int) -> None:
        model, time, most = self.model, self.network.times[task], len(self.stations)
        scope = self.network.alternative_of[task]
        condition = [] if scope == TOP else [self.chosen[scope]]
        performed: Variable | int = condition[0] if condition else 1
        window = station_interval(head, tail, self._cycle_time, most)
        at = {k: model.new_bool_var("") for k in window}
        station = model.new_int_var(1, most, "")
        model.add(total(list(at.values())) == performed)
        number = cp_model.LinearExpr.weighted_sum(list(at.values()), list(at))
        model.add(station == number).only_enforce_if(condition)
        for k, here in at.items():
            model.add(station == k).only_enforce_if(here)
            model.add(station != k).only_enforce_if([~here, *condition])
            self.loads[k].append(time * here)
        if self._counts_stations:
            behind = most + 1 - window.stop
            model.add(station + behind <= self.value).only_enforce_if(condition)
        self.work.append(time * performed)
        self.station.append(station)
        self.at.append(at)

    def add_increments(self) -> list[Variable]:
        """SDALBP: returns each task's rank, by which the tasks of a station are performed."""
        model, network = self.model, self.network
        rank = [model.new_int_var(1, network.tasks, "") for _ in range(network.tasks)]
        for first, second in network.arcs:
            model.add(rank[first] < rank[second])
        for item, task in enumerate(network.increment_tasks, network.tasks):
            before, holds = network.partner_of(item), self.chosen[network.alternative_of[item]]
            model.add(rank[before] < rank[task]).only_enforce_if(holds)
            model.add(self.station[before] <= self.station[task]).only_enforce_if(holds)
            if time := network.times[item]:
                paid = {k: model.new_bool_var("") for k in self.at[task]}
                model.add(total(list(paid.values())) == holds)
                for k, here in paid.items():
                    model.add_implication(here, self.at[task][k])
                    self.loads[k].append(time * here)
                self.work.append(time * holds)
        return rank

    def close(self) -> None:
        model, surely_used = self.model, self.attempt.lower
        if not self._counts_stations:
            for terms in self.loads.values():
                model.add(total(terms) <= self.value)
            model.add(total(self.work) <= len(self.stations) * self.value)
            return
        model.add(total(self.work) <= self._cycle_time * self.value)
        used = {k: model.new_bool_var("") for k in self.stations if k > surely_used}
        model.add(self.value == surely_used + total(list(used.values())))
        for k, terms in self.loads.items():
            model.add(total(terms) <= self._cycle_time * used.get(k, 1))
            if k in used and k + 1 in used:
                model.add_implication(used[k + 1], used[k])
