"""One duty against the whole catalog."""

from typing import Any

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext_lazy as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods
from django_htmx.http import replace_url

from configurator.selection.advice.best_fit import closest_miss, why_first
from configurator.selection.engine.candidates import Candidate
from configurator.selection.engine.listing import Group, Groups, highlights_of
from configurator.selection.forms.search_form import SearchForm
from configurator.selection.heavy import heavy_with_long_trace
from configurator.selection.links.choices import Choices
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.selection.reporting.reports import check_report, motor_code, summary
from configurator.selection.resolving.request import Request
from configurator.selection.stock.snapshot import current_catalog
from configurator.site.languages import in_each_language
from configurator.wizard.editing.folds import Fold
from configurator.wizard.steps.alternatives import alternatives
from configurator.wizard.steps.bar import render_step
from configurator.wizard.steps.comparison import pick_of
from configurator.wizard.steps.duty import duty_page

GROUPS_PER_PAGE = 20
HIGHLIGHT_NAMES = {
    "fit": _("Best fit"),
    "price": _("Cheapest"),
    "length": _("Most compact, by length"),
}


# As with the duty form, a POST only turns the filters into a link.
@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
@heavy_with_long_trace
def search(request: HttpRequest) -> HttpResponse:
    link = Link.read(request.GET, besides=["page"])
    live = request.method == "POST" and bool(request.headers.get("HX-Request"))
    if request.method == "POST":
        link = link.edited(request.POST)
        if not live:
            return redirect(link.url("search"))
    inputs = Inputs(Choices(current_catalog(), link.changed(motor="any")))
    filters_wrong = inputs.filters and inputs.filters.errors
    if inputs.request is None and not filters_wrong:
        return duty_page(request, inputs)

    found = inputs.ranking
    page = Paginator(
        Groups(found, inputs.filters.order) if inputs.filters and found else [], GROUPS_PER_PAGE
    ).get_page(request.GET.get("page"))
    url = inputs.link.url("search")
    context: dict[str, Any] = {
        "form_url": url,
        "filters": Fold(
            "filters",
            _("Filters and sorting"),
            list(inputs.filters or ()),
            _("Every maker, best first"),
        ),
        "kept": inputs.link.hidden_fields(),
        "found": f"{len(found):,}",
        "searched": f"{len(inputs.catalog.current_pairs) + inputs.catalog.gearheads.count:,}",
        "shortlisted": inputs.catalog.gearheads.count > 0,
        "highlights": [
            {"name": HIGHLIGHT_NAMES[order], **_line(inputs, candidate)}
            for order, candidate in highlights_of(found).items()
        ],
        "why_first": why_first(found, inputs.catalog) if found else "",
        **alternatives(inputs, next(iter(found[:1]), None)),
        "groups": [_group(inputs, group) for group in page],
        "page": page,
        "nearest": _nearest(inputs, inputs.request) if inputs.request and not found else None,
        "unfiltered_url": inputs.link.without(*SearchForm.base_fields).url("search"),
        "duty_url": inputs.link.url("duty"),
        "enquiry_url": inputs.link.url("enquiry"),
    }
    if not live:
        return render_step(request, inputs, "search", context)
    context["language_links"] = in_each_language(url)
    return replace_url(
        render_step(request, inputs, "search", context, template="search.html#live"), url
    )


def _url(inputs: Inputs, candidate: Candidate) -> str:
    return inputs.choices.choosing_pair(candidate.pair).url("result")


def _line(inputs: Inputs, candidate: Candidate) -> dict[str, Any]:
    return {
        "summary": summary(candidate),
        "url": _url(inputs, candidate),
        "pick": pick_of(candidate.pair),
    }


def _group(inputs: Inputs, group: Group) -> dict[str, Any]:
    brake = group.first.request.conditions.brake
    others = [
        (motor_code(c.pair.motor, brake=brake), c.pair.order_code, _url(inputs, c))
        for c in group.equivalents
    ]
    return {**_line(inputs, group.first), "equivalents": others}


def _nearest(inputs: Inputs, request: Request) -> dict[str, Any] | None:
    """The pair within the filters that misses by least, to say what limits the search."""
    closest = closest_miss(inputs.catalog, request)
    if closest is None:
        return None
    failures = [check_report(check, inputs.units, with_working=False) for check in closest.failures]
    return {**_line(inputs, closest), "failures": failures}
