"""Sends a test message through the configured mail server, and records that it was accepted."""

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
    """The message says why the mail was not sent, and which setting to check."""


def mail_server() -> str:
    """The SMTP server's host and port, or empty without one.

    The console and file backends report success but deliver nothing, so they are not servers.
    """
    is_smtp = settings.EMAIL_BACKEND == "django.core.mail.backends.smtp.EmailBackend"
    return f"{settings.EMAIL_HOST}:{settings.EMAIL_PORT or 25}" if is_smtp else ""


def last_trial() -> Milestone | None:
    """The last successful test that used the current mail settings."""
    return Milestone.objects.filter(kind=Milestone.Kind.MAIL, proves=_settings_digest()).last()


def send_trial(to: str) -> None:
    if not mail_server():
        raise NotSentError(_("No mail server is set, so nothing was sent."))
    issuer = Issuer.current()
    body = render_to_string("checklist/trial_mail.txt", {"issuer": issuer})
    try:
        EmailMessage(_("Test message"), body, sender(Brand.of(issuer).name), [to]).send()
    except (OSError, ValueError) as error:  # these include the errors of smtplib and ssl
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
    """Leaves out the password, because the digest is in backups and could help to guess it."""
    used = (mail_server(), settings.EMAIL_HOST_USER, settings.DEFAULT_FROM_EMAIL)
    return sha256(repr(used).encode()).hexdigest()
