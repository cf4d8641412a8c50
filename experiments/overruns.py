"""When `solve` returns under a short time limit, on twelve instances with 10,000 tasks."""

import time
from collections.abc import Iterator

import albpdata

LIMITS = (1.0, 0.1)


def large_instances() -> Iterator[albpdata.Instance]:
    for times in "bottom", "bimodal", "middle":
        base = albpdata.generate("salbp", tasks=10_000, times=times, seed=1)
        yield base
        yield albpdata.generate("asalbp", base, seed=1)
        yield albpdata.generate("sdalbp", base, seed=1)
        line = albpdata.generate("salbp", tasks=5000, times=times, seed=1)
        yield albpdata.generate("mpalbp", line, seed=1)


def seconds(instance: albpdata.Instance, limit: float) -> float:
    fresh = instance.model_copy()  # whose fingerprint is still to be taken
    started = time.monotonic()
    albpdata.solve(fresh, time_limit=limit)
    return time.monotonic() - started


if __name__ == "__main__":
    instances = list(large_instances())
    for limit in LIMITS:
        print(f"| {limit:g} | {max(seconds(each, limit) for each in instances):.2f} |")
