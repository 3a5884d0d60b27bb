"""The options for reading a trace. An option that is left empty is detected from the file."""

from typing import Any

from django import forms
from django.utils.text import format_lazy
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy

from common.spreadsheets import ENCODINGS
from configurator.selection.forms.fields import NumberField, choice_field
from configurator.selection.stock.motor_search import LONGEST_QUERY
from configurator.selection.traces.columns import CURRENTS, POSITIONS, UNITS
from configurator.sizing import bounds
from configurator.sizing.duty.recording import STANDSTILL_SHARE

_KINDS = {
    **dict.fromkeys(POSITIONS, pgettext_lazy("recorded", "position")),
    **dict.fromkeys(CURRENTS, _("current")),
}
AUTOMATIC = ("", _("As detected"))


def _optional_choice(label: Any, choices: list[tuple[str, Any]], hint: Any = "") -> forms.Field:
    field = choice_field(label, [AUTOMATIC, *choices], "", hint)
    field.required = False
    return field


def unit_label(key: str) -> Any:
    kind = _KINDS.get(key)
    return format_lazy("{} ({})", UNITS[key].label, kind) if kind else UNITS[key].label


def unit_choices(role: str) -> list[tuple[str, Any]]:
    return [(key, unit_label(key)) for key, unit in UNITS.items() if unit.role == role]


def _unit_field(label: Any, role: str) -> forms.Field:
    return _optional_choice(label, unit_choices(role))


def _column_field(label: Any) -> forms.Field:
    message = _("Enter the column's letter, such as B.")
    return forms.RegexField(
        r"\A[A-Za-z]{1,2}\Z", label=label, required=False, error_messages={"invalid": message}
    )


class TraceOptionsForm(forms.Form):
    time_column = _column_field(_("Time column"))
    time_unit = _unit_field(_("Time unit"), "time")
    speed_column = _column_field(_("Speed column"))
    speed_unit = _unit_field(_("Speed unit"), "speed")
    torque_column = _column_field(_("Torque column"))
    torque_unit = _unit_field(_("Torque unit"), "torque")
    measured_at = _optional_choice(
        _("Recorded at"), [("output", _("Output shaft")), ("motor", _("Motor shaft"))]
    )
    speed_measured_at = _optional_choice(
        _("Speed recorded at"),
        [("output", _("Output shaft")), ("motor", _("Motor shaft"))],
        _("Only if this differs from where the torque was recorded."),
    )
    ratio = NumberField(
        _("Ratio during the recording"), "", bounds.RATIO, _("For a trace recorded at the motor.")
    )
    efficiency = NumberField(
        _("Efficiency during the recording"),
        "",
        bounds.EFFICIENCY,
        _("Of the reducer used then, such as 0.9. If empty, losses are ignored."),
    )
    motor = forms.CharField(
        label=_("Recorded motor"),
        help_text=_("For a trace at the motor. It is required if the torque is a percentage."),
        max_length=LONGEST_QUERY,
        required=False,
    )
    standstill_percent = NumberField(
        _("Standstill below"),
        "%",
        bounds.Bounds(0, 50),
        _("A percentage of the top speed. Slower samples are treated as dwell."),
        default=f"{STANDSTILL_SHARE * 100:g}",
    )
    decimal_mark = _optional_choice(_("Decimal mark"), [(".", "1.5"), (",", "1,5")])
    encoding = _optional_choice(_("Encoding"), [(name, name.upper()) for name in ENCODINGS])
    sheet = forms.CharField(label=_("Sheet"), max_length=100, required=False, strip=False)
    axis = forms.CharField(
        label=_("Axis in the file"),
        help_text=_("Needed if the rows belong to several axes."),
        max_length=100,
        required=False,
    )
    sample_period_ms = NumberField(
        _("Sample period"), "ms", bounds.Bounds(0.002, 1e6), _("In place of a time column.")
    )
    torque_constant_nm_per_a = NumberField(
        _("Torque constant"),
        "N·m/A",
        bounds.Bounds(1e-4, 10_000),
        _("For a trace of current. Per RMS ampere or per peak ampere, to match the trace."),
    )
    counts_per_turn = NumberField(
        _("Counts per turn"),
        "",
        bounds.Bounds(1, 1e12),
        _("Of the shaft where the trace was recorded."),
    )
    travel_mm_per_turn = NumberField(
        _("Travel per output turn"),
        "mm",
        bounds.SIZE_MM,
        _("For a slide: the screw's lead, or the pulley's circumference."),
    )
    start_s = NumberField(
        _("Start of the cycle"), "s", bounds.OPTIONAL_TIME_S, _("From the first sample.")
    )
    end_s = NumberField(
        _("End of the cycle"), "s", bounds.OPTIONAL_TIME_S, _("From the first sample.")
    )
    dwell_s = NumberField(
        _("Dwell to add"),
        "s",
        bounds.OPTIONAL_TIME_S,
        _(
            "If the machine waits between the end of this cycle and the start of the next, enter "
            "that time."
        ),
    )
