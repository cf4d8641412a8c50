"""The table of bounds, which keeps apart what is checked, what is claimed and what is published."""

from collections.abc import Iterable, Iterator
from dataclasses import astuple, dataclass, fields
from typing import Literal

from ...formats.csv_cells import to_csv
from ..recipes.recipe import Recipe
from .manifest import Entry

Standing = Literal[
    "certified optimal", "certified infeasible", "claimed optimal", "claimed infeasible", "open"
]


@dataclass(frozen=True, kw_only=True)
class Bounds:
    """What is known about one instance: a row of bounds.csv."""

    name: str
    group: str
    problem: str
    tasks: int
    objective: str
    """Such as "min_stations cycle_time=20"."""
    status: Standing
    upper_bound: int | None
    """The value of the validated solution."""
    certified_lower_bound: int | None
    """Accepted by the checker."""
    claimed_lower_bound: int | None
    """The solver's word."""
    published_lower_bound: int | None
    published_upper_bound: int | None
    published_by: str | None
    erratum: str | None
    """How a checked result contradicts the published values."""
    solution_credit: str | None
    """Who improved on the build's solution."""
    certificate_credit: str | None

    @property
    def best_known(self) -> int | None:
        """The least value reached here or in print, unless the printed one is refuted."""
        values = [] if self.upper_bound is None else [self.upper_bound]
        published = self.published_upper_bound
        possible = self.status != "certified infeasible"
        if published is not None and possible and published >= (self.certified_lower_bound or 0):
            values.append(published)
        return min(values, default=None)


def bounds_of(entries: Iterable[Entry], recipe: Recipe) -> Iterator[Bounds]:
    published = {
        name: (lower, upper, table.credit)
        for table in recipe.published
        for name, (lower, upper) in table.bounds.items()
    }
    for entry in entries:
        lower, upper, credit = published.get(entry.name, (None, None, None))
        givens = (f"{key}={value}" for key, value in entry.objective if key != "kind")
        yield Bounds(
            name=entry.name,
            group=entry.group,
            problem=entry.problem,
            tasks=entry.tasks,
            objective=" ".join([entry.objective.kind, *givens]),
            status=_standing(entry),
            upper_bound=entry.upper_bound,
            certified_lower_bound=entry.certificate_bound,
            claimed_lower_bound=entry.lower_bound,
            published_lower_bound=lower,
            published_upper_bound=upper,
            published_by=credit,
            erratum=None if lower is None or upper is None else _erratum(entry, lower, upper),
            solution_credit=entry.solution_credit,
            certificate_credit=entry.certificate_credit,
        )


def _standing(entry: Entry) -> Standing:
    if entry.certified:
        return "certified optimal" if entry.certified_optimal else "certified infeasible"
    if entry.status == "optimal":
        return "claimed optimal"
    return "claimed infeasible" if entry.status == "infeasible" else "open"


def _erratum(entry: Entry, lower: int, upper: int) -> str | None:
    if entry.upper_bound is not None and entry.upper_bound < lower:
        return f"a valid solution has {entry.upper_bound}, below the published lower bound {lower}"
    if entry.certified and entry.upper_bound is None:
        return f"the instance is certified infeasible, against the published value {upper}"
    if (bound := entry.certificate_bound or 0) > upper:
        return f"the certified lower bound {bound} exceeds the published value {upper}"
    return None


def bounds_csv(rows: Iterable[Bounds]) -> bytes:
    return to_csv([field.name for field in fields(Bounds)], map(astuple, rows)).encode()
