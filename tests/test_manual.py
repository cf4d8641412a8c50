"""The README and the manual: their commands and code run, and their links lead somewhere."""

import re
import shutil
from pathlib import Path

import pytest
import typer

import albpdata
from albpdata.cli.app import app
from albpdata.sets.recipes.reading import built_in_recipes
from albpdata.sets.storage.dataset import built_in_sets

from .manual import PAGES, ROOT, blocks, commands

# Commands on these sets take minutes or third parties' files. tests/sets samples the sets.
LARGE_SETS = built_in_recipes().keys() - {"starter"}


def can_run(words):
    """Whether a command needs no large set, cluster or outside program, and is no benchmark."""
    if words[0] in ("bench", "import") or "--scheduler" in words:
        return False
    if words[0] in ("verify", "build", "rebuild", "pack", "score", "update", "site"):
        return not any(Path(word).name in LARGE_SETS for word in words[1:2])
    return not any(word.startswith("files/") for word in words)


@pytest.fixture(scope="module")
def readers_files(tmp_path_factory, examples):
    """What the examples assume a reader has. A graph of our own stands in for Tonge's."""
    folder = tmp_path_factory.mktemp("manual")
    graph = albpdata.generate("salbp", tasks=25, cycle_time=176, seed=1)
    graph = graph.model_copy(update={"provenance": None})
    with pytest.warns(albpdata.InputWarning, match="no objective"):
        albpdata.write(graph, folder / "TONGE70.IN2")
    (folder / "benchmark-files").mkdir()
    shutil.copy(folder / "TONGE70.IN2", folder / "benchmark-files")
    result = albpdata.solve(graph)
    albpdata.write(graph, folder / "graph.alb")
    albpdata.write(graph, folder / "instance.json")
    albpdata.write(result.solution, folder / "solution.json")
    albpdata.write(result.certificate, folder / "certificate.json")
    shutil.copy(examples / "motorbike.json", folder)
    shutil.copy(examples / "seat-and-belt.json", folder / "increments.json")
    shutil.copytree(examples, folder / "tests/examples")
    (folder / "recipe.toml").write_text(blocks("datasets.md", "toml")[0])
    for name, text in zip(("line", "stations"), blocks("spreadsheets.md", "csv"), strict=True):
        (folder / f"{name}.csv").write_text(text)
    (folder / "bicycle.csv").write_text(blocks("tutorial.md", "csv")[0])
    (folder / "first-set.toml").write_text(blocks("tutorial.md", "toml")[0])
    albpdata.build("starter", folder / "starter")
    return folder


@pytest.fixture
def as_reader(readers_files, tmp_path, monkeypatch):
    shutil.copytree(readers_files, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)])
def test_the_commands_of_a_page_run_in_turn(page, albp, as_reader):
    for words in commands(page):
        if can_run(words):
            expanded = [sorted(Path().glob(word)) if "*" in word else [word] for word in words]
            done = albp(*(word for group in expanded for word in group))
            assert done.status == 0, (words, done.err)
        else:
            command = typer.main.get_command(app).commands[words[0]]
            assert command.make_context(words[0], words[1:]).params


@pytest.mark.parametrize("page", ["README.md", "api.md", "certificates.md", "extending.md"])
def test_the_python_examples_run(page, as_reader):
    for code in blocks(page, "python"):
        exec(code, {})


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_to_a_file_and_a_heading(page):
    prose = re.sub(r"```.*?```|`.*?`", "", PAGES[page].read_text("utf-8"), flags=re.DOTALL)
    for link in re.findall(r"\]\((?!https?:)([^)\s]+)\)", prose):
        name, _, anchor = link.partition("#")
        target = PAGES[page].parent / (name or page)
        assert target.exists(), link
        if anchor:
            headings = re.findall("^#+ (.*)", target.read_text("utf-8"), re.MULTILINE)
            anchors = [re.sub(r"[^\w -]", "", x).lower().replace(" ", "-") for x in headings]
            assert anchor in anchors, link


def test_the_json_examples_fit_each_other(tmp_path):
    for name, text in zip(("instance", "solution"), blocks("formats.md", "json"), strict=False):
        (tmp_path / name).write_text(text)
    assert albpdata.validate(tmp_path / "instance", tmp_path / "solution").value == 2


def test_the_table_of_stations_fits_the_table_of_tasks(albp, as_reader):
    assert albp("validate", "line.csv", "stations.csv", "--cycle-time", 1.5).status == 0


def test_the_recipe_makes_the_instances_that_the_text_names(as_reader):
    names = [each.name for each in albpdata.expand("recipe.toml", source="benchmark-files")]
    assert len(names) == 8 + 5
    assert {"increments-tasks20-b1-share5-s2", "plain-TONGE70-c176"} <= set(names)


@pytest.mark.parametrize(
    ("name", "optimum"),
    [("klein-scholl-10", 13), ("motorbike", 3), ("seat-and-belt", 2), ("three-lines", 2)],
)
def test_the_worked_examples_have_the_optima_that_the_text_finds(name, optimum, examples):
    assert albpdata.solve(examples / f"{name}.json").certificate_bound == optimum


def test_the_tutorials_line_needs_four_stations(as_reader):
    assert albpdata.solve(albpdata.read("bicycle.csv", cycle_time=10)).certificate_bound == 4


def test_each_lemma_that_the_specification_names_is_in_its_file():
    rows = re.findall(
        r"\| `(\w+)` \| `([\w/]+\.v)` \|", PAGES["certificates.md"].read_text("utf-8")
    )
    assert len(rows) > 20
    for lemma, file in rows:
        text = (ROOT / "proofs/theories" / file).read_text("utf-8")
        assert re.search(rf"(Lemma|Theorem|Corollary) {lemma}\b", text), lemma


def test_the_readme_counts_the_shipped_sets():
    manifests = [albpdata.load(folder).manifest for folder in built_in_sets().values()]
    instances = sum(len(manifest.instances) for manifest in manifests)
    optima = sum(manifest.certified_optimal for manifest in manifests)
    text = " ".join(PAGES["README.md"].read_text("utf-8").split())
    assert f"hold {instances:,} instances, {optima:,} of them with a certified optimum" in text
    for manifest in manifests:
        for counts in re.findall(rf"`{manifest.name}`: ([\d,]+ of [\d,]+)", text):
            assert counts == f"{manifest.certified_optimal:,} of {len(manifest.instances):,}"


def test_the_citation_names_this_version():
    assert f"\nversion: {albpdata.__version__}\n" in (ROOT / "CITATION.cff").read_text()
