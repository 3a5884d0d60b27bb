"""Merges one submission of the draft editor into the current draft.

The page carries the values that it was rendered with, and only the fields that differ from them are
applied. So two people can edit one draft. If both changed the same field, the second person is
asked.
"""

import json
from collections.abc import Iterator, Mapping
from copy import copy
from decimal import Decimal

from django import forms
from django.utils import translation
from django.utils.translation import gettext as _

from configurator.quotes.desk.drafts.forms import HeadingForm, LineForm, count_in, texts_of
from configurator.quotes.fields import currency_by_sign
from configurator.quotes.models import Customer, Quote, QuoteLine
from configurator.quotes.money import CURRENCIES, rounded
from configurator.quotes.pricing.rates import Pricing, is_typed, price_by, rule_of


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
        # Effects of `apply` that the user should see before the quote is issued.
        self.warnings: list[str] = []
        # The old and the new currency, if one submission typed an amount and changed the currency.
        self.currency_question: tuple[str, ...] = ()
        self.currency_answer = (sent or {}).get("typed_in", "")
        self._typed_in = self._currencies_of_amounts(texts["currency"])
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

    def _amount_fields(self) -> Iterator[tuple[forms.Form, str, str]]:
        for form in self.all_forms:
            name = "discount_amount" if form is self.heading else "unit_price"
            yield form, name, form.add_prefix(name)

    def _currencies_of_amounts(self, chosen: str) -> dict[str, str]:
        """The currency of each typed amount, by field.

        It is ambiguous when the currency changes too: 45000 typed before USD was chosen means yen,
        but 300 typed afterwards means dollars.
        """
        both = (self.quote.currency, chosen)
        found = {}
        for form, name, key in self._amount_fields():
            if not self.typed.get(key, "").strip():
                continue
            found[key] = chosen
            if chosen != self.quote.currency and chosen in CURRENCIES:
                found[key] = currency_by_sign(self.typed[key], *both)
                if not found[key]:
                    self.currency_question = both
                    found[key] = self.currency_answer if self.currency_answer in both else ""
                count_in(form, name, found[key] or chosen)
        if "" in found.values():
            self.problems.append(
                _("You changed the currency and typed an amount at the same time.")
            )
        return found

    def apply(self) -> bool:
        """Changes the quote and its lines in memory, and says whether anything is different."""
        quote, earlier = self.quote, copy(self.quote)
        customer = quote.customer
        untouched = [
            form.line
            for form in self.line_forms
            if not (self._retyped(form) or is_typed(earlier, form.line))
        ]
        for form in self.all_forms:
            for name, value in form.cleaned_data.items():
                setattr(form.line if isinstance(form, LineForm) else quote, name, value)
        kept = [f.line for f in self.line_forms if f.line.unit_price and not self._retyped(f)]
        if quote.currency != earlier.currency:
            self._convert(earlier, untouched)
        elif quote.yen_per_unit != earlier.yen_per_unit and kept:
            self.warnings.append(
                _(
                    "The exchange rate has changed, but the prices have not. "
                    "Check the prices, or use the list prices."
                )
            )
        if quote.customer and quote.customer != customer:
            self._fill_from(quote.customer, customer)
        elif customer and not quote.customer:
            self._take_out(customer)
        if quote.customer != customer:
            self._take_rates(untouched)
        if "payment_terms" not in self.typed:
            with translation.override(quote.language):
                quote.payment_terms = quote.printed_terms
        return texts_of(quote, self.lines) != self.current

    def _convert(self, earlier: Quote, untouched: list[QuoteLine]) -> None:
        quote = self.quote

        def converted(amount: Decimal | None) -> Decimal | None:
            return amount and rounded(
                amount * earlier.yen_per_unit / quote.yen_per_unit, quote.currency
            )

        for form, name, key in self._amount_fields():
            row = form.line if isinstance(form, LineForm) else quote
            if isinstance(row, QuoteLine) and row in untouched:
                # Computed from the yen price, so that changing the currency and back adds no
                # rounding error.
                row.unit_price = price_by(quote, rule_of(row), row.list_price_jpy)
            elif self._typed_in.get(key) != quote.currency:
                setattr(row, name, converted(getattr(row, name)))

    def _take_rates(self, untouched: list[QuoteLine]) -> None:
        """Reprices lines for the new customer, so that they do not keep the previous customer's
        rate.

        A typed price is kept.
        """
        pricing, repriced = Pricing(self.quote), []
        for line in self.lines:
            rule = pricing.due_rule(line)
            if line in untouched and rule != rule_of(line):
                pricing.take_due_price(line)
                repriced.append(str(line))
        if repriced:
            self.warnings.append(
                _("These lines were repriced for this customer: %s") % ", ".join(repriced)
            )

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
        for form, name, key in self._amount_fields():
            price, currency = form.cleaned_data[name], self._typed_in.get(key)
            if currency and price and price != rounded(price, currency):
                form.add_error(name, _("This amount has too many decimals for %s.") % currency)

    def _fill_from(self, customer: Customer, replaced: Customer | None) -> None:
        """Fills in the customer's details.

        They replace all details of a previous customer. If there was none, only empty fields are
        filled.
        """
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
            self.warnings.append(
                _("The addressee and the usual discount have been changed to this customer's.")
            )

    def _take_out(self, customer: Customer) -> None:
        """Removes the customer's details and discount, which would otherwise pass to the next
        customer.
        """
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
        self.warnings.append(_("The customer's details and usual discount have been removed."))

    def _change_discount(self, replaced: Customer | None, new: Decimal) -> None:
        usual = replaced.discount_percent if replaced else 0
        for form in self.line_forms:
            typed = form.add_prefix("discount_percent") in self.typed
            takes_usual = form.line.order_code and not (typed or rule_of(form.line))
            if takes_usual and form.line.discount_percent == usual:
                form.line.discount_percent = new
        # The usual discount may have changed since a line received it.
        own = [str(line) for line in self.lines if line.discount_percent not in (0, new)]
        if own and replaced:
            self.warnings.append(
                _("These lines keep their discount. Check them: %s") % ", ".join(own)
            )


def _drawn(sent: Mapping[str, str]) -> dict[str, str]:
    try:
        drawn = json.loads(sent.get("drawn", ""))
    except (ValueError, RecursionError):
        return {}
    return drawn if isinstance(drawn, dict) else {}
