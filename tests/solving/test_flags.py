import copy
import dataclasses
import warnings

import pytest

import albpdata
from albpdata import Certificate, InputError, Result, SolveOptions, Solver

from ..documents import instance, tasks

PAIR = instance(tasks=tasks(a=6, b=6))
FLAGS = {"time_limit": 5, "work_limit": 10**6, "memory_limit": 99, "threads": 2, "seed": 3}


def solver(look=lambda options: None, **fields):
    def run(instance, options):
        look(options)
        return Result(status="unknown")

    fields = {"run": run, "problems": ("salbp", "mpalbp"), **fields}
    return Solver(name="mine", description="", objectives=("min_stations",), exact=False, **fields)


def warnings_of(solver, instance=PAIR, **flags):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        albpdata.solve(instance, solver=solver, **flags)
    assert all(each.category is albpdata.InputWarning for each in caught)
    return [str(each.message) for each in caught]


def test_a_flag_that_the_solver_does_not_list_is_named():
    assert warnings_of(solver(honours=("time_limit", "threads")), **FLAGS) == [
        "the solver mine ignores --work-limit, --memory-limit, --seed"
    ]


@pytest.mark.parametrize("honours", [(), None])
def test_flags_at_their_defaults_give_no_warning(honours):
    assert warnings_of(solver(honours=honours), threads=1, seed=0) == []


def test_a_solver_without_a_list_ignores_what_it_never_reads():
    reader = solver(lambda options: (options.time_limit, options.seed, options.memory_limit))
    assert warnings_of(reader, **FLAGS) == ["the solver mine ignores --work-limit, --threads"]


@pytest.mark.parametrize("look", [vars, copy.copy, dataclasses.replace])
def test_a_solver_that_copies_its_options_may_have_used_them_all(look):
    assert warnings_of(solver(look), **FLAGS) == []


def test_watched_options_behave_as_the_plain_ones():
    seen = []
    warnings_of(solver(seen.append), seed=3)
    (options,), plain = seen, SolveOptions(seed=3)
    assert isinstance(options, SolveOptions)
    assert (options, hash(options), vars(options).keys()) == (
        plain,
        hash(plain),
        vars(plain).keys(),
    )
    assert copy.copy(options) == plain
    assert dataclasses.replace(options, seed=4) == SolveOptions(seed=4)
    with pytest.raises(dataclasses.FrozenInstanceError):
        options.seed = 4


def test_compact_needs_parallel_lines_and_a_solver_that_honours_it(examples):
    lines, able = examples / "three-lines.json", solver(honours=("compact",))
    assert warnings_of(able, lines, compact=True) == []
    assert warnings_of(solver(), lines, compact=True) == ["the solver mine ignores --compact"]
    assert warnings_of(able, compact=True) == [
        "--compact is ignored: it concerns parallel lines, not salbp"
    ]


def test_a_certificate_that_was_not_wanted_is_noticed():
    certificate = Certificate(instance=PAIR.fingerprint, lower_bound=1)
    eager = solver(run=lambda *_: Result(status="unknown", certificate=certificate))
    assert warnings_of(eager) == []
    assert warnings_of(eager, certificate=False) == ["the solver mine ignores --no-certificate"]


def test_a_mistyped_flag_is_refused():
    with pytest.raises(InputError, match="no known flag 'timelimit'; did you mean 'time_limit'"):
        solver(honours=("timelimit",))


@pytest.mark.parametrize(
    ("name", "ignored"),
    [
        ("rpw", "--memory-limit, --threads, --seed"),
        ("TT_RPW", "--memory-limit, --threads, --seed"),
        ("W-TT_RPW", "--memory-limit, --threads"),
        ("salome1", "--threads, --seed"),
        ("mip-salbp", "--memory-limit"),
    ],
)
def test_the_baselines_say_what_they_ignore(name, ignored):
    assert warnings_of(name, **FLAGS) == [f"the solver {name} ignores {ignored}"]


def test_the_warning_goes_to_standard_error(albp, examples):
    done = albp("solve", examples / "motorbike.json", "--solver", "TT_T", "--seed", 1, "--json")
    assert (done.status, len(done.records)) == (0, 1)
    assert done.err == "warning: the solver TT_T ignores --seed\n"
