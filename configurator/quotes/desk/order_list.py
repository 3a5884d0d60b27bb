"""The list of orders, which shows the latest revision of each."""

from django.db.models import Prefetch, Q, QuerySet
from django.http import HttpResponse
from django.utils.translation import gettext_lazy as _
from django.views.decorators.http import require_safe

from common.heavy import heavy_when
from configurator.quotes.desk.access import StaffRequest, for_sales
from configurator.quotes.desk.listing import ALL, OwnedSearchForm, list_response, long_export_of
from configurator.quotes.desk.order_forms import date_field
from configurator.quotes.models import Order, OrderLine, QuoteText
from configurator.quotes.orders import export
from configurator.quotes.workflow import waiting
from configurator.selection.forms.fields import choice_field

State = Order.State
WAITING_SHOWN = 8


class OrderFilter(OwnedSearchForm):
    status = choice_field(
        _("Status"),
        [(ALL, _("All")), *((s, s.label) for s in (State.ACKNOWLEDGED, State.CANCELLED))],
        ALL,
    )
    since = date_field(_("Acknowledged or changed from"))
    until = date_field(_("Up to"))

    def narrowed(self, rows: QuerySet[Order]) -> QuerySet[Order]:
        data = self.cleaned_data
        rows = self.owned(self.searched(rows, "search_text", more=_in_quote), "quote__owner")
        tests = {"issued_on__gte": data["since"], "issued_on__lte": data["until"]}
        tests["status"] = data["status"] != ALL and data["status"]
        return rows.filter(**{name: value for name, value in tests.items() if value})


def _in_quote(word: str) -> Q:
    return Q(quote__in=QuoteText.objects.filter(text__contains=word).values("pk"))


@for_sales
@require_safe
@heavy_when(long_export_of(OrderLine))
def list_orders(request: StaffRequest) -> HttpResponse:
    rows = Order.objects.exclude(status=State.SUPERSEDED)
    lines = OrderLine.objects.select_related("quoted").defer("quoted__proof")
    rows = rows.select_related("quote__owner", "quote__customer")
    rows = rows.prefetch_related(Prefetch("lines", lines))
    unordered = waiting.without_order()[:WAITING_SHOWN]
    form = OrderFilter(request)
    return list_response(request, "orders", form, rows, export.table, unordered=unordered)
