"""MPALBP, balancing parallel lines with one product each."""

from ...model.instance import BaseInstance
from ...model.objective import MinStations
from ..problem import PrecedenceGraph, Problem, Solve
from ..salbp.definition import SalbpInstance
from .definition import MpalbpInstance
from .validation import examine


class Mpalbp(Problem[MpalbpInstance]):
    model = MpalbpInstance
    solution_fields = ("lines", "workplaces")
    station_word = "workplace"
    examine = staticmethod(examine)

    def graphs(self, instance: MpalbpInstance) -> list[PrecedenceGraph]:
        return [PrecedenceGraph(x.tasks, x.precedences, x.id) for x in instance.products]

    def counts(self, instance: MpalbpInstance) -> dict[str, int]:
        return {"products": len(instance.products)}

    def variant_matters(
        self, instance: MpalbpInstance, base: BaseInstance, optimum: int, solve: Solve
    ) -> bool:
        """Whether separate lines provably need more workplaces at the cycle time of the optimum."""
        givens = dict(instance.objective)
        objective = MinStations(cycle_time=givens.get("cycle_time", max(optimum, 1)))
        lines = (
            SalbpInstance(name=x.id, objective=objective, tasks=x.tasks, precedences=x.precedences)
            for x in instance.products
        )
        needed = sum(solve(line).lower_bound or 0 for line in lines)
        return bool(needed > givens.get("stations", optimum))
