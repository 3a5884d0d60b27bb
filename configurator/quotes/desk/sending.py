"""Queues the mail of a quote or an order, and shows its state."""

from collections.abc import Iterable
from typing import Any

from django import forms
from django.contrib import messages
from django.http import HttpRequest
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from configurator.quotes import fields
from configurator.quotes.errors import QuoteError
from configurator.quotes.mail import outbox
from configurator.quotes.models import Mail
from configurator.site.mail import mail_is_set_up


class SendForm(forms.Form):
    to = fields.EmailField(required=True)
    message = fields.TextField(
        gettext_lazy("Message"), gettext_lazy("Appears above the link. The PDF is attached.")
    )


def require_server() -> None:
    if not mail_is_set_up():
        raise QuoteError(_("No mail server is set. Send the link or the PDF from your own mail."))


def hand_over(request: HttpRequest, mail: Mail) -> None:
    if mail.state == Mail.State.SENT:
        messages.info(request, _("The same e-mail has already been sent."))
    elif mail.state != Mail.State.WITHDRAWN and mail_is_set_up():
        outbox.queue(mail)
        messages.success(request, _("The e-mail to %s is being sent.") % mail.to)


def mails_context(mails: Iterable[Mail]) -> dict[str, Any]:
    """Lists mail to customers. A notice to staff is shown only on the dashboard, if it fails."""
    shown = [mail for mail in mails if mail.kind != Mail.Kind.NOTICE]
    return {
        "mails": shown,
        "mail_on_its_way": any(mail.is_on_its_way for mail in shown),
        "mail_is_set_up": mail_is_set_up(),
    }
