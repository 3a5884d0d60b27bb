"""The daily mail to each person who has work waiting, and the periodic check for due mail."""

from collections import defaultdict
from datetime import date
from functools import cache, lru_cache
from typing import Any

from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from configurator.quotes.drafting.drafts import awaiting_approval
from configurator.quotes.mail import outbox
from configurator.quotes.mail.notices import notify
from configurator.quotes.mail.staff import Reader, approvers, readers_for
from configurator.quotes.models import Quote, QuoteEvent, SalesRequest, Status
from configurator.quotes.workflow import waiting
from configurator.site.mail import mail_is_set_up

DIGEST_HOUR = 8


def queue_digests() -> None:
    """Each person gets one mail a day, however often and from however many instances this is
    called.
    """
    today = timezone.localdate()
    lists: dict[str, QuerySet[Any]] = {
        "requests": SalesRequest.objects.filter(state=SalesRequest.State.OPEN).order_by("pk"),
        "expiring": waiting.expiring(),
        "accepted": waiting.without_order(),
    }
    readers_of = cache(readers_for)
    digests: dict[Reader, dict[str, list[Quote | SalesRequest]]] = defaultdict(dict)
    for name, rows in lists.items():
        for row in rows.select_related("owner"):
            for reader in readers_of(row.owner):
                digests[reader].setdefault(name, []).append(row)
    asked = Quote.objects.filter(status=Status.DRAFT, events__action=QuoteEvent.Action.ASK)
    if to_approve := list(awaiting_approval(asked).distinct()):
        for reader in approvers():
            digests[reader]["approvals"] = [*to_approve]
    for reader, content in digests.items():
        notify(
            [reader], f"digest {today}", lambda: _("Waiting for you, %s") % today, "digest", content
        )


def make_rounds() -> None:
    if not mail_is_set_up():
        return
    now = timezone.localtime()
    if now.hour >= DIGEST_HOUR:
        _digests_once(now.date())
    if outbox.unsent().filter(due_at__lte=now).exists():
        outbox.call_for_delivery()


@lru_cache(maxsize=1)
def _digests_once(day: date) -> None:
    queue_digests()
