"""Verification of a certificate or of a whole data set."""

from typing import TYPE_CHECKING, overload

from .checker import Verdict, check
from .errors import InputError
from .files import StrPath
from .formats.reading import as_instance, read_certificate
from .limits import CHECK_SECONDS, check_time_limit
from .model import Certificate, Instance

if TYPE_CHECKING:
    from .sets.verification import SetVerdict
    from .workers import OnProgress


@overload
def verify(
    subject: Instance | StrPath,
    certificate: Certificate | StrPath,
    /,
    *,
    time_limit: float | None = ...,
    plain: bool = ...,
) -> Verdict: ...


@overload
def verify(
    subject: StrPath,
    /,
    *,
    time_limit: float | None = ...,
    plain: bool = ...,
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
    source: StrPath | None = None,
    sample: int | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    on_progress: "OnProgress | None" = None,
) -> "Verdict | SetVerdict":
    """`verify(instance, certificate)` checks a certificate, and `verify(folder)` a data set.

    `time_limit` is in seconds per certificate; one that needs longer is not valid. `plain` uses
    the pure-Python checker alone. With `sample`, all hashes but only that many of the instances
    are checked. `source`, `jobs`, `scheduler` and `on_progress` are as in `build`. A set in which
    a valid solution refutes a certificate is never valid, and its `checker_faults` say so.
    Raises `InputError` for unusable arguments; a rejection is a result.
    """
    check_time_limit(time_limit)
    if certificate is None:
        if isinstance(subject, Instance):
            raise InputError("an instance is verified together with its certificate")
        from .sets.verification import verify_set
        from .workers import Pool

        return verify_set(
            subject,
            source=source,
            time_limit=time_limit,
            plain=plain,
            sample=sample,
            pool=Pool(jobs, scheduler),
            on_progress=on_progress,
        )
    instance = as_instance(subject)
    if not isinstance(certificate, Certificate):
        certificate = read_certificate(certificate)
    return check(instance, certificate, time_limit=time_limit, plain=plain)
