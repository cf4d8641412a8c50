"""Recipes for collections of numbered files."""

import pytest

import albpdata
from albpdata import InputError
from albpdata.sets.recipes.sources import Source

from ..conftest import zipped

RECIPE = """\
name = "numbered"
[bases.theirs]
files = [{ file = "instance_n=2_{}.alb", name = "2_{}", numbers = [{ first = 1, last = 2 }, 10] }]
[[groups]]
name = "small"
bases = "theirs"
prefix = false
[[published]]
credit = "Someone (2000)"
bounds = { 2_10 = [1, 2] }
"""
ALB = (
    "<number of tasks>\n2\n<cycle time>\n10\n<task times>\n1 {}\n2 5\n"
    "<precedence relations>\n1,2\n<end>"
)


@pytest.fixture
def files(tmp_path):
    (tmp_path / "r.toml").write_text(RECIPE)
    texts = {f"small/instance_n=2_{number}.alb": ALB.format(number) for number in (1, 2, 3, 10)}
    return zipped(tmp_path / "files.zip", texts)


@pytest.fixture
def built(tmp_path, files):
    albpdata.build(tmp_path / "r.toml", tmp_path / "set", source=files, published=True)
    return tmp_path / "set"


def test_the_instances_have_the_given_names_and_their_published_values(built, files):
    rows = albpdata.load(built).bounds.values()
    assert [(x.name, x.group, x.upper_bound, x.published_upper_bound) for x in rows] == [
        ("2_1", "small", 1, None),
        ("2_2", "small", 1, None),
        ("2_10", "small", 2, 2),
    ]
    assert albpdata.verify(built, source=files).regenerated == 3
    assert albpdata.verify(built, sample=0).violations == ()


def test_a_line_may_name_the_instance_or_its_file(built, files, tmp_path):
    (tmp_path / "lines.txt").write_text("2_1 10 1 1 1\ninstance_n=2_10.alb 10 2 1 2\n")
    rows = albpdata.score(built, tmp_path / "lines.txt", source=files).rows
    assert [row.status for row in rows] == ["valid", "missing", "valid"]


def test_one_instance_costs_one_file(built, files, monkeypatch):
    read, honest = [], Source.load
    monkeypatch.setattr(Source, "load", lambda self, x: read.append(x) or honest(self, x))
    assert albpdata.load(built, source=files).instance("2_2").name == "2_2"
    assert read == ["instance_n=2_2.alb"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("n=2_{}", "n=2_1", r"files\[0\]: numbers needs \{\} in file"),
        ('"2_{}"', '"two"', "name must have"),
        (", numbers = [{ first = 1, last = 2 }, 10]", "", "name must have"),
        ("}, 10]", "}, 10, 2]", "two instances would have the name 2_2"),
        ("}, 10]", "}, 10, 4]", "not found under .*: instance_n=2_4.alb"),
    ],
)
def test_a_faulty_entry_is_refused(tmp_path, files, old, new, message):
    (tmp_path / "r.toml").write_text(RECIPE.replace(old, new))
    with pytest.raises(InputError, match=message):
        albpdata.expand(tmp_path / "r.toml", source=files)
