"""Checking a certificate with `albp-formal`, the program extracted from the proofs."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from ...checker import Verdict
from ...errors import InputError
from ...formats.documents import render
from ...model import Certificate, Instance

PROGRAM = "albp-formal"
VARIABLE = "ALBP_FORMAL"
"""The environment variable that names the program, if it is neither in the clone nor on PATH."""

_IN_CLONE = Path(__file__).parents[3] / "proofs" / PROGRAM
_PROVED, _REJECTED, _UNUSABLE, _OUT_OF_MEMORY = range(4)


def find_program() -> str:
    """The path of the proved checker. Raises `InputError`, which says how to build it."""
    if named := os.environ.get(VARIABLE):
        if found := shutil.which(named):
            return found
        raise InputError(f"{VARIABLE} names no program that can be run", file=named)
    if found := shutil.which(_IN_CLONE) or shutil.which(PROGRAM):
        return found
    raise InputError(
        f"the proved checker {PROGRAM} is not built. In a clone of albpdata, install the packages "
        f"that proofs/README.md lists and run `make -C proofs`. Unless albpdata is installed from "
        f"that clone with `pip install -e`, put proofs/{PROGRAM} on PATH or name it in {VARIABLE}"
    )


def check_formally(
    instance: Instance, certificate: Certificate, *, time_limit: float | None
) -> Verdict:
    """The proved checker's verdict. Raises `InputError` if it is missing."""
    program = find_program()
    with tempfile.TemporaryDirectory(prefix="albp-") as folder:
        documents = {"instance.json": instance, "certificate.json": certificate}
        for name, document in documents.items():
            Path(folder, name).write_bytes(render(document).encode())
        try:
            done = subprocess.run(
                [Path(program).absolute(), *documents],
                cwd=folder,
                capture_output=True,
                encoding="utf-8",
                errors="replace",
                timeout=time_limit,
            )
        except subprocess.TimeoutExpired:
            return Verdict(valid=False, finished=False, reason="not checked within the time limit")
        except OSError as error:
            raise InputError(f"cannot run it: {error.strerror}", file=program) from None
    return _verdict(done, certificate.lower_bound)


def _verdict(done: "subprocess.CompletedProcess[str]", bound: int | None) -> Verdict:
    said = (done.stdout or done.stderr).strip()
    reason = said.partition(": ")[2]
    claim = "there is no solution" if bound is None else f"no solution has a value below {bound}"
    # The exit status alone would take any other program's success for a proof.
    if done.returncode == _PROVED and said == f"proved: {claim}":
        return Verdict(valid=True, lower_bound=bound, infeasible=bound is None, reason=claim)
    if done.returncode in (_REJECTED, _UNUSABLE) and reason:
        return Verdict(valid=False, reason=reason)
    if done.returncode != _OUT_OF_MEMORY:
        reason = f"not checked: {PROGRAM} ended with status {done.returncode} and no verdict"
    return Verdict(valid=False, finished=False, reason=reason)
