"""Who quotes, and to whom."""

from decimal import Decimal

from django.conf import settings
from django.core.validators import MaxValueValidator, MinValueValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import gettext_lazy as _

from catalog.models.base import InLanguage
from configurator.quotes.models.base import Rounding, percentage
from configurator.quotes.money import CURRENCIES, HOME_CURRENCY


class Issuer(models.Model):
    """One row: the company that quotes. Until an admin fills it in, it is nobody in particular."""

    name_en = models.CharField(_("name (English)"), max_length=100, default="Gearfit sales desk")
    name_ja = models.CharField(_("name (Japanese)"), max_length=100, default="Gearfit 販売窓口")
    address_en = models.TextField(_("address (English)"), max_length=300, blank=True)
    address_ja = models.TextField(_("address (Japanese)"), max_length=300, blank=True)
    phone = models.CharField(_("telephone"), max_length=30, blank=True)
    email = models.EmailField(_("e-mail"), blank=True)
    registration_number = models.CharField(_("tax registration number"), max_length=30, blank=True)
    logo_png = models.BinaryField(default=b"")
    number_prefix = models.SlugField(_("quote number prefix"), max_length=10, default="Q")
    valid_days = models.PositiveSmallIntegerField(
        _("days a quote is valid"),
        default=30,
        validators=[MinValueValidator(1), MaxValueValidator(999)],
    )
    tax_percent = percentage(_("consumption tax (percent)"), 10)
    tax_rounding = models.CharField(
        _("rounding of tax"), max_length=10, choices=Rounding, default=Rounding.DOWN
    )
    discount_limit_percent = percentage(_("largest discount without approval (percent)"), 15)
    payment_terms_en = models.CharField(
        _("usual payment terms (English)"), max_length=200, blank=True
    )
    payment_terms_ja = models.CharField(
        _("usual payment terms (Japanese)"), max_length=200, blank=True
    )
    remarks_en = models.TextField(_("remarks (English)"), max_length=1000, blank=True)
    remarks_ja = models.TextField(_("remarks (Japanese)"), max_length=1000, blank=True)

    name = InLanguage()
    address = InLanguage()
    payment_terms = InLanguage()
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


class ExchangeRate(models.Model):
    """The manager's rate, at which a discount is measured whatever rate a quote uses."""

    issuer = models.ForeignKey(Issuer, models.CASCADE)
    currency = models.CharField(
        _("currency"),
        max_length=3,
        unique=True,
        choices=[(code, code) for code in CURRENCIES if code != HOME_CURRENCY],
    )
    yen_per_unit = models.DecimalField(
        _("yen for one unit"),
        max_digits=14,
        decimal_places=6,
        validators=[MinValueValidator(Decimal("0.0001"))],
    )

    class Meta:
        verbose_name = _("company exchange rate")
        verbose_name_plural = _("company exchange rates")

    def __str__(self) -> str:
        return self.currency


class Customer(models.Model):
    name = models.CharField(_("company"), max_length=100, unique=True)
    language = models.CharField(
        _("language"), max_length=5, choices=settings.LANGUAGES, default="ja"
    )
    discount_percent = percentage(_("usual discount"), 0)
    address = models.CharField(_("place of delivery"), max_length=200, blank=True)
    notes = models.TextField(_("internal notes"), max_length=4000, blank=True)

    class Meta:
        verbose_name = _("customer")
        verbose_name_plural = _("customers")
        ordering = ("name",)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("desk-customer", args=[self.pk])


class Contact(models.Model):
    customer = models.ForeignKey(Customer, models.CASCADE, related_name="contacts")
    name = models.CharField(_("contact person"), max_length=100)
    email = models.EmailField(_("e-mail"), blank=True)
    phone = models.CharField(_("telephone"), max_length=30, blank=True)

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return self.name
