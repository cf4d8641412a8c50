"""Beams that start from a level of the proof search."""

import pytest

import albpdata
from albpdata.flat.network import BACK, FRONT
from albpdata.reference_solvers import _kernel
from albpdata.reference_solvers._kernel import Ends, Outcome
from albpdata.reference_solvers.balance import to_solution
from albpdata.reference_solvers.exact import dives

from ..checker.searches import finds_balance, proof_search, subproblems_of
from ..medium import SEEDS, medium_instance
from ..tiny import PROBLEMS


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_dive_that_drops_nothing_finds_a_balance_just_if_there_is_one(problem):
    sides = set()
    for seed in range(10 * SEEDS):
        instance = medium_instance(problem, seed)
        fewest = albpdata.solve(instance, certificate=False).upper_bound
        subproblem = next(subproblems_of(instance, lifting=False))
        for stations in (fewest - 1, fewest) if fewest else ():
            possible = finds_balance(subproblem, proof_search(subproblem, stations), stations)
            proof, depths = proof_search(subproblem, stations), [0, 0]
            while proof.run(1) is Outcome.RUNNING:
                for side, ends in (FRONT, Ends.FRONT), (BACK, Ends.BACK):
                    if depths[side] == proof.depth(side):
                        continue
                    depths[side] = proof.depth(side)
                    settings = ends, False, 10**5, 10**4, 10**9, subproblem.network.times, 0.1, 0
                    dive = _kernel.beam_search(
                        subproblem.problem, stations - depths[side], *settings
                    )
                    dive.start_from(proof, side)
                    assert (dive.run(10**12) is Outcome.SOLVED) == possible, seed
                    if possible:
                        sides.add(side)
                        parts = proof.stations_to(side, dive.origin), dive.solution
                        balance = subproblem.balance_of(parts[side] + parts[1 - side])
                        value = len(balance.loads)
                        solution = to_solution(instance, subproblem.flat.network, balance, value)
                        assert albpdata.validate(instance, solution).violations == (), seed
                        assert value <= stations
    assert sides == {FRONT, BACK}


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_solve_that_dives_early_has_the_same_optimum(monkeypatch, problem):
    instances = [medium_instance(problem, seed) for seed in range(15 * SEEDS)]
    optima = [albpdata.solve(each, certificate=False).upper_bound for each in instances]
    monkeypatch.setattr(dives, "FIRST_DIVE", 0)
    monkeypatch.setattr(dives, "SHARE", 10)
    for instance, optimum in zip(instances, optima, strict=True):
        result = albpdata.solve(instance)
        assert result.upper_bound == optimum
        assert albpdata.verify(instance, result.certificate).lower_bound == optimum
