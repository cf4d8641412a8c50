"""`verify` judges all that a set says: each statement is falsified in turn, with sound hashes."""

import csv
import dataclasses
import json
import re
import shutil
from pathlib import Path

import pytest

import albpdata
from albpdata import Bounds, InputWarning, Manifest
from albpdata.formats.csv_cells import to_csv
from albpdata.sets.storage.bounds import bounds_csv
from albpdata.sets.storage.dataset import built_in_sets
from albpdata.sets.storage.manifest import Entry
from albpdata.sets.verification import figures

from ..conftest import RECIPE, contents, zipped
from ..forging import assert_rejected, edit, forge, replace, reseal

CASES = Path(__file__).parents[2] / "cases/sets"
DRAWN, PLAIN = "instances/sd-b1-share10-s1", "instances/plain-Chain-c10"
CARD = """
[card]
version = "2.3"
method = "Solved in 20 s."
credit = "A lab"
licence = "CC BY 4.0"
citation = "The lab's report"

[[published]]
credit = "A table"
bounds.plain-Chain-c10 = [3, 4]
"""


@pytest.fixture(scope="module")
def described_original(tmp_path_factory, source):
    folder = tmp_path_factory.mktemp("described")
    (folder / "r.toml").write_text('description = "Just 3 instances"\n' + RECIPE + CARD)
    albpdata.build(folder / "r.toml", folder / "set", source=source)

    def credit(data):
        data["revision"] = 1
        data["instances"][0]["solution_credit"] = "Someone else"

    forge(folder / "set", credit)
    assert albpdata.verify(folder / "set").violations == ()
    return folder / "set"


@pytest.fixture
def described(described_original, tmp_path):
    """A set whose card has every section that a build writes."""
    return shutil.copytree(described_original, tmp_path / "set")


@pytest.mark.parametrize(
    ("name", "causes"),
    [
        ("unjudged-files", ["has files in instances/g-s1, which a published set does not hold"]),
        ("false-card", ["README.md: group g: gives certified optimal as '1', but the manifest"]),
        ("other-draw", ["the attempt is 7", "the group is 'any-other-group'"]),
    ],
)
def test_the_edited_sets_that_the_first_release_passed_are_rejected(albp, name, causes):
    outcome = albp("verify", CASES / name, "--jobs", 1)
    assert outcome.status == 1
    assert all(cause in outcome.out for cause in causes), outcome.out


FALSE_ENTRIES = {
    "name": ("sd-b1-share30-s1", "which the recipe does not make"),
    "group": ("plain", "the group is 'plain'"),
    "graph": ("TONGE70", "the graph is 'TONGE70'"),
    "attempt": (1, "the attempt is 1"),
    "problem": ("salbp", "gives problem as salbp"),
    "objective": ({"kind": "min_cycle_time", "stations": 4}, "gives objective as"),
    "tasks": (13, "gives tasks as 13"),
    "fingerprint": ("0" * 64, "fingerprint"),
    "status": ("infeasible", "the status infeasible does not fit"),
    "upper_bound": (99, "gives upper_bound as 99"),
    "lower_bound": (99, "does not fit its bounds"),
    "certificate_bound": (1, "gives certificate_bound as 1"),
    "certified": (False, "gives certified as False"),
    "solution_credit": ("Me", "credits an update, but the revision is 0"),
    "certificate_credit": ("Me", "credits an update, but the revision is 0"),
    "withdrawn": ([{"lower_bound": 99}], "withdrawn-1.json"),
    "history": ([{"event": "upper_bound", "value": 99}], "does not end in its upper bound"),
    "unaided": ({"lower_bound": 1}, "gives unaided bounds, but no optimum is planted"),
    "traits": ({"order_strength": 0.1, "trivial": False}, "gives order_strength as 0.1"),
    "variant_matters": (True, "gives variant_matters as True"),
}


def test_every_field_of_the_manifest_is_falsified_here_or_known_to_be_beyond_judgement():
    """A new field needs a check, or a place in the list in docs/datasets.md."""
    assert Entry.model_fields.keys() == {*FALSE_ENTRIES, "files", "key", "work"}
    assert Manifest.model_fields.keys() == {
        *("format", "version", "name", "revision", "digest", "recipe", "files", "skipped"),
        "instances",
    }


@pytest.mark.parametrize("form", ["little", "published"])
@pytest.mark.parametrize("field", FALSE_ENTRIES)
def test_a_false_field_of_an_instance_is_rejected(request, source, form, field):
    folder = request.getfixturevalue(form)
    value, message = FALSE_ENTRIES[field]
    forge(folder, lambda data: data["instances"][0].update({field: value}))
    assert_rejected(folder, message, source=source)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        ({"group": "sd"}, "the group is 'sd'"),
        ({"graph": "Other"}, "the graph is 'Other'"),
        ({"attempt": 2}, "the attempt is 2"),
        ({"name": "plain-Chain-c11"}, "lacks plain-Chain-c10"),
        ({"certificate_bound": 1}, "certified is True, which does not fit"),
        ({"certificate_bound": 3, "certified": False}, "lower bound 3, against the upper bound 2"),
    ],
)
def test_the_manifest_is_judged_without_the_base_files_and_outside_the_sample(
    published, fields, message
):
    forge(published, lambda data: data["instances"][-1].update(fields))
    assert_rejected(published, message, sample=0)


def _skip_last(data):
    data["skipped"].append(data["instances"].pop()["name"])


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda data: data.update(name="other"), "names the set 'other'"),
        (lambda data: data.update(skipped=["sd-b9"]), "skips sd-b9, which no group"),
        (lambda data: data.update(skipped=["plain-Chain-c10"]), "lists plain-Chain-c10 twice"),
        (_skip_last, "skips plain-Chain-c10, which no group with a selection makes"),
        (lambda data: data["instances"].pop(), "lacks plain-Chain-c10"),
        (lambda data: data["instances"].reverse(), "in another order"),
        (lambda data: data["instances"].append(data["instances"][0]), "share10-s1 twice"),
    ],
)
def test_a_false_listing_is_rejected(little, change, message):
    forge(little, change)
    assert_rejected(little, message)


def test_an_attempt_beyond_the_selections_last_is_rejected(little):
    replace(little / "recipe.toml", 'name = "sd"', 'name = "sd"\nselect = { attempts = 2 }')
    forge(little, lambda data: data["instances"][0].update(attempt=2))
    assert_rejected(little, "the attempt is 2, but the last one is 1")


@pytest.mark.parametrize("kind", ["solution", "certificate"])
def test_credit_for_a_result_that_is_not_there_is_rejected(little, kind):
    def change(data):
        data["revision"] = 1
        data["instances"][-1] |= {f"{kind}_credit": "Me", "certified": False, "status": "unknown"}
        data["instances"][-1] |= {"upper_bound": None, "certificate_bound": None}

    for name in ("solution.json", "certificate.json"):
        (little / PLAIN / name).unlink()
    forge(little, change)
    assert albpdata.verify(little).violations == (
        f"manifest.json: plain-Chain-c10: credits a {kind}, but has none",
    )


@pytest.mark.parametrize("name", ["README.md", "bounds.csv"])
def test_a_set_needs_its_card_and_its_table(little, name):
    (little / name).unlink()
    reseal(little, lambda data: data["files"].pop(name))
    assert_rejected(little, f"lacks {name}")


def test_a_set_that_is_not_published_needs_its_instance_files(little):
    (little / DRAWN / "instance.json").unlink()
    reseal(little)
    assert_rejected(little, "lacks instance.json")


def test_a_withdrawn_certificate_must_be_listed(little):
    shutil.copy(little / DRAWN / "certificate.json", little / DRAWN / "withdrawn-1.json")
    reseal(little)
    assert_rejected(little, "has withdrawn-1.json, for which it gives no result")


@pytest.mark.parametrize(
    ("origin", "message"),
    [
        (f"{DRAWN}/certificate.json", "withdrawn-1.json: the certificate is for another instance"),
        (f"{PLAIN}/certificate.json", "claims the lower bound 2, but the manifest gives the lower"),
        (f"{PLAIN}/solution.json", "withdrawn-1.json: format: expected 'albp-certificate'"),
    ],
)
def test_a_withdrawn_certificate_must_be_the_one_that_the_manifest_names(little, origin, message):
    shutil.copy(little / origin, little / PLAIN / "withdrawn-1.json")
    forge(little, lambda data: data["instances"][-1].update(withdrawn=[{"lower_bound": 3}]))
    assert_rejected(little, message)


@pytest.mark.parametrize(
    ("file", "fields", "message"),
    [
        ("instance.json", {"name": "TONGE70"}, "has the name 'TONGE70'"),
        ("instance.json", {"units": {"scale": 10, "name": "s"}}, "units: not those"),
        ("instance.json", {"provenance": None}, "provenance.generator"),
        ("solution.json", {"value": 99}, "claims the value 99"),
        ("solution.json", {"instance": "0" * 64}, "the solution is for the instance"),
        ("certificate.json", {"instance": "0" * 64}, "for another instance"),
        ("certificate.json", {"remark": "optimal"}, "remark"),
    ],
)
def test_a_false_field_of_a_document_is_rejected(little, file, fields, message):
    edit(little / DRAWN / file, **fields)
    reseal(little)
    assert_rejected(little, message)


@pytest.mark.parametrize("folder", [DRAWN, PLAIN])
@pytest.mark.parametrize(
    ("field", "value"),
    [
        ("generator", "mpalbp"),
        ("version", 2),
        ("parameters", {"share": 99}),
        ("seed", 1),
        ("bases", [{"name": "Chain", "fingerprint": "0" * 64}]),
        ("credit", "Me"),
        ("optimum", 1),
    ],
)
def test_a_false_provenance_is_rejected(little, source, folder, field, value):
    path = little / folder / "instance.json"
    edit(path, provenance=json.loads(path.read_bytes())["provenance"] | {field: value})
    reseal(little)
    assert_rejected(little, f"provenance.{field}: not what the recipe gives", source=source)


@pytest.mark.parametrize("name", ["recipe.toml", f"{DRAWN}/solution.json"])
def test_text_behind_an_end_of_file_mark_is_rejected(little, name):
    (little / name).write_bytes((little / name).read_bytes() + b"\x1aanything")
    reseal(little)
    assert_rejected(little, "holds a Ctrl-Z")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda lines: [*lines, lines[0]], "has more lines than the manifest has instances"),
        (lambda lines: lines[:-1], "has fewer lines than the manifest has instances"),
        (lambda lines: lines[::-1], "line 1: expected the results of sd-b1-share10-s1"),
        (lambda lines: ['{"optimum":1,' + x[1:] for x in lines], "'optimum' is no result"),
        (lambda lines: ['{"withdrawn-1":{},' + x[1:] for x in lines], "'withdrawn-1' is no"),
        (lambda lines: ['{"solution":{},' + x[1:] for x in lines], "a key is repeated"),
        (lambda lines: [x.replace('"value"', '"value":1,"value"') for x in lines], "is repeated"),
    ],
)
def test_the_results_file_holds_nothing_but_the_results(published, source, change, message):
    path = published / "results.jsonl"
    path.write_bytes("".join(change(path.read_text().splitlines(keepends=True))).encode())
    reseal(published)
    assert_rejected(published, message, source=source)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('name = "little"', 'name = "other"', "the recipe names it 'other'"),
        ("seed = 3", "seed = 4", "not the one that the recipe makes"),
        ("tasks = 12", "tasks = 13", "not the one that the recipe makes"),
        ("Just 3", "Just 4", "README.md: lacks or misstates 'Just 4 instances'"),
        ('version = "2.3"', 'version = "2.4"', "misstates 'little, version 2.4.1'"),
        ("CC BY", "CC BY-NC", "misstates 'CC BY-NC 4.0'"),
        ("example.org", "example.com", "misstates 'Base graphs"),
        ("[3, 4]", "[3, 5]", "gives published_upper_bound as '4'"),
        ("[3, 4]", "[3, 4]\nbounds.other = [1, 1]", "lacks other, for which the recipe has"),
    ],
)
def test_a_recipe_that_is_not_the_sets_own_is_rejected(described, old, new, message):
    replace(described / "recipe.toml", old, new)
    reseal(described)
    assert_rejected(described, message)


def test_a_group_that_cannot_be_made_anew_is_named(little):
    replace(little / "recipe.toml", '"sdalbp"', '"someone-elses"')
    reseal(little)
    with pytest.warns(InputWarning, match="a generator of the groups sd is not installed"):
        assert albpdata.verify(little).regenerated == 0


def _rewrite_table(folder, change):
    path = folder / "bounds.csv"
    header, *rows = change(list(csv.reader(path.read_text().splitlines())))
    path.write_bytes(to_csv(header, rows).encode())
    reseal(folder)


@pytest.mark.parametrize("column", [field.name for field in dataclasses.fields(Bounds)])
def test_a_false_cell_of_the_table_is_rejected(described, column):
    def change(rows):
        rows[-1][rows[0].index(column)] += "1"
        return rows

    _rewrite_table(described, change)
    (violation,) = albpdata.verify(described).violations
    assert violation.startswith(f"bounds.csv: line 4: gives {column} as")


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda rows: rows[:-1], "lacks the row of plain-Chain-c10"),
        (lambda rows: [*rows, rows[-1]], "a row beyond the manifest's instances"),
        (lambda rows: [*rows[:-1], [*rows[-1], "1"]], "line 4: has 23 cells, not 22"),
        (lambda rows: [row[:14] for row in rows], "lacks the column certificate_credit"),
        (lambda rows: [[*row, "optimum"] for row in rows], "has the column 'optimum'"),
        (lambda rows: [[*row, row[0]] for row in rows], "has a column twice"),
    ],
)
def test_a_table_of_another_shape_is_rejected(little, change, message):
    _rewrite_table(little, change)
    assert_rejected(little, message)


def test_a_table_still_verifies_once_a_release_has_more_columns(described, monkeypatch):
    def wider(rows):
        header, *lines = bounds_csv(rows).splitlines()
        return b"\n".join([b"gap," + header, *(b"0," + line for line in lines)])

    monkeypatch.setattr(figures, "bounds_csv", wider)
    replace(described / "bounds.csv", "a valid solution has 2, below", "we reach 2, which beats")
    reseal(described)
    assert albpdata.verify(described).violations == ()


def test_every_figure_of_the_card_is_judged(described):
    card = (described / "README.md").read_text()
    places = [found.end() for found in re.finditer("[0-9]+", card)]
    assert len(places) == 25
    for place in places:
        (described / "README.md").write_text(f"{card[:place]}1{card[place:]}")
        reseal(described)
        assert_rejected(described, "README.md: ", sample=0)


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("# little", "# other", "misstates 'little, version 2.3.1'"),
        ("## Method", "All 500 are optimal.\n\n## Method", "figures that the set does not bear"),
        ("| certified optimal", "| open", "lacks the column certified optimal"),
        ("| certified optimal", "| records", "has the column 'records'"),
        ("| group", "| 500 groups", "figures in the head of its table"),
        ("| plain | 3 | 1 | 1 |\n", "", "lacks the row of the group plain"),
        ("| plain", "| more | 3 | 1 | 1 |\n| plain", "fits no group of the manifest: 'more'"),
        ("CC BY", "MIT", "misstates 'CC BY 4.0'"),
        ("- A lab\n", "", "misstates 'A lab'"),
        ("The lab's report", "My book", "The lab's report"),
        ("Someone else", "Me", "misstates 'Better solutions (1): Someone else'"),
        ("Better solutions", "Better certificates", "misstates 'Better solutions"),
        ("- plain-Chain-c10: a", "- plain-Other-c10: a", "misstates 'plain-Chain-c10: a valid"),
    ],
)
def test_a_card_that_says_something_else_is_rejected(described, old, new, message):
    replace(described / "README.md", old, new)
    reseal(described)
    assert_rejected(described, message, sample=0)


def test_a_reworded_card_verifies(described):
    for old, new in [
        ("# little, version 2.3.1", "# The data set little (2.3.1)"),
        ("| group | tasks", "| Family | Tasks"),
        ("has a row for each instance.", "lists the\nbounds."),
        ("## Credit", "## Thanks"),
        ("Better solutions (1): Someone else", "Someone else improved 1 solution"),
        ("Base graphs: Someone (2000), published at", "Graphs by Someone (2000),\nsee"),
        ("a valid solution has 2, below the published lower bound 3", "2 beats the printed 3"),
        ("CC BY 4.0", "Use it under CC BY 4.0."),
    ]:
        replace(described / "README.md", old, new)
    reseal(described)
    assert albpdata.verify(described).violations == ()


@pytest.mark.parametrize("words", ["1", "- 2 | 3", "# 4", "a\\\\_5 &amp; <6>", "x\\n\\n7", " "])
def test_a_card_verifies_whatever_the_recipes_words(little, words):
    recipe = f'description = "{words}"\n' + RECIPE.replace('"little"', '"1.2"')
    recipe += f'[card]\nmethod = "{words}"\ncredit = "{words}"\nlicence = "{words}"\n'
    (little / "recipe.toml").write_text(recipe)
    forge(little, lambda data: data.update(name="1.2"))
    assert albpdata.verify(little, sample=0).violations == ()


def test_the_built_in_sets_cards_are_judged_too(tmp_path):
    folder = shutil.copytree(built_in_sets()["challenges"], tmp_path / "set")
    replace(folder / "README.md", "| 4 | 0 | 4 |", "| 4 | 4 | 0 |")
    reseal(folder)
    assert_rejected(folder, "gives certified optimal as '4'", sample=0)


@pytest.mark.parametrize(
    ("name", "is_fault"),
    [
        ("set/notes.txt", True),
        ("set/.building/complete/README.md", True),
        ("set/instances/__MACOSX/certificate.json", True),
        ("set/folder/", True),
        ("__MACOSX/set/._README.md", False),
    ],
)
def test_a_zip_holds_nothing_but_the_set(little, tmp_path, name, is_fault):
    files = {f"set/{path}": data for path, data in contents(little).items()}
    violations = albpdata.verify(zipped(tmp_path / "s.zip", files | {name: "x"})).violations
    assert [x.endswith("not in the manifest") for x in violations] == [True] * is_fault
