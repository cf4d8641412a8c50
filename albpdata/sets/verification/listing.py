"""Judging what a manifest says against itself and against its recipe. No result is read."""

from collections import Counter
from collections.abc import Iterator

from ...formats.writing import CERTIFICATE_FILE, INSTANCE_FILE, SOLUTION_FILE
from ..recipes.planning import Plan
from ..recipes.recipe import Group, Recipe
from ..storage.contradictions import claim_words, contradicted
from ..storage.history import history_faults
from ..storage.manifest import BOUNDS_FILE, CARD_FILE, Entry, Manifest


def manifest_faults(manifest: Manifest) -> Iterator[str]:
    """Where the manifest contradicts itself or the form of a set."""
    yield from (f"lacks {name}" for name in (CARD_FILE, BOUNDS_FILE) if name not in manifest.files)
    names = Counter([*(entry.name for entry in manifest.instances), *manifest.skipped])
    yield from (f"lists {name} twice" for name, count in names.items() if count > 1)
    witnesses = contradicted(manifest.instances)
    for entry in manifest.instances:
        yield from (f"{entry.name}: {fault}" for fault in _entry_faults(entry, manifest))
        if witness := witnesses.get(entry.name):
            owner = "" if witness is entry else f" of the equal instance {witness.name}"
            yield (
                f"{entry.name}: certifies {claim_words(entry.certificate_bound)}, "
                f"against the upper bound {witness.upper_bound}{owner}"
            )


def _entry_faults(entry: Entry, manifest: Manifest) -> Iterator[str]:
    value, bound = entry.upper_bound, entry.certificate_bound
    if value is None:
        fits = entry.status in ("infeasible", "unknown")
    elif entry.status == "optimal":
        fits = entry.lower_bound == value
    else:
        fits = entry.status == "feasible" and (entry.lower_bound or 0) <= value
    if not fits:
        yield f"the status {entry.status} does not fit its bounds"
    if entry.certified != (bound == value) and (bound, value) != (None, None):
        yield f"certified is {entry.certified}, which does not fit its bounds"

    if entry.solution_credit is not None and value is None:
        yield "credits a solution, but has none"
    if entry.certificate_credit is not None and not entry.has_certified_claim:
        yield "credits a certificate, but has none"
    if entry.contributed and manifest.revision == 0:
        yield "credits an update, but the revision is 0"
    if (unaided := entry.unaided) is not None:
        lower, upper = unaided.lower_bound or 0, unaided.upper_bound
        if (
            value is None
            or lower > value
            or (upper is not None and (upper < value or upper == lower))
        ):
            yield "the solver's unaided bounds do not leave its optimum open"
    yield from _variant_faults(entry)
    yield from history_faults(entry, manifest.revision)

    if manifest.published:
        if entry.files:
            yield f"has files in {entry.folder}, which a published set does not hold"
        return
    needed = {INSTANCE_FILE, *entry.withdrawn_files}
    needed |= {SOLUTION_FILE} if value is not None else set()
    needed |= {CERTIFICATE_FILE} if entry.has_certified_claim else set()
    yield from (f"lacks {name}" for name in needed - entry.files.keys())
    for name in entry.files.keys() - needed:
        yield f"has {name}, for which it gives no result"


def _variant_faults(entry: Entry) -> Iterator[str]:
    if entry.variant_matters is None:
        return
    if entry.traits is None or entry.traits.has_feature is None:
        yield "says whether the variant matters, but its traits are not those of a variant"
    elif entry.variant_matters and not entry.traits.has_feature:
        yield "says that the variant matters, but it lacks the variant's feature"
    elif not entry.variant_matters and entry.traits.has_feature and not entry.certified:
        yield "says that the variant does not matter, but its optimum is not certified"


def recipe_faults(manifest: Manifest, recipe: Recipe, plans: dict[str, Plan]) -> Iterator[str]:
    """Where the manifest lists other instances than the recipe makes.

    `plans` lacks only the groups whose generators are not installed.
    """
    if manifest.name != recipe.name:
        yield f"names the set {manifest.name!r}, but the recipe names it {recipe.name!r}"
    groups = {group.name: group for group in recipe.groups}
    unplanned = groups.keys() - {each.group.name for each in plans.values()}
    listed = dict.fromkeys(entry.name for entry in manifest.instances)
    known = {*listed, *manifest.skipped}
    yield from (f"lacks {name}, which the recipe makes" for name in plans if name not in known)
    if [name for name in listed if name in plans] != [name for name in plans if name in listed]:
        yield "lists the instances in another order than the recipe makes them"

    for entry in manifest.instances:
        if each := plans.get(entry.name):
            faults = [*_plan_faults(entry, each), *_attempt_faults(entry, each.group)]
            yield from (f"{entry.name}: {fault}" for fault in faults)
        elif entry.group in unplanned and entry.name.startswith(groups[entry.group].name_prefix):
            yield from (f"{entry.name}: {x}" for x in _attempt_faults(entry, groups[entry.group]))
        else:
            yield f"lists {entry.name}, which the recipe does not make"

    for name in manifest.skipped:
        if name in plans:
            owners = [plans[name].group]
        else:
            owners = [groups[x] for x in unplanned if name.startswith(groups[x].name_prefix)]
        if not any(group.select for group in owners):
            yield f"skips {name}, which no group with a selection makes"
    for table in recipe.published:
        for name in table.bounds.keys() - known - plans.keys():
            yield f"lacks {name}, for which the recipe has published values"


def _plan_faults(entry: Entry, plan: Plan) -> Iterator[str]:
    for field, given, planned in (
        ("group", entry.group, plan.group.name),
        ("graph", entry.graph, plan.graph),
    ):
        if given != planned:
            yield f"the {field} is {given!r}, but the recipe gives {planned!r}"


def _attempt_faults(entry: Entry, group: Group) -> Iterator[str]:
    if group.select is None and entry.attempt:
        yield f"the attempt is {entry.attempt}, but a group without a selection draws only once"
    elif group.select is not None and entry.attempt >= group.select.attempts:
        yield f"the attempt is {entry.attempt}, but the last one is {group.select.attempts - 1}"
