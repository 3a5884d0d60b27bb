"""An order is priced as its quote would be with only the ordered lines and quantities."""

from collections.abc import Sequence
from copy import copy
from decimal import ROUND_DOWN, Decimal

from django.db.models import QuerySet

from configurator.quotes.models import Order, OrderLine, Quote, QuoteLine
from configurator.quotes.money import rounded
from configurator.quotes.pricing.totals import calculate

ZERO = Decimal(0)
SUMS = ("discount_amount", "subtotal", "discount", "taxes", "total", "net_jpy")


def other_orders(quote: Quote, but: Order | None) -> QuerySet[Order]:
    standing = quote.orders.filter(status=Order.State.ACKNOWLEDGED)
    return standing.exclude(pk=but.pk) if but else standing


def unpriced(quote: Quote) -> list[QuoteLine]:
    return list(quote.lines.filter(unit_price=None, alternative=False).defer("proof"))


def as_quote(order: Order, lines: Sequence[OrderLine]) -> tuple[Quote, list[QuoteLine]]:
    """Copies of the quote and its lines, with the order's quantities and sums. Do not save them."""
    quote, quoted = copy(order.quote), [copy(line.quoted) for line in lines]
    quote.previous, quote.discount_amount = None, order.discount_amount
    quote.company, quote.person = order.company, order.person
    quote.payment_terms = order.payment_terms
    for line, own in zip(quoted, lines, strict=True):
        line.quantity, line.alternative = own.quantity, False
    calculate(quote, quoted)
    return quote, quoted


def add_up(order: Order, lines: Sequence[OrderLine]) -> None:
    """Fills in the amounts of the order and its lines. Saves nothing."""
    order.discount_amount = None
    order.discount_amount = _share_of_amount(order, as_quote(order, lines)[0])
    quote, quoted = as_quote(order, lines)
    for name in SUMS:
        setattr(order, name, getattr(quote, name))
    for line, priced in zip(lines, quoted, strict=True):
        line.discount, line.amount = priced.discount, priced.amount


def _share_of_amount(order: Order, without: Quote) -> Decimal | None:
    """The order's share of the quote's discount by amount, in proportion to the value ordered.

    All of a quote's orders together get that discount only once.
    """
    quote = order.quote
    if not (quote.discount_amount and quote.subtotal and without.subtotal):
        return None
    others = list(other_orders(quote, order.previous))
    ordered = without.subtotal + sum(other.subtotal or ZERO for other in others)
    earned = quote.discount_amount * min(ordered, quote.subtotal) / quote.subtotal
    given = sum(other.discount_amount or ZERO for other in others)
    share = rounded(earned, quote.currency, ROUND_DOWN) - given
    return max(min(share, without.subtotal - (without.discount or ZERO)), ZERO)
