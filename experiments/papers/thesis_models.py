"""Tables 4.2 and 4.3 of Capacho (2007): the sizes of M1 and M2, and the effort to solve them."""

from collections.abc import Sequence
from statistics import fmean

from albpdata import Instance, SolveOptions
from albpdata.bench.comparing import Row
from albpdata.reference_solvers.baselines.attempt import Attempt
from albpdata.reference_solvers.baselines.mip.routes import GlobalRoutes, PartialRoutes

from .common import Experiment, beside, print_table

GRAPHS = "BOWMAN|MANSOOR|MITCHELL|BUXEY|GUNTHER|KILBRID|HAHN|WARNECKE|TONGE"
MODELS = {"mip-m1": GlobalRoutes, "mip-m2": PartialRoutes}
THESIS = {
    5: "14 432 142 2292 2054 14 14 87",
    8: "23 1245 166 6361 3857 19 23 91",
    11: "7 3290 227 20271 7404 7 7 97",
}
"""From its instances on these graphs with 3 or 5, with 7 or 8, and with 10 or 11 partial routes."""


def figures(instances: Sequence[Instance], rows: Sequence[Row]) -> list[float]:
    programs = [
        [model(Attempt(instance, SolveOptions())).program for instance in instances]
        for model in MODELS.values()
    ]
    return [
        len(rows),
        *(fmean(len(program.row_names) for program in own) for own in programs),
        *(fmean(len(program.names) for program in own) for own in programs),
        *(sum(row.answers[model].proved for row in rows) for model in MODELS),
        fmean(100 - 100 * row.answers["mip-m2"].work / row.answers["mip-m1"].work for row in rows),
    ]


def main(words: Sequence[str] | None = None) -> None:
    experiment = Experiment(words, "asalbp-thesis", GRAPHS, every=2)
    runs = list(zip(experiment.cases, experiment.run(MODELS, 5 * 10**8), strict=True))
    lines = []
    for subgraphs, thesis in THESIS.items():
        if own := [(x.instance(), row) for x, row in runs if f"subgraphs{subgraphs}-" in x.name]:
            lines.append([str(subgraphs), *beside(figures(*zip(*own, strict=True)), thesis, 0)])
    pairs = [f"{each} {x}" for each in ("Constraints", "Variables", "Proved") for x in ("M1", "M2")]
    print_table(["Subgraphs", "Instances", *pairs, "M2 saves, %"], lines)


if __name__ == "__main__":
    main()
