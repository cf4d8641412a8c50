"""The parameters of a generator, and their record in the instance."""

from collections.abc import Iterable, Sequence

from pydantic import BaseModel, ConfigDict

from albpdata.model import BaseReference, Instance, Provenance


class Parameters(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, allow_inf_nan=False)


def provenance(
    generator: str,
    version: int,
    parameters: Parameters,
    seed: int,
    bases: Sequence[Instance],
    notes: Iterable[str],
) -> Provenance:
    """All that is needed to draw the instance again. The bases' credit is passed on."""
    credits = [base.provenance.credit for base in bases if base.provenance]
    return Provenance(
        generator=generator,
        version=version,
        parameters=parameters.model_dump(mode="json", exclude_none=True),
        seed=seed,
        bases=tuple(BaseReference(name=base.name, fingerprint=base.fingerprint) for base in bases),
        credit="; ".join(dict.fromkeys(filter(None, credits))) or None,
        notes=tuple(notes),
    )
