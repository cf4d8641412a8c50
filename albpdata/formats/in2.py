"""Scholl's .IN2: the number of tasks, a time per line, an arc per line, then `-1,-1`."""

import re
from itertools import takewhile

from ..errors import InputError
from ..model import Instance, SalbpInstance
from . import numbered
from .loaded import FORMATS, Loaded
from .text import lines, without_title

_END_MARKS = ([-1, -1], [-1])
_HEAD_CHARACTERS = 20_000
_ONE_NUMBER = r"[\s,;\"']*[-+]?[0-9]+(\.[0-9]+)?[\s,;\"']*"


def resembles(text: str, lines_alike: int = 1) -> bool:
    """Whether the first lines of numbers hold a single one each, as the count and the times do."""
    content = without_title(lines(text[:_HEAD_CHARACTERS]))[:lines_alike]
    return bool(content) and all(re.fullmatch(_ONE_NUMBER, line.text) for line in content)


def parse(text: str, name: str) -> Loaded:
    content = without_title(lines(text))
    if not content:
        raise InputError(f"no instance found; {FORMATS}")
    count = numbered.task_count(content[0])
    times = numbered.listed_times(content[1 : count + 1])
    if len(times) < count:
        raise content[-1].error(f"the file ends after {len(times)} of {count} task times")
    # Remarks follow the end mark, and some of them look like arcs.
    arcs = takewhile(lambda line: line.integers() not in _END_MARKS, content[count + 1 :])
    tasks, precedences = numbered.process(times, arcs)
    objective = numbered.stand_in_objective(tasks)
    instance = SalbpInstance(name=name, objective=objective, tasks=tasks, precedences=precedences)
    return Loaded(instance, has_objective=False)


def render(instance: Instance) -> str:
    simple = numbered.as_numbered(instance, ".IN2")
    rows = [
        str(len(simple.tasks)),
        *(str(task.time) for task in simple.tasks),
        *(f"{before},{after}" for before, after in simple.precedences),
        "-1,-1",
    ]
    return "\n".join(rows) + "\n"
