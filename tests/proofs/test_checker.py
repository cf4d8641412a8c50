"""The proved checker, on true and on false claims."""

import itertools

import pytest

import albpdata
from albpdata.sets.storage.dataset import built_in_sets

from ..checker.claims import claimant_of, family_claims
from ..checker.false_claims import false_claims
from ..checker.families import FAMILIES
from ..checker.seeds import sharp_seeds
from ..checker.test_cases import OPTIMA, read_case
from ..checker.test_closed_loads import chain
from ..checker.test_prices import UNFIT, bounds_by_definition, one_more, without_claim
from ..medium import SEEDS, medium_instance
from ..test_version1 import EXPECTED, FILES
from ..tiny import CASES, PROBLEMS, tiny_instance

pytestmark = [
    pytest.mark.usefixtures("program"),
    pytest.mark.filterwarnings("ignore::albpdata.InputWarning"),
]


def proved(instance, certificate):
    verdict = albpdata.verify(instance, certificate, formal=True)
    assert verdict.finished, verdict.reason
    return verdict.valid


@pytest.mark.parametrize("name", OPTIMA)
def test_only_the_true_claim_among_the_cases_is_accepted(name):
    instance, certificate = read_case(name)
    assert proved(instance, certificate) == (certificate.lower_bound == OPTIMA[name])


@pytest.mark.parametrize("problem", PROBLEMS)
def test_no_forged_claim_is_accepted(problem):
    for family, seed, *claim in itertools.islice(false_claims(problem, 0), 0, 400 * SEEDS, 4):
        assert not proved(*claim), (family, seed)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_true_claim_at_the_edge_of_a_rule_is_accepted_under_random_hints(family):
    for seed in range(3 * SEEDS):
        claimant = claimant_of(family, seed)
        for stations, cycle_time in claimant.statements[:2]:
            assert proved(*claimant.true_claim(stations - 1, cycle_time)), seed


@pytest.mark.parametrize(("problem", "kind"), CASES)
def test_the_solvers_certificates_are_accepted(problem, kind):
    instances = [tiny_instance(problem, seed, kind) for seed in range(10 * SEEDS)]
    if kind == "min_stations":
        instances += [medium_instance(problem, seed, 40) for seed in range(5 * SEEDS)]
    for instance in instances:
        assert proved(instance, albpdata.solve(instance).certificate), instance.name


@pytest.mark.parametrize("rule", EXPECTED["proofs"])
def test_a_released_certificate_with_each_kind_of_hint_is_accepted(rule):
    assert proved(FILES / f"proofs/{rule}.json", FILES / f"proofs/{rule}.certificate.json")


def test_a_vector_proves_more_as_a_closed_one():
    times, vectors = [3, 8, 3, 8, 3], [[1] * 5]
    assert proved(*chain(times, 10, 5, closed_weights=vectors))
    assert not proved(*chain(times, 10, 5, weights=vectors))
    assert not proved(*chain(times, 11, 5, closed_weights=vectors))
    assert not proved(*chain(times, 10, 5, closed_weights=[[1] * 6]))


def test_prices_alone_refute_what_the_definition_says():
    for seed in range(15 * SEEDS):
        for instance, refutation, _ in bounds_by_definition(seed):
            assert proved(*without_claim(instance, refutation)), seed
            if not any(instance.gaps):  # With changeovers it may lower c further, and prove more.
                assert not proved(*without_claim(instance, one_more(refutation))), seed


def test_no_false_claim_with_prices_is_accepted():
    for seed in sharp_seeds("mpalbp/line_prices", 2):
        assert not any(proved(*claim) for claim in family_claims("mpalbp/line_prices", seed)), seed


@pytest.mark.parametrize("fault", UNFIT)
def test_unfit_prices_are_rejected(fault):
    assert not any(proved(*claim) for claim in UNFIT[fault])


def test_all_of_starter_is_proved(albp, tmp_path):
    albpdata.build("starter", tmp_path)
    (record,) = albp("verify", tmp_path, "--formal", "--jobs", 2, "--json").records
    assert record["valid"]
    assert record["certified_optimal"] == record["instances"] == 32


@pytest.mark.parametrize("name", built_in_sets())
def test_a_sample_of_each_set_is_proved(name, shared):
    verdict = albpdata.verify(name, formal=True, source=shared, sample=3 * SEEDS)
    assert verdict.violations == ()
    assert verdict.checked >= 3
