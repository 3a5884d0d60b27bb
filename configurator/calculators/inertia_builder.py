"""Sums the inertia of parts. The URL contains the parts and the selection that the sum is for."""

from collections.abc import Mapping

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods
from django_htmx.http import replace_url

from configurator.calculators.inertia_forms import SHAPE_NAMES, PartForm
from configurator.selection.forms.fields import NumberField, si_text
from configurator.selection.heavy import heavy_with_long_trace
from configurator.selection.links.link import LONGEST_VALUE, Link
from configurator.selection.links.tabs import in_tab
from configurator.selection.units import SYSTEM_NAMES, unit_in
from configurator.site.languages import in_each_language
from configurator.sizing.figures import figure

MOST_PARTS = 30

Part = dict[str, str]


# As with the duty form, a POST only turns the form into a link.
@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
@heavy_with_long_trace
def build_inertia(request: HttpRequest) -> HttpResponse:
    link, parts = Link.read(request.GET), _parts_in(request.GET)
    if request.method == "POST":
        parts = [_edited(part, n, request.POST, link["units"]) for n, part in enumerate(parts, 1)]
        if not request.headers.get("HX-Request"):
            return redirect(_after_pressing(request.POST.get("action", ""), link, parts))

    forms, total = _read(parts, link)
    missing = [form for form in forms for name in form.fields if form.has_error(name, "required")]
    for form in missing:  # an empty field gets no error message; the missing total already shows it
        for name in [name for name in form.fields if form.has_error(name, "required")]:
            del form.errors[name]
    unit, url = unit_in(link["units"], "kg·m²"), _url(link, parts)
    context = {
        "parts": [(form, SHAPE_NAMES[form.shape]) for form in forms],
        "total": None if total is None else f"{figure(unit.shown(total), 4)} {unit.label}",
        "shapes": SHAPE_NAMES.items() if len(parts) < MOST_PARTS else [],
        "form_url": url,
        "units": link["units"],
        "unit_systems": SYSTEM_NAMES.items(),
        "use_label": _("Use as the load inertia")
        if _field_for(link) != "extra_inertia_kgm2"
        else _("Use as additional inertia"),
    }
    if request.method != "POST":
        return render(request, "calculators/inertia.html", context)
    page = {**context, "language_links": in_each_language(url)}
    return replace_url(render(request, "calculators/inertia.html#live", page), url)


def _parts_in(query: Mapping[str, object]) -> list[Part]:
    numbered = (
        {
            name: str(query[key])[:LONGEST_VALUE].replace("\0", "")
            for name in ("shape", *PartForm.base_fields)
            if (key := f"{number}-{name}") in query
        }
        for number in range(1, MOST_PARTS + 1)
    )
    return [part for part in numbered if part.get("shape") in SHAPE_NAMES]


def _edited(part: Part, number: int, sent: Mapping[str, object], units: str) -> Part:
    edited = dict(part)
    for name, field in PartForm.base_fields.items():
        if (text := sent.get(f"{number}-{name}")) is not None:
            edited[name] = str(text)[:LONGEST_VALUE].replace("\0", "")
            if isinstance(field, NumberField):
                unit = unit_in(units, field.si_unit)
                edited[name] = si_text(edited[name], unit, [part.get(name, "")])
    return edited


def _read(parts: list[Part], link: Link) -> tuple[list[PartForm], float | None]:
    forms = [PartForm(part["shape"], part, n, link["units"]) for n, part in enumerate(parts, 1)]
    inertias = [form.inertia_kgm2 or 0 for form in forms if form.is_valid()]
    return forms, sum(inertias) if forms and len(inertias) == len(forms) else None


def _url(link: Link, parts: list[Part]) -> str:
    values = {f"{n}-{k}": v for n, part in enumerate(parts, 1) for k, v in part.items() if v}
    return link.url("inertia", **values)


def _field_for(link: Link) -> str:
    """The duty field that receives the sum. With no motor chosen, the sum starts a rotary load."""
    if not link["motor"] or (link["mode"], link["mechanism"]) == ("mechanism", "rotary"):
        return "inertia_kgm2"
    return "extra_inertia_kgm2" if link["mode"] == "mechanism" else "load_inertia_kgm2"


def _after_pressing(action: str, link: Link, parts: list[Part]) -> str:
    verb, _colon, subject = action.partition(":")
    if verb == "add" and subject in SHAPE_NAMES and len(parts) < MOST_PARTS:
        return f"{_url(link, [*parts, {'shape': subject}])}#part-{len(parts) + 1}"
    if verb == "remove":
        parts = [part for number, part in enumerate(parts, 1) if str(number) != subject]
    if verb == "units" and subject in SYSTEM_NAMES:
        link = link.changed(units=subject)
    if verb == "use" and (total := _read(parts, link)[1]) is not None:
        target = link if link["motor"] else in_tab(link, "rotary").changed(motor="any")
        return target.changed(**{_field_for(link): f"{total:.6g}"}).url("duty")
    return _url(link, parts)
