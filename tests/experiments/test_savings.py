import math

import pytest

import albpdata
from albpdata.bench.cases import Case
from experiments.savings import Saving, savings, simple_plan, sizes

from ..brute_force import optimum, processes
from ..generators.bases import base_of
from ..tiny import tiny_instance


def solved(instance):
    value = albpdata.solve(instance).lower_bound
    return Case(instance.name, lambda: instance, value, value)


def test_the_simple_plan_is_one_of_the_shortest_processes():
    for seed in range(100):
        instance = tiny_instance("asalbp", seed).with_objective(
            albpdata.MinStations(cycle_time=999)
        )
        (process,) = simple_plan(instance)
        ways = [sorted(filter(None, times.values())) for times, _ in processes(instance)]
        times = sorted(task.time for task in process.tasks if task.time)
        assert times in ways
        assert sum(times) == min(map(sum, ways))


def test_nodes_are_counted_with_or_nodes_and_dummies(examples):
    counts = sizes(albpdata.read(examples / "motorbike.json"))
    assert (counts["nodes"], counts["performed"]) == (11 + 2 + 2, 6)


def test_splitting_a_task_can_save_a_station(tmp_path):
    base = base_of([6, 7, 6], [(1, 2), (2, 3)])
    instances = [albpdata.generate("asalbp", base, share=100, seed=seed) for seed in range(8)]
    saved = sum(optimum(each) == 2 for each in instances)
    assert saved > 0
    assert list(savings([*map(solved, instances)], tmp_path).values())[:4] == [8, saved, 0, saved]


def test_the_saving_over_separate_lines_reuses_the_journal(examples, tmp_path):
    for _ in range(2):
        figures = savings([solved(albpdata.read(examples / "three-lines.json"))], tmp_path)
        assert list(figures.values()) == pytest.approx([1, 1, 0, 1, 1, 100 / 3, 100 / 3])
        assert len((tmp_path / "runs.jsonl").read_text().splitlines()) == 3


@pytest.mark.parametrize(
    ("variant", "simple", "expected"),
    [
        ((4, 5), (7, 8), (2, False)),
        ((4, 5), (5, 5), (0, True)),
        ((5, 6), (5, 5), (0, False)),
        ((5, math.inf), (5, 6), (0, True)),
    ],
)
def test_open_bounds_never_count_as_a_saving(variant, simple, expected):
    saving = Saving(variant, simple)
    assert (saving.certain, saving.undecided) == expected
