"""One agreed rate, or one cost, as typed at the desk or in a sheet."""

import re
from decimal import Decimal
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from common.numbers import normalise
from configurator.quotes import fields
from configurator.quotes.errors import QuoteError
from configurator.quotes.pricing.scopes import scope_named
from configurator.selection.forms.fields import NumberField
from configurator.selection.stock.snapshot import current_catalog
from configurator.sizing.bounds import QUANTITY, Bounds

# A smaller value is probably a fraction (0.7), tenths (7掛け) or a discount, entered by mistake.
LOWEST_RATE = 10


class ScopeField(fields.LineField):
    def __init__(self) -> None:
        hint = _(
            "A maker, a series, a unit such as PE20 1/15, or an order code. "
            "Leave empty for all units."
        )
        super().__init__(_("Applies to"), 100, hint)
        self.widget.attrs["list"] = "scopes"

    def clean(self, value: Any) -> str:
        try:
            return scope_named(current_catalog(), super().clean(value))
        except QuoteError as error:
            raise forms.ValidationError(str(error)) from error


class RateField(fields.DecimalField):
    def __init__(self, label: Any, hint: Any, required: bool = False) -> None:
        super().__init__(label, "%", Bounds(0, 200), hint, required=required)

    def clean(self, value: Any) -> Decimal | None:
        tenths = re.fullmatch(r"([1-9](?:\.[0-9])?) ?掛け?", normalise(str(value or "")))
        rate = super().clean(Decimal(tenths[1]) * 10 if tenths else value)
        if rate is not None and rate < LOWEST_RATE:
            message = gettext("Enter a percentage of the list price: 70, not 0.7 or 7.")
            raise forms.ValidationError(message)
        return rate


class RateForm(forms.Form):
    scope = ScopeField()
    from_quantity = NumberField(_("From quantity"), _("pcs"), QUANTITY, default="1", whole=True)
    rate_percent = RateField(
        _("Rate"), _("A percentage of the list price: 70 means 30 percent off."), required=True
    )

    def clean_from_quantity(self) -> int:
        return int(self.cleaned_data["from_quantity"] or 1)


class CostForm(forms.Form):
    scope = ScopeField()
    percent_of_list = RateField(_("Cost rate"), _("A percentage of the list price."))
    yen = fields.DecimalField(
        _("Or cost per piece"), "¥", Bounds(1, 1e10), _("Only for a single unit or order code.")
    )

    def clean(self) -> None:
        data = self.cleaned_data
        if self.errors:
            return
        if (data["yen"] is None) == (data["percent_of_list"] is None):
            self.add_error("percent_of_list", _("Enter either a rate or an amount."))
        elif data["yen"] and not data["scope"].startswith(("unit:", "code:")):
            self.add_error(
                "yen", _("One amount cannot apply to units of different sizes. Enter a rate.")
            )
