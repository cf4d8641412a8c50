"""ASALBP after Scholl, Boysen and Fliedner (2008), section 5.1: tasks split into blocks."""

from dataclasses import dataclass, field
from fractions import Fraction
from math import ceil, floor

from albpdata.model import Alternative, Subprocess, Task

from .base_graph import BaseGraph
from .stream import Stream

MAX_SUBPROCESSES = 20


@dataclass(frozen=True)
class _Block:
    name: str
    size: int
    arcs: tuple[tuple[int, int], ...]


_BLOCKS = (
    _Block("series", 2, ((0, 1),)),
    _Block("parallel", 2, ()),
    _Block("fork", 3, ((0, 1), (0, 2))),
    _Block("join", 3, ((0, 2), (1, 2))),
    _Block("diamond", 4, ((0, 1), (0, 2), (1, 3), (2, 3))),
)


@dataclass
class _Draft:
    """A scope whose tasks may still turn into subprocesses."""

    id: str
    tasks: list[Task]
    precedences: list[tuple[str, str]]
    splits: dict[str, tuple[str, list["_Draft"]]] = field(default_factory=dict)
    """By task id: the subprocess that takes its place, with its alternatives."""

    def finished(self) -> Alternative:
        node = {task: subprocess for task, (subprocess, _) in self.splits.items()}
        return Alternative(
            id=self.id,
            tasks=tuple(task for task in self.tasks if task.id not in node),
            precedences=tuple((node.get(a, a), node.get(b, b)) for a, b in self.precedences),
            subprocesses=tuple(
                Subprocess(id=name, alternatives=tuple(each.finished() for each in drafts))
                for name, drafts in self.splits.values()
            ),
        )


def draw_nested_blocks(
    stream: Stream, base: BaseGraph, share: int
) -> tuple[Alternative, list[str]]:
    """The top level of the instance, and notes on what fell short."""
    cycle_time = base.cycle_time
    wanted = min(MAX_SUBPROCESSES, ceil(Fraction(share * len(base.tasks), 100)))
    task_ids, subprocess_ids = base.unused_ids("", len(base.tasks) + 1), base.unused_ids("S", 1)
    notes = []

    def eligible(scope: _Draft) -> list[tuple[_Draft, Task]]:
        # A time of 1 has no parts in whole numbers.
        return [(scope, t) for t in scope.tasks if 5 * t.time > cycle_time and t.time > 1]

    top = _Draft("top", list(base.tasks), base.precedences)
    candidates = eligible(top)
    for made in range(wanted):
        if not candidates:
            notes.append(
                f"{made} subprocesses instead of {wanted}: no unused task is longer than both "
                "1 and a fifth of the cycle time"
            )
            break
        scope, task = stream.take(candidates)
        name = next(subprocess_ids)
        allowed, most = _rule(task.time, cycle_time)
        low, high = ceil(Fraction(task.time, 5)), 4 * task.time // 5
        blocks = [block for block in allowed if block.size * low <= most]
        if len(blocks) < len(allowed):
            notes.append(f"{name}: the time {task.time} is too short for the larger blocks")
        alternatives = [_Draft("1-single", [task], [])]
        for number in range(2, stream.between(2, 4) + 1):
            block = stream.choice(blocks)
            times = [0]
            while not task.time <= sum(times) <= most:
                times = [stream.between(low, high) for _ in range(block.size)]
            parts = [Task(id=next(task_ids), time=time) for time in times]
            arcs = [(parts[a].id, parts[b].id) for a, b in block.arcs]
            alternatives.append(_Draft(f"{number}-{block.name}", parts, arcs))
            candidates += eligible(alternatives[-1])
        scope.splits[task.id] = (name, alternatives)
    return top.finished(), notes


def _rule(time: int, cycle_time: int) -> tuple[tuple[_Block, ...], int]:
    """The blocks that may replace a task, and the largest sum of their times."""
    ratio = Fraction(time, cycle_time)
    if ratio <= Fraction(35, 100):
        return _BLOCKS[:2], floor(Fraction(5, 4) * time)
    if ratio <= Fraction(1, 2):
        return _BLOCKS[:4], floor(Fraction(4, 3) * time)
    return _BLOCKS, floor(Fraction(3, 2) * time)
