"""The everyday checker of certificates. docs/certificates.md proves each rule sound.

It computes with integers alone and imports nothing from the solvers, but it is not independent of
them: the main solver imports its flat form and prunes by the same rules. It reads instances as the
pydantic models of `albpdata.model`. The compiled replay is a faster twin of `plain.py`, and is
never required.
"""

from .verdict import Verdict, check

__all__ = ["Verdict", "check"]
