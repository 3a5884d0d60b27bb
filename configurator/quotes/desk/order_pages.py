"""The pages that record, show, change, cancel and send an order."""

import logging

from django import forms
from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_http_methods, require_safe

from common.heavy import heavy_when
from configurator.documents.pdf import RenderError
from configurator.quotes import fields
from configurator.quotes.desk import sending
from configurator.quotes.desk.access import StaffRequest, for_sales
from configurator.quotes.desk.order_forms import OrderForm
from configurator.quotes.drafting.doubts import digest_of
from configurator.quotes.errors import QuoteError
from configurator.quotes.fields import submission_of
from configurator.quotes.lines.heavy import quote_is_heavy
from configurator.quotes.mail import to_customers
from configurator.quotes.models import Order, OrderDocument, OrderLine, Quote
from configurator.quotes.orders import checking, placing, printing
from configurator.quotes.printing.printout import quote_context
from configurator.quotes.workflow import lifecycle
from configurator.site.downloads import download

logger = logging.getLogger(__name__)


class CancelForm(forms.Form):
    reason = fields.TextField(
        gettext_lazy("Reason for cancelling"),
        gettext_lazy("Printed on the acknowledgement."),
        required=True,
    )


@for_sales
@require_http_methods(["GET", "HEAD", "POST"])
@heavy_when(lambda request, pk: quote_is_heavy(pk=pk))
def new_order(request: StaffRequest, pk: int) -> HttpResponse:
    lifecycle.expire_overdue(pk=pk)
    quote = get_object_or_404(Quote, pk=pk)
    if request.method != "POST" and not placing.can_order(quote):
        messages.error(request, _("An order needs an open or accepted quote that has a price."))
        return redirect(quote)
    return _record(request, quote, None)


@for_sales
@require_http_methods(["GET", "HEAD", "POST"])
@heavy_when(lambda request, pk: quote_is_heavy(orders=pk))
def change_order(request: StaffRequest, pk: int) -> HttpResponse:
    order = get_object_or_404(Order, pk=pk)
    if request.method != "POST" and not order.stands:
        return redirect(order)
    return _record(request, order.quote, order)


def _record(request: StaffRequest, quote: Quote, previous: Order | None) -> HttpResponse:
    form = OrderForm(quote, previous, request.POST if request.method == "POST" else None)
    # Read this before the data that the page shows, so that it never covers a change that the user
    # has not seen.
    seen, doubts = placing.latest_change(quote), []
    if filled := form.filled():
        try:
            doubts = checking.doubts_about(*filled)
            if done := _act(request, *filled, doubts):
                return done
        except QuoteError as error:
            form.heading.add_error(error.field or None, str(error))
        except RenderError:
            logger.exception("No preview of an order on %s", quote)
            form.heading.add_error(None, _("The PDF could not be made just now."))
    shown = quote_context(quote, [line.line for line in form.lines])["lines"]
    context = {
        "tab": "orders",
        "quote": quote,
        "form": form,
        "rows": [(f, s, form.ordered[f.line.pk]) for f, s in zip(form.lines, shown, strict=True)],
        "has_errors": any(each.errors for each in (form.heading, *form.lines)),
        "orders": quote.orders.exclude(status=Order.State.SUPERSEDED),
        "seen": seen,
        "doubts": doubts,
        "doubts_digest": digest_of(doubts),
    }
    return render(request, "desk/orders/order_form.html", context)


def _act(
    request: StaffRequest, order: Order, lines: list[OrderLine], doubts: list[str]
) -> HttpResponse | None:
    verb, _colon, accepted = request.POST.get("action", "").partition(":")
    order.submission = submission_of(request, request.path, request.POST.dict())
    seen = request.POST.get("seen", "")
    # Check this before the warnings: if the order is already recorded, its quantities look too
    # large.
    if twin := placing.twin_or_clash(order, order.quote, seen):
        return redirect(twin)
    checking.require_sound(order, lines, request.user)
    if verb == "preview":
        return download(printing.preview_pdf(order, lines), "application/pdf", "draft-order.pdf")
    if verb != "acknowledge" or (doubts and accepted != digest_of(doubts)):
        return None
    return redirect(placing.acknowledge(order, lines, request.user, seen))


@for_sales
@require_http_methods(["GET", "HEAD", "POST"])
def show_order(request: StaffRequest, pk: int) -> HttpResponse:
    order, action = get_object_or_404(Order, pk=pk), request.POST.get("action")
    send_form = sending.SendForm(
        request.POST if action == "send" else None, initial={"to": order.email}
    )
    send_form.fields["message"].help_text = _("The PDF is attached.")
    cancel_form = CancelForm(request.POST if action == "cancel" else None)
    submission = submission_of(request, request.path, request.POST.dict())
    try:
        if send_form.is_valid():
            if order.status == Order.State.SUPERSEDED:
                raise QuoteError(_("A later revision replaces this one. Send the later revision."))
            sending.require_server()
            data = send_form.cleaned_data
            sending.hand_over(
                request,
                to_customers.order_mail(order, **data, by=request.user, submission=submission),
            )
            return redirect(order)
        if cancel_form.is_valid():
            reason, seen = cancel_form.cleaned_data["reason"], request.POST.get("seen", "")
            return redirect(placing.cancel(order, reason, request.user, seen, submission))
    except QuoteError as error:
        messages.error(request, str(error))
    order.refresh_from_db()
    context = {
        **printing.order_context(order, list(order.lines.select_related("quoted"))),
        **sending.mails_context(order.mails.all()),
        "tab": "orders",
        "send_form": send_form,
        "mailed": order.mails.exists(),
        "cancel_form": cancel_form,
        "seen": placing.latest_change(order.quote),
        "revisions": Order.objects.filter(number=order.number),
    }
    return render(request, "desk/orders/order.html", context)


def _pdf_is_heavy(request: HttpRequest, pk: int, language: str) -> bool:
    not_stored = OrderDocument.objects.filter(order=pk, language=language, pdf=None)
    return not_stored.exists() and quote_is_heavy(orders=pk)


@for_sales
@require_safe
@heavy_when(_pdf_is_heavy)
def download_pdf(request: StaffRequest, pk: int, language: str) -> HttpResponse:
    order = get_object_or_404(Order, pk=pk)
    if language not in dict(settings.LANGUAGES):
        raise Http404
    try:
        pdf = printing.order_pdf(order, language)
    except RenderError:
        logger.exception("No PDF for order %s", order)
        messages.error(request, _("The PDF could not be made just now."))
        return redirect(order)
    return download(pdf, "application/pdf", f"{order}-{language}.pdf")
