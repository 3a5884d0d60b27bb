from datetime import timedelta
from decimal import Decimal

from django.db.models import Count, Q, Sum
from django.http import HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.views.decorators.http import require_safe

from configurator.quotes.desk.access import StaffRequest, for_sales
from configurator.quotes.drafting.drafts import Action, awaiting_approval
from configurator.quotes.mail import outbox
from configurator.quotes.models import Quote, QuoteEvent, SalesRequest, Status
from configurator.quotes.workflow import lifecycle, waiting
from configurator.selection.reporting.reports import yen
from configurator.site.mail import mail_is_set_up

SOON = waiting.SOON
WIN_RATE_PERIOD = timedelta(days=365)
SHOWN = 8


@for_sales
@require_safe
def show_dashboard(request: StaffRequest) -> HttpResponse:
    lifecycle.expire_overdue()
    today = timezone.localdate()
    # Budgetary quotes are left out: any visitor can make dozens, which would distort the figures.
    by_staff = Quote.objects.filter(budgetary=False)
    open_quotes = by_staff.filter(status=Status.ISSUED)
    outstanding = open_quotes.aggregate(value=Sum("net_jpy"), count=Count("pk"))
    decided = by_staff.filter(
        status__in=(Status.ACCEPTED, Status.DECLINED, Status.EXPIRED),
        issued_on__gte=today - WIN_RATE_PERIOD,
    ).aggregate(won=Count("pk", filter=Q(status=Status.ACCEPTED)), all=Count("pk"))
    # One query for each action, because the index then returns the rows in order.
    events = QuoteEvent.objects.select_related("quote")
    answers = [e for a in (Action.ACCEPT, Action.DECLINE) for e in events.filter(action=a)[:SHOWN]]
    context = {
        "tab": "dashboard",
        "open_value": yen(outstanding["value"] or Decimal(0)),
        "open_count": outstanding["count"],
        "decided": decided,
        "win_rate": f"{decided['won'] / decided['all'] * 100:.0f} %" if decided["all"] else "–",
        "waiting": SalesRequest.objects.filter(state=SalesRequest.State.OPEN).count(),
        "to_approve": awaiting_approval(Quote.objects.all()).count(),
        "expiring": waiting.expiring()[:SHOWN],
        "unordered": waiting.without_order()[:SHOWN],
        "discontinued": waiting.with_discontinued_unit(Quote.objects.all())[:SHOWN],
        "answers": sorted(answers, key=lambda event: -event.pk)[:SHOWN],
        "mail_is_set_up": mail_is_set_up(),
        "unsent": outbox.troubled().select_related("quote", "request")[:SHOWN],
    }
    return render(request, "desk/dashboard.html", context)
