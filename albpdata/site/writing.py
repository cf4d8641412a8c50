"""Writing the site: a page for all sets, one for each set and one for each instance."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path

from ..errors import InputError, warn
from ..files import StrPath, make_folder, reporting, safe_name
from ..plots.dot import require_graphviz
from ..sets.storage.bounds import bounds_csv
from ..sets.storage.dataset import Dataset, load
from ..workers import Lost, OnProgress, Pool
from .exhibits import Subject, prepare
from .folder import replacing
from .pages import Pages, assets

TITLE = "Assembly line balancing benchmarks"


def write_site(
    datasets: Iterable[StrPath],
    out: StrPath,
    *,
    source: StrPath | None = None,
    title: str = TITLE,
    pictures: bool = True,
    jobs: int = 1,
    on_progress: OnProgress | None = None,
) -> int:
    """Write a static site of data sets.

    Args:
        datasets: Each set's folder, zip or built-in name.
        out: The site's folder.
        source: Third parties' base files. Only with it are their instances drawn and offered.
        title: The site's heading.
        pictures: Whether each instance is drawn.
        jobs: The number of processes.
        on_progress: Called with the number of instances done, and their total.

    Returns:
        The number of instances on the site.

    Raises:
        InputError: The input or an argument is unusable. An earlier site then stays as it was.
    """
    pages, pool = Pages(title), Pool(jobs)
    if pictures:
        require_graphviz()
    opened = [load(dataset, source=source) for dataset in datasets]
    if not opened:
        raise InputError("a site needs at least one data set")
    sets = dict(zip(_folder_names(each.name for each in opened), opened, strict=True))
    total = sum(map(len, opened))
    finished = iter(range(1, total + 1))

    def advance() -> None:
        if on_progress:
            on_progress(next(finished), total)

    with replacing(Path(out)) as staging:
        _write(staging, {"index.html": pages.render("index.html", 0, sets=sets)})
        _write(staging / "assets", dict(assets()))
        for name, dataset in sets.items():
            subjects = _subjects(dataset, source is not None, pictures)
            _write_set(staging / "sets" / name, dataset, subjects, pages, pool, advance)
    return total


def _subjects(dataset: Dataset, has_source: bool, pictures: bool) -> Iterator[Subject]:
    missing = 0
    for name in dataset.bounds:
        shown = has_source or not dataset.is_third_party(name)
        if shown and not dataset.has_instance(name):
            shown, missing = False, missing + 1
        instance = dataset.instance(name) if shown else None
        yield Subject(name, instance, dataset.solution(name), dataset.certificate(name), pictures)
    if missing:
        warn(f"{dataset.name}: {missing} instances lack their base files and are shown without")


def _write_set(
    folder: Path,
    dataset: Dataset,
    subjects: Iterator[Subject],
    pages: Pages,
    pool: Pool,
    advance: Callable[[], None],
) -> None:
    folders = dict(zip(dataset.bounds, _folder_names(dataset.bounds), strict=True))
    entries = {entry.name: entry for entry in dataset.manifest.instances}
    rows = list(dataset.bounds.values())
    page = pages.render("set.html", 2, dataset=dataset, rows=rows, folders=folders)
    _write(folder, {"index.html": page, "bounds.csv": bounds_csv(rows)})
    with closing(pool.as_finished(prepare, subjects)) as prepared:
        for subject, exhibits in prepared:
            name = subject.name
            if isinstance(exhibits, Lost):
                warn(f"{dataset.name}: the pictures of {name} could not be drawn")
                exhibits = prepare(replace(subject, with_pictures=False))
            page = pages.render(
                "instance.html",
                4,
                dataset=dataset,
                row=dataset.bounds[name],
                fingerprint=entries[name].fingerprint,
                exhibits=exhibits,
            )
            drawn = {f"{kind}.svg": data for kind, data in exhibits.pictures.items()}
            contents = {"index.html": page, **drawn, **exhibits.downloads}
            _write(folder / "instances" / folders[name], contents)
            advance()


def _folder_names(names: Iterable[str]) -> Iterator[str]:
    """Safe names that differ also on a file system that ignores case."""
    taken = set()
    for name in names:
        wanted = free = safe_name(name)
        number = 1
        while free.casefold() in taken:
            number += 1
            free = f"{wanted}-{number}"
        taken.add(free.casefold())
        yield free


def _write(folder: Path, contents: dict[str, bytes]) -> None:
    make_folder(folder)
    for name, data in contents.items():
        with reporting("write it", folder / name):
            (folder / name).write_bytes(data)
