"""The main solver: exact and anytime, for all four problems. docs/solver.md describes it."""

from albpdata.solving import Solver

from .solve import solve

SOLVER = Solver(
    name="exact",
    description="Beam search and a two-sided search over finished sets, with certificates",
    problems=("salbp", "asalbp", "sdalbp", "mpalbp"),
    objectives=("min_stations", "min_cycle_time", "min_idle_time", "feasibility"),
    exact=True,
    run=solve,
    honours=("time_limit", "work_limit", "memory_limit", "threads", "compact", "seed"),
)
