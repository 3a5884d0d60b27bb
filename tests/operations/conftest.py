import pytest

from tests.postgresql import INSTALLED, running_postgresql
from tests.servers import manage


@pytest.fixture(scope="package")
def postgresql():
    if not INSTALLED:
        pytest.skip("PostgreSQL is not installed")
    with running_postgresql() as server:
        yield server


@pytest.fixture(scope="package")
def postgresql_template(postgresql, tmp_path_factory):
    url = postgresql.new_database()
    manage(tmp_path_factory.mktemp("template"), "migrate", DATABASE_URL=url)
    return url


@pytest.fixture
def migrated_postgresql(postgresql, postgresql_template):
    """The URL of a database that is past its first start."""
    return postgresql.new_database(copy_of=postgresql_template)
