import csv

import pytest

import albpdata

pytestmark = pytest.mark.filterwarnings("ignore::albpdata.InputWarning")


@pytest.mark.parametrize(
    ("recipe", "table", "columns", "copies"),
    [
        ("classic-salbp1", "salbp1", ["graph", "cycle_time"], 1),
        ("classic-salbp2", "salbp2", ["graph", "stations"], 1),
        ("classic-salbpe", "salbpe", ["graph", "min_stations", "max_stations"], 1),
        ("gokcen", "mpalbp", ["folder", "cycle_time"], 1),
        ("asalbp", "salbp1", ["graph", "cycle_time"], 4),
        ("sdalbp", "salbp1", ["graph", "cycle_time"], 4),
    ],
)
def test_recipes_list_the_published_instances(recipe, table, columns, copies, shared):
    with (shared / "data" / "published" / f"{table}.csv").open(encoding="utf-8") as file:
        published = [[row[column] for column in columns] for row in csv.DictReader(file)]
    listed = [
        [each.provenance.bases[0].name, *(str(getattr(each.objective, c)) for c in columns[1:])]
        for each in albpdata.expand(recipe, source=shared / "data")
    ]
    assert sorted(listed) == sorted(published * copies)


def test_the_thesis_set_has_the_size_of_its_table(shared):
    instances = list(albpdata.expand("asalbp-thesis", source=shared / "data"))
    assert len(instances) == 166
    for each in instances:
        subgraphs = sum(len(subprocess.alternatives) for subprocess in each.subprocesses)
        assert subgraphs == each.provenance.parameters["subgraphs"]
        assert max(task.time for task in each.all_tasks()) <= each.objective.cycle_time


def test_the_lines_set_is_feasible_and_evenly_spread(shared):
    instances = list(albpdata.expand("mpalbp-lines", source=shared / "data"))
    kinds = [(len(each.products), any(each.gaps)) for each in instances]
    assert sorted(kinds) == sorted([(n, walks) for n in (3, 4, 5) for walks in (False, True)] * 30)
    for each in instances:
        times = [task.time for task in each.all_tasks()]
        assert len(times) <= 300
        assert max(times) <= each.objective.cycle_time
        assert each.provenance.credit == "Scholl (1993)"


def test_the_otto_set_has_the_bounds_of_2013_and_no_worse_balance_than_a_later_table(shared):
    bounds = albpdata.load("otto").bounds
    with (shared / "otto-2013" / "bounds.csv").open(encoding="utf-8") as file:
        rows = {row["name"].removeprefix("n="): row for row in csv.DictReader(file)}
    assert rows.keys() == bounds.keys()
    for name, row in rows.items():
        own = bounds[name]
        assert own.published_lower_bound == int(row["lower_2013"])
        assert own.published_upper_bound == int(row["upper_2013"])
        assert int(row["lower"]) <= own.upper_bound <= int(row["upper"])
        assert own.status == "certified optimal" or own.tasks > 100
