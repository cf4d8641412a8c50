import dataclasses
import json
import shutil

import pytest
import typer

import albpdata
from albpdata import schemas
from albpdata.cli.app import app
from albpdata.solving import registry

from ..documents import instance_data, subprocess, tasks

COMMANDS = list(typer.main.get_command(app).commands)


def write_instance(path, problem="salbp", **fields):
    path.parent.mkdir(exist_ok=True)
    path.write_text(json.dumps(instance_data(problem, **fields)))
    return path


def solve_and_verify(albp, out, *arguments):
    """Solve, then validate and verify what was written; return the proved optimum."""
    solved = albp("solve", *arguments, "--out", out, "--json")
    (record,) = solved.records
    assert (solved.status, record["status"]) == (0, "optimal")
    folder = out / record["name"]
    for name in ("instance", "solution", "certificate"):
        schemas.validator(name).validate(json.loads((folder / f"{name}.json").read_bytes()))
    validated = albp("validate", folder / "instance.json", folder / "solution.json", "--json")
    verified = albp("verify", folder / "instance.json", folder / "certificate.json", "--json")
    assert (validated.status, verified.status) == (0, 0)
    value = validated.records[0]["value"]
    assert value == verified.records[0]["lower_bound"] == record["certificate_bound"]
    return value


@pytest.mark.parametrize(
    ("name", "value"),
    [("klein-scholl-10", 13), ("motorbike", 3), ("seat-and-belt", 2), ("three-lines", 2)],
)
def test_the_examples_are_solved_and_certified(albp, examples, tmp_path, name, value):
    assert solve_and_verify(albp, tmp_path, examples / f"{name}.json") == value


def test_tonge_needs_21_stations_at_cycle_time_176(albp, shared, tmp_path):
    tonge = shared / "data/scholl/TONGE70.IN2"
    assert solve_and_verify(albp, tmp_path, tonge, "--cycle-time", 176) == 21


@pytest.mark.parametrize(
    "flags", [("asalbp", "--share", 5), ("sdalbp", "--share", 5), ("mpalbp", "--products", 3)]
)
def test_variants_of_tonge_are_generated_solved_and_verified(albp, shared, tmp_path, flags):
    base = ("--base", shared / "data/scholl/TONGE70.IN2", "--cycle-time", 176)
    assert albp("generate", *flags, *base, "--seed", 1, "--out", tmp_path / "x.json").status == 0
    assert solve_and_verify(albp, tmp_path, tmp_path / "x.json", "--work-limit", 10**10) >= 20


def test_a_task_past_the_cycle_time_is_named_and_infeasibility_certified(albp, tmp_path):
    path = write_instance(tmp_path / "x.json", tasks=tasks(short=1, welding=11))
    solved = albp("solve", path, "--out", tmp_path)
    assert solved.status == 0
    assert "infeasible" in solved.out
    assert "welding" in solved.out
    assert not (tmp_path / "test/solution.json").exists()
    (record,) = albp("verify", path, tmp_path / "test/certificate.json", "--json").records
    assert (record["valid"], record["infeasible"], record["lower_bound"]) == (True, True, None)


def test_a_long_task_in_an_alternative_rules_out_only_that(albp, tmp_path):
    choice = subprocess("s", long={"tasks": tasks(a=11)}, split={"tasks": tasks(a=9, b=9)})
    path = write_instance(tmp_path / "x.json", "asalbp", subprocesses=[choice])
    assert solve_and_verify(albp, tmp_path, path) == 2


def test_a_wrong_solution_or_certificate_is_exit_1(albp, examples, tmp_path):
    instance = examples / "seat-and-belt.json"
    judged = albp("validate", instance, examples / "seat-and-belt.solution.json", "--cycle-time", 9)
    assert (judged.status, judged.out.splitlines()[0]) == (1, "invalid")
    claim = albpdata.Certificate(instance=albpdata.read(instance).fingerprint, lower_bound=3)
    albpdata.write(claim, tmp_path / "c.json")
    judged = albp("verify", instance, tmp_path / "c.json", "--plain", "--json")
    assert (judged.status, judged.records[0]["valid"]) == (1, False)


def test_one_bad_file_does_not_stop_the_others(albp, examples, tmp_path):
    solved = albp("solve", tmp_path / "absent.json", examples / "motorbike.json", "--json")
    assert solved.status == 2
    assert [record["name"] for record in solved.records] == ["motorbike"]
    assert "absent.json: no such file" in solved.err


def test_two_inputs_with_one_name_both_keep_their_results(albp, tmp_path):
    first = write_instance(tmp_path / "1.json", name="../x", tasks=tasks(a=1))
    second = write_instance(tmp_path / "2.json", name="../x", tasks=tasks(a=2))
    assert "is taken" in albp("solve", first, second, "--out", tmp_path / "out").err
    written = [tmp_path / "out" / name / "instance.json" for name in ("_._x", "_._x-2")]
    assert [albpdata.read(path).tasks[0].time for path in written] == [1, 2]


def test_a_second_run_leaves_no_stale_file_and_spares_its_input(albp, tmp_path):
    path = write_instance(tmp_path / "x.json", tasks=tasks(a=9))
    albp("solve", path, "--out", tmp_path)
    again = albp("solve", path, "--out", tmp_path, "--cycle-time", 8, "--no-certificate")
    assert "replacing them" in again.err
    (written,) = (tmp_path / "test").iterdir()
    albp("solve", written, "--out", tmp_path, "--cycle-time", 20)
    assert albpdata.read(written).objective.cycle_time == 8
    assert (tmp_path / "test-2/solution.json").exists()


def test_ctrl_c_keeps_the_best_result_and_skips_the_rest(albp, examples, tmp_path, monkeypatch):
    exact = registry.find_solver("exact")

    def interrupted(instance, options):
        return dataclasses.replace(exact.run(instance, options), interrupted=True)

    stopped = dataclasses.replace(exact, run=interrupted)
    monkeypatch.setattr(registry, "find_solver", lambda _: stopped)
    files = [examples / "motorbike.json", examples / "three-lines.json"]
    solved = albp("solve", *files, "--out", tmp_path, "--json")
    assert (solved.status, [record["interrupted"] for record in solved.records]) == (130, [True])
    assert [path.parent.name for path in tmp_path.rglob("solution.json")] == ["motorbike"]


@pytest.mark.parametrize("terminal", [False, True])
def test_names_stay_text(albp, tmp_path, monkeypatch, terminal):
    monkeypatch.setattr("sys.stdout.isatty", lambda: terminal)
    path = write_instance(tmp_path / "x.json", name="[/red]:smile:\x1b[2J", tasks=tasks(a=1))
    assert r"[/red]:smile:\x1b[2J" in albp("info", path).out


def test_info_needs_no_objective(albp, tmp_path):
    (tmp_path / "x.IN2").write_text("2\n3\n4\n1,2\n")
    (bare,) = albp("info", tmp_path / "x.IN2", "--json").records
    assert (bare["name"], bare["problem"], bare["tasks"]) == ("x", "salbp", 2)
    (given,) = albp("info", tmp_path / "x.IN2", "--station-range", 1, 2, "--json").records
    assert (bare["objective"], given["objective"]["kind"]) == (None, "min_idle_time")
    assert bare["fingerprint"] != given["fingerprint"]


def test_generate_passes_parameters_and_repeats_itself(albp, tmp_path):
    flags = ("--tasks", 20, "--order-strength", 0.9, "--times", "middle", "--cycle-time", 50)
    for name, seed in (("a", 1), ("b", 1), ("c", 2)):
        done = albp("generate", "salbp", *flags, "--seed", seed, "--out", tmp_path / f"{name}.json")
        assert done.status == 0
    a, b, c = (path.read_bytes() for path in sorted(tmp_path.iterdir()))
    assert a == b != c
    expected = {"tasks": 20, "order_strength": 0.9, "times": "middle", "cycle_time": 50}
    assert json.loads(a)["provenance"]["parameters"].items() >= expected.items()


def test_a_base_without_an_objective_gets_one_with_a_warning(albp, tmp_path):
    (tmp_path / "x.IN2").write_text("3\n30\n40\n20\n1,2\n")
    out = tmp_path / "x.json"
    done = albp("generate", "sdalbp", "--base", tmp_path / "x.IN2", "--seed", 1, "--out", out)
    assert (done.status, albpdata.read(out).objective.cycle_time) == (0, 40)
    assert "longest task time, 40" in done.err


def test_generate_writes_nothing_if_no_draw_is_kept(albp, tmp_path):
    selection = ("--min-work", 10**12, "--attempts", 2)
    out = ("--out", tmp_path / "x.json")
    done = albp("generate", "salbp", "--tasks", 5, "--seed", 1, *selection, *out)
    assert (done.status, list(tmp_path.iterdir())) == (2, [])
    assert "none of 2 draws" in done.err


def test_build_and_verify_report_a_data_set(albp, tmp_path):
    recipe = 'name = "one"\n[[groups]]\nname = "g"\ngenerator = "salbp"\nparameters.tasks = 9\n'
    (tmp_path / "r.toml").write_text(recipe)
    built = albp("build", tmp_path / "r.toml", "--out", tmp_path / "set", "--json")
    verified = albp("verify", tmp_path / "set", "--json")
    assert (built.status, verified.status) == (0, 0)
    assert built.records[0]["digest"] == verified.records[0]["digest"]
    shutil.rmtree(tmp_path / "set/instances")
    rejected = albp("verify", tmp_path / "set")
    assert rejected.status == 1
    assert "instances/g-s1/instance.json: missing" in rejected.out
    assert built.records[0]["certified_optimal"] == verified.records[0]["certified_optimal"] == 1


def test_convert_turns_sdalbp_into_asalbp(albp, examples, tmp_path):
    out = tmp_path / "x.json"
    assert albp("convert", examples / "seat-and-belt.json", out, "--problem", "asalbp").status == 0
    assert albpdata.info(out).details["alternatives"] == 2


def test_solvers_lists_the_default(albp):
    exact = next(each for each in albp("solvers", "--json").records if each["name"] == "exact")
    assert exact["exact"] is True
    assert len(exact["problems"]) == len(exact["objectives"]) == 4


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("solve x.IN2", "x.IN2: the file has no objective; give --cycle-time"),
        ("solve x.IN2 --cycle-time 0", "cycle_time: should be greater"),
        ("solve x.IN2 --station-range 3 2", "the station range 3 to 2 is empty"),
        ("solve x.IN2 --station-range 1 2 --stations 2", "goes with neither"),
        ("solve x.IN2 --stations 2 --threads 0", "threads must lie in"),
        ("solve x.IN2 --stations 2 --out x.IN2", "x.IN2: cannot make this folder"),
        ("info y.IN2", "no such file or folder; did you mean 'x.IN2'?"),
        ("plot . --out x.svg", "not a Gökçen folder"),
        ("validate x.IN2 x.IN2 --stations 2", "x.IN2: neither a JSON object nor a table"),
        ("verify x.IN2", "not a data set"),
        ("convert x.IN2 x.json", "has no objective"),
        ("build startr --out y", "did you mean 'starter'?"),
        ("valdate", "'validate'"),
        ("verify synthetic-salb", "did you mean 'synthetic-salbp'?"),
        ("solve x.IN2 --solver exakt", "did you mean 'exact'?"),
        ("build starter --out y --jobs 0", "jobs must be 1 or more"),
        ("generate salb --seed 1 --out y.json", "did you mean 'salbp'?"),
        ("generate salbp --tasks many --seed 1 --out y.json", "tasks: expected a whole number"),
        ("generate salbp --tasks 5 --seed -1 --out y.json", "the seed must be 0 or more"),
        ("generate salbp --tasks 5 --seed 1 --out y.json --matters", "only with a base"),
    ],
)
def test_unusable_input_is_exit_2_with_the_cause(albp, tmp_path, monkeypatch, command, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "x.IN2").write_text("2\n3\n4\n1,2\n")
    done = albp(*command.split(), "--json")
    assert (done.status, done.out) == (2, "")
    assert message in done.err
    assert [path.name for path in tmp_path.iterdir()] == ["x.IN2"]


@pytest.mark.parametrize("command", [*COMMANDS, "generate asalbp"])
def test_help_has_examples(albp, command):
    done = albp(*command.split(), "--help")
    assert done.status == 0
    assert f"Examples:\n    albp {command}" in done.out
    assert not set(done.out) & set("\x1b\b│")


@pytest.mark.parametrize(
    ("line", "offered"),
    [
        ("val", ["validate"]),
        ("generate sd", ["sdalbp"]),
        ("solve --time-l", ["--time-limit"]),
        ("solve --solver exa", ["exact"]),
        ("build sta", ["starter", "stations.toml"]),
    ],
)
def test_the_shell_is_offered_names(albp, tmp_path, monkeypatch, line, offered):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "stations.toml").touch()
    monkeypatch.setenv("_ALBP_COMPLETE", "complete_bash")
    monkeypatch.setenv("COMP_WORDS", f"albp {line}")
    monkeypatch.setenv("COMP_CWORD", str(len(line.split())))
    assert albp().out.split() == offered
