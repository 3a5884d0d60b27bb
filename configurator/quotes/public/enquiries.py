"""A visitor's enquiry about a motor or a duty for which there is no standard unit."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods

from configurator.quotes.fields import submission_of
from configurator.quotes.lines.items import Item
from configurator.quotes.models import SalesRequest
from configurator.quotes.public import checkout
from configurator.quotes.public.forms import EnquiryForm
from configurator.selection.heavy import heavy_with_long_trace
from configurator.selection.links.link import Link
from configurator.site.mail import mail_is_set_up
from configurator.site.middleware.rate_limits import TooOftenError, spend


@require_http_methods(["GET", "HEAD", "POST"])
@heavy_with_long_trace
def enquire(request: HttpRequest) -> HttpResponse:
    link, status = Link.read(request.GET), 200
    form = EnquiryForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        try:
            spend("request")
        except TooOftenError as error:
            form.add_error(None, str(error))
            status = 429
        else:
            query = link.short_query()
            items = [Item(query)] if query else []
            submission = submission_of(request, query, form.cleaned_data)
            return thanks_for(request, checkout.sales_request(items, form.cleaned_data, submission))
    return render(request, "quotes/public/enquiry.html", {"form": form}, status=status)


def thanks_for(request: HttpRequest, received: SalesRequest) -> HttpResponse:
    text = _("Your request number is %s.") % received
    if mail_is_set_up():
        text += " " + _("We are sending you a confirmation by e-mail.")
    messages.success(request, text)
    return redirect("enquiry-sent")
