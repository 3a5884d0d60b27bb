"""The form that records an order, or a change to one."""

from collections.abc import Mapping
from datetime import date
from typing import Any

from django import forms
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from catalog.admin.fields import YearFirstDateField
from configurator.quotes import fields
from configurator.quotes.desk.drafts.forms import prefix_of, text_of
from configurator.quotes.models import Acceptance, Order, OrderLine, Quote, QuoteLine
from configurator.quotes.orders.checking import already_ordered
from configurator.selection.forms.fields import NumberField, choice_field
from configurator.sizing.bounds import QUANTITY, Bounds

FIRST = ("customer_number", "ordered_on", "channel", "promised_on")
FOLDED = ("company", "person", "email", "payment_terms", "notes")


def date_field(label: Any, hint: Any = "", required: bool = False) -> YearFirstDateField:
    widget = forms.DateInput({"type": "date"})
    return YearFirstDateField(label=label, help_text=hint, required=required, widget=widget)


class HeadingForm(forms.Form):
    customer_number = fields.LineField(_("Customer's order no."), 50)
    ordered_on = date_field(_("Order date"), required=True)
    channel = choice_field(_("Received by"), Order.Channel.choices, Order.Channel.FAX)
    promised_on = date_field(_("Delivery date"), _("Used for each line that has no date."))
    delivery_address = fields.LineField(_("Delivery address"), required=True)
    reason = fields.TextField(
        _("Reason for the change"), _("Printed on the acknowledgement."), required=True
    )
    company = fields.AddresseeField(_("Company"))
    person = fields.AddresseeField(_("Contact person"))
    email = fields.EmailField()
    payment_terms = fields.LineField(_("Payment terms"))
    notes = fields.TextField(_("Remarks"), _("Printed on the acknowledgement."))

    def clean_ordered_on(self) -> date:
        day: date = self.cleaned_data["ordered_on"]
        if day > timezone.localdate():
            raise forms.ValidationError(_("This date is in the future."))
        return day


class LineForm(forms.Form):
    quantity = NumberField(_("Quantity"), _("pcs"), Bounds(0, QUANTITY.highest), whole=True)
    promised_on = date_field(_("Delivery date"))

    def __init__(
        self, line: QuoteLine, sent: Mapping[str, str] | None, initial: dict[str, str]
    ) -> None:
        super().__init__(sent, prefix=prefix_of(line), initial=initial)
        self.line = line


class OrderForm:
    def __init__(
        self, quote: Quote, previous: Order | None, sent: Mapping[str, str] | None
    ) -> None:
        self.quote, self.previous = quote, previous
        self.acceptance = Acceptance.objects.filter(quote=quote).first()
        self.ordered = already_ordered(quote, previous)
        self._before = {line.quoted_id: line for line in previous.lines.all()} if previous else {}
        days = {line.promised_on for line in self._before.values()}
        self._common_day = days.pop() if len(days) == 1 else None
        self.heading = HeadingForm(sent, initial=self._heading())
        if not previous:
            del self.heading.fields["reason"]
        self.lines = [LineForm(line, sent, initial=self._line(line)) for line in quote.lines.all()]

    @property
    def first(self) -> list[forms.BoundField]:
        return [self.heading[name] for name in FIRST]

    @property
    def folded(self) -> list[forms.BoundField]:
        return [self.heading[name] for name in FOLDED]

    @property
    def folded_is_open(self) -> bool:
        edited = self.heading.changed_data if self.heading.is_bound else []
        # The customer never agreed the terms of a quote made online, so staff must see them.
        return self.quote.budgetary or any(f.errors or f.name in edited for f in self.folded)

    def _heading(self) -> dict[str, str]:
        if self.previous:
            kept = set(HeadingForm.base_fields) - {"promised_on", "reason"}
            texts = {name: text_of(getattr(self.previous, name)) for name in kept}
            return {**texts, "promised_on": text_of(self._common_day)}
        quote, given = self.quote, self.acceptance or Acceptance()
        return {
            "customer_number": given.order_number,
            "ordered_on": text_of(timezone.localdate()),
            "channel": Order.Channel.ONLINE if self.acceptance else Order.Channel.FAX,
            "delivery_address": quote.delivery_place,
            "company": quote.company,
            "person": given.name or quote.person,
            "email": given.email or quote.email,
            "payment_terms": quote.payment_terms,
        }

    def _line(self, line: QuoteLine) -> dict[str, str]:
        if before := self._before.get(line.pk):
            own_day = None if self._common_day else before.promised_on
            return {"quantity": str(before.quantity), "promised_on": text_of(own_day)}
        wanted = not (self.previous or line.alternative or line.unit_price is None)
        left = line.quantity - self.ordered[line.pk]
        return {"quantity": str(left) if wanted and left > 0 else ""}

    def filled(self) -> tuple[Order, list[OrderLine]] | None:
        """Returns the unsaved order and its lines, or None if the forms have errors."""
        if not all([self.heading.is_valid(), *(form.is_valid() for form in self.lines)]):
            return None
        given = dict(self.heading.cleaned_data)
        common_day, lines = given.pop("promised_on"), []
        for form in (form for form in self.lines if form.cleaned_data["quantity"]):
            own_day = form.cleaned_data["promised_on"]
            day, asked = own_day or common_day, form if own_day else self.heading
            before = self._before.get(form.line.pk)
            if not day:
                asked.add_error("promised_on", _("Enter a delivery date here or on each line."))
            elif day < given["ordered_on"]:
                asked.add_error("promised_on", _("This is before the order date."))
            elif day < timezone.localdate() and before and day != before.promised_on:
                asked.add_error("promised_on", _("This date is in the past."))
            if asked.errors:
                return None
            quantity = form.cleaned_data["quantity"]
            lines.append(OrderLine(quoted=form.line, quantity=quantity, promised_on=day))
        return Order(quote=self.quote, previous=self.previous, **given), lines
