"""One sending of the draft editor, applied to the draft as it is now.

The page carries the values that it was drawn with. Only what was typed over them is applied, so
two people can edit one draft; where both changed the same field, the second is asked.
"""

import json
from collections.abc import Mapping
from copy import copy
from decimal import Decimal

from django import forms
from django.utils.translation import gettext as _

from configurator.quotes.desk.draft_forms import HeadingForm, LineForm, texts_of
from configurator.quotes.models import Customer, Quote, QuoteLine
from configurator.quotes.money import rounded
from configurator.quotes.totals import list_price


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
        # What `apply` did, or left, that should be seen before the quote is issued.
        self.warnings: list[str] = []
        for form in self.all_forms:
            form.full_clean()
            self._note_clashes(form, drawn)
        if self.typed.keys() - self.current.keys():
            self.problems.append(_("A line that you changed has been removed by someone else."))
        if (
            drawn
            and drawn.get("currency") != quote.currency
            and any(n.endswith(("unit_price", "discount_amount")) for n in self.typed)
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
        quote, earlier = self.quote, copy(self.quote)
        customer = quote.customer
        for form in self.all_forms:
            for name, value in form.cleaned_data.items():
                setattr(form.line if isinstance(form, LineForm) else quote, name, value)
        kept = [f.line for f in self.line_forms if f.line.unit_price and not self._retyped(f)]
        if quote.currency != earlier.currency:
            self._convert(earlier, kept)
        elif quote.yen_per_unit != earlier.yen_per_unit and kept:
            self.warnings.append(
                _("The rate has changed, and the prices have not. Check them, or take list prices.")
            )
        if quote.customer and quote.customer != customer:
            self._fill_from(quote.customer, customer)
        elif customer and not quote.customer:
            self._take_out(customer)
        return texts_of(quote, self.lines) != self.current

    def _convert(self, earlier: Quote, lines: list[QuoteLine]) -> None:
        quote = self.quote

        def converted(amount: Decimal | None) -> Decimal | None:
            return amount and rounded(
                amount * earlier.yen_per_unit / quote.yen_per_unit, quote.currency
            )

        for line in lines:
            # From the yen where there is one, so that going there and back gains no rounding.
            at_list = line.unit_price == list_price(earlier, line.list_price_jpy)
            line.unit_price = (
                list_price(quote, line.list_price_jpy) if at_list else converted(line.unit_price)
            )
        if "discount_amount" not in self.typed:
            quote.discount_amount = converted(quote.discount_amount)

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
        for form in self.all_forms:
            name = "discount_amount" if form is self.heading else "unit_price"
            price = form.cleaned_data[name]
            if form.add_prefix(name) in self.typed and price and price != rounded(price, currency):
                form.add_error(name, _("%s has no such fraction.") % currency)

    def _fill_from(self, customer: Customer, replaced: Customer | None) -> None:
        """Another customer's details all go. With none before, only what is empty is filled."""
        quote, contact = self.quote, customer.contacts.first()
        details = {"company": customer.name, "delivery_place": customer.address}
        if replaced or not quote.addressee:
            details["language"] = customer.language
        if replaced or not (quote.person or quote.email):
            details["person"], details["email"] = (
                (contact.name, contact.email) if contact else ("", "")
            )
        for name, value in details.items():
            if name not in self.typed and (
                replaced or name == "language" or not getattr(quote, name)
            ):
                setattr(quote, name, value)
        self._change_discount(replaced, customer.discount_percent)
        if replaced:
            self.warnings.append(_("The addressee and the usual discount are now this customer's."))

    def _take_out(self, customer: Customer) -> None:
        """Left behind, its details and its discount would pass to the next customer chosen."""
        contacts = list(customer.contacts.all())
        own = {
            "company": [customer.name],
            "delivery_place": [customer.address],
            "person": [contact.name for contact in contacts],
            "email": [contact.email for contact in contacts],
        }
        for name, values in own.items():
            if name not in self.typed and getattr(self.quote, name) in values:
                setattr(self.quote, name, "")
        self._change_discount(customer, Decimal(0))
        self.warnings.append(_("The customer's details and its usual discount are taken out."))

    def _change_discount(self, replaced: Customer | None, new: Decimal) -> None:
        usual = replaced.discount_percent if replaced else 0
        for form in self.line_forms:
            typed = form.add_prefix("discount_percent") in self.typed
            if form.line.order_code and form.line.discount_percent == usual and not typed:
                form.line.discount_percent = new
        # The usual discount may have been another when a line got it.
        own = [str(line) for line in self.lines if line.discount_percent not in (0, new)]
        if own and replaced:
            self.warnings.append(
                _("These lines keep their discount. Check it: %s") % ", ".join(own)
            )


def _drawn(sent: Mapping[str, str]) -> dict[str, str]:
    try:
        drawn = json.loads(sent.get("drawn", ""))
    except (ValueError, RecursionError):
        return {}
    return drawn if isinstance(drawn, dict) else {}
