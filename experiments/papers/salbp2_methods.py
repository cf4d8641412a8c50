"""Tables 6 to 8 of Klein and Scholl (1996): the searches, and SALOME-2 in each direction."""

from collections.abc import Sequence

from albpdata.bench.measures import measures

from .common import Experiment, beside, print_table

START = "klein-scholl-bounds"
PAPER = {
    "search-lbm": "150 152 24.17 99.96 -0.22",
    "search-ubm": "",
    "search-bs": "141 0 1.25 11.84 -0.40",
    "search-fbs": "150 126 15.95 99.96 -0.28",
    "search-ebs": "140 32 7.10 99.86 -0.40",
    "salome2-unifor": "164 1 1.09 10.05 -0.33",
    "salome2-uniback": "184 0 0.90 11.73 -0.21",
    "salome2-bifor": "- 1 1.24 53.22 -0.24",
    "salome2-biback": "- 2 1.51 53.22 -0.19",
    "salome2-biflex": "217 0 0.56 10.03 -0.12",
    "search-bs direction=biflex remember=off": "215 - 0.53 15.25 -0.11",
    "search-bs direction=biflex": "",
}


def main(words: Sequence[str] | None = None) -> None:
    experiment = Experiment(words, "classic-salbp2")
    rows, lines = experiment.run([START, *PAPER], 10**7), []
    for solver, paper in PAPER.items():
        own, pairs = measures(rows, solver), [(x.answers[solver], x.answers[START]) for x in rows]
        stuck = sum(not x.proved and x.upper_bound == start.upper_bound for x, start in pairs)
        deviations = own.mean_deviation, own.max_deviation, own.mean_bound_deviation
        lines.append([f"`{solver}`", *beside([own.proved, stuck, *deviations], paper)])
    header = ["Proved", "Not improved", "Mean dev., %", "Largest dev., %", "Mean dev. of LB, %"]
    print_table(["Solver", *header], lines)
    own = measures(experiment.run(["salome2-biflex"], 10**8), "salome2-biflex")
    print(f"With ten times the work: {own.proved} proved, mean dev. {own.mean_deviation:.2f}")


if __name__ == "__main__":
    main()
