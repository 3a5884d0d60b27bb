"""The catalog to browse: series, units and motors, each leading into the wizard."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from django.core.paginator import Paginator
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from catalog.combinations import grouped
from catalog.models import Adapter, BoreInertia, Frame, Motor, Resistor, Unit
from catalog.models.figure_origins import BODY_FIGURES
from catalog.models.reducers import CLAMP_FIGURES
from catalog.ratios import Ratio
from configurator.browsing.figure_tables import (
    Footnotes,
    data_sheet,
    facts,
    figure_table,
    pair_row,
    separately_sourced,
)
from configurator.selection.forms.search_form import searched_for
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import ANY
from configurator.selection.reporting.datasheet import NOT_FIGURES
from configurator.selection.reporting.notes import motor_discontinued, unit_discontinued
from configurator.selection.reporting.reports import power_text, quantity, yen
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import Catalog, current_catalog
from configurator.sizing.figures import plain

Row = TypeVar("Row")
MOTORS_PER_PAGE = 50
_LIMITS = ("rated_torque_nm", "peak_torque_nm", "emergency_torque_nm", "radial_n", "thrust_n")
_ADAPTER = [field.name for field in Adapter._meta.fields if field.name not in NOT_FIGURES]
_FRAME = [field.name for field in Frame._meta.fields if field.name not in NOT_FIGURES]
_UNIT = (
    "stages",
    "max_input_speed_rpm",
    "no_load_torque_nm",
    "efficiency",
    "backlash_arcmin",
    "stiffness_nm_per_arcmin",
    "tilting_moment_nm",
)
_CLAMP = (*CLAMP_FIGURES, "length_mm", "mass_kg")
_AMPLIFIER = ("built_in_resistor_w", "capacitor_j", "min_external_ohm")
_MOTOR = (
    *("power_w", "rated_speed_rpm", "rated_torque_nm", "rated_torque_from"),
    *("bolt_circle_mm", "pilot_mm", "shaft_mm"),
)


@require_safe
def show_catalog(request: HttpRequest) -> HttpResponse:
    catalog = current_catalog()
    series = [
        (one, _overview(catalog, _units_of(catalog, one.code))) for one in catalog.series.values()
    ]
    makers = [(maker, len(catalog.motors_by_maker[code])) for code, maker in catalog.makers.items()]
    return render(request, "catalog/index.html", {"series": series, "makers": makers})


@require_safe
def show_series(request: HttpRequest, code: str) -> HttpResponse:
    catalog = current_catalog()
    series, footnotes = _found(catalog.series.get(code)), Footnotes(catalog)
    specification = [
        (row.label, row.value, footnotes.about(row))
        for row in catalog.specifications
        if row.series_id == series.pk
    ]
    units = [
        (
            unit,
            _overview(catalog, [unit]),
            footnotes.about(unit, *_ratings(catalog, unit), *_prices(catalog, unit)),
        )
        for unit in _units_of(catalog, code)
    ]
    context = {
        "series": series,
        "specification": specification,
        "frames": grouped(units, lambda row: row[0].frame.code).items(),
        "cautions": [(c, footnotes.about(c)) for c in catalog.cautions if c.series_id == series.pk],
        "search_url": Link({"motor": ANY, "only_series": code}).url("duty"),
        "footnotes": footnotes.texts,
    }
    return render(request, "catalog/series.html", context)


@require_safe
def show_unit(request: HttpRequest, code: str, ratio: int) -> HttpResponse:
    catalog = current_catalog()
    units = catalog.combinations.units.values()
    unit = _found(next((u for u in units if (u.frame.code, u.ratio) == (code, ratio)), None))
    footnotes, series = Footnotes(catalog), unit.frame.series
    adapters = [
        adapter
        for (frame_id, its_ratio, _key), adapter in catalog.combinations.adapters.items()
        if (frame_id, its_ratio) == (unit.frame_id, ratio)
    ]
    rating_columns = ("input_speed_rpm", "motor_power_w", *_LIMITS, "inertia_kgcm2")
    pairs = [pair for pair in catalog.pairs if pair.unit == unit]
    pairs += catalog.gearheads.pairs_of_unit(unit)
    search = {"motor": ANY, "only_series": series.code, "only_ratio": str(Ratio(ratio))}
    context = {
        "unit": unit,
        "series": series,
        "discontinued": unit_discontinued(unit),
        "ratings": figure_table(_ratings(catalog, unit), rating_columns, footnotes, always=_LIMITS),
        "figures": (facts(unit, _UNIT), footnotes.about(unit)),
        "prices": [(p, yen(p.price_jpy), footnotes.about(p)) for p in _prices(catalog, unit)],
        "adapters": figure_table([unit], _CLAMP, footnotes, always=CLAMP_FIGURES)
        if series.by_dimensions
        else figure_table(adapters, _ADAPTER, footnotes),
        "output_side": unit.frame.shaft_diameter_mm
        and (facts(unit.frame, _FRAME), footnotes.about(unit.frame)),
        "inertias": figure_table(
            list(BoreInertia.objects.filter(unit=unit)), ("bore_mm", "inertia_kgcm2"), footnotes
        ),
        "motors": grouped(map(_offer, pairs), lambda offer: offer["motor"].maker.name).items(),
        "codes": sorted({pair.order_code for pair in pairs}),
        "search_url": pairs and not unit.discontinued and Link(search).url("duty"),
        "footnotes": footnotes.texts,
    }
    return render(request, "catalog/unit.html", context)


@require_safe
def list_motors(request: HttpRequest) -> HttpResponse:
    catalog, maker = current_catalog(), request.GET.get("maker", "")
    query = searched_for(request, "q").strip()
    found = (
        [m.motor for m in catalog.motor_index.search(query)] if query else catalog.motors.values()
    )
    motors = [motor for motor in found if maker in ("", motor.maker.code)]
    page = Paginator(motors, MOTORS_PER_PAGE).get_page(request.GET.get("page"))
    rows = [
        {
            "motor": motor,
            "power": power_text(motor.power_w),
            "speed": plain(motor.rated_speed_rpm),
            "torque": quantity(motor.rated_torque_nm, "N·m", "si"),
            "peak": quantity(motor.peak_torque_nm, "N·m", "si"),
            "series": catalog.series_for(motor),
        }
        for motor in page
    ]
    context = {"page": page, "rows": rows, "query": query, "maker": maker, "makers": catalog.makers}
    return render(request, "catalog/motors.html", context)


@require_safe
def show_motor(request: HttpRequest, code: str) -> HttpResponse:
    catalog = current_catalog()
    motor, footnotes = _found(catalog.motors.get(code)), Footnotes(catalog)
    context = {
        "motor": motor,
        "discontinued": motor_discontinued(motor),
        "figures": (facts(motor, _MOTOR), footnotes.about(motor)),
        "data_sheet": data_sheet(motor, footnotes),
        "body": separately_sourced(motor, BODY_FIGURES, footnotes),
        **_amplifier_tables(motor, footnotes),
        "offers": [_offer(pair) for pair in catalog.offers_for(motor)],
        "select_url": Link({"motor": motor.model}).url("ratio"),
        "footnotes": footnotes.texts,
    }
    return render(request, "catalog/motor.html", context)


def _amplifier_tables(motor: Motor, footnotes: Footnotes) -> dict[str, Any]:
    rows = separately_sourced(motor, ["amplifier"], footnotes)
    if (amplifier := motor.amplifier) is None:
        return {"amplifier": rows}
    notes = footnotes.about(amplifier)
    resistors = [row for row in Resistor.objects.all() if amplifier.model in row.amplifier_models]
    return {
        "amplifier": rows + [(label, text, notes) for label, text in facts(amplifier, _AMPLIFIER)],
        "resistors": [
            (row.model, f"{plain(row.continuous_w)} W · {plain(row.ohm)} Ω", footnotes.about(row))
            for row in resistors
        ],
    }


def _found(row: Row | None) -> Row:
    if row is None:
        raise Http404
    return row


def _units_of(catalog: Catalog, series: str) -> list[Unit]:
    return [u for u in catalog.combinations.units.values() if u.frame.series.code == series]


def _ratings(catalog: Catalog, unit: Unit) -> list[Any]:
    return catalog.combinations.ratings.get(unit.pk, [])


def _prices(catalog: Catalog, unit: Unit) -> list[Any]:
    return [price for price in catalog.combinations.prices.values() if price.unit_id == unit.pk]


def _overview(catalog: Catalog, units: list[Unit]) -> dict[str, str]:
    ratings = [rating for unit in units for rating in _ratings(catalog, unit)]
    prices = [price.price_jpy for unit in units for price in _prices(catalog, unit)]
    return {
        "ratios": _span((unit.ratio for unit in units), lambda ratio: Ratio(ratio).label),
        "price": _span(prices, lambda price: f"¥{plain(price)}") or yen(None),
        **{name: _span(getattr(rating, name) for rating in ratings) for name in _LIMITS},
    }


def _span(figures: Iterable[Any], text_of: Callable[[float], str] = plain) -> str:
    known = sorted(filter(None, figures))
    return "–".join(dict.fromkeys(text_of(float(x)) for x in known[:1] + known[-1:]))


def _offer(pair: Pair) -> dict[str, Any]:
    return {
        "motor": pair.motor,
        "unit": pair.unit,
        "order_code": pair.order_code,
        "power": power_text(pair.motor.power_w),
        **pair_row(pair),
    }
