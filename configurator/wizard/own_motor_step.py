"""In place of steps 1 and 2: a motor that is not listed."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from configurator.selection.entry.forms import DataSheetForm, OwnMotorForm
from configurator.selection.links.choices import Choices
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import OWN
from configurator.selection.stock.snapshot import current_catalog
from configurator.wizard.steps import render_step


# A POST only turns the form into a link.
@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
def describe_motor(request: HttpRequest) -> HttpResponse:
    link, sent = Link.read(request.GET), request.method == "POST"
    if link["motor"] != OWN:
        link = link.without("maker", "power", "motor", "frame", *DataSheetForm.base_fields)
    typed = {name: request.POST[name] for name in OwnMotorForm.base_fields if name in request.POST}
    values = {name: link[name] for name in OwnMotorForm.base_fields} | typed
    form = OwnMotorForm(values if sent else None, initial=values)
    if form.is_valid():
        return redirect(link.changed(**values, motor=OWN).without("ratio", "frame").url("ratio"))
    context = {"form": form, "form_url": link.url("own-motor")}
    choices = Choices(current_catalog(), link.without("motor"))
    return render_step(request, choices, "maker", context, template="own_motor.html")
