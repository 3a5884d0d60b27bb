"""Measures a draft's discounts and margins, which decide whether it needs approval."""

import re
from collections.abc import Sequence
from decimal import ROUND_UP, Decimal

from common.numbers import normalise
from configurator.quotes.lines.building import current_list_price, pairs_named_in, pairs_of_line
from configurator.quotes.models import ExchangeRate, Quote, QuoteLine
from configurator.quotes.money import HOME_CURRENCY, rounded
from configurator.quotes.pricing.margins import line_margin, share_after_whole_discount
from configurator.quotes.pricing.rates import Pricing, is_addressed_to_its_customer
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import Catalog

ZERO, WHOLE, HUNDREDTH = Decimal(0), Decimal(100), Decimal("0.01")
_COUNT = re.compile(
    r"(?<![-\d])([1-9]\d{0,3}) ?(?:台|個|pcs|units)|(?:×|\bx) ?([1-9]\d{0,3})\b(?!\.)"
)


def measure(quote: Quote, lines: Sequence[QuoteLine]) -> None:
    """Sets the quote's largest discount and smallest margin, against today's list prices.

    A typed exchange rate, an old list price or a manual line must not hide a discount. A line
    priced at or above its agreed rate is left out.
    """
    pricing, company = Pricing(quote), company_rate(quote.currency)
    rate, with_own = company or quote.yen_per_unit, is_addressed_to_its_customer(quote)
    percents, margins, any_listed = [], [], False
    for line in lines:
        pair, yen = listed_as(pricing.catalog, line)
        line.cost_jpy = pricing.cost_of(pair, yen) if pair else None
        any_listed |= bool(yen)
        rule = pair and pricing.best_rule(pair, line.quantity, with_own=with_own)
        agreed = yen and rule and rounded(yen * rule.share / rate, quote.currency)
        if agreed and not percent_off(quote, line, agreed):
            continue
        percents.append(percent_off(quote, line, yen and rounded(yen / rate, quote.currency)))
        if margin := line_margin(quote, line, rate):
            margins.append(margin.percent)
    quote.rate_unchecked = company is None and any_listed
    quote.largest_discount_percent = max(percents, default=ZERO)
    quote.smallest_margin_percent = None if quote.budgetary else min(margins, default=None)


def listed_as(catalog: Catalog, line: QuoteLine) -> tuple[Pair | None, Decimal | None]:
    """The pair that a line sells, and its list price.

    A manual line sells the order codes it names.
    """
    if line.kind == QuoteLine.Kind.FREE:
        named = pairs_named_in(catalog, line.name)
        pair = max(named, key=lambda pair: pair.price_jpy or 0, default=None)
        # A line named "5台一式" with a quantity of 1 sells five units.
        counts = [int(a or b) for a, b in _COUNT.findall(normalise(line.name))]
        count = max((n for n in counts if n != line.quantity), default=1)
        return pair, count * sum((one.price_jpy or ZERO for one in named), ZERO) or None
    yen = current_list_price(catalog, line) or line.list_price_jpy
    return next(iter(pairs_of_line(catalog, line)), None), yen


def company_rate(currency: str) -> Decimal | None:
    if currency == HOME_CURRENCY:
        return Decimal(1)
    rates = ExchangeRate.objects.filter(currency=currency)
    return rates.values_list("yen_per_unit", flat=True).first()


def percent_off(quote: Quote, line: QuoteLine, list_price: Decimal | None) -> Decimal:
    """The total discount from a typed price, the line's discount and the discounts on the whole."""
    full = list_price or line.unit_price
    if not full or line.unit_price is None:
        return ZERO
    paid = line.unit_price / full * (100 - line.discount_percent)
    paid *= share_after_whole_discount(quote)
    # Remove the division's rounding noise, then round up, so that a discount just over the limit is
    # not rounded to within it.
    return min(max(round(100 - paid, 9), ZERO), WHOLE).quantize(HUNDREDTH, ROUND_UP)
