"""Several threads in one search, and the scheduler that hands them out."""

import functools
import itertools
import os
import random
import subprocess
import sys
import threading
import time

import pytest

import albpdata
from albpdata.model import Certificate
from albpdata.reference_solvers import _kernel
from albpdata.reference_solvers._kernel import Ends, Outcome
from albpdata.reference_solvers.exact import beams, schedule
from albpdata.reference_solvers.exact.schedule import Job, Scheduler
from albpdata.reference_solvers.exact.subproblem import Subproblem
from albpdata.reference_solvers.lines import active_stations
from albpdata.solving import SolveOptions

from ..brute_force import optimum
from ..checker.searches import finds_balance, proof_search, subproblems_of
from ..medium import SEEDS, medium_instance
from ..tiny import PROBLEMS, tiny_instance
from .test_kernel import full_beam


def run_to_the_end(search, seed):
    """Slices differ in length and threads, so that one takes over what another has left."""
    draws = random.Random(seed)
    while True:
        search.threads = draws.choice([1, 2, 2, 3, 5])
        if search.run(draws.choice([1, 10**4, 10**6])) is not Outcome.RUNNING:
            return search


def certificate_against(instance, stations, seed):
    """None if the proof search finds a balance, which must then be valid."""
    proof, cycle_time = [], instance.objective.cycle_time
    for subproblem in subproblems_of(instance, lifting=False):
        search = run_to_the_end(proof_search(subproblem, stations, [], line_waste=False), seed)
        if finds_balance(subproblem, search, stations):
            return None
        proof.append(
            subproblem.refutation(stations, cycle_time, search.used_weights, search.replay)
        )
    return Certificate(instance=instance.fingerprint, lower_bound=stations + 1, proof=proof)


@functools.cache
def with_optima(problem, tasks=22):
    """Seeds, instances and optima: by brute force if tiny, else by one thread."""
    found = []
    for seed in range(12 * SEEDS):
        instance = tiny_instance(problem, seed)
        if best := optimum(instance):
            found.append((seed, instance, best))
    for seed in range(6 * SEEDS):
        instance = medium_instance(problem, seed, tasks)
        found.append((seed, instance, albpdata.solve(instance).upper_bound))
    return found


def hard_subproblem():
    instance = albpdata.generate("salbp", tasks=150, seed=1, order_strength=0.2, times="middle")
    subproblem = next(subproblems_of(instance, lifting=False))
    return subproblem, 100


@pytest.mark.parametrize("problem", PROBLEMS)
def test_threads_find_a_balance_or_a_valid_certificate(problem):
    for seed, instance, best in with_optima(problem):
        assert certificate_against(instance, best, seed) is None, seed
        assert albpdata.verify(instance, certificate_against(instance, best - 1, seed)).valid, seed


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_beam_that_drops_nothing_is_exact_on_threads(problem):
    for seed, instance, best in with_optima(problem, 12):
        for stations in best - 1, best:
            found = False
            for subproblem in subproblems_of(instance, lifting=False):
                search = full_beam(list(Ends)[seed % 3])(subproblem, stations)
                search.lp_share = seed % 2
                found |= finds_balance(subproblem, run_to_the_end(search, seed), stations)
                assert search.complete, seed
            assert found == (stations == best), seed


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_narrow_beam_on_threads_misses_a_balance_only_if_it_is_incomplete(problem):
    for seed, instance, best in with_optima(problem):
        excused = False
        for subproblem in subproblems_of(instance, lifting=False):
            search = beams.beam(subproblem, best, beams.STYLES[seed % 7], 1 + seed % 5)
            excused |= finds_balance(subproblem, run_to_the_end(search, seed), best)
            excused |= not search.complete
        assert excused, seed


def test_threads_find_the_least_sum_of_station_numbers():
    for seed, instance, best in with_optima("mpalbp", 12):
        relaxed = next(subproblems_of(instance, lifting=False))
        flat, sums = relaxed.flat, []
        subproblem = Subproblem(flat, relaxed.cycle_time, relaxed.order, flat.line_limit or best)
        if flat.network.tasks > 12:
            continue
        for threads in 1, 3:
            times = subproblem.network.times
            search = _kernel.beam_search(
                subproblem.problem, best, Ends.FRONT, False, 10**6, 10**3, 10**9, times, 0, 10**6
            )
            search.threads = threads
            solved = search.run(10**12) is Outcome.SOLVED
            loads = subproblem.balance(search).loads if solved else ()
            sums.append(sum(active_stations(flat.network, loads)))
        assert sums[0] == sums[1], seed


@pytest.mark.parametrize("threads", [1, 3])
def test_a_proof_search_stops_at_its_memory_limit_and_can_go_on(threads):
    subproblem, stations = hard_subproblem()
    search = _kernel.proof_search(subproblem.problem, stations)
    search.threads = threads
    for limit in 10**6, 3 * 10**6:
        search.memory_limit = limit
        assert search.run(10**9) is Outcome.OUT_OF_MEMORY
        assert limit < search.bytes < 4 * limit


@pytest.mark.skipif(sys.platform != "linux", reason="needs /proc and a limit on addresses")
@pytest.mark.skipif("LD_PRELOAD" in os.environ, reason="the sanitizers need their addresses")
def test_a_failed_allocation_is_raised_and_leaves_no_thread():
    program = """if True:
        import os, resource, time, albpdata
        from albpdata.reference_solvers import _kernel
        from albpdata.reference_solvers.exact.flat_instance import FlatInstance
        from albpdata.reference_solvers.exact.subproblem import Subproblem

        instance = albpdata.generate("salbp", tasks=5000, seed=1, order_strength=0.2)
        flat = FlatInstance(instance, 2**30)
        subproblem = Subproblem(flat, instance.objective.cycle_time, next(iter(flat.orders())))
        search = _kernel.proof_search(subproblem.problem, 5000)
        before = len(os.listdir("/proc/self/task"))
        held = int(open("/proc/self/statm").read().split()[0]) * resource.getpagesize()
        resource.setrlimit(resource.RLIMIT_AS, (held + 2**26, held + 2**26))
        search.threads = 3
        for amount in 10**10, 1:
            try:
                search.run(amount)
            except MemoryError:
                print("raised")
        del search
        time.sleep(0.05)
        print(len(os.listdir("/proc/self/task")) - before)
    """
    ran = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert ran.stdout.split() == ["raised", "raised", "0"], ran.stderr


class Sleeper:
    """Stands in for a kernel object, and notes how many threads all of its kind use at once."""

    def __init__(self, in_use):
        self.in_use, self.work, self.threads, self.most_in_use = in_use, 0, 1, 0

    def run(self, amount):
        self.in_use[self] = self.threads
        self.most_in_use = max(self.most_in_use, sum(self.in_use.copy().values()))
        time.sleep(amount / self.threads / 10**9)
        del self.in_use[self]
        self.work += amount


class SleepingSearch(Sleeper):
    pass


def scheduled(monkeypatch, threads, shares):
    """A search with the first share, and serial jobs with the others."""
    monkeypatch.setattr(_kernel, "Search", SleepingSearch)
    in_use = {}
    sleepers = [SleepingSearch(in_use), *(Sleeper(in_use) for _ in shares[1:])]
    jobs = [
        Job((each for each in itertools.repeat(sleeper)), share)
        for sleeper, share in zip(sleepers, shares, strict=True)
    ]
    options = SolveOptions(threads=threads, work_limit=3 * 10**8)
    Scheduler(options, time.monotonic()).run(lambda: jobs, 1)
    assert max(sleeper.most_in_use for sleeper in sleepers) <= threads
    return sleepers


def test_a_search_that_is_alone_gets_all_threads(monkeypatch):
    assert scheduled(monkeypatch, 4, [1])[0].most_in_use == 4


def test_a_share_above_one_thread_is_honoured(monkeypatch):
    search, *others = scheduled(monkeypatch, 2, [8, 1, 1])
    assert 3 < search.work / sum(other.work for other in others) < 5


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_solve_whose_searches_share_threads_is_certified(problem, monkeypatch):
    monkeypatch.setattr(schedule, "BEFORE_SHARING", 1)
    before = threading.active_count()
    for seed in range(2 * SEEDS):
        instance = medium_instance(problem, seed, 26)
        result = albpdata.solve(instance, threads=8)
        assert result.upper_bound == result.lower_bound == albpdata.solve(instance).upper_bound
        assert albpdata.validate(instance, result.solution).valid
        assert albpdata.verify(instance, result.certificate).valid
    assert threading.active_count() == before
