"""Sends stored mail when it is due, and retries at growing intervals."""

from contextlib import suppress
from datetime import datetime, timedelta
from hashlib import sha256
from smtplib import SMTPRecipientsRefused

from django.conf import settings
from django.contrib.auth.models import User
from django.core.mail import get_connection
from django.db import connection, transaction
from django.db.models import Q, QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _
from django_tasks import task
from django_tasks_db.models import DBTaskResult

from configurator.quotes.branding.messages import IssuerMessage
from configurator.quotes.models import Mail, Quote, QuoteEvent, Status
from configurator.quotes.printing import printout
from configurator.site.languages import active_language
from configurator.site.mail import mail_is_set_up

# A send that takes longer than this was interrupted, and may be retried.
LONGEST_SEND = timedelta(minutes=5)
# The timeout after connecting. A server may scan a mail for a long time before it accepts it.
LONGEST_REPLY_S = 120
FIRST_WAIT, LONGEST_WAIT = timedelta(seconds=10), timedelta(hours=2)
# 42 tries take about three days. A password link has expired after 7 tries.
MOST_FAILURES, MOST_SECRET_FAILURES = 42, 7

State = Mail.State


def unsent() -> QuerySet[Mail]:
    cut_off = Q(state=State.SENDING, tried_at__lt=timezone.now() - LONGEST_SEND)
    return Mail.objects.filter(Q(state=State.UNSENT) | cut_off)


def troubled() -> QuerySet[Mail]:
    """Unsent mail that has failed or is not scheduled, for the dashboard."""
    return unsent().exclude(error="", due_at__isnull=False).exclude(kind=Mail.Kind.SECRET)


def queue(mail: Mail) -> None:
    """Does nothing without a mail server, so that adding a server later sends no outdated mail."""
    if mail_is_set_up():
        unsent().filter(pk=mail.pk).update(due_at=timezone.now())
        transaction.on_commit(call_for_delivery, robust=True)


def call_for_delivery() -> None:
    """Queues a delivery task unless one is waiting, because one task sends all mail that is due."""
    if not DBTaskResult.objects.ready().filter(queue_name=deliver.queue_name).exists():
        deliver.enqueue()


@task(queue_name="mail")
def deliver() -> None:
    send_due()


def queue_secret(to: str, subject: str, body: str) -> None:
    kind, language = Mail.Kind.SECRET, active_language()
    queue(Mail.objects.create(kind=kind, to=to, subject=subject, body=body, language=language))


def withdraw(mails: QuerySet[Mail]) -> None:
    """Cancels unsent documents. A mail that is being sent may still arrive, but is not retried."""
    waiting = mails.filter(kind=Mail.Kind.DOCUMENT, state__in=(State.UNSENT, State.SENDING))
    waiting.update(state=State.WITHDRAWN, due_at=None)


def send_due() -> None:
    now = timezone.now()
    # Mail with the fewest failures goes first, so that bad addresses do not delay good ones.
    for pk in list(unsent().filter(due_at__lte=now).order_by("failures", "pk").values_list("pk")):
        _send_claimed(unsent().filter(pk=pk[0], due_at__lte=now), pk[0])


def send(mail: Mail, by: User | None = None) -> None:
    """Sends the mail now, even if it is not due. Pages use `queue` instead."""
    if by:
        unsent().filter(pk=mail.pk).update(by=by.username)
    _send_claimed(unsent().filter(pk=mail.pk), mail.pk)
    mail.refresh_from_db()


def _send_claimed(claimable: QuerySet[Mail], pk: int) -> None:
    """Claims the mail and then sends it, so a double click or a second instance cannot send it
    twice.
    """
    if not (mail_is_set_up() and claimable.update(state=State.SENDING, tried_at=timezone.now())):
        return
    row = Mail.objects.filter(pk=pk)
    if (mail := row.first()) is None:  # it was erased meanwhile
        return
    quote = mail.quote if mail.kind == Mail.Kind.DOCUMENT else None
    if quote and quote.status == Status.ISSUED and quote.is_overdue(timezone.localdate()):
        withdraw(row)
        return
    server, reached = get_connection(), False
    try:
        message = _message(mail)
        # A slow mail server must not occupy a pooled database connection.
        if not connection.in_atomic_block:
            connection.close_if_unusable_or_obsolete()
        server.open()
        reached = True
        if smtp := getattr(server, "connection", None):
            smtp.sock.settimeout(LONGEST_REPLY_S)
        server.send_messages([message])
    except Exception as error:  # backends raise many kinds of error, and none may lose the mail
        _note_failure(mail, error, may_have_gone=reached and "timed out" in str(error))
    else:
        _note_sent(mail, quote)
    finally:
        with suppress(Exception):  # an error while closing does not affect the mail
            server.close()


def _note_sent(mail: Mail, quote: Quote | None) -> None:
    row = Mail.objects.filter(pk=mail.pk)
    with transaction.atomic():
        if mail.kind == Mail.Kind.SECRET:
            row.delete()
        elif row.update(state=State.SENT, error="", due_at=None) and quote:
            sent = QuoteEvent.Action.SEND
            QuoteEvent.objects.create(quote=quote, action=sent, by=mail.by, note=mail.to)


def _note_failure(mail: Mail, error: Exception, *, may_have_gone: bool) -> None:
    """Records the error and schedules a retry.

    If the server may have accepted the mail without replying, there is no retry, because each one
    could deliver the mail again.
    """
    row = Mail.objects.filter(pk=mail.pk, state=State.SENDING)
    due_at = None if may_have_gone else _next_try(mail, error)
    said = f"{type(error).__name__}: {error}".replace("\0", "")
    if may_have_gone:
        with translation.override(mail.language or None):
            said += " " + _("The e-mail may still have been delivered.")
    if due_at is None and mail.kind == Mail.Kind.SECRET:
        row.delete()
    failures = min(mail.failures + 1, MOST_FAILURES)
    row.update(state=State.UNSENT, error=said, failures=failures, due_at=due_at)


def _message(mail: Mail) -> IssuerMessage:
    about = mail.quote or mail.request
    language = mail.language or (about.language if about else settings.LANGUAGE_CODE)
    with translation.override(language):
        message = IssuerMessage(mail)
    # The Message-ID is the same at every try. If a worker dies just after sending, mail programs
    # discard the second copy.
    digest = sha256(f"{settings.SECRET_KEY}{mail.submission}".encode()).hexdigest()[:32]
    domain = message.from_email.rpartition("@")[2].rstrip(">")
    message.extra_headers["Message-ID"] = f"<{digest}@{domain.encode('idna').decode()}>"
    if mail.kind != Mail.Kind.DOCUMENT:
        message.extra_headers["Auto-Submitted"] = "auto-generated"
    elif issued := mail.order or mail.quote:
        pdf = printout.stored_pdf(issued.documents.filter(language=language))
        message.attach(f"{issued}-{language}.pdf", pdf, "application/pdf")
    return message


def _next_try(mail: Mail, error: Exception) -> datetime | None:
    most = MOST_SECRET_FAILURES if mail.kind == Mail.Kind.SECRET else MOST_FAILURES
    refused_for_good = isinstance(error, SMTPRecipientsRefused) and all(
        code >= 500 for code, _text in error.recipients.values()
    )
    if refused_for_good or mail.failures + 1 >= most:
        return None
    wait: timedelta = FIRST_WAIT * 3 ** min(mail.failures, 10)
    return timezone.now() + min(wait, LONGEST_WAIT)
