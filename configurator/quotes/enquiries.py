"""A visitor's question, for a motor or a duty that no standard unit serves."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_http_methods

from configurator.quotes.forms import EnquiryForm
from configurator.quotes.models import Enquiry
from configurator.selection.choices import ANY
from configurator.selection.link import Link
from configurator.site.languages import active_language
from configurator.site.rate_limits import too_many_message, within_limit

ENQUIRIES_PER_HOUR = 20


@require_http_methods(["GET", "HEAD", "POST"])
def enquire(request: HttpRequest) -> HttpResponse:
    link, status = Link.read(request.GET), 200
    form = EnquiryForm(
        request.POST if request.method == "POST" else None,
        instance=Enquiry(
            motor=link["motor"].removeprefix(ANY), selection=link.query, language=active_language()
        ),
    )
    if form.is_valid():
        if within_limit(request, "enquiry", ENQUIRIES_PER_HOUR):
            form.save()
            return redirect("enquiry-sent")
        form.add_error(None, too_many_message())
        status = 429
    return render(request, "quotes/enquiry.html", {"form": form}, status=status)
