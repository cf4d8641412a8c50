"""Modules: sets of tasks that every other task precedes, follows or leaves alone as a whole.

A module can stand as one node in the graph without adding or losing any precedence relation.
"""

from collections import defaultdict
from itertools import islice

from albpdata import graph

from .stream import Stream

_SIBLINGS_TRIED = 8


class ModuleFinder:
    """Draws disjoint modules of a transitively reduced graph."""

    def __init__(self, successors: graph.Successors) -> None:
        self._successors = successors
        self._predecessors = graph.reverse(successors)
        self._closures = (graph.closure(successors), graph.closure(self._predecessors))
        self._siblings: dict[tuple[int, ...], list[int]] = defaultdict(list)
        for task, before in enumerate(self._predecessors):
            self._siblings[tuple(before)].append(task)
        self._used = 0

    def draw(self, stream: Stream, size: int) -> list[int]:
        """A further module of up to `size` tasks; none once all tasks are used.

        It has three tasks or more if growing from any task gives that many.
        """
        best = 0
        for start in stream.shuffled(range(len(self._successors))):
            if not self._used >> start & 1:
                best = max(best, self._grown(start, size), key=int.bit_count)
                if best.bit_count() >= min(size, 3):
                    break
        self._used |= best
        return list(graph.members(best))

    def _grown(self, start: int, size: int) -> int:
        module = 1 << start
        while module.bit_count() < size:
            larger = (self._smallest(module | 1 << task, size) for task in self._neighbours(module))
            if not (found := next(filter(None, larger), 0)):
                break
            module = found
        return module

    def _neighbours(self, module: int) -> list[int]:
        near: set[int] = set()
        for task in graph.members(module):
            before = self._predecessors[task]
            siblings = (i for i in self._siblings[tuple(before)] if not self._used >> i & 1)
            near.update(before, self._successors[task], islice(siblings, _SIBLINGS_TRIED))
        return sorted(task for task in near if not module >> task & 1)

    def _smallest(self, tasks: int, size: int) -> int:
        """The smallest module around `tasks`, or 0 if it is too large or meets a used one."""
        while tasks.bit_count() <= size and not tasks & self._used:
            first, *others = graph.members(tasks)
            splitters = 0
            for closure in self._closures:
                for other in others:
                    splitters |= closure[first] ^ closure[other]
            if not splitters & ~tasks:
                return tasks
            tasks |= splitters
        return 0
