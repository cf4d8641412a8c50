"""The line balancing problems: one folder each, and the table that lists them."""

from typing import Any

from ..model.instance import BaseInstance
from .asalbp import Asalbp
from .mpalbp import Mpalbp
from .problem import Problem
from .salbp import Salbp
from .sdalbp import Sdalbp

PROBLEMS: dict[str, Problem[Any]] = {
    "salbp": Salbp(),
    "asalbp": Asalbp(),
    "sdalbp": Sdalbp(),
    "mpalbp": Mpalbp(),
}


def problem_of(instance: BaseInstance) -> Problem[Any]:
    return PROBLEMS[instance.problem]
