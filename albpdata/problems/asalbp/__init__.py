"""ASALBP, line balancing with alternative subgraphs."""

from ..problem import PrecedenceGraph, Problem
from .definition import AsalbpInstance, Scope
from .validation import examine


class Asalbp(Problem[AsalbpInstance]):
    model = AsalbpInstance
    optional_solution_fields = ("choices",)
    default_mip = "mip-m2"
    examine = staticmethod(examine)

    def graphs(self, instance: AsalbpInstance) -> list[PrecedenceGraph]:
        return [_graph(instance, None)]

    def counts(self, instance: AsalbpInstance) -> dict[str, int]:
        scopes = list(instance.scopes())
        return {
            "subprocesses": sum(len(scope.subprocesses) for scope, _ in scopes),
            "alternatives": len(scopes) - 1,
            "nesting": max(depth for _, depth in scopes),
        }


def _graph(scope: Scope, name: str | None) -> PrecedenceGraph:
    subprocesses = [
        (subprocess.id, [_graph(each, each.id) for each in subprocess.alternatives])
        for subprocess in scope.subprocesses
    ]
    return PrecedenceGraph(scope.tasks, scope.precedences, name, subprocesses)
