"""The draws among which core is chosen, and how a recipe names them."""

from itertools import product
from typing import NamedTuple

import albpdata
from albpdata.model import Instance
from albpdata.sets.recipes.recipe import Recipe

SEED = 4
WORK_LIMIT = 5_000_000_000
PROBLEMS = ("salbp", "asalbp", "sdalbp", "mpalbp")
SIZES = (30, 40, 50, 60, 70, 80, 100, 120, 140, 170, 200, 250, 300, 350, 400, 500, 600, 700, 1000)

# Task times at the cycle time 1000, and the cycle time at which they are balanced.
TIMES = {
    "pairs": ("middle", 1000),
    "triples": ("middle", 1400),
    "bimodal": ("bimodal", 1000),
    "short": ("bottom", 600),
}
_STRUCTURES = ("mixed", "chains", "bottlenecks")
_VARIANTS: dict[str, tuple[dict[str, int], ...]] = {
    "asalbp": ({"share": 10}, {"share": 20}),
    "sdalbp": ({"share": 10}, {"share": 20}),
    "mpalbp": ({"changeover": 0}, {"changeover": 4}),
}

Table = dict[str, object]


class Cell(NamedTuple):
    """A problem with an objective of type 1 or 2."""

    problem: str
    type: int

    def __str__(self) -> str:
        return f"{self.problem}{self.type}"


CELLS = tuple(Cell(*each) for each in product(PROBLEMS, (1, 2)))


class Family(NamedTuple):
    cell: Cell
    times: str
    order_strength: int
    """In percent."""


def families(cell: Cell) -> list[Family]:
    return [Family(cell, *each) for each in product(TIMES, (20, 40, 60, 80, 90))]


class Draw(NamedTuple):
    family: Family
    size: int
    """The tasks of the base graph, or of MPALBP's graphs together."""
    number: int

    @property
    def group(self) -> str:
        cell, times, order_strength = self.family
        return f"{cell}-n{self.size}-os{order_strength}-{times}-{self.number}"

    def tables(self) -> tuple[Table, Table]:
        """Its base set and its group in a recipe. Every graph has a seed of its own."""
        (problem, type_), times, order_strength = self.family
        distribution, cycle_time = TIMES[times]
        lines = 2 + self.number // 2 % 2 if problem == "mpalbp" else 1
        parameters = {
            "tasks": self.size // lines,
            "order_strength": order_strength / 100,
            "structure": _STRUCTURES[self.number % 3],
            "times": distribution,
        }
        bases: Table = {"generator": "salbp", "parameters": parameters}
        group: Table = {"name": self.group, "bases": self.group}
        if cycle_time != 1000:
            bases["cycle_times"] = [cycle_time]
        if lines > 1:
            bases["graphs"] = lines
        if problem in _VARIANTS:
            group |= {"generator": problem, "parameters": _VARIANTS[problem][self.number % 2]}
        if type_ == 2:
            group["objective"] = "min_cycle_time"
        return bases, group

    def instance(self) -> Instance:
        bases, group = self.tables()
        recipe = {"name": "core", "seed": SEED, "bases": {self.group: bases}, "groups": [group]}
        (instance,) = albpdata.expand(Recipe.model_validate(recipe))
        return instance
