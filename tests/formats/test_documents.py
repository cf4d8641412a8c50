import contextlib
import json
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import albpdata
from albpdata import Certificate, InputError, InputWarning, MinIdleTime
from albpdata.formats import alb, documents, in2
from albpdata.formats.text import decode
from albpdata.model import Refutation

from ..documents import arcs, instance, instance_data, tasks
from ..tiny import CASES, tiny_instance
from .test_text_formats import ALB, EXPECTED, IN2

TEXT = json.dumps(instance_data(tasks=tasks(Tür=1)), ensure_ascii=False)


@pytest.mark.parametrize(("problem", "kind"), CASES)
def test_an_instance_survives_writing_and_reading(tmp_path, problem, kind):
    for seed in range(5):
        original = tiny_instance(problem, seed, kind)
        albpdata.write(original, tmp_path / "x.json")
        assert albpdata.read(tmp_path / "x.json") == original


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-32"])
def test_json_is_read_in_any_unicode_encoding(tmp_path, encoding):
    (tmp_path / "x").write_bytes(TEXT.encode(encoding))
    assert albpdata.read(tmp_path / "x").tasks[0].id == "Tür"


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (TEXT.encode("cp1252"), "line 1: the byte 0xFC is not UTF-8"),
        (TEXT[:-1], "line 1, column"),
        (TEXT.replace('"version": 1', '"version": 2'), "version 2 is newer"),
        (TEXT.replace('"version": 1', '"version": true'), "version: expected 1"),
        (TEXT.replace("albp-instance", "albp-solution"), "expected 'albp-instance', found 'albp-s"),
        (TEXT.replace('"salbp"', '["salbp"]'), "problem: expected one of salbp, asalbp"),
        (TEXT.replace('"kind"', '"type"'), "objective.kind: missing"),
        (TEXT.replace('"time": 1', '"time": 1, "time": 2'), "the key 'time' is repeated"),
        (TEXT.replace('"time": 1', '"time": NaN'), "NaN is not a number"),
        (TEXT.replace('"time": 1', '"time": ' + "9" * 5000), "thousands of digits"),
        (TEXT.replace("Tür", r"\ud800"), "surrogate"),
        ('{"a":' * 100_000, "nested too deeply"),
    ],
    ids=lambda value: repr(value)[-30:],
)
def test_a_defect_is_named(tmp_path, content, message):
    (tmp_path / "x.json").write_bytes(content.encode() if isinstance(content, str) else content)
    with pytest.raises(InputError, match=f"x.json: .*{message}"):
        albpdata.read(tmp_path / "x.json")


@pytest.mark.filterwarnings("ignore::albpdata.InputWarning")
@given(st.data(), st.sampled_from([TEXT, ALB, IN2]), st.binary(max_size=4))
def test_damaged_files_raise_nothing_but_input_errors(data, text, noise):
    start = data.draw(st.integers(0, len(text)))
    damaged = text[:start].encode() + noise + text[start + data.draw(st.integers(0, 9)) :].encode()
    for parse in (
        documents.parse_instance,
        lambda x: alb.parse(x, "x", Path("x")),
        lambda x: in2.parse(x, "x"),
    ):
        with contextlib.suppress(InputError):
            assert parse(decode(damaged))


def test_a_certificate_of_infeasibility_keeps_its_null_and_has_a_vector_per_line(tmp_path):
    proof = Refutation(stations=1, cycle_time=2, weights=[[1, 2], [3, 4]])
    certificate = Certificate(instance="0" * 64, lower_bound=None, proof=[proof])
    albpdata.write(certificate, tmp_path / "c.json")
    rows = [row.strip() for row in (tmp_path / "c.json").read_text().splitlines()]
    assert [row for row in rows if "null" in row] == ['"lower_bound": null,']
    assert {"[1,2],", "[3,4]"} <= set(rows)
    assert albpdata.read_certificate(tmp_path / "c.json") == certificate


@pytest.mark.parametrize(
    "objective", [{"cycle_time": 7}, {"stations": 2}, {"cycle_time": 7, "stations": 3}]
)
def test_alb_keeps_the_instance(tmp_path, objective):
    written = albpdata.convert(EXPECTED, tmp_path / "x.alb", **objective)
    assert albpdata.read(tmp_path / "x.alb").fingerprint == written.fingerprint


def test_in2_says_that_it_drops_the_objective(tmp_path):
    with pytest.warns(InputWarning, match="holds no objective"):
        albpdata.write(EXPECTED, tmp_path / "x.IN2")
    assert albpdata.read(tmp_path / "x.IN2", cycle_time=10).fingerprint == EXPECTED.fingerprint


@pytest.mark.parametrize(
    ("document", "name", "message"),
    [
        (tiny_instance("sdalbp", 1), "x.alb", "holds salbp only"),
        (instance(tasks=tasks(a=1)), "x.IN2", "ids would be lost"),
        (EXPECTED.with_objective(MinIdleTime(min_stations=1, max_stations=2)), "x.alb", "range"),
        (EXPECTED, "x.doc", "the ending must be"),
    ],
)
def test_a_refused_write_leaves_the_old_file(tmp_path, document, name, message):
    (tmp_path / name).write_text("old")
    with pytest.raises(InputError, match=message):
        albpdata.write(document, tmp_path / name)
    assert [(path.name, path.read_text()) for path in tmp_path.iterdir()] == [(name, "old")]


def test_renumbering_follows_precedence(tmp_path):
    named = instance(tasks=tasks(a=1, b=2), precedences=arcs("ba"))
    albpdata.convert(named, tmp_path / "x.alb", renumber=True)
    found = albpdata.read(tmp_path / "x.alb")
    assert ([task.time for task in found.tasks], found.precedences) == ([2, 1], (("1", "2"),))
