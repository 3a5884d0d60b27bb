"""Finds quotes by number, addressee, subject or order code, and customers by name or e-mail."""

from collections.abc import Iterable

from django.db.models import Q, QuerySet

from configurator.quotes.models import Customer, Quote, QuoteLine, QuoteText
from configurator.quotes.spelling import company_key, search_words, searchable


def text_of(quote: Quote, order_codes: Iterable[str]) -> str:
    number = f"{quote.number}-R{quote.revision}" if quote.revision else quote.number
    codes = dict.fromkeys(order_codes)
    return searchable(number, quote.company, quote.person, quote.subject, *codes)


def note_text(quote: Quote, lines: Iterable[QuoteLine]) -> None:
    QuoteText(quote=quote, text=text_of(quote, (line.order_code for line in lines))).save()


def with_words(quotes: QuerySet[Quote], typed: str) -> QuerySet[Quote]:
    holds = [Q(text__contains=word) for word in search_words(typed)]
    return quotes.filter(pk__in=QuoteText.objects.filter(*holds).values("pk")) if holds else quotes


def namesakes(name: str) -> list[Customer]:
    key, rows = company_key(name), Customer.objects.all()
    for word in search_words(name):
        rows = rows.filter(search_text__contains=word)
    return [customer for customer in rows if company_key(customer.name) == key] if key else []


def customer_at(email: str) -> Customer | None:
    """The customer that has a contact with this e-mail address.

    The address is used because documents are sent there, whereas anyone can type a company's name.
    """
    return Customer.objects.filter(contacts__email__iexact=email).first() if email else None
