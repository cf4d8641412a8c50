"""Comparing solvers on a set of instances, for `albp bench`. docs/bench.md describes it."""
