import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from tests.axis.axes import TRACE


@pytest.fixture
def trace(client, db, settings):
    """A stored trace's token."""
    settings.RATE_LIMITS = False
    file = SimpleUploadedFile("trace.csv", TRACE.encode())
    return client.post("/api/v1/duties/trace", {"file": file, "store": "true"}).json()["trace"]
