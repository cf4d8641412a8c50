"""SALBP, the simple assembly line balancing problem."""

from ...errors import InputError
from ...model.instance import BaseInstance
from ...model.solution import Solution
from ..assignment import Findings, assign_stations, check_precedences
from ..problem import PrecedenceGraph, Problem
from .definition import SalbpInstance


class Salbp(Problem[SalbpInstance]):
    model = SalbpInstance

    def examine(self, instance: SalbpInstance, solution: Solution) -> Findings:
        findings = Findings(times={task.id: task.time for task in instance.tasks})
        check_precedences(findings, assign_stations(findings, solution), instance.precedences)
        return findings

    def graphs(self, instance: SalbpInstance) -> list[PrecedenceGraph]:
        return [PrecedenceGraph(instance.tasks, instance.precedences)]


def require_salbp(instance: BaseInstance, refusal: str) -> SalbpInstance:
    """The instance, for code that knows SALBP alone. `{}` in `refusal` stands for its problem."""
    if not isinstance(instance, SalbpInstance) or instance.problem != "salbp":
        raise InputError(refusal.format(instance.problem))
    return instance
