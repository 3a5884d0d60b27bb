"""An order as text, for its page and its acknowledgement (注文請書)."""

from collections.abc import Sequence
from typing import Any

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from common.languages import by_language
from configurator.documents.pdf import render_pdf
from configurator.quotes.models import Order, OrderDocument, OrderLine
from configurator.quotes.orders.sums import add_up, as_quote, unpriced
from configurator.quotes.printing import printout
from configurator.quotes.printing.differences import Difference, changed


def order_context(order: Order, lines: Sequence[OrderLine]) -> dict[str, Any]:
    context = printout.quote_context(*as_quote(order, lines))
    for shown, line in zip(context["lines"], lines, strict=True):
        shown |= {"promised_on": line.promised_on.isoformat(), "shown_lead_time": ""}
    return {
        **context,
        **printout.conditions_context(context["lines"]),
        "order": order,
        "unpriced": unpriced(order.quote),
        "cancelled": order.status == Order.State.CANCELLED,
        "ordered_on": printout.long_date(order.ordered_on),
        "issued_on": printout.long_date(order.issued_on),
        "remarks": printout.remarks_as_issued(order.quote),
        "differences": differences(order, lines),
    }


def _heading_of(order: Order) -> dict[str, str]:
    return {
        _("Company"): order.company,
        _("Contact person"): order.person,
        _("Your order no."): order.customer_number,
        _("Order date"): order.ordered_on.isoformat(),
        _("Delivery address"): order.delivery_address,
        _("Payment terms"): order.quote.in_own_words(order.payment_terms),
        _("Remarks"): order.notes,
        _("Total"): order.total_text,
    }


def _figures_of(line: OrderLine) -> dict[str, str]:
    return {_("Quantity"): f"{line.quantity:,}", _("Delivery date"): line.promised_on.isoformat()}


def differences(order: Order, lines: Sequence[OrderLine]) -> list[Difference]:
    if order.previous is None:
        return []
    found: list[Difference] = []
    earlier = {line.quoted_id: line for line in order.previous.lines.select_related("quoted")}
    for line in lines:
        if old := earlier.pop(line.quoted_id, None):
            found += changed(_figures_of(old), _figures_of(line), f"{line}: ")
        else:
            found.append((_("Line added"), "–", f"{line} × {line.quantity:,}"))
    found += [(_("Line removed"), f"{old} × {old.quantity:,}", "–") for old in earlier.values()]
    return [*found, *changed(_heading_of(order.previous), _heading_of(order))]


def _html(order: Order, lines: Sequence[OrderLine]) -> str:
    context = {**order_context(order, lines), **printout.issuer_context()}
    return render_to_string("quotes/orders/pdf.html", context)


def freeze_wording(order: Order, lines: Sequence[OrderLine]) -> None:
    for language, html in by_language(lambda: _html(order, lines)).items():
        OrderDocument.objects.create(order=order, language=language, html=html)


def order_pdf(order: Order, language: str) -> bytes:
    return printout.stored_pdf(order.documents.filter(language=language))


def preview_pdf(order: Order, lines: Sequence[OrderLine]) -> bytes:
    add_up(order, lines)
    with translation.override(order.quote.language):
        return render_pdf(_html(order, lines))
