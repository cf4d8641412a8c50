"""Other readings of the rule STS in Table 5.1 of Capacho (2007), each in the method TT_STS."""

import math
import random
from collections.abc import Callable, Sequence

from albpdata import SolveOptions
from albpdata.reference_solvers.baselines._sequences import Construction
from albpdata.reference_solvers.baselines.alternatives import Alternatives
from albpdata.reference_solvers.baselines.attempt import Attempt
from albpdata.reference_solvers.baselines.capacho.rules import METHODS, TASK_RULES, Facts, facts
from albpdata.reference_solvers.baselines.capacho.subgraphs import Selector
from albpdata.reference_solvers.baselines.process import numbering, process_of

from .common import THESIS_GRAPHS, Experiment, print_table

printed = TASK_RULES["STS"].value
READINGS: dict[str, Callable[[Facts], float]] = {
    "As printed": printed,
    "Rounded down": lambda task: math.floor(printed(task)),
    "Minimised": lambda task: -printed(task),
    "Tasks without successors first": lambda task: printed(task) if task.successors else math.inf,
    "Divided by TS + 1": lambda task: (task.tail - task.time) / (task.successors + 1),
    "With the task itself: RPW / (TS + 1)": lambda task: task.tail / (task.successors + 1),
}


def main(words: Sequence[str] | None = None) -> None:
    cases = Experiment(words, "asalbp-thesis", THESIS_GRAPHS).cases
    found = dict.fromkeys(READINGS, 0)
    for case in cases:
        attempt = Attempt(case.instance(), SolveOptions())
        network, cycle_time = attempt.network, attempt.cycle_time
        alternatives = Alternatives(network, cycle_time)
        tasks = alternatives.items(
            Selector(alternatives, METHODS["TT_STS"]).select(random.Random())
        )
        process = process_of(network, [task for task in numbering(network) if task in tasks])
        for name, reading in READINGS.items():
            values = [float(reading(task)) for task in facts(process, cycle_time)]
            loads, _ = Construction(process.times, process.arcs, cycle_time, values, False).build(0)
            found[name] += len(loads) == case.lower
    lines = [[name, f"{100 * count / len(cases):.0f}"] for name, count in found.items()]
    print_table(["Reading of STS", "Optimal, %"], lines)


if __name__ == "__main__":
    main()
