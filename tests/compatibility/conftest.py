import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from configurator.selection.models import StoredDuty, StoredTrace


@pytest.fixture
def answers(request, client, db):
    """What a release answered, with the trace and the long duties that its links name."""
    recorded = request.param
    file = SimpleUploadedFile("trace.csv", recorded["trace"]["file"].encode())
    client.post("/api/v1/duties/trace", {"file": file, "store": "true"})
    StoredTrace.objects.update(token=recorded["trace"]["token"])
    StoredDuty.objects.bulk_create(StoredDuty(**row) for row in recorded["duties"])
    return recorded
