import math
import random
from itertools import pairwise

import pytest

import albpdata
from experiments.core import screening
from experiments.core.choosing import chosen, recipe_text
from experiments.core.draws import CELLS, WORK_LIMIT, Cell, Draw, Family, families
from experiments.core.screening import BANDS, QUOTAS, Outcome, judged, outcomes, screen


def test_the_recipe_makes_the_very_instances_that_were_screened(tmp_path):
    draws = [Draw(families(cell)[5 + at], 30, at + 1) for at, cell in enumerate(CELLS)]
    (tmp_path / "recipe.toml").write_text(recipe_text(draws))
    made = list(albpdata.expand(tmp_path / "recipe.toml"))
    assert made == [each.instance() for each in draws]
    kinds = {1: "min_stations", 2: "min_cycle_time"}
    assert [(x.problem, x.objective.kind) for x in made] == [(p, kinds[t]) for p, t in CELLS]


@pytest.mark.parametrize("cell", CELLS[:2], ids=str)
def test_the_choice_fills_each_quota_and_leaves_no_wide_gap(cell):
    draws = random.Random(1)
    works = [int(10 ** draws.uniform(7, 9.69)) for _ in range(400)]
    log = [
        Outcome(Draw(draws.choice(families(cell)), 30, at), draws.choice(["kept", "open"]), work)
        for at, work in enumerate(works)
    ]
    picks = chosen(cell, log)
    assert {each.verdict for each in picks} == {"kept"}
    assert tuple(sum(x.band == band for x in picks) for band in range(5)) == QUOTAS[cell]
    assert max(math.log10(b.work / a.work) for a, b in pairwise(picks)) < 0.5


def test_a_draw_is_kept_only_if_it_is_hard_enough_and_its_variant_matters(monkeypatch):
    family = Family(Cell("asalbp", 1), "pairs", 80)
    assert judged(Draw(family, 30, 1), WORK_LIMIT).verdict == "easy"
    monkeypatch.setattr(screening, "BANDS", (0, *BANDS[1:]))
    verdicts = set()
    for draw in (Draw(family, 30, number) for number in range(1, 13)):
        outcome = judged(draw, WORK_LIMIT)
        instance = draw.instance()
        base = albpdata.generate("salbp", **base_of(draw, instance))
        saves = albpdata.solve(instance).upper_bound < albpdata.solve(base).upper_bound
        assert outcome.verdict in ("easy", "kept" if saves else "no matter")
        verdicts.add(outcome.verdict)
    assert verdicts >= {"kept", "no matter"}


def base_of(draw, instance):
    (reference,) = instance.provenance.bases
    seed = int(reference.name.rpartition("-s")[2])
    return {**draw.tables()[0]["parameters"], "seed": seed}


def test_screening_goes_on_from_its_log(tmp_path):
    first = screen(tmp_path / "whole", CELLS[0])
    whole = [next(first) for _ in range(4)]
    assert [next(screen(tmp_path / "parts", CELLS[0])) for _ in range(4)] == whole
    assert outcomes(tmp_path / "parts", CELLS[0]) == whole
