import hypothesis
import pytest
from django.utils import translation

from configurator.selection.snapshot import current_catalog

hypothesis.settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=150
)
hypothesis.settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def english():
    """A request leaves its language active in the thread."""
    with translation.override("en"):
        yield


@pytest.fixture
def catalog(db):
    return current_catalog()
