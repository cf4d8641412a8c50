"""Changing a record: a better solution or certificate goes in, or its certificate is withdrawn."""

from ...checker import check
from ...errors import InputError
from ...evaluation.validation import validate
from ...formats import documents
from ...formats.writing import CERTIFICATE_FILE, SOLUTION_FILE
from ...model import Certificate, Instance, Solution
from .contradictions import checker_fault, refutes
from .manifest import Entry, Withdrawn, withdrawn_file
from .store import Record


class AcceptedFalseClaimError(Exception):
    """The checker accepts a certificate that the record's valid solution refutes."""


def raises_bound(entry: Entry, certificate: Certificate) -> bool:
    """Whether the certificate claims more than the entry's own."""
    if entry.certified:
        return False
    if certificate.lower_bound is None or entry.certificate_bound is None:
        return True
    return certificate.lower_bound > entry.certificate_bound


def valid_value(instance: Instance, solution: Solution) -> int:
    """The solution's objective value. Raises `InputError` if the solution is invalid."""
    validation = validate(instance, solution)
    if validation.value is None:
        raise InputError("; ".join(validation.violations))
    return validation.value


def stored_value(record: Record, instance: Instance) -> int | None:
    """The value of the record's solution. Raises `InputError` if that is invalid."""
    if (solution := record.solution()) is None:
        return None
    validation = validate(instance, solution)
    if not validation.valid:
        raise InputError(
            f"the set's solution is invalid ({validation.violations[0]}); verify the set"
        )
    return validation.value


def with_solution(
    record: Record, instance: Instance, solution: Solution, credit: str | None
) -> Record:
    """`record` itself unless the solution is better. Raises `InputError` if it is invalid.

    If the solution refutes the record's certificate, that is withdrawn.
    """
    value = valid_value(instance, solution)
    if record.entry.upper_bound is not None and record.entry.upper_bound <= value:
        return record
    if (certificate := record.certificate()) and refutes(value, certificate.lower_bound):
        record = without_certificate(record)
    stored = solution.model_copy(update={"instance": instance.fingerprint, "value": value})
    return Record(
        _settled(record.entry.model_copy(update={"upper_bound": value, "solution_credit": credit})),
        {**record.files, SOLUTION_FILE: documents.render(stored).encode()},
    )


def with_certificate(
    record: Record,
    instance: Instance,
    certificate: Certificate,
    credit: str,
    time_limit: float | None,
) -> Record:
    """`record` itself unless the certificate claims more.

    Raises `InputError` if the checker rejects it, and `AcceptedFalseClaimError` if the checker
    accepts it although the record's solution refutes it.
    """
    entry, bound = record.entry, certificate.lower_bound
    is_refuted = refutes(entry.upper_bound, bound)
    if not is_refuted and not raises_bound(entry, certificate):
        return record
    verdict = check(instance, certificate, time_limit=time_limit)
    if not verdict.valid:
        raise InputError(verdict.reason)
    if is_refuted:
        value = stored_value(record, instance)
        if value is None or value != entry.upper_bound:
            raise InputError("the set's upper bound is not that of its solution; verify the set")
        raise AcceptedFalseClaimError(
            checker_fault(entry.name, value, bound, "a certificate that the checker accepts")
        )
    entry = entry.model_copy(update={"certificate_bound": bound, "certificate_credit": credit})
    if bound is None:
        update = {"status": "infeasible", "lower_bound": None, "certified": True}
        entry = entry.model_copy(update=update)
    return Record(
        entry if bound is None else _settled(entry),
        {**record.files, CERTIFICATE_FILE: documents.render(certificate).encode()},
    )


def without_certificate(record: Record) -> Record:
    """The record with its certificate withdrawn: it is kept as evidence, and proves nothing."""
    certificate = record.certificate()
    assert certificate is not None
    # The solver prunes by the checker's rules, so its own claim falls with the certificate.
    entry = record.entry.model_copy(
        update={
            "status": "unknown",
            "lower_bound": 0,
            "certificate_bound": None,
            "certified": False,
            "certificate_credit": None,
            "variant_matters": None,
        }
    )
    files = {name: data for name, data in record.files.items() if name != CERTIFICATE_FILE}
    return with_withdrawn(
        Record(_settled(entry), files), certificate, record.entry.certificate_credit
    )


def with_withdrawn(record: Record, certificate: Certificate, credit: str | None) -> Record:
    """The record with one more withdrawn certificate."""
    claims = (
        *(record.entry.withdrawn or ()),
        Withdrawn(lower_bound=certificate.lower_bound, credit=credit),
    )
    return Record(
        record.entry.model_copy(update={"withdrawn": claims}),
        {**record.files, withdrawn_file(len(claims)): documents.render(certificate).encode()},
    )


def _settled(entry: Entry) -> Entry:
    """The entry with the claimed bound and the status that fit its new results."""
    value, certified = entry.upper_bound, entry.certificate_bound
    lower = max(entry.lower_bound or 0, certified or 0)
    if value is None:
        return entry.model_copy(update={"lower_bound": lower})
    if lower > value:  # The solution refutes the solver's claim.
        lower = certified or 0
    status = "optimal" if lower == value else "feasible"
    return entry.model_copy(
        update={"lower_bound": lower, "status": status, "certified": certified == value}
    )
