"""Instances with sequence-dependent task times. The recipe is this project's own."""

from collections.abc import Sequence

from pydantic import Field

from albpdata import graph
from albpdata.errors import InputError
from albpdata.generation.interface import Generator
from albpdata.model import Increment, Instance, SdalbpInstance

from .base_graph import BaseGraph
from .parameters import Parameters, provenance
from .stream import Stream


class SdalbpParameters(Parameters):
    """Sequence-dependent increments between tasks of a base graph."""

    share: int = Field(default=10, ge=1, le=100, description="Interacting pairs per 100 tasks.")
    increment: int = Field(
        default=50,
        ge=1,
        le=100,
        description="The largest increment, in percent of its task's time.",
    )


def generate(
    bases: Sequence[Instance], parameters: SdalbpParameters, seed: int, version: int
) -> SdalbpInstance:
    base = BaseGraph.of_only(bases, "sdalbp")
    longest = max(base.tasks, key=lambda task: task.time)
    if longest.time > base.cycle_time:
        raise InputError(
            f"{bases[0].name} is infeasible: task {longest.id!r} takes {longest.time}, "
            f"which exceeds the cycle time {base.cycle_time}"
        )
    stream = Stream(
        seed, "sdalbp", version, bases[0].fingerprint, parameters.share, parameters.increment
    )
    wanted = -(-parameters.share * len(base.tasks) // 100)
    increments = _draw_increments(stream, base, wanted, parameters.increment)
    notes = []
    if len(increments) < 2 * wanted:
        notes.append(
            f"{len(increments) // 2} pairs instead of {wanted}: no other two tasks are unrelated "
            "by precedence and have time to spare"
        )
    return SdalbpInstance(
        name=f"{bases[0].name}-sdalbp-share{parameters.share}-s{seed}",
        objective=base.objective,
        provenance=provenance("sdalbp", version, parameters, seed, bases, notes),
        tasks=base.tasks,
        precedences=tuple(base.precedences),
        increments=tuple(increments),
    )


def _draw_increments(stream: Stream, base: BaseGraph, pairs: int, percent: int) -> list[Increment]:
    tasks, cycle_time = base.tasks, base.cycle_time
    after, before = graph.closure(base.successors), graph.closure(graph.reverse(base.successors))
    paired = [0] * len(tasks)
    # A task with all its increments still fits a station, so every order of work is feasible.
    room = [cycle_time - task.time for task in tasks]
    candidates = [i for i, spare in enumerate(room) if spare]
    with_room = int("".join("1" if spare else "0" for spare in reversed(room)), 2)
    increments: list[Increment] = []
    while candidates and len(increments) < 2 * pairs:
        first = stream.take(candidates)
        partners = with_room & ~(after[first] | before[first] | paired[first] | 1 << first)
        if not partners or not room[first]:
            continue
        candidates.append(first)
        second = _member(partners, stream.below(partners.bit_count()))
        for earlier, later in ((first, second), (second, first)):
            largest = max(1, tasks[later].time * percent // 100)
            time = stream.between(1, min(largest, room[later]))
            increments.append(Increment(before=tasks[earlier].id, task=tasks[later].id, time=time))
            paired[later] |= 1 << earlier
            room[later] -= time
            if not room[later]:
                with_room ^= 1 << later
    return increments


def _member(mask: int, rank: int) -> int:
    """The member of `mask` that has `rank` smaller ones."""
    skipped = 0
    while mask > 1:
        half = mask.bit_length() // 2
        low = mask & (1 << half) - 1
        if rank < (count := low.bit_count()):
            mask = low
        else:
            mask, rank, skipped = mask >> half, rank - count, skipped + half
    return skipped


GENERATOR = Generator("sdalbp", (1,), SdalbpParameters, generate)
