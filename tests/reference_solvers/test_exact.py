"""The main solver as its users meet it."""

import signal
import threading

import pytest

import albpdata
from albpdata.checker import check
from albpdata.model import (
    Increment,
    MinCycleTime,
    MinIdleTime,
    MinStations,
    SalbpInstance,
    SdalbpInstance,
    Task,
)

from ..brute_force import least_station_sum, optimum
from ..checker.claims import Claimant
from ..checker.engines import ENGINES, check_on
from ..checker.families import FAMILIES, family_instance
from ..checker.seeds import first_seeds
from ..medium import SEEDS, medium_instance
from ..tiny import CASES, PROBLEMS, tiny_instance


@pytest.fixture(scope="module")
def hard():
    """Far beyond any limit that these tests set."""
    return albpdata.generate("salbp", seed=1, tasks=400, order_strength=0.6, times="middle")


@pytest.mark.parametrize(("problem", "kind"), CASES)
def test_the_optimum_is_that_of_brute_force_and_is_certified(problem, kind):
    for seed in range(150 * SEEDS):
        instance = tiny_instance(problem, seed, kind)
        best, result = optimum(instance), albpdata.solve(instance)
        assert result.status == ("infeasible" if best is None else "optimal"), seed
        assert result.upper_bound == result.certificate.lower_bound == best, seed
        assert check(instance, result.certificate, plain=True).valid, seed
        if problem == "mpalbp" and best is not None:
            assert albpdata.validate(instance, result.solution).active, seed


@pytest.mark.parametrize("family", FAMILIES)
def test_at_the_edge_of_a_rule_every_certificate_is_true_and_accepted(family):
    for seed in first_seeds(family, 4):
        claimant = Claimant(family_instance(family, seed), seed)
        draws, own = (
            claimant.draws,
            (claimant.network.tasks, claimant.instance.objective.cycle_time),
        )
        stations, cycle_time = draws.choice([own, *claimant.statements])
        for objective in claimant.objectives(max(1, stations + draws.randint(-1, 1)), cycle_time):
            instance = claimant.instance.with_objective(objective)
            best = claimant.truth.optimum(objective)
            for work_limit in 0, draws.randint(1, 12_000), None:
                threads = draws.choice([1, 3])
                result = albpdata.solve(instance, work_limit=work_limit, threads=threads)
                bound = result.certificate.lower_bound
                if work_limit is None:
                    assert result.upper_bound == bound == best, seed
                assert best is None or (bound is not None and bound <= best), seed
                assert all(check_on(e, instance, result.certificate).valid for e in ENGINES), seed


@pytest.mark.parametrize("threads", [1, 3])
@pytest.mark.parametrize("problem", PROBLEMS)
def test_larger_instances_are_certified(problem, threads):
    for seed in range(10 * SEEDS):
        instance = medium_instance(problem, seed, 40)
        objectives = [instance.objective, MinCycleTime(stations=9 + seed % 8)]
        if problem == "salbp":
            objectives.append(MinIdleTime(min_stations=8, max_stations=14))
        for each in map(instance.with_objective, objectives):
            result = albpdata.solve(each, threads=threads)
            assert result.status == "optimal", seed
            assert check(each, result.certificate).lower_bound == result.upper_bound, seed


def test_a_compact_balance_has_the_least_sum_of_station_numbers():
    for seed in range(300 * SEEDS):
        instance = tiny_instance("mpalbp", seed)
        if (least := least_station_sum(instance)) is not None:
            result = albpdata.solve(instance, compact=True)
            validation = albpdata.validate(instance, result.solution)
            assert (validation.station_sum, validation.active) == (least, True), seed
            assert result.message.endswith("the least possible"), seed


@pytest.mark.parametrize("factor", [977, 4_999_999])
@pytest.mark.parametrize("problem", PROBLEMS)
def test_scaling_all_times_scales_the_shortest_cycle(problem, factor):
    def scaled(value, key=None):
        if isinstance(value, dict):
            return {name: scaled(each, name) for name, each in value.items()}
        if isinstance(value, tuple):
            return tuple(scaled(each, key) for each in value)
        return value * factor if value and key in ("time", "changeover_times") else value

    for seed in range(30 * SEEDS):
        small = tiny_instance(problem, seed, "min_cycle_time")
        if (best := optimum(small)) is not None and max(t.time for t in small.all_tasks()) < 50:
            instance = type(small)(**scaled(small.model_dump()))
            result = albpdata.solve(instance)
            assert result.upper_bound == best * factor, seed
            assert check(instance, result.certificate).lower_bound == best * factor, seed


@pytest.mark.parametrize("objective", [MinStations(cycle_time=1000), MinCycleTime(stations=150)])
@pytest.mark.parametrize("work_limit", [0, 3_000_000])
def test_a_work_limit_gives_the_same_certified_bounds_each_time(hard, objective, work_limit):
    instance = hard.with_objective(objective)
    first, second = (albpdata.solve(instance, work_limit=work_limit) for _ in range(2))
    assert first.status == "feasible"
    assert (first.solution, first.certificate) == (second.solution, second.certificate)
    assert first.work == second.work
    assert check(instance, first.certificate).lower_bound == first.lower_bound


def test_a_balance_that_is_spread_over_the_fewest_stations_gets_its_new_idle_time():
    tasks = [Task(id=name, time=5) for name in "abc"]
    objective = MinIdleTime(min_stations=3, max_stations=4)
    result = albpdata.solve(SalbpInstance(name="x", objective=objective, tasks=tasks), work_limit=0)
    assert (result.status, result.upper_bound) == ("optimal", 0)


def test_a_time_limit_of_zero_still_gives_a_balance(hard):
    assert albpdata.solve(hard, time_limit=0).status == "feasible"


def test_a_memory_limit_ends_the_solve(hard):
    result = albpdata.solve(hard, memory_limit=1)
    assert result.status == "feasible"
    assert "memory limit" in result.message


@pytest.mark.parametrize("threads", [1, 2])
def test_ctrl_c_returns_the_best_result_so_far(hard, threads):
    result = albpdata.solve(
        hard, threads=threads, on_progress=lambda *_: signal.raise_signal(signal.SIGINT)
    )
    assert (result.status, result.interrupted) == ("feasible", True)
    assert signal.getsignal(signal.SIGINT) is signal.default_int_handler


def test_progress_is_reported_until_the_stop_event_is_set(hard):
    stop, seen = threading.Event(), []

    def report(lower, upper):
        seen.append(upper - lower)
        if len(seen) == 3:
            stop.set()

    assert albpdata.solve(hard, stop=stop, on_progress=report).interrupted
    assert seen[0] > seen[1] > seen[2]


def test_a_task_longer_than_the_cycle_time_is_named():
    tasks = [Task(id="weld", time=11), Task(id="paint", time=4)]
    instance = SalbpInstance(name="x", objective=MinStations(cycle_time=10), tasks=tasks)
    result = albpdata.solve(instance)
    assert result.status == "infeasible"
    assert result.message == "longer than the cycle time 10: task 'weld' (11)"
    assert check(instance, result.certificate).infeasible


@pytest.mark.parametrize(("other_way", "status"), [(0, "optimal"), (9, "infeasible")])
def test_an_order_that_fits_no_station_is_ruled_out_without_search(other_way, status):
    instance = SdalbpInstance(
        name="x",
        objective=MinStations(cycle_time=1000),
        tasks=[Task(id=str(n), time=995 if n < 2 else 100 + n) for n in range(80)],
        increments=[
            Increment(before="0", task="1", time=9),
            Increment(before="1", task="0", time=other_way),
        ],
    )
    result = albpdata.solve(instance, work_limit=10**7)
    assert result.status == status
    assert check(instance, result.certificate).valid
