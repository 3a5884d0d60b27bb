"""The status changes of a quote. One table lists the allowed changes, and each is recorded."""

from datetime import timedelta

from django.contrib.auth.models import User
from django.forms import model_to_dict
from django.utils import timezone
from django.utils.translation import gettext as _

from configurator.quotes.drafting import drafts
from configurator.quotes.drafting.drafts import Action, locked, record
from configurator.quotes.errors import QuoteError
from configurator.quotes.lines.building import checked_again
from configurator.quotes.mail import notices, outbox, to_customers
from configurator.quotes.models import Acceptance, Issuer, NumberSequence, Quote, QuoteLine, Status
from configurator.quotes.printing import printout
from configurator.selection.models import new_token
from configurator.selection.stock.snapshot import current_catalog

TRANSITIONS: dict[tuple[str, str], Status] = {
    (Status.DRAFT, Action.ISSUE): Status.ISSUED,
    (Status.ISSUED, Action.ACCEPT): Status.ACCEPTED,
    (Status.ISSUED, Action.DECLINE): Status.DECLINED,
    (Status.ISSUED, Action.EXPIRE): Status.EXPIRED,
    (Status.ISSUED, Action.SUPERSEDE): Status.SUPERSEDED,
    (Status.DECLINED, Action.SUPERSEDE): Status.SUPERSEDED,
    (Status.EXPIRED, Action.SUPERSEDE): Status.SUPERSEDED,
}


def can(quote: Quote, action: str) -> bool:
    return (quote.status, action) in TRANSITIONS


def _require(quote: Quote, action: str) -> None:
    if not can(quote, action):
        message = _("This is not possible, because the status of %(quote)s is “%(status)s”.")
        raise QuoteError(message % {"quote": quote, "status": quote.get_status_display()})


def _step(quote: Quote, action: str, by: User | None, note: str = "") -> None:
    """`quote` must be locked."""
    _require(quote, action)
    quote.status = TRANSITIONS[quote.status, action]
    quote.save(update_fields=["status"])
    record(quote, action, by, note)
    if not is_current(quote):
        outbox.withdraw(quote.mails.all())


def is_current(quote: Quote) -> bool:
    """Whether the quote is still valid, so that it may be sent."""
    return quote.status in (Status.ISSUED, Status.ACCEPTED)


def issue(quote: Quote, by: User | None, *, prefix: str = "", origin: str = "") -> None:
    """`quote` must be locked.

    The number is taken in the same transaction, so a failure leaves no gap.
    """
    _require(quote, Action.ISSUE)
    issuer, today, lines = Issuer.current(), timezone.localdate(), list(quote.lines.all())
    catalog = current_catalog()
    for line in lines:
        checked_again(catalog, line)
    drafts.recalculate(quote, lines)
    require_complete(quote, lines)
    if drafts.needs_approval(quote):
        raise QuoteError(_("This discount needs a sales manager's approval first."))

    if quote.previous_id:
        with locked(quote.previous_id) as previous:
            _step(previous, Action.SUPERSEDE, by, str(quote))
    else:
        quote.number = next_number(f"{prefix or issuer.number_prefix}-{today.year}")
    quote.issued_on = today
    quote.valid_until = quote.valid_until or today + timedelta(days=issuer.valid_days)
    drafts.store(quote, lines)
    printout.freeze_wording(quote, origin)
    _step(quote, Action.ISSUE, by)


def require_complete(quote: Quote, lines: list[QuoteLine]) -> None:
    if not quote.addressee:
        raise QuoteError(_("Enter who the quote is for."), field="company")
    if all(line.alternative for line in lines):
        raise QuoteError(_("A quote needs at least one line that is not an alternative."))
    if not all(map(str, lines)):
        raise QuoteError(_("A manual line needs a description."))
    if (quote.discount or 0) > (quote.subtotal or 0) or (
        quote.discount_amount and not quote.subtotal
    ):
        raise QuoteError(_("The discount is larger than the subtotal."))
    if quote.is_overdue(timezone.localdate()):
        raise QuoteError(_("This date is in the past."), field="valid_until")


def next_number(prefix: str, mark: str = "") -> str:
    """`mark` gives another kind of document its own sequence, even if its prefix is the same."""
    sequences = NumberSequence.objects.select_for_update()
    sequence, _created = sequences.get_or_create(prefix=mark + prefix)
    sequence.last += 1
    sequence.save()
    return f"{prefix}-{sequence.last:05}"


def answer(
    quote_id: int,
    action: str,
    by: User | None,
    note: str = "",
    acceptance: Acceptance | None = None,
) -> None:
    """Accepts or declines the quote. A repeated answer is recorded only once."""
    if action == Action.DECLINE and not note.strip():
        raise QuoteError(_("Enter a reason for declining."), field="reason")
    expire_overdue(pk=quote_id)
    with locked(quote_id) as quote:
        if action == Action.ACCEPT and quote.total is None:
            raise QuoteError(_("This quote has no price yet, so it cannot be accepted."))
        is_news = quote.status != TRANSITIONS[Status.ISSUED, action]
        if is_news:
            _step(quote, action, by, note)
        # Staff may have recorded the acceptance while the customer was typing.
        is_news |= bool(acceptance and _keep(acceptance, quote))
        if is_news and action == Action.DECLINE:
            notices.declined(quote, by, note)
        elif is_news:
            notices.accepted(quote, by)


def _keep(acceptance: Acceptance, quote: Quote) -> bool:
    """Saves the acceptance. Returns False if the same acceptance is already saved."""
    acceptance.quote = quote
    if earlier := Acceptance.objects.filter(quote=quote).first():
        if model_to_dict(earlier) != model_to_dict(acceptance):
            raise QuoteError(_("Someone has already accepted this quote."))
        return False
    acceptance.save()
    if acceptance.email:
        to_customers.confirm_acceptance(acceptance)
    return True


def ask_approval(quote: Quote, by: User) -> None:
    """Asks the managers once for each version of the draft."""
    latest = quote.events.first()
    if not (latest and latest.action == Action.ASK):
        record(quote, Action.ASK, by)
    notices.approval_wanted(quote, by)


def expire_overdue(**which: int) -> None:
    """Called wherever a status is shown or used, so that no scheduler is needed."""
    overdue = Quote.objects.filter(
        status=Status.ISSUED, valid_until__lt=timezone.localdate(), **which
    )
    for quote_id in list(overdue.values_list("pk", flat=True)):
        with locked(quote_id) as quote:
            if can(quote, Action.EXPIRE):
                _step(quote, Action.EXPIRE, None)


def revise(quote_id: int, by: User | None) -> Quote:
    """Returns the draft of the next revision.

    The quote keeps its status until that draft is issued.
    """
    with locked(quote_id) as quote:
        _require(quote, Action.SUPERSEDE)
        # A revision must not shorten a longer validity that was already promised.
        usual = timezone.localdate() + timedelta(days=Issuer.current().valid_days)
        promised = quote.valid_until if quote.valid_until and quote.valid_until > usual else None
        if begun := Quote.objects.filter(previous=quote).first():
            return begun
        numbered = {"previous": quote, "number": quote.number, "revision": quote.revision + 1}
        draft = drafts.copy_of(quote, by, **numbered, valid_until=promised, owner=quote.owner or by)
        drafts.record_owner(draft, quote.owner, by)
        return draft


def change_link(quote_id: int, by: User | None, *, revoked: bool) -> None:
    """Revokes the link or replaces it. In both cases the old link stops working permanently."""
    with locked(quote_id) as quote:
        quote.token, quote.link_revoked = new_token(), revoked
        quote.save(update_fields=["token", "link_revoked"])
        outbox.withdraw(quote.mails.all())
        record(quote, Action.REVOKE if revoked else Action.RELINK, by)
