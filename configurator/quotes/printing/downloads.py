"""A quote's PDF as a download, for its customer and for the desk."""

import logging

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _

from configurator.documents.pdf import RenderError
from configurator.quotes.errors import QuoteError
from configurator.quotes.models import Quote
from configurator.quotes.printing import printout
from configurator.site.downloads import download, origin_of

logger = logging.getLogger(__name__)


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
