import pytest

import albpdata
from albpdata import InputError

from .. import brute_force
from ..documents import arcs, increment, instance, tasks
from ..tiny import tiny_instance


@pytest.mark.parametrize("kind", ["min_stations", "min_cycle_time"])
def test_the_converted_instance_has_the_same_optimum(kind):
    drawn = [tiny_instance("sdalbp", seed, kind) for seed in range(150)]
    small = [each for each in drawn if len(each.increments) <= 7]
    assert len(small) > 60
    for original in small:
        converted = albpdata.convert(original, problem="asalbp")
        assert converted.problem == "asalbp"
        assert brute_force.optimum(converted) == brute_force.optimum(original), original.name


def test_a_subprocess_takes_in_the_tasks_that_tell_a_pair_apart():
    original = instance(
        "sdalbp",
        tasks=tasks(a=1, b=1, c=1, z=1),
        precedences=arcs("ac cz bz"),
        increments=[increment("a", "b", 2)],
    )
    converted = albpdata.convert(original, problem="asalbp")
    assert [task.id for task in converted.tasks] == ["z"]
    times = [[task.time for task in x.tasks] for x in converted.subprocesses[0].alternatives]
    assert times == [[1, 3, 1], [1, 1, 1]]


def test_too_many_orders_are_refused_with_the_reason():
    names = "abcdefghijklmnop"
    original = instance(
        "sdalbp",
        tasks=tasks(**dict.fromkeys(names, 1)),
        increments=[increment("a", other, 1) for other in names[1:]],
    )
    with pytest.raises(InputError, match="15 interacting pairs"):
        albpdata.convert(original, problem="asalbp")


def test_other_conversions_are_refused():
    with pytest.raises(InputError, match="no conversion of mpalbp to salbp"):
        albpdata.convert(tiny_instance("mpalbp", 1), problem="salbp")
