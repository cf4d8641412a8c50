"""Planted instances for the tests, each drawn once."""

from functools import cache

import pytest

from albpdata.generation.generating import plant

PROBLEMS = ["salbp", "asalbp", "sdalbp", "mpalbp"]
every_problem = pytest.mark.parametrize("problem", PROBLEMS)
every_family = pytest.mark.parametrize("family", ["full", "mixed"])
both_types = pytest.mark.parametrize("objective", ["min_stations", "min_cycle_time"])


@cache
def planted(problem, family="full", objective="min_stations", tasks=100, seed=1, **parameters):
    """`plant` has validated its solution and checked its certificate."""
    return plant(
        problem=problem, family=family, objective=objective, tasks=tasks, seed=seed, **parameters
    )


def loads_of(solution):
    return solution.stations or [each.tasks for each in solution.workplaces]


def size_of(drawn):
    """The stations and the cycle time of the planted balance."""
    cycle_time = dict(drawn.instance.objective).get("cycle_time", drawn.solution.value)
    return len(loads_of(drawn.solution)), cycle_time


def total_time(scope):
    return sum(task.time for task in scope.tasks)


def chosen(drawn, subprocess):
    name = drawn.solution.choices[subprocess.id]
    return next(each for each in subprocess.alternatives if each.id == name)
