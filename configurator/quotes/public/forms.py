from django import forms
from django.utils.translation import gettext_lazy as _

from configurator.quotes.fields import (
    AddresseeField,
    EmailField,
    LineField,
    TextField,
    quantity_field,
)


class ItemForm(forms.Form):
    name = LineField(_("Axis"), 100)
    quantity = quantity_field()


class SenderForm(forms.Form):
    company = AddresseeField(_("Company"))
    person = AddresseeField(_("Contact person"), _("Give a company, a person or both."))
    email = EmailField(_("Needed if our sales staff are to answer."))
    message = TextField(_("Message to our sales staff"), _("Optional."))

    def clean(self) -> None:
        if self.cleaned_data.get("company") == self.cleaned_data.get("person") == "":
            self.add_error("company", _("Say whom the quote is for."))


class EnquiryForm(SenderForm):
    email = EmailField(required=True)
    message = TextField(
        _("Message to our sales staff"), _("Name the motor, if it is not listed."), True
    )


class DeclineForm(forms.Form):
    reason = TextField(_("Reason for declining"))
