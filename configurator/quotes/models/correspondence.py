"""Requests from customers, and outgoing mail."""

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from configurator.quotes.models.base import SearchText
from configurator.quotes.models.orders import Order
from configurator.quotes.models.quotes import Quote
from configurator.selection.models import new_token


class SalesRequest(models.Model):
    """A list of axes that staff must quote, or a question that the catalog cannot answer."""

    class State(models.TextChoices):
        OPEN = "open", _("Waiting")
        QUOTED = "quoted", _("Quoted")
        CLOSED = "closed", _("Closed")

    created_at = models.DateTimeField(auto_now_add=True)
    submission = models.CharField(max_length=64, unique=True, default=new_token)
    state = models.CharField(max_length=10, choices=State, default=State.OPEN, db_index=True)
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    quote = models.ForeignKey(Quote, models.SET_NULL, null=True, related_name="requests")
    language = models.CharField(max_length=5, choices=settings.LANGUAGES)
    company = models.CharField(max_length=100, blank=True)
    person = models.CharField(max_length=100, blank=True)
    email = models.EmailField()
    message = models.TextField(blank=True)
    # Each item has the fields of an `Item`. An item with no order code is a selection with no
    # result.
    items = models.JSONField(default=list)
    search_text = SearchText(of=("company", "person", "email", "message"))

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"R-{self.pk:05}"

    def get_absolute_url(self) -> str:
        return reverse("desk-request", args=[self.pk])


class Mail(models.Model):
    """Stored before it is sent, so that a failure loses nothing and can be retried."""

    class State(models.TextChoices):
        UNSENT = "unsent", _("Not sent")
        SENDING = "sending", _("Being sent")
        SENT = "sent", _("Sent")
        # The mail was never sent, and its quote or its link is no longer valid.
        WITHDRAWN = "withdrawn", _("Withdrawn")

    class Kind(models.TextChoices):
        DOCUMENT = "document"  # with the PDF of its quote or its order
        RECEIPT = "receipt"  # confirms a request or an acceptance
        NOTICE = "notice"  # to staff
        SECRET = "secret"  # a password reset; it is deleted once it is sent

    kind = models.CharField(max_length=10, choices=Kind, default=Kind.DOCUMENT)
    order = models.ForeignKey(Order, models.CASCADE, null=True, related_name="mails")
    quote = models.ForeignKey(Quote, models.CASCADE, null=True, related_name="mails")
    request = models.ForeignKey(SalesRequest, models.CASCADE, null=True, related_name="mails")
    submission = models.CharField(max_length=64, unique=True, default=new_token)
    to = models.EmailField()
    reply_to = models.EmailField(blank=True)
    subject = models.CharField(max_length=300)
    body = models.TextField()
    state = models.CharField(max_length=10, choices=State, default=State.UNSENT, db_index=True)
    error = models.TextField(blank=True)
    tried_at = models.DateTimeField(null=True)
    # Null if no try is scheduled, so that the mail is sent only if a person retries it.
    due_at = models.DateTimeField(null=True, db_index=True)
    failures = models.PositiveSmallIntegerField(default=0)
    language = models.CharField(max_length=5, choices=settings.LANGUAGES, blank=True)
    by = models.CharField(max_length=150, blank=True)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return self.subject

    @property
    def is_on_its_way(self) -> bool:
        return self.due_at is not None and (not self.error or self.due_at <= timezone.now())
