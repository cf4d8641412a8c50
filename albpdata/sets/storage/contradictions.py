"""A valid solution outranks a certificate: finding where the two contradict, and saying so.

The validator only adds up loads, while the checker prunes a search. So where both accept, the
fault is the checker's. A claim is a certificate's `lower_bound`, in which None means infeasible.
"""

from collections.abc import Sequence

from ...errors import InputError
from ...formats.writing import CERTIFICATE_FILE
from .manifest import Entry
from .store import Store


def refutes(value: int | None, claim: int | None) -> bool:
    """Whether a valid solution with this value, if there is one, shows the claim to be false."""
    return value is not None and (claim is None or value < claim)


def claim_words(claim: int | None) -> str:
    return "that there is no solution" if claim is None else f"the lower bound {claim}"


def checker_fault(name: str, value: int, claim: int | None, certificate: str) -> str:
    """The report of a contradiction. `certificate` says which certificate makes the claim."""
    return (
        f"fault of the checker: {name} has a valid solution with the value {value}, "
        f"but {certificate} claims {claim_words(claim)}"
    )


def hides_claim(store: Store, entry: Entry) -> bool:
    """Whether the entry has a solution, and a stored certificate of which it says nothing.

    That is how a certificate of infeasibility beside a solution shows in a manifest.
    """
    if entry.upper_bound is None or entry.has_certified_claim:
        return False
    try:
        return CERTIFICATE_FILE in store.record(entry).files
    except InputError:
        return False  # The hashes tell of damaged files.


def contradicted(entries: Sequence[Entry]) -> dict[str, Entry]:
    """By name, the entries whose certified claim goes against an upper bound of the manifest.

    Each comes with the entry that has this upper bound: itself, or one with an equal instance.
    """
    best: dict[str, Entry] = {}
    for entry in sorted(entries, key=lambda x: x.upper_bound or 0):
        if entry.upper_bound is not None:
            best.setdefault(entry.fingerprint, entry)
    return {
        entry.name: best[entry.fingerprint]
        for entry in entries
        if entry.fingerprint in best
        and entry.has_certified_claim
        and refutes(best[entry.fingerprint].upper_bound, entry.certificate_bound)
    }
