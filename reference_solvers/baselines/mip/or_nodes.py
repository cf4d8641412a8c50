"""The model of Scholl, Boysen and Fliedner (2008), section 3, on a graph with OR-nodes."""

from collections import defaultdict
from collections.abc import Sequence

from albpdata import graph
from albpdata.flat.network import TOP

from .model import Placement, SerialModel
from .program import total

Node = tuple[str, int]
"""A task or a subprocess, with its number."""


class OrNodes(SerialModel):
    def write(self) -> None:
        network = self.network
        self._intervals = [self.interval(task) for task in range(network.tasks)]
        self._arcs: dict[int, set[tuple[Node, Node]]] = defaultdict(set)
        for first, second in network.arcs:
            firsts, seconds = self._nodes_around(first), self._nodes_around(second)
            scope = next(scope for scope in firsts if scope in seconds)
            self._arcs[scope].add((firsts[scope], seconds[scope]))
        start, end = self._write_scope(TOP)
        self.program.equal("first_node", start.assigned, 1)  # 5
        for station in range(1, self.stations + 1):  # 7
            self.program.at_most("cycle_time", total(self.loads[station]), self.cycle_time)
        self.program.objective = end.station  # 4

    def _nodes_around(self, task: int) -> dict[int, Node]:
        """Per scope that holds the task, from the innermost, its node that stands for the task."""
        network = self.network
        around = network.around(task)
        nodes = [("task", task), *(("subprocess", network.choice_of[x]) for x in around)]
        return dict(zip([*around, TOP], nodes, strict=True))

    def _write_scope(self, scope: int) -> tuple[Placement, Placement]:
        """Add the top level or a subgraph, and return its single start and end node."""
        alternatives = self.included.alternatives
        ends: dict[Node, tuple[Placement, Placement]] = {}
        for task in alternatives.tasks_in[scope]:
            placement = self.place(task, f"x_{task + 1}", self._intervals[task])
            self.program.at_most("once", placement.assigned, 1)  # 6
            ends["task", task] = placement, placement
        for choice in alternatives.choices_in[scope]:
            ends["subprocess", choice] = self._write_subprocess(choice)
        arcs = sorted(self._arcs[scope])
        for first, second in arcs:
            self._link(ends[first][1], ends[second][0])
        leading, following = {first for first, _ in arcs}, {second for _, second in arcs}
        sources = [ends[node][0] for node in ends if node not in following]
        sinks = [ends[node][1] for node in ends if node not in leading]
        start, end = sources[0], sinks[0]
        if len(sources) > 1:
            start = self._node(f"start_{scope + 1}", [scope])
            for source in sources:
                self._link(start, source)
        if len(sinks) > 1:
            end = self._node(f"end_{scope + 1}", [scope])
            for sink in sinks:
                self._link(sink, end)
        return start, end

    def _write_subprocess(self, choice: int) -> tuple[Placement, Placement]:
        program, subgraphs = self.program, self.network.alternatives_of[choice]
        entry = self._node(f"entry_{choice + 1}", subgraphs)
        terminal = self._node(f"terminal_{choice + 1}", subgraphs)
        ends = [self._write_scope(subgraph) for subgraph in subgraphs]
        for start, end in ends:
            latest = start.station + self.stations * (1 - start.assigned)
            program.at_most("enter", entry.station, latest)  # 10
            program.at_most("precede", end.station, terminal.station)  # 9
        program.equal("choose", total(start.assigned for start, _ in ends), entry.assigned)  # 12
        program.equal("leave", total(end.assigned for _, end in ends), terminal.assigned)  # 13
        return entry, terminal

    def _node(self, name: str, scopes: Sequence[int]) -> Placement:
        """A node of no time. It can share the station of some task in these scopes."""
        inside = sum(-1 if scope == TOP else self.network.members[scope] for scope in scopes)
        tasks = graph.members(inside & (1 << self.network.tasks) - 1)
        stations = sorted({station for task in tasks for station in self._intervals[task]})
        placement = Placement(self.program, name, stations)
        self.program.at_most("once", placement.assigned, 1)  # 6
        return placement

    def _link(self, first: Placement, second: Placement) -> None:
        # The paper drops 9 where the intervals are disjoint, but only 9 activates the successor.
        self.program.at_most("precede", first.station, second.station)  # 9
        self.program.at_most("activate", second.assigned, first.assigned)  # 11
