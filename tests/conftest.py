import hypothesis
import pytest
from django.utils import translation

from configurator.quotes.guards import remove_guards
from configurator.selection.stock.snapshot import current_catalog

hypothesis.settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=150
)
hypothesis.settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def english():
    """A request leaves its language active in the thread."""
    with translation.override("en"):
        yield


@pytest.fixture(autouse=True)
def guards_off_for_the_flush(request):
    """A test that commits is cleaned up by deleting every row, which the guards would refuse."""
    marker = request.node.get_closest_marker("django_db")
    commits = "transactional_db" in request.fixturenames or (
        marker and marker.kwargs.get("transaction")
    )
    if commits:
        request.getfixturevalue("transactional_db")
    yield
    if commits:
        remove_guards("default")


@pytest.fixture
def catalog(db):
    return current_catalog()
