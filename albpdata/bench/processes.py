"""Work in another process, which has its own peak memory and a hard deadline. POSIX only."""

import json
import os
import pickle
import signal
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import BinaryIO, NamedTuple, TypeVar

from ..errors import InputError, SolverError

_Value = TypeVar("_Value")

_KEPT_OUTPUT = 2**24
_LONGEST_TIMER = 10**8
_MAXRSS_PER_MEGABYTE = 2**20 if sys.platform == "darwin" else 2**10


def deadline(time_limit: float | None) -> float:
    """When to end work that ignores its time limit."""
    return _LONGEST_TIMER if time_limit is None else min(2 * time_limit + 10, _LONGEST_TIMER)


class Execution(NamedTuple):
    status: int
    output: str
    errors: str
    costs: dict[str, float]
    """Of the program and all that it started, by the fields of `Answer`."""


def execute(words: Sequence[str], seconds: float) -> Execution:
    """Run a program for at most `seconds`. None of the processes that it starts outlives it."""
    with (
        tempfile.NamedTemporaryFile() as file,
        tempfile.TemporaryFile() as output,
        tempfile.TemporaryFile() as errors,
    ):
        script = str(Path(__file__).with_name("supervisor.py"))
        with subprocess.Popen(
            [sys.executable, "-I", "-S", script, file.name, str(seconds), *words],
            stdin=subprocess.PIPE,
            stdout=output,
            stderr=errors,
            start_new_session=True,
        ) as supervisor:
            supervisor.wait()
        report = json.loads(file.read() or '{"error": "its supervising process was killed"}')
        if "error" in report:
            raise InputError(f"cannot run it: {report['error']}", file=words[0])
        user, system, peak, *_ = report["usage"]
        costs = {"seconds": report["seconds"], "cpu_seconds": user + system, "user_seconds": user}
        costs["peak_megabytes"] = peak / _MAXRSS_PER_MEGABYTE
        return Execution(report["status"], _tail(output), _tail(errors), costs)


def _tail(file: BinaryIO) -> str:
    file.seek(max(0, file.seek(0, os.SEEK_END) - _KEPT_OUTPUT))
    return file.read().decode(errors="replace")


def in_child(work: Callable[[], _Value], seconds: float) -> tuple[_Value, float]:
    """The value of `work` in a forked child, and the child's peak megabytes.

    Raises:
        SolverError: The child raised an exception, crashed, or was ended after `seconds`.
    """
    with tempfile.TemporaryFile() as file:
        parent = os.getpid()
        if (child := os.fork()) == 0:
            try:
                _serve(work, seconds, file, parent)
            finally:
                os._exit(0)
        try:
            _, status, usage = os.wait4(child, 0)
        except KeyboardInterrupt:
            with suppress(OSError):
                os.kill(child, signal.SIGKILL)
                os.waitpid(child, 0)
            raise
        if (code := os.waitstatus_to_exitcode(status)) == -signal.SIGALRM:
            raise SolverError(f"it was ended after {seconds:g} s")
        if code or not file.tell():
            raise SolverError(f"it crashed with status {code}")
        file.seek(0)
        value, error = pickle.load(file)
    if error:
        raise SolverError(error)
    return value, usage.ru_maxrss / _MAXRSS_PER_MEGABYTE


def _serve(work: Callable[[], object], seconds: float, file: BinaryIO, parent: int) -> None:
    def end_with_the_parent() -> None:
        while os.getppid() == parent:
            time.sleep(1)
        os._exit(1)

    threading.Thread(target=end_with_the_parent, daemon=True).start()
    # A thread of the parent, such as the progress bar's, may have held the streams' locks.
    sys.stdout = sys.stderr = os.fdopen(2, "w", buffering=1, closefd=False)
    # The default action of the alarm ends the process even inside compiled code.
    signal.signal(signal.SIGALRM, signal.SIG_DFL)
    signal.setitimer(signal.ITIMER_REAL, seconds)
    try:
        pickle.dump((work(), None), file)
    except Exception as error:
        pickle.dump((None, f"{type(error).__name__}: {error}"), file)
    file.flush()
