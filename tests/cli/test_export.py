from pathlib import Path

import pytest

import albpdata
from tests.documents import instance as document
from tests.documents import tasks

from .mip_programs import PROGRAMS, glpk, highs

CASES = Path(__file__).parents[1] / "cases" / "mip"

each_ending = pytest.mark.parametrize("ending", ["mps", "lp"])
each_program = pytest.mark.parametrize("program", PROGRAMS.values(), ids=PROGRAMS)


@pytest.fixture
def round_trip(albp, tmp_path):
    """Exports, solves and imports. Gives the program's objective and the outcome of the import."""

    def run(instance, flags, ending, program):
        model, values = tmp_path / f"model.{ending}", tmp_path / "model.sol"
        assert albp("export", instance, model, *flags).status == 0
        objective = program(model, values)
        out = tmp_path / "solution.json"
        return objective, albp("import", instance, values, "--out", out, "--json", *flags)

    return run


# M1 and M2 minimise a weighted sum, which is 0 where the capacity bound is met.
@pytest.mark.parametrize(
    ("example", "flags", "objective", "optimum"),
    [
        ("klein-scholl-10", "--cycle-time 11", 6, 6),
        ("klein-scholl-10", "--stations 5", 13, 13),
        ("motorbike", "--model mip-m1", 0, 3),
        ("motorbike", "--model mip-m1 --stations 3", 17, 17),
        ("motorbike", "", 0, 3),
        ("motorbike", "--stations 3", 17, 17),
        ("motorbike", "--model mip-or-node", 3, 3),
        ("seat-and-belt", "", 2, 2),
        ("seat-and-belt", "--stations 2", 10, 10),
        ("three-lines", "", 2, 2),
        ("three-lines", "--option modifications=2,3,4", 2, 2),
    ],
)
@each_ending
@each_program
def test_every_model_comes_back_optimal_from_every_program(
    program, ending, example, flags, objective, optimum, round_trip, examples, tmp_path
):
    reached, imported = round_trip(examples / f"{example}.json", flags.split(), ending, program)
    assert imported.status == 0, imported.err
    assert (reached, imported.records[0]["value"]) == (pytest.approx(objective, abs=1e-6), optimum)
    assert albpdata.read_solution(tmp_path / "solution.json").value == optimum


HARD_TO_READ = [("long-names", ["--model", "mip-or-node"], 11), ("big-times", [], 1234567)]


@pytest.mark.parametrize(("case", "flags", "optimum"), HARD_TO_READ)
@each_ending
@each_program
def test_long_names_and_big_times_come_back(program, ending, case, flags, optimum, round_trip):
    reached, imported = round_trip(CASES / f"{case}.json", flags, ending, program)
    assert (reached, imported.records[0]["value"]) == (pytest.approx(optimum), optimum)


@pytest.mark.parametrize(("case", "flags", "optimum"), HARD_TO_READ)
def test_glpks_reports_on_exports_of_release_0_1_are_read(case, flags, optimum, albp, tmp_path):
    instance, out = CASES / f"{case}.json", tmp_path / "solution.json"
    assert albp("import", instance, CASES / f"{case}.glpk.txt", "--out", out, *flags).status == 0
    assert albpdata.validate(instance, out).value == optimum


@pytest.mark.parametrize("style", [1, 2, 3, 4], ids=["table", "GLPK raw", "GLPK report", "sparse"])
@each_ending
def test_the_other_styles_of_highs_are_read(ending, style, round_trip, examples):
    _, imported = round_trip(
        examples / "seat-and-belt.json", [], ending, lambda *files: highs(style, *files)
    )
    optimum = albpdata.solve(examples / "seat-and-belt.json").upper_bound
    assert imported.records[0]["value"] == optimum


@each_ending
@each_program
def test_a_program_that_finds_no_solution_is_quoted(program, ending, round_trip, tmp_path):
    albpdata.write(document(tasks=tasks(a=3, b=11)), tmp_path / "too-long.json")
    _, imported = round_trip(tmp_path / "too-long.json", [], ending, program)
    assert (imported.status, (tmp_path / "solution.json").exists()) == (2, False)
    assert "the solver found no solution" in imported.err


def test_a_relaxation_is_not_taken_for_a_solution(round_trip, examples):
    _, imported = round_trip(
        examples / "motorbike.json", [], "lp", lambda *files: glpk("--output", *files, "--nomip")
    )
    assert imported.status == 2
    assert "line 5: the solver solved only the linear relaxation" in imported.err


@pytest.mark.parametrize(
    ("text", "message"), [("x_1_1 0.5", "x_1_1 cannot be 0.5"), ("c 13", "break the row assign_1")]
)
def test_values_that_do_not_solve_the_model_are_rejected(text, message, albp, examples, tmp_path):
    (tmp_path / "v.sol").write_text(text)
    out = tmp_path / "s.json"
    outcome = albp("import", examples / "klein-scholl-10.json", tmp_path / "v.sol", "--out", out)
    assert (outcome.status, out.exists()) == (1, False)
    assert message in outcome.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["m.txt"], "the ending must be .mps or .lp"),
        (["m.lp", "--model", "exact"], "not a MIP model; the models are mip-salbp"),
        (["m.lp", "--model", "mip-salbp"], "takes salbp, not asalbp"),
        (["m.lp", "--option", "a=1"], "has no option 'a'"),
    ],
)
def test_an_unusable_export_is_refused(arguments, message, albp, examples, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    outcome = albp("export", examples / "motorbike.json", *arguments)
    assert (outcome.status, list(tmp_path.iterdir())) == (2, [])
    assert message in outcome.err
