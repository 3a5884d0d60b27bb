"""Turns one unit from a result, or the visitor's list, into a budgetary quote or a request."""

from dataclasses import asdict, replace
from decimal import Decimal
from typing import Any, NamedTuple

from django.contrib import messages
from django.db import IntegrityError, transaction
from django.db.models import Q
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_http_methods, require_POST

from common.heavy import heavy_when
from configurator.quotes.drafting import basket, drafts
from configurator.quotes.drafting.doubts import unprintable
from configurator.quotes.errors import QuoteError
from configurator.quotes.fields import submission_of
from configurator.quotes.lines.building import selection_line
from configurator.quotes.lines.items import Item
from configurator.quotes.mail import notices, outbox, to_customers
from configurator.quotes.models import Quote, SalesRequest, Status
from configurator.quotes.public.enquiries import thanks_for
from configurator.quotes.public.forms import ItemForm, SenderForm
from configurator.quotes.workflow import lifecycle
from configurator.selection.batch.outcomes import Outcome
from configurator.selection.heavy import heavy_with_long_trace, is_long_batch
from configurator.selection.links.gearmotor_inputs import open_result
from configurator.selection.links.link import Link
from configurator.selection.models import Batch
from configurator.selection.reporting.reports import Summary
from configurator.selection.reporting.results import Result
from configurator.selection.stock.snapshot import Catalog, current_catalog
from configurator.site.accounts.roles import SELL
from configurator.site.languages import active_language
from configurator.site.middleware.rate_limits import TooOftenError, spend

DRAFTS_OFFERED = 20


class ShownOffer(NamedTuple):
    """An offer without its duty, so that a list's long traces are not all in memory at once."""

    summary: Summary
    price_jpy: Decimal | None
    needs_nobody: bool


def _shown(offer: Result | None) -> ShownOffer | None:
    return ShownOffer(offer.summary, offer.price_jpy, offer.needs_nobody) if offer else None


class Checkout:
    def __init__(self, request: HttpRequest, items: list[Item], *, rows_typed: bool = True) -> None:
        self.request, self.catalog, self.items = request, current_catalog(), items
        self.offers = [_shown(item.offer(self.catalog)) for item in items]
        self.action = request.POST.get("action", "")
        sent = request.POST.dict()
        self.forms = []
        for number, item in enumerate(items):
            data = {f"{number}-name": item.name, f"{number}-quantity": str(item.quantity)}
            self.forms.append(
                ItemForm({**data, **sent} if rows_typed else data, prefix=str(number))
            )
        sending = self.action in ("quote", "ask")
        self.sender = SenderForm(request.POST if sending else None, initial=sent)
        self.status = 200

    @property
    def at_once(self) -> bool:
        return all(offer and offer.needs_nobody for offer in self.offers)

    @property
    def seen(self) -> str:
        """The units and prices on the page, as text.

        It detects a change before the quote is made.
        """
        prices = [offer and offer.price_jpy for offer in self.offers]
        return " ".join(
            f"{i.order_code}:{price}" for i, price in zip(self.items, prices, strict=True)
        )

    def typed_items(self) -> list[Item] | None:
        if not all(form.is_valid() for form in self.forms):
            return None
        return [
            replace(item, **f.cleaned_data) for item, f in zip(self.items, self.forms, strict=True)
        ]

    def send(self) -> HttpResponse | None:
        """Returns the redirect after a success, or None. The forms then contain the errors."""
        items, form = self.typed_items(), self.sender
        if not (form.is_valid() and items):
            return None
        sender, instant = form.cleaned_data, self.action == "quote" and self.at_once
        submission = submission_of(self.request, list(map(asdict, items)), sender, self.seen)
        if self.request.POST.get("seen") != self.seen:
            form.add_error(
                None, _("The list or a price has just changed. Check it, then send again.")
            )
        elif (not instant or sender["message"]) and not sender["email"]:
            form.add_error("email", _("Enter an e-mail address for our reply."))
        elif instant and (
            boxes := unprintable([sender["company"], sender["person"], *(i.name for i in items)])
        ):
            form.add_error(None, boxes[0] + " " + _("Please use different characters."))
        else:
            try:
                return (self._quote if instant else self._ask)(items, sender, submission)
            except TooOftenError as error:
                form.add_error(None, str(error))
                self.status = 429
        return None

    def _quote(self, items: list[Item], sender: dict[str, Any], submission: str) -> HttpResponse:
        spend("quote")
        quote = budgetary_quote(self.catalog, items, sender, submission)
        if sender["message"]:  # staff must read it, so it becomes a request too
            sales_request(items, {**sender, "quote": quote}, submission)
            messages.info(self.request, _("Your message has been sent to our sales staff."))
        return redirect(quote.customer_url)

    def _ask(self, items: list[Item], sender: dict[str, Any], submission: str) -> HttpResponse:
        spend("request")
        return thanks_for(self.request, sales_request(items, sender, submission))

    def page(self, **context: Any) -> HttpResponse:
        rows = [
            {"item": item, "form": form, "summary": offer and offer.summary}
            for item, form, offer in zip(self.items, self.forms, self.offers, strict=True)
        ]
        page = {"checkout": self, "rows": rows, "form": self.sender, **context}
        return render(self.request, "quotes/public/checkout.html", page, status=self.status)


@require_http_methods(["GET", "HEAD", "POST"])
@heavy_with_long_trace
def new_quote(request: HttpRequest) -> HttpResponse:
    link = Link.read(request.GET)
    offer = open_result(current_catalog(), link, request.GET.get("unit", ""))
    back = link.opening(offer.summary.order_code if offer else "").url("result")
    if offer is None or offer.summary.fails:
        context = {"result_url": back, "summary": offer and offer.summary}
        return render(request, "quotes/public/refused.html", context, status=400)

    checkout = Checkout(request, [Item(offer.query, offer.summary.order_code)])
    if checkout.action == "list" and (items := checkout.typed_items()):
        return _added(request, items)
    return checkout.send() or checkout.page(single=True, result_url=back)


@require_http_methods(["GET", "HEAD", "POST"])
@cache_control(private=True, no_cache=True)
@heavy_when(basket.is_heavy)
def show_list(request: HttpRequest) -> HttpResponse:
    """The list is kept after it is sent, so a double click or a later change loses nothing."""
    if request.POST.get("action") == "clear":
        basket.replace(request, [])
        return redirect("list")
    checkout = Checkout(request, basket.items_of(request))
    verb, _colon, subject = checkout.action.partition(":")
    # Rows are identified by position, and another browser tab may have changed the list.
    same_list = request.POST.get("seen") == checkout.seen
    if same_list and (items := checkout.typed_items()):
        removed = subject if verb == "remove" else ""
        basket.replace(request, [item for n, item in enumerate(items) if str(n) != removed])
        if verb == "draft" and request.user.has_perm(SELL):
            return redirect("desk-take-list", preserve_request=True)
        if verb == "more":
            return redirect("home")
        if verb == "remove":
            checkout = Checkout(request, basket.items_of(request), rows_typed=False)
    elif request.method == "POST" and not same_list:
        checkout = Checkout(request, checkout.items, rows_typed=False)
    drafts = Quote.objects.none()
    if request.user.has_perm(SELL):
        # The draft from which the user came may belong to a colleague.
        theirs = Q(owner=request.user.pk) | Q(pk=request.session.get("draft") or 0)
        drafts = Quote.objects.filter(theirs, status=Status.DRAFT)[:DRAFTS_OFFERED]
    return checkout.send() or checkout.page(
        drafts=drafts, chosen_draft=request.session.get("draft")
    )


@require_POST
@heavy_when(is_long_batch)
def add_batch(request: HttpRequest, token: str) -> HttpResponse:
    outcomes = [Outcome(**stored) for stored in get_object_or_404(Batch, token=token).outcomes]
    sound = [o for o in outcomes if o.order_code and "fail" not in (o.verdict, o.motor_verdict)]
    if left_out := len(outcomes) - len(sound):
        messages.warning(
            request, _("Rows left out because they have errors or every unit fails: %d") % left_out
        )
    return _added(request, [Item(o.query, o.order_code, o.name, o.quantity) for o in sound])


def _added(request: HttpRequest, items: list[Item]) -> HttpResponse:
    try:
        basket.add(request, items)
    except QuoteError as error:
        messages.error(request, str(error))
    return redirect("list")


def budgetary_quote(
    catalog: Catalog, items: list[Item], sender: dict[str, Any], submission: str
) -> Quote:
    lines = [selection_line(catalog, item) for item in items]
    addressee = {name: sender[name] for name in ("company", "person", "email")}
    try:
        with transaction.atomic():
            quote = drafts.new_draft(None, budgetary=True, submission=submission, **addressee)
            drafts.store(quote, drafts.with_new_lines(quote, [], lines))
            lifecycle.issue(quote, None)
    except IntegrityError:
        # The other request of a double click has already made the quote.
        earlier = Quote.objects.filter(submission=submission).first()
        if earlier is None:
            raise
        return earlier
    return quote


def sales_request(items: list[Item], sender: dict[str, Any], submission: str) -> SalesRequest:
    content = {**sender, "items": [asdict(item) for item in items], "language": active_language()}
    with transaction.atomic():
        request, new = SalesRequest.objects.get_or_create(submission=submission, defaults=content)
        if new:
            outbox.queue(to_customers.acknowledge(request))
            notices.request_arrived(request)
    return request
