from collections.abc import Iterable, Iterator

from django.db.models import QuerySet
from django.http import HttpResponse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_safe

from common.heavy import heavy_when
from common.spreadsheets import Value
from configurator.quotes.desk.access import StaffRequest, for_sales
from configurator.quotes.desk.listing import ALL, OwnedSearchForm, list_response, long_export_of
from configurator.quotes.drafting.drafts import awaiting_approval
from configurator.quotes.finding import with_words
from configurator.quotes.models import Quote, Status
from configurator.quotes.workflow import lifecycle, waiting
from configurator.selection.forms.fields import choice_field

TO_APPROVE, DISCONTINUED = "approval", "discontinued"


class QuoteFilter(OwnedSearchForm):
    status = choice_field(
        gettext_lazy("Status"),
        [
            (ALL, gettext_lazy("All")),
            *Status.choices,
            (TO_APPROVE, gettext_lazy("Needs approval")),
            (DISCONTINUED, gettext_lazy("Quotes with a discontinued unit")),
        ],
        ALL,
    )
    origin = choice_field(
        gettext_lazy("Made by"),
        [
            (ALL, gettext_lazy("All")),
            ("staff", gettext_lazy("Sales staff")),
            ("online", gettext_lazy("Customers online")),
        ],
        ALL,
    )

    def narrowed(self, rows: QuerySet[Quote]) -> QuerySet[Quote]:
        rows = self.owned(with_words(rows, self.cleaned_data["q"]))
        status, origin = self.cleaned_data["status"], self.cleaned_data["origin"]
        if status == TO_APPROVE:
            rows = awaiting_approval(rows)
        elif status == DISCONTINUED:
            rows = waiting.with_discontinued_unit(rows)
        elif status != ALL:
            rows = rows.filter(status=status)
        return rows if origin == ALL else rows.filter(budgetary=origin == "online")


@for_sales
@require_safe
@heavy_when(long_export_of(Quote))
def list_quotes(request: StaffRequest) -> HttpResponse:
    lifecycle.expire_overdue()
    quotes = Quote.objects.select_related("owner")
    flagged = set(waiting.with_discontinued_unit(quotes).values_list("pk", flat=True))
    return list_response(request, "quotes", QuoteFilter(request), quotes, _table, flagged=flagged)


def _table(quotes: Iterable[Quote]) -> Iterator[list[Value]]:
    yield [
        _("Quote no."),
        _("Status"),
        _("Date"),
        _("Valid until"),
        _("Company"),
        _("Contact person"),
        _("Subject"),
        _("Currency"),
        _("Total"),
        _("Before tax, in yen"),
        _("Owner"),
    ]
    for q in quotes:
        yield [
            str(q),
            q.get_status_display(),
            q.issued_on,
            q.valid_until,
            q.company,
            q.person,
            q.subject,
            q.currency,
            q.total,
            q.net_jpy,
            q.owner.username if q.owner else "",
        ]
