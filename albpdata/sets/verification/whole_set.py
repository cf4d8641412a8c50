"""Verifying a data set: every hash, solution and certificate, and all that is said of them."""

from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from ...errors import InputError, located, warn
from ...files import StrPath, read_bytes, reporting
from ...formats.archive import open_archive
from ...workers import Lost, OnProgress, Pool
from ..recipes.planning import Plan, PlansOnDemand
from ..recipes.reading import RECIPE_FILE, read_recipe
from ..recipes.recipe import Recipe
from ..recipes.sources import Source
from ..storage.bounds import bounds_of
from ..storage.card import card_content
from ..storage.citing import croissant
from ..storage.contradictions import checker_fault, contradicted, hides_claim, refutes
from ..storage.dataset import is_zip, locate
from ..storage.folder import WORK_FOLDER, files_in
from ..storage.manifest import (
    BOUNDS_FILE,
    CARD_FILE,
    CROISSANT_FILE,
    MANIFEST_FILE,
    RESULTS_FILE,
    Entry,
    sha256,
)
from ..storage.store import Store
from .figures import card_faults, table_faults
from .instances import END_OF_TEXT, HIDDEN_TEXT, Check, Job, Judgement, judge
from .listing import manifest_faults, recipe_faults
from .metadata import croissant_faults


@dataclass(frozen=True, kw_only=True)
class SetVerdict:
    """The judgement of a data set."""

    valid: bool
    instances: int = 0
    checked: int = 0
    """The instances whose solution and certificate were judged: all, unless a sample is asked."""
    certified_optimal: int = 0
    """The instances whose solution and certificate were both accepted, with equal bounds."""
    regenerated: int = 0
    """The instances that were made anew from the recipe and found equal."""
    digest: str | None = None
    """To compare with the digest that the set's publisher gives."""
    violations: tuple[str, ...] = ()
    checker_faults: tuple[str, ...] = ()
    """Those of the violations in which a valid solution refutes one of the set's certificates."""


def verify_set(
    dataset: StrPath,
    *,
    source: StrPath | None,
    check: Check,
    sample: int | None,
    pool: Pool,
    on_progress: OnProgress | None,
) -> SetVerdict:
    if sample is not None and sample < 0:
        raise InputError(f"the sample must hold 0 or more instances, not {sample}")
    base_files = Source(source)
    folder = locate(dataset, owner=base_files)
    try:
        store = Store(folder)
    except InputError as error:
        return SetVerdict(valid=False, violations=(_fault(MANIFEST_FILE, error),))
    manifest = store.manifest
    violations, damaged = _file_faults(store)
    violations += _stowaways(Path(dataset), folder)
    violations += [f"{MANIFEST_FILE}: {fault}" for fault in manifest_faults(manifest)]

    chosen = _sample(store, sample)
    plans: dict[str, Plan] = {}
    if RECIPE_FILE not in damaged:
        try:
            recipe = read_recipe(folder / RECIPE_FILE)
        except InputError as error:
            violations.append(_fault(RECIPE_FILE, error))
        else:
            with located(file=dataset):
                if source is not None or (manifest.published and chosen and not violations):
                    base_files.require(recipe.bases.values())
                at_hand = PlansOnDemand(recipe, base_files)
                plans = {x.name: at_hand[x.name] for x in chosen if x.name in at_hand}
            violations += _recipe_faults(store, recipe, at_hand.outlines)
            violations += _figure_faults(store, recipe, damaged)

    rejected = bool(violations)

    def work() -> Iterator[Job]:
        for entry in chosen:
            if damaged & {RESULTS_FILE, *(f"{entry.folder}/{name}" for name in entry.files)}:
                continue
            if manifest.published and entry.name not in plans and rejected:
                continue  # The base files are not asked for once the set is rejected anyway.
            try:
                yield Job(store.record(entry), plans.get(entry.name))
            except InputError as error:
                violations.append(_fault(_label(entry), error))

    judged: list[tuple[Entry, Judgement]] = []
    regenerated = 0
    with closing(pool.map(partial(judge, check), work())) as outcomes:
        for (record, plan), outcome in outcomes:
            if isinstance(outcome, Lost):
                outcome = Judgement([f"not checked: {outcome.reason}"])
            judged.append((record.entry, outcome))
            violations += [f"{_label(record.entry)}: {fault}" for fault in outcome.faults]
            regenerated += not outcome.faults and plan is not None
            if on_progress:
                on_progress(len(judged), len(chosen))
    refuted = dict(_checker_faults(judged))
    return SetVerdict(
        valid=not violations and not refuted,
        instances=len(manifest.instances),
        checked=len(judged),
        certified_optimal=sum(
            entry.certified_optimal and not outcome.faults and entry.name not in refuted
            for entry, outcome in judged
        ),
        regenerated=regenerated,
        digest=manifest.digest,
        violations=(*refuted.values(), *sorted(set(violations))),
        checker_faults=tuple(refuted.values()),
    )


def _checker_faults(judged: list[tuple[Entry, Judgement]]) -> Iterator[tuple[str, str]]:
    """Each instance whose certificate a valid solution refutes, also that of an equal instance."""
    least: dict[str | None, int] = {}
    for _, (_, fingerprint, value, _) in judged:
        if value is not None:
            least[fingerprint] = min(value, least.get(fingerprint, value))
    for entry, (_, fingerprint, _, claim) in judged:
        if claim is not None and refutes(least.get(fingerprint), claim.lower_bound):
            verb = "accepts" if claim.accepted else "does not accept now"
            which = f"the set's certificate, which the checker {verb},"
            yield (
                entry.name,
                checker_fault(entry.name, least[fingerprint], claim.lower_bound, which),
            )


def _label(entry: Entry) -> str:
    return entry.folder if entry.files else entry.name


def _fault(path: str, error: InputError) -> str:
    return str(InputError(error.cause, file=path, place=error.place))


def _sample(store: Store, size: int | None) -> list[Entry]:
    """The entries whose names have the smallest hashes, so that an update keeps the sample.

    Entries whose bounds contradict each other join it, to tell whether the checker is at fault.
    """
    manifest = store.manifest
    if size is None:
        return list(manifest.instances)
    witnesses = contradicted(manifest.instances)
    doubtful = {*witnesses, *(entry.name for entry in witnesses.values())}
    ranked = sorted(manifest.instances, key=lambda entry: sha256(entry.name.encode()))
    return ranked[:size] + [x for x in ranked[size:] if x.name in doubtful or hides_claim(store, x)]


def _file_faults(store: Store) -> tuple[list[str], set[str]]:
    """The faults of the files as such, and the paths of those that cannot be used."""
    faults, damaged = [], set()
    if store.manifest.own_hash() != sha256(store.manifest_bytes):
        faults.append(f"{MANIFEST_FILE}: altered, it does not match its own digest")
    hashes = store.manifest.hashes()
    added = files_in(store.folder) - hashes.keys() - {MANIFEST_FILE}
    faults += [f"{path}: not in the manifest" for path in added]
    for path, expected in hashes.items():
        try:
            if path == RESULTS_FILE:
                store.check_results()
            else:
                store.check(path, expected)
        except InputError as error:
            faults.append(_fault(path, error))
            damaged.add(path)
    return faults, damaged


def _stowaways(location: Path, folder: Path) -> list[str]:
    """What a zip holds besides the set. In a folder, a build that is under way is no fault."""
    has_work = (folder / WORK_FOLDER).is_dir()
    if not is_zip(location):
        if has_work:
            warn(f"{folder / WORK_FOLDER} holds an unfinished build, which is no part of the set")
        return []
    with open_archive(location) as archive:
        names = archive.passed_over + ([WORK_FOLDER] if has_work else [])
    return [f"{name}: not in the manifest" for name in names]


def _recipe_faults(store: Store, recipe: Recipe, plans: dict[str, Plan]) -> Iterator[str]:
    if END_OF_TEXT in read_bytes(store.folder / RECIPE_FILE):
        yield f"{RECIPE_FILE}: {HIDDEN_TEXT}"
    for fault in recipe_faults(store.manifest, recipe, plans):
        yield f"{MANIFEST_FILE}: {fault}"
    planned = {each.group.name for each in plans.values()}
    if unplanned := [group.name for group in recipe.groups if group.name not in planned]:
        warn(
            f"a generator of the groups {', '.join(unplanned)} is not installed, so their "
            "instances are not compared with the recipe"
        )


def _figure_faults(store: Store, recipe: Recipe, damaged: set[str]) -> Iterator[str]:
    """The faults of the data card, the table of bounds and the metadata."""
    manifest = store.manifest
    for name in {CARD_FILE, BOUNDS_FILE, CROISSANT_FILE} & manifest.files.keys() - damaged:
        with reporting("read it", store.folder / name):
            data = (store.folder / name).read_bytes()
        try:
            text = data.decode()
        except UnicodeDecodeError:
            yield f"{name}: not UTF-8"
            continue
        if name == CARD_FILE:
            faults = card_faults(text, card_content(recipe, manifest.revision, manifest.instances))
        elif name == CROISSANT_FILE:
            hashes = {RECIPE_FILE: manifest.recipe, **manifest.files}
            faults = croissant_faults(text, croissant(recipe, manifest.revision, hashes))
        else:
            faults = table_faults(text, bounds_of(manifest.instances, recipe))
        yield from (f"{name}: {fault}" for fault in faults)
