"""Steps 1 to 3: maker, capacity and model, ratio."""

from collections.abc import Iterator
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.csrf import csrf_exempt
from django.views.decorators.http import require_http_methods, require_safe
from django.views.decorators.vary import vary_on_headers

from catalog.combinations import grouped
from catalog.models import Maker, Motor, Series
from common.heavy import never_heavy
from configurator.selection.forms.mechanisms import MECHANISM_NAMES
from configurator.selection.forms.search_form import searched_for
from configurator.selection.forms.servo import DataSheetForm, OwnMotorForm
from configurator.selection.heavy import heavy_with_long_trace
from configurator.selection.links.choices import Choices
from configurator.selection.links.examples import PE_EXAMPLE
from configurator.selection.links.link import Link
from configurator.selection.links.parameters import ANY, OWN, POWER_MODE
from configurator.selection.links.tabs import in_tab
from configurator.selection.reporting.notes import motor_discontinued
from configurator.selection.reporting.reports import power_text, yen
from configurator.selection.stock.motor_search import Fit, built_in_gear
from configurator.selection.stock.nameplates import Option
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.snapshot import current_catalog
from configurator.sizing.figures import figure, plain
from configurator.wizard.steps.bar import read_choices, render_step

MATCHES_SHOWN = 12


@require_safe
def home(request: HttpRequest) -> HttpResponse:
    choices = Choices(current_catalog(), Link({}))
    start = choices.choosing_any_motor()
    context = {
        "makers": [_maker_tile(choices, maker) for maker in choices.catalog.current_makers],
        "mechanisms": [
            (kind, name, in_tab(start, kind).url("duty")) for kind, name in MECHANISM_NAMES.items()
        ],
        "torques_url": start.url("duty"),
        "trace_url": start.changed(mode="trace").url("trace-upload"),
        "continuous_url": choices.choosing_gearmotor().changed(mode=POWER_MODE).url("machine"),
        "inverter_url": choices.choosing_gearmotor().url("duty"),
        "own_url": choices.link.url("own-motor"),
        "example_url": PE_EXAMPLE.url("result"),
    }
    return render(request, "wizard/home.html", context)


@require_safe
@vary_on_headers("HX-Target")
@never_heavy
def choose_maker(request: HttpRequest) -> HttpResponse:
    return _maker_page(request, read_choices(request, besides=["q"]))


@require_safe
@heavy_with_long_trace
def choose_motor(request: HttpRequest) -> HttpResponse:
    choices = read_choices(request)
    if choices.maker is None or choices.own_motor:
        return _maker_page(request, choices)
    return _motor_page(request, choices, choices.maker)


@require_safe
@heavy_with_long_trace
def choose_ratio(request: HttpRequest) -> HttpResponse:
    return first_open_step(request, read_choices(request))


def first_open_step(request: HttpRequest, choices: Choices) -> HttpResponse:
    """The earliest of these steps that still needs a choice, or else the last."""
    if choices.maker is None:
        return _maker_page(request, choices)
    if choices.motor is None:
        return _motor_page(request, choices, choices.maker)
    return _ratio_page(request, choices, choices.motor)


def _maker_page(request: HttpRequest, choices: Choices) -> HttpResponse:
    catalog = choices.catalog
    query = searched_for(request, "q")
    matches = catalog.motor_index.search(query)
    context = {
        "query": query,
        "matches": [_match_row(choices, query, *match) for match in matches[:MATCHES_SHOWN]],
        "more_matches": max(len(matches) - MATCHES_SHOWN, 0),
        "kept": choices.link.hidden_fields(),
        "makers": [_maker_tile(choices, maker) for maker in catalog.current_makers],
        "enquiry_url": choices.link.without("motor").url("enquiry"),
        "own_url": choices.link.url("own-motor"),
    }
    live = request.headers.get("HX-Target") == "matches"
    return render_step(
        request, choices, "maker", context, template="maker.html#matches" if live else ""
    )


def _match_row(choices: Choices, query: str, motor: Motor, fit: Fit) -> dict[str, Any]:
    option = choices.catalog.motor_index.option_of(query, motor) if fit is Fit.EXTENDS else None
    row = _motor_row(choices, motor)
    if option is Option.GEAR:
        row["gear"] = built_in_gear(motor)
    elif option:
        link = choices.choosing_motor(motor).changed(holding_brake="yes")
        row |= {"brake": True, "url": link.url("ratio")}
    return {**row, "exact": fit is Fit.EXACT or option is Option.BRAKE, "maker": motor.maker.name}


def _maker_tile(choices: Choices, maker: Maker) -> dict[str, Any]:
    capacities = choices.capacities(maker)
    return {
        "name": maker.name,
        "range": f"{power_text(capacities[0])} – {power_text(capacities[-1])}",
        "url": choices.choosing_maker(maker).url("motor"),
        "current": maker == choices.maker,
    }


def _motor_page(request: HttpRequest, choices: Choices, maker: Maker) -> HttpResponse:
    motors = [motor for motor in choices.catalog.motors_by_maker[maker.code] if not motor.retired]
    context = {
        "capacities": [
            {
                "text": power_text(power_w),
                "url": choices.choosing_capacity(maker, power_w).url("motor"),
                "current": power_w == choices.power_w,
            }
            for power_w in choices.capacities(maker)
        ],
        "motors": [_motor_row(choices, m) for m in motors if m.power_w == choices.power_w],
        "enquiry_url": choices.link.without("motor").url("enquiry"),
        "own_url": choices.link.url("own-motor"),
    }
    return render_step(request, choices, "motor", context)


def _motor_row(choices: Choices, motor: Motor) -> dict[str, Any]:
    return {
        "model": motor.model,
        "family": motor.family,
        "power": power_text(motor.power_w),
        "speed": plain(motor.rated_speed_rpm),
        "torque": plain(motor.rated_torque_nm),
        "bolt_circle": plain(motor.bolt_circle_mm) if motor.bolt_circle_mm else "",
        "series": choices.catalog.series_for(motor),
        "retired": motor.retired,
        "url": choices.choosing_motor(motor).url("ratio"),
        "current": motor == choices.motor,
    }


def _ratio_page(request: HttpRequest, choices: Choices, motor: Motor) -> HttpResponse:
    offers = choices.catalog.offers_for(motor)
    series = choices.catalog.current_series
    context = {
        "motor": _motor_row(choices, motor),
        "series": series,
        "ranges": any(pair.by_dimensions for pair in offers),
        "vague": choices.own_motor
        and (choices.link["own_bolt"] == "any" or not choices.link["own_shaft_length_mm"]),
        "discontinued": motor_discontinued(motor),
        "ratios": [
            {
                "ratio": ratio,
                "output_speed": figure(motor.rated_speed_rpm / ratio),
                "offers": list(_offers(series, pairs)),
                "url": choices.choosing_ratio(ratio).url("duty"),
                "current": ratio == choices.ratio,
            }
            for ratio, pairs in grouped(offers, lambda pair: pair.unit.ratio).items()
        ],
        "any_url": choices.choosing_ratio(ANY).url("duty"),
        "enquiry_url": choices.link.url("enquiry"),
    }
    return render_step(request, choices, "ratio", context)


def _offers(series: list[Series], pairs: list[Pair]) -> Iterator[tuple[str, list[dict[str, str]]]]:
    by_series = grouped(pairs, lambda pair: pair.series.code)
    for one in series:
        own = by_series[one.code]
        if one.by_dimensions:  # every frame from the smallest that takes the shaft
            own.sort(key=lambda pair: pair.rated_torque_nm or 0)
            own = own[:1] + own[1:][-1:]
        yield one.code, [_offer(pair) for pair in own]


def _offer(pair: Pair) -> dict[str, str]:
    torque = pair.rated_torque_nm
    return {
        "frame": pair.unit.frame.code,
        "flange": "" if pair.standard else _flange(pair),
        "torque": figure(torque) if torque else "",
        "price": yen(pair.price_for_motor_jpy),
    }


def _flange(pair: Pair) -> str:
    """What tells apart the adapters that an unlisted motor's three diameters all match."""
    adapter = pair.adapter
    if adapter is None:
        return pair.flange_code
    lengths = (adapter.shaft_length_min_mm, adapter.shaft_length_max_mm)
    shortest, longest = (plain(length) if length else "" for length in lengths)
    shaft = f"LR {shortest}–{longest}" if shortest else longest and f"LR ≤ {longest}"
    return " · ".join(filter(None, (pair.flange_code, adapter.motor_bolt, shaft)))


# A POST only turns the form into a link.
@csrf_exempt
@require_http_methods(["GET", "HEAD", "POST"])
@heavy_with_long_trace
def describe_motor(request: HttpRequest) -> HttpResponse:
    link, sent = Link.read(request.GET), request.method == "POST"
    if link["motor"] != OWN:
        link = link.without("maker", "power", "motor", "frame", *DataSheetForm.base_fields)
    typed = {name: request.POST[name] for name in OwnMotorForm.base_fields if name in request.POST}
    values = {name: link[name] for name in OwnMotorForm.base_fields} | typed
    form = OwnMotorForm(values if sent else None, initial=values)
    if form.is_valid():
        return redirect(link.changed(**values, motor=OWN).without("ratio", "frame").url("ratio"))
    context = {"form": form, "form_url": link.url("own-motor")}
    choices = Choices(current_catalog(), link.without("motor"))
    return render_step(request, choices, "maker", context, template="own_motor.html")
