"""The entry point of all baselines."""

from . import capacho, included, klein_scholl, mip, textbook

SOLVERS = (
    *textbook.SOLVERS,
    *klein_scholl.SOLVERS,
    *included.SOLVERS,
    *mip.SOLVERS,
    *capacho.SOLVERS,
)
