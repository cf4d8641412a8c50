"""The everyday checker of certificates. docs/certificates.md proves each rule sound.

It computes with integers alone and imports nothing from the solvers, but it is not independent of
them: both build on `albpdata.flat`, and the main solver prunes by the same rules. It reads
instances as the pydantic models of `albpdata.model`. The compiled replay does what `plain.py` does,
only faster, and is never required.
"""

from .verdict import Verdict, check

__all__ = ["Verdict", "check"]
