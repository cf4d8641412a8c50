import csv
import os
import stat
import zipfile

import pytest

import albpdata
from albpdata import InputError
from albpdata.formats import archive

from ..conftest import CHAIN, RECIPE, contents, zipped
from ..forging import reseal


def test_a_published_set_holds_no_graph_and_verifies_from_a_zip_of_the_source(published, tmp_path):
    files = contents(published)
    assert set(files) == {
        "README.md",
        "bounds.csv",
        "croissant.json",
        "manifest.json",
        "recipe.toml",
        "results.jsonl",
    }
    assert not any(b"precedences" in data for data in files.values())
    source = zipped(tmp_path / "graphs.zip", {"precedence graphs/CHAIN.IN2": CHAIN})
    verdict = albpdata.verify(published, source=source)
    assert (verdict.valid, verdict.certified_optimal, verdict.regenerated) == (True, 3, 3)


@pytest.mark.parametrize("command", [["verify"], ["rebuild", "--out", "files"]])
def test_what_is_missing_is_named_with_where_it_is_published(
    albp, published, tmp_path, monkeypatch, command
):
    monkeypatch.chdir(tmp_path)
    for source in ([], ["--source", published]):
        outcome = albp(*command, published, *source)
        assert outcome.status == 2
        assert "Chain.IN2 (from Someone (2000), published at example.org/graphs)" in outcome.err
    assert not (tmp_path / "files").exists()


def test_rebuilding_gives_the_built_set_without_solving(
    albp, original, published, source, tmp_path, solved
):
    assert albp("rebuild", published, "--source", source, "--out", tmp_path / "files").status == 0
    assert contents(tmp_path / "files") == contents(original)
    assert solved == []


def test_another_graph_under_the_same_name_is_noticed(published, tmp_path):
    source = zipped(tmp_path / "graphs.zip", {"chain.in2": CHAIN.replace("6", "7")})
    (violation,) = albpdata.verify(published, source=source).violations
    assert "the base file under --source differs" in violation
    with pytest.raises(InputError, match="plain-Chain-c10: the instance does not have"):
        albpdata.rebuild(published, tmp_path / "files", source=source)


def test_a_defect_in_a_zipped_source_is_named_by_its_place_in_the_zip(published, tmp_path):
    source = zipped(tmp_path / "graphs.zip", {"a/chain.in2": CHAIN.replace("2,3", "2,9")})
    with pytest.raises(InputError, match=r"graphs\.zip.a.chain\.in2: line 6"):
        albpdata.verify(published, source=source)


def test_load_gives_what_is_obtainable(published, source):
    dataset = albpdata.load(published)
    assert (len(dataset), dataset.version) == (3, "1.0.0")
    assert [dataset.has_instance(name) for name in dataset.bounds] == [True, True, False]
    assert dataset.solution("plain-Chain-c10").value == 2
    with pytest.raises(InputError, match="give --source"):
        dataset.instance("plain-Chain-c10")
    with pytest.raises(InputError, match="did you mean 'plain-Chain-c10'"):
        dataset.instance("plain-Chain-c1")
    dataset = albpdata.load(published, source=source)
    for instance in dataset:
        value = albpdata.validate(instance, dataset.solution(instance.name)).value
        assert albpdata.verify(instance, dataset.certificate(instance.name)).lower_bound == value


def test_any_altered_file_of_a_published_set_is_rejected(published, source):
    for name, data in contents(published).items():
        (published / name).write_bytes(data + b"\n")
        for copy in (None, source):
            (violation,) = albpdata.verify(published, source=copy).violations
            assert violation.startswith(f"{name}: altered")
        with pytest.raises(InputError, match="altered"):
            albpdata.pack(published, published.parent / "set.zip")
        (published / name).write_bytes(data)
    assert os.listdir(published.parent) == ["published"]  # noqa: PTH208


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        ("results.jsonl", '[["1","2"],["3"]]', '[["1","2","3"]]', "has the load 15"),
        ("results.jsonl", '"name":"plain', '"name":"other', "expected the results of plain"),
        ("results.jsonl", '"certificate":', '"remark":', "'remark' is no result of plain"),
        ("bounds.csv", "optimal,2,2,2", "optimal,3,3,3", "line 4: gives upper_bound as '3'"),
    ],
)
def test_wrong_content_is_rejected_although_the_hashes_fit(
    published, source, name, old, new, message
):
    (published / name).write_bytes((published / name).read_text().replace(old, new).encode())
    reseal(published)
    assert message in " ".join(albpdata.verify(published, source=source).violations)


def test_a_sample_counts_only_what_it_checked(albp, published, source):
    outcome = albp("verify", published, "--source", source, "--sample", 2)
    assert outcome.out.startswith("valid: 2 checked of 3 instances, 2 certified optimal")


def test_a_packed_set_is_reproducible_and_serves_as_a_set(albp, little, original, tmp_path):
    os.utime(little / "recipe.toml", (0, 0))
    (little / "recipe.toml").chmod(0o600)
    assert albp("pack", little, "--out", tmp_path / "a.zip").status == 0
    manifest = albpdata.pack(original, tmp_path / "b.zip")
    assert (tmp_path / "a.zip").read_bytes() == (tmp_path / "b.zip").read_bytes()
    verdict = albpdata.verify(tmp_path / "a.zip")
    assert (verdict.valid, verdict.digest) == (True, manifest.digest)
    assert len(list(albpdata.load(tmp_path / "a.zip"))) == 3


@pytest.mark.parametrize("name", ["../x.json", "a/../../x", "/x", "..\\x", "C:/x", "link"])
def test_a_zip_with_a_path_that_escapes_is_refused(albp, published, tmp_path, name):
    member = zipfile.ZipInfo(name)
    member.external_attr = stat.S_IFLNK << 16 if name == "link" else 0
    bad = zipped(tmp_path / "bad.zip", {member: "x"})
    for command in (
        ["verify", bad],
        ["score", published, bad],
        ["verify", published, "--source", bad],
    ):
        outcome = albp(*command)
        assert outcome.status == 2
        assert "out of the zip" in outcome.err


def test_a_zip_beyond_the_limits_is_refused(published, tmp_path, monkeypatch):
    large = zipped(tmp_path / "large.zip", {"a": bytes(2**20), "b": "1"})
    monkeypatch.setattr(archive, "MAX_UNPACKED_BYTES", 2**20)
    with pytest.raises(InputError, match="unpacks to more than the limit of 1 MB"):
        albpdata.score(published, large)
    monkeypatch.setattr(archive, "MAX_MEMBERS", 1)
    with pytest.raises(InputError, match="more than the limit of 1 files"):
        albpdata.load(large)


@pytest.mark.parametrize(
    ("values", "erratum", "best"),
    [
        ([1, 3], None, 2),
        ([3, 3], "a valid solution has 2, below the published lower bound 3", 2),
        ([1, 1], "the certified lower bound 2 exceeds the published value 1", 2),
    ],
)
def test_a_checked_result_against_a_published_one_is_an_erratum(
    little, source, tmp_path, values, erratum, best
):
    table = f'[[published]]\ncredit = "A table"\nbounds.plain-Chain-c10 = {values}\n'
    (tmp_path / "r.toml").write_text(RECIPE + table)
    albpdata.build(tmp_path / "r.toml", little, source=source)
    row = albpdata.load(little).bounds["plain-Chain-c10"]
    assert (row.status, row.erratum, row.best_known) == ("certified optimal", erratum, best)
    assert [row.published_lower_bound, row.published_upper_bound] == values
    assert ("## Errata" in (little / "README.md").read_text()) == (erratum is not None)

    (tmp_path / "r.toml").write_text(RECIPE + table.replace("c10", "c11"))
    with pytest.raises(InputError, match="the recipe makes no plain-Chain-c11"):
        albpdata.build(tmp_path / "r.toml", little, source=source)


def test_users_words_stay_text_in_the_card_and_the_table(little, source, tmp_path):
    words = '[card]\nmethod = "<script>[a](b)"\n'
    words += '[[published]]\ncredit = "=1+1"\nbounds.plain-Chain-c10 = [2, 2]\n'
    (tmp_path / "r.toml").write_text(RECIPE + words)
    albpdata.build(tmp_path / "r.toml", little, source=source)
    assert r"&lt;script&gt;\[a\](b)" in (little / "README.md").read_text()
    *_, row = csv.DictReader((little / "bounds.csv").read_text().splitlines())
    assert row["published_by"] == "'=1+1"
