"""Looking up third parties' files in the user's folder, and in the zips there."""

import pytest

from albpdata import InputError, InputWarning
from albpdata.sets.recipes.sources import Source

from ..conftest import CHAIN, zipped

CUT_SHORT = "<number of tasks>\n1\n<task times>\n1 4\n<precedence relations>\n"
GOKCEN = {"z1.txt": "4\n5", "o1.txt": "1 2", "z2.txt": "4", "o2.txt": "1 2"}


def test_a_zip_inside_the_folder_is_searched(tmp_path):
    (tmp_path / "downloads").mkdir()
    zipped(tmp_path / "downloads/graphs.zip", {"data/CHAIN.IN2": CHAIN})
    source = Source(tmp_path)
    assert len(source.load("Chain.IN2").instance.tasks) == 3
    assert source.has("data/Chain.IN2")
    assert not source.has("Other.IN2")


def test_a_zip_inside_the_zip_is_searched(tmp_path):
    inner = zipped(tmp_path / "inner.zip", {"CHAIN.IN2": CHAIN}).read_bytes()
    assert Source(zipped(tmp_path / "outer.zip", {"inner.zip": inner})).has("Chain.IN2")


def test_a_file_beside_the_zip_comes_first(tmp_path):
    zipped(tmp_path / "chain.zip", {"Chain.IN2": "1\n9\n"})
    (tmp_path / "Chain.IN2").write_text(CHAIN)
    assert len(Source(tmp_path).load("Chain.IN2").instance.tasks) == 3


def test_two_zips_that_differ_are_named(tmp_path):
    zipped(tmp_path / "a.zip", {"Chain.IN2": CHAIN})
    zipped(tmp_path / "b.zip", {"Chain.IN2": "1\n9\n"})
    with pytest.raises(InputError, match=r"a\.zip.Chain\.IN2 and .*b\.zip.Chain\.IN2 differ"):
        Source(tmp_path).load("Chain.IN2")
    assert len(Source(tmp_path).load("b/Chain.IN2").instance.tasks) == 1


def test_a_damaged_zip_is_passed_over_with_a_warning(tmp_path):
    (tmp_path / "broken.zip").write_text("half a download")
    zipped(tmp_path / "graphs.zip", {"Chain.IN2": CHAIN})
    with pytest.warns(InputWarning, match=r"broken\.zip was not searched"):
        assert Source(tmp_path).has("Chain.IN2")


@pytest.mark.parametrize("given", ["", "files.zip"])
def test_warnings_and_errors_name_the_users_path(tmp_path, given):
    files = {"cut.alb": CUT_SHORT, "bad.IN2": "2\n4\n"}
    files |= {f"two/{name}": text for name, text in GOKCEN.items()}
    files |= {f"odd/{name}": text for name, text in (GOKCEN | {"z2.txt": "\0x"}).items()}
    archive = zipped(tmp_path / "files.zip", files)
    source = Source(tmp_path / given)
    for name, file in (("cut.alb", "cut.alb"), ("two", "two/o2.txt")):
        with pytest.warns(InputWarning) as warnings:
            source.load(name)
        assert str(warnings[0].message).startswith(f"{archive / file}: ")
    for name, file in (("bad.IN2", "bad.IN2"), ("odd", "odd/z2.txt")):
        with pytest.raises(InputError) as raised:
            source.load(name)
        assert raised.value.file == str(archive / file)
