"""Solves draws until each problem and type has enough of them in every band of work."""

import json
from bisect import bisect_right
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from typing import Literal, NamedTuple

from albpdata import InputError
from albpdata.model import Instance
from albpdata.sets.recipes.recipe import SolverSettings
from albpdata.sets.storage.greedy import is_trivial
from albpdata.sets.storage.manifest import Entry, facts
from albpdata.sets.storage.traits import variant_matters
from albpdata.solving import Result
from albpdata.solving.running import run_to_end

from .draws import CELLS, SIZES, WORK_LIMIT, Cell, Draw, Family, families

BANDS = (10_000_000, 30_000_000, 100_000_000, 300_000_000, 1_000_000_000)
"""The least work of each. The last ends at the work limit."""
QUOTAS = {x: (5, 5, 4, 4, 2) if x.type == 1 else (3, 3, 4, 4, 6) for x in CELLS}
"""By band. Except in ASALBP, draws of type 1 seldom close late, so type 2 makes up for them."""
QUOTAS |= {x: (4, 4, 4, 4, 4) for x in CELLS if x.problem == "asalbp"}

_FIRST_LOOK = SolverSettings(work_limit=40_000_000)
"""A draw goes on only if this shows that its variant matters, and leaves a small gap."""
_WIDEST_GAP = {1: 0.06, 2: 0.025}
_WORK_PER_TASK = 10_000
"""What generating and setting up cost, as work."""

Verdict = Literal["kept", "easy", "open", "no matter", "refused"]


class Outcome(NamedTuple):
    draw: Draw
    verdict: Verdict
    work: int = 0
    """Of the last solve."""
    spent: int = 0
    """Of all solves."""
    bounds: tuple[int | None, int | None] = (None, None)

    @property
    def band(self) -> int:
        return bisect_right(BANDS, self.work) - 1


def outcomes(folder: Path, cell: Cell) -> list[Outcome]:
    log = folder / f"{cell}.jsonl"
    rows = map(json.loads, log.read_text().splitlines() if log.exists() else [])
    return [
        Outcome(Draw(Family(cell, *family[1:]), size, number), verdict, work, spent, tuple(bounds))
        for (family, size, number), verdict, work, spent, bounds in rows
    ]


def wanting(cell: Cell, done: list[Outcome]) -> list[int]:
    """The bands that are not yet full."""
    kept = [each.band for each in done if each.verdict == "kept"]
    return [band for band, quota in enumerate(QUOTAS[cell]) if kept.count(band) < quota]


def screen(folder: Path, cell: Cell) -> Iterator[Outcome]:
    """Goes on from the cell's log in the folder, and adds each outcome to it."""
    folder.mkdir(parents=True, exist_ok=True)
    done = outcomes(folder, cell)
    while bands := wanting(cell, done):
        band = bands[-1]  # The lower bands mostly fill on the way.
        earlier: dict[Family, list[Outcome]] = {
            family: [] for family in families(cell) if _serves(family, band)
        }
        for each in done:
            earlier.get(each.draw.family, []).append(each)
        family = min(earlier, key=lambda each: _cost(earlier[each]))
        draw = _next_draw(family, earlier[family], BANDS[band])
        outcome = judged(draw, _limit(earlier[family], (*BANDS, WORK_LIMIT)[band + 1]))
        with (folder / f"{cell}.jsonl").open("a") as log:
            log.write(json.dumps(outcome) + "\n")
        done.append(outcome)
        yield outcome


def _serves(family: Family, band: int) -> bool:
    """Work grows steadily with the size only where stations hold few tasks, and for type 1 only
    on narrow graphs. Other draws close early or not at all, so the upper bands spare them.
    """
    has_few = family.times in ("pairs", "triples")
    is_steady = has_few and (family.order_strength >= 90 or family.cell.type == 2)
    return band < 3 or is_steady or (band == 3 and family.order_strength >= 80)


def _cost(earlier: list[Outcome]) -> float:
    """A family's work per hard draw that it gave. What was spent in vain counts thrice."""
    total = 0
    for each in earlier:
        cost = each.spent + _WORK_PER_TASK * each.draw.size
        total += cost if each.verdict in ("kept", "easy") else 3 * cost
    return total / (1 + sum(each.verdict == "kept" and each.band >= 3 for each in earlier))


def _next_draw(family: Family, earlier: list[Outcome], least_work: int) -> Draw:
    """Easy draws raise a family's size, and open ones lower it."""
    if not earlier:
        return Draw(family, SIZES[0], 1)
    last = earlier[-1]
    level = SIZES.index(last.draw.size)
    if last.verdict == "open":
        level -= 1
    elif last.verdict != "no matter":
        level += last.work < least_work / (4 if last.draw.number % 2 else 2)
    return Draw(family, SIZES[min(max(level, 0), len(SIZES) - 1)], last.draw.number + 1)


def _limit(earlier: list[Outcome], most: int) -> int:
    """A draw that is far harder than its family's last ones seldom closes."""
    usual = median([each.work for each in earlier[-3:]] or [0])
    return min(most, max(_FIRST_LOOK.work_limit, int(80 * usual)))


def judged(draw: Draw, work_limit: int) -> Outcome:
    try:
        instance = draw.instance()
    except InputError:
        return Outcome(draw, "refused")
    if is_trivial(instance):
        return Outcome(draw, "easy")
    result = run_to_end(instance, _FIRST_LOOK.name, _FIRST_LOOK.options())
    spent, lower, upper = result.work, result.lower_bound, result.upper_bound
    verdict: Verdict = "open"
    if lower is None or upper is None:
        verdict = "refused"
    elif lower == upper and result.work < BANDS[0]:
        verdict = "easy"
    elif upper - lower <= max(2, _WIDEST_GAP[draw.family.cell.type] * upper):
        if instance.problem != "salbp" and not _matters(instance, result):
            verdict = "no matter"
        elif lower < upper and work_limit > _FIRST_LOOK.work_limit:
            options = SolverSettings(work_limit=work_limit).options()
            result = run_to_end(instance, _FIRST_LOOK.name, options)
            spent += result.work
    if verdict == "open" and result.status == "optimal":
        verdict = "kept"
    return Outcome(draw, verdict, result.work, spent, (result.lower_bound, result.upper_bound))


def _matters(instance: Instance, result: Result) -> bool:
    """Whether the bounds so far already show it."""
    known = facts(instance, result.upper_bound, result.certificate)
    known |= {"status": result.status, "work": result.work}
    entry = Entry.model_validate({"name": instance.name, "group": "", "attempt": 0, **known})
    return bool(variant_matters(entry, instance, _FIRST_LOOK))
