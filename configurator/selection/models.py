import hashlib
import json
import secrets
from collections.abc import Sequence

from django.db import models


def new_token() -> str:
    return secrets.token_urlsafe(24)


class StoredDuty(models.Model):
    """Segment rows, as typed, that are too many for a URL. The link carries the token."""

    token = models.CharField(max_length=32, unique=True, default=new_token)
    digest = models.CharField(max_length=64, unique=True)
    rows = models.JSONField()
    created_at = models.DateTimeField(auto_now_add=True)

    def __str__(self) -> str:
        return self.digest

    @classmethod
    def token_for(cls, rows: Sequence[Sequence[str]]) -> str:
        digest = hashlib.sha256(json.dumps(rows).encode()).hexdigest()
        return cls.objects.get_or_create(digest=digest, defaults={"rows": rows})[0].token
