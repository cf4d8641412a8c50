import pytest

from albpdata import InputError
from albpdata.sets.verification.formal import find_program


@pytest.fixture(scope="session")
def program():
    """The path of the proved checker."""
    try:
        return find_program()
    except InputError:
        pytest.skip("the proved checker is not built; `make -C proofs` builds it")
