"""Writing the site: a page for all sets, one for each set and one for each instance."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..errors import InputError, warn
from ..files import StrPath, make_folder, reporting, safe_name
from ..plots.dot import require_graphviz
from ..sets.storage.catalogue import SetInfo, set_info
from ..sets.storage.dataset import Dataset, load
from ..workers import Lost, OnProgress, Pool
from .downloads import Download, write_downloads
from .exhibits import Subject, prepare
from .folder import replacing
from .leaderboard import Board, boards_of, read_comparisons
from .maps import map_of
from .pages import Pages, assets

TITLE = "Assembly line balancing benchmarks"


class Shown(NamedTuple):
    """What both the front page and its own page show of a set."""

    info: SetInfo
    download: Download
    boards: list[Board]


def write_site(
    datasets: Iterable[StrPath],
    out: StrPath,
    *,
    source: StrPath | None = None,
    title: str = TITLE,
    pictures: bool = True,
    jobs: int = 1,
    on_progress: OnProgress | None = None,
    bench: Iterable[StrPath] = (),
    contact: str | None = None,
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
        bench: Folders that `albp bench` wrote. Their runs on these sets make the leaderboard.
        contact: Where the front page tells visitors to send their results.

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
    boards = _boards(sets, bench)
    total = sum(map(len, opened))
    finished = iter(range(1, total + 1))

    def advance() -> None:
        if on_progress:
            on_progress(next(finished), total)

    with replacing(Path(out)) as staging:
        shown = {}
        _write(staging / "assets", dict(assets()))
        for name, dataset in sets.items():
            folder = staging / "sets" / name
            download = write_downloads(dataset, folder, source is not None)
            shown[name] = Shown(set_info(dataset), download, boards[name])
            subjects = _subjects(dataset, source is not None, pictures)
            _write_set(folder, dataset, shown[name], subjects, pages, pool, advance)
        _write(staging, {"index.html": pages.render("index.html", 0, sets=shown, contact=contact)})
    return total


def _boards(sets: dict[str, Dataset], bench: Iterable[StrPath]) -> dict[str, list[Board]]:
    boards: dict[str, list[Board]] = {name: [] for name in sets}
    for place in bench:
        comparisons = read_comparisons(place)
        found = {name: boards_of(dataset, comparisons) for name, dataset in sets.items()}
        if not any(found.values()):
            raise InputError("has no run on an instance of the site's sets", file=place)
        for name in sets:
            boards[name] += found[name]
    return boards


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
    shown: Shown,
    subjects: Iterator[Subject],
    pages: Pages,
    pool: Pool,
    advance: Callable[[], None],
) -> None:
    folders = dict(zip(dataset.bounds, _folder_names(dataset.bounds), strict=True))
    entries = {entry.name: entry for entry in dataset.manifest.instances}
    rows = list(dataset.bounds.values())
    page = pages.render(
        "set.html",
        2,
        dataset=dataset,
        shown=shown,
        rows=rows,
        folders=folders,
        map=map_of(rows) if rows else None,
    )
    _write(folder, {"index.html": page})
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
                has_feature=(traits := entries[name].traits) and traits.has_feature,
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
