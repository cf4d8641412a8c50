"""What a reader returns."""

from typing import NamedTuple

from ..model import Instance

FORMATS = (
    "the formats are albpdata's JSON, .alb, .IN2, Gökçen folders, "
    "and tables (CSV, text or .xlsx) with the columns Task, Time and Predecessors"
)


class Loaded(NamedTuple):
    instance: Instance
    has_objective: bool = True
    """If not, the instance holds a stand-in: `min_stations` at the longest task time."""
