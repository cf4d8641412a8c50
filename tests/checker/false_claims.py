"""Makes false claims about the families' instances, and counts those that an engine accepts."""

import argparse
import itertools
import sys
from collections import Counter

from ..tiny import PROBLEMS
from .claims import family_claims
from .engines import ENGINES, check_on
from .families import families_of


def false_claims(problem, seed):
    """Without end: the family, its seed, an instance and a certificate. The families take turns."""
    for number in itertools.count():
        for family in families_of(problem):
            own = seed * 10**9 + number
            yield from ((family, own, *claim) for claim in family_claims(family, own))


def tally(problem, claims, seed):
    """How many claims were made, were `searched` by a replay, and were accepted by each engine."""
    counts = Counter(claims=0, searched=0, **dict.fromkeys(ENGINES, 0))
    for family, own, *claim in itertools.islice(false_claims(problem, seed), claims):
        verdicts = {engine: check_on(engine, *claim) for engine in ENGINES}
        assert all(verdict.finished for verdict in verdicts.values())
        counts["claims"] += 1
        counts["searched"] += "the replay finds" in verdicts["plain"].reason
        for engine, verdict in verdicts.items():
            if verdict.valid:
                counts[engine] += 1
                print(f"accepted by {engine}: {family}, seed {own}", file=sys.stderr)
    return counts


def main(arguments=None):
    parser = argparse.ArgumentParser(
        prog="python -m tests.checker.false_claims", description=__doc__
    )
    parser.add_argument("--claims", type=int, default=1000, help="per problem")
    parser.add_argument("--seed", type=int, default=1, help="0 gives the instances of the tests")
    parser.add_argument("--problem", choices=PROBLEMS, action="append")
    options = parser.parse_args(arguments)
    accepted = 0
    for problem in options.problem or PROBLEMS:
        counts = tally(problem, options.claims, options.seed)
        accepted += sum(counts[engine] for engine in ENGINES)
        print(
            "{}: {claims} false claims, {searched} ended by a replay that finds a balance; "
            "accepted: {plain} plain, {compiled} compiled".format(problem, **counts),
            flush=True,
        )
    return int(accepted > 0)


if __name__ == "__main__":
    sys.exit(main())
