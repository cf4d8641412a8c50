import math

import pytest

import albpdata
from albpdata import Feasibility, MinCycleTime, MinIdleTime, validate

from ..documents import arcs, increment, instance, layout, product, stations, subprocess, tasks

LINE = instance(tasks=tasks(a=6, b=4, c=7), precedences=arcs("ab bc"))


def assert_violations(subject, solution, *parts):
    found = validate(subject, solution)
    assert (found.valid, found.value) == (False, None)
    assert len(found.violations) == len(parts), found.violations
    for part in parts:
        assert any(part in violation for violation in found.violations), found.violations


@pytest.mark.parametrize(
    ("name", "value"),
    [("klein-scholl-10", 13), ("motorbike", 3), ("seat-and-belt", 2), ("three-lines", 2)],
)
def test_the_examples_are_valid(examples, name, value):
    found = albpdata.validate(examples / f"{name}.json", examples / f"{name}.solution.json")
    assert (found.valid, found.value) == (True, value)


def test_a_valid_solution_has_its_figures():
    found = validate(LINE, stations("ba", "", "c", value=3, instance=LINE.fingerprint))
    assert (found.value, found.stations, found.cycle_time, found.idle_time) == (3, 3, 10, 13)
    assert found.efficiency == pytest.approx(17 / 30)
    assert found.smoothness == pytest.approx(math.sqrt(10**2 + 3**2))


def test_every_violation_is_named():
    assert_violations(
        LINE,
        stations("cbz", "b", value=1, instance="f" * 64, choices={"s": "x"}),
        "unknown task 'z'",
        "task 'b' is assigned twice",
        "task 'a' is not assigned",
        "station 1 has the load 11",
        "claims the value 1, but has 2",
        "is for the instance ffff",
        "has no 'choices'",
    )
    assert_violations(LINE, stations("c", "ab"), "task 'b' must precede task 'c'")
    assert_violations(LINE, layout("A", (1, 1, "a")), "needs 'stations'", "'lines'", "'workplaces'")


@pytest.mark.parametrize(
    ("objective", "value", "too_many"),
    [
        (MinCycleTime(stations=3), 10, "4 stations are used, but 3 allowed"),
        (Feasibility(cycle_time=10, stations=3), 0, "4 stations are used, but 3 allowed"),
        (MinIdleTime(min_stations=3, max_stations=3), 13, "the range is 3 to 3"),
    ],
)
def test_each_objective_has_its_value_and_its_station_limit(objective, value, too_many):
    subject = LINE.with_objective(objective)
    assert validate(subject, stations("ab", "c", "")).value == value
    assert_violations(subject, stations("a", "b", "c", ""), too_many)


def test_times_of_zero_divide_nothing():
    subject = instance(tasks=tasks(a=0)).with_objective(MinCycleTime(stations=1))
    found = validate(subject, stations("a"))
    assert (found.value, found.efficiency) == (0, 1)


def test_increments_follow_the_order_of_work_across_stations():
    subject = instance(
        "sdalbp",
        tasks=tasks(a=3, b=4, c=1),
        precedences=arcs("ac"),
        increments=[increment("a", "b", 4), increment("b", "a", 1)],
    )
    assert validate(subject, stations("bac")).loads == (9,)
    assert validate(subject, stations("a", "c", "b")).loads == (3, 1, 8)
    assert_violations(subject, stations("abc"), "load 12")
    assert_violations(subject, stations("bca"), "'a' must precede task 'c', but follows it")


CHOOSING = instance(
    "asalbp",
    tasks=tasks(a=1, z=1),
    precedences=arcs("as sz"),
    subprocesses=[
        subprocess(
            "s",
            empty={},
            flat={"tasks": tasks(b=2, c=3), "precedences": arcs("bc")},
            deep={"subprocesses": [subprocess("t", x={"tasks": tasks(b=5)})]},
        )
    ],
)


def test_the_choices_decide_the_times():
    assert validate(CHOOSING, stations("abz", choices={"s": "deep", "t": "x"})).loads == (7,)
    assert validate(CHOOSING, stations("abcz", choices={"s": "flat", "t": "x"})).loads == (7,)


@pytest.mark.parametrize(
    ("loads", "choices", "parts"),
    [
        (["abz"], None, ["subprocess 's' has no choice"]),
        (["abz"], {"s": "deep"}, ["subprocess 't' has no choice"]),
        (["az"], {"s": "other"}, ["no alternative 'other'"]),
        (["az"], {"s": "empty", "u": "x", "t": "y"}, ["unknown subprocess 'u'", "alternative 'y'"]),
        (["abz"], {"s": "empty"}, ["which alternative 'empty' of 's' does not perform"]),
        (["z", "a"], {"s": "empty"}, ["'a' must precede task 'z'"]),
        (["ac", "bz"], {"s": "flat"}, ["'b' must precede task 'c'"]),
        (["bc", "az"], {"s": "flat"}, ["'a' must precede task 'b'", "'a' must precede task 'c'"]),
        (["az", "b"], {"s": "deep", "t": "x"}, ["'b' must precede task 'z'"]),
    ],
)
def test_alternatives_are_enforced(loads, choices, parts):
    assert_violations(CHOOSING, stations(*loads, choices=choices), *parts)


PARALLEL = instance(
    "mpalbp",
    products=[product("A", "ab", a=4, b=2), product("B", c=4, d=1), product("C", e=3)],
    changeover_times=[1, 2],
    max_stations_per_line=4,
)


def test_a_split_workplace_pays_twice_its_gap():
    found = validate(PARALLEL, layout("ABC", (1, 1, "ac"), (1, 2, "b"), (2, 2, "de")))
    assert (found.value, found.loads, found.station_sum) == (3, (10, 2, 8), 5)


@pytest.mark.parametrize(
    ("lines", "workplaces", "parts"),
    [
        ("ABC", [(1, 1, "abe"), (2, 1, "cd")], ["task 'e' of line 3, which it cannot reach"]),
        ("ABC", [(1, 1, "ac"), (1, 2, "b"), (2, 1, "de")], ["station 1 of line 2 is occupied"]),
        ("ABC", [(1, 1, "ab"), (2, 1, "cde")], ["load 12"]),
        ("ABC", [(1, 1, "ab"), (1, 2, "cd"), (3, 1, "e")], ["holds no task of line 1"]),
        ("ABC", [(1, 2, "a"), (1, 1, "bc"), (2, 2, "de")], ["'a' must precede task 'b'"]),
        ("ABC", [(1, 1, "ab"), (2, 5, "cd"), (3, 0, "e")], ["past the limit", "count from 1"]),
        ("ABC", [(1, 1, "ab"), (2, 1, "cd"), (4, 1, "e"), (1, 2, "")], ["1 to 3", "is empty"]),
        ("ABX", [(1, 1, "ab"), (2, 1, "cd"), (3, 1, "e")], ["'C' is on 0", "unknown product 'X'"]),
    ],
)
def test_the_layout_is_enforced(lines, workplaces, parts):
    assert_violations(PARALLEL, layout(lines, *workplaces), *parts)


@pytest.mark.parametrize(
    ("workplaces", "active"),
    [
        ([(1, 1, "ab"), (2, 1, "cd"), (3, 1, "e")], True),
        ([(1, 1, "ab"), (2, 1, "cd"), (3, 4, "e")], False),
        # The split workplace needs both stations free.
        ([(1, 1, "ab"), (2, 2, "de"), (2, 1, "c")], True),
        # d can jump over the split workplace into the empty first station of line 2.
        ([(1, 1, "a"), (1, 2, "bc"), (2, 3, "d"), (3, 1, "e")], False),
        # b cannot jump likewise, since a precedes it.
        ([(2, 1, "de"), (1, 2, "ac"), (1, 3, "b")], True),
    ],
)
def test_a_balance_is_active_if_no_workplace_can_move_left(workplaces, active):
    found = validate(PARALLEL, layout("ABC", *workplaces))
    assert (found.valid, found.active) == (True, active)
