"""At the edge of every rule, both engines reject false claims and accept true ones."""

import pytest

from albpdata.checker import _replay

from ..tiny import PROBLEMS
from . import false_claims
from .claims import claimant_of, family_claims
from .engines import ENGINES, check_on
from .families import FAMILIES
from .seeds import first_seeds, sharp_seeds


@pytest.mark.parametrize("family", FAMILIES)
def test_no_false_claim_is_accepted(family):
    searched = 0
    for seed in sharp_seeds(family, 8):
        for claim in family_claims(family, seed):
            plain, compiled = (check_on(engine, *claim) for engine in ENGINES)
            assert (plain.valid, plain.finished) == (False, True), seed
            assert compiled == plain, seed
            searched += "the replay finds a balance" in plain.reason
    assert searched > 20


@pytest.mark.parametrize("family", FAMILIES)
def test_a_true_claim_is_accepted_whatever_its_valid_hints(family):
    for seed in first_seeds(family, 6):
        claimant = claimant_of(family, seed)
        for fewest, cycle_time in claimant.statements:
            claim = claimant.true_claim(fewest - 1, cycle_time)
            assert all(check_on(engine, *claim).valid for engine in ENGINES), seed


@pytest.mark.parametrize("problem", PROBLEMS)
def test_each_engine_does_its_own_replays(problem, monkeypatch):
    def counted(*arguments):
        built.append(arguments)
        return compiled_problem(*arguments)

    compiled_problem, built = _replay.Problem, []
    monkeypatch.setattr(_replay, "Problem", counted)
    for claim in family_claims(f"{problem}/full_stations", 0):
        built.clear()
        searched = "the replay finds" in check_on("plain", *claim).reason
        assert not built
        check_on("compiled", *claim)
        assert built or not searched


def test_the_command_counts_the_claims_of_each_problem(capsys):
    assert false_claims.main(["--claims", "30", "--seed", "5"]) == 0
    lines = capsys.readouterr().out.splitlines()
    assert [line.split(",")[0] for line in lines] == [f"{p}: 30 false claims" for p in PROBLEMS]
    assert all(line.endswith("accepted: 0 plain, 0 compiled") for line in lines)
