"""The checker decides every statement about the very smallest instances as brute force does."""

import os
from itertools import permutations, product

import pytest

import albpdata
from albpdata.model import Certificate, Refutation

from ..brute_force import optimum
from .engines import ENGINES, check_on
from .smallest import CYCLE_TIME, smallest_instances

IN_CI = os.environ.get("CI") == "true"
SIZES = {"salbp": 3 + IN_CI, "asalbp": 3, "sdalbp": 2 + IN_CI, "mpalbp": 2 + IN_CI}
"""The most tasks."""


def certificates(instance, stations):
    """For each order in which the two ends can fill that many stations."""
    products = [each.id for each in getattr(instance, "products", ())]
    limited = getattr(instance, "max_stations_per_line", None) is not None
    for letters in product("FB", repeat=stations):
        hints = {"replay": "".join(letters), "line_limit": limited, "line_waste": products}
        proof = [
            Refutation(stations=stations, cycle_time=CYCLE_TIME, lines=order or None, **hints)
            for order in permutations(products)
        ]
        yield Certificate(instance=instance.fingerprint, lower_bound=stations + 1, proof=proof)


@pytest.mark.parametrize("problem", SIZES)
def test_every_smallest_instance_is_judged_and_solved_as_by_brute_force(problem):
    for instance in smallest_instances(problem, SIZES[problem]):
        best, result = optimum(instance), albpdata.solve(instance)
        assert result.upper_bound == result.certificate.lower_bound == best, instance
        claims = [(result.certificate, True)]
        for stations in [2] if best is None else [best - 1, best, best + 1][: 2 + (best < 3)]:
            true = best is None or stations < best
            claims += [(certificate, true) for certificate in certificates(instance, stations)]
        for (certificate, true), engine in product(claims, ENGINES):
            assert check_on(engine, instance, certificate).valid == true, (instance, certificate)
