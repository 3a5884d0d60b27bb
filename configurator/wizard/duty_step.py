"""Step 4: the duty and the conditions, with the chart and the verdict following the typing."""

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods
from django_htmx.http import HttpResponseClientRedirect, replace_url

from configurator.selection.choices import Choices
from configurator.selection.inputs import MODES, Inputs
from configurator.selection.link import Link
from configurator.selection.reports import summary
from configurator.selection.segment_table import COLUMNS, MAX_ROWS, SegmentTable
from configurator.selection.snapshot import current_catalog
from configurator.site.languages import in_each_language
from configurator.sizing.figures import figure, plain
from configurator.wizard.chart import duty_chart
from configurator.wizard.examples import PE_EXAMPLE_DUTY
from configurator.wizard.motor_steps import first_open_step, read_choices
from configurator.wizard.steps import render_step

CANDIDATES_PREVIEWED = 3


# A POST only turns the form into a link: it reads and changes nothing of the visitor's.
@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
def enter_duty(request: HttpRequest) -> HttpResponse:
    if request.method != "POST":
        choices = read_choices(request)
        if not choices.complete:
            return first_open_step(request, choices)
        return duty_page(request, Inputs(choices, demand_all=False))

    link = Link.read(request.POST, besides=["action"])
    choices = Choices(current_catalog(), link)
    if not request.headers.get("HX-Request"):
        return redirect(_after(request.POST.get("action", ""), choices, link))
    url = link.url("duty")
    if not choices.complete:
        return HttpResponseClientRedirect(url)
    return replace_url(duty_page(request, Inputs(choices, demand_all=False), live_url=url), url)


def _after(action: str, choices: Choices, link: Link) -> str:
    """Where a button leads."""
    verb, _, subject = action.partition(":")
    if verb == "example":
        return link.changed(**PE_EXAMPLE_DUTY).url("duty")
    if verb == "add":
        link = link.with_empty_row()
        return f"{link.url('duty')}#t-{len(link.rows)}"
    if verb == "remove":
        rows = [row for number, row in enumerate(link.rows, 1) if str(number) != subject]
        return f"{link.with_rows(rows).url('duty')}#pattern"
    if verb == "mode" and subject in MODES:
        return f"{_in_mode(subject, choices, link).url('duty')}#pattern"
    return link.url("result")


def _in_mode(mode: str, choices: Choices, link: Link) -> Link:
    """An empty segment table starts from the duty so far."""
    if mode == "segments" and not any(any(row) for row in link.rows):
        duty = Inputs(choices).duty
        if duty and len(duty.table) <= MAX_ROWS:
            link = link.with_rows([[f"{value:.10g}" for value in row] for row in duty.segments])
    return link.changed(mode=mode)


def duty_text(inputs: Inputs) -> str:
    """The duty in a few characters, once it gives a result."""
    duty = inputs.duty
    if not (duty and inputs.candidates):
        return ""
    return f"{plain(duty.max_speed_rpm)} r/min, {figure(duty.peak_torque_nm)} N·m"


def duty_page(request: HttpRequest, inputs: Inputs, *, live_url: str = "") -> HttpResponse:
    fields = [field for form in inputs.forms for field in form]
    shown = {field.name for field in fields}
    if isinstance(inputs.pattern, SegmentTable):
        shown |= {*COLUMNS, "duty"}
    if inputs.choices.motor:
        inputs.data_sheet.show_catalog_figures(inputs.choices.motor)
    context = {
        "inputs": inputs,
        "all_fields": fields,
        "columns": COLUMNS.values(),
        "kept": inputs.link.without("duty").changed(mode=inputs.mode).hidden_fields(besides=shown),
        "chart": inputs.duty and duty_chart(inputs.duty, at_motor=inputs.speeds_at_motor),
        "previews": [summary(c) for c in inputs.candidates[:CANDIDATES_PREVIEWED]],
        "more_candidates": max(len(inputs.candidates) - CANDIDATES_PREVIEWED, 0),
    }
    if live_url:
        context["language_links"] = in_each_language(live_url)
    return render_step(
        request,
        inputs.choices,
        "duty",
        context,
        fragment="live" if live_url else "",
        duty_text=duty_text(inputs),
    )
