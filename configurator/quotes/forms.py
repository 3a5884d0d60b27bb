import hashlib
import json
import re
import unicodedata
from typing import Any

from django import forms
from django.http import HttpRequest
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from configurator.quotes.models import Enquiry
from configurator.selection.fields import NumberField
from configurator.selection.models import new_token
from configurator.sizing.bounds import Bounds

QUANTITY = Bounds(1, 9999)


class NameField(forms.CharField):
    def to_python(self, value: Any) -> str:
        """One line, without the control characters that pasting brings along."""
        text = super().to_python(value) or ""
        return "".join(" " if unicodedata.category(c) == "Cc" else c for c in text).strip()


class AddresseeField(NameField):
    def to_python(self, value: Any) -> str:
        """The document adds the honorific, so a typed one would stand twice."""
        return re.sub(r"\s*(御中|様|さま)$|\s+殿$", "", super().to_python(value))


class EmailField(forms.EmailField):
    def to_python(self, value: Any) -> str | None:
        return super().to_python(unicodedata.normalize("NFKC", value or ""))


class QuoteForm(forms.Form):
    quantity = NumberField(
        _("Quantity"), _("pcs"), QUANTITY, required=True, default="1", whole=True
    )
    company = AddresseeField(label=_("Company"), max_length=100, required=False)
    person = AddresseeField(
        label=_("Contact person"),
        max_length=100,
        required=False,
        help_text=_("Give a company, a person or both."),
    )
    price_seen = forms.CharField(max_length=64, required=False)

    def clean(self) -> None:
        if self.cleaned_data.get("company") == self.cleaned_data.get("person") == "":
            self.add_error("company", _("Say whom the quote is for."))

    def submission(self, request: HttpRequest) -> str:
        """The same while one browser sends the same form on one day."""
        browser = request.META.get("CSRF_COOKIE") or new_token()
        today = timezone.localdate().isoformat()
        sent = json.dumps(
            [browser, today, request.GET.urlencode(), self.cleaned_data], sort_keys=True
        )
        return hashlib.sha256(sent.encode()).hexdigest()


class EnquiryForm(forms.ModelForm[Enquiry]):
    class Meta:
        model = Enquiry
        fields = ("company", "person", "email", "motor", "message")
        field_classes = dict.fromkeys(("company", "person", "motor"), NameField) | {
            "email": EmailField
        }
        help_texts = dict.fromkeys(("company", "motor"), _("Optional."))
