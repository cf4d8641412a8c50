"""`verify --formal` with a program that is missing, slow or not the proved checker."""

import sys

import pytest

import albpdata
from albpdata.sets.verification import formal


@pytest.fixture
def claim(examples, tmp_path):
    instance = examples / "motorbike.json"
    albpdata.write(albpdata.solve(instance).certificate, tmp_path / "certificate.json")
    return instance, tmp_path / "certificate.json"


@pytest.fixture
def stand_in(monkeypatch, tmp_path):
    def install(code):
        (tmp_path / "program").write_text(f"#!{sys.executable}\n{code}\n")
        (tmp_path / "program").chmod(0o755)
        monkeypatch.setenv(formal.VARIABLE, str(tmp_path / "program"))

    return install


def test_a_missing_program_comes_with_the_way_to_build_it(albp, claim, monkeypatch, tmp_path):
    monkeypatch.delenv(formal.VARIABLE, raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr(formal, "_IN_CLONE", tmp_path / "absent")
    for subject in claim, ["synthetic-salbp"]:
        done = albp("verify", *subject, "--formal")
        assert done.status == 2
        assert "make -C proofs" in done.err


@pytest.mark.parametrize(
    ("code", "reason"),
    [
        ("pass", "status 0 and no verdict"),
        ("print('proved: no solution has a value below 1')", "status 0 and no verdict"),
        ("raise SystemExit(9)", "status 9 and no verdict"),
        ("import time; time.sleep(60)", "the time limit"),
    ],
)
def test_only_a_proof_of_the_claim_itself_counts(claim, stand_in, code, reason):
    stand_in(code)
    verdict = albpdata.verify(*claim, formal=True, time_limit=0.2 if "time" in code else 60)
    assert (verdict.valid, verdict.finished) == (False, False)
    assert reason in verdict.reason


def test_plain_and_formal_exclude_each_other(albp, claim):
    assert "choose one" in albp("verify", *claim, "--formal", "--plain").err
