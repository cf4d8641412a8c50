"""Any release's `exact` as a command of `albp bench`, warmed and timed as under `--isolate`.

Usage: PYTHON release.py INSTANCE SOLUTION CERTIFICATE TIME_LIMIT THREADS
"""

import json
import sys
import time

import albpdata


def main(instance_file: str, solution: str, certificate: str, limit: str, threads: str) -> None:
    instance = albpdata.read(instance_file)
    base = albpdata.generate("salbp", tasks=14, times="middle", seed=1)
    smalls = [base, base.with_objective(albpdata.MinCycleTime(stations=4))]
    if instance.problem != "salbp":
        smalls = [albpdata.generate(instance.problem, base, seed=1)]
    for small in smalls:
        albpdata.solve(small, time_limit=1, threads=int(threads))
    started = time.perf_counter()
    result = albpdata.solve(instance, time_limit=float(limit), threads=int(threads))
    seconds = time.perf_counter() - started
    for document, path in ((result.solution, solution), (result.certificate, certificate)):
        if document is not None:
            albpdata.write(document, path)
    print(
        json.dumps({"status": result.status, "lower_bound": result.lower_bound, "seconds": seconds})
    )


if __name__ == "__main__":
    main(*sys.argv[1:])
