"""A unit by its order code: its figures, the motors it fits, and its nearest equivalent."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from catalog.ratios import Ratio
from configurator.browsing.figure_tables import pair_row
from configurator.documents.downloads import takeaways
from configurator.selection.forms.search_form import searched_for
from configurator.selection.links.link import Link
from configurator.selection.reporting.datasheet import datasheet
from configurator.selection.reporting.notes import unit_discontinued
from configurator.selection.reporting.reports import check_report, power_text, quantity, yen
from configurator.selection.stock.order_lookup import (
    Equivalent,
    equivalents,
    pairs_with_code,
    similar_codes,
)
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import current_catalog


@require_safe
def show_unit(request: HttpRequest) -> HttpResponse:
    catalog, typed = (
        current_catalog(),
        searched_for(request, "code"),
    )
    pairs = pairs_with_code(catalog, typed)
    if not pairs:
        context = {"typed": typed, "suggestions": similar_codes(catalog, typed)}
        return render(
            request, "catalog/order_code/search.html", context, status=404 if typed else 200
        )
    page = {
        "typed": pairs[0].order_code,
        "series": pairs[0].series,
        "unit": pairs[0].unit,
        "discontinued": unit_discontinued(pairs[0].unit),
        "drawing": takeaways(Link({}), pairs[0]),
        "sheet": datasheet(catalog, pairs[0]),
        "motors": [_motor(pair) for pair in pairs],
        "equivalents": [_compared(match) for match in equivalents(catalog, pairs)],
    }
    return render(request, "catalog/order_code/unit.html", page)


def _motor(pair: Pair) -> dict[str, Any]:
    motor = pair.motor
    return {
        "name": f"{motor.maker.name} {motor.model}",
        "size": f"{power_text(motor.power_w)} · {motor.rated_speed_rpm:,} r/min",
        **pair_row(pair),
    }


def _figures(pair: Pair) -> dict[str, str]:
    def of(row: object, name: str, unit: str) -> str:
        return quantity(getattr(row, name, None), unit, "si")

    rating, adapter = pair.rating, pair.adapter
    return {
        _("Motor"): pair.motor.model,
        _("Ratio"): Ratio(pair.unit.ratio).label,
        _("Rated torque"): of(rating, "rated_torque_nm", "N·m"),
        _("Peak torque"): of(rating, "peak_torque_nm", "N·m"),
        _("Emergency torque"): of(rating, "emergency_torque_nm", "N·m"),
        _("Radial load"): of(rating, "radial_n", "N"),
        _("Thrust load"): of(rating, "thrust_n", "N"),
        _("Highest input speed"): of(pair.unit, "max_input_speed_rpm", "r/min"),
        _("Overall length"): of(pair, "length_mm", "mm"),
        _("Mass"): of(pair, "mass_kg", "kg"),
        _("Motor bolt circle"): of(adapter, "bolt_circle_mm", "mm"),
        _("Bore"): of(adapter, "bore_mm", "mm"),
        _("Output shaft diameter"): of(pair.unit.frame, "shaft_diameter_mm", "mm"),
        _("Motor mounting"): check_report(pair.mounting, "si", with_working=False).status_label,
        _("List price"): yen(pair.price_for_motor_jpy),
    }


def _compared(match: Equivalent) -> dict[str, Any]:
    ours, theirs = map(_figures, match)
    return {
        "series": match.theirs.series,
        "order_code": match.theirs.order_code,
        "rows": [
            (
                name,
                ours[name],
                theirs[name],
                ours[name] != theirs[name] and _("unknown") not in (ours[name], theirs[name]),
            )
            for name in ours
        ],
    }
