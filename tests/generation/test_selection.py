import pytest

from albpdata import MinCycleTime, Selection, SolveOptions
from albpdata.generation.draws import Drawn
from albpdata.generation.selection import select

from ..documents import increment, instance, product, tasks

BASE = instance(tasks=tasks(a=4, b=4))


def with_increments(time):
    both_ways = [increment("a", "b", time), increment("b", "a", time)]
    return instance("sdalbp", tasks=tasks(a=4, b=4), increments=both_ways)


def kept(instances, **selection):
    found = select(
        lambda attempt: Drawn(instances[attempt], (BASE,)),
        Selection(attempts=len(instances), **selection),
        "exact",
        SolveOptions(),
    )
    return found and found[0]


def test_the_first_draw_whose_optimum_differs_from_the_base_is_kept():
    # The second is infeasible: it has no optimum.
    assert kept([with_increments(time) for time in (2, 7, 3, 4)], matters=True) == 2
    assert kept([with_increments(time) for time in (1, 2)], matters=True) is None


@pytest.mark.parametrize("objective", [BASE.objective, MinCycleTime(stations=3)])
def test_parallel_lines_matter_if_they_beat_separate_ones(objective):
    draws = [
        instance(
            "mpalbp",
            products=[product("A", a=10, b=5), product("B", c=10, d=5)],
            changeover_times=[walk],
        ).with_objective(objective)
        for walk in (3, 0)
    ]
    assert kept(draws, matters=True) == 1


def test_an_easy_draw_is_not_kept_if_work_is_asked_for():
    assert kept([BASE], min_work=0) == 0
    assert kept([BASE], min_work=10**12) is None
