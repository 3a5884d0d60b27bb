"""A quote at the desk: the editor for a draft, and the remaining actions for an issued quote."""

from django.contrib import messages
from django.contrib.auth.models import User
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import translation
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from common.heavy import heavy_when
from configurator.quotes.desk import sending
from configurator.quotes.desk.access import StaffRequest, for_sales, margin_context
from configurator.quotes.desk.drafts.editor import edit_draft
from configurator.quotes.desk.listing import owner_choices
from configurator.quotes.desk.sending import SendForm as SendForm
from configurator.quotes.drafting import basket, drafts
from configurator.quotes.drafting.drafts import Action
from configurator.quotes.errors import QuoteError
from configurator.quotes.fields import submission_of
from configurator.quotes.lines.building import selection_line
from configurator.quotes.lines.heavy import LINES_IN_A_PDF, quote_is_heavy
from configurator.quotes.mail import to_customers
from configurator.quotes.models import Acceptance, Customer, Mail, Order, Quote
from configurator.quotes.orders.placing import can_order
from configurator.quotes.printing import printout
from configurator.quotes.printing.downloads import pdf_is_heavy, pdf_response
from configurator.quotes.public.forms import DeclineForm
from configurator.quotes.workflow import lifecycle, waiting
from configurator.selection.stock.snapshot import current_catalog


def _chosen(request: StaffRequest, name: str) -> int | None:
    text = request.POST.get(name, "")
    return int(text) if text.isascii() and text.isdecimal() and len(text) < 10 else None


@for_sales
@require_POST
def create_quote(request: StaffRequest) -> HttpResponse:
    customer = Customer.objects.filter(pk=_chosen(request, "customer") or 0).first()
    return redirect(drafts.new_draft(request.user, customer, for_order="for_order" in request.POST))


@for_sales
@require_POST
@heavy_when(basket.is_heavy)
def take_list(request: StaffRequest) -> HttpResponse:
    """Moves the salesperson's own list of axes into a draft."""
    catalog = current_catalog()
    try:
        lines = [selection_line(catalog, item) for item in basket.items_of(request)]
        quote_id = _chosen(request, "draft") or drafts.new_draft(request.user).pk
        drafts.add_lines(quote_id, lines, request.user)
    except QuoteError as error:
        messages.error(request, str(error))
        return redirect("list")
    basket.replace(request, [])
    request.session.pop("draft", None)
    return redirect("desk-quote", quote_id)


def _is_heavy(request: HttpRequest, pk: int) -> bool:
    action = request.POST.get("action", "")
    if action.startswith("issue"):  # issuing also makes the PDF
        return "with_sheets" in request.POST or quote_is_heavy(LINES_IN_A_PDF, pk=pk)
    return quote_is_heavy(pk=pk) or (action == "list" and basket.is_heavy(request))


@for_sales
@require_http_methods(["GET", "HEAD", "POST"])
@heavy_when(_is_heavy)
def show_quote(request: StaffRequest, pk: int) -> HttpResponse:
    lifecycle.expire_overdue(pk=pk)
    quote = get_object_or_404(Quote, pk=pk)
    if quote.is_draft or "drawn" in request.POST:
        return edit_draft(request, quote)

    action = request.POST.get("action", "")
    send_form = SendForm(
        request.POST if action == Action.SEND else None, initial={"to": quote.email}
    )
    decline_form = DeclineForm(request.POST if action == Action.DECLINE else None)
    if action and not (send_form.errors or decline_form.errors):
        try:
            return redirect(_act(request, quote, action, send_form, decline_form))
        except QuoteError as error:
            if error.field not in decline_form.fields:
                messages.error(request, str(error))
                return redirect(quote)
            decline_form.add_error(error.field, str(error))
    context = {
        "tab": "quotes",
        "send_form": send_form,
        "decline_form": decline_form,
        "open": lifecycle.can(quote, Action.ACCEPT),
        "sendable": lifecycle.is_current(quote),
        "revisable": lifecycle.can(quote, Action.SUPERSEDE),
        "link": _link(request, quote),
        **sending.mails_context(quote.mails.all()),
        **margin_context(request, quote, list(quote.lines.all())),
        "orderable": can_order(quote),
        "orders": quote.orders.exclude(status=Order.State.SUPERSEDED),
        "acceptance": Acceptance.objects.filter(quote=quote).first(),
        "units_in_doubt": waiting.units_in_doubt(quote) if lifecycle.is_current(quote) else [],
        "owners": owner_choices(),
        "revisions": Quote.objects.filter(number=quote.number).order_by("revision"),
    }
    return render(request, "desk/quotes/issued.html", {**printout.page_context(quote), **context})


def _link(request: StaffRequest, quote: Quote) -> str:
    with translation.override(quote.language):
        return "" if quote.link_revoked else request.build_absolute_uri(quote.customer_url)


def _act(
    request: StaffRequest, quote: Quote, action: str, send_form: SendForm, decline_form: DeclineForm
) -> Quote:
    """Performs the action, and returns the quote to show next."""
    user = request.user
    if action == "revise":
        return lifecycle.revise(quote.pk, user)
    if action == "copy":
        return drafts.copy_of(quote, user)
    if action in (Action.ACCEPT, Action.DECLINE):
        lifecycle.answer(
            quote.pk,
            action,
            user,
            decline_form.cleaned_data["reason"] if decline_form.is_bound else "",
        )
    elif action in (Action.REVOKE, Action.RELINK):
        lifecycle.change_link(quote.pk, user, revoked=action == Action.REVOKE)
    elif action == "assign":
        owner = request.POST.get("owner", "")
        chosen = User.objects.get(pk=owner) if owner in dict(owner_choices()) else None
        drafts.assign(quote.pk, chosen, user)
    elif action == Action.SEND:
        if not lifecycle.is_current(quote):
            raise QuoteError(_("This quote is no longer valid. Revise it, and send the revision."))
        sending.require_server()
        data, link = send_form.cleaned_data, _link(request, quote)
        submission = submission_of(request, quote.pk, link, data)
        sending.hand_over(
            request,
            to_customers.quote_mail(quote, **data, link=link, by=user, submission=submission),
        )
    return quote


@for_sales
@require_POST
def retry_mail(request: StaffRequest, pk: int) -> HttpResponse:
    lifecycle.expire_overdue()
    mail = get_object_or_404(Mail.objects.exclude(kind=Mail.Kind.SECRET), pk=pk)
    sending.hand_over(request, mail)
    return redirect(mail.order or mail.quote or mail.request or "desk")


@for_sales
@require_safe
@heavy_when(pdf_is_heavy)
def download_pdf(request: StaffRequest, pk: int, language: str) -> HttpResponse:
    quote = get_object_or_404(Quote, pk=pk)
    return pdf_response(request, quote, language, quote.get_absolute_url())
