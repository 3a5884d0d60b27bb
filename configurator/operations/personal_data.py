"""What is held under an e-mail address, and erasing it."""

from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet

from configurator.quotes.finding import note_text
from configurator.quotes.models import Contact, Mail, Quote, QuoteEvent, SalesRequest


def _held(email: str) -> dict[str, QuerySet[Any]]:
    sent_to = Q(action=QuoteEvent.Action.SEND, note__iexact=email)
    reasons = Q(action=QuoteEvent.Action.DECLINE, quote__email__iexact=email)
    return {
        "contacts": Contact.objects.filter(email__iexact=email),
        "requests": SalesRequest.objects.filter(email__iexact=email),
        "mails": Mail.objects.filter(to__iexact=email),
        "events": QuoteEvent.objects.filter(sent_to | reasons),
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
    """Gives the issued quotes, whose addressee must stay as printed."""
    held = _held(email)
    for name in ("mails", "requests", "contacts"):
        held[name].delete()
    held["events"].update(note="")
    quotes = list(held["quotes"].select_for_update())
    for quote in quotes:
        quote.email = ""
        if quote.is_draft:
            quote.person = ""
        quote.save(update_fields=["email", "person"])
        note_text(quote, quote.lines.all())
    return [quote for quote in quotes if not quote.is_draft]
