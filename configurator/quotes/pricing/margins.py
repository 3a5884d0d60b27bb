"""A quote's margin, in yen. Only pages that require `roles.SEE_COSTS` may show any of it."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_FLOOR, Decimal

from configurator.quotes.models import Quote, QuoteLine
from configurator.quotes.money import HOME_CURRENCY, money_text

LOWEST_PERCENT = Decimal(-9999)


@dataclass(frozen=True)
class Margin:
    net_jpy: Decimal
    cost_jpy: Decimal
    lines_left_out: int = 0

    @property
    def percent(self) -> Decimal:
        """The margin as a percentage of the price.

        It is rounded down, so that a margin just under the minimum is not rounded up to it.
        """
        if not self.net_jpy:
            return LOWEST_PERCENT if self.cost_jpy else Decimal(0)
        exact = round(100 - 100 * self.cost_jpy / self.net_jpy, 9)
        return max(exact, LOWEST_PERCENT).quantize(Decimal("0.01"), ROUND_FLOOR)

    @property
    def cost(self) -> str:
        return money_text(self.cost_jpy, HOME_CURRENCY)

    @property
    def earned(self) -> str:
        amount = round(self.net_jpy - self.cost_jpy, 0)
        return "−" * (amount < 0) + money_text(abs(amount), HOME_CURRENCY)


def share_after_whole_discount(quote: Quote) -> Decimal:
    by_amount = (quote.discount_amount or 0) / (quote.subtotal or Decimal(100))
    return max(1 - quote.discount_percent / 100 - by_amount, Decimal(0))


def line_margin(quote: Quote, line: QuoteLine, rate: Decimal | None = None) -> Margin | None:
    if line.cost_jpy is None or line.amount is None:
        return None
    net = line.amount * share_after_whole_discount(quote) * (rate or quote.yen_per_unit)
    return Margin(net, line.cost_jpy * line.quantity)


def quote_margin(quote: Quote, lines: Sequence[QuoteLine]) -> Margin | None:
    """The margin of the lines that are in the total and have a known cost."""
    counted = [line_margin(quote, line) for line in lines if not line.alternative]
    known = [margin for margin in counted if margin]
    if not known:
        return None
    net = sum((margin.net_jpy for margin in known), Decimal(0))
    cost = sum((margin.cost_jpy for margin in known), Decimal(0))
    return Margin(net, cost, len(counted) - len(known))
