"""The models M1 and M2 of Capacho (2007), sections 4.3 and 4.4."""

import math
from collections import defaultdict

from albpdata.errors import InputError
from albpdata.flat.network import TOP

from ..process import station_interval
from .model import SerialModel
from .program import Sum, total

MAX_ROUTES = 10_000


class _ThesisModel(SerialModel):
    def lower_bound(self, objective: int) -> int:
        if not self.counts_stations:
            return objective
        stations = self.least_value
        while objective > 0:
            stations += 1
            objective -= stations
        return stations


class GlobalRoutes(_ThesisModel):
    """M1: every complete process has assignment variables of its own."""

    def write(self) -> None:
        program, routes = self.program, []
        if (count := self._routes_in(TOP)) > MAX_ROUTES:
            raise InputError(f"M1 takes at most {MAX_ROUTES:,} global routes, not {count:.3g}")
        for number, key in enumerate(self.included, 1):
            process = self.included.process(key)
            # Routes need not share a task, so this variable plays the part of task 1 in 4.6.
            routes.append(program.variable(f"route_{number}"))
            placements = []
            for task, head, tail in zip(process.tasks, process.heads, process.tails, strict=True):
                stations = station_interval(head, tail, self.cycle_time, self.stations)
                placements.append(self.place(task, f"x_{task + 1}_r{number}", stations))
                program.equal("assign", placements[-1].assigned, routes[-1])
            for first, second in process.arcs:
                program.at_most("precede", placements[first].station, placements[second].station)
        program.equal("one_route", total(routes), 1)
        self.write_objective(weighted=True)

    def _routes_in(self, scope: int) -> float:
        alternatives = self.included.alternatives
        choices = alternatives.choices_in[scope]
        return math.prod(sum(map(self._routes_in, alternatives.usable(x)), 0.0) for x in choices)


class PartialRoutes(_ThesisModel):
    """M2: only the tasks of a subassembly have variables for each of its routes."""

    def write(self) -> None:
        network, program = self.network, self.program
        tasks = range(network.tasks)
        placements = [self.place(task, f"x_{task + 1}", self.interval(task)) for task in tasks]
        taken = {r: program.variable(f"ar_{r + 1}") for r in range(len(network.choice_of))}
        taken[TOP] = Sum(constant=1)

        # The thesis's task i: its versions in the routes of one subassembly.
        versions: dict[tuple[str | None, int], list[int]] = defaultdict(list)
        group_of = []
        for task, route in enumerate(network.alternative_of):
            group_of.append(
                versions[network.ids[task], TOP if route == TOP else network.choice_of[route]]
            )
            group_of[-1].append(task)

        def performed(group: tuple[int, ...] | list[int]) -> Sum:
            return total(taken[network.alternative_of[task]] for task in group)

        for group in versions.values():  # 4.10 and 4.11
            program.equal("assign", total(placements[x].assigned for x in group), performed(group))
        for choice, routes in enumerate(network.alternatives_of):
            around = taken[network.parent_of[choice]]
            program.equal("one_route", total(taken[route] for route in routes), around)  # 4.19
            for route in routes:
                own = self.included.alternatives.tasks_in[route]
                assigned = total(placements[task].assigned for task in own)
                program.equal("whole_route", assigned, len(own) * taken[route])  # 4.20

        def side(task: int, other: int) -> tuple[int, ...]:
            """An arc that leaves a task's subassembly holds for all its versions."""
            if network.alternative_of[task] in (*network.around(other), TOP):
                return (task,)
            return tuple(group_of[task])

        arcs = {(side(first, second), side(second, first)) for first, second in network.arcs}
        for firsts, seconds in sorted(arcs):  # 4.14 to 4.18
            latest = total(placements[task].station for task in seconds)
            if len({network.alternative_of[task] for task in (*firsts, *seconds)}) > 1:
                latest += self.stations * (1 - performed(seconds))
            program.at_most("precede", total(placements[task].station for task in firsts), latest)
        self.write_objective(weighted=True)
