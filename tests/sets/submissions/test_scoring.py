import csv
import json
import shutil

import pytest

import albpdata
from albpdata import InputError, Result, Solution
from albpdata.sets.building import building
from albpdata.sets.submissions.one_line import graph_key

from ..conftest import CHAIN, contents, zipped

RECIPE = """\
name = "weak"
bases.given.files = [
  { file = "Chain.IN2", cycle_times = [10, 15], stations = [2], station_ranges = [[2, 3]] },
]
groups = [{ name = "g", bases = "given" }]
published = [{ credit = "A table", bounds = { g-Chain-c15 = [1, 1] } }]
"""


def weak_solver(instance, *_):
    """The worst balance, without a certificate, and with a false claim where c is 10."""
    stations = (("1",), ("2", "3")) if "m2" in instance.name else (("1",), ("2",), ("3",))
    solution = Solution(stations=stations)
    value = albpdata.validate(instance, solution).value
    claims = "c10" in instance.name
    return Result(
        status="optimal" if claims else "feasible",
        upper_bound=value,
        lower_bound=value if claims else 0,
        solution=solution,
    )


@pytest.fixture(params=["full", "published"])
def weak(request, tmp_path, source, monkeypatch):
    """A set that leaves room for records."""
    monkeypatch.setattr(building, "run_to_end", weak_solver)
    (tmp_path / "r.toml").write_text(RECIPE)
    published = request.param == "published"
    albpdata.build(tmp_path / "r.toml", tmp_path / "weak", source=source, published=published)
    return tmp_path / "weak"


def solution_json(*stations, **fields):
    return json.dumps({"format": "albp-solution", "version": 1, "stations": stations} | fields)


def test_a_set_scores_its_own_solutions_as_optimal(albp, original, published, source):
    (record,) = albp("score", published, original, "--source", source, "--json").records
    assert (record["valid"], record["optimal"], record["mean_gap_percent"]) == (3, 3, 0)
    assert len(record["rows"]) == 3


def test_one_bad_file_never_stops_the_rest(albp, weak, source, tmp_path):
    submission = zipped(
        tmp_path / "mine.zip",
        {
            "binary.dat": b"\x00\x01" + bytes(range(256)) * 3,
            "empty.txt": "",
            "README.txt": "These are our results.",
            "__MACOSX/._x": "x",
            "g-Chain-c10.json": solution_json(["1", "2"], ["3"]),
            "g-Chain-c15/solution.json": solution_json(["1", "2"], ["3"]),
            "g-Chain-m2.json": "{",
            "other.json": solution_json(["1"]),
        },
    )
    rows = albpdata.score(weak, submission, source=source).rows
    assert [(x.name, x.status, x.gap, x.record) for x in rows] == [
        ("g-Chain-c10", "valid", -1, True),
        ("g-Chain-c15", "valid", 1, False),  # Better than the set's, but not than the printed one.
        ("g-Chain-m2", "invalid", None, False),
        ("g-Chain-m2to3", "missing", None, False),
        (None, "invalid", None, False),
        (None, "invalid", None, False),
        (None, "unmatched", None, False),
    ]
    outcome = albp("score", weak, submission, "--source", source)
    assert outcome.status == 1
    assert "2 valid, 3 invalid, 1 unmatched, 1 of 4 instances missing" in outcome.out


def test_a_damaged_member_of_a_zip_is_one_invalid_row(published, source, tmp_path):
    submission = zipped(tmp_path / "s.zip", {"a.txt": "x" * 500, "b.txt": "Chain 10 2 1 1 2"})
    data = bytearray(submission.read_bytes())
    data[38] ^= 0xFF
    submission.write_bytes(data)
    summary = albpdata.score(published, submission, source=source).summary()
    assert (summary["valid"], summary["invalid"]) == (1, 1)


@pytest.mark.parametrize(
    ("line", "expected", "message"),
    [
        ("chain 10 2 1 1 2", {"g-Chain-c10": 2, "g-Chain-m2": 9, "g-Chain-m2to3": 3}, ""),
        ("CHAIN.IN2;15;1;1;1;1", {"g-Chain-c15": 1}, ""),
        ("g-Chain-m2 11 2 1 2 2", {"g-Chain-m2": 11}, ""),
        ("g-Chain-m2 8 2 1 1 2", {"g-Chain-m2": None}, "the cycle time 8, but needs 9"),
        ("Chain 15 1 1 1", {"g-Chain-c15": None}, "assigns 2 tasks, but the instance has 3"),
        ("Chain 15 1 1 1 2", {"g-Chain-c15": None}, "task 3 has station 2, not 1 to 1"),
        ("g-Chain-c15 15 2 2 1 1", {"g-Chain-c15": None}, "must precede"),
        ("Chain 15 99999999999 1 1 1", {"g-Chain-c15": None}, "stations must lie in"),
        ("Chain 99 1 1 1 1", {None: None}, "no instance of Chain"),
        ("Chains 15 1 1 1 1", {None: None}, "did you mean 'chain'"),
        ("Chain 15 one", {None: None}, "expected a graph, the cycle time"),
    ],
)
@pytest.mark.parametrize("weak", ["published"], indirect=True)
def test_the_one_line_form(weak, source, tmp_path, line, expected, message):
    (tmp_path / "lines.txt").write_text(f"# a remark\r\n{line}\r\n")
    rows = [x for x in albpdata.score(weak, tmp_path / "lines.txt", source=source).rows if x.file]
    assert {row.name: row.value for row in rows} == expected
    assert rows[0].file == "lines.txt: line 2"
    assert message in (rows[0].message or "")


def test_the_literatures_names_find_their_files(shared):
    with (shared / "data/published/graphs.csv").open(encoding="utf-8") as file:
        keys = [(graph_key(x["file"]), graph_key(x["name"])) for x in csv.DictReader(file)]
    assert all(file == name for file, name in keys)
    assert len(set(keys)) == 25


def test_a_table_named_after_its_instance_is_a_solution(published, source, tmp_path):
    submission = zipped(tmp_path / "s.zip", {"plain-Chain-c10.csv": "task,station\n1,1\n2,1\n3,2"})
    assert albpdata.score(published, submission, source=source).summary()["optimal"] == 1


def test_without_the_graph_a_solution_is_unchecked_and_not_valid(albp, original, published):
    outcome = albp("score", published, original, "--json")
    assert (outcome.status, outcome.records[0]["valid"], outcome.records[0]["unchecked"]) == (
        2,
        2,
        1,
    )
    assert "give --source" in outcome.err


def test_file_names_stay_text_in_csv(albp, published, tmp_path):
    submission = zipped(tmp_path / "s.zip", {"=1+1.json": "{", "@a\r=b,c": "<script> 1 1 1"})
    rows = csv.DictReader(albp("score", published, submission, "--csv").out.splitlines())
    assert [x["file"] for x in rows if x["file"]] == ["'=1+1.json", "'@a\\r=b,c: line 1"]


def test_an_update_takes_the_results_of_a_longer_solve_with_credit(albp, weak, source, tmp_path):
    (tmp_path / "chain.in2").write_text(CHAIN)
    albp("solve", tmp_path / "chain.in2", "--cycle-time", 10, "--out", tmp_path / "run")
    assert albpdata.load(weak).bounds["g-Chain-c10"].status == "claimed optimal"
    command = ["update", weak, tmp_path / "run", "--source", source, "--credit", "<b>Lab", "--json"]
    outcome = albp(*command)
    assert (outcome.status, outcome.records[0]["taken"]) == (0, 2)
    dataset = albpdata.load(weak)
    row = dataset.bounds["g-Chain-c10"]
    assert (row.status, row.upper_bound, row.claimed_lower_bound) == ("certified optimal", 2, 2)
    assert (row.solution_credit, row.certificate_credit) == ("<b>Lab", "<b>Lab")
    assert dataset.version == "1.0.1"
    assert "Better solutions (1): &lt;b&gt;Lab" in (weak / "README.md").read_text()
    assert albpdata.verify(weak, source=source).certified_optimal == 1

    updated = contents(weak)
    assert albp(*command).records[0]["no_better"] == 2
    assert contents(weak) == updated
    for fresh in (False, True):
        albpdata.build(weak, weak, source=source, fresh=fresh)
        assert contents(weak) == updated


def test_an_update_takes_nothing_that_does_not_hold(albp, weak, source, tmp_path):
    fingerprint = albpdata.load(weak).manifest.instances[0].fingerprint
    forged = {"format": "albp-certificate", "version": 1, "instance": fingerprint, "lower_bound": 3}
    files = {"c.json": json.dumps(forged), "g-Chain-c10.json": solution_json(["1", "2", "3"])}
    before = contents(weak)
    submission = zipped(tmp_path / "s.zip", files)
    outcome = albp("update", weak, submission, "--source", source, "--credit", "x", "--json")
    assert (outcome.status, outcome.records[0]["rejected"]) == (1, 2)
    with pytest.raises(InputError, match="the credit must be one line"):
        albpdata.update(weak, submission, credit=" ", source=source)
    assert contents(weak) == before


def test_a_better_solution_alone_refutes_a_claim_but_certifies_nothing(weak, source, tmp_path):
    earlier = shutil.copytree(weak, tmp_path / "earlier")
    (tmp_path / "s.txt").write_text("g-Chain-c10 10 2 1 1 2")
    albpdata.update(weak, tmp_path / "s.txt", credit="Lab", source=source)
    row = albpdata.load(weak).bounds["g-Chain-c10"]
    assert (row.status, row.upper_bound, row.claimed_lower_bound) == ("open", 2, 0)
    assert albpdata.verify(weak, source=source).valid
    with pytest.raises(InputError, match="later updates, which would be lost"):
        albpdata.rebuild(earlier, weak, source=source)
