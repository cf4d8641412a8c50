"""The table of bounds, which keeps apart what is checked, what is claimed and what is published."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, fields
from typing import Literal

from ...formats.csv_cells import to_csv
from ...solving import DEFAULT_SOLVER
from ..recipes.recipe import Recipe
from .manifest import Entry

Standing = Literal[
    "certified optimal", "certified infeasible", "claimed optimal", "claimed infeasible", "open"
]
Difficulty = Literal["easy", "medium", "hard", "beyond", "open"]
MEDIUM_WORK, HARD_WORK = 10**7, 10**9
"""Where these classes begin. Sets store the class, so the figures must never change."""

FIRST_COLUMNS = (
    *("name", "group", "problem", "tasks", "objective", "status", "upper_bound"),
    *("certified_lower_bound", "claimed_lower_bound", "published_lower_bound"),
    *("published_upper_bound", "published_by", "erratum", "solution_credit", "certificate_credit"),
)
"""The columns of bounds.csv that every release writes. Later ones must not be added here."""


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
    order_strength: float | None = None
    time_variability: float | None = None
    """The longest task time over the shortest positive one."""
    work: int | None = None
    """What the build's solver spent."""
    difficulty: Difficulty | None = None
    trivial: bool | None = None
    """Whether a priority rule meets the capacity bound, or that bound shows infeasibility."""
    variant_matters: bool | None = None
    """Whether the instance as plain SALBP has another optimum."""
    duplicate_of: str | None = None
    """The first instance of the set with this fingerprint, if that is another."""

    @property
    def best_known(self) -> int | None:
        """The least value reached here or in print, unless the printed one is refuted."""
        values = [] if self.upper_bound is None else [self.upper_bound]
        published = self.published_upper_bound
        possible = self.status != "certified infeasible"
        if published is not None and possible and published >= (self.certified_lower_bound or 0):
            values.append(published)
        return min(values, default=None)


COLUMNS = tuple(field.name for field in fields(Bounds))


def bounds_of(entries: Iterable[Entry], recipe: Recipe) -> Iterator[Bounds]:
    published = {
        name: (lower, upper, table.credit)
        for table in recipe.published
        for name, (lower, upper) in table.bounds.items()
    }
    firsts: dict[str, str] = {}
    for entry in entries:
        first, traits = firsts.setdefault(entry.fingerprint, entry.name), entry.traits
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
            order_strength=traits.order_strength if traits else None,
            time_variability=traits.time_variability if traits else None,
            work=entry.work,
            difficulty=_difficulty(entry, recipe.solver.name),
            trivial=traits.trivial if traits else None,
            variant_matters=entry.variant_matters,
            duplicate_of=None if first == entry.name else first,
        )


def _difficulty(entry: Entry, solver: str) -> Difficulty | None:
    if _standing(entry) == "open":
        return "open"
    if entry.contributed or entry.unaided is not None:
        return "beyond"
    if solver != DEFAULT_SOLVER:
        return None  # Other solvers count their work in other units, or not at all.
    return "easy" if entry.work < MEDIUM_WORK else "medium" if entry.work < HARD_WORK else "hard"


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


def bounds_csv(rows: Iterable[Bounds], columns: Sequence[str] = COLUMNS) -> bytes:
    values = ([getattr(row, column) for column in columns] for row in rows)
    cells = ([str(x).lower() if isinstance(x, bool) else x for x in line] for line in values)
    return to_csv(columns, cells).encode()
