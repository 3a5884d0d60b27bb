"""The gearmotor entrance: the list of driven machines, and the result."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_safe
from django.views.decorators.vary import vary_on_headers

from catalog.combinations import grouped
from catalog.models import Operation
from configurator.selection.axis.declaring import number_text
from configurator.selection.engine.gearmotor_candidates import (
    GearmotorCandidate,
    GearmotorSelection,
)
from configurator.selection.forms.search_form import searched_for
from configurator.selection.heavy import heavy_with_long_trace
from configurator.selection.links.gearmotor_inputs import GearmotorInputs
from configurator.selection.links.parameters import POWER_MODE
from configurator.selection.links.tabs import in_tab
from configurator.selection.reporting import gearmotor_reports as reports
from configurator.selection.reporting.chart import chart_for
from configurator.selection.reporting.conditions_report import conditions_of
from configurator.wizard.steps.bar import read_choices, render_step
from configurator.wizard.steps.questions import Question, questions

UNITS_SHOWN = 4


@require_safe
@vary_on_headers("HX-Target")
@heavy_with_long_trace
def choose_machine(request: HttpRequest) -> HttpResponse:
    choices = read_choices(request, besides=["q"])
    if not choices.gearmotor:
        return redirect(in_tab(choices.choosing_gearmotor(), POWER_MODE).url("machine"))
    link, query = choices.link, searched_for(request, "q")
    own = Operation.CONTINUOUS if link["mode"] == POWER_MODE else Operation.INVERTER
    found = choices.catalog.gearmotors.machines_like(query)
    # The other procedure's list has the same classes, and stands in where this one has nothing.
    found = [machine for machine in found if machine.operation == own] or found
    link = link.without("example.machine")
    rows = [(machine, link.changed(machine=machine.code).url("duty")) for machine in found]
    context = {
        "query": query,
        "kept": link.hidden_fields(),
        "groups": grouped(rows, lambda row: row[0].group).items(),
        "unlisted_url": link.without("machine").url("duty"),
    }
    live = request.headers.get("HX-Target") == "matches"
    template = "gearmotors/machines.html" + "#matches" * live
    return render_step(request, choices, "duty", context, template=template)


def leading(inputs: GearmotorInputs, selection: GearmotorSelection) -> list[GearmotorCandidate]:
    ranked = selection.ranked(inputs.gearmotor_request)
    return ranked[: UNITS_SHOWN + (ranked[0] is selection.requirement)]


def result_page(
    request: HttpRequest, inputs: GearmotorInputs, selection: GearmotorSelection
) -> HttpResponse:
    resolved = inputs.resolved
    assert resolved
    shown, code = leading(inputs, selection), searched_for(request, "unit")
    if asked := selection.named(code):
        shown = [asked, *(candidate for candidate in shown if candidate is not asked)]
    cards = [_card(inputs, candidate) for candidate in shown]
    form_link, unit = inputs.link, shown[0].unit
    if shown[0].row is None:  # ratings that are typed are of this size and ratio
        chosen = {
            "unit_power_kw": number_text(unit.power_kw),
            "unit_ratio": number_text(unit.ratio),
        }
        form_link = form_link.changed(**chosen)
    context = {
        "cards": cards,
        "best": cards[0],
        "questions": _questions(request, inputs, shown[0]),
        "form_url": form_link.opening(shown[0].order_code).url("result"),
        "lost_unit": "" if asked else code,
        "no_unit_holds": all(candidate.fails for candidate in selection.listed),
        "unrated": shown[0].row is None and not inputs.gearmotor_request.typed_ratings,
        "requirement": reports.requirement_of(resolved, selection.requirement),
        "chart": chart_for(resolved.derived),
        "conditions": conditions_of(resolved),
        "duty_url": inputs.link.url("duty"),
        "enquiry_url": inputs.link.url("enquiry"),
    }
    return render_step(
        request, inputs, "result", context, template="gearmotors/result.html", unit=code
    )


def _questions(
    request: HttpRequest, inputs: GearmotorInputs, best: GearmotorCandidate
) -> list[Question]:
    found = questions(inputs, [] if best.fails else best.checks, list(request.POST))
    if best.row is None:
        return found
    # Typed ratings describe another unit than a listed one.
    return [
        q._replace(fields=[f for f in q.fields if not f[0].name.startswith("unit_")]) for q in found
    ]


def _card(inputs: GearmotorInputs, candidate: GearmotorCandidate) -> dict[str, Any]:
    url = "" if candidate.fails else inputs.link.url("quote-new", unit=candidate.order_code)
    return {
        "report": inputs.result_of(candidate).report(),
        "quote_url": url,
        "url": inputs.link.opening(candidate.order_code).url("result"),
        "sheet_url": inputs.link.url("calculation-sheet", unit=candidate.order_code),
    }
