"""Each search on its own, since in a whole solve one can hide the other's fault."""

import pytest

import albpdata
from albpdata.reference_solvers import _kernel
from albpdata.reference_solvers._kernel import Ends

from ..brute_force import optimum
from ..checker.claims import claimant_of
from ..checker.engines import ENGINES, check_on
from ..checker.families import FAMILIES
from ..checker.searches import finds_balance, misjudged, proof_search, refute, subproblems_of
from ..checker.seeds import first_seeds, sharp_seeds
from ..medium import SEEDS, medium_instance
from ..tiny import PROBLEMS, tiny_instance


def full_beam(ends):
    def make(subproblem, stations):
        times = subproblem.network.times
        return _kernel.beam_search(
            subproblem.problem, stations, ends, False, 10**6, 10**4, 10**9, times, 0.1, 0
        )

    return make


SEARCHES = {"proof": proof_search, **{ends.name: full_beam(ends) for ends in Ends}}


def suffice(instance, make, stations):
    """Whether the search finds a balance, which must then be valid."""
    lifting = sum(task.time for task in instance.all_tasks()) % 2
    subproblems = subproblems_of(instance, lifting)
    return any(
        finds_balance(subproblem, make(subproblem, stations), stations)
        for subproblem in subproblems
    )


@pytest.mark.parametrize("search", SEARCHES)
@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_search_agrees_with_brute_force(problem, search):
    for seed in range(150 * SEEDS):
        instance = tiny_instance(problem, seed)
        best = optimum(instance)
        assert not suffice(instance, SEARCHES[search], 10 if best is None else best - 1), seed
        assert best is None or suffice(instance, SEARCHES[search], best), seed


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_proof_search_finds_a_balance_wherever_there_is_one(problem):
    for seed in range(40 * SEEDS):
        instance = medium_instance(problem, seed, 24)
        assert suffice(instance, proof_search, albpdata.solve(instance).upper_bound), seed


@pytest.mark.parametrize("family", FAMILIES)
def test_at_the_edge_of_a_rule_the_proof_search_misses_no_balance(family):
    for seed in sharp_seeds(family, 8):
        assert misjudged(family, seed) == [], seed


@pytest.mark.parametrize("family", FAMILIES)
def test_both_engines_accept_what_the_proof_search_refutes(family):
    for seed in first_seeds(family, 6):
        claimant = claimant_of(family, seed)
        for fewest, cycle_time in claimant.statements:
            claim = refute(claimant, fewest - 1, cycle_time)
            assert all(check_on(engine, *claim).valid for engine in ENGINES), seed


@pytest.mark.parametrize("problem", PROBLEMS)
def test_the_lps_of_single_states_cost_a_beam_no_balance(problem):
    def with_lps(subproblem, stations):
        search = full_beam(Ends.BOTH)(subproblem, stations)
        search.lp_share = 10**6
        return search

    for seed in range(100 * SEEDS):
        instance = tiny_instance(problem, seed)
        assert (best := optimum(instance)) is None or suffice(instance, with_lps, best), seed
    for seed in range(5 * SEEDS):
        instance = medium_instance(problem, seed, 16)
        assert suffice(instance, with_lps, albpdata.solve(instance).upper_bound), seed


def test_weights_that_come_while_a_state_is_expanded_do_not_judge_its_children():
    """With a station for each task, counting tasks rules out no state."""
    instance = albpdata.generate("salbp", tasks=60, seed=1, order_strength=0.2)
    subproblem = next(subproblems_of(instance, lifting=False))
    search = proof_search(subproblem, 60, [])
    for _ in range(20):
        search.add_weights([1] * 60)
        assert search.run(1) is _kernel.Outcome.RUNNING
    assert search.used_weights == []
