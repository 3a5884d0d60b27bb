"""Mail that tells staff about waiting work. It is stored in the transaction that causes it."""

from collections.abc import Callable, Iterable
from hashlib import sha256
from typing import Any

from django.contrib.auth.models import User
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from configurator.quotes.mail import outbox
from configurator.quotes.mail.staff import Reader, approvers, readers_for
from configurator.quotes.models import Acceptance, Mail, Quote, QuoteEvent, SalesRequest
from configurator.quotes.money import decimal_text
from configurator.site.mail import mail_is_set_up

LONGEST_SUBJECT = 200


def notify(
    readers: Iterable[Reader],
    occasion: str,
    subject: Callable[[], str],
    template: str,
    context: dict[str, Any],
    by: User | None = None,
) -> None:
    """Queues one mail for each occasion and address. The user who acted, `by`, gets none."""
    about = {"quote": context.get("quote"), "request": context.get("received")}
    for address, language, origin in readers if mail_is_set_up() else ():
        if by and by.email.casefold() == address.casefold():
            continue
        with translation.override(language):
            headline = " ".join(subject().split())[:LONGEST_SUBJECT]
            page = {**context, "origin": origin, "headline": headline}
            body = render_to_string(f"desk/mail/{template}.txt", page)
        content = {"to": address, "language": language, "subject": headline, "body": body}
        mail, new = Mail.objects.get_or_create(
            submission=sha256(f"{occasion} {address.casefold()}".encode()).hexdigest(),
            defaults={"kind": Mail.Kind.NOTICE, **content, **about},
        )
        if new:
            outbox.queue(mail)


def request_arrived(received: SalesRequest) -> None:
    def subject() -> str:
        return _("New request %s") % f"{received} {received.company or received.person}"

    readers = readers_for(received.owner)
    notify(readers, received.submission, subject, "request", {"received": received})


def _about_quote(
    readers: list[Reader], quote: Quote, what: Callable[[], str], by: User | None, **context: Any
) -> None:
    def subject() -> str:
        return f"{what()}: {quote} {quote.company or quote.person}"

    with translation.override("en"):
        occasion = f"{quote.submission} {quote.version} {what()} {by}"
    notify(readers, occasion, subject, "quote", {"quote": quote, "by": by, **context}, by)


def accepted(quote: Quote, by: User | None) -> None:
    acceptance = Acceptance.objects.filter(quote=quote).first()
    readers = readers_for(quote.owner)
    _about_quote(readers, quote, lambda: _("Quote accepted"), by, acceptance=acceptance)


def declined(quote: Quote, by: User | None, reason: str) -> None:
    _about_quote(readers_for(quote.owner), quote, lambda: _("Quote declined"), by, reason=reason)


def approval_wanted(quote: Quote, by: User) -> None:
    discount = decimal_text(quote.largest_discount_percent)
    _about_quote(approvers(), quote, lambda: _("Approval requested"), by, discount=discount)


def approval_given(quote: Quote, by: User) -> None:
    asked = quote.events.filter(action=QuoteEvent.Action.ASK).values("by")
    for person in {quote.owner, *User.objects.filter(username__in=asked)} - {by}:
        _about_quote(readers_for(person), quote, lambda: _("Approval given"), by)
