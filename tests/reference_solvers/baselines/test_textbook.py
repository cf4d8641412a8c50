import pytest

import albpdata
from tests.documents import instance, tasks

from .checks import assert_brackets, tiny

RULES = ["rpw", "largest-candidate", "most-followers"]


def stations(line, rule):
    return " | ".join(map("".join, albpdata.solve(line, solver=rule).solution.stations))


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ("rpw", "ba | d | cefg"),
        ("largest-candidate", "ab | d | cefg"),
        ("most-followers", "cebfg | d | a"),
    ],
)
def test_each_rule_prefers_its_own_task(rule, expected):
    # a is the longest, b has the highest positional weight, and c has the most followers.
    line = instance(
        tasks=tasks(a=7, b=3, c=2, d=9, e=2, f=2, g=1),
        precedences=[["b", "d"], ["c", "e"], ["e", "f"], ["f", "g"]],
    )
    assert stations(line, rule) == expected


@pytest.mark.parametrize(
    ("rule", "times", "expected"),
    [
        ("rpw", {"a": 5, "b": 2, "c": 3}, "abc"),
        ("rpw", {"a": 0, "b": 2, "c": 3, "d": 5}, "dbca"),
        ("largest-candidate", {"a": 3, "b": 3, "c": 1}, "bac"),
        ("most-followers", {"a": 2, "b": 1, "c": 3}, "bca"),
        ("most-followers", {"d": 2, "a": 2, "b": 1, "c": 2}, "bacd"),
    ],
)
def test_ties_go_by_the_second_criterion_and_then_by_id(rule, times, expected):
    assert stations(instance(tasks=tasks(**times), precedences=[["b", "c"]]), rule) == expected


def test_the_rules_give_valid_balances_around_the_optimum():
    for line, optimum in tiny("salbp", 60):
        for rule in RULES:
            assert_brackets(line, optimum, rule)


def test_a_task_that_is_too_long_is_named():
    result = albpdata.solve(instance(tasks=tasks(a=3, b=11)), solver="rpw")
    assert (result.status, result.message) == (
        "infeasible",
        "longer than the cycle time 10: task 'b' (11)",
    )
