import pytest

from tests.postgresql import INSTALLED, running_postgresql


@pytest.fixture(scope="package")
def postgresql():
    if not INSTALLED:
        pytest.skip("PostgreSQL is not installed")
    with running_postgresql() as server:
        yield server
