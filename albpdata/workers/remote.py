"""The code that runs on a Dask scheduler and its workers.

Nested functions travel as byte code, not by name. So the scheduler needs no albpdata, and a worker
that lacks it can say so instead of dying. They must use nothing of this module.
"""

from collections.abc import Callable
from typing import Any, NamedTuple


class Worker(NamedTuple):
    address: str
    threads: int
    paused: bool
    executing: int
    memory_limit: int
    """In bytes."""
    versions: dict[str, Any]


def survey() -> Callable[..., object]:
    """A function for the scheduler that gives the fields of each `Worker`."""

    def workers(dask_scheduler: Any) -> object:
        return [
            (
                each.address,
                each.nthreads,
                each.status.name == "paused",
                len(each.executing),
                each.memory_limit or 0,
                each.versions,
            )
            for each in dask_scheduler.workers.values()
        ]

    return workers


def runner(expected: str) -> Callable[[bytes, bytes], bytes | str]:
    """A function for the workers that gives the pickled outcome, or as text why it cannot."""

    def albp(function: bytes, item: bytes) -> bytes | str:
        import pickle
        from importlib import import_module
        from importlib.metadata import version

        who = f"the Dask worker at {import_module('distributed').get_worker().address}"
        advice = f"install albpdata {expected}"
        try:
            if (found := version("albpdata")) != expected:
                return f"{who} has albpdata {found}; {advice} on every worker"
            from albpdata.workers.backend import attempt

            loaded = pickle.loads(function), pickle.loads(item)
        except (ImportError, AttributeError) as error:
            return f"{who} cannot load the work ({error}); {advice} and its plugins on every worker"
        return pickle.dumps(attempt(*loaded))

    return albp
