"""The issuer, its exchange rates and staff, and its customers."""

from decimal import Decimal
from hashlib import sha256
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.validators import MaxValueValidator, MinValueValidator, RegexValidator
from django.db import models
from django.urls import reverse
from django.utils.translation import get_language
from django.utils.translation import gettext_lazy as _

from catalog.models.base import InLanguage
from configurator.quotes.models.base import Rounding, SearchText, percentage
from configurator.quotes.money import CURRENCIES, HOME_CURRENCY

NOBODY_EN, NOBODY_JA = "Gearfit sales desk", "Gearfit 販売窓口"


def own_name(english: str, japanese: str) -> str:
    """The name in the active language, or else in the other language.

    Empty if neither is entered.
    """
    names = [japanese, english] if get_language() == "ja" else [english, japanese]
    return next((name for name in names if name not in ("", NOBODY_EN, NOBODY_JA)), "")


class Issuer(models.Model):
    """The company that issues quotes.

    There is one row, with a neutral name until an admin edits it.
    """

    name_en = models.CharField(_("name (English)"), max_length=100, default=NOBODY_EN)
    name_ja = models.CharField(_("name (Japanese)"), max_length=100, default=NOBODY_JA)
    address_en = models.TextField(_("address (English)"), max_length=300, blank=True)
    address_ja = models.TextField(_("address (Japanese)"), max_length=300, blank=True)
    phone = models.CharField(_("telephone"), max_length=30, blank=True)
    email = models.EmailField(_("e-mail"), blank=True)
    registration_number = models.CharField(_("tax registration number"), max_length=30, blank=True)
    logo_png = models.BinaryField(default=b"")
    # Lets a page put the logo's version in its URL without loading the logo.
    logo_digest = models.CharField(max_length=12, blank=True, editable=False)
    colour = models.CharField(
        _("colour"),
        max_length=7,
        blank=True,
        validators=[RegexValidator(r"\A#[0-9a-f]{6}\Z", _("Enter a colour such as #c8102e."))],
        help_text=_(
            "Such as #c8102e. Text gets a darker shade where the colour itself would be hard to "
            "read. Empty: the standard blue."
        ),
    )
    number_prefix = models.SlugField(_("quote number prefix"), max_length=10, default="Q")
    order_prefix = models.SlugField(
        _("order number prefix"), max_length=10, default="SO", blank=True
    )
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
    margin_floor_percent = models.DecimalField(
        _("smallest margin without approval (percent)"),
        max_digits=5,
        decimal_places=2,
        null=True,
        blank=True,
        validators=[MinValueValidator(0), MaxValueValidator(100)],
        help_text=_("Leave blank if the margin is not to count."),
    )
    payment_terms_en = models.CharField(
        _("usual payment terms (English)"), max_length=200, blank=True
    )
    payment_terms_ja = models.CharField(
        _("usual payment terms (Japanese)"), max_length=200, blank=True
    )
    remarks_en = models.TextField(_("remarks (English)"), max_length=1000, blank=True)
    remarks_ja = models.TextField(_("remarks (Japanese)"), max_length=1000, blank=True)

    address = InLanguage()
    payment_terms = InLanguage()
    remarks = InLanguage()

    class Meta:
        verbose_name = _("issuer")
        verbose_name_plural = _("issuer")
        constraints = (models.CheckConstraint(name="one_issuer", condition=models.Q(id=1)),)

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **options: Any) -> None:
        self.logo_digest = sha256(self.logo_png).hexdigest()[:12] if self.logo_png else ""
        super().save(*args, **options)

    def clean(self) -> None:
        self.order_prefix = self.order_prefix or "SO"
        if self.order_prefix.casefold() == self.number_prefix.casefold():
            raise ValidationError(
                {"order_prefix": _("Orders need a different prefix from quotes.")}
            )

    @classmethod
    def current(cls) -> "Issuer":
        return cls.objects.get_or_create(pk=1)[0]

    @property
    def name(self) -> str:
        nobody = NOBODY_JA if get_language() == "ja" else NOBODY_EN
        return own_name(self.name_en, self.name_ja) or nobody


class ExchangeRate(models.Model):
    """The company's exchange rate. Discounts are measured at it, whatever rate a quote uses."""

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
    code = models.CharField(_("customer code"), max_length=30, blank=True)
    language = models.CharField(
        _("language"), max_length=5, choices=settings.LANGUAGES, default="ja"
    )
    discount_percent = percentage(_("usual discount"), 0)
    address = models.CharField(_("place of delivery"), max_length=200, blank=True)
    notes = models.TextField(_("internal notes"), max_length=4000, blank=True)
    search_text = SearchText(of=("name", "code"))

    class Meta:
        verbose_name = _("customer")
        verbose_name_plural = _("customers")
        ordering = ("name",)
        constraints = (
            models.UniqueConstraint(
                fields=("code",), condition=~models.Q(code=""), name="customer_code_unique"
            ),
        )

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("desk-customer", args=[self.pk])


class Contact(models.Model):
    customer = models.ForeignKey(Customer, models.CASCADE, related_name="contacts")
    name = models.CharField(_("contact person"), max_length=100)
    email = models.EmailField(_("e-mail"), blank=True)
    phone = models.CharField(_("telephone"), max_length=30, blank=True)
    search_text = SearchText(of=("name", "email", "phone"))

    class Meta:
        ordering = ("id",)

    def __str__(self) -> str:
        return self.name


class Workplace(models.Model):
    """The language and the site address with which someone last used the desk, for mail to them."""

    user = models.OneToOneField(
        settings.AUTH_USER_MODEL, models.CASCADE, primary_key=True, related_name="+"
    )
    language = models.CharField(max_length=5, choices=settings.LANGUAGES)
    origin = models.CharField(max_length=300)
    at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return f"{self.origin}/{self.language}/"
