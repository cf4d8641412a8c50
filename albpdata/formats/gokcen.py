"""The folders of Gökçen, Ağpak and Benzer (2006): times in z1, z2 and arcs in o1, o2."""

import re
from pathlib import Path

from ..errors import InputError, located, warn
from ..files import read_bytes, reporting
from ..model import MpalbpInstance, Product
from ..model.parsing import parse_model
from . import numbered
from .loaded import Loaded
from .text import Line, decode, lines, without_title


def read(folder: Path, name: str, shown: Path) -> Loaded:
    """`shown` is the folder as the user knows it."""
    files = _files(folder)
    products: list[Product] = []
    for number in range(1, max(2, *(int(key[1:]) for key in files)) + 1):
        for key in (f"z{number}", f"o{number}"):
            if key not in files:
                raise InputError(f"{key}.txt is missing from this Gökçen folder")
        times_file, arcs_file = files[f"z{number}"], files[f"o{number}"]
        with located(file=shown / times_file.name):
            times = numbered.listed_times(_content(times_file))
            if not times:
                raise InputError("no task times found")
        with located(file=(file := shown / arcs_file.name)):
            deleted = range(len(times) + 1, len(products[0].tasks) + 1 if products else 0)
            arcs = [line for line in _content(arcs_file) if _keeps(line, deleted, file)]
            tasks, precedences = numbered.process(times, arcs, prefix=f"P{number}.")
        products.append(Product(id=f"P{number}", tasks=tasks, precedences=precedences))
    objective = numbered.stand_in_objective(task for each in products for task in each.tasks)
    fields = {"name": name, "objective": objective, "products": products}
    return Loaded(parse_model(MpalbpInstance, fields), has_objective=False)


def _files(folder: Path) -> dict[str, Path]:
    with reporting("read it", folder):
        paths = sorted(folder.iterdir())
    files: dict[str, Path] = {}
    for path in paths:
        if found := re.fullmatch(r"([zo][1-9])(\.txt|\.csv|\.tsv|\.dat)?", path.name.lower()):
            if found[1] in files:
                raise InputError(f"both {files[found[1]].name} and {path.name} are there")
            files[found[1]] = path
    if not files:
        raise InputError("a folder, but not a Gökçen folder with z1.txt, o1.txt, z2.txt and o2.txt")
    return files


def _content(path: Path) -> list[Line]:
    return without_title(lines(decode(read_bytes(path))))


def _keeps(line: Line, deleted: range, file: Path) -> bool:
    # Later products are the first without its last tasks, and some published files keep an arc.
    before, after = numbered.arc(line)
    if before in deleted or after in deleted:
        warn(
            f"{file}: line {line.number}: dropped the arc {before},{after}, "
            f"since this product has only {deleted.start - 1} tasks"
        )
        return False
    return True
