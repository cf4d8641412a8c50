import csv
import json
import shlex
from pathlib import Path

import pytest

import albpdata
from albpdata.bench import contenders, profile
from albpdata.bench.comparing import Row
from albpdata.bench.measures import measures, ratios
from albpdata.bench.records import Answer
from albpdata.solving import registry

from .conftest import journal, shell


def test_the_measures_are_those_of_the_papers():
    rows = [
        Row("a", 10, {"x": Answer(status="optimal", lower_bound=10, upper_bound=10, seconds=1)}),
        Row("b", 10, {"x": Answer(status="feasible", lower_bound=8, upper_bound=10, seconds=2)}),
        Row("c", 20, {"x": Answer(status="feasible", lower_bound=20, upper_bound=23, seconds=3)}),
        Row("d", 5, {"x": Answer(seconds=6)}),
        Row("e", 5, {"x": Answer(refusal="not its problem")}),
    ]
    got = measures(rows, "x")
    assert (got.instances, got.proved, got.found, got.unsolved, got.faults) == (4, 1, 2, 1, 0)
    assert (got.mean_deviation, got.max_deviation, got.mean_seconds) == (5, 15, 3)
    assert (got.mean_bound_deviation, got.mean_gap) == pytest.approx((-20 / 3, 40 / 3))


def test_contenders_are_compared_on_the_instances_in_common():
    def row(lower, *runs):
        status = {lower: "optimal"}
        answers = (
            Answer(status=status.get(x, "feasible"), lower_bound=lower, upper_bound=x, seconds=time)
            for x, time in runs
        )
        return Row("", lower, dict(zip("xy", answers, strict=True)))

    rows = [row(5, (5, 1), (5, 2)), row(10, (11, 7), (12, 56)), row(5, (5, 1), (5, 9))]
    rows[2].answers["x"] = Answer(refusal="not its problem")
    own, (pair,) = measures(rows, "x"), ratios(rows, "x")
    assert (own.total_seconds, own.max_seconds, own.sum_of_values, own.max_gap) == (8, 7, 16, 10)
    assert own.shifted_mean_seconds == pytest.approx(3)
    assert (pair.other, pair.instances, pair.proved, pair.other_proved) == ("y", 2, 1, 1)
    assert (pair.speed_up_total, pair.speed_up_geometric_mean) == pytest.approx((58 / 8, 4))
    assert (pair.open, pair.open_sum_of_values, pair.other_open_sum_of_values) == (1, 11, 12)


def test_details_add_all_measures_and_the_ratios(bench, tmp_path):
    out = bench("--solver", "exact", "--solver", "TT_T", "--details").out
    assert "total_cpu_seconds" in out
    assert "speed_up_geometric_mean" in out
    assert len((tmp_path / "ratios.csv").read_text().splitlines()) == 3


def test_a_journal_of_the_first_release_resumes(bench, tmp_path, monkeypatch):
    lines = Path(__file__).with_name("runs-0.1.0.jsonl").read_text()
    (tmp_path / "runs.jsonl").write_text(lines)
    monkeypatch.delattr(contenders, "run")
    for clock in ("wall", "cpu", "own"):
        more = ["--command", "none=true {instance} {solution}", "--clock", clock, "--json"]
        outcome = bench("--solver", "exact", *more)
        assert (outcome.status, [x["proved"] for x in outcome.records]) == (0, [1, 0])
    assert journal(tmp_path) == lines.splitlines()


def test_the_profile_compares_with_the_quickest_proof():
    def row(first, second):
        statuses = [("optimal" if each else "unknown", each or 9) for each in (first, second)]
        answers = (Answer(status=status, seconds=seconds) for status, seconds in statuses)
        return Row("", 1, dict(zip(("_$x^$", "y"), answers, strict=True)))

    rows = [row(1, 4), row(6, 2), row(None, 5), row(None, None)]
    assert profile.ratios(rows) == {"_$x^$": [1, 3], "y": [1, 1, 4]}
    pytest.importorskip("matplotlib")
    assert b"_$x^$" in profile.draw(rows, "svg")


def test_solvers_are_compared_on_the_instances_that_they_take(bench, examples, tmp_path):
    solvers = ["--solver", "exact", "--solver", "TT_RPW", "--solver", "RS_T passes=20"]
    outcome = bench(examples / "three-lines.json", *solvers, "--json")
    figures = [(x["solver"], x["instances"], x["proved"], x["found"]) for x in outcome.records]
    assert figures == [("exact", 2, 2, 2), ("TT_RPW", 1, 0, 0), ("RS_T passes=20", 1, 1, 1)]
    assert outcome.status == 0
    assert "TT_RPW left out 1 of 2 instances" in outcome.err
    summary = list(csv.DictReader((tmp_path / "summary.csv").read_text().splitlines()))
    assert float(summary[1]["mean_deviation"]) == pytest.approx(100 / 3)
    assert r"TT\_RPW & 1 & 0 & 0 & 0 & 0 & 33.33" in (tmp_path / "summary.tex").read_text()
    assert len((tmp_path / "runs.csv").read_text().splitlines()) == 7


def test_a_comparison_resumes_after_ctrl_c_and_a_torn_line(bench, tmp_path, monkeypatch):
    real, calls = contenders.run, []

    def run(instance, solver, options):
        calls.append(solver.name)
        if len(calls) == 2:
            raise KeyboardInterrupt
        return real(instance, solver, options)

    monkeypatch.setattr(contenders, "run", run)
    solvers = ["--solver", "TT_T", "--solver", "NP_T"]
    assert bench(*solvers).status == 130
    with (tmp_path / "runs.jsonl").open("a") as file:
        file.write('{"name":"motor')
    assert bench(*solvers).status == 0
    assert calls == ["TT_T", "NP_T", "NP_T"]
    assert len(list(map(json.loads, journal(tmp_path)))) == 2
    bench(*solvers, "--seed", 2)
    assert len(journal(tmp_path)) == 4


def test_a_foreign_file_is_left_alone(bench, tmp_path):
    (tmp_path / "runs.jsonl").write_text("my notes")
    outcome = bench("--solver", "exact")
    assert (outcome.status, journal(tmp_path)) == (2, ["my notes"])
    assert "runs.jsonl: line 1: not a run" in outcome.err


def test_a_data_set_brings_its_bounds_and_runs_in_workers(bench, albp, tmp_path):
    recipe = tmp_path / "small.toml"
    recipe.write_text(
        'name = "small"\n[[groups]]\nname = "g"\ngenerator = "salbp"\n'
        'parameters = { times = "middle" }\ngrid = { tasks = [10, 11, 12, 13] }\n'
    )
    albpdata.build(recipe, tmp_path / "set", jobs=1)
    more = ["--solver", "TT_N", "--every", 2, "--out", tmp_path, "--json"]
    assert albp("bench", tmp_path / "set", "--jobs", 2, *more).records[0]["instances"] == 2
    runs = list(csv.DictReader((tmp_path / "runs.csv").read_text().splitlines()))
    bounds = albpdata.load(tmp_path / "set").bounds
    assert [int(x["reference"]) for x in runs] == [bounds[x["name"]].upper_bound for x in runs]
    assert albp("bench", recipe, *more).records[0]["instances"] == 2
    assert len(journal(tmp_path)) == 2
    assert "only instance files" in albp("bench", recipe, "--stations", 3, *more).err


def test_an_outside_commands_solution_is_validated(bench, examples, tmp_path):
    copy = f'cp {shlex.quote(str(examples / "motorbike.solution.json"))} "$2"'
    script = f"""! grep motorbike "$1" && {copy}; echo '{{"status": "optimal"}}'"""
    outcome = bench("--command", shell("@a & $b", script), "--json")
    assert (outcome.status, outcome.records[0]["proved"]) == (0, 1)
    assert r"@a \& \$b &" in (tmp_path / "summary.tex").read_text()
    assert "\n'@a & $b," in (tmp_path / "summary.csv").read_text()


@pytest.mark.parametrize(
    ("script", "fault"),
    [
        ("echo broken; exit 3", "exited with status 3; its output ends 'broken"),
        ('echo nonsense > "$2"', "solution.json: "),
        ("""echo '{"status": "optimal"}'""", "no solution was written"),
        ("""echo '{"lower_bound": "3"}'""", "lower_bound must be a number"),
        (
            """echo '{"lower_bound": 4}'""",
            "claims the bound 4, but exact has a solution of value 3",
        ),
        ("""echo '{"status": "infeasible"}'""", "claims that no solution exists"),
        (
            """echo '{"format": "albp-solution", "version": 1, "stations": [["K"]]}' > "$2" """,
            "a wrong solution",
        ),
    ],
)
def test_a_wrong_answer_is_a_fault_and_counts_for_nothing(script, fault, bench):
    outcome = bench("--solver", "exact", "--command", shell("mine", script), "--json")
    assert outcome.status == 1
    assert [(x["proved"], x["faults"]) for x in outcome.records] == [(1, 0), (0, 1)]
    assert fault in outcome.err


def test_a_plugged_in_solver_that_raises_is_a_fault(bench, monkeypatch):
    solver = albpdata.Solver(
        name="mine",
        description="",
        problems=("asalbp",),
        objectives=("min_stations",),
        exact=False,
        run=lambda *_: 1 / 0,
    )
    monkeypatch.setattr(registry, "solvers", lambda: [solver])
    outcome = bench("--solver", "mine")
    assert outcome.status == 1
    assert "motorbike: mine: ZeroDivisionError" in outcome.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ([], "give at least one --solver or --command"),
        (["--solver", "exatc"], "did you mean 'exact'"),
        (["--solver", "exact", "--solver", "exact"], "two contenders have the label 'exact'"),
        (["--solver", "RS_T passes=x"], "option passes=x"),
        (["--solver", "exact", "--match", "("], "--match: not a regular expression"),
        (["--solver", "exact", "--match", "car"], "no instance has a name"),
        (["--solver", "exact", "--every", 0], "--every must be 1 or more"),
        (["--solver", "exact", "--time-limit", -1], "time limit must be"),
        (["--command", "sh {instance} {solution}"], "expected LABEL=COMMAND"),
        (["--command", "a=sh {solution}"], "where {instance} goes"),
        (["--command", "a=sh {instance}"], "where {solution} goes"),
        (["--solver", "exact", "--clock", "sun"], "--clock: expected one of wall"),
        (["--solver", "exact", "--recipe-seed", 2], "needs a recipe"),
        (["--command", "a=sh '{instance}"], "No closing quotation"),
        (["--command", "a=sh {instance}", "--pattern", "a.upper=\\d+"], "needs one group"),
        (["--command", "a=sh {instance}", "--pattern", "b.upper=(.)"], "no --command has"),
        (["--command", "a=sh {instance}", "--pattern", "a.value=(.)"], "with a KEY of"),
        (["--command", "a=sh {instance}", "--pattern", "a.upper=("], "--pattern a.upper: missing"),
        (["--command", "a=./absent {instance} {solution}"], "not a program that can be run"),
    ],
)
def test_unusable_arguments_are_named(arguments, message, bench):
    outcome = bench(*arguments)
    assert outcome.status == 2
    assert message in outcome.err
