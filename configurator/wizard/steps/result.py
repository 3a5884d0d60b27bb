"""Step 5: the answer, then the candidates side by side with their proof."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods

from configurator.documents.downloads import takeaways
from configurator.selection.advice.best_fit import proven_beside, roomy_beside, why_first
from configurator.selection.advice.headroom import room_to_spare
from configurator.selection.advice.remedies import remedies_for
from configurator.selection.advice.shortest_wording import fastest_change
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.listing import ROOM_BY_DIMENSIONS, thinned
from configurator.selection.forms.search_form import searched_for
from configurator.selection.heavy import heavy_with_long_trace
from configurator.selection.links.gearmotor_inputs import GearmotorInputs, read_inputs
from configurator.selection.links.inputs import Inputs
from configurator.selection.reporting.chart import chart_for
from configurator.selection.reporting.conditions_report import conditions_of
from configurator.selection.reporting.datasheet import datasheet
from configurator.selection.reporting.notes import cautions, torque_limit_text, unit_discontinued
from configurator.selection.reporting.plane import torque_speed_plane
from configurator.selection.reporting.ratio_chart import ratio_chart
from configurator.selection.reporting.reports import check_report, report, summary, yen
from configurator.selection.reporting.wording import STATUS_LABELS, check_name
from configurator.sizing.checks import worst
from configurator.wizard.steps import gearmotors
from configurator.wizard.steps.alternatives import alternatives
from configurator.wizard.steps.bar import read_choices, render_step
from configurator.wizard.steps.duty import duty_page
from configurator.wizard.steps.motor import first_open_step
from configurator.wizard.steps.questions import answered, questions

# With this many questions, remedies and notices, they come first, and the checks are folded.
CROWDED = 3


# As with the duty form, a POST only turns the answers into a link.
@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
@heavy_with_long_trace
def show_result(request: HttpRequest) -> HttpResponse:
    if request.method == "POST":
        return answered(request, lambda inputs: _result_page(request, inputs))
    choices = read_choices(request)
    if not choices.complete:
        return first_open_step(request, choices)
    return _result_page(request, read_inputs(choices))


def _result_page(request: HttpRequest, inputs: Inputs) -> HttpResponse:
    choices = inputs.choices
    if isinstance(inputs, GearmotorInputs) and inputs.selection:
        return gearmotors.result_page(request, inputs, inputs.selection)
    if inputs.request and choices.any_motor:
        return redirect(inputs.link.url("search"))
    candidates, resolved = inputs.ranking, inputs.resolved
    if resolved is None or (best := candidates.answer) is None:
        return duty_page(request, inputs)

    code, first = searched_for(request, "unit"), best
    asked = candidates.named(code)
    best = asked or first
    shown = [c for c in candidates if c.pair.unit.ratio == best.pair.unit.ratio]
    shown = thinned(shown, best, lambda candidate: candidate.pair.series.code)
    offered = {candidate.pair.series for candidate in shown}
    # A card is costly, so with many series the last get only a link.
    further = [c for c in shown if c.pair.by_dimensions and c is not best][ROOM_BY_DIMENSIONS:]
    shown = [c for c in shown if not any(c is other for other in further)]
    shown.sort(key=lambda candidate: candidate.pair.series.code)
    # With the ratio open, a remedy leads to whichever is then best.
    keep_unit = asked is not None or not choices.any_ratio
    cards = [_card(inputs, one, keep_unit) if one is best else _row(inputs, one) for one in shown]
    proven = proven_beside(inputs.catalog, candidates) if best is first else None
    roomy = roomy_beside(inputs.catalog, best)
    if roomy and proven and roomy.order_code == proven.order_code:
        proven = None
    overview = thinned(candidates, best, lambda c: c.pair.unit.ratio) if choices.any_ratio else []
    context: dict[str, Any] = {
        "best": next(card for card, one in zip(cards, shown, strict=True) if one is best),
        "questions": questions(inputs, [] if best.fails else best.checks, list(request.POST)),
        "form_url": inputs.link.opening(best.pair.order_code).url("result"),
        "limits": _limits(inputs, best) if best.fails else None,
        "asked": best is not first,
        "better": best.rank > first.rank and not first.fails and _line(inputs, first),
        "lost_unit": "" if asked else code,
        "cards": cards,
        "fastest": _fastest(inputs, best),
        "why_first": why_first(candidates)
        if best is first and not (best.fails or best.unsound)
        else "",
        "proven": proven and _line(inputs, proven),
        "roomy": roomy and _line(inputs, roomy),
        "recommended": best is first and not best.unsound,
        **alternatives(inputs, first),
        "plane": torque_speed_plane(best, inputs.catalog.motor_assumptions),
        "ratio_chart": ratio_chart(candidates, best) if choices.any_ratio else None,
        "safeguards": [
            *best.request.cautions(),
            *filter(None, [torque_limit_text(inputs.catalog, best)]),
        ],
        # Those about the load stand above, unfolded.
        "first_caution": next(iter(cautions(inputs.catalog, best.pair)), ""),
        "brake_url": _with_a_brake(inputs, best),
        "further": [_link(inputs, candidate) for candidate in further],
        "absent_series": [s for s in choices.catalog.current_series if s not in offered],
        "overview": [_line(inputs, c) for c in overview],
        "chart": chart_for(resolved.derived),
        "conditions": conditions_of(resolved),
        "duty_url": inputs.link.url("duty"),
        "search_url": choices.choosing_any_motor().url("search"),
        "enquiry_url": inputs.link.url("enquiry"),
    }
    above = (context["questions"], context["best"].get("remedies", ()), inputs.warnings())
    notices = sum(
        bool(context[name])
        for name in ("proven", "safeguards", "roomy", "direct_drive", "other_sizes")
    )
    context["crowded"] = sum(map(len, above)) + notices >= CROWDED
    return render_step(request, inputs, "result", context, unit=code)


def _fastest(inputs: Inputs, best: Candidate) -> dict[str, str] | None:
    if not (inputs.resolved and (found := fastest_change(inputs.resolved, best))):
        return None
    url = "" if found.axis is inputs.axis else inputs.link_to(found).url("result")
    return {"text": found.text, "url": url}


def _with_a_brake(inputs: Inputs, best: Candidate) -> str:
    given = best.request.conditions
    # For a load that would fall, the result's questions offer the brake.
    said = given.brake or given.held_otherwise or given.would_fall
    wanted = inputs.derived and inputs.derived.may_fall and not said
    return inputs.link.changed(holding_brake="yes").url("result") if wanted else ""


def _row(inputs: Inputs, candidate: Candidate) -> dict[str, Any]:
    """Another candidate. Its remedies and its files are on its own page."""
    code = candidate.pair.order_code
    return {
        "report": report(inputs.catalog, candidate),
        "discontinued": unit_discontinued(candidate.pair.unit),
        "url": inputs.link.opening(code).url("result"),
        "quote_url": "" if candidate.fails else inputs.link.url("quote-new", unit=code),
    }


def _link(inputs: Inputs, candidate: Candidate) -> dict[str, Any]:
    code = candidate.pair.order_code
    return {
        "code": code,
        "url": inputs.link.opening(code).url("result"),
        "verdict": STATUS_LABELS[worst((candidate.reducer.verdict, candidate.motor.verdict))],
        "price": yen(candidate.pair.price_jpy),
    }


def _card(inputs: Inputs, candidate: Candidate, keep_unit: bool) -> dict[str, Any]:
    catalog, pair, resolved = inputs.catalog, candidate.pair, inputs.resolved
    assert resolved
    card = {
        "report": report(inputs.catalog, candidate),
        "datasheet": catalog.remembered((datasheet, pair), lambda: datasheet(catalog, pair)),
        "drawing": takeaways(inputs.link, candidate.pair),
        "sheet_url": inputs.link.url("calculation-sheet", unit=candidate.pair.order_code),
    }
    if candidate.fails:
        own = candidate.pair.order_code if keep_unit else ""
        offers = [
            (remedy.text, link.opening(link.unit or own).url("result"), summary(remedy.outcome))
            for remedy in remedies_for(resolved, candidate)
            for link in [inputs.link_to(remedy)]
        ]
        return {**card, "remedies": offers}
    quote_url = inputs.link.url("quote-new", unit=candidate.pair.order_code)
    return {**card, "quote_url": quote_url, "headroom": room_to_spare(resolved, candidate)}


def _line(inputs: Inputs, candidate: Candidate) -> dict[str, Any]:
    pair, choices = candidate.pair, inputs.choices
    link = choices.choosing_pair(pair)
    if pair.unit.ratio != choices.ratio:
        link = link.without("frame").opening(pair.order_code)
    return {"summary": summary(candidate), "url": link.url("result")}


def _limits(inputs: Inputs, closest: Candidate) -> dict[str, Any]:
    """Why nothing holds: the closest miss, and what all the misses have in common."""
    failed_by_each = [{check.id for check in c.failures} for c in inputs.ranking]
    common = set.intersection(*failed_by_each) if len(failed_by_each) > 1 else set()
    return {
        "failures": [check_report(c, inputs.units, with_working=False) for c in closest.failures],
        "common": [check_name(check.id) for check in closest.failures if check.id in common],
    }
