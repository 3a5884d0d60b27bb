"""The draft editor's page and its buttons. Every button first saves what was typed."""

import json
from collections.abc import Sequence
from contextlib import suppress
from datetime import timedelta
from typing import Any

from django.contrib import messages
from django.core.exceptions import PermissionDenied
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from configurator.documents.pdf import RenderError
from configurator.quotes.desk.access import StaffRequest, margin_context
from configurator.quotes.desk.drafts.forms import LineForm, OrderCodeForm
from configurator.quotes.desk.drafts.merging import Edit
from configurator.quotes.drafting import basket, drafts
from configurator.quotes.drafting.doubts import digest_of, doubts_about
from configurator.quotes.errors import QuoteError
from configurator.quotes.lines.building import (
    changed_verdict,
    current_list_price,
    selection_line,
    standing_of,
    unit_line,
)
from configurator.quotes.mail import notices
from configurator.quotes.models import Issuer, Quote, QuoteLine
from configurator.quotes.money import decimal_text, money_text
from configurator.quotes.pricing.discounts import company_rate, listed_as
from configurator.quotes.pricing.rates import (
    Pricing,
    is_addressed_to_its_customer,
    is_typed,
    rule_of,
)
from configurator.quotes.pricing.totals import list_price
from configurator.quotes.printing import printout
from configurator.quotes.workflow import lifecycle
from configurator.selection.reporting.reports import yen
from configurator.selection.stock.snapshot import current_catalog
from configurator.site.accounts.roles import APPROVE
from configurator.site.downloads import origin_of

DOUBLE_CLICK = timedelta(seconds=15)


def edit_draft(request: StaffRequest, quote: Quote) -> HttpResponse:
    if request.method != "POST":
        return _page(request, Edit(quote, list(quote.lines.all()), None), OrderCodeForm())
    action = request.POST.get("action", "")
    verb = action.partition(":")[0]
    if verb == "approve" and not request.user.has_perm(APPROVE):
        raise PermissionDenied
    code_form = OrderCodeForm(request.POST)
    try:
        with drafts.locked(quote.pk) as quote:
            drafts.require_draft(quote)
            if action == "delete":
                quote.requests.update(state="open")
                quote.delete()
                return redirect("desk-quotes")
            edit = Edit(quote, list(quote.lines.all()), request.POST.dict())
            if not (edit.is_valid() and code_form.is_valid()):
                return _page(request, edit, code_form)
            unseen = request.POST.get("version") != str(quote.version)
            owner = quote.owner
            if edit.apply():
                drafts.store_edit(quote, edit.lines, request.user)
                drafts.record_owner(quote, owner, request.user)
            for warning in edit.warnings:
                messages.warning(request, warning)
            if edit.warnings and verb in ("issue", "approve"):
                return redirect(quote)
            destination = _try(request, quote, action, code_form, unseen)
    except QuoteError as error:
        return _too_late(request, quote, error)
    if destination is None:
        return _page(
            request, Edit(Quote.objects.get(pk=quote.pk), list(quote.lines.all()), None), code_form
        )
    if not quote.is_draft:
        del edit  # frees every line's proof, because a long PDF needs the memory
        with suppress(RenderError):  # the PDF is then made at the first download
            printout.quote_pdf(quote, quote.language)
    return redirect(destination)


def _too_late(request: StaffRequest, quote: Quote, error: QuoteError) -> HttpResponse:
    """Reports that the draft could not be changed.

    The second request of a double click on Issue gets no message.
    """
    own_issue = quote.events.filter(
        action=drafts.Action.ISSUE, by=request.user.username, at__gt=timezone.now() - DOUBLE_CLICK
    )
    if not request.POST.get("action", "").startswith("issue") or not own_issue.exists():
        messages.error(request, str(error))
        messages.error(request, _("What you just typed was not saved."))
    return redirect(quote if Quote.objects.filter(pk=quote.pk).exists() else "desk-quotes")


def _try(
    request: StaffRequest, quote: Quote, action: str, code_form: OrderCodeForm, unseen: bool
) -> str | None:
    """Returns the next URL, or None if the action failed. What was typed stays saved either way."""
    try:
        with transaction.atomic():
            return _act(request, quote, action, code_form, unseen) or quote.get_absolute_url()
    except QuoteError as error:
        if error.field in code_form.fields:
            code_form.add_error(error.field, str(error))
        else:
            messages.error(request, str(error))
        return None


def _act(
    request: StaffRequest, quote: Quote, action: str, code_form: OrderCodeForm, unseen: bool
) -> str | None:
    verb, _colon, subject = action.partition(":")
    if verb in ("issue", "approve") and unseen:
        raise QuoteError(_("Someone else has changed this draft. Check it, then try again."))
    code = code_form.cleaned_data
    # Any button adds a typed order code, so that it is never lost.
    if code["order_code"] or verb == "unit":
        new = [unit_line(current_catalog(), code["order_code"], code["motor"])]
        lines = drafts.with_new_lines(quote, list(quote.lines.all()), new)
        drafts.store_edit(quote, lines, request.user)
        if verb in ("issue", "approve"):
            messages.warning(
                request, _("The order code that you typed has been added. Check its line first.")
            )
        if verb in ("issue", "approve", "unit", ""):
            return f"{quote.get_absolute_url()}#lines"
    if verb in ("issue", "ask"):
        return _issue(request, quote, subject, only_ask=verb == "ask")
    if verb == "approve":
        wanted = not drafts.is_approved(quote)
        drafts.approve(quote, request.user)
        if wanted:
            notices.approval_given(quote, request.user)
    elif verb == "preview":
        return reverse("desk-pdf", args=[quote.pk, quote.language])
    elif verb == "copy":
        return drafts.copy_of(quote, request.user).get_absolute_url()
    elif verb in ("home", "batch-upload"):
        request.session["draft"] = quote.pk
        return reverse(verb)
    elif (changed := _changed_lines(request, quote, verb, subject)) is not None:
        drafts.store_edit(quote, changed, request.user)
        return f"{quote.get_absolute_url()}#lines"
    else:
        messages.success(request, _("Saved."))
    return None


def _issue(request: StaffRequest, quote: Quote, accepted: str, *, only_ask: bool) -> str | None:
    """`accepted` is the digest of the warnings that the page showed beside "Issue anyway"."""
    lines = list(quote.lines.all())
    drafts.recalculate(quote, lines)
    lifecycle.require_complete(quote, lines)  # first, because a correction would void an approval
    if drafts.needs_approval(quote) and not request.user.has_perm(APPROVE):
        # Updates the managers' list, because a rate or a cost may have changed.
        drafts.store(quote, lines)
        lifecycle.ask_approval(quote, request.user)
        if not only_ask:
            messages.error(request, _("This discount needs a sales manager's approval first."))
        messages.info(request, _("The sales managers have been asked for approval."))
    elif not only_ask:
        if (doubts := doubts_about(quote, lines)) and accepted != digest_of(doubts):
            raise QuoteError(
                _("The quote is not issued yet. First check the points under the total.")
            )
        lifecycle.issue(quote, request.user, origin=origin_of(request))
        if quote.for_order and quote.total is not None:
            return reverse("desk-order-new", args=[quote.pk])
    return None


def _changed_lines(
    request: StaffRequest, quote: Quote, verb: str, subject: str
) -> list[QuoteLine] | None:
    catalog, lines = current_catalog(), list(quote.lines.all())
    at = next((index for index, line in enumerate(lines) if str(line.pk) == subject), None)
    if verb == "free":
        return drafts.with_new_lines(quote, lines, [QuoteLine(kind=QuoteLine.Kind.FREE)])
    if verb == "list":
        new = [selection_line(catalog, item) for item in basket.items_of(request)]
        lines = drafts.with_new_lines(quote, lines, new)
        basket.replace(request, [])
    elif verb == "remove" and at is not None:
        del lines[at]
    elif verb == "up" and at:
        lines[at - 1 : at + 1] = lines[at], lines[at - 1]
    elif verb in ("reprice", "rate"):
        pricing = Pricing(quote)
        for index, line in enumerate(lines):
            now = current_list_price(catalog, line)
            if verb == "reprice" and index == at:
                line.list_price_jpy, line.unit_price = now, list_price(quote, now)
                line.price_rule = {}
            elif index == at or (subject == "moved" and now != line.list_price_jpy):
                line.list_price_jpy = line.list_price_jpy if index == at else now
                pricing.take_due_price(line)
    else:
        return None
    return lines


def _page(request: StaffRequest, edit: Edit, code_form: OrderCodeForm) -> HttpResponse:
    quote = edit.quote
    drafts.recalculate(quote, edit.lines)
    context = printout.quote_context(quote, edit.lines)
    rows = line_rows(quote, edit.line_forms, context["lines"])
    doubts = doubts_about(quote, edit.lines)
    own_rate = any((rule := rule_of(line)) and rule.customers_own for line in edit.lines)
    page = {
        "tab": "quotes",
        "edit": edit,
        "form": edit.heading,
        "code_form": code_form,
        "rows": rows,
        "drawn": json.dumps(edit.current),
        "any_moved": any(row["moved_to"] for row in rows),
        "needs_approval": drafts.needs_approval(quote),
        "doubts": doubts,
        "doubts_digest": digest_of(doubts),
        "company_rate": decimal_text(company_rate(quote.currency)),
        "other_addressee": own_rate and not is_addressed_to_its_customer(quote),
        "over_limit": quote.largest_discount_percent > Issuer.current().discount_limit_percent,
        **margin_context(request, quote, edit.lines),
        "approved": drafts.is_approved(quote),
        "largest_discount": decimal_text(quote.largest_discount_percent),
        "discount_limit": decimal_text(Issuer.current().discount_limit_percent),
        "listed": len(basket.items_of(request)),
        "contacts": quote.customer.contacts.all() if quote.customer else [],
    }
    return render(request, "desk/quotes/editor.html", {**context, **page})


def line_rows(
    quote: Quote, forms: Sequence[LineForm], shown: Sequence[dict[str, Any]]
) -> list[dict[str, Any]]:
    pricing = Pricing(quote)
    return [
        {"form": form, "shown": printed, **_row(pricing, form.line)}
        for form, printed in zip(forms, shown, strict=True)
    ]


def _row(pricing: Pricing, line: QuoteLine) -> dict[str, Any]:
    quote, catalog = pricing.quote, pricing.catalog
    if line.kind == QuoteLine.Kind.FREE:
        pair, price = listed_as(catalog, line)
        named = pair and price and {"code": pair.order_code, "price": yen(price)}
        return {"named": named, "standing": standing_of(catalog, line), "moved_to": False}
    now, offer, due = current_list_price(catalog, line), pricing.offer(line), pricing.due_rule(line)
    return {
        "list_price": line.list_price_jpy and yen(line.list_price_jpy),
        "moved_to": now != line.list_price_jpy and yen(now),
        "changed_verdict": changed_verdict(catalog, line),
        "off_list": bool(now) and line.unit_price != list_price(quote, now),
        "standing": standing_of(catalog, line),
        "source": _source(pricing, line),
        "offer": offer is not None and money_text(offer, quote.currency),
        "offered_by": due.text(catalog)
        if due
        else _("No agreed rate applies now. This is the list price, less any usual discount"),
    }


def _source(pricing: Pricing, line: QuoteLine) -> str:
    if line.unit_price is None:
        return ""
    if is_typed(pricing.quote, line):
        return _("Manual price")
    return rule.text(pricing.catalog) if (rule := rule_of(line)) else _("List price used")
