"""A quote's sums.

Each line is rounded to the currency's smallest unit, so the printed lines add up to the printed
subtotal. The discount on the whole is rounded once, and divided among the tax rates with no
remainder. Tax is then rounded once for each tax rate.
"""

from collections import defaultdict
from collections.abc import Sequence
from decimal import ROUND_DOWN, ROUND_HALF_UP, ROUND_UP, Decimal

from configurator.quotes.models import Quote, QuoteLine
from configurator.quotes.money import rounded

ROUNDING_MODES = {"down": ROUND_DOWN, "nearest": ROUND_HALF_UP, "up": ROUND_UP}
ZERO = Decimal(0)


def list_price(quote: Quote, price_jpy: Decimal | None) -> Decimal | None:
    return None if price_jpy is None else rounded(price_jpy / quote.yen_per_unit, quote.currency)


def calculate(quote: Quote, lines: Sequence[QuoteLine]) -> None:
    """Fills in the amounts of the quote and its lines. Saves nothing."""
    currency = quote.currency
    by_rate: defaultdict[Decimal, Decimal] = defaultdict(Decimal)
    for line in lines:
        line.discount = line.amount = None
        if line.unit_price is not None:
            gross = line.unit_price * line.quantity
            line.discount = rounded(gross * line.discount_percent / 100, currency)
            line.amount = gross - line.discount
            if not line.alternative:
                by_rate[tax_rate(quote, line)] += line.amount

    quote.taxes = []
    if not by_rate:
        quote.subtotal = quote.discount = quote.total = quote.net_jpy = None
        return
    subtotal = quote.subtotal = sum(by_rate.values(), ZERO)
    by_percent = rounded(subtotal * quote.discount_percent / 100, currency)
    discount = quote.discount = by_percent + (quote.discount_amount or 0)
    total, so_far, shared = subtotal - discount, ZERO, ZERO
    for rate in sorted(by_rate, reverse=True):
        so_far += by_rate[rate]
        share = rounded(discount * so_far / (subtotal or 1), currency) - shared
        shared += share
        base = by_rate[rate] - share
        tax = rounded(base * rate / 100, currency, ROUNDING_MODES[quote.tax_rounding])
        quote.taxes.append([str(rate), str(base), str(tax)])
        total += tax
    quote.total = total
    quote.net_jpy = rounded((subtotal - discount) * quote.yen_per_unit, "JPY")


def tax_rate(quote: Quote, line: QuoteLine) -> Decimal:
    if quote.export:
        return ZERO
    return quote.tax_percent if line.tax_percent is None else line.tax_percent
