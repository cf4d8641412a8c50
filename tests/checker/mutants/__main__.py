"""Puts each mutant to its witness, and looks for a new witness where that fails."""

import argparse
import json
import re
import sys
import tempfile
from functools import cache
from pathlib import Path

from . import compiled, kernel, python, replay
from .mutant import WITNESSES, witnesses


def exposure(libraries):
    """A function that says whether a family's seed exposes a mutant."""
    from ..claims import family_claims
    from ..engines import check_on
    from ..searches import misjudged

    claims = cache(family_claims)

    def exposes(mutant, family, seed):
        if mutant in kernel.MUTANTS:
            with libraries.applied(mutant):
                return bool(misjudged(family, seed))
        engine = "compiled" if mutant in replay.MUTANTS else "plain"
        made = claims(family, seed)
        with python.applied(mutant) if engine == "plain" else libraries.applied(mutant):
            return any(check_on(engine, *claim).valid for claim in made)

    return exposes


def main():
    parser = argparse.ArgumentParser(prog="python -m tests.checker.mutants", description=__doc__)
    parser.add_argument("--only", choices=["python", "compiled"])
    parser.add_argument("--seeds", type=int, default=3000, help="trials per mutant; 0 only checks")
    parser.add_argument("--build", type=Path, help="a folder that keeps the compiled mutants")
    arguments = parser.parse_args()
    mutants = [] if arguments.only == "compiled" else list(python.MUTANTS)
    with tempfile.TemporaryDirectory() as scratch:
        libraries = None
        if arguments.only != "python":
            folder = arguments.build or Path(scratch, "build")
            if not folder.exists():
                folder.mkdir()
                compiled.build(folder)
            libraries = compiled.Libraries(folder)
            mutants += compiled.MUTANTS
        mutants = [mutant for mutant in mutants if not mutant.sound]
        survivors = _hunt(mutants, exposure(libraries), arguments.seeds)
    for mutant in survivors:
        print(f"survives: {mutant.key}")
    print(f"{len(mutants) - len(survivors)} of {len(mutants)} mutants caught")
    return bool(survivors)


def _hunt(mutants, exposes, seeds):
    from ..families import FAMILIES

    known, survivors = witnesses(), []
    for mutant in mutants:
        if mutant.key in known and exposes(mutant, *known[mutant.key]):
            continue
        families = [family for family in FAMILIES if re.search(mutant.families, family)]
        trials = ((families[n % len(families)], n // len(families)) for n in range(seeds))
        if found := next((trial for trial in trials if exposes(mutant, *trial)), None):
            known[mutant.key] = found
            _store(known)
        else:
            survivors.append(mutant)
    return survivors


def _store(known):
    keys = [mutant.key for mutant in python.MUTANTS + compiled.MUTANTS if mutant.key in known]
    rows = (f"  {json.dumps(key)}: {json.dumps(known[key])}" for key in keys)
    WITNESSES.write_text("{\n" + ",\n".join(rows) + "\n}\n")


if __name__ == "__main__":
    sys.exit(main())
