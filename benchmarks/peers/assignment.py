"""The CP-SAT model that all four problems share: tasks on stations, within their windows."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

from ortools.sat.python import cp_model

from albpdata import Instance, MinStations, MpalbpInstance, Task, graph
from albpdata.model import Product, Subprocess
from albpdata.problems.asalbp.definition import Scope

from ..processes import least_time
from .bounds import stations_for

Variable: TypeAlias = cp_model.IntVar
_Graph = Instance | Scope | Product


@dataclass(frozen=True)
class Placement:
    """The variables of one task. It is at no station if its alternative is not chosen."""

    task: Task
    station: Variable
    at: dict[int, Variable]


class Assignment:
    """Solutions with an objective value from `lower` to `upper`.

    Variants add their terms to `loads` and `work` before `close` bounds them.
    """

    def __init__(self, instance: Instance, lower: int, upper: int) -> None:
        self.model = model = cp_model.CpModel()
        self.value = model.new_int_var(lower, upper, "value")
        model.minimize(self.value)
        objective = instance.objective
        self._counts_stations = isinstance(objective, MinStations)
        if isinstance(objective, MinStations):
            self._most_stations, self._cycle_time = upper, objective.cycle_time
        else:
            tasks = sum(1 for _ in instance.all_tasks())
            self._most_stations, self._cycle_time = min(dict(objective)["stations"], tasks), upper
        self._surely_used = lower
        self.stations = range(1, self._most_stations + 1)
        self.loads: dict[int, list[cp_model.LinearExprT]] = {k: [] for k in self.stations}
        self.work: list[cp_model.LinearExprT] = []
        self.placements: list[Placement] = []
        self.chosen: dict[tuple[str, str], Variable] = {}
        """By the ids of subprocess and alternative."""
        for part in instance.products if isinstance(instance, MpalbpInstance) else [instance]:
            self._add_graph(part, 1, 0, 0)

    def close(self) -> None:
        model, total = self.model, cp_model.LinearExpr.sum
        if not self._counts_stations:
            for terms in self.loads.values():
                model.add(total(terms) <= self.value)
            model.add(total(self.work) <= self._most_stations * self.value)
            return
        model.add(total(self.work) <= self._cycle_time * self.value)
        used = {k: model.new_bool_var("") for k in self.stations if k > self._surely_used}
        model.add(self.value == self._surely_used + total(list(used.values())))
        for k, terms in self.loads.items():
            model.add(total(terms) <= self._cycle_time * used.get(k, 1))
            if k in used and k + 1 in used:
                model.add_implication(used[k + 1], used[k])

    def _add_graph(
        self, scope: _Graph, performed: Variable | int, head: int, tail: int
    ) -> list[tuple[Variable, Variable]]:
        """Add a graph with this much work before and after it; give each node's first and last."""
        assert not isinstance(scope, MpalbpInstance)
        subprocesses: Sequence[Subprocess] = getattr(scope, "subprocesses", ())
        nodes: list[Task | Subprocess] = [*scope.tasks, *subprocesses]
        times = [task.time for task in scope.tasks]
        times += [int(min(map(least_time, each.alternatives))) for each in subprocesses]
        successors = graph.successor_lists([node.id for node in nodes], scope.precedences)
        closures = zip(
            graph.closure(graph.reverse(successors)), graph.closure(successors), strict=True
        )
        spans = []
        for node, masks in zip(nodes, closures, strict=True):
            before, after = (sum(times[i] for i in graph.members(mask)) for mask in masks)
            if isinstance(node, Task):
                spans.append(self._add_task(node, performed, head + before, tail + after))
            else:
                spans.append(self._add_subprocess(node, performed, head + before, tail + after))
        for earlier, followers in enumerate(graph.reduction(successors)):
            for later in followers:
                self.model.add(spans[earlier][1] <= spans[later][0])
        return spans

    def _add_task(
        self, task: Task, performed: Variable | int, head: int, tail: int
    ) -> tuple[Variable, Variable]:
        model, total = self.model, cp_model.LinearExpr.sum
        behind = stations_for(task.time + tail, self._cycle_time) - 1
        first = stations_for(head + task.time, self._cycle_time)
        at = {k: model.new_bool_var("") for k in range(first, self._most_stations - behind + 1)}
        station = model.new_int_var(1, self._most_stations, "")
        model.add(total(list(at.values())) == performed)
        condition: list[Variable] = [] if isinstance(performed, int) else [performed]
        number = cp_model.LinearExpr.weighted_sum(list(at.values()), list(at))
        model.add(station == number).only_enforce_if(condition)
        for k, here in at.items():
            model.add(station == k).only_enforce_if(here)
            model.add(station != k).only_enforce_if([~here, *condition])
            self.loads[k].append(task.time * here)
        if self._counts_stations:
            model.add(station + behind <= self.value).only_enforce_if(condition)
        self.work.append(task.time * performed)
        self.placements.append(Placement(task, station, at))
        return station, station

    def _add_subprocess(
        self, subprocess: Subprocess, performed: Variable | int, head: int, tail: int
    ) -> tuple[Variable, Variable]:
        """Nodes that are not performed have no window, so they can always lie within the span."""
        model = self.model
        first, last = (model.new_int_var(1, self._most_stations, "") for _ in range(2))
        model.add(first <= last)
        flags = [model.new_bool_var("") for _ in subprocess.alternatives]
        model.add(cp_model.LinearExpr.sum(flags) == performed)
        for alternative, chosen in zip(subprocess.alternatives, flags, strict=True):
            self.chosen[subprocess.id, alternative.id] = chosen
            for start, end in self._add_graph(alternative, chosen, head, tail):
                model.add(first <= start)
                model.add(end <= last)
        return first, last
