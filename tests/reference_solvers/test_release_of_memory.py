"""A solve's searches and tables go when it ends, without the garbage collector."""

import weakref

import pytest

import albpdata
from albpdata.garbage import collector_paused
from albpdata.model import MinCycleTime, MinIdleTime
from albpdata.reference_solvers.exact.flat_instance import FlatInstance


@pytest.mark.parametrize(
    ("problem", "objective", "threads"),
    [
        ("salbp", None, 1),
        ("salbp", None, 2),
        ("salbp", MinCycleTime(stations=110), 1),
        ("salbp", MinIdleTime(min_stations=110, max_stations=112), 1),
        ("asalbp", None, 1),
        ("sdalbp", None, 1),
        ("mpalbp", None, 1),
    ],
)
def test_nothing_of_a_solve_outlives_it(monkeypatch, problem, objective, threads):
    instance = albpdata.generate("salbp", seed=1, tasks=220, order_strength=0.6, times="middle")
    if problem != "salbp":
        instance = albpdata.generate(problem, instance, seed=1)
    if objective:
        instance = instance.with_objective(objective)
    # Whatever holds a kernel object also holds a flat instance.
    flats, create = [], FlatInstance.__init__

    def watched(flat, *arguments, **keywords):
        flats.append(weakref.ref(flat))
        create(flat, *arguments, **keywords)

    monkeypatch.setattr(FlatInstance, "__init__", watched)
    with collector_paused():
        result = albpdata.solve(
            instance, work_limit=3_000_000, threads=threads, compact=problem == "mpalbp"
        )
        assert result.status == "feasible"
        assert flats
        assert not any(flat() for flat in flats)
