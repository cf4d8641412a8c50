import pytest

import albpdata
from albpdata import InputError, SolveOptions
from albpdata.reference_solvers.baselines import _salome
from albpdata.reference_solvers.baselines.attempt import UNLIMITED, Attempt
from albpdata.reference_solvers.baselines.included import methods
from albpdata.reference_solvers.baselines.included.instances import Included
from tests import brute_force
from tests.medium import SEEDS, medium_instance

from .checks import assert_brackets, assert_exact, optimum_of, tiny

DIRECTIONS = ["unifor", "uniback", "bifor", "biback", "biflex"]


def unlimited(instance):
    if instance.problem == "mpalbp":
        return instance.model_copy(update={"max_stations_per_line": None})
    return instance


def test_salome1_agrees_with_brute_force_in_every_direction():
    for instance, optimum in tiny("salbp", 100):
        for direction in DIRECTIONS:
            assert_exact(instance, optimum, "salome1", direction=direction)


@pytest.mark.parametrize("problem", ["asalbp", "sdalbp", "mpalbp"])
def test_the_searches_agree_with_brute_force(problem):
    for number, (instance, optimum) in enumerate(tiny(problem, 100)):
        if getattr(instance, "max_stations_per_line", None):
            instance = unlimited(instance)
            optimum = brute_force.optimum(instance)
        if len(getattr(instance, "increments", ())) > 20:
            continue  # Up to 8! included instances.
        assert_exact(instance, optimum, "basic-search", direction=DIRECTIONS[number % 5])
        assert_exact(instance, optimum, "advanced-search", first_look=1)
        if problem != "mpalbp":
            assert_brackets(instance, optimum, "sequential-planning")


@pytest.mark.parametrize("problem", ["salbp", "asalbp", "sdalbp", "mpalbp"])
def test_the_searches_agree_with_the_main_solver(problem):
    for seed in range(12 * SEEDS):
        instance = unlimited(
            medium_instance(problem, seed, tasks=14 if problem == "sdalbp" else 20)
        )
        optimum = optimum_of(instance)
        if problem == "salbp":
            assert_exact(instance, optimum, "salome1", direction=DIRECTIONS[seed % 5])
        else:
            assert_exact(instance, optimum, "basic-search")
            assert_exact(instance, optimum, "advanced-search", first_look=1)
            assert_brackets(instance, optimum, "advanced-search", work_limit=20_000)


def test_the_included_instances_are_the_processes_that_fit():
    for instance, _ in tiny("asalbp", 40):
        included = Included(Attempt(instance, SolveOptions()))
        fitting = [
            sum(times.values())
            for times, _ in brute_force.processes(instance)
            if max(times.values()) <= instance.objective.cycle_time
        ]
        assert sorted(sum(included.process(key).times) for key in included) == sorted(fitting)
        lightest = [sum(included.process(key).times) for key in included.ever_lighter()]
        assert lightest == sorted(fitting)[:1]


def test_sequential_planning_misses_the_motorbikes_optimum(examples):
    planned = albpdata.solve(examples / "motorbike.json", solver="sequential-planning")
    assert (planned.status, planned.lower_bound, planned.upper_bound) == ("feasible", 3, 4)
    assert planned.solution.choices == {"fairing": "decorate-first"}
    assert albpdata.solve(examples / "motorbike.json", solver="advanced-search").upper_bound == 3


def test_a_limit_on_the_line_length_is_refused(examples):
    instance = albpdata.read(examples / "three-lines.json")
    with pytest.raises(InputError, match="cannot keep max_stations_per_line"):
        albpdata.solve(
            instance.model_copy(update={"max_stations_per_line": 9}), solver="basic-search"
        )


@pytest.mark.parametrize(
    ("folder", "cycle_time"), [("ROSZIEG", 14), ("SAWYER", 27), ("HAHN", 2338)]
)
def test_gokcens_instances_get_the_main_solvers_optimum(folder, cycle_time, shared):
    instance = albpdata.read(shared / "data/gokcen" / folder, cycle_time=cycle_time)
    result = assert_exact(instance, optimum_of(instance), "advanced-search")
    assert albpdata.validate(instance, result.solution).active


def station_sum(instance, result):
    return albpdata.validate(instance, result.solution).station_sum


def test_the_compact_searches_agree_with_brute_force():
    for number, (instance, _) in enumerate(tiny("mpalbp", 50)):
        instance = unlimited(instance)
        solver = ("basic-search", "advanced-search")[number % 2]
        result = albpdata.solve(instance, solver=solver, compact=True)
        assert result.upper_bound == brute_force.optimum(instance), instance.name
        if result.solution is not None:
            least = brute_force.least_station_sum(instance)
            assert station_sum(instance, result) == least, instance.name
            assert result.message == f"the station numbers sum to {least}, the least possible"


def test_the_compact_search_agrees_with_the_main_solver_where_the_rules_prune():
    for seed in range(12 * SEEDS):
        instance = unlimited(medium_instance("mpalbp", seed, tasks=12))
        main = albpdata.solve(instance, compact=True, certificate=False)
        for rule in ("on", "off"):
            settings = dict.fromkeys(("jackson", "prefixing", "remember"), rule)
            ours = albpdata.solve(instance, solver="basic-search", compact=True, settings=settings)
            assert (ours.upper_bound, ours.message) == (main.upper_bound, main.message), seed


def test_a_compact_balance_may_need_a_load_that_is_not_maximal():
    # Each line is a chain of 1, 8 and 9. The first load of either has room for the other line's
    # first task, but that split would delay the other line by a station.
    graph = _salome.Graph([1, 8, 9] * 2, [(0, 1), (1, 2), (3, 4), (4, 5)], [0, 0, 0, 1, 1, 1], [0])
    rules = _salome.Rules(_salome.Direction.UniFor, True, True, False, False)
    found = _salome.compaction(0, 99, 10**6, lambda *_: True, graph, 10, 4, rules, 2**20)
    assert (found.lower, found.upper) == (6, 6)
    assert sorted(found.loads) == [[0, 1], [2], [3, 4], [5]]


def test_gokcens_jackson_gets_its_most_compact_balance(shared):
    instance = albpdata.read(shared / "data/gokcen/JACKSON", cycle_time=10)
    result = albpdata.solve(instance, solver="advanced-search", compact=True)
    assert (result.upper_bound, station_sum(instance, result)) == (9, 32)


def test_a_compact_search_that_is_cut_short_says_so():
    base = albpdata.generate("salbp", tasks=60, seed=1)
    instance = albpdata.generate("mpalbp", base, products=3, seed=1)
    result = albpdata.solve(instance, solver="advanced-search", compact=True, work_limit=10**6)
    assert result.message.endswith(f"{station_sum(instance, result)}, not proved to be the least")
    assert 10**6 <= result.work < 1.1 * 10**6


@pytest.mark.parametrize("limit", [10**6, 10**7])
def test_the_first_look_is_a_tenth_of_the_work_limit(limit):
    base = albpdata.generate("salbp", tasks=150, times="middle", order_strength=0.2, seed=1)
    instance = albpdata.generate("asalbp", base, share=10, seed=1)

    def solved(**settings):
        result = albpdata.solve(
            instance, solver="advanced-search", work_limit=limit, settings=settings
        )
        return result.solution, result.work

    assert solved() == solved(first_look=limit // 10) != solved(first_look=limit // 100)


def test_the_first_look_is_a_tenth_of_the_time_limit(examples):
    attempt = Attempt(albpdata.read(examples / "motorbike.json"), SolveOptions(time_limit=30))
    assert methods._first_look(attempt) == (UNLIMITED, 3)
