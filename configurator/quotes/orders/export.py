"""Exports orders for accounting. The rows for lines, discounts and tax add up to the total."""

from collections.abc import Iterable, Iterator
from decimal import Decimal

from django.utils.translation import gettext as _

from common.spreadsheets import Value
from configurator.quotes.models import Order
from configurator.quotes.pricing.totals import tax_rate


def table(orders: Iterable[Order]) -> Iterator[list[Value]]:
    yield [
        *(_("Order no."), _("Revision"), _("Status"), _("Order date"), _("Acknowledged on")),
        *(_("Customer code"), _("Company"), _("Contact person"), _("Customer's order no.")),
        *(_("Quote no."), _("Delivery address"), _("Owner"), _("Currency"), _("Exchange rate")),
        *(_("Kind of row"), _("Tax rate"), _("Amount"), _("Order code"), _("Name or description")),
        *(_("Quantity"), _("Unit price"), _("Discount"), _("Delivery date")),
    ]
    for order in orders:
        quote = order.quote
        heading: list[Value] = [
            *(order.number, order.revision, order.get_status_display()),
            *(order.ordered_on, order.issued_on, quote.customer.code if quote.customer else ""),
            *(order.company, order.person, order.customer_number, str(quote)),
            *(order.delivery_address, quote.owner.username if quote.owner else ""),
            *(quote.currency, quote.yen_per_unit),
        ]
        for row in _rows(order):
            yield [*heading, *row, *[None] * (9 - len(row))]


def _rows(order: Order) -> Iterator[list[Value]]:
    if not order.stands:  # accounting must see a cancelled order, with an amount of 0
        yield [order.get_status_display(), None, Decimal(0)]
        return
    by_rate: dict[Decimal, Decimal] = {}
    for line in order.lines.all():
        quoted, rate = line.quoted, tax_rate(order.quote, line.quoted)
        by_rate[rate] = by_rate.get(rate, 0) + (line.amount or Decimal(0))
        yield [
            *(_("Line"), rate, line.amount, quoted.order_code, quoted.name),
            *(line.quantity, quoted.unit_price, line.discount, line.promised_on),
        ]
    for rate, base, tax in (map(Decimal, taxed) for taxed in order.taxes):
        if base != by_rate[rate]:
            yield [_("Discount on the whole"), rate, base - by_rate[rate]]
        if tax:
            yield [_("Consumption tax"), rate, tax]
