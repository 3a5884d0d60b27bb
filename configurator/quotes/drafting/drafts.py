"""Making and changing drafts. Every change to a quote starts by locking its row."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from django.contrib.auth.models import User
from django.db import transaction
from django.db.models import F, Q, QuerySet
from django.utils import translation
from django.utils.translation import gettext as _

from common.languages import by_language
from configurator.quotes.errors import QuoteError
from configurator.quotes.finding import note_text
from configurator.quotes.models import Customer, Issuer, Quote, QuoteEvent, QuoteLine, Status
from configurator.quotes.money import decimal_text
from configurator.quotes.pricing import discounts
from configurator.quotes.pricing.rates import Pricing
from configurator.quotes.pricing.totals import calculate

MOST_LINES = 200
# The fields that a copy or a revision inherits.
CARRIED_FIELDS = (
    "customer",
    "email",
    "language",
    "company",
    "person",
    "subject",
    "lead_time",
    "delivery_place",
    "payment_terms",
    "usual_terms",
    "incoterms",
    "notes",
    "with_sheets",
    "currency",
    "yen_per_unit",
    "export",
    "discount_percent",
    "discount_amount",
)

Action = QuoteEvent.Action


def record(quote: Quote, action: str, by: User | None, note: str = "") -> None:
    QuoteEvent.objects.create(quote=quote, action=action, by=by.username if by else "", note=note)


@contextmanager
def locked(quote_id: int) -> Iterator[Quote]:
    """Yields the current quote, locked against all other writers until the block ends."""
    with transaction.atomic():
        quote = Quote.objects.select_for_update().filter(pk=quote_id).first()
        if quote is None:
            raise QuoteError(_("This draft has been deleted."))
        yield quote


def require_draft(quote: Quote) -> None:
    if not quote.is_draft:
        raise QuoteError(_("This quote has been issued, and can only be changed by a revision."))


@transaction.atomic
def new_draft(by: User | None, customer: Customer | None = None, **fields: Any) -> Quote:
    usual: dict[str, Any] = {"language": translation.get_language()}
    if customer:
        usual |= {
            "language": customer.language,
            "company": customer.name,
            "delivery_place": customer.address,
        }
        if contact := customer.contacts.first():
            usual |= {"person": contact.name, "email": contact.email}
    quote = Quote(customer=customer, **{"owner": by, **usual, **fields})
    if "payment_terms" not in fields:
        quote.usual_terms = _usual_terms(Issuer.current())
        quote.payment_terms = quote.usual_terms.get(quote.language, "")
    quote.save()
    note_text(quote, [])
    record(quote, Action.CREATE, by)
    return quote


def _usual_terms(issuer: Issuer) -> dict[str, str]:
    return by_language(lambda: issuer.payment_terms) if issuer.payment_terms else {}


def with_new_lines(
    quote: Quote, lines: list[QuoteLine], new: Iterable[QuoteLine]
) -> list[QuoteLine]:
    """A catalog line starts at its agreed rate, or at its list price less the usual discount."""
    new, pricing = list(new), Pricing(quote)
    if len(lines) + len(new) > MOST_LINES:
        raise QuoteError(_("A quote can have up to %d lines.") % MOST_LINES)
    for line in new:
        line.quote = quote
        if quote.customer and line.order_code:
            line.discount_percent = quote.customer.discount_percent
        pricing.take_due_price(line)
    return [*lines, *new]


def recalculate(quote: Quote, lines: Sequence[QuoteLine]) -> None:
    """A draft follows the issuer's tax settings until it is issued."""
    issuer = Issuer.current()
    quote.tax_percent, quote.tax_rounding = issuer.tax_percent, issuer.tax_rounding
    if quote.payment_terms in (usual := _usual_terms(issuer)).values():
        quote.usual_terms = usual
    calculate(quote, lines)
    discounts.measure(quote, lines)


def store(quote: Quote, lines: Sequence[QuoteLine]) -> None:
    recalculate(quote, lines)
    quote.save()
    quote.lines.exclude(pk__in=[line.pk for line in lines if line.pk]).delete()
    for position, line in enumerate(lines, 1):
        line.position = position
        line.save()
    note_text(quote, lines)


def store_edit(quote: Quote, lines: Sequence[QuoteLine], by: User | None) -> None:
    require_draft(quote)
    record(quote, Action.VOID if is_approved(quote) else Action.EDIT, by)
    quote.version += 1
    store(quote, lines)


def record_owner(quote: Quote, earlier: User | None, by: User | None) -> None:
    if quote.owner != earlier:
        record(quote, Action.ASSIGN, by, f"{earlier or '–'} → {quote.owner or '–'}")


def assign(quote_id: int, owner: User | None, by: User | None) -> None:
    with locked(quote_id) as quote:
        earlier, quote.owner = quote.owner, owner
        quote.save(update_fields=["owner"])
        record_owner(quote, earlier, by)


def add_lines(quote_id: int, new: Iterable[QuoteLine], by: User | None) -> None:
    with locked(quote_id) as quote:
        store_edit(quote, with_new_lines(quote, list(quote.lines.all()), new), by)


def is_approved(quote: Quote) -> bool:
    return quote.approved_version == quote.version


def needs_approval(quote: Quote) -> bool:
    over = quote.largest_discount_percent > Issuer.current().discount_limit_percent
    return (over or quote.rate_unchecked or is_margin_thin(quote)) and not is_approved(quote)


def is_margin_thin(quote: Quote) -> bool:
    if quote.smallest_margin_percent is None:
        return False
    floor = Issuer.current().margin_floor_percent
    return floor is not None and quote.smallest_margin_percent < floor


def awaiting_approval(quotes: QuerySet[Quote]) -> QuerySet[Quote]:
    """The drafts for which `needs_approval` is true, as a query."""
    issuer = Issuer.current()
    over = Q(largest_discount_percent__gt=issuer.discount_limit_percent) | Q(rate_unchecked=True)
    if issuer.margin_floor_percent is not None:
        over |= Q(smallest_margin_percent__lt=issuer.margin_floor_percent)
    return quotes.filter(over, status=Status.DRAFT).exclude(approved_version=F("version"))


def approve(quote: Quote, by: User) -> None:
    require_draft(quote)
    recalculate(quote, list(quote.lines.all()))
    quote.approved_version = quote.version
    quote.save(update_fields=["approved_version"])
    record(quote, Action.APPROVE, by, f"{decimal_text(quote.largest_discount_percent)} %")


def copy_of(source: Quote, by: User | None, **fields: Any) -> Quote:
    """A new draft with the same prices. The approval, the dates and the link are not copied."""
    with transaction.atomic():
        draft = new_draft(by, **{name: getattr(source, name) for name in CARRIED_FIELDS}, **fields)
        lines = list(source.lines.all())
        for line in lines:
            line.pk, line._state.adding, line.quote = None, True, draft
        store(draft, lines)
    return draft
