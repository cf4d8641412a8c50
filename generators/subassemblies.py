"""ASALBP in the style of Capacho (2007): subassemblies that can be built in several ways."""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice

from albpdata import graph
from albpdata.limits import MAX_TIME
from albpdata.model import Alternative, Subprocess, Task
from albpdata.model.process import Precedences

from .base_graph import BaseGraph
from .modules import ModuleFinder
from .stream import Stream

_LARGEST_SUBASSEMBLY = 8


def draw_subassemblies(
    stream: Stream, base: BaseGraph, subgraphs: int
) -> tuple[Alternative, list[str]]:
    """The top level of the instance, and notes on what fell short."""
    # 5, 8 and 11 subgraphs: one subassembly with two alternatives, and the others with three.
    wanted = (subgraphs + 1) // 3
    largest = min(_LARGEST_SUBASSEMBLY, max(2, len(base.tasks) // wanted))
    finder = ModuleFinder(base.successors)
    task_ids, subprocess_ids = base.unused_ids("", len(base.tasks) + 1), base.unused_ids("S", 1)
    subprocesses, notes = [], []
    node: dict[str, str] = {}
    for made in range(wanted):
        module = finder.draw(stream, stream.between(min(3, largest), largest))
        if not module:
            notes.append(f"{made} subassemblies instead of {wanted}: no task is left")
            break
        name = next(subprocess_ids)
        tasks = tuple(base.tasks[i] for i in module)
        inside = {task.id for task in tasks}
        arcs = tuple(arc for arc in base.precedences if inside.issuperset(arc))
        # Whether each further alternative has other tasks; every instance gets both kinds.
        replacing = [False] if made == 0 else [False, made == 1 or stream.chance(50)]
        if len(tasks) == 1:
            replacing = [True] * len(replacing)
            notes.append(f"{name}: no module of several tasks was found, so none is rearranged")
        alternatives = [Alternative(id="1-original", tasks=tasks, precedences=arcs)]
        longest = min(MAX_TIME, max(base.cycle_time, *(task.time for task in tasks)))
        for replaces in replacing:
            alternatives.append(
                _replaced(stream, alternatives, longest, task_ids)
                if replaces
                else _rearranged(stream, alternatives, longest)
            )
        subprocesses.append(Subprocess(id=name, alternatives=tuple(alternatives)))
        node |= dict.fromkeys(inside, name)
    outer = dict.fromkeys((node.get(a, a), node.get(b, b)) for a, b in base.precedences)
    top = Alternative(
        id="top",
        tasks=tuple(task for task in base.tasks if task.id not in node),
        precedences=tuple((a, b) for a, b in outer if a != b),
        subprocesses=tuple(subprocesses),
    )
    return top, notes


def _rearranged(stream: Stream, earlier: Sequence[Alternative], longest: int) -> Alternative:
    """The same tasks in an order that no earlier alternative has, each at 85% to 125%."""
    tasks = tuple(
        Task(id=task.id, time=min(longest, _scaled(stream, task.time, 85, 125)))
        for task in earlier[0].tasks
    )
    known = [set(alternative.precedences) for alternative in earlier]
    # Even two tasks have three orders, so this ends.
    while set(arcs := _random_arcs(stream, stream.shuffled(task.id for task in tasks))) in known:
        continue
    return Alternative(id=f"{len(earlier) + 1}-rearranged", tasks=tasks, precedences=arcs)


def _replaced(
    stream: Stream, earlier: Sequence[Alternative], longest: int, task_ids: Iterator[str]
) -> Alternative:
    """New tasks, one fewer to two more, that take 90% to 120% of the time."""
    original = earlier[0].tasks
    total = _scaled(stream, sum(task.time for task in original), 90, 120)
    count = stream.between(max(2, len(original) - 1), len(original) + 2)
    count = max(min(count, total), -(-total // longest), 1)
    times = []
    for left in reversed(range(count)):
        # Around the mean of what remains, and such that the tasks left can take the rest.
        low, high = max(min(1, total), total - left * longest), min(longest, max(0, total - left))
        times.append(max(low, min(high, _scaled(stream, total // (left + 1), 40, 160))))
        total -= times[-1]
    ids = list(islice(task_ids, count))
    return Alternative(
        id=f"{len(earlier) + 1}-replaced",
        tasks=tuple(Task(id=name, time=time) for name, time in zip(ids, times, strict=True)),
        precedences=_random_arcs(stream, ids),
    )


def _scaled(stream: Stream, time: int, low_percent: int, high_percent: int) -> int:
    return stream.between(-(-time * low_percent // 100), time * high_percent // 100)


def _random_arcs(stream: Stream, order: Sequence[str]) -> Precedences:
    """The transitive reduction of random arcs that follow `order`."""
    arcs = [arc for arc in combinations(order, 2) if stream.chance(50)]
    reduced = graph.reduction(graph.successor_lists(order, arcs))
    return tuple((order[a], order[b]) for a, after in enumerate(reduced) for b in after)
