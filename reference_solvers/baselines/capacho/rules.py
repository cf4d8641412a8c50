"""The decision rules of section 5.2, and the 95 methods that they combine to."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ..process import Process, earliest_station


class Facts(NamedTuple):
    """What the rules know about a task, once the subgraphs are selected."""

    number: int
    time: int
    tail: int
    """Its time with those of all its successors."""
    immediate: int
    successors: int
    earliest: int
    latest: int

    @property
    def slack(self) -> int:
        return self.latest - self.earliest


class TaskRule(NamedTuple):
    maximise: bool
    value: Callable[[Facts], float]


TASK_RULES = {
    "RPW": TaskRule(True, lambda task: task.tail),
    "T": TaskRule(True, lambda task: task.time),
    "EW": TaskRule(False, lambda task: task.earliest),
    "LW": TaskRule(False, lambda task: task.latest),
    "N": TaskRule(False, lambda task: task.number),
    "Sk": TaskRule(False, lambda task: task.slack),
    "TLW": TaskRule(True, lambda task: task.time / task.latest),
    "IS": TaskRule(True, lambda task: task.immediate),
    "TS": TaskRule(True, lambda task: task.successors),
    "TTS": TaskRule(True, lambda task: task.time + task.successors),
    "STS": TaskRule(True, lambda task: (task.tail - task.time) / max(1, task.successors)),
    "TSSk": TaskRule(True, lambda task: task.successors / (task.slack + 1)),
    "LWTS": TaskRule(False, lambda task: task.latest / (task.successors + 1)),
}
"""Table 5.1, with the repairs that docs/baselines.md lists."""

SUBGRAPH_RULES = {"NP": "TT", "TT": "NT", "NT": "TT"}
"""Each rule with its tie-breaker. All are minimised."""

RANDOM_SUBGRAPH, RANDOM_TASK = "RS", "RT"


@dataclass(frozen=True)
class Method:
    subgraph_rule: str
    task_rule: str
    weighted: bool = False

    @property
    def label(self) -> str:
        return f"{'W-' if self.weighted else ''}{self.subgraph_rule}_{self.task_rule}"

    @property
    def draws_subgraphs(self) -> bool:
        return self.weighted or self.subgraph_rule == RANDOM_SUBGRAPH

    @property
    def draws_tasks(self) -> bool:
        return self.weighted or self.task_rule == RANDOM_TASK

    @property
    def draws(self) -> bool:
        """Whether it is a multi-pass method."""
        return self.draws_subgraphs or self.draws_tasks


METHODS = {
    method.label: method
    for method in (
        *(Method(subgraph, task) for subgraph in SUBGRAPH_RULES for task in TASK_RULES),
        *(Method(RANDOM_SUBGRAPH, task) for task in (*TASK_RULES, RANDOM_TASK)),
        *(Method(subgraph, RANDOM_TASK) for subgraph in SUBGRAPH_RULES),
        *(Method(subgraph, task, True) for subgraph in SUBGRAPH_RULES for task in TASK_RULES),
    )
}
"""In the order of the thesis's numbers 1 to 95 (Tables 5.2, 5.6 and 5.7)."""


def facts(process: Process, cycle_time: int) -> list[Facts]:
    most_stations = len(process.tasks)  # Equation 4.28.
    return [
        Facts(
            number=task + 1,
            time=process.times[task],
            tail=process.tails[task],
            immediate=len(process.successors[task]),
            successors=process.followers[task].bit_count(),
            earliest=earliest_station(process.heads[task], cycle_time),
            latest=most_stations + 1 - earliest_station(process.tails[task], cycle_time),
        )
        for task in range(len(process.tasks))
    ]


def priorities(method: Method, process: Process, cycle_time: int) -> list[float]:
    """Per task, its weight in a draw, or else a number that is largest for the preferred task."""
    if method.task_rule == RANDOM_TASK:
        return [1.0] * len(process.tasks)
    rule = TASK_RULES[method.task_rule]
    values = [float(rule.value(task)) for task in facts(process, cycle_time)]
    if rule.maximise:
        return values
    return inverses(values) if method.weighted else [-value for value in values]


def inverses(values: Sequence[float]) -> list[float]:
    """Weights inversely proportional to the values, which all grow by 1 if one of them is 0."""
    shift = 0 if all(values) else 1
    return [1 / (value + shift) for value in values]
