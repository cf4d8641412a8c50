"""The BibTeX entry and the Croissant metadata, also as other programs read them."""

import dataclasses
import json
import shutil
import socket

import pytest

import albpdata
from albpdata.sets.storage.citing import bibtex

from ..conftest import RECIPE
from ..forging import assert_rejected, edit, replace, reseal

CARD = """
[card]
authors = ["Müller, Eva", "Line and Belt Lab"]
year = 2030
url = "https://example.org/a set?x={1}"
licence = "CC BY 4.0"
"""
ENTRY = r"""@misc{little-1.0.0,
  author = {Müller, Eva and {Line and Belt Lab}},
  title = {{little: 5\% \& \textbraceright{} \textbackslash{}input a\_b}},
  howpublished = {Data set},
  year = {2030},
  url = {https://example.org/a%20set?x=%7B1%7D},
  note = {Version 1.0.0},
}"""


@pytest.fixture(scope="module")
def cited_original(tmp_path_factory, source):
    folder = tmp_path_factory.mktemp("cited")
    text = 'description = "5% & }\\n\\\\input a_b"\n' + RECIPE + CARD
    (folder / "r.toml").write_text(text, "utf-8")
    albpdata.build(folder / "r.toml", folder / "set", source=source, published=True)
    return folder / "set"


@pytest.fixture
def cited(cited_original, tmp_path):
    return shutil.copytree(cited_original, tmp_path / "set")


def test_the_card_and_the_metadata_give_the_entry(cited, source):
    assert albpdata.load(cited).bibtex == ENTRY
    assert f"## Citation\n\n```bibtex\n{ENTRY}\n```" in (cited / "README.md").read_text("utf-8")
    assert json.loads((cited / "croissant.json").read_bytes())["citeAs"] == ENTRY
    assert albpdata.verify(cited, source=source).violations == ()


def test_pybtex_reads_the_entry_with_and_without_authors(cited, original):
    database = pytest.importorskip("pybtex.database", reason="pybtex is not installed")
    text = "\n".join(bibtex(albpdata.read_recipe(x), at) for at, x in enumerate((cited, original)))
    entries = database.parse_string(text, "bibtex").entries
    authors = entries["little-1.0.0"].persons["author"]
    assert [each.last_names for each in authors] == [["Müller"], ["{Line and Belt Lab}"]]
    assert entries["little-1.0.1"].fields["key"] == "little"


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("form", ["cited", "original"])
def test_mlcroissant_accepts_the_metadata_and_loads_the_table(request, monkeypatch, form):
    mlcroissant = pytest.importorskip("mlcroissant", reason="mlcroissant is not installed")
    folder = request.getfixturevalue(form)
    monkeypatch.setattr(socket.socket, "connect", lambda *_: pytest.fail("it needs a network"))
    loaded = mlcroissant.Dataset(folder / "croissant.json")
    assert not loaded.metadata.issues.errors
    assert form != "cited" or not loaded.metadata.issues.warnings
    records = [
        {
            key.removeprefix("bounds/"): value.decode() if isinstance(value, bytes) else value
            for key, value in record.items()
        }
        for record in loaded.records("bounds")
    ]
    assert records == [dataclasses.asdict(row) for row in albpdata.load(folder).bounds.values()]


def test_the_metadata_has_every_column(cited):
    (records,) = json.loads((cited / "croissant.json").read_bytes())["recordSet"]
    header = (cited / "bounds.csv").read_text().splitlines()[0]
    assert [field["name"] for field in records["field"]] == header.split(",")


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"license": "MIT"}, "croissant.json: license: not what"),
        ({"description": "All optimal"}, "croissant.json: description: not what"),
        ({"award": "Best"}, "croissant.json: award: not what"),
        ({"creator": [{"name": "Me"}]}, "croissant.json: creator: not what"),
        ({"citeAs": ENTRY.replace("2030", "1990")}, "does not bear out: 'year = {1990},'"),
    ],
)
def test_false_metadata_is_rejected(cited, fields, message):
    edit(cited / "croissant.json", **fields)
    reseal(cited)
    assert_rejected(cited, message, sample=0)


def test_metadata_that_leads_to_another_file_is_rejected(cited):
    replace(cited / "croissant.json", '"contentUrl": "bounds.csv"', '"contentUrl": "other.csv"')
    reseal(cited)
    assert_rejected(cited, "croissant.json: distribution: not what", sample=0)


def test_an_entry_with_another_author_is_rejected_and_a_shorter_one_is_not(cited):
    replace(cited / "README.md", "  howpublished = {Data set},\n", "")
    replace(cited / "croissant.json", "Its group in the recipe", "Its family")
    reseal(cited)
    assert albpdata.verify(cited, sample=0).violations == ()
    replace(cited / "README.md", "Müller, Eva", "Me")
    reseal(cited)
    assert_rejected(cited, "README.md: its BibTeX entry has a line", sample=0)
