import shutil
from pathlib import Path

import pytest

import albpdata
import albpdata.sets
from albpdata import InputError
from albpdata.sets.storage.catalogue import list_sets
from albpdata.sets.storage.dataset import built_in_sets
from albpdata.sets.storage.finding import Finder

from ..conftest import CHAIN, contents, zipped

NAMES = ["sd-b1-share10-s1", "sd-b1-share20-s1", "plain-Chain-c10"]


def names(*places, match=None, **keywords):
    found = (finder := Finder(**keywords)).find([*map(Path, places)], match)
    for each in found:
        with each.opened() as opened:
            assert not isinstance(opened, Path) or opened.exists(), finder
    return [each.name for each in found]


def test_the_list_has_each_built_in_set_with_the_figures_of_its_manifest():
    listed = {each.name: each for each in albpdata.sets()}
    assert list(listed) == sorted(built_in_sets())
    assert list(listed.values()) == list_sets()
    entries = albpdata.load("gokcen").manifest.instances
    assert (listed["gokcen"].instances, listed["gokcen"].problems) == (95, ("mpalbp",))
    assert listed["gokcen"].certified_optimal == sum(x.certified_optimal for x in entries)
    assert (listed["gokcen"].needs_source, listed["challenges"].needs_source) == (True, False)


def test_a_set_gives_its_instances_as_a_folder_a_zip_or_a_name(original, tmp_path):
    assert names(original) == names(zipped(tmp_path / "s.zip", contents(original))) == NAMES
    assert names("challenges") == list(albpdata.load("challenges").bounds)


def test_only_the_matched_instances_need_their_base_files(published, source):
    assert names(published, match="share[12]0") == NAMES[:2]
    with pytest.raises(InputError, match=r"give --source DIR.*Chain\.IN2"):
        names(published)
    (found,) = Finder(source).find([published], "Chain")
    with found.opened() as instance:
        assert instance.name == "plain-Chain-c10"


def test_a_folder_gives_its_instances_in_numerical_order_and_no_other_file(original, tmp_path):
    shutil.copytree(original / "instances" / NAMES[0], tmp_path / "z")
    shutil.copytree(original / "instances" / NAMES[1], tmp_path / "results")
    for name in ("g10.IN2", "g2.in2", ".hidden.IN2", "notes.txt", "bounds.csv"):
        (tmp_path / name).write_text(CHAIN)
    assert names(tmp_path, out=tmp_path / "results") == ["g2", "g10", NAMES[0]]


def test_a_folder_of_tables_or_gokcen_folders_gives_those(tmp_path):
    (tmp_path / "line.csv").write_text("Task,Time\na,1\n")
    assert names(tmp_path) == ["line"]
    (tmp_path / "TONGE").mkdir()
    (tmp_path / "TONGE/z1.txt").write_text("1\t1")
    assert names(tmp_path) == names(tmp_path / "TONGE") == ["TONGE"]


def test_a_bad_file_in_a_zip_is_named_as_the_user_knows_it(tmp_path):
    finder = Finder()
    (found,) = finder.find([zipped(tmp_path / "files.zip", {"in/bad.IN2": "2\n1\nx\n"})])
    with pytest.raises(InputError) as caught, found.opened() as path:
        albpdata.read(path)
    assert caught.value.file == str(tmp_path / "files.zip/in/bad.IN2")


@pytest.mark.parametrize(
    ("place", "match", "message"),
    [
        ("challenges", "(", "--match: not a regular expression"),
        ("challenges", "nothing", "no instance has a name in which --match finds 'nothing'"),
        ("chalenges", None, "did you mean 'challenges'"),
        ("starter", None, "albp build starter makes it"),
        (".", None, "holds neither a data set nor instances"),
    ],
)
def test_finding_nothing_is_an_error(tmp_path, monkeypatch, place, match, message):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError, match=message):
        names(place, match=match)


def test_results_may_not_go_into_the_set(original):
    with pytest.raises(InputError, match="lies in the set's folder"):
        names(original, out=original / "instances")
