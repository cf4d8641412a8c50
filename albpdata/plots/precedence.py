"""The precedence graph, with alternatives, increments and products."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, count
from typing import NamedTuple

from .. import graph
from ..errors import InputError
from ..evaluation.balance import Balance
from ..limits import MAX_DRAWN_ARCS, MAX_DRAWN_TASKS
from ..model import Instance, Task
from ..model.units import PLAIN
from ..problems import problem_of
from ..problems.problem import PrecedenceGraph
from . import palette
from .dot import Figure, attributes, digraph, escaped

_CAREFUL_UP_TO = 250
"""With more tasks, arcs are straight and the layout is given less effort."""
_INCREMENT_ARCS_UP_TO = 70
"""Tasks and interacting pairs. Beyond it, increments appear in the tasks' boxes alone."""
_LISTED_INCREMENTS = 4
_HASTY = {"splines": "line", "nslimit": 1, "nslimit1": 1, "mclimit": 0.1, "remincross": "false"}
_UNUSED = {"fillcolor": palette.WHITE, "color": palette.FAINT, "fontcolor": palette.MUTED}


class _Ends(NamedTuple):
    """The nodes at which arcs enter and leave something."""

    entries: list[str]
    exits: list[str]


def figure(instance: Instance, balance: Balance | None, title: str) -> Figure:
    """With a balance, tasks have the colour of their station and unused alternatives are pale."""
    tasks = sum(1 for _ in instance.all_tasks())
    if tasks > MAX_DRAWN_TASKS:
        raise InputError(f"a graph is drawn with at most {MAX_DRAWN_TASKS:,} tasks, not {tasks:,}")
    drawing = _Drawing(instance, balance)
    lines = {each.name: each for each in problem_of(instance).graphs(instance)}
    order = (balance and balance.solution.lines) or list(lines)
    for name in reversed(order):  # Graphviz stacks from the bottom.
        if name is None:
            drawing.process(lines[name], used=True)
            continue
        with drawing.frame(f"product {escaped(name)}", palette.PAPER, palette.FAINT):
            drawing.process(lines[name], used=True)
    if drawing.arcs > MAX_DRAWN_ARCS:
        raise InputError(f"a graph is drawn with at most {MAX_DRAWN_ARCS:,} arcs")
    effort = _HASTY if max(tasks, drawing.arcs / 3) > _CAREFUL_UP_TO else {}
    source = digraph(drawing.statements, title, rankdir="LR", nodesep=0.2, ranksep=0.5, **effort)
    # dot can abort on arcs that take no part in the ranking, so increments are added afterwards.
    overlay = drawing.increment_arcs()
    return Figure(source, "dot", overlay if tasks + len(overlay) <= _INCREMENT_ARCS_UP_TO else ())


class _Drawing:
    def __init__(self, instance: Instance, balance: Balance | None) -> None:
        node = attributes(
            shape="box",
            style="filled",
            fillcolor=palette.TASK,
            color=palette.MUTED,
            penwidth=0.7,
            fontsize=11,
            width=0.45,
            height=0.3,
            margin="0.07,0.035",
        )
        edge = attributes(color=palette.MUTED, arrowsize=0.55, penwidth=0.8, fontsize=10)
        self.statements = [f"node {node}", f"edge {edge}"]
        self.arcs = 0
        self._units = instance.units or PLAIN
        self._numbers = count()
        self._task_nodes: dict[str, str] = {}
        self._increments: dict[str, list[tuple[str, str, int]]] = defaultdict(list)
        self._choices = balance and balance.solution.choices
        stations = balance.stations if balance else []
        self._stations = {
            step.task: station.number for station in stations for step in station.steps
        }

    @contextmanager
    def frame(self, label: str, fill: str, colour: str, style: str = "") -> Iterator[None]:
        look = attributes(
            label=label,
            fontsize=10,
            fontcolor=palette.MUTED,
            style=f"rounded,filled,{style or 'solid'}",
            fillcolor=fill,
            color=colour,
        )
        self.statements.append(f"subgraph cluster{next(self._numbers)} {{ graph {look}")
        yield
        self.statements.append("}")

    def process(self, process: PrecedenceGraph, used: bool) -> _Ends:
        for before, task, time in process.increments:
            self._increments[task].append((before, task, time))
        ends = {task.id: self._task(task, used) for task in process.tasks}
        ends |= {name: self._subprocess(name, each, used) for name, each in process.subprocesses}
        nodes = list(ends.values())
        successors = graph.reduction(graph.successor_lists(list(ends), process.precedences))
        for node, followers in zip(nodes, successors, strict=True):
            for follower in followers:
                self._join(node.exits, nodes[follower].entries, used)
        predecessors = graph.reverse(successors)
        return _Ends(
            [x for i, node in enumerate(nodes) if not predecessors[i] for x in node.entries],
            [x for i, node in enumerate(nodes) if not successors[i] for x in node.exits],
        )

    def increment_arcs(self) -> list[tuple[str, str, dict[str, object]]]:
        """One for each interacting pair, with a head at each task that may take longer."""
        directions: dict[tuple[str, str], str] = {}
        for first, second, _ in chain.from_iterable(self._increments.values()):
            before, task = self._task_nodes[first], self._task_nodes[second]
            if (task, before) in directions:
                directions[task, before] = "both"
            else:
                directions[before, task] = "forward"
        look: dict[str, object] = {"style": "dashed", "color": palette.ACCENT}
        return [(*pair, look | {"dir": direction}) for pair, direction in directions.items()]

    def _task(self, task: Task, used: bool) -> _Ends:
        label = rf"{escaped(task.id)}\n({self._units.number(task.time)})"
        look = {} if used else dict(_UNUSED)
        if used and (station := self._stations.get(task.id)):
            label += f" st. {station}"
            look = {"fillcolor": palette.series(station)}
        if increments := self._increments.get(task.id):
            for before, _, time in increments[:_LISTED_INCREMENTS]:
                label += rf"\n+{self._units.number(time)} after {escaped(before)}"
            if len(increments) > _LISTED_INCREMENTS:
                label += rf"\nand {len(increments) - _LISTED_INCREMENTS} more"
            look["color"] = palette.ACCENT
        node = self._task_nodes[task.id] = self._node(label=label, **look)
        return _Ends([node], [node])

    def _subprocess(self, name: str, alternatives: Sequence[PrecedenceGraph], used: bool) -> _Ends:
        with self.frame(escaped(name), palette.PAPER, palette.FAINT):
            fork = self._node(
                label="or", shape="diamond", margin=0, width=0.3, fillcolor=palette.WHITE
            )
            join = self._node(label="", shape="circle", width=0.09, height=0.09, fixedsize="true")
            for each in reversed(alternatives):
                chosen = used and (not self._choices or self._choices[name] == each.name)
                marked = chosen and bool(self._choices)
                colour, style = (palette.INK, "solid") if marked else (palette.FAINT, "dashed")
                with self.frame(escaped(each.name or ""), palette.WHITE, colour, style):
                    ends = self.process(each, chosen)
                    if not ends.entries:
                        nothing = self._node(label="no work", **_UNUSED)
                        ends = _Ends([nothing], [nothing])
                self._join([fork], ends.entries, chosen, weight=3)
                self._join(ends.exits, [join], chosen)
        return _Ends([fork], [join])

    def _node(self, **look: object) -> str:
        node = f"n{next(self._numbers)}"
        self.statements.append(f"{node} {attributes(**look)}")
        return node

    def _join(self, tails: list[str], heads: list[str], used: bool, weight: int = 1) -> None:
        look = attributes(color=palette.MUTED if used else palette.FAINT, weight=weight)
        self.statements += [f"{tail} -> {head} {look}" for tail in tails for head in heads]
        self.arcs += len(tails) * len(heads)
