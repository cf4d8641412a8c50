"""Reading a submitted solution in the instance's own ids, or in the numbers of its .alb file."""

from typing import NamedTuple

from ...errors import InputError
from ...evaluation.validation import validate
from ...model import Certificate, Instance, Solution
from ..storage.alb_files import fits_alb, numbered
from .reading import Offer

IN_NUMBERS = "in the numbering of the .alb file"


class Judged(NamedTuple):
    solution: Solution | None
    """In the instance's own ids. None if it is invalid."""
    value: int | None
    violations: tuple[str, ...] = ()
    is_renumbered: bool = False

    @property
    def message(self) -> str | None:
        """What is wrong, and how the tasks were read."""
        shown, more = self.violations[:3], len(self.violations) - 3
        faults = "; ".join([*shown, f"and {more} more"] if more > 0 else shown)
        return ": ".join(filter(None, [IN_NUMBERS * self.is_renumbered, faults])) or None


def judged(offer: Offer, instance: Instance) -> Judged:
    """The better valid reading, or else the one with fewer violations. Own ids win a tie."""
    document = offer.document
    own = _judged(offer, instance)
    names_instance = isinstance(document, Solution) and document.instance == instance.fingerprint
    if names_instance or not fits_alb(offer.entry):
        return own
    renumbered = numbered(instance)
    if all(number == task for number, task in renumbered.ids.items()):
        return own
    other = _judged(offer, renumbered.instance)._replace(is_renumbered=True)
    if other.solution is not None:
        other = other._replace(solution=renumbered.in_own_ids(other.solution))
    return min(own, other, key=lambda each: (len(each.violations), each.value or 0))


def _judged(offer: Offer, instance: Instance) -> Judged:
    document = offer.document
    assert not isinstance(document, Certificate)
    try:
        solution = document if isinstance(document, Solution) else document.solution(instance)
    except InputError as error:
        return Judged(None, None, (str(error),))
    validation = validate(instance, solution)
    return Judged(solution if validation.valid else None, validation.value, validation.violations)
