import html
import re
import shutil
import zipfile
from urllib.parse import unquote

import pytest

import albpdata
from albpdata import InputError
from albpdata.plots import precedence

from ..sets.forging import forge
from .conftest import SECRET_TIME


def contents(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def reveals_their_graph(folder):
    files = [data for name, data in contents(folder).items() if not name.endswith(".zip")]
    for path in folder.rglob("*.zip"):
        with zipfile.ZipFile(path) as archive:
            files += map(archive.read, archive.namelist())
    return any(re.search(rf"\b{SECRET_TIME}\b", data.decode()) for data in files)


def test_every_link_leads_to_a_file_of_the_site(site):
    reached = set()
    for page in site.rglob("*.html"):
        for link in re.findall(r'(?:href|src)="(?!data:)([^"]*)"', page.read_text("utf-8")):
            reached.add((page.parent / unquote(link)).resolve().relative_to(site).as_posix())
    assert reached == contents(site).keys() - {".albp-site"}


def test_the_downloads_verify(site):
    (folder,) = site.glob("sets/shown/instances/parallel*")
    instance = folder / "instance.json"
    value = albpdata.validate(instance, folder / "solution.json").value
    assert albpdata.verify(instance, folder / "certificate.json").lower_bound == value


def test_the_whole_set_is_offered_and_verifies(site, dataset, their_files, tmp_path):
    verdict = albpdata.verify(site / "sets/shown/shown.zip", source=their_files)
    assert (verdict.violations, verdict.regenerated) == ((), 5)
    assert verdict.digest in (site / "sets/shown/index.html").read_text("utf-8")

    albpdata.write_site([dataset], tmp_path / "site", source=their_files, pictures=False)
    albpdata.pack(dataset, tmp_path / "packed.zip")
    offered = tmp_path / "site/sets/shown/shown.zip"
    assert offered.read_bytes() == (tmp_path / "packed.zip").read_bytes()


def test_the_front_pages_commands_and_solution_work(albp, site, their_files, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    shutil.copy(site / "sets/shown/shown.zip", tmp_path)
    shutil.copytree(their_files, "GRAPHS")
    page = (site / "index.html").read_text("utf-8")
    rebuild, solution, score = map(html.unescape, re.findall("<pre>(.*)</pre>", page))
    assert albp(*rebuild.split()[1:]).status == 0
    shutil.copytree("files/instances", "results")
    assert "5 valid, 0 invalid" in albp(*score.split()[1:]).out
    assert albpdata.Solution.model_validate_json(solution).stations


def test_an_instances_page_has_its_history(dataset, tmp_path):
    folder = shutil.copytree(dataset, tmp_path / "set")
    results = shutil.copytree(next(folder.glob("instances/ours-tasks8*")), tmp_path / "results")
    next(folder.glob("instances/ours-tasks8*/certificate.json")).unlink()
    unproved = {"certificate_bound": None, "certified": False}
    forge(folder, lambda data: data["instances"][0].update(unproved))
    albpdata.update(folder, results, credit="<Ann>")
    albpdata.write_site([folder], tmp_path / "site", pictures=False)
    (page,) = tmp_path.glob("site/sets/shown/instances/ours-tasks8*/index.html")
    step = "<td>1.0.1</td><td>Certified lower bound</td>.*<td>&lt;Ann&gt;</td>"
    assert re.search(step, page.read_text("utf-8"))


def test_third_parties_graphs_appear_only_with_source(albp, dataset, their_files, site, tmp_path):
    assert not reveals_their_graph(site)
    done = albp("site", dataset, "--out", tmp_path, "--source", their_files, "--jobs", 1, "--json")
    assert done.records[0]["instances"] == 5
    assert reveals_their_graph(tmp_path)

    (tmp_path / "sets/notes.txt").write_text("mine")
    albpdata.write_site([dataset], tmp_path)
    assert not reveals_their_graph(tmp_path)
    assert contents(tmp_path).keys() == {*contents(site), "sets/notes.txt"}


def test_worker_processes_write_the_same_site(dataset, tmp_path):
    for jobs in (1, 2):
        albpdata.write_site([dataset], tmp_path / str(jobs), jobs=jobs)
    assert contents(tmp_path / "1") == contents(tmp_path / "2")


def test_sets_of_one_name_get_a_folder_each(dataset, tmp_path):
    albpdata.write_site([dataset, dataset], tmp_path, pictures=False)
    assert {path.name for path in (tmp_path / "sets").iterdir()} == {"shown", "shown-2"}
    assert not list(tmp_path.rglob("*.svg"))


def test_a_graph_that_is_too_large_costs_only_its_picture(dataset, tmp_path, monkeypatch):
    monkeypatch.setattr(precedence, "MAX_DRAWN_TASKS", 19)
    albpdata.write_site([dataset], tmp_path)
    (folder,) = tmp_path.glob("sets/shown/instances/ours-tasks20*")
    assert [path.name for path in folder.glob("*.svg")] == ["loads.svg"]
    assert "at most 19 tasks" in (folder / "index.html").read_text("utf-8")


def test_a_folder_with_other_files_is_refused(dataset, tmp_path):
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(InputError, match="holds files but no site"):
        albpdata.write_site([dataset], tmp_path)
    assert contents(tmp_path) == {"index.html": b"mine"}


def test_a_damaged_set_leaves_the_last_site(dataset, site, tmp_path):
    damaged = shutil.copytree(dataset, tmp_path / "set")
    next(damaged.rglob("solution.json")).write_text("{}")
    out = shutil.copytree(site, tmp_path / "site")
    with pytest.raises(InputError):
        albpdata.write_site([damaged], out)
    assert contents(out) == contents(site)
