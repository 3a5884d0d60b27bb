"""The size of an import, whose files are stored between its preview and its confirmation."""

from uuid import UUID

from django.http import HttpRequest

from catalog.models import UploadedFile
from common.heavy import SHEET_BYTES, sent_bytes, stored_bytes


def is_large_import(request: HttpRequest) -> bool:
    """Counts the files in the request, and the stored files that its `upload` field names."""
    try:
        stored = stored_bytes(UploadedFile.objects.filter(upload=UUID(request.POST["upload"])))
    except (KeyError, ValueError):
        stored = 0
    return sent_bytes(request) + stored > SHEET_BYTES
