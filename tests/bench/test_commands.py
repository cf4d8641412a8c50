import json
import os
import shlex
import shutil
import subprocess
import sys
import time
from pathlib import Path

import pytest

import albpdata
from albpdata import MinCycleTime, SolverError
from albpdata.bench import commands
from albpdata.bench.claims import parse_patterns, read_claims
from albpdata.bench.commands import OutsideCommand
from albpdata.bench.processes import execute
from albpdata.bench.records import Limits

from .conftest import CHAIN, runs, shell

PATTERNS = [r"a.upper=upper (\S+)", r"a.lower=lower (\S+)", "a.proved=proved", "a.infeasible=none"]


def printed(script, instance=CHAIN):
    command = f"a=sh -c {shlex.quote(script)} sh {{instance.sorted.alb}}"
    contender = OutsideCommand(command, parse_patterns(PATTERNS, ["a"])["a"])
    return contender.answer(instance, Limits(time_limit=10))


@pytest.fixture
def solving(examples):
    """The start of a script that writes the motorbike's optimum."""
    return f'cp {shlex.quote(str(examples / "motorbike.solution.json"))} "$2"; '


def test_a_sorted_file_is_topologically_numbered_with_crlf(tmp_path):
    copy = tmp_path / "copy.alb"
    printed(f'cp "$1" {shlex.quote(str(copy))}')
    assert copy.read_bytes().count(b"\n") == copy.read_bytes().count(b"\r\n")
    received = albpdata.read(copy)
    assert [task.time for task in received.tasks] == [7, 8, 9]
    assert received.precedences == (("1", "2"), ("2", "3"))


def test_a_sorted_file_holds_only_what_is_salbp_1(examples):
    def lines(**parameters):
        return albpdata.generate("mpalbp", CHAIN, seed=1, **parameters)

    refused = [
        CHAIN.with_objective(MinCycleTime(stations=2)),
        albpdata.read(examples / "motorbike.json"),
        albpdata.read(examples / "seat-and-belt.json"),
        lines(products=3),
        lines(changeover=10),
        lines(max_stations_per_line=3),
    ]
    assert not any(printed("echo upper 9", each).refusal for each in (CHAIN, lines()))
    assert all(printed("echo upper 9", each).refusal for each in refused)


@pytest.mark.parametrize(
    ("words", "expected"),
    [
        ("upper 12 lower 2 upper {time_limit} lower {threads}", ("feasible", 2, 10)),
        ("lower 2 upper 3.0 proved", ("optimal", 3, 3)),
        ("none", ("infeasible", None, None)),
        ("silence", ("unknown", None, None)),
        ("upper many", ("unknown", None, None)),
    ],
)
def test_patterns_find_the_best_bounds(words, expected):
    answer = printed(f"echo {words}")
    assert (answer.status, answer.lower_bound, answer.upper_bound) == expected
    assert (answer.fault is not None) == (answer.status == "unknown")


def test_a_printed_value_below_a_bound_is_the_printers_fault(bench):
    more = ["--command", "a=echo upper 2 {instance}", "--pattern", PATTERNS[0], "--json"]
    outcome = bench("--solver", "exact", *more)
    assert (outcome.status, [x["faults"] for x in outcome.records]) == (1, [0, 1])
    assert "claims the value 2, but exact has the bound 3" in outcome.err


def test_a_changed_pattern_repeats_the_run(bench):
    for pattern, value in (("first (.)", 4), ("second (.)", 5)):
        more = ["--command", "a=echo first 4 second 5 {instance}", "--json"]
        assert bench(*more, "--pattern", f"a.upper={pattern}").records[0]["sum_of_values"] == value


LOG, BOUND = '{"level": "info", "status": "done", "seconds": 9}\n', '{"lower_bound": 3}\n'


@pytest.mark.parametrize(
    ("output", "errors"),
    [
        (BOUND, LOG),
        (BOUND + LOG, ""),
        (LOG, BOUND + LOG),
        (BOUND, '{"status": "infeasible", "lower_bound": 9}'),
        (BOUND + '{"status": "feasible", "lower_bound": null}', ""),
        ('{"lower_bound": 1}\n  ' + BOUND + '{"status": ["odd"]}\n{broken', ""),
    ],
)
def test_log_lines_leave_a_claim_standing(output, errors):
    claims = read_claims(output, errors, {})
    assert (claims.lower, claims.seconds, claims.status == "infeasible") == (3, None, False)


def test_a_log_that_breaks_into_the_line_of_a_claim_does_no_harm(bench, solving):
    script = solving + f"""printf '{{"lower_bound":'; echo '{LOG.strip()}' >&2; echo '3.0}}'"""
    assert bench("--command", shell("a", script), "--json").records[0]["proved"] == 1


@pytest.mark.parametrize(
    ("text", "bound"),
    [
        *[(text, 13) for text in ("13.0", "1.3e1", "12.9999999", "13.0000001", "12.25")],
        *[("-Infinity", 0), ("-1e-9", 0), (str(2**62 + 1), 2**62 + 1), ("1000000.5", 1000000)],
    ],
)
def test_a_bound_may_be_any_number(text, bound):
    assert read_claims(f'{{"lower_bound": {text}}}', "", {}).lower == bound


@pytest.mark.parametrize("text", ["NaN", "Infinity", "1e300", "true", '"13"', "[13]"])
def test_a_bound_that_is_no_usable_number_is_a_fault(text):
    with pytest.raises(SolverError, match="must be a number"):
        read_claims(f'{{"lower_bound": {text}}}', "", {})


def test_a_run_over_its_limit_proves_nothing_unless_its_own_clock_is_trusted(
    bench, solving, tmp_path
):
    claim = json.dumps({"status": "optimal", "seconds": 0.04})
    more = ["--command", shell("a", f"{solving} sleep 0.4; echo '{claim}'"), "--time-limit", 0.05]
    for clock in ("wall", "cpu"):
        outcome = bench(*more, "--clock", clock, "--json")
        assert [outcome.records[0][key] for key in ("proved", "found", "overruns")] == [0, 0, 1]
        assert "a overran the time limit in 1 of 1 runs" in outcome.err
        assert runs(tmp_path)[0]["overran"] == "1"
    (record,) = bench(*more, "--clock", "own", "--json").records
    assert (record["proved"], record["overruns"], record["total_seconds"]) == (1, 0, 0.04)


def test_a_program_that_ignores_its_limit_is_ended(monkeypatch):
    monkeypatch.setattr(commands, "deadline", lambda _: 0.1)
    assert "was ended after 0.1 s" in printed("sleep 600").fault


def test_the_costs_include_a_wrappers_children():
    hungry = f"{shlex.quote(sys.executable)} -c 'b\"x\" * (100 * 2**20)'; true"
    small, large = (execute(["sh", "-c", script], 60).costs for script in ("true", hungry))
    assert large["peak_megabytes"] > 100 > 50 > small["peak_megabytes"]
    assert large["cpu_seconds"] >= large["user_seconds"] >= 0


def is_alive(process):
    try:
        os.kill(process, 0)
    except ProcessLookupError:
        return False
    return True


SLEEPER = "sh -c 'echo $$ > pid; exec sleep 600'"
STARTED = "while [ ! -s pid ]; do sleep 0.01; done"
STARTERS = ["env", "timeout 600", "timeout 600 timeout 500", "setsid", "setsid -f timeout 600"]


def require(starter):
    if not all(shutil.which(word) for word in starter.split() if word.isalpha()):
        pytest.skip(f"{starter} is not installed")


@pytest.mark.parametrize("starter", STARTERS)
@pytest.mark.parametrize(("ending", "status"), [("sleep 600", -9), ("exit 0", 0)])
def test_nothing_outlives_a_program(starter, ending, status, tmp_path, monkeypatch):
    require(starter)
    monkeypatch.chdir(tmp_path)
    script = f"{starter} {SLEEPER} & {STARTED}; {ending}"
    assert execute(["sh", "-c", script], 0.7 if status else 60).status == status
    assert not is_alive(int(Path("pid").read_text()))


def test_nothing_outlives_a_harness_that_is_killed(tmp_path):
    require("timeout")
    code = "import sys; from albpdata.bench.processes import execute; execute(sys.argv[1:], 600)"
    words = [sys.executable, "-c", code, "sh", "-c", f"timeout 600 {SLEEPER}; true"]
    with subprocess.Popen(words, cwd=tmp_path) as harness:
        subprocess.run(["sh", "-c", STARTED], cwd=tmp_path, timeout=60)
        harness.kill()
    sleeper = int((tmp_path / "pid").read_text())
    assert any(not is_alive(sleeper) or time.sleep(0.05) for _ in range(200))
