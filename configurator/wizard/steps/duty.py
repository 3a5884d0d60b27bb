"""Step 4: the duty and the conditions, with the chart and the verdict following the typing."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.html import format_html_join
from django.utils.safestring import SafeString
from django.utils.translation import gettext_lazy as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods
from django_htmx.http import HttpResponseClientRedirect, replace_url

from configurator.selection.engine.listing import Groups
from configurator.selection.forms.mechanisms import MECHANISM_NAMES, MechanismForm
from configurator.selection.heavy import heavy_with_long_trace
from configurator.selection.links.choices import Choices
from configurator.selection.links.examples import MECHANISM_EXAMPLES
from configurator.selection.links.gearmotor_inputs import GearmotorInputs, read_inputs
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import POWER_MODE
from configurator.selection.reporting.chart import chart_for
from configurator.selection.reporting.gearmotor_reports import summary as gearmotor_summary
from configurator.selection.reporting.mechanism_working import mechanism_working
from configurator.selection.reporting.reports import summary
from configurator.selection.stock.snapshot import current_catalog
from configurator.site.languages import in_each_language
from configurator.wizard.editing.duty_buttons import after_pressing
from configurator.wizard.editing.estimates import about_estimates, about_the_copy, about_the_example
from configurator.wizard.editing.folds import first_fields, folds_of
from configurator.wizard.editing.move_cards import about_the_moves
from configurator.wizard.steps.bar import read_choices, render_step
from configurator.wizard.steps.gearmotors import leading
from configurator.wizard.steps.motor import first_open_step

CANDIDATES_PREVIEWED = 2
MODE_NAMES = {
    "simple": _("Known torques"),
    "segments": _("Segment table"),
    "mechanism": _("Mechanism"),
    "trace": _("Recorded trace"),
}


# A POST only turns the form into a link: it reads and changes nothing of the visitor's.
@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
@heavy_with_long_trace
def enter_duty(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        choices = read_choices(request)
        if not choices.complete:
            return first_open_step(request, choices)
        return duty_page(request, read_inputs(choices, demand_all=False))

    link = Link.read(request.GET).edited(request.POST)
    choices = Choices(current_catalog(), link)
    if not request.headers.get("HX-Request"):
        return redirect(after_pressing(request.POST.get("action", ""), choices, link))
    url = link.url("duty")
    if not choices.complete:
        return HttpResponseClientRedirect(url)
    return replace_url(
        duty_page(request, read_inputs(choices, demand_all=False), live_url=url), url
    )


def duty_page(request: HttpRequest, inputs: Inputs, *, live_url: str = "") -> HttpResponse:
    if inputs.data_sheet and inputs.choices.motor:
        brake = inputs.choices.with_brake
        inputs.data_sheet.show_catalog_figures(inputs.choices.motor, brake=brake)
    ranking = inputs.ranking
    found, total = ranking[:CANDIDATES_PREVIEWED], len(ranking)
    if inputs.choices.any_motor:
        found = [group.first for group in Groups(ranking, "fit")[:CANDIDATES_PREVIEWED]]
    previews, modes = [summary(c) for c in found], MODE_NAMES
    if isinstance(inputs, GearmotorInputs):
        shown = leading(inputs, inputs.selection) if inputs.selection else []
        previews = [gearmotor_summary(c, inputs.units) for c in shown[:CANDIDATES_PREVIEWED]]
        modes = {POWER_MODE: _("Continuous running"), **MODE_NAMES}
    context = {
        "form_url": inputs.link.changed(mode=inputs.mode, units=inputs.units).url("duty"),
        "modes": modes.items(),
        "chart": inputs.derived and chart_for(inputs.derived),
        "previews": previews,
        "best_url": inputs.choices.choosing_pair(found[0].pair).url("result") if found else "",
        "more_candidates": max(total - len(previews), 0),
        "set_by_example": about_the_example(inputs),
        **about_estimates(inputs),
        **({} if live_url else about_the_copy(inputs, MODE_NAMES)),
        **(_about_the_mechanism(inputs, live=bool(live_url))),
    }
    context["folds"] = folds_of(inputs)  # once the estimates are in their fields
    if live_url:
        context["language_links"] = in_each_language(live_url)
        context["field_errors"] = _field_errors(inputs)
        # A gearmotor's form has this field only while it is wrong.
        context["speed_basis_mended"] = "speed_at" in request.POST.keys() - inputs.options.fields
    return render_step(
        request, inputs, "duty", context, template="duty.html#live" if live_url else ""
    )


def _field_errors(inputs: Inputs) -> SafeString:
    """Every field's message, or its lack of one. A template would take a third of the time."""
    messages = (
        (name, " ".join(map(str, form.errors[name])) if name in form.errors else "")
        for form in inputs.forms
        if form is not inputs.filters
        for name, field in form.fields.items()
        if not field.widget.is_hidden and (name != "support" or _asks_support(form))
    )
    return format_html_join("", '<p id="id_{}_error" hx-swap-oob="innerHTML">{}</p>', messages)


def _asks_support(form: object) -> bool:
    return getattr(form, "can_load_the_shaft", True)


def _about_the_mechanism(inputs: Inputs, *, live: bool) -> dict[str, Any]:
    if not isinstance(form := inputs.pattern, MechanismForm):
        return {}
    kind = form.kind
    return {
        "first_fields": [] if live else list(first_fields(form)),
        **about_the_moves(inputs, form, live=live),
        "mechanisms": MECHANISM_NAMES.items(),
        "examples": [
            (key, example.title)
            for key, example in MECHANISM_EXAMPLES.items()
            if example.values["mechanism"] == kind
        ],
        "working": mechanism_working(inputs.machine, inputs.units) if inputs.machine else [],
    }
