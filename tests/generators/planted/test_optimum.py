import hashlib
import shutil
from pathlib import Path

import pytest

import albpdata
from albpdata import InputError
from albpdata.sets.verification.formal import check_formally
from tests import brute_force

from .draws import both_types, every_family, every_problem, planted, size_of, total_time

FORMAL = shutil.which(Path(__file__).parents[3] / "proofs" / "albp-formal")


@every_problem
@every_family
@both_types
def test_brute_force_finds_the_planted_optimum(problem, family, objective):
    tasks = 10 if problem == "mpalbp" else 12
    parameters = {"tasks_per_station": 3} if family == "full" else {}
    if family == "mixed" and problem in ("asalbp", "sdalbp"):
        tasks = 17 if problem == "asalbp" else 18
    for seed in range(2):
        drawn = planted(problem, family, objective, tasks, seed, order_strength=0.5, **parameters)
        assert brute_force.optimum(drawn.instance) == drawn.solution.value


@every_problem
@every_family
@both_types
@pytest.mark.parametrize(
    "parameters",
    [
        {"tasks": 100},
        {"tasks": 101, "hardness": 0, "order_strength": 0.9},
        {"tasks": 152, "hardness": 5, "order_strength": 0.0},
        {"tasks": 403, "cycle_time": 32_767, "order_strength": 0.6},
    ],
)
def test_the_certificate_proves_the_solution_without_a_search(
    problem, family, objective, parameters
):
    instance, solution, certificate = planted(problem, family, objective, **parameters)
    assert (instance.problem, instance.objective.kind) == (problem, objective)
    assert sum(1 for _ in instance.all_tasks()) == parameters["tasks"]
    verdict = albpdata.verify(instance, certificate)
    assert verdict.valid
    assert verdict.lower_bound == albpdata.validate(instance, solution).value
    assert not any(refutation.replay for refutation in certificate.proof)


@every_problem
@pytest.mark.parametrize("per_station", [3, 4, 5, 6])
@pytest.mark.parametrize("cycle_time", [48, 10**6])
def test_full_stations_of_every_size_and_cycle_time(problem, per_station, cycle_time):
    drawn = planted(
        problem, "full", "min_cycle_time", tasks_per_station=per_station, cycle_time=cycle_time
    )
    assert set(albpdata.validate(drawn.instance, drawn.solution).loads) == {cycle_time}


@every_problem
@both_types
@pytest.mark.parametrize("hardness", [0, 10])
def test_mixed_lies_above_the_capacity_bound(problem, objective, hardness):
    for seed in range(3):
        drawn = planted(problem, "mixed", objective, seed=seed, hardness=hardness)
        bare = drawn.certificate.proof[0].model_copy(update={"weights": ()})
        by_time = drawn.certificate.model_copy(update={"proof": (bare,)})
        assert "the weights allow" in albpdata.verify(drawn.instance, by_time).reason
        assert not drawn.instance.provenance.notes


def test_mixed_says_when_it_is_too_small_to_lie_above_the_capacity_bound():
    assert "capacity bound" in planted("salbp", "mixed", tasks=12).instance.provenance.notes[0]


@pytest.mark.skipif(FORMAL is None, reason="the proved checker is not built")
@every_problem
@every_family
@both_types
def test_the_proved_checker_accepts_the_certificate(problem, family, objective):
    instance, _, certificate = planted(problem, family, objective)
    assert check_formally(instance, certificate, time_limit=60).valid


def test_ten_thousand_tasks():
    drawn = planted("salbp", tasks=10_000)
    assert size_of(drawn)[0] == drawn.certificate.lower_bound == 2500
    assert total_time(drawn.instance) < 2**31


@every_family
def test_hardness_raises_the_cycle_time(family):
    cycle_times = [size_of(planted("salbp", family, tasks=400, hardness=x))[1] for x in (0, 5, 10)]
    assert cycle_times[0] < 120
    assert 100 * cycle_times[0] < 10 * cycle_times[1] < cycle_times[2]


@every_problem
def test_the_easiest_are_solved(problem):
    drawn = planted(problem, hardness=0)
    result = albpdata.solve(drawn.instance, work_limit=10**8, certificate=False)
    assert result.upper_bound == drawn.solution.value


@pytest.mark.parametrize("order_strength", [0.1, 0.5, 0.9])
def test_the_order_strength_is_met(order_strength):
    instance = planted("salbp", tasks=300, order_strength=order_strength).instance
    assert albpdata.info(instance).order_strength == pytest.approx(order_strength, abs=0.01)


# A change here is a new version of the generator, beside the old one.
GOLDEN = {
    "salbp": "49918c45621eb36e",
    "asalbp": "717651d7cfa7e000",
    "sdalbp": "d7c70eb8846fa05c",
    "mpalbp": "4cb90cd9ec87cb7b",
}


@every_problem
def test_version_1_is_pinned(problem):
    text = "".join(
        document.model_dump_json(exclude_defaults=True)
        for family in ("full", "mixed")
        for objective, tasks in (("min_stations", 100), ("min_cycle_time", 420))
        for document in planted(problem, family, objective, tasks, version=1)
    )
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == GOLDEN[problem]


@every_problem
def test_the_provenance_suffices_to_draw_the_instance_again(problem):
    instance = planted(problem, "mixed", "min_cycle_time", cycle_time=500).instance
    record = instance.provenance
    again = albpdata.generate(
        record.generator, seed=record.seed, version=record.version, **record.parameters
    )
    assert again == instance


@pytest.mark.parametrize(
    ("parameters", "message"),
    [
        ({"products": 2}, "products is for mpalbp"),
        ({"family": "mixed", "tasks_per_station": 4}, "is for the family full"),
        ({"family": "mixed", "cycle_time": 40_000}, "from 100 to 32,767"),
        ({"cycle_time": 47}, "from 48 to"),
        ({"cycle_time": 500, "hardness": 3}, "one or the other"),
        ({"stations": 20}, "only for the objective that its generator sets"),
        ({"problem": "sdalbp", "tasks": 10}, "10 tasks leave no room"),
    ],
)
def test_unusable_parameters_are_refused(parameters, message):
    with pytest.raises(InputError, match=message):
        albpdata.generate("planted", seed=1, **{"tasks": 100} | parameters)


def test_a_base_is_refused():
    with pytest.raises(InputError, match="takes no base"):
        albpdata.generate("planted", planted("salbp").instance, tasks=100, seed=1)
