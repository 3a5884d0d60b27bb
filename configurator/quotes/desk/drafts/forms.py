"""The fields of a draft and of its lines."""

from collections.abc import Mapping
from decimal import Decimal
from typing import Any

from django import forms
from django.conf import settings
from django.utils.translation import gettext_lazy as _

from catalog.admin.fields import YearFirstDateField
from configurator.quotes import fields
from configurator.quotes.desk.listing import owner_choices
from configurator.quotes.models import Customer, ExchangeRate, Quote, QuoteLine
from configurator.quotes.money import CURRENCIES, HOME_CURRENCY, decimal_text
from configurator.quotes.pricing.discounts import company_rate
from configurator.selection.forms.fields import choice_field
from configurator.sizing.bounds import Bounds

Texts = Mapping[str, str]
CHECKED = "on"


def _optional_choice(label: Any, hint: Any = "") -> forms.ChoiceField:
    return forms.TypedChoiceField(
        label=label, help_text=hint, required=False, coerce=int, empty_value=None
    )


def count_in(form: forms.Form, name: str, currency: str) -> None:
    field = form.fields[name]
    assert isinstance(field, fields.DecimalField)
    field.counted_in = currency


class HeadingForm(forms.Form):
    customer_id = _optional_choice(
        _("Customer"),
        _("Fills in the addressee, and applies the customer's agreed rates or usual discount."),
    )
    owner_id = _optional_choice(_("Owner"))
    company = fields.AddresseeField(_("Company"))
    person = fields.AddresseeField(_("Contact person"))
    email = fields.EmailField()
    language = choice_field(
        _("Language"), settings.LANGUAGES, "ja", _("The language of the e-mail and its PDF.")
    )
    subject = fields.LineField(_("Subject"))
    valid_until = YearFirstDateField(
        label=_("Valid until"),
        help_text=_("If empty, the usual period from the date of issue applies."),
        required=False,
        widget=forms.DateInput({"type": "date"}),
    )
    lead_time = fields.LineField(_("Lead time"), hint=_("Leave empty to state it on each line."))
    delivery_place = fields.LineField(_("Place of delivery"))
    payment_terms = fields.LineField(_("Payment terms"))
    incoterms = fields.LineField(_("Incoterms"), 100, _("Such as FCA Nagoya. Optional."))
    currency = choice_field(
        _("Currency"),
        [(code, code) for code in CURRENCIES],
        HOME_CURRENCY,
        _("Changing the currency converts the prices."),
    )
    yen_per_unit = fields.DecimalField(
        _("Exchange rate"),
        "¥",
        Bounds(0.0001, 100_000),
        _("Yen for one unit of a foreign currency."),
        places=6,
    )
    discount_percent = fields.DecimalField(_("Discount on the whole"), "%", fields.PERCENT)
    discount_amount = fields.DecimalField(
        _("Discount by amount"),
        "",
        Bounds(0, 1e10),
        _("Before tax. Use it, for example, to round the total down."),
    )
    export = forms.BooleanField(label=_("Export: no consumption tax"), required=False)
    with_sheets = forms.BooleanField(label=_("Attach the calculation sheets"), required=False)
    notes = fields.TextField(_("Remarks"), _("Printed on the quote."))

    def __init__(self, texts: Texts, quote: Quote) -> None:
        super().__init__(texts)
        self.quote = quote
        count_in(self, "discount_amount", texts["currency"])
        if rates := [
            f"{r.currency} {decimal_text(r.yen_per_unit)}" for r in ExchangeRate.objects.all()
        ]:
            hint = _("If empty, the company's exchange rate is used: %s.") % ", ".join(rates)
            self.fields["yen_per_unit"].help_text = hint
        owners = dict(owner_choices())
        if quote.owner:  # the owner may have left sales since then
            owners[str(quote.owner.pk)] = quote.owner.username
        customers = [(str(pk), name) for pk, name in Customer.objects.values_list("pk", "name")]
        for name, options in (("customer_id", customers), ("owner_id", list(owners.items()))):
            field = self.fields[name]
            assert isinstance(field, forms.ChoiceField)
            field.choices = [("", "–"), *options]

    def clean(self) -> None:
        data, quote = self.cleaned_data, self.quote
        data["discount_percent"] = data.get("discount_percent") or Decimal(0)
        if data.get("currency") == HOME_CURRENCY:
            data["yen_per_unit"] = Decimal(1)
        elif "yen_per_unit" in data and "currency" in data:
            # The previous currency's exchange rate must not be used for the new currency.
            left_over = (
                data["currency"] != quote.currency and data["yen_per_unit"] == quote.yen_per_unit
            )
            if data["yen_per_unit"] is None or left_over:
                data["yen_per_unit"] = company_rate(data["currency"])
                if data["yen_per_unit"] is None:
                    self.add_error("yen_per_unit", _("Enter the exchange rate for this currency."))


class LineForm(forms.Form):
    name = fields.LineField(_("Name or description"))
    quantity = fields.quantity_field()
    unit_price = fields.DecimalField(_("Unit price"), "", Bounds(0, 1e10))
    discount_percent = fields.DecimalField(_("Discount"), "%", fields.PERCENT)
    tax_percent = fields.DecimalField(_("Tax rate"), "%", fields.PERCENT)
    lead_time = fields.LineField(_("Lead time"), 100)
    alternative = forms.BooleanField(label=_("Alternative"), required=False)

    def __init__(self, texts: Texts, quote: Quote, line: QuoteLine) -> None:
        super().__init__(texts, prefix=prefix_of(line))
        self.line = line
        count_in(self, "unit_price", texts["currency"])
        for name, placeholder in (
            ("unit_price", _("On request")),
            ("tax_percent", decimal_text(quote.tax_percent)),
        ):
            field = self.fields[name]
            assert isinstance(field, fields.DecimalField)
            field.placeholder = str(placeholder)

    def clean(self) -> None:
        data = self.cleaned_data
        data["discount_percent"] = data.get("discount_percent") or Decimal(0)
        if self.line.order_code and data.get("unit_price") == 0:
            self.add_error("unit_price", _("Leave empty to show “On request”."))


class OrderCodeForm(forms.Form):
    order_code = fields.LineField(_("Order code"), 100)
    motor = fields.LineField(_("Motor"), 100, _("Needed if the price depends on the motor."))


def prefix_of(line: QuoteLine) -> str:
    return f"line{line.pk}"


def text_of(value: object) -> str:
    """A stored value as its field shows it."""
    if isinstance(value, bool):
        return CHECKED if value else ""
    if isinstance(value, Decimal):
        return decimal_text(value)
    return "" if value is None else str(value)


def texts_of(quote: Quote, lines: list[QuoteLine]) -> dict[str, str]:
    texts = {name: text_of(getattr(quote, name)) for name in HeadingForm.base_fields}
    if quote.currency == HOME_CURRENCY:
        texts["yen_per_unit"] = ""
    for line in lines:
        texts |= {f"{prefix_of(line)}-{n}": text_of(getattr(line, n)) for n in LineForm.base_fields}
    return texts
