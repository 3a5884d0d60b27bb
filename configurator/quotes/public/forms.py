import re
import unicodedata

from django import forms
from django.utils.translation import gettext_lazy as _

from configurator.quotes.fields import (
    AddresseeField,
    EmailField,
    LineField,
    TextField,
    quantity_field,
)

FEWEST_PHONE_DIGITS = 7


class ItemForm(forms.Form):
    name = LineField(_("Axis"), 100)
    quantity = quantity_field()


class SenderForm(forms.Form):
    company = AddresseeField(_("Company"))
    person = AddresseeField(_("Contact person"), _("Enter a company, a person or both."))
    email = EmailField(_("Needed if you want a reply from our sales staff."))
    message = TextField(_("Message to our sales staff"), _("Optional."))

    def clean(self) -> None:
        if self.cleaned_data.get("company") == self.cleaned_data.get("person") == "":
            self.add_error("company", _("Enter who the quote is for."))


class EnquiryForm(SenderForm):
    email = EmailField(required=True)
    message = TextField(
        _("Message to our sales staff"), _("If your motor is not listed, include its model."), True
    )


class DeclineForm(forms.Form):
    reason = TextField(_("Reason for declining"))


class AcceptForm(forms.Form):
    name = AddresseeField(_("Your name"), required=True)
    email = EmailField(_("An e-mail address, a telephone number or both."))
    phone = LineField(_("Telephone"), 30)
    order_number = LineField(_("Your order no."), 50, _("Optional."))
    message = TextField(
        _("Message to our sales staff"),
        _("Optional. For example, an alternative that you prefer, a delivery address or a date."),
    )

    def clean_phone(self) -> str:
        phone: str = unicodedata.normalize("NFKC", self.cleaned_data["phone"])[:30]
        if phone and len(re.findall("[0-9]", phone)) < FEWEST_PHONE_DIGITS:
            raise forms.ValidationError(_("Enter the full number, including the area code."))
        return phone

    def clean(self) -> None:
        if self.cleaned_data.get("email") == self.cleaned_data.get("phone") == "":
            self.add_error("email", _("Enter an e-mail address or a telephone number."))
