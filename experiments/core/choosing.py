"""Picks the set among the kept draws, and writes its recipe."""

import json
import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from .draws import SEED, WORK_LIMIT, Cell, Draw, Table
from .screening import BANDS, QUOTAS, Outcome

# What a draw may be off its aim, in powers of ten, rather than repeat a chosen one's traits.
_SAME_FAMILY = 0.08
_SAME_TIMES = 0.01

_HEAD = f'''\
# Written by `python -m experiments.core`, which chose these draws.
name = "core"
description = "{{count}} hard instances of all four problems and both types, with certified optima"
seed = {SEED}

[card]
version = "1.0"
method = """\\
  The generator salbp draws a base graph for each instance, and the other generators derive the \\
  variants. Nothing is planted. A draw was kept if no priority rule closes it, if its variant \\
  changes the optimum, and if the exact solver of albpdata proved that optimum with one thread \\
  under the recipe's work limit. Among those, the set spreads the solver's work evenly on a \\
  logarithmic scale for each problem. A name gives the problem and type, the tasks of \\
  the base, its order strength in percent, the kind of task times, and the number of the draw. \\
  The validator accepted every solution and the checker every certificate."""
credit = """\\
  Graphs, solutions and certificates: the albpdata project. The design of the base graphs \\
  follows Otto, Otto and Scholl (2013)."""
licence = "MIT, as albpdata."
citation = "The data set core of albpdata, with its version and the digest in manifest.json."
authors = ["The albpdata project"]
year = 2026

[solver]
work_limit = {WORK_LIMIT:_}
'''


def chosen(cell: Cell, outcomes: Sequence[Outcome]) -> list[Outcome]:
    """The cell's quotas, by rising work. The hardest go first, since they are fewest."""
    picks: list[Outcome] = []
    for band, (least, most) in reversed(list(enumerate(pairwise((*BANDS, WORK_LIMIT))))):
        left = [each for each in outcomes if each.verdict == "kept" and each.band == band]
        quota = QUOTAS[cell][band]
        for step in reversed(range(quota)):
            aim = least * (most / least) ** ((step + 0.5) / quota)
            picks.append(_nearest(left, aim, picks))
            left.remove(picks[-1])
    return sorted(picks, key=lambda each: each.work)


def _nearest(left: Sequence[Outcome], aim: float, picks: Sequence[Outcome]) -> Outcome:
    families = Counter(each.draw.family for each in picks)
    times = Counter(each.draw.family.times for each in picks)

    def cost(each: Outcome) -> float:
        family = each.draw.family
        repeats = _SAME_FAMILY * families[family] + _SAME_TIMES * times[family.times]
        return abs(math.log10(each.work / aim)) + repeats

    return min(left, key=cost)


def recipe_text(draws: Sequence[Draw]) -> str:
    parts = [_HEAD.format(count=len(draws))]
    for draw in draws:
        bases, group = draw.tables()
        parts += [f"[bases.{draw.group}]\n{_lines(bases)}", f"[[groups]]\n{_lines(group)}"]
    return "\n".join(parts)


def _lines(table: Table) -> str:
    return "".join(f"{key} = {_value(value)}\n" for key, value in table.items())


def _value(value: object) -> str:
    if isinstance(value, dict):
        return "{ " + ", ".join(_lines(value).splitlines()) + " }"
    return json.dumps(value)
