from types import SimpleNamespace

import pytest

import albpdata
from albpdata import MinCycleTime
from albpdata.flat.network import flatten
from albpdata.reference_solvers.baselines import _salome
from albpdata.reference_solvers.baselines.klein_scholl import bounds, trials
from albpdata.reference_solvers.baselines.process import numbering, process_of
from tests.medium import SEEDS, medium_instance

from .checks import assert_brackets, assert_exact, optimum_of, tiny

SALOME = [f"salome2-{each}" for each in ("unifor", "uniback", "bifor", "biback", "biflex")]
SEARCHES = [f"search-{each}" for each in ("lbm", "ubm", "bs", "fbs", "ebs")]
RULES = ["jackson", "prefixing", "permutation", "extended_maximum_load"]


@pytest.fixture
def process(examples):
    network = flatten(albpdata.read(examples / "klein-scholl-10.json"))
    return process_of(network, numbering(network))


def test_the_example_has_the_bounds_of_section_2(process):
    assert bounds.lb1(process.times, 5) == 10
    assert bounds.lb2(process.times, 5) == 10
    assert bounds.lb3(process, 5) == 12
    assert max(sum(process.times[task] for task in load) for load in bounds.fill(process, 5)) == 13


@pytest.mark.parametrize(
    ("cycle_time", "earliest", "latest"),
    [
        (11, [1, 2, 1, 1, 2, 3, 2, 4, 5, 5], [2, 3, 2, 3, 3, 4, 4, 4, 4, 5]),
        (12, [1, 1, 1, 1, 2, 3, 2, 4, 4, 5], [2, 3, 3, 3, 4, 4, 4, 4, 4, 5]),
        (14, [1, 1, 1, 1, 2, 2, 2, 3, 4, 4], [3, 4, 3, 3, 4, 4, 4, 4, 5, 5]),
    ],
)
def test_the_example_has_the_intervals_of_tables_2_to_4(process, cycle_time, earliest, latest):
    intervals = bounds.intervals(process, 5, cycle_time)
    assert [each.start for each in intervals] == earliest
    assert [each.stop - 1 for each in intervals] == latest


@pytest.mark.parametrize(
    ("direction", "loads"),
    [
        ("UniFor", [{3, 4}, {1, 5}, {2, 7}, {6, 8}, {9, 10}]),
        ("UniBack", [{1, 2}, {3, 4}, {5, 6, 7}, {8, 9}, {10}]),
        ("BiFlex", [{1, 2}, {3, 4}, {5, 6, 7}, {8, 9}, {10}]),
    ],
)
def test_the_example_ends_in_the_balances_of_figures_3_5_and_6(process, direction, loads):
    graph = _salome.Graph(process.times, process.arcs, process.lines, [])
    rules = _salome.Rules(_salome.Direction[direction], False, False, False, False)
    found = _salome.salome2(10, 15, 10**9, lambda *_: True, graph, 5, rules)
    assert (found.lower, found.upper) == (13, 13)
    assert [{task + 1 for task in load} for load in found.loads] == loads


def test_the_searches_try_the_cycle_times_of_section_3():
    def tried(method, upper):
        """If only cycle times from 40 on were feasible."""
        state = SimpleNamespace(lower=10, upper=upper, stations=5)
        state.network = SimpleNamespace(times=[50])
        for cycle_time in method(state):
            yield cycle_time
            setattr(
                state, *(("upper", cycle_time) if cycle_time >= 40 else ("lower", cycle_time + 1))
            )
            if state.lower == state.upper:
                return

    assert list(tried(trials.lower_bound_method, 50)) == list(range(10, 41))
    assert list(tried(trials.upper_bound_method, 42)) == [41, 40, 39]
    assert list(tried(trials.binary_search, 50)) == [30, 40, 35, 38, 39]
    assert list(tried(trials.fibonacci_binary_search, 50))[:8] == [10, 11, 13, 16, 21, 29, 42, 36]
    assert list(tried(trials.entry_point_search, 50))[:2] == [12, 31]


def test_all_methods_agree_with_brute_force():
    for instance, optimum in tiny("salbp", 120, "min_cycle_time"):
        for solver in SALOME + SEARCHES:
            assert_exact(instance, optimum, solver, bounds="lb1")
        result = assert_brackets(instance, optimum, "klein-scholl-bounds")
        times = [task.time for task in instance.tasks]
        lb1 = bounds.lb1(times, instance.objective.stations)
        assert result.upper_bound <= max(0, lb1 + max(times) - 1)


def test_all_methods_agree_with_the_main_solver_where_the_rules_prune():
    for seed in range(25 * SEEDS):
        objective = MinCycleTime(stations=3 + seed % 9)
        instance = medium_instance("salbp", seed, tasks=18).with_objective(objective)
        optimum = optimum_of(instance)
        for solver in SALOME + SEARCHES:
            assert_exact(instance, optimum, solver)
        assert_exact(instance, optimum, "salome2-biflex", **{RULES[seed % 4]: "off"})
        assert_exact(instance, optimum, "search-bs", direction="biflex", jackson="off")
        assert_exact(instance, optimum, "search-bs", direction="biflex", remember="off")


def test_remembering_sets_of_tasks_saves_work(shared):
    instance = albpdata.read(shared / "data/scholl/SAWYER30.IN2", stations=13)
    on, off = (
        albpdata.solve(instance, solver="search-bs", settings={"remember": word}).work
        for word in ("on", "off")
    )
    assert on < off


@pytest.mark.parametrize("rule", RULES)
def test_each_rule_saves_work(rule, shared):
    def work(**settings):
        instance = albpdata.read(shared / "data/scholl/SAWYER30.IN2", stations=13)
        result = albpdata.solve(instance, solver="salome2-unifor", settings=settings)
        return result.work

    alone = {other: "off" for other in RULES if other != rule}
    assert work(**alone) < work(**alone, **{rule: "off"})


@pytest.mark.parametrize(
    ("graph", "stations"),
    [("BUXEY", 9), ("GUNTHER", 11), ("HAHN", 6), ("LUTZ1", 10), ("LUTZ3", 12)],
)
def test_classic_instances_get_the_main_solvers_optimum(graph, stations, shared):
    instance = albpdata.read(shared / f"data/scholl/{graph}.IN2", stations=stations)
    optimum = optimum_of(instance)
    for solver in SALOME + SEARCHES:
        assert_exact(instance, optimum, solver)
