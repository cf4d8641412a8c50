"""The flat form, which puts all four problems as items and choices. It is trusted and shared.

The checker argues about this form, and the solvers search it. A fault here can therefore mislead
both alike, and a certificate would not show it. docs/certificates.md specifies all of it, and
docs/glossary.md defines its words. It uses neither the checker nor any solver.
"""
