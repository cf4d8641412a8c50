"""Carries the results of a SALBP-2 set over to the open instances of a SALBP-E set.

A balance for m stations is one for every range that holds m, and a refutation speaks of the graph
alone. The output is a submission for `albp update`, which judges it.
"""

from argparse import ArgumentParser
from collections.abc import Iterable, Sequence
from pathlib import Path

import albpdata
from albpdata.model import Certificate, MinIdleTime, Refutation, SalbpInstance, Solution


def best_solution(instance: SalbpInstance, solutions: Iterable[Solution]) -> Solution | None:
    unnamed = (Solution(instance=instance.fingerprint, stations=x.stations) for x in solutions)
    values = [(albpdata.validate(instance, each), each) for each in unnamed]
    valid = [(verdict.value or 0, each) for verdict, each in values if verdict.valid]
    return min(valid, key=lambda pair: pair[0])[1] if valid else None


def best_certificate(instance: SalbpInstance, refutations: Sequence[Refutation]) -> Certificate:
    assert isinstance(instance.objective, MinIdleTime)
    counts = range(instance.objective.min_stations, instance.objective.max_stations + 1)
    times = [task.time for task in instance.tasks]
    total = sum(times)

    def trivial(stations: int) -> int:
        return max(*times, -(-total // stations))

    def shortest(stations: int) -> int:
        refuted = (each.cycle_time + 1 for each in refutations if each.stations >= stations)
        return max([trivial(stations), *refuted])

    bound = min(stations * shortest(stations) - total for stations in counts)
    proof = []
    for stations in counts:
        if (needed := (total + bound - 1) // stations) >= trivial(stations):
            enough = (x for x in refutations if x.stations >= stations and x.cycle_time >= needed)
            # The less slack a refutation leaves, the sooner it is checked.
            proof.append(min(enough, key=lambda each: each.stations * each.cycle_time))
    return Certificate(instance=instance.fingerprint, lower_bound=bound, proof=tuple(proof))


def main(words: Sequence[str] | None = None) -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("sets", nargs="*", default=["classic-salbp2", "classic-salbpe"])
    parser.add_argument("--source", type=Path, help="the folder or zip with the base graphs")
    parser.add_argument("--out", type=Path, required=True)
    given = parser.parse_args(words)
    sets = [albpdata.load(name, source=given.source) for name in given.sets]
    results = [(each.instance(name), each, name) for each in sets for name in each.bounds]
    for instance, own, name in results:
        if isinstance(instance.objective, MinIdleTime) and own.bounds[name].status == "open":
            assert isinstance(instance, SalbpInstance)
            graph = instance.fingerprint
            same = [
                (dataset.solution(other), dataset.certificate(other))
                for each, dataset, other in results
                if each.problem == "salbp"
                and each.with_objective(instance.objective).fingerprint == graph
            ]
            (given.out / name).mkdir(parents=True, exist_ok=True)
            if solution := best_solution(instance, (x for x, _ in same if x)):
                albpdata.write(solution, given.out / name / "solution.json")
            proof = [refutation for _, x in same if x for refutation in x.proof]
            albpdata.write(best_certificate(instance, proof), given.out / name / "certificate.json")


if __name__ == "__main__":
    main()
