"""A toy fifth problem: SALBP with pairs of tasks that may not share a station."""

from typing import Literal

from albpdata.model import SalbpInstance
from albpdata.model.process import Precedences
from albpdata.problems.salbp import Salbp


class SeparationInstance(SalbpInstance):
    problem: Literal["separation"] = "separation"
    apart: Precedences = ()

    def canonical_fields(self):
        return super().canonical_fields() | {"apart": sorted(map(sorted, self.apart))}


class Separation(Salbp):
    model = SeparationInstance

    def examine(self, instance, solution):
        findings = super().examine(instance, solution)
        findings.violations += [
            f"tasks {first!r} and {second!r} share station {number}"
            for number, tasks in enumerate(solution.stations, 1)
            for first, second in instance.apart
            if first in tasks and second in tasks
        ]
        return findings

    def counts(self, instance):
        return {"pairs_apart": len(instance.apart)}
