from configurator.quotes.models.correspondence import Mail, SalesRequest
from configurator.quotes.models.parties import Contact, Customer, ExchangeRate, Issuer
from configurator.quotes.models.quotes import (
    NumberSequence,
    Quote,
    QuoteDocument,
    QuoteEvent,
    QuoteLine,
    QuoteText,
    Status,
)

__all__ = [
    "Contact",
    "Customer",
    "ExchangeRate",
    "Issuer",
    "Mail",
    "NumberSequence",
    "Quote",
    "QuoteDocument",
    "QuoteEvent",
    "QuoteLine",
    "QuoteText",
    "SalesRequest",
    "Status",
]
