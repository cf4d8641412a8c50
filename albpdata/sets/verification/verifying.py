"""Verification of a certificate or of a whole data set."""

from functools import partial
from typing import TYPE_CHECKING, overload

from ...checker import Verdict, check
from ...errors import InputError
from ...files import StrPath
from ...formats.reading import as_instance, read_certificate
from ...limits import CHECK_SECONDS, check_time_limit
from ...model import Certificate, Instance
from ...model.instance import BaseInstance
from .formal import check_formally, find_program

if TYPE_CHECKING:
    from ...workers import OnProgress
    from .whole_set import SetVerdict


@overload
def verify(
    subject: Instance | StrPath,
    certificate: Certificate | StrPath,
    /,
    *,
    time_limit: float | None = ...,
    plain: bool = ...,
    formal: bool = ...,
) -> Verdict: ...


@overload
def verify(
    subject: StrPath,
    /,
    *,
    time_limit: float | None = ...,
    plain: bool = ...,
    formal: bool = ...,
    source: StrPath | None = ...,
    sample: int | None = ...,
    jobs: int = ...,
    scheduler: str | None = ...,
    on_progress: "OnProgress | None" = ...,
) -> "SetVerdict": ...


def verify(
    subject: Instance | StrPath,
    certificate: Certificate | StrPath | None = None,
    /,
    *,
    time_limit: float | None = CHECK_SECONDS,
    plain: bool = False,
    formal: bool = False,
    source: StrPath | None = None,
    sample: int | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    on_progress: "OnProgress | None" = None,
) -> "Verdict | SetVerdict":
    """Check a certificate, or with one argument everything that a data set says.

    Args:
        subject: An instance or its path; or a set's folder, zip or built-in name.
        certificate: A certificate for the instance, or its path.
        time_limit: Seconds per certificate. One that needs longer is not valid.
        plain: Use the pure-Python engine alone.
        formal: Use the proved checker, which `make -C proofs` builds, and not the everyday one.
        source: The folder or zip with third parties' base files.
        sample: Check all hashes, but only this many of the set's instances.
        jobs: The number of processes.
        scheduler: The address of a Dask cluster to run on instead.
        on_progress: Called with the number of instances done, and their total.

    Returns:
        A `Verdict`, or for a set a `SetVerdict`. A set in which a valid solution refutes a
        certificate is never valid, and its `checker_faults` say so.

    Raises:
        InputError: The input or an argument is unusable, or the proved checker is not built.
    """
    check_time_limit(time_limit)
    checker = partial(check, time_limit=time_limit, plain=plain)
    if formal:
        if plain:
            raise InputError("plain and formal are two different checkers; choose one")
        find_program()
        checker = partial(check_formally, time_limit=time_limit)
    if certificate is None:
        if isinstance(subject, BaseInstance):
            raise InputError("an instance is verified together with its certificate")
        from ...workers import Pool
        from .whole_set import verify_set

        return verify_set(
            subject,
            source=source,
            check=checker,
            sample=sample,
            pool=Pool(jobs, scheduler),
            on_progress=on_progress,
        )
    instance = as_instance(subject)
    if not isinstance(certificate, Certificate):
        certificate = read_certificate(certificate)
    return checker(instance, certificate)
