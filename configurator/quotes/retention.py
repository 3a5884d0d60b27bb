"""What is kept about visitors and customers, and for how long."""

from datetime import timedelta
from typing import Any

from django.db import transaction
from django.db.models import QuerySet, TextField
from django.db.models.functions import Cast
from django.utils import timezone

from configurator.quotes.models import Contact, Mail, Quote, QuoteLine, SalesRequest, Status
from configurator.selection.models import Batch, StoredTrace, Upload

# An upload only waits for its columns to be confirmed. Links lead to traces and batches.
UPLOADS_KEPT, RESULTS_KEPT = timedelta(days=7), timedelta(days=180)


def expire_uploads() -> int:
    now = timezone.now()
    count = Upload.objects.filter(created_at__lt=now - UPLOADS_KEPT).delete()[0]
    count += Batch.objects.filter(created_at__lt=now - RESULTS_KEPT).delete()[0]
    requests = SalesRequest.objects.annotate(text=Cast("items", TextField()))
    old = StoredTrace.objects.filter(created_at__lt=now - RESULTS_KEPT)
    for token in list(old.values_list("token", flat=True)):
        quoted = QuoteLine.objects.filter(selection__contains=token).exists()
        if not quoted and not requests.filter(text__contains=token).exists():
            count += old.filter(token=token).delete()[0]
    return count


def _held(email: str) -> dict[str, QuerySet[Any]]:
    return {
        "contacts": Contact.objects.filter(email__iexact=email),
        "requests": SalesRequest.objects.filter(email__iexact=email),
        "mails": Mail.objects.filter(to__iexact=email),
        "quotes": Quote.objects.filter(email__iexact=email),
    }


def personal_data(email: str) -> dict[str, list[dict[str, Any]]]:
    internal = ("token", "submission")
    return {
        name: [{k: v for k, v in row.items() if k not in internal} for row in rows.values()]
        for name, rows in _held(email).items()
    }


@transaction.atomic
def erase(email: str) -> list[Quote]:
    """Gives the issued quotes that still name the person, and must."""
    held = _held(email)
    for name in ("mails", "requests", "contacts"):
        held[name].delete()
    held["quotes"].filter(status=Status.DRAFT).update(person="", email="")
    return list(held["quotes"].all())
