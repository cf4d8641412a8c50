"""What the text formats share: tasks that go by number, and arcs as pairs of numbers."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise

from .. import graph
from ..errors import InputError
from ..limits import MAX_TASKS, MAX_TIME
from ..model import Instance, MinStations, SalbpInstance, Task
from ..model.process import check_arc_count, check_task_count
from ..problems.salbp import require_salbp
from .text import Line


def task_count(line: Line) -> int:
    (count,) = line.expect(1, "the number of tasks")
    if not 1 <= count <= MAX_TASKS:
        raise line.error(f"the number of tasks must lie in 1 to {MAX_TASKS:,}, found {count}")
    return count


def checked_time(line: Line, time: int) -> int:
    if not 0 <= time <= MAX_TIME:
        raise line.error(f"a task time must lie in 0 to {MAX_TIME:,}, found {time}")
    return time


def listed_times(content: Iterable[Line]) -> dict[int, int]:
    """The times of the tasks 1, 2, ..., one on each line."""
    return {
        task: checked_time(line, *line.expect(1, f"the time of task {task} as one whole number"))
        for task, line in enumerate(content, 1)
    }


def arc(line: Line) -> tuple[int, int]:
    before, after = line.expect(2, "a precedence relation such as 1,2")
    return before, after


def process(
    times: Mapping[int, int], arc_lines: Iterable[Line], prefix: str = ""
) -> tuple[tuple[Task, ...], tuple[tuple[str, str], ...]]:
    """Tasks and arcs with the ids `prefix` + number. Errors name the line of the arc."""
    check_task_count(len(times))
    arc_lines = list(arc_lines)
    check_arc_count(len(arc_lines))
    arcs: dict[tuple[str, str], tuple[int, str]] = {}
    for line in arc_lines:
        before, after = arc(line)
        for task in (before, after):
            if task not in times:
                raise line.error(f"unknown task {task} in the arc {before},{after}")
        pair = f"{prefix}{before}", f"{prefix}{after}"
        arcs.setdefault(pair, (line.number, f"line {line.number}"))
    tasks = tuple(Task(id=f"{prefix}{task}", time=time) for task, time in times.items())
    check_acyclic([task.id for task in tasks], arcs)
    return tasks, tuple(arcs)


def check_acyclic(ids: Sequence[str], arcs: Mapping[tuple[str, str], tuple[int, str]]) -> None:
    """Refuse a cycle at the arc that closes it. Each arc has its rank in the file and its place."""
    try:
        graph.topological_order(graph.successor_lists(ids, arcs))
    except graph.CycleError as error:
        cycle = [ids[node] for node in error.cycle]
        _, place = max(arcs[pair] for pair in pairwise(cycle))
        raise InputError(
            f"the precedence relations have a cycle: {' -> '.join(cycle)}", place=place
        ) from None


def stand_in_objective(tasks: Iterable[Task]) -> MinStations:
    return MinStations(cycle_time=max(1, *(task.time for task in tasks)))


def is_numbered(instance: SalbpInstance) -> bool:
    """Whether the ids are 1 to n."""
    ids = {task.id for task in instance.tasks}
    return ids == {str(number) for number in range(1, len(ids) + 1)}


def renumbered(instance: SalbpInstance) -> SalbpInstance:
    """The instance with the ids 1 to n in topological order, unless it has such ids already."""
    if is_numbered(instance):
        return instance
    ids = [task.id for task in instance.tasks]
    order = graph.topological_order(graph.successor_lists(ids, instance.precedences))
    new = {ids[node]: str(number) for number, node in enumerate(order, 1)}
    tasks = tuple(Task(id=new[ids[node]], time=instance.tasks[node].time) for node in order)
    precedences = tuple((new[before], new[after]) for before, after in instance.precedences)
    return instance.model_copy(update={"tasks": tasks, "precedences": precedences})


def as_numbered(instance: Instance, ending: str) -> SalbpInstance:
    """`instance` with its tasks in the order 1 to n, if the format `ending` can hold it."""
    instance = require_salbp(instance, ending + " holds salbp only, not {}; write .json")
    if not is_numbered(instance):
        raise InputError(
            f"{ending} numbers its tasks from 1, so the task ids would be lost; "
            "write .json, or allow it with `albp convert --renumber`"
        )
    tasks = tuple(sorted(instance.tasks, key=lambda task: int(task.id)))
    return instance.model_copy(update={"tasks": tasks})
