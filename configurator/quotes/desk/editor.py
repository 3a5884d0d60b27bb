"""The draft editor. Every button first saves what was typed."""

import json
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
from configurator.quotes import basket, drafts, lifecycle, printing
from configurator.quotes.desk.access import StaffRequest
from configurator.quotes.desk.draft_forms import OrderCodeForm
from configurator.quotes.desk.merging import Edit
from configurator.quotes.errors import QuoteError
from configurator.quotes.lines import changed_verdict, current_list_price, selection_line, unit_line
from configurator.quotes.models import Issuer, Quote, QuoteLine
from configurator.quotes.money import decimal_text
from configurator.quotes.totals import list_price
from configurator.selection.reporting.reports import yen
from configurator.selection.stock.snapshot import current_catalog
from configurator.site.downloads import origin_of
from configurator.site.roles import APPROVE

DOUBLE_CLICK = timedelta(seconds=15)


def edit_draft(request: StaffRequest, quote: Quote) -> HttpResponse:
    if request.method != "POST":
        return _page(request, Edit(quote, list(quote.lines.all()), None), OrderCodeForm())
    action = request.POST.get("action", "")
    if action == "approve" and not request.user.has_perm(APPROVE):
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
            if edit.apply():
                drafts.store_edit(quote, edit.lines, request.user)
            for warning in edit.warnings:
                messages.warning(request, warning)
            if edit.warnings and action in ("issue", "approve"):
                return redirect(quote)
            destination = _try(request, quote, action, code_form, unseen)
    except QuoteError as error:
        return _too_late(request, quote, error)
    if destination is None:
        return _page(
            request, Edit(Quote.objects.get(pk=quote.pk), list(quote.lines.all()), None), code_form
        )
    if not quote.is_draft:
        with suppress(RenderError):  # it is made on the first download instead
            printing.quote_pdf(quote, quote.language)
    return redirect(destination)


def _too_late(request: StaffRequest, quote: Quote, error: QuoteError) -> HttpResponse:
    """The second half of a double click on Issue needs no message."""
    own_issue = quote.events.filter(
        action=drafts.Action.ISSUE, by=request.user.username, at__gt=timezone.now() - DOUBLE_CLICK
    )
    if request.POST.get("action") != "issue" or not own_issue.exists():
        messages.error(request, str(error))
        messages.error(request, _("What you just typed was not saved."))
    return redirect(quote if Quote.objects.filter(pk=quote.pk).exists() else "desk-quotes")


def _try(
    request: StaffRequest, quote: Quote, action: str, code_form: OrderCodeForm, unseen: bool
) -> str | None:
    """Where to go next; None if the action failed, which leaves the saved typing as it is."""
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
    if code["order_code"] or verb == "unit":  # no button may drop a code that was typed
        new = [unit_line(current_catalog(), code["order_code"], code["motor"])]
        lines = drafts.with_new_lines(quote, list(quote.lines.all()), new)
        drafts.store_edit(quote, lines, request.user)
        if verb in ("issue", "approve"):
            messages.warning(request, _("The order code that you typed is added. Check it first."))
        if verb in ("issue", "approve", "unit", ""):
            return f"{quote.get_absolute_url()}#lines"
    if verb == "issue":
        lifecycle.issue(quote, request.user, origin=origin_of(request))
    elif verb == "approve":
        drafts.approve(quote, request.user)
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
    elif verb == "reprice":
        for index, line in enumerate(lines):
            now = current_list_price(catalog, line)
            if index == at or (subject == "moved" and now != line.list_price_jpy):
                line.list_price_jpy, line.unit_price = now, list_price(quote, now)
    else:
        return None
    return lines


def _page(request: StaffRequest, edit: Edit, code_form: OrderCodeForm) -> HttpResponse:
    quote, catalog = edit.quote, current_catalog()
    drafts.recalculate(quote, edit.lines)
    context = printing.quote_context(quote, edit.lines)
    rows: list[dict[str, Any]] = []
    for form, shown in zip(edit.line_forms, context["lines"], strict=True):
        line, now = form.line, current_list_price(catalog, form.line)
        rows.append(
            {
                "form": form,
                "shown": shown,
                "list_price": line.list_price_jpy and yen(line.list_price_jpy),
                "moved_to": now != line.list_price_jpy and yen(now),
                "changed_verdict": changed_verdict(catalog, line),
                "off_list": bool(now) and line.unit_price != list_price(quote, now),
            }
        )
    page = {
        "tab": "quotes",
        "edit": edit,
        "form": edit.heading,
        "code_form": code_form,
        "rows": rows,
        "drawn": json.dumps(edit.current),
        "any_moved": any(row["moved_to"] for row in rows),
        "needs_approval": drafts.needs_approval(quote),
        "approved": drafts.is_approved(quote),
        "largest_discount": decimal_text(quote.largest_discount_percent),
        "discount_limit": decimal_text(Issuer.current().discount_limit_percent),
        "listed": len(basket.items_of(request)),
        "contacts": quote.customer.contacts.all() if quote.customer else [],
    }
    return render(request, "desk/editor.html", {**context, **page})
