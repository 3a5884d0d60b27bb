"""Lists what a revision changes, in the words that its reader sees."""

from collections.abc import Iterator, Sequence
from decimal import Decimal

from django.utils.translation import gettext as _

from configurator.quotes.models import Quote, QuoteLine
from configurator.quotes.money import decimal_text, money_text
from configurator.quotes.pricing.totals import tax_rate

Difference = tuple[str, str, str]  # what, before, after


def _heading_of(quote: Quote, latest: Quote) -> dict[str, str]:
    return {
        _("Company"): quote.company,
        _("Contact person"): quote.person,
        _("Subject"): quote.subject,
        _("Lead time"): quote.lead_time,
        _("Place of delivery"): quote.delivery_place,
        _("Payment terms"): latest.in_own_words(quote.payment_terms),
        _("Incoterms"): quote.incoterms,
        _("Remarks"): quote.notes,
        _("Valid until"): quote.valid_until.isoformat() if quote.valid_until else "",
        _("Currency"): quote.currency,
        _("Exchange rate"): decimal_text(quote.yen_per_unit),
        _("Discount on the whole"): f"{decimal_text(quote.discount_percent)} %",
        _("Discount by amount"): money_text(quote.discount_amount or Decimal(0), quote.currency),
        _("Total"): money_text(quote.total, quote.currency),
    }


def _figures_of(quote: Quote, line: QuoteLine) -> dict[str, str]:
    return {
        _("Item"): str(line),
        _("Quantity"): f"{line.quantity:,}",
        _("Unit price"): money_text(line.unit_price, quote.currency),
        _("Discount"): f"{decimal_text(line.discount_percent)} %",
        _("Tax rate"): f"{decimal_text(tax_rate(quote, line))} %",
        _("Lead time"): line.lead_time,
        _("Alternative"): _("Yes") if line.alternative else _("No"),
    }


def changed(
    before: dict[str, str], after: dict[str, str], prefix: str = ""
) -> Iterator[Difference]:
    for name, value in after.items():
        if value != before[name]:
            yield prefix + name, before[name] or "–", value or "–"


def differences(quote: Quote, lines: Sequence[QuoteLine]) -> list[Difference]:
    earlier = quote.previous
    if earlier is None:
        return []
    found: list[Difference] = []
    old_lines = {line.identity: line for line in earlier.lines.all()}
    for line in lines:
        if old := old_lines.pop(line.identity, None):
            found += changed(_figures_of(earlier, old), _figures_of(quote, line), f"{line}: ")
        else:
            found.append((_("Line added"), "–", f"{line} × {line.quantity:,}"))
    found += [(_("Line removed"), f"{old} × {old.quantity:,}", "–") for old in old_lines.values()]
    before, after = _heading_of(earlier, quote), _heading_of(quote, quote)
    if quote.valid_until is None:  # a draft gets its date when it is issued
        del after[_("Valid until")]
    return [*found, *changed(before, after)]
