"""Checks an order against its quote: errors that refuse it, and warnings to confirm."""

from collections import Counter
from collections.abc import Iterator, Sequence

from django.contrib.auth.models import User
from django.utils.translation import gettext as _

from configurator.quotes.drafting.doubts import unprintable
from configurator.quotes.drafting.drafts import is_approved
from configurator.quotes.errors import QuoteError
from configurator.quotes.finding import customer_at
from configurator.quotes.lines.building import standing_of
from configurator.quotes.models import Issuer, Order, OrderLine, Quote
from configurator.quotes.orders.sums import other_orders, unpriced
from configurator.quotes.pricing.discounts import listed_as, percent_off
from configurator.quotes.pricing.rates import Pricing, price_by, rule_of
from configurator.quotes.spelling import is_same_company
from configurator.selection.stock.snapshot import current_catalog
from configurator.site.accounts.roles import APPROVE


def already_ordered(quote: Quote, but: Order | None) -> Counter[int]:
    """The quantity in the quote's current orders, except `but`, by the id of the quote's line."""
    counts: Counter[int] = Counter()
    lines = OrderLine.objects.filter(order__in=other_orders(quote, but))
    for quoted, quantity in lines.values_list("quoted", "quantity"):
        counts[quoted] += quantity
    return counts


def _in_all(order: Order, lines: Sequence[OrderLine]) -> Counter[int]:
    own = Counter({line.quoted.pk: line.quantity for line in lines})
    return already_ordered(order.quote, order.previous) + own


def _priced_for_more(order: Order, lines: Sequence[OrderLine]) -> Iterator[tuple[str, bool]]:
    """Finds the lines that are ordered in a smaller quantity than their price assumed.

    Yields a message for each, and whether its discount exceeds the issuer's limit.
    """
    quote, limit = order.quote, Issuer.current().discount_limit_percent
    before, after, pricing = already_ordered(quote, None), _in_all(order, lines), Pricing(quote)
    for line in quote.lines.defer("proof"):
        count = after[line.pk]
        # The quantity already ordered was allowed, so a change of date must not be questioned
        # again.
        if not 0 < count < line.quantity or 0 < before[line.pk] <= count:
            continue
        pair, yen = listed_as(pricing.catalog, line)
        yen, taken = line.list_price_jpy or yen, rule_of(line)
        reached = [taken] if taken and taken.from_quantity <= count else []
        reached += filter(None, [pricing.best_rule(pair, count) if pair else None])
        if any(not percent_off(quote, line, price_by(quote, rule, yen)) for rule in reached):
            continue
        far = percent_off(quote, line, price_by(quote, None, yen)) > limit
        if far or (taken and taken.from_quantity > count):
            text = _(
                "%(line)s was priced for a quantity of %(quoted)d, but only %(count)d would be "
                "ordered."
            )
            yield text % {"line": line, "quoted": line.quantity, "count": count}, far


def require_quantities(order: Order, lines: Sequence[OrderLine], by: User) -> None:
    """Refuses a quantity that is too small for a large discount which no manager approved."""
    if by.has_perm(APPROVE) or is_approved(order.quote):
        return
    for text, far in _priced_for_more(order, lines):
        if far:
            raise QuoteError(
                text + " " + _("Ask a sales manager to record this order, or make a new quote.")
            )


def require_sound(order: Order, lines: Sequence[OrderLine], by: User) -> None:
    quote = order.quote
    if not lines:
        raise QuoteError(_("Enter a quantity on at least one line."))
    if not order.addressee:
        raise QuoteError(_("Enter the company or the person who is ordering."), field="company")
    known = (order.previous or quote).company
    priced_for_them = known and not (quote.budgetary or by.has_perm(APPROVE))
    if priced_for_them and not is_same_company(known, order.company):
        message = _(
            "These prices were quoted to %s. "
            "Only a sales manager can apply them to another company."
        )
        raise QuoteError(message % known, field="company")
    for line in lines:
        if line.quoted.unit_price is None:
            raise QuoteError(
                _("%s has no price. Copy the quote, and enter the price in the copy.") % line
            )
    require_quantities(order, lines, by)


def doubts_about(order: Order, lines: Sequence[OrderLine]) -> list[str]:
    catalog, in_all = current_catalog(), _in_all(order, lines)
    found = [text for text, _far in _priced_for_more(order, lines)]
    for line in lines:
        quoted, count = line.quoted, in_all[line.quoted.pk]
        if count > quoted.quantity:
            message = _(
                "%(line)s: the total ordered would be %(ordered)d, but the quoted quantity is "
                "%(quoted)d."
            )
            found.append(message % {"line": line, "ordered": count, "quoted": quoted.quantity})
        found.append(standing_of(catalog, quoted))
    found += [] if order.previous else _about_the_quote(order)
    texts = (order.company, order.person, order.customer_number, order.delivery_address)
    found += unprintable([*texts, order.payment_terms, order.notes, order.reason])
    return list(dict.fromkeys(filter(None, found)))


def _about_the_quote(order: Order) -> Iterator[str]:
    quote = order.quote
    if left_out := unpriced(quote):
        message = _(
            "These lines have no price, so they are left out, as the acknowledgement will state: %s"
        )
        yield message % ", ".join(map(str, left_out))
    if revision := Quote.objects.filter(previous=quote).first():
        yield _("%s is still a draft. It cannot be issued once this order is recorded.") % revision
    customer = None if quote.customer else customer_at(order.email)
    if customer and (customer.discount_percent or customer.rates.exists()):
        yield (
            _(
                "This person is a contact of %s, but the quote does not use that customer's rates "
                "or discount."
            )
            % customer
        )
