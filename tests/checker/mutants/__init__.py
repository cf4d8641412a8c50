"""Mutants of the checker and the kernel, which show that the families of instances bite.

Each mutant weakens one side condition. `witnesses.json` names, for each, a family and a seed whose
trial exposes it, and the ordinary tests run those trials too. After a change to the families, the
claims or the tables, `python -m tests.checker.mutants` finds the witnesses again.
"""
