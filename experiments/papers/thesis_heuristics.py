"""Tables 5.17 to 5.19 of Capacho (2007): how often each heuristic finds an optimum."""

from collections.abc import Sequence
from statistics import correlation, fmean

from albpdata.bench.measures import measures
from albpdata.reference_solvers.baselines.capacho.rules import METHODS

from .common import THESIS_GRAPHS, Experiment, beside, print_table

SUBGRAPH_RULES = ("NP", "TT", "NT", "RS", "W-NP", "W-TT", "W-NT")
THESIS = {
    "RPW": (21, 23, 21, 26, 34, 36, 35),
    "T": (22, 23, 22, 28, 30, 32, 31),
    "EW": (13, 13, 13, 15, 27, 28, 27),
    "LW": (21, 23, 21, 26, 29, 30, 29),
    "N": (19, 21, 19, 21, 23, 26, 28),
    "Sk": (20, 21, 20, 24, 30, 28, 29),
    "TLW": (22, 23, 22, 28, 32, 33, 33),
    "IS": (18, 19, 18, 19, 29, 30, 29),
    "TS": (22, 23, 22, 23, 35, 31, 32),
    "TTS": (26, 30, 28, 33, 33, 33, 33),
    "STS": (21, 22, 21, 22, 29, 32, 31),
    "TSSk": (19, 21, 19, 21, 35, 32, 33),
    "LWTS": (22, 23, 22, 23, 34, 37, 36),
    "RT": (27, 28, 27, 30),
}
"""The optima found in its 44 instances, by task rule and subgraph rule."""

LOCAL_SEARCHES = ("LOP-1", "LOP-2", "GRASP passes=100")


def ranks(values: Sequence[float]) -> list[float]:
    """Equal values share their mean rank."""
    return [sum(x < value for x in values) + (values.count(value) + 1) / 2 for value in values]


def main(words: Sequence[str] | None = None) -> None:
    solvers = {label: label + " passes=100" * method.draws for label, method in METHODS.items()}
    solvers |= {each: each for each in LOCAL_SEARCHES}
    rows = Experiment(words, "asalbp-thesis", THESIS_GRAPHS).run(solvers.values(), 10**8)
    ours = {label: 100 * measures(rows, each).found / len(rows) for label, each in solvers.items()}
    theirs = {
        f"{subgraph_rule}_{task_rule}": 100 * count / 44
        for task_rule, counts in THESIS.items()
        for subgraph_rule, count in zip(SUBGRAPH_RULES, counts, strict=False)
    }

    def cell(labels: Sequence[str]) -> str:
        own, paper = (fmean(shares[label] for label in labels) for shares in (ours, theirs))
        return beside([own], f"{paper:.0f}", 0)[0]

    lines = [
        [f"`{task}`", *(cell([x]) if x in theirs else "" for x in labels)]
        for task in THESIS
        for labels in [[f"{subgraph}_{task}" for subgraph in SUBGRAPH_RULES]]
    ]
    print_table(["Task rule", *(f"`{each}`" for each in SUBGRAPH_RULES)], lines)
    labels = list(METHODS)
    for first, last in ((1, 39), (40, 56), (57, 95)):
        print(f"Mean of methods {first} to {last}: {cell(labels[first - 1 : last])}")
    spearman = correlation(*(ranks([shares[x] for x in labels]) for shares in (ours, theirs)))
    print(f"Rank correlation: {spearman:.2f}")
    print(*(f"{each}: {ours[each]:.0f}" for each in LOCAL_SEARCHES), sep="\n")


if __name__ == "__main__":
    main()
