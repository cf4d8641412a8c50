"""A set's SALBP instances as the .alb files that research codes read."""

import re
import tempfile
from pathlib import Path
from typing import NamedTuple

from ... import graph
from ...errors import InputError, warn
from ...files import make_folder, reporting
from ...formats import alb
from ...formats.numbered import stand_in_objective
from ...model import Instance, MinIdleTime, SalbpInstance, Solution, Task
from ...problems import PROBLEMS
from ...problems.salbp import Salbp, require_salbp
from ...workers import OnProgress
from .bounds import bounds_csv
from .dataset import Dataset, internals
from .finding import in_numerical_order
from .manifest import BOUNDS_FILE, MANIFEST_FILE, Entry


class Numbered(NamedTuple):
    """An instance with the ids 1 to n, in which every arc leads to a higher number."""

    instance: SalbpInstance
    ids: dict[str, str]
    """By number, the task's own id."""

    def in_own_ids(self, solution: Solution) -> Solution:
        """Of a valid solution."""
        stations = solution.stations or ()
        return Solution(stations=tuple(tuple(self.ids[x] for x in tasks) for tasks in stations))


def numbered(instance: Instance) -> Numbered:
    """The next number goes to the available task with the least id, so a fit numbering stays.

    Solutions come back in these numbers, so they must never change, and they depend on nothing but
    what the fingerprint covers.
    """
    simple = require_salbp(instance, ".alb holds salbp only, not {}")
    tasks = sorted(simple.tasks, key=lambda task: in_numerical_order(task.id))
    successors = graph.successor_lists([task.id for task in tasks], simple.precedences)
    number = {node: at for at, node in enumerate(graph.topological_order(successors), 1)}
    reduced = enumerate(graph.reduction(successors))
    arcs = sorted((number[node], number[x]) for node, followers in reduced for x in followers)
    update = {
        "tasks": tuple(Task(id=str(at), time=tasks[node].time) for node, at in number.items()),
        "precedences": tuple((str(before), str(after)) for before, after in arcs),
    }
    ids = {str(at): tasks[node].id for node, at in number.items()}
    return Numbered(simple.model_copy(update=update), ids)


def fits_alb(entry: Entry) -> bool:
    return type(PROBLEMS.get(entry.problem)) is Salbp


def write_alb_files(dataset: Dataset, out: Path, on_progress: OnProgress | None) -> None:
    """Write `<name>.alb` for each SALBP instance, and their rows of the table of bounds."""
    entries = list(filter(fits_alb, dataset.manifest.instances))
    if not entries:
        raise InputError(f"{dataset.name} has no SALBP instance, and .alb holds no other problem")
    names = [*(f"{entry.name}.alb" for entry in entries), BOUNDS_FILE]
    store, _, _ = internals(dataset)
    if out.resolve().is_relative_to(store.folder.resolve()):
        raise InputError("lies in the set's own folder; give another", file=out)
    with reporting("write here", out):
        present = {x.name for x in out.iterdir() if x.name[0] != "."} if out.exists() else set()
    # Solutions may lie beside the files of an earlier run, which are known by being all there.
    if MANIFEST_FILE in present or (present and not present.issuperset(names)):
        raise InputError(
            "holds files, but not the .alb files of this set; give a new or empty folder", file=out
        )
    make_folder(out)
    with reporting("write here", out), tempfile.TemporaryDirectory("", ".albp-", out) as staging:
        for done, entry in enumerate(entries, 1):
            Path(staging, f"{entry.name}.alb").write_bytes(_text(dataset.instance(entry.name)))
            if on_progress:
                on_progress(done, len(entries))
        Path(staging, BOUNDS_FILE).write_bytes(bounds_csv(dataset.bounds[x.name] for x in entries))
        for name in names:
            Path(staging, name).replace(out / name)
    if left_out := len(dataset) - len(entries):
        warn(f"{left_out} of {len(dataset)} instances are not SALBP, and are left out")
    if ranged := sum(isinstance(entry.objective, MinIdleTime) for entry in entries):
        warn(
            f".alb has no section for a range of stations, so {ranged} files have no objective; "
            f"{BOUNDS_FILE} gives it"
        )


def _text(instance: Instance) -> bytes:
    simple = numbered(instance).instance
    if isinstance(simple.objective, MinIdleTime):
        text = alb.render(simple.with_objective(stand_in_objective(simple.tasks)))
        text = re.sub(r"<cycle time>\s+[0-9]+\s+", "", text)
    else:
        text = alb.render(simple)
    return text.replace("\n", "\r\n").encode()  # As in the published files, which codes rely on.
