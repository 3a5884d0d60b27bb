"""Up to four pairs side by side, for one duty."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.judging import Judge
from configurator.selection.heavy import heavy_with_long_trace
from configurator.selection.links.choices import Choices
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.selection.reporting.plane import torque_speed_plane
from configurator.selection.reporting.reports import check_report, summary
from configurator.selection.reporting.wording import check_name
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import Catalog, current_catalog
from configurator.sizing.check_kinds import KINDS
from configurator.wizard.steps.bar import render_step
from configurator.wizard.steps.duty import duty_page

MOST_COMPARED = 4


def pick_of(pair: Pair) -> str:
    return f"{pair.order_code}~{pair.motor.model}"


def _picked(catalog: Catalog, pick: str) -> Pair | None:
    motor = catalog.motors.get(pick.partition("~")[2])
    return next((p for p in catalog.pairs_of(motor) if pick_of(p) == pick), None) if motor else None


@require_safe
@heavy_with_long_trace
def compare(request: HttpRequest) -> HttpResponse:
    catalog = current_catalog()
    link = Link.read(request.GET, besides=["pick"]).changed(motor="any")
    inputs = Inputs(Choices(catalog, link))
    if inputs.request is None:
        return duty_page(request, inputs)

    picks = list(dict.fromkeys(request.GET.getlist("pick")))
    pairs = list(filter(None, (_picked(catalog, pick) for pick in picks[:MOST_COMPARED])))
    problem = ""
    if not picks:
        problem = _("Tick up to four lines of the list to compare them.")
    elif len(picks) > MOST_COMPARED:
        problem = _(
            "Up to four pairs can be compared at a time. These are the first four that you ticked."
        )
    elif len(pairs) < len(picks):
        problem = _("Some of these pairs are not in the catalog, and are left out.")
    candidates = Judge(catalog, inputs.request).candidates(pairs)
    context = {
        "problem": problem,
        "columns": [_column(inputs, candidate) for candidate in candidates],
        "checks": _check_rows(candidates, inputs.units),
        "search_url": inputs.link.url("search"),
    }
    return render_step(request, inputs, "search", context, template="compare.html")


def _column(inputs: Inputs, candidate: Candidate) -> dict[str, Any]:
    return {
        "summary": summary(candidate),
        "url": inputs.choices.choosing_pair(candidate.pair).url("result"),
        "plane": torque_speed_plane(candidate, inputs.catalog.motor_assumptions),
    }


def _check_rows(candidates: list[Candidate], units: str) -> list[tuple[Any, list[Any]]]:
    made = [{check.id: check for check in candidate.checks} for candidate in candidates]
    return [
        (
            check_name(key),
            [key in one and check_report(one[key], units, with_working=False) for one in made],
        )
        for key in list(KINDS)
        if any(key in one for one in made)
    ]
