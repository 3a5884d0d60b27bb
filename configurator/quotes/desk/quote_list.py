import re
from collections.abc import Iterable, Iterator

from django.db.models import F, Q, QuerySet
from django.http import HttpResponse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_safe

from catalog.spreadsheets import Value
from configurator.quotes import lifecycle
from configurator.quotes.desk.access import StaffRequest, for_sales
from configurator.quotes.desk.listing import ALL, OwnedSearchForm, list_response
from configurator.quotes.models import Issuer, Quote, QuoteLine, Status
from configurator.selection.fields import choice_field

TO_APPROVE = "approval"


class QuoteFilter(OwnedSearchForm):
    status = choice_field(
        gettext_lazy("Status"),
        [(ALL, gettext_lazy("All")), *Status.choices, (TO_APPROVE, gettext_lazy("Needs approval"))],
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


def awaiting_approval(quotes: QuerySet[Quote]) -> QuerySet[Quote]:
    limit = Issuer.current().discount_limit_percent
    over = Q(largest_discount_percent__gt=limit) | Q(rate_unchecked=True)
    return quotes.filter(over, status=Status.DRAFT).exclude(approved_version=F("version"))


def _by_line_or_revision(word: str) -> Q:
    if revised := re.fullmatch(r"(.+)-R([0-9]{1,4})", word, re.IGNORECASE):
        return Q(number__icontains=revised[1], revision=int(revised[2]))
    return Q(pk__in=QuoteLine.objects.filter(order_code__icontains=word).values("quote"))


@for_sales
@require_safe
def list_quotes(request: StaffRequest) -> HttpResponse:
    lifecycle.expire_overdue()
    form, quotes = QuoteFilter(request), Quote.objects.select_related("owner")
    if not form.is_valid():
        return list_response(request, "quotes", form, quotes.none(), _table)
    quotes = form.owned(
        form.searched(quotes, "number", "company", "person", "subject", more=_by_line_or_revision)
    )
    status, origin = form.cleaned_data["status"], form.cleaned_data["origin"]
    if status != ALL:
        quotes = awaiting_approval(quotes) if status == TO_APPROVE else quotes.filter(status=status)
    if origin != ALL:
        quotes = quotes.filter(budgetary=origin == "online")
    return list_response(request, "quotes", form, quotes, _table)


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
