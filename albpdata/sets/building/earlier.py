"""What a build takes over from the set that it replaces."""

from contextlib import suppress

from ...checker import check
from ...errors import InputError, SolverError, warn
from ...evaluation.validation import validate
from ...model import Instance
from ..recipes.planning import Plan
from ..recipes.recipe import Card
from ..storage.contradictions import checker_fault, claim_words, contradicted, hides_claim, refutes
from ..storage.history import with_history
from ..storage.improving import raises_bound, with_certificate, with_solution, with_withdrawn
from ..storage.manifest import Entry, Manifest
from ..storage.store import Record, Store


class Earlier:
    """The results of the set that a build replaces."""

    def __init__(self, store: Store | None) -> None:
        self._store = store
        self.manifest = store.manifest if store else None
        entries = store.manifest.instances if store else ()
        self._entries = {entry.name: entry for entry in entries}
        self._contradicted = contradicted(entries)

    def record(self, name: str) -> Record | None:
        """None also if its files are damaged."""
        if self._store is not None and name in self._entries:
            with suppress(InputError):
                return self._store.record(self._entries[name])
        return None

    def legible_record(self, name: str) -> Record | None:
        """None also if one of its results cannot be parsed."""
        if (record := self.record(name)) is not None:
            with suppress(InputError):
                record.solution(), record.certificate(), record.withdrawn()
                return record
        return None

    def is_reusable(self, plan: Plan, key: str) -> bool:
        """Whether the stored results can stand for those that a build with this key would give."""
        entry = self._entries.get(plan.name)
        if entry is None or entry.key != key or plan.name in self._contradicted:
            return False
        if entry.traits is None:
            return False
        record = self.record(plan.name)
        if self._store is None or record is None or hides_claim(self._store, entry):
            return False
        # The key names the release of the build, but not that of a later update.
        if entry.certificate_credit and (certificate := record.certificate()):
            return check(plan.draw(entry.attempt).instance, certificate).valid
        return True

    def was_updated(self, name: str) -> bool:
        entry = self._entries.get(name)
        changed = entry is not None and (entry.contributed or entry.withdrawn or entry.history)
        return bool(changed) and self.record(name) is not None

    def continued(self, entry: Entry, card: Card, revision: int) -> Entry:
        """A new entry with the earlier one's history.

        An instance that only builds have touched gets none, so that it has the bytes of a build
        in an empty folder.
        """
        before = self._entries.get(entry.name)
        if before is None or before.fingerprint != entry.fingerprint:
            return entry
        if not self.was_updated(entry.name) and entry.withdrawn is None:
            return entry
        return with_history(before, entry, card, revision)

    def warn_of_withdrawals(self, manifest: Manifest) -> None:
        """Name each certificate that the build of `manifest` withdrew."""
        for entry in manifest.instances:
            before = self._entries.get(entry.name)
            known = len(before.withdrawn or ()) if before else 0
            for withdrawn in (entry.withdrawn or ())[known:]:
                value, claim = entry.upper_bound, withdrawn.lower_bound
                if value is not None and refutes(value, claim):
                    cause = checker_fault(entry.name, value, claim, "the earlier set's certificate")
                else:
                    cause = (
                        f"the checker rejects the earlier set's certificate of {entry.name}, "
                        f"which claims {claim_words(claim)}"
                    )
                warn(f"{cause}; it is withdrawn")


def merged(record: Record, instance: Instance, earlier: Record) -> Record:
    """A new record with what the earlier one of that instance adds, all of it checked again.

    Raises `SolverError` if the earlier solution refutes the new certificate, and `InputError` if
    a solution that has to be kept is invalid.
    """
    name, credit = record.entry.name, earlier.entry.certificate_credit
    solution, certificate = earlier.solution(), earlier.certificate()
    value = None if solution is None else validate(instance, solution).value
    if value is not None and (new := record.certificate()) and refutes(value, new.lower_bound):
        fault = checker_fault(name, value, new.lower_bound, "the build's accepted certificate")
        raise SolverError(f"{fault}; the earlier set, which holds that solution, is left as it is")

    claims = earlier.entry.withdrawn or ()
    for claim, withdrawn in zip(claims, earlier.withdrawn(), strict=True):
        record = with_withdrawn(record, withdrawn, claim.credit)
    is_evidence = bool(claims) or bool(certificate and refutes(value, certificate.lower_bound))
    if solution is not None and (earlier.entry.solution_credit or is_evidence):
        record = with_solution(record, instance, solution, earlier.entry.solution_credit)

    if certificate is None:
        return record
    if refutes(record.entry.upper_bound, certificate.lower_bound):
        return with_withdrawn(record, certificate, credit)
    if not credit or not raises_bound(record.entry, certificate):
        return record
    try:
        return with_certificate(record, instance, certificate, credit, time_limit=None)
    except InputError:
        return with_withdrawn(record, certificate, credit)
