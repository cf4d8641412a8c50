import pytest

import albpdata
from albpdata import InputError

from ..conftest import contents
from ..forging import assert_rejected, edit, reseal

PLAIN = "instances/plain-Chain-c10"


def test_base_files_are_needed_only_to_regenerate(little, source):
    reseal(little)
    without, with_source = albpdata.verify(little), albpdata.verify(little, source=source, jobs=2)
    assert (without.valid, without.instances, without.regenerated) == (True, 3, 2)
    assert (with_source.valid, with_source.regenerated) == (True, 3)


def test_a_sample_reads_only_its_own_base_files(published, tmp_path):
    (tmp_path / "broken").mkdir()
    (tmp_path / "broken" / "Chain.IN2").write_text("3\nfour\n")
    assert albpdata.verify(published, source=tmp_path / "broken", sample=0).valid
    with pytest.raises(InputError, match=r"Chain\.IN2"):
        albpdata.verify(published, source=tmp_path / "broken")


def test_any_altered_or_missing_file_is_rejected(little):
    files = contents(little)
    assert len(files) == 14
    for path, data in files.items():
        for altered in (data + b"\n", data.replace(b" ", b"  ", 1), b"", b"\xef\xbb\xbf" + data):
            (little / path).write_bytes(altered)
            assert_rejected(little, path)
        (little / path).unlink()
        assert_rejected(little, f"{path}: missing")
        (little / path).write_bytes(data)
    assert albpdata.verify(little).valid


@pytest.mark.parametrize("path", ["notes.txt", ".hidden", f"{PLAIN}/solution2.json"])
def test_an_added_file_is_rejected(little, path):
    (little / path).write_text("")
    assert_rejected(little, f"{path}: not in the manifest")


def test_a_changed_word_in_the_manifest_is_rejected(little):
    path = little / "manifest.json"
    path.write_bytes(path.read_bytes().replace(b'"little"', b'"LITTLE"'))
    assert_rejected(little, "does not match its own digest")


def test_a_manifest_cannot_point_outside_the_set(little):
    path = little / "manifest.json"
    path.write_bytes(path.read_bytes().replace(b'"plain-Chain-c10"', b'"../../x"'))
    assert_rejected(little, "not a plain folder name")


@pytest.mark.parametrize(
    ("file", "fields", "message"),
    [
        ("solution.json", {"stations": [["1", "2", "3"]]}, "solution.json: station 1 has the load"),
        ("solution.json", {"stations": 3}, "solution.json: stations: expected a list"),
        ("certificate.json", {"lower_bound": 3}, "certificate.json: "),
        ("instance.json", {"precedences": []}, "not the one that the recipe makes"),
    ],
)
def test_wrong_content_is_rejected_although_the_hashes_fit(little, source, file, fields, message):
    edit(little / PLAIN / file, **fields)
    reseal(little)
    assert_rejected(little, message, source=source)


def test_a_claim_of_the_manifest_needs_its_certificate(little):
    (little / PLAIN / "certificate.json").unlink()
    reseal(little, lambda data: data["instances"][-1].update(certified=True))
    assert_rejected(little, "the manifest gives certified as True")


def test_the_manifest_must_list_what_the_recipe_makes(little):
    recipe = little / "recipe.toml"
    recipe.write_text(recipe.read_text().replace("[10, 20]", "[10, 30]"))
    reseal(little)
    assert_rejected(little, "lacks sd-b1-share30-s1")
    assert_rejected(little, "lists sd-b1-share20-s1")


def test_a_certificate_that_is_not_checked_in_time_is_not_valid(little):
    assert_rejected(little, "not checked within", time_limit=0)


def test_what_is_no_data_set_is_unusable_and_not_rejected(tmp_path):
    with pytest.raises(InputError, match="not a data set"):
        albpdata.verify(tmp_path)
    with pytest.raises(InputError, match="no such folder"):
        albpdata.verify(tmp_path / "absent")
