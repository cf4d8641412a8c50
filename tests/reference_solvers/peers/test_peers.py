import subprocess
import sys
import threading

import pytest

import albpdata

from ...brute_force import optimum
from ...tiny import PROBLEMS, tiny_instance

KINDS = ["min_stations", "min_cycle_time"]
LIBRARIES = {"cabs": "didppy", "cpsat": "ortools"}
PEERS = "albpdata.reference_solvers.peers"


def peer(name):
    pytest.importorskip(LIBRARIES[name], reason=f"{LIBRARIES[name]} comes with the extra `peers`")
    return name


@pytest.fixture(scope="module")
def hard():
    return albpdata.generate("salbp", tasks=150, times="middle", order_strength=0.2, seed=1)


def assert_optimal(solver, instance):
    result, best = albpdata.solve(instance, solver=solver), optimum(instance)
    expected = "infeasible" if best is None else "optimal", best
    assert (result.status, result.upper_bound) == expected, instance.name


def test_cabs_agrees_with_brute_force():
    for seed in range(80):
        assert_optimal(peer("cabs"), tiny_instance("salbp", seed))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("problem", PROBLEMS)
def test_cpsat_agrees_with_brute_force(problem, kind):
    for seed in range(20):
        assert_optimal(peer("cpsat"), tiny_instance(problem, seed, kind))


@pytest.mark.parametrize("kind", KINDS)
@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_cpsat_model_finds_the_optimum_without_a_start(problem, kind, monkeypatch):
    solver = peer("cpsat")
    monkeypatch.setattr(f"{PEERS}.cpsat.offer_priority_rules", lambda *_: None)
    for seed in range(20, 40):
        assert_optimal(solver, tiny_instance(problem, seed, kind))


@pytest.mark.parametrize("name", LIBRARIES)
def test_a_peer_that_is_stopped_keeps_honest_bounds(name, hard):
    known = albpdata.solve(hard, work_limit=10**6).upper_bound
    stop = threading.Event()
    for limit in ({"time_limit": 0.01}, {"stop": stop, "on_progress": lambda *_: stop.set()}):
        result = albpdata.solve(hard, solver=peer(name), **limit)
        assert result.status in ("feasible", "unknown")
        assert result.lower_bound <= known
    assert result.interrupted


@pytest.mark.parametrize("problem", PROBLEMS[1:])
def test_the_starting_solution_is_close_to_the_simple_bound(problem):
    instance = albpdata.generate(problem, albpdata.generate("salbp", tasks=60, seed=1), seed=1)
    value = albpdata.solve(instance, solver=peer("cpsat"), work_limit=1).upper_bound
    assert value <= albpdata.info(instance).total_time // 1000 + 2


@pytest.mark.parametrize("name", LIBRARIES)
def test_a_peer_without_its_library_names_the_extra(name, hard, monkeypatch):
    for module in (LIBRARIES[name], "ortools.sat.python"):
        monkeypatch.setitem(sys.modules, module, None)
    monkeypatch.delitem(sys.modules, f"{PEERS}.{name}", raising=False)
    with pytest.raises(albpdata.InputError, match=r"pip install 'albpdata\[peers\]'"):
        albpdata.solve(hard, solver=name)


def test_listing_the_solvers_imports_neither_library():
    code = "import albpdata, sys; print(*(x.name for x in albpdata.solvers()), *sys.modules)"
    words = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert set(words) & {*LIBRARIES, *LIBRARIES.values()} == set(LIBRARIES)
