"""Form fields for names, addresses and amounts, and the digest that detects a repeated form."""

import hashlib
import json
import re
import unicodedata
from decimal import Decimal
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

from common.numbers import normalise
from configurator.quotes.money import HOME_CURRENCY
from configurator.selection.forms.fields import NumberField
from configurator.selection.models import new_token
from configurator.sizing.bounds import QUANTITY, Bounds

PERCENT = Bounds(0, 100)
_SIGNS = re.compile(r"^[¥￥\\$＄€£]|[円%％]$")
# A Japanese keyboard's yen key types a backslash.
_OWN_SIGNS = {"%": "%", "JPY": "¥\\円", "EUR": "€", "GBP": "£"}
_OWN_SIGNS |= dict.fromkeys(("USD", "TWD", "SGD", "AUD", "CAD"), "$")


class LineField(forms.CharField):
    def __init__(
        self, label: Any, max_length: int = 200, hint: Any = "", required: bool = False
    ) -> None:
        super().__init__(label=label, max_length=max_length, help_text=hint, required=required)

    def to_python(self, value: Any) -> str:
        """Returns one line. Control characters from pasted text become spaces."""
        text = super().to_python(value) or ""
        return "".join(
            " " if unicodedata.category(c) in ("Cc", "Zl", "Zp") else c for c in text
        ).strip()


class AddresseeField(LineField):
    def __init__(self, label: Any, hint: Any = "", required: bool = False) -> None:
        super().__init__(label, 100, hint, required)

    def to_python(self, value: Any) -> str:
        """Removes a typed honorific, because the document adds its own.

        殿 is removed only after a space or a job title, because it also ends names such as 御殿.
        """
        return re.sub(
            r"\s*(御中|様|さま)$|(\s+|(?<=[長任役者当]))殿$", "", super().to_python(value)
        )


class TextField(forms.CharField):
    def __init__(self, label: Any, hint: Any = "", required: bool = False) -> None:
        widget = forms.Textarea({"rows": 3})
        super().__init__(
            label=label, max_length=4000, help_text=hint, required=required, widget=widget
        )

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").replace("\r\n", "\n")


class EmailField(forms.EmailField):
    def __init__(self, hint: Any = "", required: bool = False) -> None:
        super().__init__(
            label=gettext_lazy("E-mail"), max_length=254, help_text=hint, required=required
        )

    def to_python(self, value: Any) -> str | None:
        return super().to_python(unicodedata.normalize("NFKC", value or ""))


class DecimalField(NumberField):
    """Refuses extra decimals instead of rounding them silently."""

    def __init__(self, *args: Any, places: int = 2, **options: Any) -> None:
        super().__init__(*args, **options)
        self.places, self.counted_in = places, {"¥": HOME_CURRENCY}.get(self.unit, self.unit)

    def clean(self, value: Any) -> Decimal | None:
        """Accepts a currency or percent sign with the number, if it matches the field's unit."""
        typed = str(value or "").strip()
        for sign in _SIGNS.findall(typed):
            if normalise(sign) not in _OWN_SIGNS.get(self.counted_in, ""):
                raise ValidationError(_("This field is in %s.") % self.counted_in)
        number = super().clean(_SIGNS.sub("", typed))
        if number is None:
            return None
        exact = Decimal(str(number))
        if exact != round(exact, self.places):
            raise ValidationError(_("Use at most %d decimals.") % self.places)
        return exact


def currency_by_sign(typed: str, *currencies: str) -> str:
    """The one of `currencies` that the typed sign means, or empty if that is not clear.

    >>> currency_by_sign("45,000円", "JPY", "USD"), currency_by_sign("$300", "SGD", "USD")
    ('JPY', '')
    """
    signs = [normalise(sign) for sign in _SIGNS.findall(typed.strip())]
    meant = [c for c in currencies if any(sign in _OWN_SIGNS.get(c, "") for sign in signs)]
    yen_or_yuan = "¥" in signs and "CNY" in currencies
    return meant[0] if len(meant) == 1 and not yen_or_yuan else ""


def quantity_field() -> NumberField:
    label, unit = gettext_lazy("Quantity"), gettext_lazy("pcs")
    return NumberField(label, unit, QUANTITY, required=True, default="1", whole=True)


def submission_of(request: HttpRequest, *content: Any) -> str:
    """A digest that is the same whenever one browser sends the same content on the same day."""
    browser = request.META.get("CSRF_COOKIE") or new_token()
    sent = json.dumps([browser, timezone.localdate(), *content], sort_keys=True, default=str)
    return hashlib.sha256(sent.encode()).hexdigest()
