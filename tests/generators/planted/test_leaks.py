"""Nothing but the provenance gives the planted balance away."""

import random
from collections import Counter
from itertools import combinations, pairwise
from statistics import correlation, mean, stdev

import pytest

from albpdata import graph

from .draws import chosen, every_family, every_problem, loads_of, planted, size_of, total_time

SEEDS = range(20)


class Process:
    """The tasks that the planted balance performs, in file order and on one line.

    It grants a greedy rule the planted alternatives and increments for nothing.
    """

    def __init__(self, drawn):
        instance = drawn.instance
        scopes = list(getattr(instance, "products", [instance]))
        members = {}
        for subprocess in getattr(instance, "subprocesses", ()):
            scopes.append(chosen(drawn, subprocess))
            members[subprocess.id] = [task.id for task in scopes[-1].tasks]
        times = {task.id: task.time for scope in scopes for task in scope.tasks}
        arcs = [
            (a, b)
            for scope in scopes
            for before, after in scope.precedences
            for a in members.get(before, [before])
            for b in members.get(after, [after])
        ]
        loads = loads_of(drawn.solution)
        place = {task: (n, i) for n, load in enumerate(loads) for i, task in enumerate(load)}
        for each in getattr(instance, "increments", ()):
            times[each.task] += each.time * (place[each.before] < place[each.task])
        self.ids, self.times = list(times), list(times.values())
        top = len(instance.tasks) if members else len(times)
        self.sections = [range(top), range(top, len(times))]
        """In every copy, the file lists the tasks of subprocesses after the others."""
        self.places = [place[task] for task in self.ids]
        self.successors = graph.successor_lists(self.ids, arcs)
        self.stations, self.cycle_time = size_of(drawn)
        self.depths = [0] * len(times)
        for task in graph.topological_order(self.successors):
            for follower in self.successors[task]:
                self.depths[follower] = max(self.depths[follower], self.depths[task] + 1)

    def greedy(self, ranks, times):
        """The stations, the last by its share, if each takes the first tasks that fit."""
        waiting = [len(each) for each in graph.reverse(self.successors)]
        available = [task for task, count in enumerate(waiting) if not count]
        closed, free = 0, self.cycle_time
        while available:
            task = min(
                (x for x in available if times[x] <= free), key=ranks.__getitem__, default=None
            )
            if task is None:
                closed, free = closed + 1, self.cycle_time
                continue
            available.remove(task)
            free -= times[task]
            for follower in self.successors[task]:
                waiting[follower] -= 1
                if not waiting[follower]:
                    available.append(follower)
        return closed + 1 - free / self.cycle_time


RULES = {
    "file order": lambda process, ids: range(len(ids)),
    "file order backwards": lambda process, ids: range(0, -len(ids), -1),
    "id as a number": lambda process, ids: [int(name) for name in ids],
    "id as text": lambda process, ids: ids,
    "depth": lambda process, ids: list(zip(process.depths, map(int, ids), strict=True)),
}


def advantage(rule, processes, shuffle_times):
    """By how many standard errors a rule does better than on shuffled copies."""
    gains, dealer = [], random.Random(1)
    for process in processes:
        count = len(process.ids)
        ranks = list(rule(process, process.ids))
        if shuffle_times:
            copy = process.greedy(ranks, dealer.sample(process.times, count))
        else:
            dealt = [ranks[x] for each in process.sections for x in dealer.sample(each, len(each))]
            copy = process.greedy(dealt, process.times)
        gains.append(copy - process.greedy(ranks, process.times))
    return mean(gains) / (stdev(gains) / len(gains) ** 0.5)


def processes_of(problem, family):
    return [Process(planted(problem, family, tasks=200, seed=seed)) for seed in SEEDS]


@every_problem
@every_family
def test_greedy_rules_do_no_better_than_on_a_shuffled_copy(problem, family):
    processes = processes_of(problem, family)
    for name, rule in RULES.items():
        # New ids leave the depths as they are, so that rule meets a copy with its times dealt anew.
        assert advantage(rule, processes, shuffle_times=name == "depth") < 3.5, name


@every_family
@pytest.mark.parametrize("shuffle_times", [True, False])
def test_the_comparison_would_notice_the_planted_order(family, shuffle_times):
    assert advantage(lambda x, _: x.places, processes_of("salbp", family), shuffle_times) > 10


@every_problem
@every_family
def test_ids_list_order_and_times_do_not_follow_the_stations(problem, family):
    process = Process(planted(problem, family, tasks=2000))
    stations = [station for station, _ in process.places]
    for values in (range(len(stations)), list(map(int, process.ids)), process.times):
        assert abs(correlation(values, stations)) < 0.08
    assert sum(a == b for a, b in pairwise(stations)) < 12


@every_problem
def test_every_list_is_sorted_by_id(problem):
    def check(value):
        if isinstance(value, dict):
            for key, each in value.items():
                if isinstance(each, list) and each and key != "provenance":
                    keys = [[(len(x), x) for x in names(item)] for item in each]
                    assert keys == sorted(keys), key
                    for item in each:
                        check(item)

    def names(item):
        if isinstance(item, list):
            return item
        return [item["id"]] if "id" in item else [item["before"], item["task"]]

    check(planted(problem, tasks=400).instance.model_dump(mode="json"))


@every_family
def test_arcs_seldom_join_the_tasks_of_one_station(family):
    process = Process(planted("salbp", family, tasks=2000))
    arcs = [(a, b) for a, after in enumerate(process.successors) for b in after]
    assert sum(process.places[a][0] == process.places[b][0] for a, b in arcs) < len(arcs) / 100


@pytest.mark.parametrize(
    ("family", "parameters"), [("full", {"tasks_per_station": 3}), ("mixed", {})]
)
def test_most_sets_of_tasks_that_fill_a_station_are_not_planted(family, parameters):
    process = Process(planted("salbp", family, tasks=300, **parameters))
    counts = Counter(process.times)
    ordered_triples = sum(
        counts[process.cycle_time - a - b] for a, b in combinations(process.times, 2)
    )
    assert ordered_triples / 3 > 10 * process.stations


@every_family
def test_the_planted_alternative_has_a_rival_that_looks_alike(family):
    names, ahead = Counter(), Counter()
    features = {
        "name": lambda each: each.id,
        "least id": lambda each: min(int(task.id) for task in each.tasks),
        "longest task": lambda each: max(task.time for task in each.tasks),
        "arcs": lambda each: len(each.precedences),
    }
    for seed in range(3):
        drawn = planted("asalbp", family, tasks=2000, seed=seed)
        for subprocess in drawn.instance.subprocesses:
            own = chosen(drawn, subprocess)
            (rival,) = (
                each
                for each in subprocess.alternatives
                if each is not own and total_time(each) == total_time(own)
            )
            assert len(rival.tasks) == len(own.tasks)
            names[own.id] += 1
            for name, feature in features.items():
                ahead[name] += (feature(own) > feature(rival)) - (feature(own) < feature(rival))
    assert min(names[name] for name in ("A1", "A2", "A3")) > names.total() / 5
    assert max(map(abs, ahead.values())) < 3.5 * names.total() ** 0.5


def test_times_do_not_tell_which_step_of_a_cycle_is_broken():
    drawn = planted("sdalbp", tasks=2000)
    times = {task.id: task.time for task in drawn.instance.tasks}
    cost = {(each.before, each.task): each.time for each in drawn.instance.increments}
    order = {task: n for n, load in enumerate(drawn.solution.stations) for task in load}
    steps = [(a, b) for a, b in cost if cost[a, b] < cost[b, a]]
    broken = [order[a] > order[b] for a, b in steps]
    assert 3 * sum(broken) == len(steps) > 400
    for values in (
        [times[a] for a, _ in steps],
        [times[b] for _, b in steps],
        [cost[step] for step in steps],
        [cost[b, a] - cost[a, b] for a, b in steps],
    ):
        assert abs(correlation(values, broken)) < 0.15


def test_names_and_sizes_of_products_do_not_tell_the_middle_line():
    names, size_ranks = Counter(), Counter()
    for seed in range(90):
        drawn = planted("mpalbp", seed=seed)
        middle = drawn.solution.lines[1]
        sizes = {each.id: len(each.tasks) for each in drawn.instance.products}
        assert sorted(sizes.values()) == [33, 33, 34]
        names[middle] += 1
        size_ranks[sorted(sizes, key=sizes.get).index(middle)] += 1
    assert len(names) == len(size_ranks) == 3
    assert max(*names.values(), *size_ranks.values()) < 45


def test_the_name_keeps_the_seed_to_itself():
    instance = planted("salbp", seed=987654321).instance
    assert "987654321" not in instance.model_dump_json(exclude={"provenance"})
