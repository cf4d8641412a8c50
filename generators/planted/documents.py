"""From the planted balance to an instance and a solution, under names that tell nothing.

All ids are dealt at random, and every list of the instance is sorted by them.
"""

from collections.abc import Iterable, Sequence
from typing import Any

from albpdata import graph
from albpdata.model import Workplace

from ..stream import Stream
from .alternatives import Choice, Way
from .increments import Interactions
from .layout import Layout

Fields = dict[str, Any]


class Documents:
    """Each method gives the fields of one problem's instance, and those of its solution."""

    def __init__(self, stream: Stream, layout: Layout, times: Sequence[int], tasks: int) -> None:
        self._stream, self._layout, self._times = stream, layout, times
        names = self._dealt("", tasks)
        self.ids, self._spare_ids = names[: len(times)], names[len(times) :]
        self._stations = [[self.ids[task] for task in each] for each in layout.stations]
        self._arcs = _reduced(
            len(times), ((a, b) for a, after in enumerate(layout.successors) for b in after)
        )

    def salbp(self) -> tuple[Fields, Fields]:
        return self._graph(range(len(self.ids)), self.ids), {"stations": self._stations}

    def sdalbp(self, interactions: Interactions) -> tuple[Fields, Fields]:
        times = [interactions.own_times.get(task, time) for task, time in enumerate(self._times)]
        increments = [
            {"before": self.ids[before], "task": self.ids[task], "time": time}
            for (before, task), time in interactions.increments.items()
        ]
        increments.sort(key=lambda each: (_rank(each["before"]), _rank(each["task"])))
        instance, solution = self.salbp()
        return instance | {"tasks": _tasks(self.ids, times), "increments": increments}, solution

    def asalbp(self, choices: Sequence[Choice]) -> tuple[Fields, Fields]:
        nodes, subprocesses, chosen = list(self.ids), [], {}
        for name, choice in zip(self._dealt("S", len(choices)), choices, strict=True):
            nodes[choice.node] = name
            chosen[name], *others = self._dealt("A", 1 + len(choice.others))
            ids = [self.ids[task] for task in choice.tasks]
            alternatives = [_alternative(chosen[name], choice.planted, ids)]
            for other, way in zip(others, choice.others, strict=True):
                ids = [self._spare_ids.pop() for _ in way.times]
                alternatives.append(_alternative(other, way, ids))
            subprocesses.append({"id": name, "alternatives": _by_id(alternatives)})
        inside = {task for choice in choices for task in choice.tasks}
        top = self._graph([task for task in range(len(nodes)) if task not in inside], nodes)
        return (
            top | {"subprocesses": _by_id(subprocesses)},
            {"stations": self._stations, "choices": dict(sorted(chosen.items()))},
        )

    def mpalbp(self, lines: int) -> tuple[Fields, Fields]:
        line_of, names = self._layout.line_of, self._dealt("P", lines)
        products = []
        for line, name in enumerate(names):
            tasks = [task for task, each in enumerate(line_of) if each == line]
            arcs = [arc for arc in self._arcs if line_of[arc[0]] == line]
            products.append({"id": name, **self._graph(tasks, self.ids, arcs)})
        lengths, workplaces = [0] * lines, []
        for tasks_of_station, ids in zip(self._layout.stations, self._stations, strict=True):
            served = {line_of[task] for task in tasks_of_station}
            station = 1 + max(lengths[line] for line in served)
            for line in served:
                lengths[line] = station
            workplaces.append(Workplace(line=min(served) + 1, station=station, tasks=tuple(ids)))
        return {"products": _by_id(products)}, {"lines": names, "workplaces": workplaces}

    def _graph(
        self,
        tasks: Sequence[int],
        nodes: Sequence[str],
        arcs: Sequence[tuple[int, int]] | None = None,
    ) -> Fields:
        return {
            "tasks": _tasks([nodes[task] for task in tasks], [self._times[task] for task in tasks]),
            "precedences": _precedences(nodes, self._arcs if arcs is None else arcs),
        }

    def _dealt(self, prefix: str, count: int) -> list[str]:
        return self._stream.shuffled(f"{prefix}{number + 1}" for number in range(count))


def _alternative(name: str, way: Way, ids: Sequence[str]) -> Fields:
    arcs = _reduced(len(ids), way.arcs)
    return {"id": name, "tasks": _tasks(ids, way.times), "precedences": _precedences(ids, arcs)}


def _reduced(nodes: int, arcs: Iterable[tuple[int, int]]) -> list[tuple[int, int]]:
    successors: list[list[int]] = [[] for _ in range(nodes)]
    for before, after in arcs:
        successors[before].append(after)
    return [(a, b) for a, after in enumerate(graph.reduction(successors)) for b in after]


def _tasks(ids: Sequence[str], times: Sequence[int]) -> list[Fields]:
    return _by_id({"id": name, "time": time} for name, time in zip(ids, times, strict=True))


def _precedences(ids: Sequence[str], arcs: Iterable[tuple[int, int]]) -> list[tuple[str, str]]:
    return sorted(((ids[a], ids[b]) for a, b in arcs), key=lambda arc: tuple(map(_rank, arc)))


def _by_id(items: Iterable[Fields]) -> list[Fields]:
    return sorted(items, key=lambda each: _rank(each["id"]))


def _rank(name: object) -> tuple[int, str]:
    """Puts 9 before 10."""
    return len(str(name)), str(name)
