"""What a selection was made for, as rows to show beside its result."""

from dataclasses import dataclass

from django import forms
from django.utils.translation import gettext as _

from configurator.selection.fields import NumberField
from configurator.selection.inputs import Inputs
from configurator.selection.wording import with_unit
from configurator.sizing.duty import Duty
from configurator.sizing.figures import figure, plain

SEGMENTS_SHOWN = 12


@dataclass
class ConditionsReport:
    segments: list[tuple[str, ...]]
    more_segments: int
    rows: list[tuple[str, str]]


def conditions_report(inputs: Inputs, duty: Duty) -> ConditionsReport:
    shown = duty.table[:SEGMENTS_SHOWN].tolist()
    return ConditionsReport(
        segments=[tuple(map(plain, segment)) for segment in shown],
        more_segments=len(duty.table) - len(shown),
        rows=[
            (_("Cycle time"), f"{plain(duty.cycle_s)} s"),
            (_("RMS torque"), f"{figure(duty.rms_torque_nm)} N·m"),
            *_given(inputs.options),
            *_given(inputs.conditions),
            *((_("Motor: %s") % label, value) for label, value in _given(inputs.data_sheet)),
        ],
    )


def _given(form: forms.Form) -> list[tuple[str, str]]:
    rows = []
    for name, field in form.fields.items():
        value = form.cleaned_data[name]
        if isinstance(field, NumberField) and value is not None:
            rows.append((str(field.label), with_unit(plain(value), field.unit)))
        elif isinstance(field, forms.ChoiceField):
            rows.append((str(field.label), str(dict(field.widget.choices)[value])))
    return rows
