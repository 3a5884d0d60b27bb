"""Step 5: the answer, then the candidates side by side with their proof."""

import math
from dataclasses import replace
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from configurator.selection.candidates import Candidate, select
from configurator.selection.conditions_report import conditions_report
from configurator.selection.datasheet import datasheet
from configurator.selection.inputs import Inputs
from configurator.selection.reports import check_report, report, summary
from configurator.selection.wording import CHECKS
from configurator.sizing.checks import Check, Status
from configurator.wizard.chart import duty_chart
from configurator.wizard.duty_step import duty_page, duty_text
from configurator.wizard.motor_steps import first_open_step, read_choices
from configurator.wizard.steps import render_step


@require_safe
def show_result(request: HttpRequest) -> HttpResponse:
    choices = read_choices(request)
    if not choices.complete:
        return first_open_step(request, choices)
    inputs = Inputs(choices)
    candidates = inputs.candidates
    if not (inputs.duty and candidates):
        return duty_page(request, inputs)

    best = min(candidates, key=_overload) if candidates[0].fails else candidates[0]
    shown = [c for c in candidates if c.pair.unit.ratio == best.pair.unit.ratio]
    shown.sort(key=lambda candidate: candidate.pair.series.code)
    offered = {candidate.pair.series for candidate in shown}
    context = {
        "best": summary(best),
        "best_quote_url": _quote_url(inputs, best),
        "limits": _limits(inputs, best) if best.fails else None,
        "cards": [_card(inputs, candidate) for candidate in shown],
        "absent_series": [s for s in choices.catalog.series.values() if s not in offered],
        "overview": [_line(inputs, c) for c in candidates] if choices.any_ratio else [],
        "chart": duty_chart(inputs.duty, at_motor=inputs.speeds_at_motor),
        "conditions": conditions_report(inputs, inputs.duty),
        "duty_url": inputs.link.url("duty"),
        "enquiry_url": inputs.link.url("enquiry"),
    }
    return render_step(request, choices, "result", context, duty_text=duty_text(inputs))


def _quote_url(inputs: Inputs, candidate: Candidate) -> str:
    return "" if candidate.fails else inputs.link.url("quote-new", unit=candidate.pair.order_code)


def _card(inputs: Inputs, candidate: Candidate) -> dict[str, Any]:
    catalog = inputs.choices.catalog
    return {
        "report": report(catalog, candidate),
        "datasheet": datasheet(catalog, candidate.pair),
        "quote_url": _quote_url(inputs, candidate),
    }


def _line(inputs: Inputs, candidate: Candidate) -> dict[str, Any]:
    link = inputs.link.changed(ratio=str(candidate.pair.unit.ratio))
    return {"summary": summary(candidate), "url": link.url("result")}


def _failures(candidate: Candidate) -> list[Check]:
    return [check for check in candidate.checks if check.status is Status.FAIL]


def _overload(candidate: Candidate) -> float:
    """How far the worst failure is over its limit."""
    shares = (check.utilisation or 0 for check in _failures(candidate))
    return max(share if share > 1 else math.inf for share in shares)


def _limits(inputs: Inputs, closest: Candidate) -> dict[str, Any]:
    """Why nothing holds: the closest miss, what all have in common, and ratios that would do."""
    failed_by_each = [{check.id for check in _failures(c)} for c in inputs.candidates]
    common = set.intersection(*failed_by_each) if len(failed_by_each) > 1 else set()
    others = select(inputs.choices.catalog, replace(closest.request, ratio=None))
    return {
        "failures": [check_report(check, with_working=False) for check in _failures(closest)],
        "common": [name for check_id, (name, _) in CHECKS.items() if check_id in common],
        "other_ratios": [_line(inputs, other) for other in others if not other.fails],
    }
