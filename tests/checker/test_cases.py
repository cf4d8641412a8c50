"""The false claims that release 0.1.0 accepted, and the true one that it rejected."""

from pathlib import Path

import pytest

import albpdata

from ..brute_force import optimum
from .engines import ENGINES, check_on

CASES = Path(__file__).parents[1] / "cases" / "claims"
OPTIMA = {
    "sdalbp-wrong-optimum": 10,
    "asalbp-wrong-infeasible": 0,
    "asalbp-false-bound": 7,
    "mpalbp-own-certificate-rejected": 4,
}


def read_case(name):
    folder = CASES / name
    instance = albpdata.read(folder / "instance.json")
    return instance, albpdata.read_certificate(folder / "certificate.json")


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("name", list(OPTIMA)[:3])
def test_a_certificate_that_a_valid_solution_contradicts_is_rejected(name, engine):
    instance, certificate = read_case(name)
    solution = albpdata.read_solution(CASES / name / "solution.json", instance)
    assert albpdata.validate(instance, solution).value == OPTIMA[name]
    assert "the replay finds a balance" in check_on(engine, instance, certificate).reason


@pytest.mark.parametrize("engine", ENGINES)
def test_the_only_product_is_a_line_order_that_may_keep_the_line_limit(engine):
    assert check_on(engine, *read_case("mpalbp-own-certificate-rejected")).lower_bound == 4


@pytest.mark.parametrize("name", OPTIMA)
def test_the_solver_certifies_the_true_optimum(name):
    instance, _ = read_case(name)
    result = albpdata.solve(instance)
    assert result.status == "optimal"
    assert result.upper_bound == result.certificate_bound == optimum(instance) == OPTIMA[name]
    assert all(check_on(engine, instance, result.certificate).valid for engine in ENGINES)
