"""What the page of one instance offers: statistics, pictures and downloads."""

from dataclasses import dataclass, field

from ..errors import InputError
from ..evaluation.statistics import Info, describe
from ..formats.loaded import Loaded
from ..formats.writing import result_files
from ..model import Certificate, Instance, Solution
from ..plots.plotting import checked_balance, kinds_of, picture


@dataclass(frozen=True)
class Subject:
    name: str
    instance: Instance | None
    """None if it must not be shown. Even station loads would give away its task times."""
    solution: Solution | None
    certificate: Certificate | None
    with_pictures: bool


@dataclass
class Exhibits:
    info: Info | None = None
    downloads: dict[str, bytes] = field(default_factory=dict)
    pictures: dict[str, bytes] = field(default_factory=dict)
    """SVG by kind."""
    notes: list[str] = field(default_factory=list)
    """Why a picture is missing."""


def prepare(subject: Subject) -> Exhibits:
    """The costly part of a page, which a worker process may do."""
    instance, solution = subject.instance, subject.solution
    exhibits = Exhibits(downloads=result_files(instance, solution, subject.certificate))
    if instance is None:
        return exhibits
    exhibits.info = describe(Loaded(instance))
    if subject.with_pictures:
        balance = None if solution is None else checked_balance(instance, solution)
        for kind in kinds_of(balance):
            try:
                exhibits.pictures[kind] = picture(Loaded(instance), balance, kind, "svg")
            except InputError as error:
                exhibits.notes.append(error.cause)
    return exhibits
