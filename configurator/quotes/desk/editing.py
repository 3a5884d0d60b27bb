"""One sending of the draft editor, applied to the draft as it is now.

The page carries the values that it was drawn with. Only what was typed over them is applied, so
two people can edit one draft; where both changed the same field, the second is asked.
"""

import json
from collections.abc import Mapping

from django import forms
from django.utils.translation import gettext as _

from configurator.quotes.desk.draft_forms import HeadingForm, LineForm, texts_of
from configurator.quotes.models import Quote, QuoteLine
from configurator.quotes.money import rounded


class Edit:
    def __init__(
        self, quote: Quote, lines: list[QuoteLine], sent: Mapping[str, str] | None
    ) -> None:
        self.quote, self.lines = quote, lines
        self.current = texts_of(quote, lines)
        drawn = _drawn(sent) if sent else {}
        typed = {name: (sent or {}).get(name, "").replace("\r\n", "\n") for name in drawn}
        self.typed = {name: text for name, text in typed.items() if text != drawn[name]}
        texts = {**self.current, **self.typed}
        self.heading = HeadingForm(texts, quote)
        self.line_forms = [LineForm(texts, quote, line) for line in lines]
        self.problems: list[str] = []
        for form in self.all_forms:
            form.full_clean()
            self._note_clashes(form, drawn)
        if self.typed.keys() - self.current.keys():
            self.problems.append(_("A line that you changed has been removed by someone else."))
        if (
            drawn
            and drawn.get("currency") != quote.currency
            and any(n.endswith("unit_price") for n in self.typed)
        ):
            self.problems.append(_("Someone else has changed the currency. Check your prices."))
        if sent and not drawn:
            self.problems.append(_("The page was incomplete. Check the draft, then send it again."))
        if self.is_valid():
            self._require_payable_prices()

    @property
    def all_forms(self) -> list[forms.Form]:
        return [self.heading, *self.line_forms]

    def is_valid(self) -> bool:
        return not self.problems and not any(form.errors for form in self.all_forms)

    def apply(self) -> bool:
        """Changes the quote and its lines in memory, and says whether anything is different."""
        quote = self.quote
        currency, rate, customer_id = quote.currency, quote.yen_per_unit, quote.customer_id
        for form in self.all_forms:
            for name, value in form.cleaned_data.items():
                setattr(form.line if isinstance(form, LineForm) else quote, name, value)
        for line_form in self.line_forms:
            line = line_form.line
            if quote.currency != currency and line.unit_price and not self._retyped(line_form):
                line.unit_price = rounded(
                    line.unit_price * rate / quote.yen_per_unit, quote.currency
                )
        if quote.customer_id != customer_id:
            self._fill_from_customer()
        return texts_of(quote, self.lines) != self.current

    def _retyped(self, form: LineForm) -> bool:
        return form.add_prefix("unit_price") in self.typed

    def _note_clashes(self, form: forms.Form, drawn: Mapping[str, str]) -> None:
        for name in form.fields:
            key = form.add_prefix(name)
            if key in self.typed and self.current[key] not in (drawn[key], self.typed[key]):
                theirs = dict(getattr(form.fields[name], "choices", ())).get(
                    self.current[key], self.current[key]
                )
                message = _("Someone else has just saved “%s” here. Save again to replace it.")
                form.add_error(name, message % theirs)

    def _require_payable_prices(self) -> None:
        currency = self.heading.cleaned_data["currency"]
        for form in filter(self._retyped, self.line_forms):
            price = form.cleaned_data["unit_price"]
            if price and price != rounded(price, currency):
                form.add_error("unit_price", _("%s has no such fraction.") % currency)

    def _fill_from_customer(self) -> None:
        quote, customer = self.quote, self.quote.customer
        if customer is None:
            return
        contact = customer.contacts.first()
        quote.company = quote.company or customer.name
        quote.delivery_place = quote.delivery_place or customer.address
        if contact and not (quote.person or quote.email):
            quote.person, quote.email = contact.name, contact.email
        for line in self.lines:
            if line.order_code and not line.discount_percent:
                line.discount_percent = customer.discount_percent


def _drawn(sent: Mapping[str, str]) -> dict[str, str]:
    try:
        drawn = json.loads(sent.get("drawn", ""))
    except (ValueError, RecursionError):
        return {}
    return drawn if isinstance(drawn, dict) else {}
