"""Finds the lines of open quotes and drafts that a change to the catalog would affect."""

from collections.abc import Iterator, Sequence
from datetime import date

from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from catalog.changes.tracking import Effect
from catalog.revision import current_revision
from configurator.quotes.lines.building import current_list_price, pairs_of_line
from configurator.quotes.lines.items import Item
from configurator.quotes.models import QuoteLine, Status
from configurator.selection.reporting.reports import yen
from configurator.selection.stock.snapshot import Catalog


class OpenQuotes:
    """Keeps a snapshot of the changed catalog, to compare it with the unchanged one."""

    def __init__(self, days: Sequence[date]) -> None:
        self._days = days if _open_lines().exists() else []
        self._changed = self._catalogs()

    def _catalogs(self) -> list[Catalog]:
        # `current_catalog` is cached, so it would show visitors a change that is only previewed.
        return [Catalog(*current_revision(), day) for day in self._days]

    def effects(self) -> list[Effect]:
        catalogs, effects = self._catalogs(), []
        known: dict[tuple[str, ...], list[tuple[str, str]]] = {}
        for line in _open_lines() if catalogs else ():
            key = (line.order_code, line.motor, line.selection)
            if key not in known:
                known[key] = list(_differences(line, catalogs, self._changed))
            quote, name = line.quote, line.order_code
            effects += [
                Effect(str(quote), quote.get_status_display(), name, *d) for d in known[key]
            ]
        return effects


def _open_lines() -> QuerySet[QuoteLine]:
    standing = Q(quote__status=Status.ISSUED, quote__valid_until__gte=timezone.localdate())
    lines = QuoteLine.objects.filter(standing | Q(quote__status=Status.DRAFT))
    units = lines.exclude(order_code="").select_related("quote").defer("proof")
    return units.order_by("-quote_id", "position")


def _differences(
    line: QuoteLine, present: list[Catalog], changed: list[Catalog]
) -> Iterator[tuple[str, str]]:
    before, after = _standing(present[0], line), _standing(changed[0], line)
    if before != after:
        yield before, after
    told = None
    for old, new in zip(present, changed, strict=True):
        prices = current_list_price(old, line), current_list_price(new, line)
        if prices[0] != prices[1] and prices != told:
            later = "" if old is present[0] else f" ({old.day}–)"
            yield yen(prices[0]), yen(prices[1]) + later
        told = prices


def _standing(catalog: Catalog, line: QuoteLine) -> str:
    pairs = pairs_of_line(catalog, line)
    if line.selection:
        offer = Item(line.selection, line.order_code).offer(catalog)
        if offer is None:
            return _("Not offered")
        verdicts = _("Reducer %(reducer)s, motor %(motor)s") % {
            "reducer": offer.summary.verdict_label,
            "motor": offer.summary.motor_verdict_label,
        }
        return ", ".join([verdicts, _("Discontinued")]) if offer.discontinued else verdicts
    if not pairs:
        return _("Not offered")
    return _("Discontinued") if pairs[0].discontinued else _("On sale")
