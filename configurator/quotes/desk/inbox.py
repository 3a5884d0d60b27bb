"""Customers' requests, and turning one into a draft."""

from collections.abc import Iterable, Iterator

from django.contrib import messages
from django.db import transaction
from django.db.models import Q, QuerySet
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy, pgettext
from django.views.decorators.http import require_http_methods, require_safe

from common.heavy import heavy_when
from common.spreadsheets import Value
from configurator.quotes.desk.access import StaffRequest, for_sales
from configurator.quotes.desk.listing import (
    ALL,
    OwnedSearchForm,
    list_response,
    long_export_of,
    owner_choices,
)
from configurator.quotes.desk.sending import mails_context
from configurator.quotes.drafting import drafts
from configurator.quotes.errors import QuoteError
from configurator.quotes.finding import customer_at, namesakes
from configurator.quotes.lines.building import selection_line
from configurator.quotes.lines.heavy import are_heavy
from configurator.quotes.lines.items import Item
from configurator.quotes.models import Quote, SalesRequest
from configurator.quotes.workflow import lifecycle
from configurator.selection.forms.fields import choice_field
from configurator.selection.stock.snapshot import current_catalog

State = SalesRequest.State


class InboxFilter(OwnedSearchForm):
    state = choice_field(
        gettext_lazy("Status"), [*State.choices, (ALL, gettext_lazy("All"))], State.OPEN
    )

    def narrowed(self, rows: QuerySet[SalesRequest]) -> QuerySet[SalesRequest]:
        state = self.cleaned_data["state"]
        rows = self.owned(self.searched(rows, "search_text", more=_numbered))
        return rows if state == ALL else rows.filter(state=state)


def _numbered(word: str) -> Q:
    number = word.removeprefix("r")
    return Q(pk=int(number)) if number.isdecimal() and len(number) < 10 else Q(pk__in=[])


@for_sales
@require_safe
@heavy_when(long_export_of(SalesRequest))
def list_requests(request: StaffRequest) -> HttpResponse:
    rows = SalesRequest.objects.select_related("owner")
    return list_response(request, "inbox", InboxFilter(request), rows, _table)


def _table(requests: Iterable[SalesRequest]) -> Iterator[list[Value]]:
    yield [
        _("Request"),
        _("Status"),
        pgettext("received on", "Date"),
        _("Company"),
        _("Contact person"),
        _("E-mail"),
        _("Message"),
        _("Owner"),
    ]
    for r in requests:
        yield [
            str(r),
            r.get_state_display(),
            timezone.localdate(r.created_at),
            r.company,
            r.person,
            r.email,
            r.message,
            r.owner.username if r.owner else "",
        ]


def _has_heavy_items(request: HttpRequest, pk: int) -> bool:
    items = SalesRequest.objects.filter(pk=pk).values_list("items", flat=True).first() or []
    return are_heavy([item["query"] for item in items])


@for_sales
@require_http_methods(["GET", "HEAD", "POST"])
@heavy_when(_has_heavy_items)
def show_request(request: StaffRequest, pk: int) -> HttpResponse:
    if request.method == "POST":
        with transaction.atomic():
            return _act(request, get_object_or_404(SalesRequest.objects.select_for_update(), pk=pk))
    lifecycle.expire_overdue()
    received, catalog = get_object_or_404(SalesRequest, pk=pk), current_catalog()
    items = [Item(**stored) for stored in received.items]
    # Keep only the summaries, because each offer keeps its whole duty in memory.
    summaries = [getattr(item.offer(catalog), "summary", None) for item in items]
    context = {
        "tab": "inbox",
        "received": received,
        "items": list(zip(items, summaries, strict=True)),
        "owners": owner_choices(),
        "customer": customer_at(received.email),
        "namesakes": namesakes(received.company),
        **mails_context(received.mails.all()),
    }
    return render(request, "desk/request.html", context)


def _act(request: StaffRequest, received: SalesRequest) -> HttpResponse:
    action = request.POST.get("action")
    if action == "draft":
        if received.quote is None or received.quote.budgetary:
            received.quote = _draft_for(request, received)
        received.state, received.owner = State.QUOTED, received.owner or request.user
    elif action in (State.CLOSED, State.OPEN):
        received.state = str(action)
    elif action == "assign":
        owner = request.POST.get("owner", "")
        received.owner_id = int(owner) if owner in dict(owner_choices()) else None
    received.save()
    return redirect(received.quote if action == "draft" and received.quote else received)


def _draft_for(request: StaffRequest, received: SalesRequest) -> Quote:
    catalog, lines = current_catalog(), []
    for item in (Item(**stored) for stored in received.items if stored["order_code"]):
        try:
            lines.append(selection_line(catalog, item))
        except QuoteError as error:
            messages.warning(request, _("Left out: %s") % error)
    given = {name: getattr(received, name) for name in ("company", "person", "email", "language")}
    quote = drafts.new_draft(
        request.user, customer_at(received.email), **given, owner=received.owner or request.user
    )
    drafts.store(quote, drafts.with_new_lines(quote, [], lines))
    return quote
