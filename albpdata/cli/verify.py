"""`albp verify`."""

from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from ..errors import InputError
from ..limits import CHECK_SECONDS
from .completion import set_names
from .options import (
    Jobs,
    Json,
    Scheduler,
    Source,
    examples,
    job_count,
)
from .output import REJECTED, complain, counting, emit, say
from .reading import Reading, reading_flags

if TYPE_CHECKING:
    from ..checker import Verdict
    from ..model import Instance
    from ..sets.verification.whole_set import SetVerdict

EXAMPLES = examples(
    "verify starter",
    "verify instance.json certificate.json --plain",
    "verify starter --formal",
    "verify my-set --source benchmark-files --jobs 2",
)


@reading_flags
def verify(
    subject: Annotated[
        Path,
        typer.Argument(
            metavar="DATASET|INSTANCE",
            help="A data set's folder, zip or name, or an instance.",
            autocompletion=set_names,
        ),
    ],
    certificate: Annotated[
        Path | None, typer.Argument(metavar="CERTIFICATE", help="The instance's certificate.")
    ] = None,
    time_limit: Annotated[
        float, typer.Option(metavar="S", help="Seconds per certificate. A slower one is not valid.")
    ] = CHECK_SECONDS,
    plain: Annotated[
        bool, typer.Option("--plain", help="Use the pure-Python checker alone.")
    ] = False,
    formal: Annotated[
        bool, typer.Option("--formal", help="Use the proved checker; `make -C proofs` builds it.")
    ] = False,
    source: Source = None,
    sample: Annotated[
        int | None,
        typer.Option(metavar="N", help="Check every hash, but only a fixed sample of N instances."),
    ] = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    as_json: Json = False,
    *,
    reading: Reading,
) -> None:
    """Check a certificate or a data set. In a set: every hash, solution and certificate."""
    from ..sets.verification import verifying

    if certificate is None:
        if reading.given:
            what = "an objective" if reading.sets_objective else "a table's flag"
            raise InputError(f"{what} goes with an instance and a certificate, not a data set")
        with counting("verifying") as on_progress:
            set_verdict = verifying.verify(
                subject,
                time_limit=time_limit,
                plain=plain,
                formal=formal,
                source=source,
                sample=sample,
                jobs=job_count(jobs),
                scheduler=scheduler,
                on_progress=on_progress,
            )
        if as_json:
            emit(asdict(set_verdict))
        else:
            _show_set(set_verdict)
        for fault in set_verdict.checker_faults:
            complain("error", fault)
        raise typer.Exit(0 if set_verdict.valid else REJECTED)

    for flag, value in (("--source", source), ("--sample", sample), ("--scheduler", scheduler)):
        if value is not None:
            raise InputError(f"{flag} goes with a data set, not with an instance and a certificate")
    instance = reading.read(subject)
    verdict = verifying.verify(
        instance, certificate, time_limit=time_limit, plain=plain, formal=formal
    )
    if as_json:
        fields = ("valid", "lower_bound", "infeasible", "finished", "reason")
        emit({field: getattr(verdict, field) for field in fields})
    else:
        say(_words(verdict, instance))
    raise typer.Exit(0 if verdict.valid else REJECTED)


def _words(verdict: "Verdict", instance: "Instance") -> str:
    from ..model.wording import value_words

    if not verdict.finished:
        if "limit" not in verdict.reason:
            return verdict.reason
        return "not checked within the limit; --time-limit S allows more"
    if not verdict.valid:
        return f"invalid: {verdict.reason}"
    if verdict.infeasible:
        return "valid: the instance has no solution"
    return f"valid: no solution has a value below {value_words(instance, verdict.lower_bound)}"


def _show_set(verdict: "SetVerdict") -> None:
    part = f"{verdict.checked} checked of " if verdict.checked < verdict.instances else ""
    say(
        f"{'valid' if verdict.valid else 'invalid'}: {part}{verdict.instances} instances, "
        f"{verdict.certified_optimal} certified optimal, "
        f"{verdict.regenerated} regenerated from the recipe"
    )
    for violation in verdict.violations:
        say(f"- {violation}")
    if verdict.valid:
        say(f"digest {verdict.digest}")
