"""The customer's page of a quote, at its unguessable link: download, accept or decline."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_http_methods, require_safe

from common.heavy import heavy_when
from configurator.quotes.drafting.drafts import Action
from configurator.quotes.errors import QuoteError
from configurator.quotes.models import Acceptance, Issuer, Order, Quote, Status
from configurator.quotes.orders.placing import can_order
from configurator.quotes.printing import printout
from configurator.quotes.printing.downloads import pdf_is_heavy, pdf_response
from configurator.quotes.public.forms import AcceptForm, DeclineForm
from configurator.quotes.workflow import lifecycle, waiting


def _linked(token: str) -> Quote:
    issued = Quote.objects.exclude(status=Status.DRAFT).filter(link_revoked=False)
    return get_object_or_404(issued, token=token)


@require_http_methods(["GET", "HEAD", "POST"])
@cache_control(private=True, no_cache=True)
def show_quote(request: HttpRequest, token: str) -> HttpResponse:
    lifecycle.expire_overdue(pk=_linked(token).pk)
    quote, action = _linked(token), request.POST.get("action")
    form = DeclineForm(request.POST if action == Action.DECLINE else None)
    accept_form = AcceptForm(
        request.POST if action == Action.ACCEPT else None, initial={"name": quote.person}
    )
    is_open = lifecycle.can(quote, Action.ACCEPT)
    not_recorded = []
    # If the quote cannot be accepted at all, say that instead of showing the form's errors.
    hopeless = accept_form.is_bound and not can_order(quote)
    if accept_form.is_valid() or form.is_valid() or hopeless:
        try:
            reason = form.cleaned_data["reason"] if form.is_bound else ""
            given = Acceptance(**accept_form.cleaned_data) if accept_form.is_valid() else None
            lifecycle.answer(quote.pk, str(action), None, reason, given)
            return redirect(quote.customer_url)
        except QuoteError as error:
            if error.field:
                form.add_error(error.field, str(error))
            else:
                messages.error(request, str(error))
                not_recorded = [(f.label, f.data) for f in (*accept_form, *form) if f.data]
                quote = _linked(token)
                is_open = lifecycle.can(quote, Action.ACCEPT)
    context = {
        "form": form,
        "accept_form": accept_form,
        "open": is_open,
        "not_recorded": not_recorded,
        "orders": quote.orders.exclude(status=Order.State.SUPERSEDED),
        "units_in_doubt": waiting.units_in_doubt(quote) if is_open else [],
        "issuer": Issuer.current(),
    }
    return render(request, "quotes/public/quote.html", {**printout.page_context(quote), **context})


@require_safe
@cache_control(private=True, no_cache=True)
@heavy_when(pdf_is_heavy)
def download_quote(request: HttpRequest, token: str, language: str) -> HttpResponse:
    quote = _linked(token)
    return pdf_response(request, quote, language, quote.customer_url)
