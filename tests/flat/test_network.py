"""The flat form covers four problems and no other."""

from typing import Literal

import pytest

from albpdata.checker import check
from albpdata.flat.network import UnknownProblemError, flatten
from albpdata.model import Certificate, MinStations, SalbpInstance, Task


class TwoSidedInstance(SalbpInstance):
    problem: Literal["two-sided"] = "two-sided"


def test_an_unknown_problem_is_refused_by_name():
    tasks = [Task(id="a", time=2)]
    instance = TwoSidedInstance(name="x", objective=MinStations(cycle_time=3), tasks=tasks)
    with pytest.raises(UnknownProblemError, match="not the problem 'two-sided'"):
        flatten(instance)
    verdict = check(instance, Certificate(instance=instance.fingerprint, lower_bound=0))
    assert (verdict.valid, verdict.finished) == (False, True)
    assert "not the problem 'two-sided'" in verdict.reason
