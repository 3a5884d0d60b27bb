"""A quote's PDF as a download, for its customer and for the desk."""

import logging

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from configurator.documents.pdf import RenderError
from configurator.quotes.errors import QuoteError
from configurator.quotes.lines.heavy import LINES_IN_A_PDF, quote_is_heavy
from configurator.quotes.models import Quote, QuoteDocument
from configurator.quotes.printing import printout
from configurator.site.downloads import download, origin_of

logger = logging.getLogger(__name__)


def pdf_is_heavy(request: HttpRequest, language: str, **lookup: object) -> bool:
    """`lookup` finds the quote. A PDF that is already stored is not heavy."""
    quote = Quote.objects.filter(**lookup).only("with_sheets").first()
    stored = QuoteDocument.objects.filter(quote=quote, language=language, pdf__isnull=False)
    if quote is None or stored.exists():
        return False
    return quote.with_sheets or quote_is_heavy(LINES_IN_A_PDF, pk=quote.pk)


def pdf_response(request: HttpRequest, quote: Quote, language: str, back: str) -> HttpResponse:
    if language not in dict(settings.LANGUAGES):
        raise Http404
    try:
        if quote.is_draft:
            content = printout.draft_pdf(quote, language, origin_of(request))
        else:
            content = printout.quote_pdf(quote, language)
        return download(content, "application/pdf", printout.pdf_name(quote, language))
    except QuoteError as error:
        messages.error(request, str(error))
    except RenderError:
        logger.exception("No PDF for quote %s", quote)
        messages.error(
            request,
            _("The PDF could not be made just now. Your quote is saved: try again in a moment."),
        )
    return redirect(back)
