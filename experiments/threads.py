"""Single proofs and single beams on one thread and on two: wall seconds, the best of two runs."""

import time
from collections.abc import Callable
from functools import partial

import albpdata
from albpdata.model import Instance, MinStations
from albpdata.reference_solvers import _kernel
from albpdata.reference_solvers.exact import beams
from albpdata.reference_solvers.exact.flat_instance import FlatInstance
from albpdata.reference_solvers.exact.schedule import SHARED_SLICE
from albpdata.reference_solvers.exact.subproblem import Subproblem

RUNS = 2
MOST_WORK = 10**8
"""A search that has not ended by then is timed for this much work."""
PROOFS = [
    ("salbp", 120, 4, 63),
    ("asalbp", 90, 5, 48),
    ("asalbp", 90, 4, 46),
    ("sdalbp", 110, 2, 57),
    ("mpalbp", 110, 6, 60),
]
"""Problem, tasks, seed and stations."""
BEAMS = [("salbp", 200, 1024), ("asalbp", 200, 1024), ("sdalbp", 200, 1024), ("mpalbp", 200, 1024)]
"""Problem, tasks and width."""


def generated(problem: str, tasks: int, seed: int) -> Instance:
    size = tasks // 2 if problem == "mpalbp" else tasks
    base = albpdata.generate("salbp", tasks=size, seed=seed, times="middle", order_strength=0.5)
    if problem == "salbp":
        return base
    if problem == "mpalbp":
        return albpdata.generate(problem, base, seed=seed, products=2)
    return albpdata.generate(problem, base, seed=seed, share=10)


def subproblem_of(instance: Instance) -> Subproblem:
    assert isinstance(instance.objective, MinStations)
    flat = FlatInstance(instance, 2**30)
    return Subproblem(flat, instance.objective.cycle_time, next(iter(flat.orders())))


def seconds(make: Callable[[], _kernel.Search], threads: int) -> tuple[float, bool]:
    """In slices as long as the scheduler's. Also tells whether the search ended."""
    search = make()
    search.threads = threads
    started = time.perf_counter()
    ended = False
    while not ended and search.work < MOST_WORK:
        amount = min(threads * SHARED_SLICE, MOST_WORK - search.work)
        ended = search.run(amount) is not _kernel.Outcome.RUNNING
    return time.perf_counter() - started, ended


def report(search: str, problem: str, tasks: int, make: Callable[[], _kernel.Search]) -> None:
    (one, ended), (two, _) = (min(seconds(make, n) for _ in range(RUNS)) for n in (1, 2))
    what = f"{search} | {problem.upper()} | {tasks} | {'its end' if ended else 'the work limit'}"
    print(f"| {what} | {one:.2f} | {two:.2f} | {one / two:.2f} |", flush=True)


if __name__ == "__main__":
    print("| Search | Problem | Tasks | Runs to | One thread, s | Two threads, s | Speed-up |")
    print("| --- | --- | ---: | --- | ---: | ---: | ---: |")
    for problem, tasks, seed, stations in PROOFS:
        subproblem = subproblem_of(generated(problem, tasks, seed))
        report("Proof", problem, tasks, partial(_kernel.proof_search, subproblem.problem, stations))
    for problem, tasks, width in BEAMS:
        instance = generated(problem, tasks, 1)
        # A narrow beam finds this many, so the wide one runs to the end of the line.
        enough = albpdata.solve(instance, work_limit=10**6).upper_bound
        assert enough is not None
        make = partial(beams.beam, subproblem_of(instance), enough, beams.STYLES[0], width)
        report(f"Beam of width {width:,}", problem, tasks, make)
