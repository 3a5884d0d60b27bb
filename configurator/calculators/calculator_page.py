"""The calculators page. Its link contains every input, in SI units."""

from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods
from django_htmx.http import replace_url

from configurator.calculators.calculator import FIELDS, Calculator
from configurator.selection.forms.fields import NumberField, si_text
from configurator.selection.links.link import LONGEST_VALUE
from configurator.selection.reporting.reports import check_report
from configurator.selection.stock.snapshot import current_catalog
from configurator.selection.units import SYSTEM_NAMES, unit_in
from configurator.site.languages import in_each_language
from configurator.sizing.figures import figure

# The two worked examples of the Cyclo catalog.
EXAMPLES = (
    {"model": "CNHM2-6115-EP-29"},
    {"model": "CVVM15-6215DA-EP-165", "first_frame": "6135", "first_ratio": "11"},
)


# A POST only turns the form into a link.
@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
def calculate(request: HttpRequest) -> HttpResponse:
    units = request.GET.get("units", "") if request.GET.get("units") in SYSTEM_NAMES else "si"
    values = _texts(request.GET)
    for name, text in _texts(request.POST).items():
        field = FIELDS[name]
        if isinstance(field, NumberField):
            text = si_text(text, unit_in(units, field.si_unit), [values.get(name, "")])
        values[name] = text
    live = request.method == "POST" and bool(request.headers.get("HX-Request"))
    if request.method == "POST" and not live:
        chosen = request.POST.get("action", "").removeprefix("units:")
        return redirect(_url(values, chosen if chosen in SYSTEM_NAMES else units))

    calculator, url = Calculator(current_catalog(), values, units), _url(values, units)
    context: dict[str, Any] = {
        "calculator": calculator,
        "form_url": url,
        "units": units,
        "unit_systems": SYSTEM_NAMES.items(),
        "examples": [(example["model"], _url(example, units)) for example in EXAMPLES],
        "checks": [check_report(check, units) for check in calculator.checks],
        "language_links": in_each_language(url),
    }
    if found := calculator.found:
        inertias = {"JC": found.gears_kgm2, "JM": found.motor_kgm2, "ΣJ": found.total_kgm2}
        context["inertias"] = [
            (name, figure(value, 4), figure(4 * value, 4))
            for name, value in inertias.items()
            if value
        ]
    response = render(request, "calculators/cyclo.html" + "#live" * live, context)
    return replace_url(response, url) if live else response


def _texts(sent: Mapping[str, Any]) -> dict[str, str]:
    return {n: str(sent[n])[:LONGEST_VALUE].replace("\0", "") for n in FIELDS if n in sent}


def _url(values: Mapping[str, str], units: str) -> str:
    changed = {name: text for name, text in values.items() if text != FIELDS[name].initial}
    return f"{reverse('calculators')}?{urlencode({**changed, 'units': units})}"
