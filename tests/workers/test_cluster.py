"""Against a real `dask scheduler` and `dask worker` processes on loopback."""

import json
import os
import shutil
import socket
import subprocess
import sys
import threading
import time
import warnings
from contextlib import suppress
from pathlib import Path

import pytest

import albpdata
from albpdata import InputError
from albpdata.workers import Pool
from albpdata.workers import cluster as cluster_module

from ..sets.conftest import CHAIN, RECIPE, contents

distributed = pytest.importorskip("distributed", reason="Dask is not installed")

LOOPBACK = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]


class Dask:
    """A scheduler and its workers. They start in a folder without any of the inputs."""

    def __init__(self, home):
        self.home, self.processes = home, []
        home.mkdir()

    def start(self, *arguments, libraries=None):
        """With `libraries`, the process sees that folder in place of the installed packages."""
        environment = os.environ | {"DASK_TEMPORARY_DIRECTORY": str(self.home)}
        environment |= {"PYTHONPATH": str(libraries)} if libraries else {}
        command = [sys.executable, *(["-S"] if libraries else []), "-m", "dask", *arguments]
        command += [*LOOPBACK, "--scheduler-file", "scheduler.json"]
        with (self.home / "log").open("ab") as log:
            process = subprocess.Popen(command, cwd=self.home, env=environment, stderr=log)
        self.processes.append(process)
        return process

    def scheduler(self, *more, libraries=None):
        process = self.start("scheduler", "--port", "0", *more, libraries=libraries)
        deadline = time.monotonic() + 120
        while time.monotonic() < deadline and process.poll() is None:
            with suppress(OSError, ValueError):
                return json.loads((self.home / "scheduler.json").read_text())["address"]
            time.sleep(0.1)
        pytest.fail((self.home / "log").read_text())

    def worker(self, *more, libraries=None):
        arguments = ["worker", "--nthreads", "1", "--no-nanny", "--memory-limit", "0", *more]
        return self.start(*arguments, libraries=libraries)


@pytest.fixture
def cluster(tmp_path):
    made = Dask(tmp_path / "cluster")
    yield made
    for process in made.processes:
        process.kill()
        process.wait()


@pytest.fixture
def without_albpdata(tmp_path):
    """A folder with all installed packages but ours."""
    folder = tmp_path / "libraries"
    folder.mkdir()
    for path in Path(distributed.__file__).parents[1].iterdir():
        if "albpdata" not in path.name:
            (folder / path.name).symlink_to(path)
    return folder


def record_version(libraries, package, version):
    record = libraries / f"{package}-{version}.dist-info"
    record.mkdir()
    for link in filter(Path.is_symlink, libraries.glob(f"{package}-*.dist-info")):
        shutil.copy(link / "entry_points.txt", record)
        link.unlink()
    (record / "METADATA").write_text(f"Name: {package}\nVersion: {version}\n")


@pytest.fixture
def bench(albp, examples, tmp_path):
    words = ["bench", examples / "motorbike.json", "--solver", "exact", "--out", tmp_path / "out"]
    return lambda address: albp(*words, "--scheduler", address)


def test_a_build_outlives_a_killed_worker_and_needs_no_albpdata_on_the_scheduler(
    cluster, without_albpdata, albp, tmp_path, monkeypatch
):
    address = cluster.scheduler(libraries=without_albpdata)
    workers = [cluster.worker(), cluster.worker()]
    with distributed.Client(address) as client:
        client.wait_for_workers(2, timeout=120)
    # Relative paths mean nothing to the workers, so the data must travel with the tasks.
    monkeypatch.chdir(tmp_path)
    (tmp_path / "graphs").mkdir()
    (tmp_path / "graphs/chain.in2").write_text(CHAIN)
    (tmp_path / "r.toml").write_text(RECIPE.replace("[10]", "[{ first = 6, last = 25 }]"))

    def kill_midway(done, total):
        if done == total // 3:
            workers[0].kill()

    albpdata.build("r.toml", "far", source="graphs", scheduler=address, on_progress=kill_midway)
    assert [worker.poll() is None for worker in workers] == [False, True]
    albpdata.build("r.toml", "near", source="graphs")
    assert contents(tmp_path / "far") == contents(tmp_path / "near")

    outcome = albp("verify", "far", "--source", "graphs", "--scheduler", address, "--json")
    assert (outcome.status, outcome.records[0]["certified_optimal"]) == (0, 22)

    with pytest.raises(InputError, match=r"absent\.json: no such file"):
        list(Pool(scheduler=address).map(albpdata.read, ["absent.json"]))


def test_a_scheduler_that_is_not_there_is_a_plain_error(albp, tmp_path):
    import dask

    with socket.socket() as silent, dask.config.set({"distributed.comm.timeouts.connect": "0.2s"}):
        silent.bind(("127.0.0.1", 0))
        address = "tcp://{}:{}".format(*silent.getsockname())
        outcome = albp("build", "starter", "--out", tmp_path / "set", "--scheduler", address)
    assert outcome.status == 2
    assert f"cannot reach a Dask scheduler at {address}" in outcome.err
    assert not (tmp_path / "set").exists()


def test_a_worker_without_this_albpdata_is_named_and_stays_alive(cluster, without_albpdata, bench):
    address, worker = cluster.scheduler(), cluster.worker(libraries=without_albpdata)
    outcome = bench(address)
    assert outcome.status == 2
    assert "error: the Dask worker at tcp://127.0.0.1:" in outcome.err
    assert f"install albpdata {albpdata.__version__}" in outcome.err
    assert worker.poll() is None

    worker.terminate()
    worker.wait()
    record_version(without_albpdata, "albpdata", "0.0.9")
    cluster.worker(libraries=without_albpdata)
    outcome = bench(address)
    assert outcome.status == 2
    assert "has albpdata 0.0.9; install" in outcome.err


@pytest.mark.filterwarnings("ignore:Mismatched versions")
@pytest.mark.parametrize("part", ["scheduler", "worker"])
def test_another_version_of_dask_is_a_plain_error(part, cluster, without_albpdata, bench):
    record_version(without_albpdata, "distributed", "2021.1.0")
    address = cluster.scheduler(libraries=without_albpdata if part == "scheduler" else None)
    cluster.worker(libraries=without_albpdata)
    with distributed.Client(address) as client:
        client.wait_for_workers(1, timeout=120)
    outcome = bench(address)
    assert outcome.status == 2
    assert f"error: the Dask {part} at tcp://127.0.0.1:" in outcome.err
    assert "has distributed 2021.1.0, but this machine has" in outcome.err


def test_a_worker_that_is_paused_for_memory_is_reported(cluster, bench, monkeypatch):
    monkeypatch.setattr(cluster_module, "STALLED_SECONDS", 1)
    address = cluster.scheduler()
    cluster.worker("--memory-limit", "20MB")
    with distributed.Client(address) as client:
        while [x["status"] for x in client.scheduler_info()["workers"].values()] != ["paused"]:
            assert cluster.processes[1].poll() is None
            time.sleep(0.1)
    outcome = bench(address)
    assert outcome.status == 2
    assert outcome.err.count("is near its memory limit of 20 MB") == 1
    assert "error: nothing has run for 1 s, as Dask has paused 1 of 1 workers" in outcome.err


def test_a_scheduler_that_dies_while_the_command_waits_is_a_plain_error(cluster):
    import dask

    address = cluster.scheduler()
    with (
        dask.config.set({"distributed.comm.timeouts.connect": "5s"}),
        warnings.catch_warnings(),
        pytest.raises(InputError, match="lost the connection"),
    ):
        warnings.simplefilter("always", albpdata.InputWarning)
        warnings.showwarning = lambda *_: threading.Timer(0.3, cluster.processes[0].kill).start()
        list(Pool(scheduler=address).map(abs, [1]))
