"""What a user can tell us about a trace. Whatever is left empty is read from the file."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from catalog.spreadsheets import ENCODINGS
from configurator.selection.entry.fields import NumberField, choice_field
from configurator.selection.stock.motor_search import LONGEST_QUERY
from configurator.selection.traces.columns import UNITS
from configurator.sizing import bounds
from configurator.sizing.recording import STANDSTILL_SHARE

AUTOMATIC = ("", _("As detected"))


def _optional_choice(label: Any, choices: list[tuple[str, Any]], hint: Any = "") -> forms.Field:
    field = choice_field(label, [AUTOMATIC, *choices], "", hint)
    field.required = False
    return field


def _unit_field(label: Any, role: str) -> forms.Field:
    return _optional_choice(label, [(key, u.label) for key, u in UNITS.items() if u.role == role])


def _column_field(label: Any) -> forms.Field:
    message = _("Give the column's letter, such as B.")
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
    ratio = NumberField(
        _("Ratio during the recording"), "", bounds.RATIO, _("For a trace at the motor.")
    )
    efficiency = NumberField(
        _("Efficiency during the recording"),
        "",
        bounds.EFFICIENCY,
        _("Of that reducer, such as 0.9. Empty: no losses."),
    )
    motor = forms.CharField(
        label=_("Recorded motor"),
        help_text=_("For torque in per cent of its rating."),
        max_length=LONGEST_QUERY,
        required=False,
    )
    standstill_percent = NumberField(
        _("Standstill below"),
        "%",
        bounds.Bounds(0, 50),
        _("Of the top speed. Slower samples count as dwell."),
        default=f"{STANDSTILL_SHARE * 100:g}",
    )
    decimal_mark = _optional_choice(_("Decimal mark"), [(".", "1.5"), (",", "1,5")])
    encoding = _optional_choice(_("Encoding"), [(name, name.upper()) for name in ENCODINGS])
    sheet = forms.CharField(label=_("Sheet"), max_length=100, required=False, strip=False)
