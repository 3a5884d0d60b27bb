"""A visitor's list of axes, kept in their session."""

from dataclasses import asdict

from django.http import HttpRequest
from django.utils.translation import gettext as _

from configurator.quotes.drafts import MOST_LINES
from configurator.quotes.errors import QuoteError
from configurator.quotes.items import Item

SESSION_KEY = "axes"


def items_of(request: HttpRequest) -> list[Item]:
    return [Item(**stored) for stored in request.session.get(SESSION_KEY, [])]


def replace(request: HttpRequest, items: list[Item]) -> None:
    if len(items) > MOST_LINES:
        raise QuoteError(_("A quote can have up to %d lines.") % MOST_LINES)
    request.session[SESSION_KEY] = [asdict(item) for item in items]


def add(request: HttpRequest, new: list[Item]) -> None:
    """What is in the list already, to the letter, was sent twice."""
    items = items_of(request)
    replace(request, [*items, *(item for item in new if item not in items)])
