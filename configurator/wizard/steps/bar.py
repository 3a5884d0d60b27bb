"""The step bar, and rendering a step with it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from catalog.ratios import Ratio
from configurator.selection.links.choices import Choices
from configurator.selection.links.gearmotor_inputs import GearmotorInputs
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.selection.reporting.reports import motor_code, power_text
from configurator.selection.stock.snapshot import current_catalog
from configurator.selection.units import SYSTEM_NAMES, unit_in
from configurator.site.languages import in_each_language
from configurator.sizing.figures import figure


@dataclass
class Step:
    label: str
    choice: str
    url: str  # empty while the step cannot be reached
    current: bool


def read_choices(request: HttpRequest, *, besides: Sequence[str] = ()) -> Choices:
    return Choices(current_catalog(), Link.read(request.GET, besides=besides))


def step_bar(choices: Choices, current: str, duty: str) -> list[Step]:
    maker, motor = choices.maker, choices.motor
    capacity = power_text(choices.power_w) if choices.power_w else ""
    ratio = (
        Ratio(choices.ratio).label if choices.ratio else _("Not sure") if choices.any_ratio else ""
    )
    steps: list[tuple[str, str, str, object]] = [
        ("maker", _("Maker"), maker.name if maker else "", True),
        (
            "motor",
            _("Motor"),
            f"{capacity} {motor_code(motor, brake=choices.with_brake)}" if motor else capacity,
            maker,
        ),
        ("ratio", _("Ratio"), ratio if choices.pairs else "", motor),
        ("duty", _("Duty"), duty, choices.complete),
        ("result", _("Result"), "", duty),
    ]
    if choices.own_motor:
        steps[:2] = [("maker", _("Maker"), _("Not listed"), True), ("own-motor", *steps[1][1:])]
    if choices.gearmotor and current != "maker":
        steps = [("duty", _("Load"), duty, True), ("result", _("Gearmotor"), "", duty)]
    elif choices.any_motor and current != "maker":
        steps = [
            ("duty", _("Load"), duty, True),
            ("search", _("Motor and reducer"), "", duty),
            ("result", _("Result"), "", False),
        ]
    return [
        Step(label, choice, choices.link.url(view) if reachable else "", view == current)
        for view, label, choice, reachable in steps
    ]


def _duty_text(inputs: Inputs | None) -> str:
    """The duty in a few characters, once it gives a result."""
    if isinstance(inputs, GearmotorInputs) and inputs.selection:
        job, ratio = inputs.gearmotor_request.job, inputs.selection.requirement.unit.ratio
        return f"{figure(job.speed_rpm)} r/min, {figure(job.power_kw(ratio))} kW"
    if not (inputs and inputs.request):
        return ""
    duty, unit = inputs.request.duty, unit_in(inputs.units, "N·m")
    torque = figure(unit.shown(duty.peak_torque_nm))
    return f"{figure(duty.max_speed_rpm)} r/min, {torque} {unit.label}"


def render_step(
    request: HttpRequest,
    state: Choices | Inputs,
    step: str,
    context: Mapping[str, Any],
    *,
    template: str = "",
    unit: str = "",
) -> HttpResponse:
    choices, inputs = (state.choices, state) if isinstance(state, Inputs) else (state, None)
    shared: dict[str, Any] = {
        "steps": step_bar(choices, step, _duty_text(inputs)),
        "choices": choices,
        "inputs": inputs,
        "unit_systems": [
            (code, name, choices.link.changed(units=code).opening(unit).url(step))
            for code, name in SYSTEM_NAMES.items()
        ],
    }
    if step == "result" and request.method == "POST":  # its own address is of the answers before
        shared["language_links"] = in_each_language(choices.link.opening(unit).url(step))
    status = 400 if choices.problem else 200
    return render(
        request, f"wizard/{template or f'{step}.html'}", {**shared, **context}, status=status
    )
