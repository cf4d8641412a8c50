"""Step 2 of Algorithm 1: one subgraph for each subassembly."""

import random
from bisect import bisect_right
from itertools import accumulate

from albpdata.flat.network import TOP

from ..alternatives import Alternatives
from .rules import SUBGRAPH_RULES, Method, inverses


def rule_values(alternatives: Alternatives, subgraph: int) -> dict[str, int]:
    """Table 5.3. A subassembly inside the subgraph counts with its subgraph of least time."""
    network = alternatives.network
    items = alternatives.items(list(alternatives.lightest(subgraph)))
    tasks = {task for task in items if network.ids[task] is not None}
    inside = network.members[subgraph]
    # Rival subgraphs of a preceding subassembly often end in the same task; that is one arc.
    arcs = {
        (network.ids[before], task)
        for task in tasks
        for before in network.followers[1][task]
        if before in tasks or not inside >> before & 1
    }
    return {"TT": alternatives.least[subgraph], "NT": len(tasks), "NP": len(arcs)}


class Selector:
    def __init__(self, alternatives: Alternatives, method: Method) -> None:
        self._alternatives = alternatives
        self._options: list[list[int]] = []
        self._sums: list[list[float]] = []
        rule = method.subgraph_rule
        for choice in range(len(alternatives.network.parent_of)):
            options = alternatives.usable(choice)
            weights = [1.0] * len(options)
            if rule in SUBGRAPH_RULES and options:
                values = {each: rule_values(alternatives, each) for each in options}
                if method.weighted:
                    weights = inverses([values[each][rule] for each in options])
                else:
                    ranks = [(of[rule], of[SUBGRAPH_RULES[rule]], x) for x, of in values.items()]
                    options, weights = [min(ranks)[-1]], [1.0]
            self._options.append(options)
            self._sums.append(list(accumulate(weights)))

    def select(self, draws: random.Random) -> tuple[int, ...]:
        chosen = [TOP]
        for subgraph in chosen:
            for choice in self._alternatives.choices_in[subgraph]:
                sums = self._sums[choice]
                # Of Python's draws, only random() is promised to stay the same in every version.
                at = bisect_right(sums, draws.random() * sums[-1], hi=len(sums) - 1)
                chosen.append(self._options[choice][at])
        return tuple(chosen)
