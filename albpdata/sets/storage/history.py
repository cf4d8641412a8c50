"""The history of an instance's bounds.

A manifest stores it only for the instances that changed, since that of the others follows from
their bounds.
"""

from collections.abc import Iterator

from ..recipes.recipe import Card
from .manifest import Entry, Step


def history_of(entry: Entry, card: Card) -> tuple[Step, ...]:
    if entry.history is not None:
        return entry.history
    steps = (_upper_step(entry), _lower_step(entry))
    # Release 0.1.0 did not record in which version an update came.
    return tuple(
        step if step.credit else step.model_copy(update={"version": card.version_at(0)})
        for step in steps
        if step.value is not None or step.event == "infeasible"
    )


def with_history(before: Entry, after: Entry, card: Card, revision: int) -> Entry:
    """`after` with the history of `before`, and the steps between the two."""
    steps = []
    upper, lower = _upper_step(after), _lower_step(after)
    if upper.value != before.upper_bound:
        steps.append(upper)
    held = _claim(_lower_step(before))
    for claim in (after.withdrawn or ())[len(before.withdrawn or ()) :]:
        steps.append(Step(event="withdrawn", value=claim.lower_bound))
        held = _NO_CLAIM
    if _claim(lower) != held:
        steps.append(lower)
    dated = (step.model_copy(update={"version": card.version_at(revision)}) for step in steps)
    return after.model_copy(update={"history": (*history_of(before, card), *dated) or None})


def history_faults(entry: Entry, revision: int) -> Iterator[str]:
    """Where a stored history does not lead to the entry's bounds and credits."""
    if entry.history is None:
        return
    upper, lower = Step(event="upper_bound"), Step(event="lower_bound")
    withdrawn = [claim.lower_bound for claim in entry.withdrawn or ()]
    latest = 0
    for step in entry.history:
        if step.version is not None:
            number = int(step.version.rpartition(".")[2])
            if not max(latest, step.credit is not None) <= number <= revision:
                yield f"its history has a step of version {step.version}, which is out of turn"
            latest = number
        if step.event == "withdrawn":
            if step.value not in withdrawn:
                yield "its history withdraws a certificate that is not listed as withdrawn"
            lower = Step(event="lower_bound")
            continue
        last = upper if step.event == "upper_bound" else lower
        if step.credit is not None and not _improves(step, last):
            yield f"its history credits {step.credit} with a bound that is no better"
        upper, lower = (step, lower) if step.event == "upper_bound" else (upper, step)
    for last, actual in ((upper, _upper_step(entry)), (lower, _lower_step(entry))):
        # A later build that finds as good a result takes the credit's place, but not its step.
        if _claim(last) != _claim(actual) or actual.credit not in (None, last.credit):
            yield f"its history does not end in its {actual.event.replace('_', ' ')} and credit"


_NO_CLAIM = ("lower_bound", None)


def _claim(step: Step) -> tuple[str, int | None]:
    return step.event, step.value


def _improves(step: Step, last: Step) -> bool:
    if "infeasible" in (step.event, last.event):
        return last.event != "infeasible"
    if step.value is None or last.value is None:
        return step.value is not None
    return step.value < last.value if step.event == "upper_bound" else step.value > last.value


def _upper_step(entry: Entry) -> Step:
    return Step(event="upper_bound", value=entry.upper_bound, credit=entry.solution_credit)


def _lower_step(entry: Entry) -> Step:
    if entry.certified and entry.upper_bound is None:
        return Step(event="infeasible", credit=entry.certificate_credit)
    return Step(event="lower_bound", value=entry.certificate_bound, credit=entry.certificate_credit)
