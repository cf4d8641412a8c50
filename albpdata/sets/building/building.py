"""Building a data set: generate, solve, validate, check and write."""

import json
import shutil
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from typing import NamedTuple

from ...checker import check
from ...errors import InputError, SolverError, located, warn
from ...files import StrPath
from ...formats.writing import INSTANCE_FILE, result_files
from ...generation.planting import with_planted
from ...generation.selection import select
from ...model import Instance
from ...solving import Result
from ...solving.registry import find_solver
from ...solving.running import run_to_end
from ...workers import Lost, OnProgress, Pool
from ..recipes.planning import Plan, plan
from ..recipes.reading import open_recipe
from ..recipes.recipe import Card, SolverSettings
from ..recipes.sources import Source
from ..storage.card import warn_of_flaws
from ..storage.contradictions import checker_fault, contradicted
from ..storage.folder import claimed
from ..storage.manifest import Entry, Manifest, Unaided, facts, sha256
from ..storage.rechecking import this_release
from ..storage.store import Record
from ..storage.traits import described
from ..storage.writing import write_set
from .earlier import Earlier, merged
from .progress import Journal, journal_line


class _Job(NamedTuple):
    key: str
    plan: Plan
    settings: SolverSettings
    published: bool
    earlier: Record | None
    """The record of this name in the set that the build replaces."""


def build(
    recipe: StrPath,
    out: StrPath,
    *,
    source: StrPath | None = None,
    jobs: int = 1,
    scheduler: str | None = None,
    published: bool = False,
    fresh: bool = False,
    on_progress: OnProgress | None = None,
) -> Manifest:
    """Generate, solve, validate and check the instances of a recipe, and write the data set.

    Args:
        recipe: A TOML file, or a built-in name such as "starter".
        out: The set's folder. Results that a build of this release left there are reused.
        source: The folder or zip with third parties' base files.
        jobs: The number of processes. The set's bytes do not depend on it.
        scheduler: The address of a Dask cluster to run on instead.
        published: Write the form without instance files, which a published set keeps anyway.
        fresh: Reuse nothing.
        on_progress: Called with the number of instances done, and their total.

    Returns:
        The set's manifest.

    Raises:
        InputError: The input or an argument is unusable.
        SolverError: A result does not hold, or a solution in `out` refutes a new certificate.
    """
    pool = Pool(jobs, scheduler)
    recipe_file = open_recipe(recipe)
    base_files = Source(source)
    with located(file=recipe_file.path):
        find_solver(recipe_file.recipe.solver.name)
        plans = plan(recipe_file.recipe, base_files)
        recipe_file.recipe.check_published({each.name for each in plans})
    settings = {x.name: recipe_file.recipe.solver_for(x) for x in recipe_file.recipe.groups}
    release = this_release()
    keys = {each.name: _key(each, settings[each.group.name], release) for each in plans}

    with claimed(Path(out), recipe_file.text) as destination, located(file=recipe_file.path):
        earlier = Earlier(destination.earlier())
        published = published or (earlier.manifest is not None and earlier.manifest.published)
        revision = earlier.manifest.revision if earlier.manifest else 0
        if fresh:
            shutil.rmtree(destination.work, ignore_errors=True)
        # The name keeps out a journal that lacks instance files or a later update.
        journal_name = f"journal-{'published' if published else 'full'}-{revision}"
        with closing(Journal(destination.work / journal_name)) as journal:
            to_do = [
                each
                for each in plans
                if keys[each.name] not in journal
                and (fresh or not earlier.is_reusable(each, keys[each.name]))
            ]
            work = (
                _Job(
                    keys[x.name],
                    x,
                    settings[x.group.name],
                    published,
                    earlier.legible_record(x.name),
                )
                for x in to_do
            )
            _run(pool, work, journal, len(plans) - len(to_do), len(plans), on_progress)
            del plans, to_do  # Their memory then serves the manifest.
            if not any(map(earlier.was_updated, keys)):
                revision = 0
            manifest = write_set(
                destination,
                recipe_file,
                _records(keys, journal, earlier, recipe_file.recipe.card, revision),
                published=published,
                skipped=tuple(name for name, key in keys.items() if key in journal.skipped),
                revision=revision,
            )
        shutil.rmtree(destination.work, ignore_errors=True)
    earlier.warn_of_withdrawals(manifest)
    warn_of_flaws(manifest.instances)
    if manifest.skipped:
        warn(
            f"no draw met the selection for {len(manifest.skipped)} of {len(keys)} instances; "
            "the manifest lists them as skipped"
        )
    return manifest


def _key(each: Plan, settings: SolverSettings, release: str) -> str:
    """The release, and a hash of all that decides the bytes of one instance and its results."""
    inputs = [release, settings.model_dump(mode="json"), each.identity()]
    return f"{release}:{sha256(json.dumps(inputs, sort_keys=True).encode())[:32]}"


def _run(
    pool: Pool,
    work: Iterator[_Job],
    journal: Journal,
    done: int,
    total: int,
    on_progress: OnProgress | None,
) -> None:
    report = on_progress or (lambda *_: None)
    report(done, total)
    lost = {}
    with closing(pool.as_finished(_build_one, work)) as outcomes:
        for job, outcome in outcomes:
            if isinstance(outcome, Lost):
                lost[job.plan.name] = outcome.reason
            else:
                journal.append(outcome)
            done += 1
            report(done, total)
    if lost:
        more = f" and {len(lost) - 1} more" if len(lost) > 1 else ""
        raise SolverError(
            f"{min(lost)}{more} failed at every attempt: {lost[min(lost)]}. The other instances "
            "are kept for the next build; if memory ran out, use fewer --jobs"
        )


def _records(
    keys: dict[str, str], journal: Journal, earlier: Earlier, card: Card, revision: int
) -> Iterator[Record]:
    entries = []
    for name, key in keys.items():
        if key in journal.skipped:
            continue
        record = journal.record(key) if key in journal else earlier.record(name)
        if record is None:
            raise InputError(f"the files of {name} were changed during the build; build again")
        if key in journal:
            record = Record(earlier.continued(record.entry, card, revision), record.files)
        entries.append(record.entry)
        yield record
    _require_agreement(entries)


def _require_agreement(entries: list[Entry]) -> None:
    """Equal instances are solved apart, so one's solution may refute another's certificate."""
    witnesses = contradicted(entries)
    for entry in entries:
        if (witness := witnesses.get(entry.name)) and witness.upper_bound is not None:
            fault = checker_fault(
                entry.name, witness.upper_bound, entry.certificate_bound, "its accepted certificate"
            )
            raise SolverError(
                f"{fault}; the solution is that of the equal instance {witness.name}, and stays in "
                "the build's journal or the earlier set"
            )


def _build_one(job: _Job) -> bytes:
    each, settings = job.plan, job.settings
    if each.group.select is None:
        attempt = 0
    elif kept := select(each.draw, each.group.select, settings.name, settings.options()):
        attempt, _ = kept
    else:
        return journal_line(job.key, None)
    drawn = each.draw(attempt)
    instance = drawn.instance
    with located(place=each.name):
        solved = run_to_end(instance, settings.name, settings.options())
        result = with_planted(solved, drawn)
    if drawn.planted is None:
        _check_certificate(instance, result)
    unaided = None
    if solved.status != result.status:
        unaided = Unaided(lower_bound=solved.lower_bound, upper_bound=solved.upper_bound)
    files = result_files(instance, result.solution, result.certificate)
    if job.published:
        del files[INSTANCE_FILE]
    entry = Entry.model_validate(
        {
            "name": each.name,
            "group": each.group.name,
            "graph": each.graph,
            "key": job.key,
            "attempt": attempt,
            **facts(instance, result.upper_bound, result.certificate),
            "status": result.status,
            "lower_bound": result.lower_bound,
            "work": result.work,
            "unaided": unaided,
        }
    )
    record = Record(entry, files)
    if job.earlier is not None and job.earlier.entry.fingerprint == entry.fingerprint:
        with located(place=f"{each.name}: the result of the earlier set"):
            record = merged(record, instance, job.earlier)
    return journal_line(job.key, Record(described(record.entry, instance, settings), record.files))


def _check_certificate(instance: Instance, result: Result) -> None:
    # No time limit here: it would make the bytes depend on the machine.
    if result.certificate is not None:
        verdict = check(instance, result.certificate)
        if not verdict.valid and not verdict.finished:
            raise MemoryError
        if not verdict.valid:
            raise SolverError(
                f"{instance.name}: the checker rejects the solver's certificate: {verdict.reason}"
            )
