import shutil
import zipfile

import pytest

import albpdata
from albpdata.sets.building import building

RECIPE = """\
name = "little"
seed = 3

[bases.drawn]
generator = "salbp"
parameters = { tasks = 12 }

[bases.given]
credit = "Someone (2000)"
url = "example.org/graphs"
files = [{ file = "Chain.IN2", cycle_times = [10] }]

[[groups]]
name = "sd"
bases = "drawn"
generator = "sdalbp"
grid = { share = [10, 20] }

[[groups]]
name = "plain"
bases = "given"
"""
CHAIN = "3\n4\n5\n6\n1,2\n2,3\n-1,-1\n"


@pytest.fixture(scope="session")
def source(tmp_path_factory):
    folder = tmp_path_factory.mktemp("source")
    (folder / "deep/down").mkdir(parents=True)
    (folder / "deep/down/CHAIN.in2").write_text(CHAIN)
    return folder


@pytest.fixture(scope="session")
def original(tmp_path_factory, source):
    folder = tmp_path_factory.mktemp("little")
    (folder / "little.toml").write_text(RECIPE)
    albpdata.build(folder / "little.toml", folder / "set", source=source)
    return folder / "set"


@pytest.fixture
def little(original, tmp_path):
    """A built data set that a test may change."""
    return shutil.copytree(original, tmp_path / "set")


@pytest.fixture(scope="session")
def published_original(original, source):
    albpdata.build(original, original.parent / "published", source=source, published=True)
    return original.parent / "published"


@pytest.fixture
def published(published_original, tmp_path):
    """The same set in its published form."""
    return shutil.copytree(published_original, tmp_path / "published")


@pytest.fixture
def solved(monkeypatch):
    """The names of the instances that builds in this process solve."""
    names, honest = [], building.run_to_end

    def counting(instance, *arguments):
        names.append(instance.name)
        return honest(instance, *arguments)

    monkeypatch.setattr(building, "run_to_end", counting)
    return names


def zipped(path, files):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


def contents(folder):
    return {
        path.relative_to(folder).as_posix(): path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file()
    }
