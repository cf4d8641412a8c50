import pytest

import albpdata
from albpdata import InputError, MinCycleTime, MinStations
from tests import brute_force
from tests.medium import medium_instance

from .checks import assert_exact, optimum_of, tiny

BOTH = ("min_stations", "min_cycle_time")


@pytest.mark.parametrize(
    ("solver", "problem", "kind"),
    [
        *(("mip-salbp", "salbp", kind) for kind in BOTH),
        *((solver, "asalbp", kind) for solver in ("mip-m1", "mip-m2") for kind in BOTH),
        ("mip-or-node", "asalbp", "min_stations"),
        *(("mip-sdalbp", "sdalbp", kind) for kind in BOTH),
    ],
)
def test_the_serial_models_agree_with_brute_force(solver, problem, kind):
    for instance, optimum in tiny(problem, 8 if problem == "sdalbp" else 20, kind):
        assert_exact(instance, optimum, solver)


def test_the_model_of_parallel_lines_agrees_with_brute_force_under_each_modification():
    small = (case for case in tiny("mpalbp", 50) if len(list(case[0].all_tasks())) <= 5)
    for number, (instance, optimum) in enumerate(small):
        chosen = [str(each) for bit, each in enumerate((1, 3, 4)) if number >> bit & 1]
        chosen += ["2"] * any(instance.gaps)
        result = assert_exact(
            instance, optimum, "mip-mpalbp", modifications=",".join(chosen) or "none"
        )
        if "1" in chosen and optimum is not None:
            station_sum = albpdata.validate(instance, result.solution).station_sum
            assert station_sum == brute_force.least_station_sum(instance)


def test_changeover_times_need_modification_2(examples):
    instance = albpdata.read(examples / "three-lines.json")
    instance = instance.model_copy(update={"changeover_times": (1, 0)})
    with pytest.raises(InputError, match="needs modification 2"):
        albpdata.solve(instance, solver="mip-mpalbp", settings={"modifications": "3"})


@pytest.mark.parametrize(
    ("fixed_times", "objective", "values"),
    [
        pytest.param(False, MinStations(cycle_time=17), [4, 3], id="Table 3.2"),
        pytest.param(False, MinCycleTime(stations=3), [18, 17], id="Table 3.3"),
        pytest.param(True, MinStations(cycle_time=17), [4, 3], id="Table 3.4"),
        # The thesis prints 17, but J | F, G, I | H, K has the loads 13, 14 and 15.
        pytest.param(True, MinCycleTime(stations=3), [18, 15], id="Table 3.5"),
    ],
)
@pytest.mark.parametrize("solver", ["mip-m1", "mip-m2"])
def test_the_motorbike_has_the_optima_of_the_thesis(
    solver, fixed_times, objective, values, examples
):
    instance = albpdata.read(examples / "motorbike.json").with_objective(objective)
    (fairing,) = instance.subprocesses
    first, second = fairing.alternatives
    if fixed_times:
        second = second.model_copy(update={"tasks": first.tasks})

    def solved(*alternatives):
        subprocess = fairing.model_copy(update={"alternatives": alternatives})
        return albpdata.solve(
            instance.model_copy(update={"subprocesses": (subprocess,)}), solver=solver
        )

    assert [solved(first).upper_bound, solved(second).upper_bound] == values
    both = solved(first, second)
    assert (both.status, both.upper_bound) == ("optimal", values[1])
    assert both.solution.choices == {"fairing": "attach-first"}


def test_classic_instances_get_the_main_solvers_optimum(shared):
    for objective in ({"cycle_time": 14}, {"stations": 5}):
        instance = albpdata.read(shared / "data/scholl/MITCHELL.IN2", **objective)
        assert_exact(instance, optimum_of(instance), "mip-salbp")
    instance = albpdata.read(shared / "data/gokcen/mertens", cycle_time=11)
    assert_exact(instance, optimum_of(instance), "mip-mpalbp")


@pytest.mark.parametrize("solver", ["mip-m1", "mip-m2", "mip-or-node"])
def test_generated_alternatives_get_the_main_solvers_optimum(solver):
    for seed in range(2):
        instance = medium_instance("asalbp", seed, tasks=12)
        assert_exact(instance, optimum_of(instance), solver)


def test_no_bound_is_claimed_beyond_the_precision_of_highs(examples):
    instance = albpdata.read(examples / "klein-scholl-10.json")
    tasks = [each.model_copy(update={"time": each.time * 10**7}) for each in instance.tasks]
    result = albpdata.solve(instance.model_copy(update={"tasks": tuple(tasks)}), solver="mip-salbp")
    assert result.lower_bound == 10**8
    assert "too large" in result.message


def test_a_work_limit_ends_the_root_node_at_the_same_step_every_time():
    instance = albpdata.generate("salbp", tasks=40, times="middle", order_strength=0.2, seed=1)
    first, second = (
        albpdata.solve(instance, solver="mip-salbp", work_limit=10**7) for _ in range(2)
    )
    assert first.message.startswith("0 nodes")
    assert (first.message, first.solution) == (second.message, second.solution)
    assert 10**7 <= first.work == second.work < 2 * 10**7


def test_highs_is_not_started_if_the_work_limit_does_not_cover_its_presolve(examples):
    result = albpdata.solve(examples / "klein-scholl-10.json", solver="mip-salbp", work_limit=10**5)
    assert (result.status, result.lower_bound) == ("unknown", 10)
    assert "does not cover the presolve" in result.message
