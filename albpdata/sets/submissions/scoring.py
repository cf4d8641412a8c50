"""Scoring a submission against a data set."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from ...checker import check
from ...errors import InputError
from ...evaluation.validation import validate
from ...files import StrPath
from ...limits import CHECK_SECONDS
from ..storage.bounds import Bounds
from ..storage.contradictions import checker_fault, refutes
from ..storage.dataset import Dataset, load
from ..storage.manifest import Entry
from .numbering import judged
from .reading import Unusable, certificates_in, offers

RowStatus = Literal["valid", "invalid", "missing", "unmatched", "unchecked"]


@dataclass(frozen=True, kw_only=True)
class ScoreRow:
    """One submitted solution for one instance, or an instance without any."""

    name: str | None
    """The instance; None if the file tells none of the set."""
    file: str | None
    status: RowStatus
    """`unmatched`: it is for no instance of the set. `unchecked`: the instance is not at hand."""
    value: int | None = None
    best_known: int | None = None
    """The least value in the set or in print."""
    certified_lower_bound: int | None = None
    gap: int | None = None
    """`value` less `best_known`."""
    gap_percent: float | None = None
    optimal: bool = False
    """Whether the value meets the certified lower bound."""
    record: bool = False
    """Whether the value is below every known one."""
    message: str | None = None
    checker_fault: bool = False
    """Whether this valid solution refutes the set's certificate."""


@dataclass(frozen=True)
class Score:
    """The rows in the order of the set's instances, then those that belong to none."""

    rows: tuple[ScoreRow, ...]
    checker_faults: tuple[str, ...] = ()
    """Each certificate that a valid solution refutes, though the set or the checker accepts it."""

    def summary(self) -> dict[str, int | float | None]:
        """The rows by status, and figures over the best valid solution of each instance."""
        valid = [row for row in self.rows if row.status == "valid"]
        best = {x.name: x for x in sorted(valid, key=lambda x: x.value or 0, reverse=True)}.values()
        gaps = [row.gap_percent for row in best if row.gap_percent is not None]
        statuses = ("valid", "invalid", "missing", "unmatched", "unchecked")
        return {
            "instances": len({row.name for row in self.rows} - {None}),
            **{status: sum(row.status == status for row in self.rows) for status in statuses},
            "solved": len(best),
            "optimal": sum(row.optimal for row in best),
            "records": sum(row.record for row in best),
            "mean_gap_percent": round(sum(gaps) / len(gaps), 3) if gaps else None,
        }


def score(
    dataset: Dataset | StrPath, submission: StrPath, *, source: StrPath | None = None
) -> Score:
    """Validate submitted solutions, and compare them with a set's bounds.

    Args:
        dataset: A `Dataset`, or a set's folder, zip or built-in name.
        submission: A folder, zip or file with solutions.
        source: The folder or zip with third parties' base files.

    Returns:
        A row for each solution or bad file. A valid solution counts whatever a certificate claims,
        and `checker_faults` names each contradiction.

    Raises:
        InputError: The set, or the submission as a whole, is unusable.
    """
    if not isinstance(dataset, Dataset):
        dataset = load(dataset, source=source)
    rows = list(_submitted(dataset, submission))
    values = _least_values(dataset, rows)
    refuted = dict(_refuted_in_set(dataset, values))
    rows = [_outranking(row, *refuted[row.name]) if row.name in refuted else row for row in rows]
    faults = [fault for _, fault in refuted.values()]
    faults += _refuted_in_submission(dataset, submission, values)
    answered = {row.name for row in rows}
    rows += [
        _row(bounds, None, "missing")
        for name, bounds in dataset.bounds.items()
        if name not in answered
    ]
    positions: dict[str | None, int] = {name: at for at, name in enumerate(dataset.bounds)}
    rows.sort(key=lambda row: positions.get(row.name, len(positions)))
    return Score(tuple(rows), tuple(faults))


def _least_values(dataset: Dataset, rows: list[ScoreRow]) -> dict[str, int]:
    """By the instance's fingerprint, the least value of a valid submitted solution."""
    fingerprints = {entry.name: entry.fingerprint for entry in dataset.manifest.instances}
    values: dict[str, int] = {}
    for row in rows:
        if row.name is not None and row.value is not None:
            fingerprint = fingerprints[row.name]
            values[fingerprint] = min(row.value, values.get(fingerprint, row.value))
    return values


def _refuted_in_set(
    dataset: Dataset, values: dict[str, int]
) -> Iterator[tuple[str, tuple[int | None, str]]]:
    """Each instance whose stored certificate is refuted, with the claim and the report."""
    for entry in dataset.manifest.instances:
        if entry.fingerprint in values and (certificate := dataset.certificate(entry.name)):
            claim = certificate.lower_bound
            if (value := _refuting_value(dataset, entry, claim, values)) is not None:
                fault = checker_fault(entry.name, value, claim, "the set's certificate")
                yield entry.name, (claim, fault)


def _refuted_in_submission(
    dataset: Dataset, submission: StrPath, values: dict[str, int]
) -> Iterator[str]:
    """Submitted certificates are not scored, so only those that a solution refutes are checked."""
    for origin, entry, certificate in certificates_in(submission, dataset.manifest.instances):
        claim = certificate.lower_bound
        if (value := _refuting_value(dataset, entry, claim, values)) is not None:
            instance = dataset.instance(entry.name)
            if check(instance, certificate, time_limit=CHECK_SECONDS).valid:
                yield checker_fault(
                    entry.name, value, claim, f"{origin}, which the checker accepts,"
                )


def _refuting_value(
    dataset: Dataset, entry: Entry, claim: int | None, values: dict[str, int]
) -> int | None:
    """The value of a valid solution, submitted or else the set's own, that refutes the claim."""
    value = values.get(entry.fingerprint)
    is_at_hand = dataset.has_instance(entry.name)
    if is_at_hand and not refutes(value, claim) and refutes(entry.upper_bound, claim):
        solution = dataset.solution(entry.name)
        value = validate(dataset.instance(entry.name), solution).value if solution else None
    return value if is_at_hand and refutes(value, claim) else None


def _outranking(row: ScoreRow, claim: int | None, fault: str) -> ScoreRow:
    """The row of an instance whose certificate is refuted, and so makes no value optimal."""
    if refutes(row.value, claim):
        row = replace(row, message=fault, checker_fault=True)
    return replace(row, certified_lower_bound=None, optimal=False)


def _submitted(dataset: Dataset, submission: StrPath) -> Iterator[ScoreRow]:
    instance_of = lru_cache(maxsize=32)(dataset.instance)
    for offer in offers(submission, dataset.manifest.instances, certificates=False):
        if isinstance(offer, Unusable):
            status: RowStatus = "unmatched" if offer.readable else "invalid"
            yield ScoreRow(name=offer.name, file=offer.origin, status=status, message=offer.cause)
            continue
        bounds = dataset.bounds[offer.entry.name]
        try:
            instance = instance_of(offer.entry.name)
        except InputError as error:
            yield _row(bounds, offer.origin, "unchecked", message=error.cause)
        else:
            found = judged(offer, instance)
            status = "invalid" if found.solution is None else "valid"
            yield _row(bounds, offer.origin, status, found.value, found.message)


def _row(
    bounds: Bounds,
    file: str | None,
    status: RowStatus,
    value: int | None = None,
    message: str | None = None,
) -> ScoreRow:
    best = bounds.best_known
    gap = None if value is None or best is None else value - best
    percent = None
    if gap is not None and (best or not gap):
        percent = round(100 * gap / (best or 1), 3)
    return ScoreRow(
        name=bounds.name,
        file=file,
        status=status,
        value=value,
        best_known=best,
        certified_lower_bound=bounds.certified_lower_bound,
        gap=gap,
        gap_percent=percent,
        optimal=value is not None and value == bounds.certified_lower_bound,
        record=value is not None and (best is None or value < best),
        message=message,
    )
