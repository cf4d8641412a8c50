"""SDALBP, line balancing with sequence-dependent task times."""

from types import MappingProxyType

from ..problem import PrecedenceGraph, Problem
from .conversion import sdalbp_as_asalbp
from .definition import SdalbpInstance
from .validation import examine


class Sdalbp(Problem[SdalbpInstance]):
    model = SdalbpInstance
    conversions = MappingProxyType({"asalbp": sdalbp_as_asalbp})
    examine = staticmethod(examine)

    def graphs(self, instance: SdalbpInstance) -> list[PrecedenceGraph]:
        increments = [(each.before, each.task, each.time) for each in instance.increments]
        return [PrecedenceGraph(instance.tasks, instance.precedences, increments=increments)]

    def counts(self, instance: SdalbpInstance) -> dict[str, int]:
        return {"increments": len(instance.increments)}
