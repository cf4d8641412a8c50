import random
from collections import Counter

import pytest

import albpdata
from albpdata.flat.network import flatten
from albpdata.reference_solvers.baselines._sequences import Construction, LocalSearch, Subgraphs
from albpdata.reference_solvers.baselines.alternatives import Alternatives
from albpdata.reference_solvers.baselines.capacho.rules import METHODS, TASK_RULES, facts
from albpdata.reference_solvers.baselines.capacho.subgraphs import Selector, rule_values
from albpdata.reference_solvers.baselines.process import numbering, process_of
from tests.medium import medium_instance

from .checks import assert_brackets, tiny


def test_the_methods_have_the_numbers_of_the_thesis():
    numbers = {label: number for number, label in enumerate(METHODS, 1)}
    assert len(numbers) == 95
    printed = {"NP_RPW": 1, "TT_RPW": 14, "NT_LWTS": 39, "RS_TTS": 49, "RS_RT": 53, "NT_RT": 56}
    printed |= {"W-NP_RPW": 57, "W-TT_LWTS": 82, "W-NT_LWTS": 95}
    assert {label: numbers[label] for label in printed} == printed


def test_each_task_rule_has_its_value(examples):
    network = flatten(albpdata.read(examples / "klein-scholl-10.json"))
    task = facts(process_of(network, numbering(network)), 11)[4]
    # Task 5 takes 4, follows 1, 3 and 4 (16 in all) and precedes 6, 8, 9 and 10 (20 in all).
    assert {name: rule.value(task) for name, rule in TASK_RULES.items()} == {
        **{"RPW": 24, "T": 4, "EW": 2, "LW": 8, "N": 5, "Sk": 6, "TLW": 4 / 8, "IS": 1},
        **{"TS": 4, "TTS": 8, "STS": 5, "TSSk": 4 / 7, "LWTS": 8 / 5},
    }


def test_a_single_pass_follows_its_rule(examples):
    instance = albpdata.read(examples / "klein-scholl-10.json", cycle_time=11)
    stations = {
        label: " | ".join(map(" ".join, albpdata.solve(instance, solver=label).solution.stations))
        for label in ("TT_N", "TT_RPW")
    }
    assert stations["TT_N"] == "1 3 | 2 4 | 5 6 | 7 8 | 9 | 10"
    assert stations["TT_RPW"] == "1 3 | 4 2 | 5 6 | 7 8 | 9 | 10"


def test_subgraphs_are_chosen_by_rule_or_drawn_by_inverse_value(examples):
    network = flatten(albpdata.read(examples / "motorbike.json"))
    alternatives = Alternatives(network, 17)
    assert [network.labels[each][1] for each in (0, 1)] == ["attach-first", "decorate-first"]
    assert rule_values(alternatives, 0) == {"TT": 38, "NT": 5, "NP": 4}

    def share_of_first(label):
        selector, draws = Selector(alternatives, METHODS[label]), random.Random(1)
        return sum(selector.select(draws)[1] == 0 for _ in range(20_000)) / 20_000

    assert share_of_first("TT_T") == share_of_first("NP_T") == 0
    assert share_of_first("RS_T") == pytest.approx(0.5, abs=0.01)
    assert share_of_first("W-TT_T") == pytest.approx(35 / 73, abs=0.01)


def test_tasks_are_drawn_as_in_example_5_2():
    construction = Construction([5, 6, 6], [], 20, [5, 6, 6], True)
    firsts = Counter(construction.build(seed)[0][0][0] for seed in range(5000))
    assert [firsts[task] / 5000 for task in range(3)] == pytest.approx(
        [0.29, 0.35, 0.35], abs=0.025
    )


def test_every_method_gives_valid_balances_around_the_optimum():
    labels = [*METHODS, "LOP-1", "LOP-2", "GRASP"]
    for number, (instance, optimum) in enumerate(tiny("asalbp", 60)):
        for label in labels[number % 6 :: 6] + labels[-3:]:
            assert_brackets(instance, optimum, label, work_limit=20_000)


@pytest.mark.parametrize("exchange", [True, False])
def test_local_search_ends_where_no_neighbour_is_better(exchange):
    def rank(sequence):
        slacks = [20]
        for task in sequence:
            if times[task] > slacks[-1]:
                slacks.append(20)
            slacks[-1] -= times[task]
            station[task] = len(slacks)
        return -len(slacks), sum(10**j * slack for j, slack in enumerate(slacks))

    for seed in range(30):
        draws, station = random.Random(seed), {}
        times = [draws.randint(0, 15) for _ in range(12)]
        arcs = [(a, b) for b in range(12) for a in range(b) if draws.random() < 0.15]
        search = LocalSearch(Subgraphs(times, arcs, range(12), [-1] * 12, [], []), 20)
        best, _ = search.improve(range(12), exchange, 10**9, lambda: True)
        assert all(best.index(a) < best.index(b) for a, b in arcs)
        first, value = rank(range(12)), rank(best)
        assert value >= first
        pairs = [
            (i, k) for k in range(12) for i in range(k) if station[best[i]] != station[best[k]]
        ]
        for i, k in pairs:
            other = list(best)
            if exchange:
                other[i], other[k] = other[k], other[i]
            else:
                other.insert(k, other.pop(i))
            if all(other.index(a) < other.index(b) for a, b in arcs):
                assert rank(other) <= value


@pytest.mark.parametrize("search", ["LOP-1", "LOP-2"])
def test_local_search_changes_the_subgraph(search, examples):
    assert albpdata.solve(examples / "motorbike.json", solver="TT_TTS").upper_bound == 4
    result = albpdata.solve(examples / "motorbike.json", solver=search)
    assert (result.upper_bound, result.solution.choices) == (3, {"fairing": "attach-first"})


def test_a_seed_and_a_number_of_passes_fix_the_result():
    instance = medium_instance("asalbp", 3, tasks=60)

    def solved(seed, passes):
        return albpdata.solve(instance, solver="RS_RT", seed=seed, settings={"passes": passes})

    assert solved(1, 5).solution == solved(1, 5).solution != solved(2, 5).solution
    assert solved(1, 200).upper_bound <= solved(1, 5).upper_bound
    assert solved(1, 200).work > solved(1, 5).work


@pytest.mark.parametrize(
    ("arguments", "flag"), [({"seed": 1}, "--seed"), ({"settings": {"passes": 5}}, "passes")]
)
def test_a_single_pass_start_says_what_it_ignores(arguments, flag, examples):
    with pytest.warns(albpdata.InputWarning, match=f"{flag} is ignored: the start TT_TTS"):
        albpdata.solve(examples / "motorbike.json", solver="LOP-1", **arguments)
