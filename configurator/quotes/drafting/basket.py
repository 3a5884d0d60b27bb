"""A visitor's list of axes, kept in their session."""

from dataclasses import asdict

from django.http import HttpRequest
from django.utils.translation import gettext as _

from configurator.quotes.drafting.drafts import MOST_LINES
from configurator.quotes.errors import QuoteError
from configurator.quotes.lines.heavy import are_heavy
from configurator.quotes.lines.items import Item
from configurator.selection.links.link import Link
from configurator.selection.resolving.recordings import stored_samples
from configurator.site.middleware.rate_limits import spend

SESSION_KEY = "axes"
# The limit exists because showing the list loads all its traces.
MOST_SAMPLES = 3_000_000


def items_of(request: HttpRequest) -> list[Item]:
    return [Item(**stored) for stored in request.session.get(SESSION_KEY, [])]


def is_heavy(request: HttpRequest) -> bool:
    return are_heavy([item.query for item in items_of(request)])


def replace(request: HttpRequest, items: list[Item]) -> None:
    if len(items) > MOST_LINES:
        raise QuoteError(_("A quote can have up to %d lines.") % MOST_LINES)
    traces = Link.references_in(item.query for item in items).traces
    if traces and stored_samples(traces) > MOST_SAMPLES:
        message = _("The traces in one list can have up to %s samples in total.")
        raise QuoteError(message % f"{MOST_SAMPLES:,}")
    if SESSION_KEY not in request.session:
        if not items:
            return
        spend("list")
    request.session[SESSION_KEY] = [asdict(item) for item in items]


def add(request: HttpRequest, new: list[Item]) -> None:
    """Skips an item that is identical to one in the list, because its form was submitted twice."""
    items = items_of(request)
    replace(request, [*items, *(item for item in new if item not in items)])
