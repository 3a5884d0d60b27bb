import hashlib
import json
import unicodedata
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from configurator.quotes.models import Enquiry
from configurator.selection.fields import NumberField
from configurator.sizing.bounds import Bounds

QUANTITY = Bounds(1, 9999)


class NameField(forms.CharField):
    def to_python(self, value: Any) -> str:
        """One line, without the control characters that pasting brings along."""
        text = super().to_python(value) or ""
        return "".join(" " if unicodedata.category(c) == "Cc" else c for c in text).strip()


class QuoteForm(forms.Form):
    quantity = NumberField(
        _("Quantity"), _("pcs"), QUANTITY, required=True, default="1", whole=True
    )
    company = NameField(label=_("Company"), max_length=100, required=False)
    person = NameField(
        label=_("Contact person"),
        max_length=100,
        required=False,
        help_text=_("Give a company, a person or both."),
    )
    nonce = forms.CharField(max_length=64)
    price_seen = forms.CharField(max_length=64, required=False)

    def clean(self) -> None:
        if self.cleaned_data.get("company") == self.cleaned_data.get("person") == "":
            self.add_error("company", _("Say whom the quote is for."))

    def submission(self, selection: str) -> str:
        """The same for a double click; another once the visitor goes back and changes anything."""
        sent = json.dumps([selection, self.cleaned_data], sort_keys=True)
        return hashlib.sha256(sent.encode()).hexdigest()


class EnquiryForm(forms.ModelForm[Enquiry]):
    class Meta:
        model = Enquiry
        fields = ("company", "person", "email", "motor", "message")
        field_classes = dict.fromkeys(("company", "person", "motor"), NameField)
