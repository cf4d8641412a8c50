"""Checking stored results again before a command passes them on.

A certificate is only as good as the checker that accepted it, and that of 0.1.0 accepted false
claims. So a result is trusted only if a build of this very release made it.
"""

from collections.abc import Mapping
from importlib.metadata import version
from typing import NamedTuple

from ...checker import check
from ...errors import InputError, located, warn
from ...model import Instance
from .contradictions import checker_fault, claim_words, contradicted, hides_claim, refutes
from .dataset import Dataset, internals
from .improving import stored_value, with_solution, without_certificate
from .store import Record


def this_release() -> str:
    return version("albpdata")


class Withdrawal(NamedTuple):
    """Why an instance's stored certificate does not stand."""

    name: str
    message: str
    is_checker_fault: bool
    """Whether a valid solution refutes it. Otherwise the checker merely rejects its proof."""


class Rechecker:
    """Checks the records of one set, and collects what it withdraws.

    `changed` has the records that already differ from the stored ones, by name. `time_limit` is
    in seconds per certificate.
    """

    def __init__(
        self, dataset: Dataset, time_limit: float | None, changed: Mapping[str, Record]
    ) -> None:
        self.withdrawals: list[Withdrawal] = []
        self._dataset = dataset
        self._time_limit = time_limit
        self._release = this_release()
        self._unchecked: list[str] = []
        self._store, _, _ = internals(dataset)
        self._changed = dict(changed)
        entries = dataset.manifest.instances
        self._entries = {x.name: changed[x.name].entry if x.name in changed else x for x in entries}
        self._witnesses = contradicted(list(self._entries.values()))

    def is_due(self, name: str) -> bool:
        """Whether the instance's results need checking. Any release may have made an update."""
        entry = self._entries[name]
        return (
            entry.release != self._release
            or entry.certificate_credit is not None
            or name in self._witnesses
            or (name not in self._changed and hides_claim(self._store, entry))
        )

    def checked(self, name: str, instance: Instance | None = None) -> Record:
        """The instance's record, with its certificate withdrawn if that is refuted or rejected.

        `instance` saves reading or drawing it again. Raises `InputError` if the stored solution is
        invalid, or the manifest does not fit the results.
        """
        record = self._record(name)
        with located(file=self._store.folder, place=name):
            if not self.is_due(name):
                return record
            if instance is None and not self._dataset.has_instance(name):
                if name in self._witnesses:
                    self._dataset.instance(name)  # Raises the error that names the missing files.
                if record.certificate() is not None:
                    self._unchecked.append(name)
                return record
            return self._checked(record, instance or self._dataset.instance(name))

    def warn_of_unchecked(self) -> None:
        if self._unchecked:
            warn(
                f"{len(self._unchecked)} certificates that another release or an update accepted, "
                f"such as that of {self._unchecked[0]}, were not checked again, for lack of the "
                "instance or of time; run albp verify on the set, with --source for base files"
            )

    def _record(self, name: str) -> Record:
        return self._changed.get(name) or self._store.record(self._entries[name])

    def _checked(self, record: Record, instance: Instance) -> Record:
        name = record.entry.name
        value, certificate = stored_value(record, instance), record.certificate()
        if faults := record.entry.false_facts(instance, value, certificate):
            raise InputError(f"{faults[0]}; verify the set")
        if certificate is None:
            return record
        witness = record
        if name in self._witnesses:
            witness = self._record(self._witnesses[name].name)
            value = stored_value(witness, instance)
        claim = certificate.lower_bound
        if value is not None and refutes(value, claim):
            message = checker_fault(name, value, claim, "the set's certificate")
            self.withdrawals.append(Withdrawal(name, message, is_checker_fault=True))
            solution, credit = witness.solution(), witness.entry.solution_credit
            assert solution is not None
            return with_solution(without_certificate(record), instance, solution, credit)
        verdict = check(instance, certificate, time_limit=self._time_limit)
        if not verdict.finished:
            self._unchecked.append(name)
        elif not verdict.valid:
            message = (
                f"the checker rejects the set's certificate of {name}, which claims "
                f"{claim_words(claim)}: {verdict.reason}"
            )
            self.withdrawals.append(Withdrawal(name, message, is_checker_fault=False))
            return without_certificate(record)
        return record
