"""Table 2 of Scholl and Boysen (2008): the search and the model on Gökçen's instances."""

from collections.abc import Sequence

from albpdata.bench.measures import measures

from .common import Experiment, beside, print_table

PAPER = {"mip-mpalbp": (5 * 10**8, "20 29 0 4.97"), "advanced-search": (10**8, "74 74 0 0.57")}
"""Our work limit, and the paper's figures."""


def main(words: Sequence[str] | None = None) -> None:
    experiment, lines = Experiment(words, "gokcen"), []
    for solver, (work_limit, paper) in PAPER.items():
        own = measures(experiment.run([solver], work_limit), solver)
        figures = [own.proved, own.found, own.unsolved, own.mean_deviation]
        lines.append([f"`{solver}`", *beside(figures, paper)])
    print_table(["Solver", "Proved", "Found", "No balance", "Mean dev., %"], lines)


if __name__ == "__main__":
    main()
