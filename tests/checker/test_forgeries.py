"""No change to a certificate makes the checker accept a false claim."""

import random

import pytest

import albpdata
from albpdata.checker import check
from albpdata.model import Certificate, Feasibility, MinCycleTime, MinStations, Refutation

from ..brute_force import optimum
from ..medium import SEEDS, medium_instance
from ..tiny import CASES, PROBLEMS, tiny_instance
from .price_hints import random_prices


def is_true(claim, best):
    return best is None or (claim is not None and claim <= best)


def forge(certificate, instance, draws):
    """Raise the claim, and stretch the proof to cover it."""
    step = draws.choice([1, 1, 2, 5])
    proof = []
    for refutation in certificate.proof or [Refutation(stations=1, cycle_time=1)]:
        changes = {
            "stations": refutation.stations + draws.choice([0, step, step]),
            "cycle_time": refutation.cycle_time + draws.choice([0, step, step]),
            "replay": draws.choice([refutation.replay, "", "F", "B", "FB", "BBF"]),
            "lift": draws.choices(range(4), k=draws.choice([0, 0, 3])),
            "weights": [
                [max(0, weight + draws.randint(-1, 2)) for weight in weights]
                for weights in refutation.weights
            ],
        }
        if draws.random() < 0.3:
            changes["closed_weights"] = changes.pop("weights")
        if instance.problem == "sdalbp":
            cycles = [each.model_dump() for each in refutation.cycles]
            tasks = draws.choices(range(len(instance.tasks) + 1), k=draws.randint(2, 4))
            changes["cycles"] = draws.choice(
                [
                    cycles * 3,
                    [each | {"amount": each["amount"] + 5 * step} for each in cycles],
                    [*cycles, {"tasks": tasks, "amount": draws.choice([1, 99])}],
                ]
            )
        if instance.problem == "mpalbp" and draws.random() < 0.5:
            products = [product.id for product in instance.products]
            changes["lines"] = draws.sample(products, draws.choice([1, len(products)]))
            changes["line_waste"] = draws.sample(products, draws.randint(0, len(products)))
            changes["line_limit"] = draws.random() < 0.5
        if instance.problem == "mpalbp" and draws.random() < 0.5:
            lines = changes.get("lines", refutation.lines)
            order = lines if len(lines or ()) > 1 else None
            changes["line_prices"] = random_prices(
                draws, instance, changes["cycle_time"], order, lambda: draws.random() < 0.2
            )
        proof.append(Refutation(**refutation.model_dump() | changes))
    claim = draws.choice([None, *[(certificate.lower_bound or 0) + step] * 5])
    return Certificate(instance=instance.fingerprint, lower_bound=claim, proof=proof)


@pytest.mark.parametrize(("problem", "kind"), CASES)
def test_a_raised_claim_is_rejected_however_the_proof_is_stretched(problem, kind):
    rejected = 0
    for seed in range(40 * SEEDS):
        instance, draws = tiny_instance(problem, seed, kind), random.Random(seed)
        best, honest = optimum(instance), albpdata.solve(instance).certificate
        for _ in range(10):
            forged = forge(honest, instance, draws)
            if not is_true(forged.lower_bound, best):
                assert not check(instance, forged).valid, seed
                rejected += 1
    assert rejected > 50


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_proof_moved_to_an_easier_instance_is_rejected(problem):
    moved = 0
    for seed in range(60 * SEEDS):
        instance = tiny_instance(problem, seed)
        honest = albpdata.solve(instance).certificate
        cycle_time = instance.objective.cycle_time * 3 // 2
        easier = instance.with_objective(MinStations(cycle_time=cycle_time))
        if is_true(honest.lower_bound, optimum(easier)):
            continue
        moved += 1
        assert "fingerprints differ" in check(easier, honest).reason
        patched = honest.model_copy(update={"instance": easier.fingerprint})
        proof = [each.model_copy(update={"cycle_time": cycle_time}) for each in honest.proof]
        for forged in patched, patched.model_copy(update={"proof": proof}):
            assert not check(easier, forged).valid, seed
    assert moved > 20


def test_each_line_order_needs_its_refutation():
    for seed in range(400):
        instance = tiny_instance("mpalbp", seed)
        certificate = albpdata.solve(instance).certificate
        if len(certificate.proof) > 1:
            repeated = (certificate.proof[0], *certificate.proof[:-1])
            verdict = check(instance, certificate.model_copy(update={"proof": repeated}))
            assert "the certificate has none" in verdict.reason
            return
    pytest.fail("no instance needed more than one refutation")


def test_a_check_that_runs_out_of_time_is_not_valid():
    instance = medium_instance("salbp", 0)
    verdict = check(instance, albpdata.solve(instance).certificate, time_limit=-1)
    assert (verdict.valid, verdict.finished) == (False, False)
    assert verdict.reason == "not checked within the time limit"


@pytest.mark.parametrize("field", ["weights", "closed_weights"])
def test_weights_of_the_wrong_length_are_named(field):
    instance = medium_instance("salbp", 0).with_objective(Feasibility(cycle_time=9999, stations=9))
    proof = [Refutation(stations=9, cycle_time=9999, **{field: [[1, 2]]})]
    verdict = check(
        instance, Certificate(instance=instance.fingerprint, lower_bound=1, proof=proof)
    )
    assert verdict.reason == f"proof[0]: {field}[0] has 2 entries, not 22"


@pytest.mark.parametrize("plain", [True, False])
def test_huge_numbers_in_a_proof_do_not_overflow(plain):
    instance = medium_instance("salbp", 0, 10).with_objective(MinCycleTime(stations=3))
    proof = [Refutation(stations=2**70, cycle_time=2**70, replay="F")]
    forged = Certificate(instance=instance.fingerprint, lower_bound=2**69, proof=proof)
    assert "finds a balance" in check(instance, forged, plain=plain).reason


@pytest.mark.parametrize("problem", PROBLEMS)
def test_a_certificate_holds_whatever_the_order_of_the_lists(problem):
    def mirrored(value, key=None):
        if isinstance(value, dict):
            return {name: mirrored(each, name) for name, each in value.items()}
        if isinstance(value, tuple) and key != "changeover_times":
            return value[::-1] if key == "precedences" else tuple(map(mirrored, value[::-1]))
        return value

    for seed in range(15):
        instance = medium_instance(problem, seed)
        other = type(instance)(**mirrored(instance.model_dump(exclude={"provenance"})))
        assert check(other, albpdata.solve(instance).certificate).valid, seed
