"""A stored quote as text, for its page and its PDF. Nothing here reads the catalog."""

from datetime import date
from typing import Any

from babel.dates import format_date
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import translation

from configurator.documents.pdf import render_pdf
from configurator.quotes.models import Quote, QuoteLine, QuotePdf
from configurator.selection.reports import yen
from configurator.site.languages import active_language
from configurator.sizing.figures import plain


def quote_context(quote: Quote) -> dict[str, Any]:
    language = active_language()
    return {
        "quote": quote,
        "language": language,
        "issuer": quote.issuer[language],
        "issued_on": _long_date(quote.issued_on, language),
        "valid_until": _long_date(quote.valid_until, language),
        "lines": [_line(line, language) for line in quote.lines.all()],
        "tax_percent": plain(float(quote.tax_percent)),
        "subtotal": yen(quote.subtotal),
        "tax": yen(quote.tax),
        "total": yen(quote.total),
    }


def _long_date(day: date, language: str) -> str:
    return format_date(day, "long", locale="en_GB" if language == "en" else language)


def _line(line: QuoteLine, language: str) -> dict[str, Any]:
    report = line.proof[language]["report"]
    checks = report["reducer_checks"] + report["motor_checks"]
    return {
        **line.proof[language],
        "order_code": line.order_code,
        "quantity": f"{line.quantity:,}",
        "unit_price": yen(line.unit_price),
        "amount": yen(line.amount),
        "checks": checks,
        "to_confirm": [check for check in checks if check["status"] == "confirm"],
        "catalog_revision": str(line.catalog_revision),
        "selection_url": f"{reverse('result')}?{line.selection}",
    }


def quote_pdf(quote: Quote, language: str) -> bytes:
    stored = quote.pdfs.filter(language=language).first()
    if stored is None:
        with translation.override(language):
            content = render_pdf(render_to_string("quotes/pdf.html", quote_context(quote)))
        stored, _ = QuotePdf.objects.get_or_create(
            quote=quote, language=language, defaults={"content": content}
        )
    return bytes(stored.content)
