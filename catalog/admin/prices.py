"""The page for changing many list prices at once."""

from datetime import date
from decimal import Decimal
from typing import Any

from django import forms
from django.http import HttpResponse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.admin.fields import YearFirstDateField
from catalog.admin.review import AdminRequest, ToolForm, applied, page, preview_context, tool
from catalog.changes import tracking
from catalog.editing.pricing import ROUNDINGS, change_prices, repriced
from catalog.models import ChangeSet, Frame, Series, Unit


class PriceChangeForm(ToolForm):
    series = forms.ModelChoiceField(
        Series.objects.all(), label=_("Series"), required=False, empty_label=_("All")
    )
    frame = forms.ModelChoiceField(
        Frame.objects.all(), label=_("Frame"), required=False, empty_label=_("All")
    )
    percent = forms.DecimalField(
        label=_("Change (%)"),
        help_text=_("5 raises prices; −5 lowers them."),
        min_value=Decimal(-90),
        max_value=Decimal(500),
        decimal_places=2,
    )
    step = forms.TypedChoiceField(
        label=_("Round to"),
        coerce=int,
        initial=100,
        choices=[(step, f"¥{step:,}") for step in (1, 10, 100, 1000)],
    )
    rounding = forms.ChoiceField(label=_("Rounding"), choices=ROUNDINGS)
    valid_from = YearFirstDateField(
        label=_("Valid from"), widget=forms.DateInput({"type": "date"}, "%Y-%m-%d")
    )

    def clean_valid_from(self) -> date:
        day: date = self.cleaned_data["valid_from"]
        if day < timezone.localdate():
            raise forms.ValidationError(_("This date is in the past."))
        return day

    def terms(self) -> tuple[Any, ...]:
        sent, units = self.cleaned_data, Unit.objects.all()
        if sent["series"]:
            units = units.filter(frame__series=sent["series"])
        if sent["frame"]:
            units = units.filter(frame=sent["frame"])
        return units, sent["percent"], sent["step"], sent["rounding"], sent["valid_from"]


@tool
def change_many_prices(request: AdminRequest) -> HttpResponse:
    form, context = PriceChangeForm(request.POST or None), {}
    if form.is_valid():
        terms = form.terms()
        if done := applied(request, form, lambda: change_prices(*terms), ChangeSet.Kind.PRICES):
            return done
        context = preview_context(tracking.preview(lambda: change_prices(*terms)))
        context["prices"] = [
            (old, f"¥{old.price_jpy:,}", f"¥{new:,}", f"{new / old.price_jpy - 1:+.1%}")
            for old, new in repriced(*terms)
        ]
    return page(request, "prices", _("Change prices"), form=form, **context)
