"""Quotes, who issues them, and enquiries. An issued quote copies everything that it shows."""

from decimal import Decimal
from typing import Any

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from catalog.models.base import InLanguage
from configurator.selection.models import new_token


def money(label: Any) -> "models.DecimalField[Decimal | None, Decimal | None]":
    """Null is "on request", which is not zero."""
    return models.DecimalField(label, max_digits=18, decimal_places=2, null=True, blank=True)


class Rounding(models.TextChoices):
    DOWN = "down", _("Round down")
    NEAREST = "nearest", _("Round to nearest")
    UP = "up", _("Round up")


class Issuer(models.Model):
    """One row: the company that quotes. Until an admin fills it in, it is nobody in particular."""

    name_en = models.CharField(_("name (English)"), max_length=100, default="Gearfit sales desk")
    name_ja = models.CharField(_("name (Japanese)"), max_length=100, default="Gearfit 販売窓口")
    address_en = models.TextField(_("address (English)"), max_length=300, blank=True)
    address_ja = models.TextField(_("address (Japanese)"), max_length=300, blank=True)
    phone = models.CharField(_("telephone"), max_length=30, blank=True)
    email = models.EmailField(_("e-mail"), blank=True)
    registration_number = models.CharField(_("tax registration number"), max_length=30, blank=True)
    number_prefix = models.SlugField(_("quote number prefix"), max_length=10, default="Q")
    valid_days = models.PositiveSmallIntegerField(
        _("days a quote is valid"), default=30, validators=[MinValueValidator(1)]
    )
    tax_percent = models.DecimalField(
        _("consumption tax (percent)"),
        max_digits=5,
        decimal_places=2,
        default=Decimal(10),
        validators=[MinValueValidator(0), MaxValueValidator(100)],
    )
    tax_rounding = models.CharField(
        _("rounding of tax"), max_length=10, choices=Rounding, default=Rounding.DOWN
    )
    remarks_en = models.TextField(_("remarks (English)"), max_length=1000, blank=True)
    remarks_ja = models.TextField(_("remarks (Japanese)"), max_length=1000, blank=True)

    name = InLanguage()
    address = InLanguage()
    remarks = InLanguage()

    class Meta:
        verbose_name = _("issuer")
        verbose_name_plural = _("issuer")
        constraints = (models.CheckConstraint(name="one_issuer", condition=models.Q(id=1)),)

    def __str__(self) -> str:
        return self.name

    @classmethod
    def current(cls) -> "Issuer":
        return cls.objects.get_or_create(pk=1)[0]


class NumberSequence(models.Model):
    year = models.PositiveSmallIntegerField(primary_key=True)
    last = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return f"{self.year}: {self.last}"


class Quote(models.Model):
    number = models.CharField(_("number"), max_length=30)
    revision = models.PositiveSmallIntegerField(_("revision"), default=0)
    token = models.CharField(max_length=32, unique=True, default=new_token, editable=False)
    # The same form sent twice gives the same quote.
    submission = models.CharField(max_length=64, unique=True, default=new_token, editable=False)
    company = models.CharField(_("company"), max_length=100, blank=True)
    person = models.CharField(_("contact person"), max_length=100, blank=True)
    issued_on = models.DateField(_("date of issue"))
    valid_until = models.DateField(_("valid until"))
    currency = models.CharField(_("currency"), max_length=3, default="JPY")
    tax_percent = models.DecimalField(
        _("consumption tax (percent)"), max_digits=5, decimal_places=2
    )
    tax_rounding = models.CharField(_("rounding of tax"), max_length=10, choices=Rounding)
    subtotal = money(_("subtotal"))
    tax = money(_("consumption tax"))
    total = money(_("total"))
    # The issuer's details as they stood, by language.
    issuer = models.JSONField(editable=False)

    class Meta:
        verbose_name = _("quote")
        verbose_name_plural = _("quotes")
        ordering = ("-id",)
        constraints = (models.UniqueConstraint(fields=("number", "revision"), name="quote_unique"),)

    def __str__(self) -> str:
        return self.number

    def get_absolute_url(self) -> str:
        return reverse("quote", args=[self.token])


class QuoteLine(models.Model):
    quote = models.ForeignKey(Quote, models.CASCADE, related_name="lines")
    position = models.PositiveSmallIntegerField(_("position"))
    order_code = models.CharField(_("order code"), max_length=200)
    quantity = models.PositiveIntegerField(_("quantity"))
    unit_price = money(_("unit price"))
    amount = money(_("amount"))
    # The query string that reopens the selection.
    selection = models.TextField(editable=False)
    catalog_revision = models.BigIntegerField(_("catalog revision"))
    # The conditions and the checks as they stood, by language.
    proof = models.JSONField(editable=False)

    class Meta:
        verbose_name = _("quote line")
        verbose_name_plural = _("quote lines")
        ordering = ("position",)
        constraints = (
            models.CheckConstraint(name="line_has_quantity", condition=models.Q(quantity__gt=0)),
        )

    def __str__(self) -> str:
        return f"{self.order_code} × {self.quantity}"


class QuotePdf(models.Model):
    """Rendered once, so that every download has the same bytes."""

    quote = models.ForeignKey(Quote, models.CASCADE, related_name="pdfs")
    language = models.CharField(max_length=5, choices=settings.LANGUAGES)
    content = models.BinaryField()

    class Meta:
        constraints = (models.UniqueConstraint(fields=("quote", "language"), name="pdf_unique"),)

    def __str__(self) -> str:
        return f"{self.quote} {self.language}"


class Enquiry(models.Model):
    """A question that the catalog cannot answer."""

    created_at = models.DateTimeField(_("received"), auto_now_add=True)
    company = models.CharField(_("company"), max_length=100, blank=True)
    person = models.CharField(_("contact person"), max_length=100)
    email = models.EmailField(_("e-mail"))
    message = models.TextField(_("message"), max_length=4000)
    motor = models.CharField(_("motor"), max_length=60, blank=True)
    selection = models.TextField(editable=False, blank=True)
    language = models.CharField(_("language"), max_length=5, choices=settings.LANGUAGES)
    answered = models.BooleanField(_("answered"), default=False)

    class Meta:
        verbose_name = _("enquiry")
        verbose_name_plural = _("enquiries")
        ordering = ("-id",)

    def __str__(self) -> str:
        return f"{self.company} {self.person}".strip()
