"""Closed weights: the heaviest load with precedence respected."""

import itertools
import math
import random

import pytest

from albpdata.checker import check
from albpdata.checker.refute import heaviest_closed_load
from albpdata.flat.budget import Budget
from albpdata.flat.network import FRONT, TOP
from albpdata.formats.documents import render
from albpdata.model import Certificate, Refutation

from ..medium import SEEDS
from ..tiny import PROBLEMS
from .engines import check_on
from .families import families_of, family_instance, make_instance
from .test_replay import ENGINES, problems_of


def heaviest_by_definition(problem, weights):
    network, best = problem.network, 0
    before = network.ancestors[FRONT]
    usable = [item for item in range(len(network.times)) if problem.start >> item & 1]
    for size in range(1, len(usable) + 1):
        for items in itertools.combinations(usable, size):
            tasks = [item for item in items if item < network.tasks]
            if any(network.task_of(item) not in tasks for item in items[len(tasks) :]):
                continue
            pairs = list(itertools.permutations(tasks, 2))
            if any(network.rivals[a] >> b & 1 for a, b in pairs):
                continue
            between = {
                task
                for task in range(network.tasks)
                if network.alternative_of[task] == TOP
                and any(before[task] >> a & before[b] >> task & 1 for a, b in pairs)
            }
            time = sum(network.times[item] for item in between.union(items))
            if any(
                time <= each.capacity and all(network.lines[task] in each[:2] for task in tasks)
                for each in problem.workplace_types
            ):
                best = max(best, sum(weights[item] for item in items))
    return best


def chain(times, cycle_time, lower_bound, **hints):
    """Tasks that follow one another, and a certificate with these hints."""
    ids = [f"t{number:04}" for number in range(len(times))]
    tasks = [{"id": name, "time": time} for name, time in zip(ids, times, strict=True)]
    fields = {"tasks": tasks, "precedences": list(itertools.pairwise(ids))}
    return with_certificate(make_instance("salbp", cycle_time, fields), lower_bound, **hints)


def with_certificate(instance, lower_bound, **hints):
    cycle_time = instance.objective.cycle_time
    proof = [Refutation(stations=lower_bound - 1, cycle_time=cycle_time, **hints)]
    return instance, Certificate(
        instance=instance.fingerprint, lower_bound=lower_bound, proof=proof
    )


@pytest.mark.parametrize("problem", PROBLEMS)
def test_both_engines_find_the_heaviest_load_of_the_definition(problem):
    compared = 0
    for family, seed in itertools.product(families_of(problem), range(3 * SEEDS)):
        draws = random.Random(seed)
        for each in problems_of(family_instance(family, seed)):
            if each.start and len(each.network.times) <= 9:
                weights = [draws.choice([0, 1, draws.randrange(99)]) for _ in each.network.times]
                expected = heaviest_by_definition(each, weights)
                for make in ENGINES.values():
                    engine = make(each, Budget(math.inf))
                    assert heaviest_closed_load(each, engine, weights) == expected, (family, seed)
                compared += 1
    assert compared > 15


@pytest.mark.parametrize("engine", ENGINES)
def test_a_vector_proves_more_as_a_closed_one(engine):
    times, vectors = [3, 8, 3, 8, 3], [[1] * 5]
    assert check_on(engine, *chain(times, 10, 5, closed_weights=vectors)).valid
    assert not check_on(engine, *chain(times, 10, 5, weights=vectors)).valid
    assert not check_on(engine, *chain(times, 11, 5, closed_weights=vectors)).valid


def test_a_load_of_more_tasks_than_the_stack_has_frames_is_found():
    claim = chain([0] * 1200 + [1], 1, 2, closed_weights=[[1] * 1201])
    assert all("the weights allow" in check_on(engine, *claim).reason for engine in ENGINES)


@pytest.mark.parametrize("plain", [True, False])
def test_a_hint_with_too_many_loads_ends_at_the_time_limit(plain):
    """The knapsack sees no time in these tasks, so it bounds nothing."""
    tasks = [{"id": f"t{number}", "time": 800_000 + number} for number in range(1500)]
    instance = make_instance("salbp", 10**9, {"tasks": tasks, "precedences": []})
    claim = with_certificate(instance, 3, closed_weights=[[1] * 1500])
    verdict = check(*claim, time_limit=0.3, plain=plain)
    assert (verdict.valid, verdict.finished) == (False, False)


def test_the_field_is_written_only_if_it_is_used():
    _, used = chain([1, 1], 1, 2, closed_weights=[[1, 1]])
    _, unused = chain([1, 1], 1, 2, closed_weights=[])
    assert Certificate.model_validate_json(render(used)) == used
    assert "closed_weights" not in render(unused) + unused.model_dump_json()
