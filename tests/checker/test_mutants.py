"""Weakening any side condition makes a test fail."""

import os
import subprocess
import sys
from functools import cache

import pytest

from .claims import family_claims
from .engines import check_on
from .mutants import compiled, python
from .mutants.mutant import ROOT, witnesses

claims_of = cache(family_claims)


@pytest.mark.parametrize(
    "mutant", [each for each in python.MUTANTS if not each.sound], ids=lambda mutant: mutant.key
)
def test_a_python_mutant_accepts_a_false_claim(mutant):
    claims = claims_of(*witnesses()[mutant.key])
    with python.applied(mutant):
        accepted = [claim for claim in claims if check_on("plain", *claim).valid]
    assert accepted
    assert not any(check_on("plain", *claim).valid for claim in accepted)


def test_the_tables_match_the_source_and_the_witnesses():
    mutants = python.MUTANTS + compiled.MUTANTS
    for mutant in mutants:
        mutant.span((ROOT / mutant.path).read_text(encoding="utf-8"))
    assert sorted(witnesses()) == sorted(mutant.key for mutant in mutants if not mutant.sound)


@pytest.mark.skipif(os.environ.get("CI") != "true", reason="compiles C++; set CI=true to run it")
def test_each_compiled_mutant_refutes_a_statement_that_has_a_solution():
    if reason := compiled.missing_tool():
        pytest.skip(reason)
    command = [sys.executable, "-m", "tests.checker.mutants", "--only", "compiled", "--seeds", "0"]
    done = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=900)
    count = sum(not mutant.sound for mutant in compiled.MUTANTS)
    assert done.stdout == f"{count} of {count} mutants caught\n", done.stderr
