"""Quotes. The triggers in `quotes/guards.py` protect an issued quote from changes."""

from datetime import date
from decimal import Decimal
from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils.translation import get_language, gettext
from django.utils.translation import gettext_lazy as _

from configurator.quotes.models.base import Rounding, money, percentage
from configurator.quotes.models.parties import Customer
from configurator.quotes.money import money_text
from configurator.selection.models import new_token


class Status(models.TextChoices):
    DRAFT = "draft", _("Draft")
    ISSUED = "issued", _("Issued")
    ACCEPTED = "accepted", _("Accepted")
    DECLINED = "declined", _("Declined")
    EXPIRED = "expired", _("Expired")
    SUPERSEDED = "superseded", _("Superseded")


class NumberSequence(models.Model):
    prefix = models.CharField(max_length=20, primary_key=True)  # such as Q-2026
    last = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.prefix}: {self.last}"


class Quote(models.Model):
    # Empty until the first issue. Revisions share it.
    number = models.CharField(max_length=30, blank=True, db_index=True)
    revision = models.PositiveSmallIntegerField(default=0)
    previous = models.OneToOneField("self", models.PROTECT, null=True, related_name="next")
    status = models.CharField(max_length=12, choices=Status, default=Status.DRAFT)
    # Made by a customer online, at list prices.
    budgetary = models.BooleanField(default=False)
    # The same online form sent twice gives the same quote.
    submission = models.CharField(max_length=64, unique=True, default=new_token)
    token = models.CharField(max_length=32, unique=True, default=new_token)
    link_revoked = models.BooleanField(default=False)
    owner = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.SET_NULL, null=True, related_name="+"
    )
    customer = models.ForeignKey(Customer, models.PROTECT, null=True, related_name="quotes")
    email = models.EmailField(blank=True)

    # Increases with every edit. An approval applies to one version only.
    version = models.PositiveIntegerField(default=1)
    approved_version = models.PositiveIntegerField(default=0)
    largest_discount_percent = percentage("", 0)
    # True if the currency has no company exchange rate, so that the discount cannot be measured.
    rate_unchecked = models.BooleanField(default=False)
    # The smallest among the lines whose cost is known and whose price is not an agreed one.
    smallest_margin_percent = models.DecimalField(max_digits=7, decimal_places=2, null=True)
    # Drafted only to price an order that came with no quote.
    for_order = models.BooleanField(default=False)

    language = models.CharField(max_length=5, choices=settings.LANGUAGES)
    company = models.CharField(max_length=100, blank=True)
    person = models.CharField(max_length=100, blank=True)
    subject = models.CharField(max_length=200, blank=True)
    lead_time = models.CharField(max_length=200, blank=True)
    delivery_place = models.CharField(max_length=200, blank=True)
    payment_terms = models.CharField(max_length=200, blank=True)
    # The issuer's usual payment terms in each language, if `payment_terms` was filled from them.
    usual_terms = models.JSONField(default=dict)
    incoterms = models.CharField(max_length=100, blank=True)
    notes = models.TextField(blank=True)
    with_sheets = models.BooleanField(default=False)
    issued_on = models.DateField(null=True)
    valid_until = models.DateField(null=True)

    currency = models.CharField(max_length=3, default="JPY")
    yen_per_unit = models.DecimalField(max_digits=14, decimal_places=6, default=Decimal(1))
    export = models.BooleanField(default=False)
    discount_percent = percentage("", 0)
    # An amount taken off the whole quote, after the percentage discount (端数値引).
    discount_amount = money("")
    tax_percent = percentage("", 0)
    tax_rounding = models.CharField(max_length=10, choices=Rounding, default=Rounding.DOWN)
    subtotal = money("")
    discount = money("")  # the percentage discount plus the discount by amount
    # For each tax rate: the rate, the taxable amount and the tax, as decimal strings.
    taxes = models.JSONField(default=list)
    total = money("")
    net_jpy = money("")

    class Meta:
        verbose_name = _("quote")
        verbose_name_plural = _("quotes")
        ordering = ("-id",)
        permissions = (("approve_quote", "Can approve discounts"),)
        indexes = (
            models.Index(fields=("status", "valid_until")),
            models.Index(fields=("status", "issued_on", "budgetary")),
            models.Index(fields=("status", "id")),
        )
        constraints = (
            models.UniqueConstraint(
                fields=("number", "revision"), condition=~models.Q(number=""), name="quote_unique"
            ),
            models.CheckConstraint(
                name="issued_quote_is_numbered",
                condition=models.Q(status=Status.DRAFT) | ~models.Q(number=""),
            ),
            models.CheckConstraint(name="rate_above_zero", condition=models.Q(yen_per_unit__gt=0)),
        )

    def __str__(self) -> str:
        if not self.number:
            return gettext("Draft %d") % self.pk
        return f"{self.number}-R{self.revision}" if self.revision else self.number

    def get_absolute_url(self) -> str:
        return reverse("desk-quote", args=[self.pk])

    @property
    def customer_url(self) -> str:
        return reverse("quote", args=[self.token])

    @property
    def is_draft(self) -> bool:
        return self.status == Status.DRAFT

    @property
    def addressee(self) -> str:
        return f"{self.company} {self.person}".strip()

    @property
    def total_text(self) -> str:
        return money_text(self.total, self.currency)

    def in_own_words(self, terms: str) -> str:
        """The usual payment terms in the active language. Reworded terms are returned unchanged."""
        usual: dict[str, str] = self.usual_terms
        return usual.get(get_language() or "", terms) if terms in usual.values() else terms

    @property
    def printed_terms(self) -> str:
        return self.in_own_words(self.payment_terms)

    def is_overdue(self, today: date) -> bool:
        return self.valid_until is not None and self.valid_until < today


class QuoteLine(models.Model):
    class Kind(models.TextChoices):
        SELECTION = "selection"
        UNIT = "unit"  # by order code, with no duty checked
        FREE = "free"

    quote = models.ForeignKey(Quote, models.CASCADE, related_name="lines")
    position = models.PositiveSmallIntegerField(default=0)
    # The same through all revisions, to tell a changed line from a new one.
    identity = models.CharField(max_length=32, default=new_token)
    kind = models.CharField(max_length=12, choices=Kind)
    name = models.CharField(max_length=200, blank=True)
    order_code = models.CharField(max_length=200, blank=True)
    motor = models.CharField(max_length=50, blank=True)
    quantity = models.PositiveIntegerField(default=1)
    list_price_jpy = money("")
    unit_price = money("")
    # The fields of the `pricing.rates.Rule` that last set the price. Empty if no rule did.
    price_rule = models.JSONField(default=dict)
    cost_jpy = money("")  # for one piece
    discount_percent = percentage("", 0)
    tax_percent = models.DecimalField(
        max_digits=5, decimal_places=2, null=True
    )  # null means the quote's tax rate
    alternative = models.BooleanField(default=False)
    lead_time = models.CharField(max_length=100, blank=True)
    discount = money("")
    amount = money("")
    # The query string that reopens the selection.
    selection = models.TextField(blank=True)
    catalog_revision = models.BigIntegerField(null=True)
    # By language: the unit's description, and for a selection its conditions and checks.
    proof: "models.JSONField[dict[str, Any], dict[str, Any]]" = models.JSONField(default=dict)

    class Meta:
        ordering = ("position", "id")
        constraints = (
            models.CheckConstraint(name="line_has_quantity", condition=models.Q(quantity__gt=0)),
            models.CheckConstraint(
                name="line_price_not_negative", condition=models.Q(unit_price__gte=0)
            ),
        )

    def __str__(self) -> str:
        return " ".join(filter(None, (self.order_code, self.name)))


class QuoteText(models.Model):
    """The text by which a quote is found.

    It has its own table, because a search reads every row.
    """

    quote = models.OneToOneField(Quote, models.CASCADE, primary_key=True, related_name="+")
    text = models.TextField()

    def __str__(self) -> str:
        return self.text


class QuoteDocument(models.Model):
    """The quote's wording as issued, and the PDF made from it once."""

    quote = models.ForeignKey(Quote, models.CASCADE, related_name="documents")
    language = models.CharField(max_length=5, choices=settings.LANGUAGES)
    html = models.TextField()
    pdf = models.BinaryField(null=True)

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=("quote", "language"), name="document_unique"),
        )

    def __str__(self) -> str:
        return f"{self.quote} {self.language}"


class QuoteEvent(models.Model):
    class Action(models.TextChoices):
        CREATE = "create", _("Created")
        EDIT = "edit", _("Edited")
        APPROVE = "approve", _("Discount approved")
        VOID = "void", _("Approval voided by an edit")
        ISSUE = "issue", _("Issued")
        ACCEPT = "accept", _("Accepted")
        DECLINE = "decline", _("Declined")
        EXPIRE = "expire", _("Expired")
        SUPERSEDE = "supersede", _("Superseded")
        SEND = "send", _("Sent by e-mail")
        REVOKE = "revoke", _("Link revoked")
        RELINK = "relink", _("New link made")
        ASSIGN = "assign", _("Owner changed")
        ASK = "ask", _("Approval asked for")
        ORDER = "order", _("Order acknowledged")
        CANCEL = "cancel", _("Order cancelled")

    quote = models.ForeignKey(Quote, models.CASCADE, related_name="events")
    at = models.DateTimeField(auto_now_add=True)
    action = models.CharField(max_length=12, choices=Action, db_index=True)
    # The user name at that time. Empty if the customer acted, or if the quote expired.
    by = models.CharField(max_length=150, blank=True)
    note = models.TextField(blank=True)

    class Meta:
        ordering = ("-id",)

    def __str__(self) -> str:
        return self.get_action_display()


class Acceptance(models.Model):
    """Who accepted a quote at its link, and how to reach them."""

    quote = models.OneToOneField(Quote, models.CASCADE, primary_key=True, related_name="+")
    name = models.CharField(max_length=100)
    email = models.EmailField(blank=True)
    phone = models.CharField(max_length=30, blank=True)
    order_number = models.CharField(max_length=50, blank=True)
    message = models.TextField(blank=True)

    def __str__(self) -> str:
        return self.name
