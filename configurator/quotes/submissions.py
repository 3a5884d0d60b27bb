"""Tells a form that is sent twice from a new one."""

import hashlib
import json
from typing import Any

from django.http import HttpRequest
from django.utils import timezone

from configurator.selection.models import new_token


def submission_of(request: HttpRequest, *content: Any) -> str:
    """The same while one browser sends the same content on one day."""
    browser = request.META.get("CSRF_COOKIE") or new_token()
    sent = json.dumps([browser, timezone.localdate(), *content], sort_keys=True, default=str)
    return hashlib.sha256(sent.encode()).hexdigest()
