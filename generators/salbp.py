"""Base graphs, after Otto, Otto and Scholl (2013)."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Literal

from pydantic import Field

from albpdata import graph
from albpdata.errors import InputError
from albpdata.generation.interface import Generator
from albpdata.limits import MAX_TASKS, MAX_TIME
from albpdata.model import Instance, MinStations, SalbpInstance, Task

from .order_strength import choose_arcs
from .parameters import Parameters, provenance
from .stages import CHAIN_PERCENT, Stages, bottleneck_count
from .stream import Stream
from .task_times import Distribution, draw_time

_TOLERANCE = Fraction(1, 100)
_ATTEMPTS = 30


class SalbpParameters(Parameters):
    """A new precedence graph with task times and a cycle time."""

    tasks: int = Field(ge=1, le=MAX_TASKS, description="The number of tasks.")
    order_strength: float = Field(
        default=0.6, ge=0, le=1, description="The share of the task pairs that precedence orders."
    )
    structure: Literal["mixed", "chains", "bottlenecks"] = Field(
        default="mixed", description="What the graph is rich in."
    )
    times: Distribution = Field(default="bimodal", description="Where the task times peak.")
    cycle_time: int = Field(
        default=1000, ge=1, le=MAX_TIME, description="The cycle time; task times scale with it."
    )


def generate(
    bases: Sequence[Instance], parameters: SalbpParameters, seed: int, version: int
) -> SalbpInstance:
    if bases:
        raise InputError("the generator salbp makes a new graph and takes no base")
    count = parameters.tasks
    target = Fraction(repr(parameters.order_strength))
    stream = Stream(seed, "salbp", version, count, str(target), parameters.structure)
    # A small graph can miss its aims by bad luck, and is cheap to draw again.
    attempts = []
    for _ in range(min(_ATTEMPTS, 1 + 1000 // count)):
        successors = _draw_graph(stream, parameters, target)
        attempts.append((successors, _shortfalls(successors, parameters, target)))
        if not attempts[-1][1]:
            break
    successors, notes = min(attempts, key=lambda attempt: len(attempt[1]))
    times = [draw_time(stream, parameters.times, parameters.cycle_time) for _ in range(count)]
    return SalbpInstance(
        name=f"salbp-n{count}-s{seed}",
        objective=MinStations(cycle_time=parameters.cycle_time),
        provenance=provenance("salbp", version, parameters, seed, bases, notes),
        tasks=tuple(Task(id=str(number), time=time) for number, time in enumerate(times, 1)),
        precedences=tuple(
            (str(a + 1), str(b + 1)) for a, after in enumerate(successors) for b in after
        ),
    )


def _draw_graph(stream: Stream, parameters: SalbpParameters, target: Fraction) -> list[list[int]]:
    count = parameters.tasks
    stages = Stages(stream, count, target)
    if parameters.structure == "chains":
        stages.add_chains()
    elif parameters.structure == "bottlenecks":
        stages.add_bottlenecks()
    successors: list[list[int]] = [[] for _ in range(count)]
    pairs = round(target * count * (count - 1) / 2)
    for before, after in choose_arcs(count, stages.arc_rounds(), pairs):
        successors[before].append(after)
    return graph.reduction(successors)


def _shortfalls(
    successors: graph.Successors, parameters: SalbpParameters, target: Fraction
) -> list[str]:
    notes = []
    reached = graph.order_strength(successors)
    if abs(reached - target) > _TOLERANCE:
        notes.append(f"order strength {float(reached):.3f} instead of {float(target):.3f}")
    count = len(successors)
    if parameters.structure == "chains":
        percent = 100 * chain_tasks(successors) // count
        if percent < CHAIN_PERCENT:
            notes.append(f"{percent}% of the tasks lie in chains instead of {CHAIN_PERCENT}%")
    elif parameters.structure == "bottlenecks":
        found, wanted = bottlenecks(successors), bottleneck_count(count)
        if found < wanted:
            notes.append(f"{found} bottlenecks instead of {wanted}")
    return notes


def chain_tasks(successors: graph.Successors) -> int:
    """How many tasks lie on paths of two or more tasks with one arc in and one arc out each."""
    predecessors = graph.reverse(successors)
    links = {i for i, after in enumerate(successors) if len(after) == 1 == len(predecessors[i])}
    return sum(successors[i][0] in links or predecessors[i][0] in links for i in links)


def bottlenecks(successors: graph.Successors) -> int:
    """How many tasks are the only successor of two tasks and the only predecessor of two."""
    predecessors = graph.reverse(successors)
    return sum(
        sum(len(successors[i]) == 1 for i in before) >= 2
        and sum(len(predecessors[i]) == 1 for i in after) >= 2
        for before, after in zip(predecessors, successors, strict=True)
    )


GENERATOR = Generator("salbp", (1,), SalbpParameters, generate)
