"""Runs one program, measures it, and ends everything that it started.

Usage: supervisor.py REPORT SECONDS PROGRAM [ARGUMENT...]. The program is ended after SECONDS, or
when standard input closes, as it does however the harness dies. This script imports nothing of the
package, because a program's peak memory is never less than that of the process that started it.
"""

import ctypes
import json
import os
import resource
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

_PR_SET_CHILD_SUBREAPER = 36


def supervise(seconds: float, words: list[str]) -> dict[str, object]:
    if sys.platform == "linux":
        # Orphans then become our children, even those that left the program's group or session.
        ctypes.CDLL(None).prctl(_PR_SET_CHILD_SUBREAPER, 1, 0, 0, 0)
    started = time.perf_counter()
    try:
        program = subprocess.Popen(words, stdin=subprocess.DEVNULL, start_new_session=True)
    except OSError as error:
        return {"error": error.strerror}

    def end_with_the_harness() -> None:
        os.read(0, 1)
        program.kill()

    timer = threading.Timer(min(seconds, threading.TIMEOUT_MAX), program.kill)
    for thread in (timer, threading.Thread(target=end_with_the_harness)):
        thread.daemon = True
        thread.start()
    status = program.wait()
    spent = time.perf_counter() - started
    while sum(map(_end, _survivors(program.pid))):
        pass
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return {"status": status, "seconds": spent, "usage": list(usage)}


def _survivors(session: int) -> list[int]:
    """On Linux our children, and elsewhere the processes in the program's session."""
    found = []
    if sys.platform == "linux":
        for stat in Path("/proc").glob("[0-9]*"):
            with suppress(OSError, IndexError):
                if int((stat / "stat").read_bytes().rpartition(b")")[2].split()[1]) == os.getpid():
                    found.append(int(stat.name))
    else:
        for process in map(int, subprocess.check_output(["ps", "-A", "-o", "pid="]).split()):
            with suppress(OSError):
                if os.getsid(process) == session:
                    found.append(process)
    return found


def _end(process: int) -> bool:
    try:
        os.kill(process, signal.SIGKILL)
    except OSError:
        return False
    with suppress(ChildProcessError):
        os.waitpid(process, 0)
    return True


if __name__ == "__main__":
    report = supervise(float(sys.argv[2]), sys.argv[3:])
    with suppress(OSError):  # The harness may be gone, and its folder with it.
        Path(sys.argv[1]).write_text(json.dumps(report))
