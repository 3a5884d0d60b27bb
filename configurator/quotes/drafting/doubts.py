"""Warnings about likely mistakes, which the user must confirm before a document is issued."""

from collections.abc import Iterable, Iterator, Sequence
from decimal import Decimal
from hashlib import sha256

from django.utils.translation import gettext as _

from configurator.documents.fonts import missing_characters
from configurator.quotes.lines.building import standing_of
from configurator.quotes.models import Issuer, Quote, QuoteLine
from configurator.quotes.money import decimal_text, money_text
from configurator.quotes.pricing.discounts import company_rate, listed_as
from configurator.quotes.pricing.rates import Pricing, is_typed

FAR_RATE, FAR_ABOVE_LIST = Decimal("1.1"), Decimal("1.5")


def doubts_about(quote: Quote, lines: Sequence[QuoteLine]) -> list[str]:
    pricing, company = Pricing(quote), company_rate(quote.currency)
    found = []
    if company and not company / FAR_RATE <= quote.yen_per_unit <= company * FAR_RATE:
        message = _(
            "The exchange rate is ¥%(typed)s to 1 %(currency)s, but the company's is ¥%(ours)s."
        )
        rates = {"typed": decimal_text(quote.yen_per_unit), "ours": decimal_text(company)}
        found.append(message % {**rates, "currency": quote.currency})
    for line in lines:
        found += _about_line(pricing, line, company or quote.yen_per_unit)
    own = (quote.company, quote.person, quote.subject, quote.lead_time, quote.delivery_place)
    terms = (quote.payment_terms, quote.incoterms, quote.notes)
    found += unprintable([*own, *terms, *(f"{x.name} {x.lead_time}" for x in lines), *_issuers()])
    return list(dict.fromkeys(found))


def _about_line(pricing: Pricing, line: QuoteLine, rate: Decimal) -> Iterator[str]:
    quote = pricing.quote
    if standing := standing_of(pricing.catalog, line):
        yield standing
    said = {"line": line, "price": money_text(line.unit_price, quote.currency)}
    yen = listed_as(pricing.catalog, line)[1]
    if yen and line.order_code and (line.unit_price or 0) > FAR_ABOVE_LIST * yen / rate:
        message = _("%(line)s is priced at %(price)s, far above its list price of %(other)s.")
        yield message % {**said, "other": money_text(yen / rate, quote.currency)}
    if (offer := pricing.offer(line)) is not None and not is_typed(quote, line):
        message = _("%(line)s is priced at %(price)s, but the current agreed rates give %(other)s.")
        yield message % {**said, "other": money_text(offer, quote.currency)}


def _issuers() -> list[str]:
    return [value for value in vars(Issuer.current()).values() if isinstance(value, str)]


def unprintable(texts: Iterable[str]) -> list[str]:
    missing = missing_characters(" ".join(texts))
    message = _("The PDF's fonts lack these characters, which would print as boxes: %s")
    return [message % ", ".join(missing)] if missing else []


def digest_of(doubts: Iterable[str]) -> str:
    """A digest of the warnings, so that "Issue anyway" accepts only those that its page showed."""
    return sha256("\n".join(doubts).encode()).hexdigest()[:16]
