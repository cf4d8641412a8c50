"""The map of a set: where each instance lies by size and difficulty. A template draws it."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from ..sets.storage.bounds import HARD_WORK, MEDIUM_WORK, Bounds

WIDTH, HEIGHT = 960, 420
LEFT, RIGHT, TOP, BOTTOM = 64, 860, 8, 372
_LANE = 34
"""The height of a class that work does not measure."""
_LEAST_POWER = 2
"""Less work than this power of ten is drawn at it."""
_SPREAD = 9
"""How far a point may be moved, so that equal instances do not hide each other."""


class Point(NamedTuple):
    x: float
    y: float
    row: Bounds


class Mark(NamedTuple):
    at: float
    label: str


class Band(NamedTuple):
    top: float
    bottom: float
    difficulty: str


class Map(NamedTuple):
    points: list[Point]
    size_marks: list[Mark]
    work_marks: list[Mark]
    bands: list[Band]
    size: tuple[int, int] = (WIDTH, HEIGHT)
    frame: tuple[int, int, int, int] = (LEFT, RIGHT, TOP, BOTTOM)


def map_of(rows: Sequence[Bounds]) -> Map:
    """Of at least one instance. Both scales are logarithmic."""
    classes = {row.difficulty for row in rows}
    lanes = [
        Band(TOP + at * _LANE, TOP + (at + 1) * _LANE, name)
        for at, name in enumerate(x for x in ("open", "beyond") if x in classes)
    ]
    middles = {lane.difficulty: (lane.top + lane.bottom) / 2 for lane in lanes}
    ceiling = TOP + len(lanes) * _LANE
    works = [row.work or 0 for row in rows if row.difficulty not in middles]
    most_power = len(str(max([HARD_WORK, *works])))
    fewest, most = min(row.tasks for row in rows) / 1.4, max(row.tasks for row in rows) * 1.4

    def x_of(tasks: int) -> float:
        return LEFT + (RIGHT - LEFT) * math.log(tasks / fewest) / math.log(most / fewest)

    def y_of(work: int) -> float:
        share = (math.log10(max(work, 10**_LEAST_POWER)) - _LEAST_POWER) / (
            most_power - _LEAST_POWER
        )
        return BOTTOM - 10 - (BOTTOM - 20 - ceiling) * share

    points = []
    for at, row in enumerate(rows):
        # Multiples of two irrational numbers spread evenly, and alike on every run.
        across, down = (_SPREAD * (2 * ((at * x + 0.5) % 1) - 1) for x in (0.7548777, 0.5698403))
        y = middles[row.difficulty] + down if row.difficulty in middles else y_of(row.work or 0)
        points.append(Point(round(x_of(row.tasks) + across, 1), round(y, 1), row))
    sizes = [k * 10**power for power in range(7) for k in (1, 2, 5)]
    sizes = [x for x in sizes if fewest <= x <= most] or [rows[0].tasks]
    hard, medium = round(y_of(HARD_WORK), 1), round(y_of(MEDIUM_WORK), 1)
    by_work = [Band(ceiling, hard, "hard"), Band(hard, medium, "medium")]
    by_work.append(Band(medium, BOTTOM, "easy"))
    return Map(
        points,
        [Mark(round(x_of(tasks), 1), f"{tasks:,}") for tasks in sizes],
        [Mark(round(y_of(10**x), 1), str(x)) for x in range(_LEAST_POWER, most_power + 1)],
        lanes + ([] if None in classes else by_work),
    )
