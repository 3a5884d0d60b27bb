"""Orders.

Each row is one revision, which the triggers in `quotes/guards.py` protect from changes.
"""

from datetime import date

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from configurator.quotes.models.base import SearchText, money
from configurator.quotes.models.quotes import Quote, QuoteLine
from configurator.quotes.money import money_text


class Order(models.Model):
    class State(models.TextChoices):
        # An order is a draft only inside the transaction that writes it.
        DRAFT = "draft", _("Draft")
        ACKNOWLEDGED = "acknowledged", pgettext_lazy("order", "Acknowledged")
        CANCELLED = "cancelled", pgettext_lazy("order", "Cancelled")
        SUPERSEDED = "superseded", _("Superseded")

    class Channel(models.TextChoices):
        ONLINE = "online", _("The quote's page")
        FAX = "fax", _("Fax")
        PHONE = "phone", _("By telephone")
        MAIL = "mail", _("E-mail or post")

    number = models.CharField(max_length=30)
    revision = models.PositiveSmallIntegerField(default=0)
    previous = models.OneToOneField("self", models.PROTECT, null=True, related_name="next")
    status = models.CharField(max_length=12, choices=State, default=State.DRAFT, db_index=True)
    quote = models.ForeignKey(Quote, models.PROTECT, related_name="orders")
    # The same form sent twice gives the same order.
    submission = models.CharField(max_length=64, unique=True)
    by = models.CharField(max_length=150, blank=True)
    reason = models.TextField(blank=True)  # why this revision was made
    channel = models.CharField(max_length=10, choices=Channel)
    ordered_on = models.DateField()
    issued_on = models.DateField(db_index=True)

    company = models.CharField(max_length=100, blank=True)
    person = models.CharField(max_length=100, blank=True)
    email = models.EmailField(blank=True)
    customer_number = models.CharField(max_length=50, blank=True)
    delivery_address = models.CharField(max_length=200)
    payment_terms = models.CharField(max_length=200, blank=True)
    notes = models.TextField(blank=True)

    # These amounts have the same meaning as a quote's, and are in the quote's currency.
    discount_amount = money("")
    subtotal = money("")
    discount = money("")
    taxes = models.JSONField(default=list)
    total = money("")
    net_jpy = money("")
    search_text = SearchText(of=("label", "customer_number", "company", "person"))

    class Meta:
        ordering = ("-id",)
        constraints = (models.UniqueConstraint(fields=("number", "revision"), name="order_unique"),)

    def __str__(self) -> str:
        return self.label

    def get_absolute_url(self) -> str:
        return reverse("desk-order", args=[self.pk])

    @property
    def label(self) -> str:
        return f"{self.number}-R{self.revision}" if self.revision else self.number

    @property
    def stands(self) -> bool:
        return self.status == self.State.ACKNOWLEDGED

    @property
    def addressee(self) -> str:
        return f"{self.company} {self.person}".strip()

    @property
    def next_delivery(self) -> date | None:
        promised = (line.promised_on for line in self.lines.all()) if self.stands else ()
        return min((day for day in promised if day >= timezone.localdate()), default=None)

    @property
    def total_text(self) -> str:
        return money_text(self.total, self.quote.currency)


class OrderLine(models.Model):
    """The wording and the unit price come from the quote's line, which cannot change either."""

    order = models.ForeignKey(Order, models.CASCADE, related_name="lines")
    quoted = models.ForeignKey(QuoteLine, models.PROTECT, related_name="+")
    quantity = models.PositiveIntegerField()
    promised_on = models.DateField()
    discount = money("")
    amount = money("")

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return str(self.quoted)


class OrderDocument(models.Model):
    """The acknowledgement's wording as issued, and the PDF made from it once."""

    order = models.ForeignKey(Order, models.CASCADE, related_name="documents")
    language = models.CharField(max_length=5, choices=settings.LANGUAGES)
    html = models.TextField()
    pdf = models.BinaryField(null=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("order", "language"), name="order_document_unique"),
        )

    def __str__(self) -> str:
        return f"{self.order} {self.language}"
