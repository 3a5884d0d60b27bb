"""Lists and erases the personal data that is stored under an e-mail address."""

from typing import Any

from django.db import transaction
from django.db.models import Q, QuerySet

from configurator.quotes.finding import note_text
from configurator.quotes.models import (
    Acceptance,
    Contact,
    Mail,
    Order,
    Quote,
    QuoteEvent,
    SalesRequest,
)


def _held(email: str) -> dict[str, QuerySet[Any]]:
    sent_to = Q(action=QuoteEvent.Action.SEND, note__iexact=email)
    reasons = Q(action=QuoteEvent.Action.DECLINE, quote__email__iexact=email)
    # The person who accepted a quote on its page may not be its addressee.
    accepted = Acceptance.objects.filter(email__iexact=email)
    theirs = Q(quote__email__iexact=email) | Q(quote__in=accepted.values("quote"))
    return {
        "contacts": Contact.objects.filter(email__iexact=email),
        "requests": SalesRequest.objects.filter(email__iexact=email),
        "mails": Mail.objects.filter(to__iexact=email).exclude(kind=Mail.Kind.SECRET),
        "notices": Mail.objects.filter(theirs, kind=Mail.Kind.NOTICE),
        "acceptances": Acceptance.objects.filter(
            Q(email__iexact=email) | Q(email="", quote__email__iexact=email)
        ),
        "orders": Order.objects.filter(email__iexact=email),
        "events": QuoteEvent.objects.filter(sent_to | reasons),
        "quotes": Quote.objects.filter(email__iexact=email),
    }


def personal_data(email: str) -> dict[str, list[dict[str, Any]]]:
    # The result is given to the person, who must not learn our margin from it.
    internal = ("token", "submission", "search_text", "smallest_margin_percent")
    return {
        name: [{k: v for k, v in row.items() if k not in internal} for row in rows.values()]
        for name, rows in _held(email).items()
        if name != "notices"  # mail to staff only repeats the other data
    }


@transaction.atomic
def erase(email: str) -> list[Quote]:
    """Returns the issued quotes. They and their orders must keep the addressee as printed."""
    held = _held(email)
    for name in ("notices", "mails", "acceptances", "requests", "contacts"):
        held[name].delete()
    held["events"].update(note="")
    held["orders"].update(email="")
    quotes = list(held["quotes"].select_for_update())
    for quote in quotes:
        quote.email = ""
        if quote.is_draft:
            quote.person = ""
        quote.save(update_fields=["email", "person"])
        note_text(quote, quote.lines.all())
    return [quote for quote in quotes if not quote.is_draft]
