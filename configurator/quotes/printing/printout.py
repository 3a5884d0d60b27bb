"""A quote as text, for its pages and its PDF."""

import base64
import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from copy import copy
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from babel.dates import format_date
from django.db.models import QuerySet
from django.template.loader import render_to_string
from django.utils import timezone, translation
from django.utils.safestring import mark_safe
from django.utils.translation import gettext as _

from common.languages import by_language
from configurator.documents.pdf import render_pdf
from configurator.documents.sheets import calculation_sheet
from configurator.quotes.branding.brand import Brand
from configurator.quotes.drafting.drafts import recalculate
from configurator.quotes.errors import QuoteError
from configurator.quotes.lines.building import checked_again
from configurator.quotes.lines.items import Item
from configurator.quotes.models import Issuer, Quote, QuoteDocument, QuoteLine
from configurator.quotes.money import decimal_text, deduction_text, digits, money_text
from configurator.quotes.pricing.totals import tax_rate
from configurator.quotes.printing.differences import differences
from configurator.selection.stock.snapshot import current_catalog
from configurator.site.languages import active_language

# With more selections than this, each proof is printed as a paragraph instead of tables.
MOST_FULL_PROOFS = 2
MOST_SHEETS = 20


def long_date(day: date | None) -> str:
    language = active_language()
    return format_date(day, "long", locale="en_GB" if language == "en" else language) if day else ""


def quote_context(quote: Quote, lines: Sequence[QuoteLine] | None = None) -> dict[str, Any]:
    lines = list(quote.lines.all()) if lines is None else lines
    currency = quote.currency
    rates_differ = len({tax_rate(quote, line) for line in lines}) > 1
    # Alternatives are printed last, and the line numbers follow the printed order.
    printed = sorted(range(len(lines)), key=lambda index: lines[index].alternative)
    shown = [_line(quote, line, printed.index(i) + 1, rates_differ) for i, line in enumerate(lines)]
    in_total = [line for line in shown if not line["alternative"]]
    lead_times = {line["own_lead_time"] or line.get("lead_time", "") for line in in_total}
    lead_time = quote.lead_time or (min(lead_times) if len(lead_times) == 1 else "")
    for line in shown:
        line["shown_lead_time"] = _lead_time_of(line, quote, lead_time, any(lead_times))
    by_percent = quote.discount and quote.discount - (quote.discount_amount or 0)
    return {
        "quote": quote,
        "lead_time": lead_time,
        "has_lead_times": any(lead_times),
        "language": active_language(),
        "issued_on": long_date(quote.issued_on),
        "valid_until": long_date(quote.valid_until),
        "lines": shown,
        "main_lines": in_total,
        "alternatives": [line for line in shown if line["alternative"]],
        "has_discounts": any(line.discount for line in lines),
        "incomplete": any(line.amount is None and not line.alternative for line in lines),
        "subtotal": money_text(quote.subtotal, currency),
        "discount": by_percent and deduction_text(by_percent, currency),
        "discount_amount": quote.discount_amount
        and deduction_text(quote.discount_amount, currency),
        "discount_percent": decimal_text(quote.discount_percent),
        "taxes": [
            (decimal_text(Decimal(rate)), *(money_text(Decimal(x), currency) for x in amounts))
            for rate, *amounts in quote.taxes
        ],
        "total": money_text(quote.total, currency),
        "total_with_code": quote.total is not None
        and f"{currency} {digits(quote.total, currency)}",
        "rate": decimal_text(quote.yen_per_unit),
        "to_confirm": _by_line_numbers(shown, lambda line: line["to_confirm"]),
        "differences": differences(quote, lines),
    }


def _lead_time_of(line: dict[str, Any], quote: Quote, heading: str, any_given: bool) -> str:
    """The lead time to print on the line. Empty if the heading already states it."""
    if line["own_lead_time"] or quote.lead_time:
        return str(line["own_lead_time"])
    own = line.get("lead_time") or (_("To be agreed") if any_given else "")
    return "" if own == heading else own


def _line(quote: Quote, line: QuoteLine, number: int, rates_differ: bool) -> dict[str, Any]:
    proof = line.proof.get(active_language(), {})
    report = proof.get("report", {})
    checks = [*report.get("reducer_checks", ()), *report.get("motor_checks", ())]
    return {
        **proof,
        "number": number,
        "kind": line.kind,
        "name": line.name,
        "order_code": line.order_code,
        "alternative": line.alternative,
        "own_lead_time": line.lead_time,
        "quantity": f"{line.quantity:,}",
        "unit_price": money_text(line.unit_price, quote.currency),
        "discount": line.discount and deduction_text(line.discount, quote.currency),
        "discount_percent": decimal_text(line.discount_percent),
        "tax_percent": decimal_text(tax_rate(quote, line)) if rates_differ else "",
        "amount": money_text(line.amount, quote.currency),
        "checks": checks,
        "to_confirm": [f"{c['name']}: {c['reason']}" for c in checks if c["status"] == "confirm"],
        "catalog_revision": str(line.catalog_revision),
        "selection_url": line.selection and Item(line.selection, line.order_code).url,
    }


def _by_line_numbers(lines: list[dict[str, Any]], texts_of: Any) -> list[tuple[str, str]]:
    """Each distinct text, with the numbers of the lines to which it applies."""
    numbers = defaultdict(list)
    for line in lines:
        for text in texts_of(line):
            numbers[text].append(line["number"])
    return [
        (_ranges(sorted(found)) if len(lines) > 1 else "", text) for text, found in numbers.items()
    ]


def _ranges(numbers: Iterable[int]) -> str:
    """
    >>> _ranges([1, 2, 3, 5, 8, 9])
    '1–3, 5, 8–9'
    """
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][-1] + 1:
            runs[-1][1:] = [number]
        else:
            runs.append([number])
    return ", ".join("–".join(map(str, run)) for run in runs)


def _annex(lines: Sequence[QuoteLine], numbers: Iterable[int], origin: str) -> list[str]:
    """The attached calculation sheets.

    They are made from the current catalog, so call this only for a draft or while a quote is being
    issued.
    """
    selected = {n: line for n, line in zip(numbers, lines, strict=True) if line.selection}
    if len(selected) > MOST_SHEETS:
        message = _("Calculation sheets can be attached for up to %d selections.")
        raise QuoteError(message % MOST_SHEETS)
    return [
        calculation_sheet(offer, origin, f"· No. {number} {line.name}")
        for number, line in sorted(selected.items())
        if (offer := Item(line.selection, line.order_code).offer(current_catalog()))
    ]


def conditions_context(shown: list[dict[str, Any]]) -> dict[str, Any]:
    """The conditions that the PDF and the customer's page both show below the lines."""
    proven = [line for line in shown if line["checks"]]
    units = [line for line in shown if line["order_code"]]
    return {
        "warranties": dict.fromkeys((u["series"], u["warranty"]) for u in units if u["warranty"]),
        "proven": proven,
        "full_proofs": len(proven) <= MOST_FULL_PROOFS,
        "assumptions": _by_line_numbers(
            shown, lambda x: x.get("report", {}).get("assumptions", ())
        ),
        "cautions": _by_line_numbers(shown, lambda x: x.get("report", {}).get("cautions", ())),
    }


def issuer_context() -> dict[str, Any]:
    issuer = Issuer.current()
    logo = base64.b64encode(issuer.logo_png).decode()
    return {"issuer": issuer, "brand": Brand.of(issuer), "logo": logo}


def remarks_as_issued(quote: Quote) -> str:
    """Reads the remarks from the frozen wording, because the issuer may have changed them since."""
    html = quote.documents.filter(language=active_language()).values_list("html", flat=True).first()
    found = re.search(r'</ul>\s*<p class="free">(.*?)</p>', html or "", re.DOTALL)
    return mark_safe(found[1]) if found else ""  # escaped when it was frozen


def page_context(quote: Quote) -> dict[str, Any]:
    """The template context for the page of an issued quote."""
    context = quote_context(quote)
    return {**context, **conditions_context(context["lines"]), "remarks": remarks_as_issued(quote)}


def document_html(quote: Quote, lines: Sequence[QuoteLine] | None = None, origin: str = "") -> str:
    lines = list(quote.lines.all()) if lines is None else lines
    context = {**quote_context(quote, lines), **issuer_context()}
    shown = context["lines"]
    document = {
        **conditions_context(shown),
        "remarks": context["issuer"].remarks,
        "annex": _annex(lines, (x["number"] for x in shown), origin) if quote.with_sheets else [],
    }
    return render_to_string("quotes/pdf.html", {**context, **document})


def freeze_wording(quote: Quote, origin: str) -> None:
    for language, html in by_language(lambda: document_html(quote, origin=origin)).items():
        QuoteDocument.objects.create(quote=quote, language=language, html=html)


def quote_pdf(quote: Quote, language: str) -> bytes:
    return stored_pdf(quote.documents.filter(language=language))


def stored_pdf(documents: QuerySet[Any]) -> bytes:
    """Returns the stored PDF, and first makes it from the frozen wording if there is none.

    Rendering is slow, so it runs outside any lock.
    """
    document = documents.get()
    if document.pdf is None:
        documents.filter(pdf=None).update(pdf=render_pdf(document.html))
        document = documents.get()
    return bytes(document.pdf or b"")


def draft_pdf(quote: Quote, language: str, origin: str) -> bytes:
    """The PDF as it would be issued now, without its number and date. Nothing is saved."""
    quote, lines, catalog = copy(quote), list(quote.lines.all()), current_catalog()
    for line in lines:
        checked_again(catalog, line)
    recalculate(quote, lines)
    usual = timezone.localdate() + timedelta(days=Issuer.current().valid_days)
    quote.valid_until = quote.valid_until or usual
    with translation.override(language):
        html = document_html(quote, lines, origin)
        del lines  # frees the lines' proofs, because the layout needs the memory
        return render_pdf(html)


def pdf_name(quote: Quote, language: str) -> str:
    return f"draft-{quote.pk}-{language}.pdf" if quote.is_draft else f"{quote}-{language}.pdf"
