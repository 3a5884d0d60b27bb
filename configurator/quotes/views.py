"""From a result to a stored quote and its PDF."""

import logging

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_http_methods, require_safe

from configurator.documents.pdf import RenderError
from configurator.quotes.forms import QuoteForm
from configurator.quotes.issuing import issue_quote
from configurator.quotes.models import Quote
from configurator.quotes.printing import quote_context, quote_pdf
from configurator.selection.choices import Choices
from configurator.selection.inputs import Inputs
from configurator.selection.link import Link
from configurator.selection.reports import report
from configurator.selection.snapshot import current_catalog
from configurator.site.downloads import download
from configurator.site.rate_limits import too_many_message, within_limit

QUOTES_PER_HOUR = 60

logger = logging.getLogger(__name__)


@require_http_methods(["GET", "HEAD", "POST"])
def new_quote(request: HttpRequest) -> HttpResponse:
    link, order_code = Link.read(request.GET, besides=["unit"]), request.GET.get("unit")
    catalog = current_catalog()
    inputs = Inputs(Choices(catalog, link))
    offered = inputs.candidates if inputs.choices.motor else []
    candidate = next((c for c in offered if c.pair.order_code == order_code), None)
    context = {"result_url": link.url("result"), "report": candidate and report(catalog, candidate)}
    if candidate is None or candidate.fails:
        return render(request, "quotes/refused.html", context, status=400)

    price, status = str(candidate.pair.price_jpy or ""), 200
    form = QuoteForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        data = form.cleaned_data
        if data["price_seen"] != price:
            form.add_error(None, _("The list price has just changed. Check it, then send again."))
        elif not within_limit(request, "quote", QUOTES_PER_HOUR):
            form.add_error(None, too_many_message())
            status = 429
        else:
            quote = issue_quote(
                inputs,
                candidate,
                quantity=data["quantity"],
                company=data["company"],
                person=data["person"],
                submission=form.submission(request),
            )
            return redirect(quote)
    page = {**context, "form": form, "price_seen": price}
    return render(request, "quotes/new.html", page, status=status)


@require_safe
@cache_control(private=True)
def show_quote(request: HttpRequest, token: str) -> HttpResponse:
    quote = get_object_or_404(Quote, token=token)
    return render(request, "quotes/quote.html", quote_context(quote))


@require_safe
@cache_control(private=True)
def download_quote(request: HttpRequest, token: str, language: str) -> HttpResponse:
    quote = get_object_or_404(Quote, token=token)
    if language not in dict(settings.LANGUAGES):
        raise Http404
    try:
        content = quote_pdf(quote, language)
    except RenderError:
        logger.exception("No PDF for quote %s", quote.number)
        context = {**quote_context(quote), "pdf_failed": True}
        return render(request, "quotes/quote.html", context, status=503)
    return download(content, "application/pdf", f"{quote.number}-{language}.pdf")
