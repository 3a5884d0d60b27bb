"""How far a draft is off today's list prices, which decides whether it needs approval."""

from collections.abc import Sequence
from decimal import ROUND_UP, Decimal

from configurator.quotes.lines import current_list_price
from configurator.quotes.models import ExchangeRate, Quote, QuoteLine
from configurator.quotes.money import HOME_CURRENCY, rounded
from configurator.selection.stock.snapshot import current_catalog

ZERO, WHOLE, HUNDREDTH = Decimal(0), Decimal(100), Decimal("0.01")


def measure(quote: Quote, lines: Sequence[QuoteLine]) -> None:
    """A salesperson's own exchange rate or an old list price must not hide a discount."""
    catalog, rate = current_catalog(), _company_rate(quote.currency)
    listed = [current_list_price(catalog, line) or line.list_price_jpy for line in lines]
    quote.rate_unchecked = rate is None and any(listed)
    full = [yen and rounded(yen / (rate or quote.yen_per_unit), quote.currency) for yen in listed]
    percents = (percent_off(quote, *priced) for priced in zip(lines, full, strict=True))
    quote.largest_discount_percent = max(percents, default=ZERO)


def _company_rate(currency: str) -> Decimal | None:
    if currency == HOME_CURRENCY:
        return Decimal(1)
    rates = ExchangeRate.objects.filter(currency=currency)
    return rates.values_list("yen_per_unit", flat=True).first()


def percent_off(quote: Quote, line: QuoteLine, list_price: Decimal | None) -> Decimal:
    """By every route together: a typed price, the line's discount and those on the whole."""
    full = list_price or line.unit_price
    if not full or line.unit_price is None:
        return ZERO
    whole = quote.discount_percent + 100 * (quote.discount_amount or 0) / (quote.subtotal or WHOLE)
    paid = line.unit_price / full * (100 - line.discount_percent) * (100 - whole)
    # Rounded up, so that no discount slips under the limit; but first cleared of division noise.
    return min(max(round(100 - paid / 100, 9), ZERO), WHOLE).quantize(HUNDREDTH, ROUND_UP)
