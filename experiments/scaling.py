"""What 10,000 tasks cost against 1,000: CPU milliseconds, the best of nine runs."""

import tempfile
import time
import timeit
from collections.abc import Callable
from functools import partial
from pathlib import Path

import albpdata


def milliseconds(tasks: int, folder: Path) -> dict[str, float]:
    base = albpdata.generate("salbp", tasks=tasks, seed=1)
    albpdata.write(base, folder / "base.json")
    solution = albpdata.solve(base, work_limit=0).solution
    assert solution is not None
    steps: dict[str, Callable[[], object]] = {
        "Reading JSON": partial(albpdata.read, folder / "base.json"),
        "Validating": partial(albpdata.validate, base, solution),
        "Fingerprint": lambda: base.model_copy().fingerprint,
        "Generating SALBP": partial(albpdata.generate, "salbp", tasks=tasks, seed=1),
    }
    for name in "asalbp", "sdalbp", "mpalbp":
        steps[f"Generating {name.upper()}"] = partial(albpdata.generate, name, base, seed=1)
    # timeit switches the garbage collector off, and users have it on.
    timed = partial(timeit.repeat, setup="import gc; gc.enable()", timer=time.process_time)
    return {name: 1000 * min(timed(step, repeat=9, number=1)) for name, step in steps.items()}


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        small, large = (milliseconds(tasks, Path(folder)) for tasks in (1000, 10_000))
    for name in small:
        print(
            f"| {name} | {small[name]:.1f} | {large[name]:.0f} | {large[name] / small[name]:.1f} |"
        )
