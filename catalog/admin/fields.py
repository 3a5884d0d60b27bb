"""Makes the admin's forms read dates and codes as an import does."""

from datetime import date
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from catalog.files.values import folded, parse_date


class YearFirstDateField(forms.DateField):
    def to_python(self, value: Any) -> date | None:
        return value if isinstance(value, date) else parse_date(value) if value else None


def distinct_code(form: forms.ModelForm[Any], name: str) -> str:
    """Refuses a code that differs from another only in case or width, as an import ignores both."""
    code: str = form.cleaned_data[name]
    others = type(form.instance)._default_manager.exclude(pk=form.instance.pk)
    for known in others.values_list(name, flat=True):
        if folded(known) == folded(code):
            raise forms.ValidationError(_("%s is already in the catalog.") % known)
    return code
