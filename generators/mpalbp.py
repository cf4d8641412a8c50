"""Parallel lines, after the data set of Gökçen, Ağpak and Benzer (2006)."""

from collections.abc import Sequence

from pydantic import Field

from albpdata.errors import InputError
from albpdata.generation.interface import Generator
from albpdata.limits import MAX_STATIONS
from albpdata.model import Instance, MpalbpInstance, Task
from albpdata.model.parsing import parse_model

from .base_graph import BaseGraph, reference_cycle_time
from .parameters import Parameters, provenance
from .stream import Stream

MAX_PRODUCTS = 5
MAX_DELETED = 4


class MpalbpParameters(Parameters):
    """Parallel lines with products from one or several base graphs."""

    products: int | None = Field(
        default=None,
        ge=2,
        le=MAX_PRODUCTS,
        description="The number of lines; unless given, one for each base and at least 2.",
    )
    changeover: int = Field(
        default=0,
        ge=0,
        le=50,
        description="The largest changeover time, in percent of the cycle time.",
    )
    max_stations_per_line: int | None = Field(
        default=None, ge=1, le=MAX_STATIONS, description="The length of the longest line allowed."
    )


def generate(
    bases: Sequence[Instance], parameters: MpalbpParameters, seed: int, version: int
) -> MpalbpInstance:
    count = parameters.products or min(MAX_PRODUCTS, max(2, len(bases)))
    graphs = _graphs(bases, count)
    # The key leaves out changeover and line length: with and without them, the products agree.
    stream = Stream(seed, "mpalbp", version, count, *(base.fingerprint for base in bases))
    products, notes = [], []
    performed: list[Task] = []
    for position in range(count):
        name, base = f"P{position + 1}", graphs[position % len(graphs)]
        deleted = []
        if position >= len(graphs):
            if spare := min(MAX_DELETED, len(base.tasks) - 1):
                deleted = stream.sample(base.tasks, stream.between(1, spare))
            else:
                notes.append(f"{name}: its only task is not deleted")
        tasks = [task for task in base.tasks if task not in deleted]
        ids = {task.id: f"{name}.{task.id}" for task in tasks}
        arcs = [(ids[a], ids[b]) for a, b in base.precedences if a in ids and b in ids]
        renamed = [{"id": ids[task.id], "time": task.time} for task in tasks]
        products.append({"id": name, "tasks": renamed, "precedences": arcs})
        performed += tasks
    changeover_times = None
    if parameters.changeover:
        cycle_time = reference_cycle_time(graphs[0].objective, performed)
        largest = max(1, cycle_time * parameters.changeover // 100)
        changeover_times = [stream.between(-(-largest // 2), largest) for _ in range(count - 1)]
    in_force = parameters.model_copy(update={"products": count})
    fields = {
        "name": f"{'+'.join(base.name for base in bases)}-mpalbp-products{count}-s{seed}",
        "objective": graphs[0].objective,
        "provenance": provenance("mpalbp", version, in_force, seed, bases, notes),
        "products": products,
        "changeover_times": changeover_times,
        "max_stations_per_line": parameters.max_stations_per_line,
    }
    return parse_model(MpalbpInstance, fields)


def _graphs(bases: Sequence[Instance], products: int) -> list[BaseGraph]:
    if not 1 <= len(bases) <= products:
        raise InputError(f"{products} products need 1 to {products} bases, not {len(bases)}")
    for base in bases:
        if base.objective != bases[0].objective:
            raise InputError(
                f"{bases[0].name} and {base.name} have different objectives; "
                "give one cycle time or one number of stations for all lines"
            )
    return [BaseGraph.of(base, "mpalbp") for base in bases]


GENERATOR = Generator("mpalbp", (1,), MpalbpParameters, generate)
