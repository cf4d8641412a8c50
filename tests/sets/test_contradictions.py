"""A valid solution outranks a certificate, and no result of another release passes unchecked."""

import json
import shutil
from pathlib import Path

import pytest

import albpdata
from albpdata import InputError, InputWarning, Result, SolverError, Verdict
from albpdata.sets.building import building, earlier
from albpdata.sets.storage import improving, rechecking
from albpdata.sets.submissions import scoring
from albpdata.sets.verification import verifying

from .conftest import contents
from .forging import assert_rejected, edit, forge

TESTS = Path(__file__).parents[1]
CLAIMS = TESTS / "cases/claims"
FAULT = "fault of the checker"
CASES = {"sdalbp-instance": "sdalbp-wrong-optimum", "asalbp-instance": "asalbp-wrong-infeasible"}
TRUE_VALUES = {"sdalbp-instance": 10, "asalbp-instance": 0}


@pytest.fixture
def gullible(monkeypatch):
    """A checker that accepts every claim."""

    def accept(instance, certificate, **_):
        bound = certificate.lower_bound
        return Verdict(valid=True, lower_bound=bound, infeasible=bound is None)

    for module in (building, earlier, improving, rechecking, scoring, verifying):
        monkeypatch.setattr(module, "check", accept)


@pytest.fixture(params=["sound", "gullible"])
def any_checker(request):
    if request.param == "gullible":
        request.getfixturevalue("gullible")
    return request.param


@pytest.fixture(params=["false-certificates", "false-certificates-published"])
def old(request, tmp_path):
    """A set that 0.1.0 built, with a false optimum and a false proof of infeasibility."""
    return shutil.copytree(TESTS / "cases/sets" / request.param, tmp_path / "old")


@pytest.fixture
def true_solutions(tmp_path):
    folder = tmp_path / "solutions"
    folder.mkdir()
    for name, case in CASES.items():
        shutil.copy(CLAIMS / case / "solution.json", folder / f"{name}.json")
    return folder


def solver_giving(*, solution, certificate):
    """A solver that answers with a case's true solution or with its false certificate."""

    def run(instance, *_):
        case = CLAIMS / CASES[instance.name]
        if solution:
            found = albpdata.read_solution(case / "solution.json")
            value = albpdata.validate(instance, found).value
            return Result(status="feasible", upper_bound=value, lower_bound=0, solution=found)
        claim = albpdata.read_certificate(case / "certificate.json") if certificate else None
        return Result(status="unknown", certificate=claim)

    return run


def set_of(case, folder):
    """A set with one case's instance, its valid solution and its false certificate."""
    instance = albpdata.read(CLAIMS / case / "instance.json")
    certificate = albpdata.read_certificate(CLAIMS / case / "certificate.json")
    value = albpdata.validate(instance, CLAIMS / case / "solution.json").value
    folder.mkdir()
    (folder / "recipe.toml").write_text(
        f'name = "s"\nbases.b.files = [{{ file = "{case}/instance.json" }}]\n'
        'groups = [{ name = "g", bases = "b" }]\n'
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(building, "run_to_end", lambda *_: Result(status="unknown"))
        albpdata.build(folder, folder, source=CLAIMS)
    for name in ("solution.json", "certificate.json"):
        shutil.copy(CLAIMS / case / name, folder / "instances/g-instance")
    fields = {"status": "feasible", "upper_bound": value, "lower_bound": 0}
    fields["certificate_bound"] = certificate.lower_bound
    forge(folder, lambda data: data["instances"][0].update(fields))
    return folder


@pytest.mark.parametrize("case", [*CASES.values(), "asalbp-false-bound"])
def test_a_set_that_contradicts_itself_fails_until_an_update_withdraws_the_claim(
    albp, any_checker, tmp_path, case
):
    folder = set_of(case, tmp_path / "set")
    outcome = albp("verify", folder, "--jobs", 1)
    assert (outcome.status, FAULT in outcome.out, FAULT in outcome.err) == (1, True, True)
    (record,) = albp("verify", folder, "--jobs", 1, "--json").records
    (fault,) = record["checker_faults"]
    assert (record["valid"], record["violations"][0]) == (False, fault)
    assert ("the checker accepts" in fault) == (any_checker == "gullible")

    assert albp("score", folder, folder, "--json").records[0]["checker_faults"]
    (tmp_path / "nothing").mkdir()
    assert len(albpdata.update(folder, tmp_path / "nothing", credit="x").checker_faults) == 1
    assert albpdata.verify(folder).violations == ()


@pytest.mark.parametrize("case", ["asalbp-false-bound", "asalbp-wrong-infeasible"])
def test_no_sample_passes_a_lower_bound_above_the_upper_bound(gullible, tmp_path, case):
    folder = set_of(case, tmp_path / "set")
    verdict = albpdata.verify(folder, sample=0)
    assert (verdict.valid, len(verdict.checker_faults)) == (False, 1)
    with pytest.raises(SolverError, match=FAULT):
        albpdata.pack(folder, tmp_path / "set.zip")


def test_score_counts_the_solution_and_blames_the_checker(albp, old, true_solutions):
    before = contents(old)
    command = ["score", old, true_solutions, "--source", CLAIMS]
    outcome = albp(*command)
    assert (outcome.status, outcome.out.count(FAULT), outcome.err.count(FAULT)) == (1, 2, 2)
    (record,) = albp(*command, "--json").records
    assert (record["valid"], record["records"], len(record["checker_faults"])) == (2, 2, 2)
    assert all(row["checker_fault"] for row in record["rows"])
    assert albp(*command, "--csv").status == 1
    assert contents(old) == before


def test_a_refuted_certificate_makes_no_other_solution_optimal(old, true_solutions):
    albpdata.write(albpdata.load(old).solution("sdalbp-instance"), true_solutions / "own.json")
    rows = albpdata.score(old, true_solutions, source=CLAIMS).rows
    (own,) = (row for row in rows if row.file == "own.json")
    assert (own.value, own.optimal, own.certified_lower_bound) == (11, False, None)


def test_update_takes_the_solution_and_keeps_the_refuted_certificate(
    albp, any_checker, old, true_solutions, tmp_path
):
    false = {name: albpdata.load(old).certificate(name) for name in CASES}
    command = ["update", old, true_solutions, "--source", CLAIMS, "--credit", "Lab", "--json"]
    outcome = albp(*command)
    (record,) = outcome.records
    assert (outcome.status, record["taken"], record["withdrawn"]) == (1, 2, 2)
    assert len(record["checker_faults"]) == outcome.err.count(FAULT) == 2
    assert albpdata.verify(old, source=CLAIMS).violations == ()
    assert "claimed the lower bound 11, but a valid solution has 10" in (
        (old / "README.md").read_text()
    )

    updated = contents(old)
    assert albp(*command).status == 0
    assert contents(old) == updated
    albpdata.pack(old, tmp_path / "set.zip", source=CLAIMS)
    albpdata.rebuild(tmp_path / "set.zip", tmp_path / "files", source=CLAIMS)
    assert albpdata.verify(tmp_path / "files", source=CLAIMS).violations == ()
    dataset = albpdata.load(tmp_path / "files")
    for name, value in TRUE_VALUES.items():
        row = dataset.bounds[name]
        assert (row.upper_bound, row.certified_lower_bound) == (value, None)
        assert (row.solution_credit, dataset.certificate(name)) == ("Lab", None)
        evidence = tmp_path / "files/instances" / name / "withdrawn-1.json"
        assert albpdata.read_certificate(evidence) == false[name]
    assert albp("update", old, tmp_path / "files", "--source", CLAIMS, "--credit", "x").status == 0


def test_a_true_certificate_replaces_the_false_one_in_the_same_update(old, true_solutions):
    claim = json.loads((CLAIMS / "sdalbp-wrong-optimum/certificate.json").read_bytes())
    claim |= {"lower_bound": 10, "proof": [{"stations": 5, "cycle_time": 9, "replay": "F"}]}
    (true_solutions / "a-certificate.json").write_text(json.dumps(claim))
    albpdata.update(old, true_solutions, credit="Lab", source=CLAIMS)
    row = albpdata.load(old).bounds["sdalbp-instance"]
    assert (row.status, row.upper_bound) == ("certified optimal", 10)
    assert albpdata.verify(old, source=CLAIMS).certified_optimal == 1


@pytest.mark.parametrize("command", [["score"], ["update", "--credit", "x"]])
@pytest.mark.parametrize("with_solution", [False, True])
def test_a_submitted_certificate_against_a_valid_solution_is_a_fault_if_accepted(
    albp, any_checker, little, tmp_path, command, with_solution
):
    folder = shutil.copytree(little / "instances/plain-Chain-c10", tmp_path / "mine")
    edit(folder / "certificate.json", lower_bound=3)
    if not with_solution:
        (folder / "solution.json").unlink()
    before = contents(little)
    outcome = albp(*command, little, folder, "--json")
    assert len(outcome.records[0]["checker_faults"]) == (any_checker == "gullible")
    if any_checker == "gullible":
        assert (outcome.status, FAULT in outcome.err) == (1, True)
    assert contents(little) == before


@pytest.mark.filterwarnings("ignore:.* is the same instance as")
def test_a_solution_refutes_the_certificate_of_an_equal_instance(gullible, tmp_path, monkeypatch):
    def run(instance, *_):
        is_first = instance.name == "first-instance"
        renamed = instance.model_copy(update={"name": "sdalbp-instance"})
        return solver_giving(solution=is_first, certificate=True)(renamed)

    monkeypatch.setattr(building, "run_to_end", run)
    (tmp_path / "r.toml").write_text(
        'name = "s"\nbases.b.files = [{ file = "sdalbp-wrong-optimum/instance.json" }]\n'
        'groups = [{ name = "first", bases = "b" }, { name = "second", bases = "b" }]\n'
    )
    folder = tmp_path / "set"
    with pytest.raises(SolverError, match=f"{FAULT}: second-instance"):
        albpdata.build(tmp_path / "r.toml", folder, source=CLAIMS)
    with monkeypatch.context() as patch:
        patch.setattr(building, "contradicted", lambda _: {})
        albpdata.build(tmp_path / "r.toml", folder, source=CLAIMS)
    assert_rejected(folder, f"{FAULT}: second-instance")
    (tmp_path / "nothing").mkdir()
    assert albpdata.update(folder, tmp_path / "nothing", credit="x").checker_faults
    assert albpdata.load(folder).bounds["second-instance"].upper_bound == 10
    assert albpdata.verify(folder).violations == ()


def test_update_withdraws_what_the_checker_now_rejects(albp, old, tmp_path):
    assert len(albpdata.verify(old, source=CLAIMS).violations) == 2
    (tmp_path / "nothing").mkdir()
    outcome = albp("update", old, tmp_path / "nothing", "--source", CLAIMS, "--credit", "x")
    assert (outcome.status, "2 withdrawn" in outcome.out) == (1, True)
    rows = albpdata.load(old).bounds.values()
    assert [(x.status, x.upper_bound, x.claimed_lower_bound) for x in rows] == [
        ("open", 11, 0),
        ("open", None, 0),
    ]
    assert albpdata.verify(old, source=CLAIMS).violations == ()


def test_a_check_that_runs_out_of_time_withdraws_nothing(old, tmp_path):
    (tmp_path / "nothing").mkdir()
    before = contents(old)
    with pytest.warns(InputWarning, match="2 certificates .* were not checked again"):
        albpdata.update(old, tmp_path / "nothing", credit="x", source=CLAIMS, time_limit=0)
    assert contents(old) == before


def test_pack_refuses_what_the_checker_now_rejects(albp, old, tmp_path):
    outcome = albp("pack", old, "--out", tmp_path / "set.zip", "--source", CLAIMS)
    assert (outcome.status, "the checker rejects" in outcome.err) == (1, True)
    assert not (tmp_path / "set.zip").exists()


def test_pack_says_what_it_could_not_check_without_the_base_files(tmp_path):
    with pytest.warns(InputWarning, match="2 certificates .* were not checked again"):
        albpdata.pack(TESTS / "cases/sets/false-certificates-published", tmp_path / "set.zip")


def test_rebuild_withdraws_what_the_checker_now_rejects(albp, old, tmp_path):
    before = contents(old)
    outcome = albp("rebuild", old, "--out", tmp_path / "files", "--source", CLAIMS)
    assert (outcome.status, outcome.err.count("it is withdrawn")) == (0, 2)
    verdict = albpdata.verify(tmp_path / "files")
    assert (verdict.violations, verdict.certified_optimal) == ((), 0)
    assert contents(old) == before


def test_a_sound_set_of_the_first_release_is_rebuilt_and_packed_as_it_was(tmp_path):
    built = TESTS / "version1/built"
    albpdata.rebuild(TESTS / "version1/published", tmp_path / "files")
    assert contents(tmp_path / "files") == contents(built)
    assert albpdata.pack(built, tmp_path / "s.zip") == albpdata.load(tmp_path / "s.zip").manifest


def test_an_old_manifest_that_overstates_its_results_is_not_passed_on(tmp_path):
    folder = shutil.copytree(TESTS / "version1/built", tmp_path / "set")
    forge(folder, lambda data: data["instances"][0].update(upper_bound=1, certificate_bound=1))
    with pytest.raises(InputError, match=r"gives upper_bound as 1.*verify the set"):
        albpdata.pack(folder, tmp_path / "set.zip")


@pytest.mark.parametrize("form", ["built", "published"])
@pytest.mark.parametrize("installed", ["0.1.0", "0.2.0"])
def test_a_build_reuses_no_result_of_the_first_release(
    tmp_path, monkeypatch, solved, form, installed
):
    """An editable install that was not renewed still gives its version as 0.1.0."""
    monkeypatch.setattr(building, "this_release", lambda: installed)
    folder = shutil.copytree(TESTS / "version1" / form, tmp_path / "set")
    albpdata.build(folder, folder)
    assert len(solved) == 6


def test_a_build_does_not_resume_from_the_journal_of_another_release(
    original, source, tmp_path, monkeypatch, solved
):
    def stop(done, total):
        if done == 2:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(building, "this_release", lambda: "0.0.1")
        albpdata.build(original, tmp_path, source=source, on_progress=stop)
    albpdata.build(original, tmp_path, source=source)
    assert len(solved) == 2 + 3
    assert contents(tmp_path) == contents(original)


def test_a_build_that_refutes_the_earlier_certificates_keeps_them_as_evidence(old, monkeypatch):
    monkeypatch.setattr(building, "run_to_end", solver_giving(solution=True, certificate=False))
    with pytest.warns(InputWarning, match=FAULT) as warnings:
        manifest = albpdata.build(old, old, source=CLAIMS)
    assert len(warnings) == 2
    assert [x.withdrawn[0].lower_bound for x in manifest.instances] == [11, None]
    assert albpdata.verify(old, source=CLAIMS).violations == ()

    monkeypatch.setattr(building, "run_to_end", solver_giving(solution=False, certificate=False))
    albpdata.build(old, old, source=CLAIMS, fresh=True)
    dataset = albpdata.load(old)
    assert {name: row.upper_bound for name, row in dataset.bounds.items()} == TRUE_VALUES
    assert [x.withdrawn[0].lower_bound for x in dataset.manifest.instances] == [11, None]
    assert albpdata.verify(old, source=CLAIMS).violations == ()


@pytest.mark.parametrize("origin", ["update", "build"])
def test_a_build_stops_if_the_earlier_solution_refutes_its_certificate(
    albp, gullible, old, true_solutions, monkeypatch, origin
):
    if origin == "update":
        albpdata.update(old, true_solutions, credit="Lab", source=CLAIMS)
    else:
        monkeypatch.setattr(building, "run_to_end", solver_giving(solution=True, certificate=False))
        albp("build", old, "--out", old, "--source", CLAIMS, "--jobs", 1)
    before = contents(old)
    monkeypatch.setattr(building, "run_to_end", solver_giving(solution=False, certificate=True))
    outcome = albp("build", old, "--out", old, "--source", CLAIMS, "--jobs", 1, "--fresh")
    assert (outcome.status, FAULT in outcome.err) == (1, True)
    assert contents(old) == before


def test_a_false_certificate_from_an_update_is_checked_although_the_key_fits(
    old, tmp_path, monkeypatch
):
    """0.1.0 can update a set that a later release built."""
    monkeypatch.setattr(building, "run_to_end", solver_giving(solution=False, certificate=False))
    folder = tmp_path / "new"
    albpdata.build(old, folder, source=CLAIMS)
    certificate = CLAIMS / "sdalbp-wrong-optimum/certificate.json"
    shutil.copy(certificate, folder / "instances/sdalbp-instance")

    def take(data):
        data["revision"] = 1
        data["instances"][0] |= {"certificate_bound": 11, "certificate_credit": "Lab"}

    forge(folder, take)
    with pytest.raises(SolverError, match="the checker rejects"):
        albpdata.pack(folder, tmp_path / "set.zip")
    with pytest.warns(InputWarning, match="the checker rejects .* it is withdrawn"):
        manifest = albpdata.build(old, folder, source=CLAIMS)
    assert manifest.instances[0].withdrawn[0].credit == "Lab"
    assert albpdata.verify(folder).violations == ()
