"""What a solver is, how one is found by name, and the one call that runs it."""

from .interface import DEFAULT_SOLVER, Formulation, Result, SolveOptions, Solver, Status

__all__ = ["DEFAULT_SOLVER", "Formulation", "Result", "SolveOptions", "Solver", "Status"]
