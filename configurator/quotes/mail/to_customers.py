"""Composes mail to customers. The outbox sends it."""

from django.contrib.auth.models import User
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from configurator.quotes.mail.outbox import LONGEST_SEND as LONGEST_SEND
from configurator.quotes.mail.outbox import queue
from configurator.quotes.mail.outbox import send as send
from configurator.quotes.mail.outbox import unsent as unsent
from configurator.quotes.models import Acceptance, Issuer, Mail, Order, Quote, SalesRequest
from configurator.quotes.printing import printout
from configurator.site.languages import active_language


def quote_mail(
    quote: Quote, *, to: str, message: str, link: str, by: User, submission: str
) -> Mail:
    issuer = Issuer.current()
    with translation.override(quote.language):
        context = {
            **printout.quote_context(quote),
            "issuer": issuer,
            "message": message,
            "link": link,
        }
        subject = _("Quotation %s") % quote
        content = {
            "subject": " ".join(f"{subject} {quote.subject}".split()),
            "body": render_to_string("quotes/mail/quote.txt", context),
        }
    addresses = {"to": to, "reply_to": by.email or issuer.email, "by": by.username}
    return Mail.objects.get_or_create(
        submission=submission, defaults={"quote": quote, **addresses, **content}
    )[0]


def order_mail(order: Order, *, to: str, message: str, by: User, submission: str) -> Mail:
    issuer, language = Issuer.current(), order.quote.language
    with translation.override(language):
        context = {"order": order, "issuer": issuer, "message": message, "language": language}
        subject = _("Order acknowledgement %s") if order.stands else _("Order cancelled: %s")
        if order.stands and order.revision:
            subject = _("Order changed: %s")
        content = {
            "subject": " ".join(f"{subject % order} {order.customer_number}".split()),
            "body": render_to_string("quotes/mail/order.txt", context),
        }
    addresses = {"to": to, "reply_to": by.email or issuer.email, "by": by.username}
    return Mail.objects.get_or_create(
        submission=submission,
        defaults={"order": order, "language": language, **addresses, **content},
    )[0]


def confirm_acceptance(acceptance: Acceptance) -> None:
    """Confirms in the page's language. Like `acknowledge`, the mail repeats no typed text."""
    quote, issuer = acceptance.quote, Issuer.current()
    mail = Mail.objects.create(
        kind=Mail.Kind.RECEIPT,
        quote=quote,
        language=active_language(),
        to=acceptance.email,
        reply_to=(quote.owner and quote.owner.email) or issuer.email,
        subject=_("You have accepted quotation %s") % quote,
        body=render_to_string(
            "quotes/mail/acceptance.txt", {**printout.quote_context(quote), "issuer": issuer}
        ),
    )
    queue(mail)


def acknowledge(request: SalesRequest) -> Mail:
    """The mail repeats no typed text, so the form cannot be used to send text to a stranger."""
    issuer = Issuer.current()
    with translation.override(request.language):
        items = [item for item in request.items if item["order_code"]]
        context = {"request": request, "items": items, "issuer": issuer}
        return Mail.objects.create(
            kind=Mail.Kind.RECEIPT,
            request=request,
            to=request.email,
            reply_to=issuer.email,
            subject=_("We have received your request %s") % request,
            body=render_to_string("quotes/mail/acknowledgement.txt", context),
        )
