"""A test message through the configured server, and the record that one went."""

import smtplib
import ssl
from hashlib import sha256

from django.conf import settings
from django.core.mail import EmailMessage
from django.template.loader import render_to_string
from django.utils.translation import gettext as _

from configurator.quotes.branding.brand import Brand
from configurator.quotes.branding.messages import sender
from configurator.quotes.models import Issuer
from configurator.site.models import Milestone


class NotSentError(Exception):
    """Says why, and what to check."""


def mail_server() -> str:
    """Empty with none. The console and file backends report success, and reach nobody."""
    is_smtp = settings.EMAIL_BACKEND == "django.core.mail.backends.smtp.EmailBackend"
    return f"{settings.EMAIL_HOST}:{settings.EMAIL_PORT or 25}" if is_smtp else ""


def last_trial() -> Milestone | None:
    """Only one with today's settings says anything about them."""
    return Milestone.objects.filter(kind=Milestone.Kind.MAIL, proves=_settings_digest()).last()


def send_trial(to: str) -> None:
    if not mail_server():
        raise NotSentError(_("No mail server is set, so nothing was sent."))
    issuer = Issuer.current()
    body = render_to_string("checklist/trial_mail.txt", {"issuer": issuer})
    try:
        EmailMessage(_("Test message"), body, sender(Brand.of(issuer).name), [to]).send()
    except (OSError, ValueError) as error:  # smtplib's and ssl's errors are among these
        raise NotSentError(f"{_advice(error)} ({type(error).__name__}: {error})") from error
    Milestone.objects.create(kind=Milestone.Kind.MAIL, proves=_settings_digest())


def _advice(error: Exception) -> str:
    match error:
        case smtplib.SMTPAuthenticationError():
            return _("The mail server refused the user name or password in GEARFIT_EMAIL_URL.")
        case smtplib.SMTPSenderRefused():
            return _("The mail server refused the sender. Check GEARFIT_EMAIL_FROM.")
        case smtplib.SMTPRecipientsRefused():
            return _("The mail server refused this recipient.")
        case ssl.SSLError() | smtplib.SMTPNotSupportedError():
            return _("A secure sign-in failed. Check the scheme and port in GEARFIT_EMAIL_URL.")
        case smtplib.SMTPResponseException():
            return _("The mail server refused the message.")
        case OSError():
            message = _("The mail server %s did not answer. Check GEARFIT_EMAIL_URL.")
            return message % mail_server()
    return _("The message could not be created. Check GEARFIT_EMAIL_URL and GEARFIT_EMAIL_FROM.")


def _settings_digest() -> str:
    """Without the password, which no backup should help to guess."""
    used = (mail_server(), settings.EMAIL_HOST_USER, settings.DEFAULT_FROM_EMAIL)
    return sha256(repr(used).encode()).hexdigest()
