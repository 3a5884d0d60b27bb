"""The quotes that need attention, as the dashboard and the daily mail both list them."""

from datetime import timedelta

from django.db.models import QuerySet
from django.utils import timezone

from configurator.quotes.lines.building import standing_of
from configurator.quotes.models import Quote, QuoteEvent, QuoteLine, Status
from configurator.selection.stock.snapshot import current_catalog

SOON = timedelta(days=7)
# Quotes accepted long ago were handled outside the desk.
LATELY = timedelta(days=30)


def expiring() -> QuerySet[Quote]:
    """Budgetary quotes are left out: any visitor can make dozens, which would hide the others."""
    today = timezone.localdate()
    standing = Quote.objects.filter(status=Status.ISSUED, budgetary=False)
    return standing.filter(valid_until__range=(today, today + SOON)).order_by("valid_until")


def without_order() -> QuerySet[Quote]:
    accepted = QuoteEvent.objects.filter(
        action=QuoteEvent.Action.ACCEPT, at__gt=timezone.now() - LATELY
    )
    return Quote.objects.filter(pk__in=accepted.values("quote"), orders=None)


def with_discontinued_unit(quotes: QuerySet[Quote]) -> QuerySet[Quote]:
    """The drafts and open quotes that have a line with a discontinued unit."""
    catalog = current_catalog()
    still_open = quotes.filter(status__in=(Status.DRAFT, Status.ISSUED))
    codes = {pair.order_code for pair in catalog.pairs if pair.discontinued}
    codes |= {one.order_code for one in catalog.gearheads.all if one.unit.discontinued}
    lines = QuoteLine.objects.filter(order_code__in=codes)
    return still_open.filter(pk__in=lines.values("quote")) if codes else quotes.none()


def units_in_doubt(quote: Quote) -> list[str]:
    catalog = current_catalog()
    found = (standing_of(catalog, line) for line in quote.lines.defer("proof"))
    return list(dict.fromkeys(filter(None, found)))
