"""Acknowledges, changes and cancels orders. Each action locks the quote and adds one frozen row."""

from collections.abc import Sequence
from copy import copy

from django.contrib.auth.models import User
from django.utils import timezone
from django.utils.translation import gettext as _

from configurator.quotes.drafting.drafts import Action, locked, record
from configurator.quotes.errors import QuoteError
from configurator.quotes.finding import customer_at
from configurator.quotes.mail import outbox
from configurator.quotes.models import Issuer, Order, OrderLine, Quote, Status
from configurator.quotes.orders import printing
from configurator.quotes.orders.checking import require_quantities, require_sound
from configurator.quotes.orders.sums import add_up, other_orders
from configurator.quotes.workflow import lifecycle

State = Order.State


def can_order(quote: Quote) -> bool:
    """An open quote can be ordered too. The order then accepts it."""
    has_price = quote.total is not None
    return has_price and quote.status in (Status.ISSUED, Status.ACCEPTED)


def latest_change(quote: Quote) -> str:
    """The id of the quote's latest order.

    A form carries it, to detect an order recorded meanwhile.
    """
    return str(quote.orders.values_list("pk", flat=True).first() or "")


def acknowledge(order: Order, lines: Sequence[OrderLine], by: User, seen: str) -> Order:
    """Records a new order, or a revision if `order.previous` is set.

    A failure leaves no gap in the order numbers.
    """
    lifecycle.expire_overdue(pk=order.quote_id)
    with locked(order.quote_id) as quote:
        if twin := twin_or_clash(order, quote, seen):
            return twin
        if not can_order(quote):
            raise QuoteError(
                _(
                    "This quote is no longer valid. "
                    "Revise it, and record the order from the revision."
                )
            )
        require_sound(order, lines, by)
        add_up(order, lines)
        same_address = order.previous and order.previous.email == order.email
        if same_address and not printing.differences(order, lines):
            raise QuoteError(_("Nothing has been changed."))
        lifecycle.answer(quote.pk, Action.ACCEPT, by)
        if not quote.customer:  # the accounting export needs the customer's code
            quote.customer = customer_at(order.email)
            quote.save(update_fields=["customer"])
        return _freeze(order, lines, State.ACKNOWLEDGED, by)


def cancel(standing: Order, reason: str, by: User, seen: str, submission: str) -> Order:
    if not reason.strip():
        raise QuoteError(_("Enter a reason."), field="reason")
    order, lines = copy(standing), list(standing.lines.select_related("quoted"))
    for row in (order, *lines):
        row.pk, row._state.adding = None, True
    order.previous, order.reason, order.submission = standing, reason, submission
    with locked(order.quote_id) as quote:
        if twin := twin_or_clash(order, quote, seen):
            return twin
        require_quantities(order, [], by)  # checks the quantities left in the quote's other orders
        return _freeze(order, lines, State.CANCELLED, by)


def twin_or_clash(order: Order, quote: Quote, seen: str) -> Order | None:
    """Returns the order that the same form has already recorded, as after a double click.

    Raises `QuoteError` if someone else has changed the quote's orders since the form was shown.
    """
    # Read these first. Without a lock, the same form may be recorded at any moment, and that must
    # not be mistaken for someone else's change.
    latest, standing = latest_change(quote), set(other_orders(quote, None))
    if twin := quote.orders.filter(submission=order.submission).first():
        return twin
    if order.previous and order.previous not in standing:
        raise QuoteError(
            _("This order has since been changed or cancelled. Open its latest revision.")
        )
    if seen != latest:
        raise QuoteError(_("An order has just been recorded on this quote. Check it first."))
    return None


def _freeze(order: Order, lines: Sequence[OrderLine], status: State, by: User) -> Order:
    order.issued_on, order.by, order.status = timezone.localdate(), by.username, State.DRAFT
    if previous := order.previous:
        order.number, order.revision = previous.number, previous.revision + 1
        Order.objects.filter(pk=previous.pk).update(status=State.SUPERSEDED)
        outbox.withdraw(previous.mails.all())
    else:
        prefix = f"{Issuer.current().order_prefix}-{order.issued_on.year}"
        order.number = lifecycle.next_number(prefix, "#")
    order.save()
    for line in lines:
        line.order = order
    OrderLine.objects.bulk_create(lines)
    order.status = status
    printing.freeze_wording(order, lines)
    order.save(update_fields=["status"])
    record(order.quote, Action.ORDER if order.stands else Action.CANCEL, by, str(order))
    return order
