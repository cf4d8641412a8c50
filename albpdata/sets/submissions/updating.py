"""Taking better solutions and certificates into a data set."""

from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from ...errors import InputError
from ...files import StrPath
from ...formats.writing import CERTIFICATE_FILE
from ...limits import CHECK_SECONDS, check_time_limit
from ...model import Certificate, Instance
from ..recipes.reading import RECIPE_FILE, open_recipe
from ..storage.contradictions import checker_fault
from ..storage.dataset import Dataset, internals
from ..storage.folder import Destination, claimed
from ..storage.history import with_history
from ..storage.improving import AcceptedFalseClaimError, with_certificate, with_solution
from ..storage.manifest import RESULTS_FILE, Entry, Manifest
from ..storage.rechecking import Rechecker
from ..storage.store import Record
from ..storage.traits import described
from ..storage.writing import write_set
from .numbering import judged
from .reading import Offer, Unusable, offers


@dataclass(frozen=True, kw_only=True)
class UpdateRow:
    """What became of one submitted solution or certificate, or of a stored one that fell."""

    name: str | None
    file: str
    status: Literal["taken", "no better", "rejected", "unmatched", "withdrawn"]
    message: str | None = None
    checker_fault: bool = False
    """Whether `message` reports a valid solution against an accepted or stored certificate."""


@dataclass(frozen=True)
class Update:
    rows: tuple[UpdateRow, ...]
    manifest: Manifest
    """That of the set as it is now."""
    checker_faults: tuple[str, ...] = ()
    """The messages of the rows that report a fault of the checker."""


def update(
    dataset: StrPath,
    submission: StrPath,
    *,
    credit: str,
    source: StrPath | None = None,
    time_limit: float | None = CHECK_SECONDS,
) -> Update:
    """Take what is better in a submission, and passes the validator or the checker, into a set.

    A valid solution is taken whatever the set's certificate claims. A stored certificate is
    withdrawn if a valid solution refutes it, or if it is of another release or an update and the
    checker now rejects it.

    Args:
        dataset: The set's folder.
        submission: A folder, zip or file with solutions and certificates.
        credit: Who found them.
        source: The folder or zip with third parties' base files.
        time_limit: Seconds per certificate.

    Returns:
        A row for each file, and the new manifest. A rejected file does not stop the others.

    Raises:
        InputError: The set or the submission is unusable. The set then stays as it was.
    """
    folder = Path(dataset)
    if not credit.strip() or not credit.isprintable():
        raise InputError("the credit must be one line that says who found the results")
    check_time_limit(time_limit)
    with claimed_set(folder) as destination:
        opened = Dataset(folder, source)
        store, recipe_file, _ = internals(opened)
        manifest = store.manifest
        improved, rows = _improvements(opened, submission, credit, time_limit)
        for before in filter(lambda entry: entry.name in improved, manifest.instances):
            after, files = improved[before.name]
            if after.traits is not None:
                after = described(after, opened.instance(after.name))
            after = with_history(before, after, opened.card, manifest.revision + 1)
            improved[before.name] = Record(after, files)
        if improved:
            manifest = write_set(
                destination,
                recipe_file,
                (improved.get(entry.name) or store.record(entry) for entry in manifest.instances),
                published=manifest.published,
                skipped=manifest.skipped,
                revision=manifest.revision + 1,
            )
    faults = (row.message for row in rows if row.checker_fault and row.message)
    return Update(tuple(rows), manifest, tuple(faults))


def claimed_set(folder: Path) -> AbstractContextManager[Destination]:
    """`claimed` for a folder that must hold a set already."""
    if not (folder / RECIPE_FILE).is_file():
        raise InputError("not the folder of a data set; albp rebuild writes one", file=folder)
    return claimed(folder, open_recipe(folder / RECIPE_FILE).text)


def _improvements(
    dataset: Dataset, submission: StrPath, credit: str, time_limit: float | None
) -> tuple[dict[str, Record], list[UpdateRow]]:
    """The changed records by name, and the rows: the submission's, then the withdrawals.

    Solutions go first, then the stored certificates, then the submitted ones. So every
    certificate meets the best solution, and a false one cannot keep a true one out.
    """
    store, _, _ = internals(dataset)
    entries = dataset.manifest.instances
    improved: dict[str, Record] = {}
    rows: dict[int, UpdateRow] = {}
    withdrawals: list[UpdateRow] = []

    def withdraw(entry: Entry, message: str, is_fault: bool) -> None:
        file = RESULTS_FILE if dataset.manifest.published else f"{entry.folder}/{CERTIFICATE_FILE}"
        withdrawals.append(
            UpdateRow(
                name=entry.name,
                file=file,
                status="withdrawn",
                message=message,
                checker_fault=is_fault,
            )
        )

    def consider(offer: Offer) -> UpdateRow:
        name = offer.entry.name
        before = improved.get(name) or store.record(offer.entry)
        after, row = _consider(offer, before, dataset.instance(name), credit, time_limit)
        if after is not before:
            improved[name] = after
        value, claims = after.entry.upper_bound, after.entry.withdrawn
        if value is not None and claims and claims != before.entry.withdrawn:
            fault = checker_fault(name, value, claims[-1].lower_bound, "the set's certificate")
            withdraw(offer.entry, fault, is_fault=True)
        return row

    certificates: dict[int, Offer] = {}
    for position, offer in enumerate(offers(submission, entries, certificates=True)):
        if isinstance(offer, Unusable):
            rows[position] = UpdateRow(
                name=offer.name,
                file=offer.origin,
                status="unmatched" if offer.readable else "rejected",
                message=offer.cause,
            )
        elif isinstance(offer.document, Certificate):
            certificates[position] = offer
        else:
            rows[position] = consider(offer)

    rechecker = Rechecker(dataset, time_limit, improved)
    for entry in entries:
        if rechecker.is_due(entry.name):
            known = len(rechecker.withdrawals)
            record = rechecker.checked(entry.name)
            for withdrawal in rechecker.withdrawals[known:]:
                improved[entry.name] = record
                withdraw(entry, withdrawal.message, withdrawal.is_checker_fault)
    rechecker.warn_of_unchecked()

    rows |= {position: consider(offer) for position, offer in certificates.items()}
    return improved, [*(rows[position] for position in sorted(rows)), *withdrawals]


def _consider(
    offer: Offer, before: Record, instance: Instance, credit: str, time_limit: float | None
) -> tuple[Record, UpdateRow]:
    origin, entry, document = offer
    try:
        if isinstance(document, Certificate):
            after = with_certificate(before, instance, document, credit, time_limit)
            what, old = "certified lower bound", before.entry.certificate_bound
            new = "infeasible" if document.lower_bound is None else str(document.lower_bound)
        else:
            found = judged(offer, instance)
            if found.solution is None:
                raise InputError(found.message or "")
            after = with_solution(before, instance, found.solution, credit)
            what, old, new = "upper bound", before.entry.upper_bound, str(after.entry.upper_bound)
    except (InputError, AcceptedFalseClaimError) as error:
        return before, UpdateRow(
            name=entry.name,
            file=origin,
            status="rejected",
            message=str(error),
            checker_fault=isinstance(error, AcceptedFalseClaimError),
        )
    if after is before:
        return before, UpdateRow(name=entry.name, file=origin, status="no better")
    message = f"{what} {new}" + ("" if old is None else f", was {old}")
    return after, UpdateRow(name=entry.name, file=origin, status="taken", message=message)
