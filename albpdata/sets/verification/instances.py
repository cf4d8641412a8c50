"""Judging one instance of a set: its documents, and what the manifest says of them."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from ...checker import Verdict
from ...errors import InputError
from ...evaluation.validation import validate
from ...formats.writing import CERTIFICATE_FILE, INSTANCE_FILE, SOLUTION_FILE
from ...model import Certificate, Instance, Provenance
from ..recipes.planning import Plan
from ..storage.contradictions import claim_words
from ..storage.dataset import mismatch
from ..storage.manifest import Entry
from ..storage.store import Record
from ..storage.traits import false_traits

Check = Callable[[Instance, Certificate], Verdict]
"""The everyday checker or the proved one, with its limits."""

END_OF_TEXT = b"\x1a"
"""The readers stop at Ctrl-Z, so nothing would judge what follows it."""
HIDDEN_TEXT = "holds a Ctrl-Z, which hides what follows it"


class Job(NamedTuple):
    record: Record
    plan: Plan | None
    """None if the instance cannot be made anew."""


class Claim(NamedTuple):
    """What an instance's certificate claims, and whether the checker accepts that."""

    lower_bound: int | None
    accepted: bool


class Judgement(NamedTuple):
    faults: list[str]
    fingerprint: str | None = None
    value: int | None = None
    """That of the solution, if it is valid."""
    claim: Claim | None = None


def judge(check: Check, job: Job) -> Judgement:
    """The judgement of one instance whose files have the right hashes."""
    record, plan = job
    entry = record.entry
    try:
        stored, solution, certificate = record.instance(), record.solution(), record.certificate()
        withdrawn = record.withdrawn()
        made = plan.draw(entry.attempt) if plan else None
    except InputError as error:
        return Judgement([str(error)])
    drawn = made.instance if made else None
    instance = stored or drawn
    if instance is None:
        return Judgement(
            ["the instance is not stored, and the installed generators do not make it"]
        )
    if stored is None and instance.fingerprint != entry.fingerprint:
        return Judgement([mismatch(plan is not None and plan.reads_files)])

    faults = [f"{x}: {HIDDEN_TEXT}" for x, data in record.files.items() if END_OF_TEXT in data]
    if stored is not None and stored.name != entry.name:
        faults.append(f"{INSTANCE_FILE}: has the name {stored.name!r}")
    if stored is not None and drawn is not None and plan is not None:
        faults += _differences(stored, drawn, plan)
    if made is not None and made.planted is None and entry.unaided is not None:
        faults.append("the manifest gives unaided bounds, but no optimum is planted")
    value = claim = None
    if solution is not None:
        validation = validate(instance, solution)
        value = validation.value
        faults += [f"{SOLUTION_FILE}: {violation}" for violation in validation.violations]
    if certificate is not None:
        verdict = check(instance, certificate)
        if certificate.instance == instance.fingerprint:
            claim = Claim(certificate.lower_bound, verdict.valid)
        if not verdict.valid:
            faults.append(f"{CERTIFICATE_FILE}: {verdict.reason}")
    faults += _withdrawn_faults(entry, instance, withdrawn)
    faults = faults or entry.false_facts(instance, value, certificate)
    faults = faults or list(false_traits(entry, instance))
    return Judgement(faults, instance.fingerprint, value, claim)


def _differences(stored: Instance, drawn: Instance, plan: Plan) -> Iterator[str]:
    """Where a stored instance says something else than the one made anew."""
    if stored.fingerprint != drawn.fingerprint:
        yield "the instance is not the one that the recipe makes"
        return
    if stored.units != drawn.units:
        yield f"{INSTANCE_FILE}: units: not those that the recipe gives"
    given, made = _origin(stored, plan), _origin(drawn, plan)
    # A later release may record further parameters, with defaults that keep the output.
    made["parameters"] = {
        key: value
        for key, value in (drawn.provenance or Provenance()).parameters.items()
        if key in (stored.provenance or Provenance()).parameters
    }
    for field in sorted(given.keys() | made.keys()):
        if given.get(field) != made.get(field):
            yield f"{INSTANCE_FILE}: provenance.{field}: not what the recipe gives"


def _origin(instance: Instance, plan: Plan) -> dict[str, object]:
    """The provenance without what is wording, or depends on the user's copy of a base file."""
    provenance = instance.provenance or Provenance()
    fields: dict[str, object] = provenance.model_dump(mode="json", exclude={"notes"})
    if plan.reads_files and plan.bases.objective is None:
        # A base's fingerprint then covers the file's own objective, which not every format has.
        fields["bases"] = [base.name for base in provenance.bases]
    return fields


def _withdrawn_faults(
    entry: Entry, instance: Instance, certificates: list[Certificate]
) -> Iterator[str]:
    """A withdrawn certificate is not replayed, since the set no longer stands by it."""
    claims = entry.withdrawn or ()
    for name, claim, certificate in zip(entry.withdrawn_files, claims, certificates, strict=True):
        if certificate.instance != instance.fingerprint:
            yield f"{name}: the certificate is for another instance"
        if certificate.lower_bound != claim.lower_bound:
            yield (
                f"{name}: claims {claim_words(certificate.lower_bound)}, "
                f"but the manifest gives {claim_words(claim.lower_bound)}"
            )
