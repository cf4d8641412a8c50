"""Table 2 of Scholl, Boysen and Fliedner (2008): sequential planning and the two searches."""

from collections.abc import Sequence

from albpdata.bench.measures import measures

from .common import Experiment, beside, print_table

PAPER = {
    "sequential-planning": ("- 83.5", "0.79 5.05"),
    "basic-search": ("86.2 86.2", "0.41 0.51"),
    "advanced-search": ("87.6 87.9", "0.36 0.37"),
    "advanced-search first_look=100000": ("", ""),
}


def main(words: Sequence[str] | None = None) -> None:
    rows, lines = Experiment(words, "asalbp", every=9).run(PAPER, 3 * 10**7), []
    for solver, (shares, deviations) in PAPER.items():
        own = measures(rows, solver)
        cells = beside([100 * each / own.instances for each in (own.proved, own.found)], shares, 1)
        lines.append(
            [f"`{solver}`", *cells, *beside([own.mean_deviation, own.mean_gap], deviations)]
        )
    print_table(["Solver", "Proved, %", "Found, %", "Mean dev., %", "Mean gap, %"], lines)


if __name__ == "__main__":
    main()
