"""Amounts in a quote's currency."""

from decimal import ROUND_HALF_UP, Decimal

from babel.numbers import get_currency_precision, get_currency_symbol
from django.utils.translation import get_language
from django.utils.translation import gettext as _

HOME_CURRENCY = "JPY"
CURRENCIES = ("JPY", "USD", "EUR", "GBP", "CNY", "KRW", "TWD", "THB", "SGD", "INR", "AUD", "CAD")


def rounded(amount: Decimal, currency: str, mode: str = ROUND_HALF_UP) -> Decimal:
    """Rounds to the currency's smallest unit."""
    return amount.quantize(Decimal(1).scaleb(-get_currency_precision(currency)), mode)


def digits(amount: Decimal, currency: str) -> str:
    return f"{rounded(amount, currency):,f}"


def money_text(amount: Decimal | None, currency: str) -> str:
    """
    >>> money_text(Decimal(71200), "JPY"), money_text(Decimal("474.7"), "USD")
    ('¥71,200', '$474.70')
    """
    if amount is None:
        return _("On request")
    # The document font lacks the won and rupee signs.
    symbol = currency if currency in ("KRW", "INR") else get_currency_symbol(currency, "en")
    return f"{symbol}{' ' * symbol.isalpha()}{digits(amount, currency)}"


def deduction_text(amount: Decimal, currency: str) -> str:
    return ("▲" if get_language() == "ja" else "−") + money_text(amount, currency)


def decimal_text(value: Decimal | None) -> str:
    """
    >>> decimal_text(Decimal("10.00")), decimal_text(Decimal("149.250000"))
    ('10', '149.25')
    """
    return "" if value is None else f"{value.normalize():f}"
