"""The step bar, and rendering a step with it."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _

from configurator.selection.choices import Choices
from configurator.selection.reports import power_text


@dataclass
class Step:
    label: str
    choice: str
    url: str  # empty while the step cannot be reached
    current: bool


def step_bar(choices: Choices, current: str, *, duty_text: str = "") -> list[Step]:
    maker, motor = choices.maker, choices.motor
    capacity = power_text(choices.power_w) if choices.power_w else ""
    ratio = f"1/{choices.ratio}" if choices.ratio else _("Not sure") if choices.any_ratio else ""
    steps = (
        ("maker", _("Maker"), maker.name if maker else "", True),
        ("motor", _("Motor"), f"{capacity} {motor.model}" if motor else capacity, maker),
        ("ratio", _("Ratio"), ratio if choices.pairs else "", motor),
        ("duty", _("Duty"), duty_text, choices.complete),
        ("result", _("Result"), "", duty_text),
    )
    return [
        Step(label, choice, choices.link.url(view) if reachable else "", view == current)
        for view, label, choice, reachable in steps
    ]


def render_step(
    request: HttpRequest,
    choices: Choices,
    step: str,
    context: Mapping[str, Any],
    *,
    fragment: str = "",
    duty_text: str = "",
) -> HttpResponse:
    shared = {"steps": step_bar(choices, step, duty_text=duty_text), "choices": choices}
    template = f"wizard/{step}.html#{fragment}" if fragment else f"wizard/{step}.html"
    return render(request, template, {**shared, **context}, status=400 if choices.problem else 200)
