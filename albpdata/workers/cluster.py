"""A Dask cluster. Items and outcomes travel as bytes, so no file system is shared."""

import logging
import pickle
import queue
import time
import warnings
from collections.abc import Callable, Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from importlib import import_module
from importlib.metadata import version
from typing import Any

from ..errors import InputError, warn
from .backend import Lost
from .remote import Worker, runner, survey

STALLED_SECONDS = 10.0
"""How long nothing may run, while workers are paused, before the command gives up."""

_ITEMS_PER_THREAD = 3
_SECONDS_BETWEEN_SURVEYS = 1.0
_MORE_MEMORY = "give the workers a higher --memory-limit, or start fewer on a machine"


class Cluster:
    def __init__(self, function: Callable[[Any], Any], address: str) -> None:
        try:
            self._distributed = import_module("distributed")
        except ImportError:
            raise InputError(
                "--scheduler needs Dask; in a clone, run pip install -e '.[dask]'"
            ) from None
        self._address = address
        self._function = pickle.dumps(function)
        self._run = runner(version("albpdata"))
        self._versions = import_module("distributed.versions").get_versions()
        self._running: dict[Any, int] = {}
        self._finished: queue.SimpleQueue[Any] = queue.SimpleQueue()
        self._warned_of: set[str] = set()
        self._deserted = False
        self._active = time.monotonic()
        # A client that fails half-way through its start, as with another Dask, blocks the exit.
        with self._reaching():
            found = self._distributed.utils.LoopRunner().run_sync(self._scheduler_versions)
        self._require_same_dask(f"scheduler at {address}", found)
        with self._reaching(), warnings.catch_warnings():
            # Its table lists libraries that do not matter here. Those that do are checked.
            warnings.filterwarnings("ignore", "Mismatched versions")
            self._client = self._distributed.Client(address, set_as_default=False)
        try:
            self._survey()
        except BaseException:
            self.close()
            raise

    def has_room(self) -> bool:
        if time.monotonic() > self._surveyed + _SECONDS_BETWEEN_SURVEYS:
            self._survey()
        return len(self._running) < _ITEMS_PER_THREAD * max(self._threads, 1)

    def start(self, position: int, item: Any) -> None:
        with self._connected():
            future = self._client.submit(self._run, self._function, pickle.dumps(item), pure=False)
        self._running[future] = position
        future.add_done_callback(self._finished.put)

    def next_finished(self) -> tuple[int, Any]:
        while True:
            try:
                future = self._finished.get(timeout=_SECONDS_BETWEEN_SURVEYS)
                break
            except queue.Empty:
                self._survey()
        self._active = time.monotonic()
        position = self._running.pop(future)
        if future.cancelled():
            self._require_connection()
            return position, Lost("the scheduler cancelled it")
        try:
            with self._connected():
                outcome = future.result()
        except self._distributed.KilledWorker:
            return position, Lost("its Dask workers died, perhaps at their memory limit")
        finally:
            future.release()
        if isinstance(outcome, str):
            raise InputError(outcome)
        return position, pickle.loads(outcome)

    def close(self) -> None:
        # Dask logs tracebacks when a client is closed while it tries to reconnect.
        before = logging.root.manager.disable
        logging.disable(logging.CRITICAL)
        try:
            self._client.close()
        finally:
            logging.disable(before)

    async def _scheduler_versions(self) -> Any:
        security = self._distributed.Security().get_connection_args("client")
        async with self._distributed.rpc(self._address, connection_args=security) as scheduler:
            return await scheduler.versions()

    @contextmanager
    def _reaching(self) -> Iterator[None]:
        try:
            yield
        except Exception as error:  # What another program or version answers is not foreseeable.
            raise InputError(f"cannot reach a Dask scheduler at {self._address}: {error}") from None

    def _survey(self) -> None:
        """Workers come and go, as a batch system grants them, and Dask pauses them in silence."""
        with self._connected():
            try:
                found = self._client.run_on_scheduler(survey())
            except OSError:
                raise self._disconnected() from None
        workers = [Worker(*each) for each in found]
        self._surveyed: float = time.monotonic()
        self._threads: int = sum(each.threads for each in workers)
        for each in workers:
            self._require_same_dask(f"worker at {each.address}", each.versions)
        paused = [each for each in workers if each.paused]
        if not paused or any(each.executing for each in workers):
            self._active = self._surveyed
        elif self._surveyed > self._active + STALLED_SECONDS:
            raise InputError(
                f"nothing has run for {STALLED_SECONDS:g} s, as Dask has paused {len(paused)} of "
                f"{len(workers)} workers for lack of memory; {_MORE_MEMORY}"
            )
        for each in paused:
            if each.address not in self._warned_of:
                self._warned_of.add(each.address)
                warn(
                    f"Dask has paused the worker at {each.address}, which is near its memory "
                    f"limit of {each.memory_limit / 10**6:.0f} MB; {_MORE_MEMORY}"
                )
        if not workers and not self._deserted:
            warn(f"the scheduler at {self._address} has no workers; waiting for them")
        self._deserted = not workers

    def _require_same_dask(self, who: str, versions: dict[str, Any]) -> None:
        """Dask's messages change between its releases, and Python's byte code between its own."""
        for name, key in (("Python", "python"), ("distributed", "distributed")):
            own, found = (str(x.get("packages", {}).get(key)) for x in (self._versions, versions))
            if own.split(".")[:2] != found.split(".")[:2]:
                raise InputError(
                    f"the Dask {who} has {name} {found}, but this machine has {own}; "
                    "start it in an environment with the same version"
                )

    def _require_connection(self) -> None:
        if self._client.status != "running":
            raise self._disconnected()

    @contextmanager
    def _connected(self) -> Iterator[None]:
        self._require_connection()
        try:
            yield
        except (self._distributed.comm.CommClosedError, CancelledError):
            raise self._disconnected() from None

    def _disconnected(self) -> InputError:
        return InputError(f"lost the connection to the Dask scheduler at {self._address}")
