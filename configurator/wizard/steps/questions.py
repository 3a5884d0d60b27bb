"""Each "confirm" of a result as a question, with the fields that would settle it."""

from collections.abc import Callable, Collection, Iterable, Iterator
from typing import Any, NamedTuple

from django.forms import BoundField
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.html import format_html_join
from django.utils.translation import gettext_lazy as _
from django_htmx.http import HttpResponseClientRedirect, replace_url, reswap

from configurator.selection.forms.search_form import searched_for
from configurator.selection.links.choices import Choices
from configurator.selection.links.gearmotor_inputs import read_inputs
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.selection.reporting.reports import CheckReport, check_report
from configurator.selection.stock.snapshot import current_catalog
from configurator.sizing.checks import Check, Reason, Status

# By field. Another is asked for by its label.
ASKING = {
    "motor_peak_torque_nm": _("Peak torque of your motor?"),
    "motor_max_speed_rpm": _("Maximum speed of your motor?"),
    "motor_rated_torque_nm": _("Rated torque of your motor?"),
    "motor_rotor_inertia_kgcm2": _("Rotor inertia of your motor?"),
    "motor_peak_holds_to_rpm": _("Up to what speed does its peak torque hold?"),
    "motor_peak_at_max_speed_nm": _("Its peak torque at maximum speed?"),
    "motor_continuous_at_max_speed_nm": _("Its continuous torque at maximum speed?"),
    "motor_allowed_inertia_ratio": _("Allowed inertia ratio on its data sheet?"),
    "max_inertia_ratio": _(
        "Has the motor's maker agreed to a higher ratio for this machine? Which?"
    ),
    "motor_brake_torque_nm": _("Torque of its holding brake?"),
    "motor_pilot_mm": _("Pilot diameter of your motor?"),
    "motor_shaft_mm": _("Shaft diameter of your motor?"),
    "load_inertia_kgm2": _("Inertia of your load?"),
    "unit_torque_nm": _("Its output torque in the maker's table?"),
    "unit_service_factor": _("Its service factor in the maker's table?"),
    "unit_peak_torque_nm": _("Its peak torque in the maker's table?"),
    "unit_max_input_rpm": _("Its highest input speed in the maker's table?"),
    "unit_radial_n": _("Its allowed radial load in the maker's table?"),
    "lost_motion_radius_mm": _("At what radius does the lost motion count?"),
    "support": _("What carries the mechanism?"),
    "overload_percent": _("What overload does the amplifier allow for 60 s?"),
    "peak_time_s": _("How long does the amplifier allow this peak torque?"),
}
_BY_REASON = {
    Reason.NO_PEAK_CURVE: ("motor_peak_holds_to_rpm", "motor_peak_at_max_speed_nm"),
    Reason.NO_CONTINUOUS_CURVE: ("motor_continuous_at_max_speed_nm",),
    Reason.RATED_TORQUE_DOUBTED: ("motor_rated_torque_nm",),
    Reason.INERTIA_COULD_TIP: ("motor_rotor_inertia_kgcm2",),
    Reason.RAMPS_NEED_INERTIA: ("motor_rotor_inertia_kgcm2",),
    Reason.ROTOR_UNKNOWN: ("motor_rotor_inertia_kgcm2",),
    Reason.OVER_ASSUMED_RATIO: ("motor_allowed_inertia_ratio",),
    Reason.OVER_MAKERS_RATIO: ("max_inertia_ratio",),
    Reason.INERTIA_ESTIMATED: ("load_inertia_kgm2",),
    Reason.NO_INERTIA: ("load_inertia_kgm2",),
    Reason.NO_LOAD_INERTIA: ("load_inertia_kgm2",),
    Reason.COPIED_INERTIA: ("load_inertia_kgm2",),
    Reason.GEARS_COULD_TIP: ("reducer_inertia_kgm2", "motor_allowed_inertia_ratio"),
    Reason.BRAKE_UNKNOWN: ("motor_brake_torque_nm",),
    Reason.HOLDING_UNKNOWN: ("dwell_nm", "dwell_s"),
    Reason.AMPLIFIER_UNKNOWN: ("capacitor_j", "resistor_w"),
    Reason.LONG_REGENERATION: ("resistor_w",),
    Reason.SHORT_OVERLOAD: ("overload_percent",),
    Reason.LONG_AT_HIGH_TORQUE: ("peak_time_s",),
    Reason.MOTOR_SIZES_UNKNOWN: ("motor_pilot_mm", "motor_shaft_mm"),
    Reason.MOTOR_SHAFT_UNKNOWN: ("motor_shaft_mm", "motor_pilot_mm"),
    Reason.MOTOR_PILOT_UNKNOWN: ("motor_pilot_mm",),
    Reason.SUPPORT_NOT_GIVEN: ("support",),
    Reason.NO_TILTING_RATING: ("support",),
    Reason.COMBINED_LOADS: ("support",),
    Reason.NO_LEVER: ("lost_motion_radius_mm",),
    Reason.OUTBOARD_LOAD: ("radial_offset_mm",),
    Reason.NO_FACTOR: ("radial_factor",),
    Reason.AMBIENT_OUTSIDE: ("ambient_c",),
    Reason.AMBIENT_UNPUBLISHED: ("ambient_c",),
    Reason.NO_EMERGENCY_RATING: ("emergency_torque_nm",),
}
# Only the reducer's maker can settle these. Their fields are facts, there to mend a slip.
_FOR_THE_MAKER = {
    *(Reason.OUTBOARD_LOAD, Reason.NO_EMERGENCY_RATING, Reason.NO_TILTING_RATING),
    *(Reason.AMBIENT_OUTSIDE, Reason.AMBIENT_UNPUBLISHED, Reason.COMBINED_LOADS),
}
_BY_CHECK = {
    Reason.MOTOR_LIMIT_UNKNOWN: {
        "motor_peak_torque": "motor_peak_torque_nm",
        "motor_speed": "motor_max_speed_rpm",
    },
    Reason.COPIED_LOAD: {
        "radial_load": "radial_n",
        "thrust_load": "thrust_n",
        "tilting_moment": "tilting_moment_nm",
    },
    # A gearmotor's, from the maker's table.
    Reason.NO_FIGURE: {
        "output_torque": "unit_torque_nm",
        "mean_torque": "unit_torque_nm",
        "service_factor": "unit_service_factor",
        "peak_torque": "unit_peak_torque_nm",
        "input_speed": "unit_max_input_rpm",
        "radial_load": "unit_radial_n",
    },
}


class Question(NamedTuple):
    checks: list[CheckReport]  # none once it is answered
    fields: list[tuple[BoundField, Any]]  # each with how it is asked; none if only a maker can say
    for_the_maker: bool = False


def questions(
    inputs: Inputs, checks: Iterable[Check], answered: Collection[str] = ()
) -> list[Question]:
    """`answered` are the fields that were just sent: they stay, so that a slip can be mended."""
    known = {name: form[name] for form in inputs.forms for name in form.fields}
    found: dict[tuple[str, ...], Question] = {}
    for check in (check for check in checks if check.status is Status.CONFIRM):
        names = tuple(name for name in _settling(inputs, check) if name in known)
        new = Question([], [], check.reason in _FOR_THE_MAKER)
        question = found.setdefault(names or (check.id,), new)
        question.checks.append(check_report(check, inputs.units, with_working=False))
        question.fields[:] = [(known[name], ASKING.get(name)) for name in names]
    for name in answered:
        if name in known and not any(name in names for names in found):
            found[name,] = Question([], [(known[name], ASKING.get(name))])
    order = list(answered)
    ordered = sorted(found, key=lambda names: (not found[names].fields, _place(names[0], order)))
    return list(_each_field_once(found[names] for names in ordered))


def _place(name: str, order: list[str]) -> int:
    return order.index(name) if name in order else len(order)


def _settling(inputs: Inputs, check: Check) -> tuple[str, ...]:
    names = _BY_REASON.get(check.reason) or (_BY_CHECK.get(check.reason, {}).get(check.id, ""),)
    motor = inputs.choices.motor
    on_a_curve = check.reason in (Reason.NO_PEAK_CURVE, Reason.NO_CONTINUOUS_CURVE)
    if on_a_curve and motor and not (motor.max_speed_rpm or inputs.link["motor_max_speed_rpm"]):
        return "motor_max_speed_rpm", *names
    return names


def _each_field_once(asked: Iterable[Question]) -> Iterator[Question]:
    seen: set[str] = set()
    for question in asked:
        own = [(field, text) for field, text in question.fields if field.name not in seen]
        seen |= {field.name for field, _text in own}
        yield question._replace(fields=own)


def answered(request: HttpRequest, page: Callable[[Inputs], HttpResponse]) -> HttpResponse:
    """The same unit, checked again with what was typed."""
    link = Link.read(request.GET).edited(request.POST)
    url = link.opening(searched_for(request, "unit")).url("result")
    if not request.headers.get("HX-Request"):
        return redirect(url)
    inputs = read_inputs(Choices(current_catalog(), link))
    if inputs.resolved and not inputs.choices.any_motor:
        return replace_url(page(inputs), url)
    errors = {name: form.errors[name] for form in inputs.forms for name in form.errors}
    if not errors or errors.keys() - request.POST.keys():
        return HttpResponseClientRedirect(url)  # to the whole form, which has that field
    messages = ((name, " ".join(map(str, errors.get(name, ())))) for name in request.POST)
    html = format_html_join("", '<p id="id_{}_error" hx-swap-oob="innerHTML">{}</p>', messages)
    return reswap(HttpResponse(html), "none")
