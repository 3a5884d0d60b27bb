"""What a selection was made for, as rows to show beside its result."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext as _

from configurator.selection.axis.mechanism_inputs import kind_of
from configurator.selection.axis.sources import MovingMechanism
from configurator.selection.forms.fields import NumberField
from configurator.selection.forms.mechanisms import MECHANISM_NAMES, MechanismForm
from configurator.selection.forms.moves import MOVE_FIELDS
from configurator.selection.links.inputs import Inputs
from configurator.selection.reporting.mechanism_working import mechanism_working
from configurator.selection.reporting.moves_report import stroke_rows
from configurator.selection.reporting.wording import with_unit
from configurator.selection.resolving.loads import INERTIA
from configurator.selection.resolving.recordings import Trace
from configurator.selection.units import unit_in
from configurator.sizing.duty.segments import Duty
from configurator.sizing.figures import figure, plain

SEGMENTS_SHOWN = 12


@dataclass
class ConditionsReport:
    segments: list[tuple[str, ...]]
    more_segments: int
    torque_unit: str
    rows: list[tuple[str, str]]
    # A mechanism's working: each step's name, formula and result.
    working: list[tuple[str, str, str]]
    # In place of the segments, for a cycle of moves or a curve.
    strokes: Sequence[tuple[Any, ...]] = ()


def conditions_report(inputs: Inputs, duty: Duty) -> ConditionsReport:
    torque, pattern = unit_in(inputs.units, "N·m"), inputs.pattern
    source, motion = [], inputs.machine
    by_move = motion and (len(motion.moves) > 1 or duty.slicing or len(duty.cases) > 1)
    strokes = (
        [tuple(row) for row in stroke_rows(motion, inputs.units)] if motion and by_move else []
    )
    shown = (duty.table[:SEGMENTS_SHOWN] * [1, 1, 1, torque.scale]).tolist()
    if isinstance(pattern, MechanismForm):
        apart = MOVE_FIELDS if pattern.further else ()
        typed = [row for name, row in rows_by_name(pattern, {}).items() if name not in apart]
        source = [(_("Mechanism"), str(MECHANISM_NAMES[pattern.kind])), *typed]
        shown = [] if strokes else shown
    elif isinstance(pattern, Trace) and pattern.recording:
        name, count = pattern.recording.name, f"{pattern.recording.sample_count:,}"
        source, shown = [(_("Recorded trace"), name), (_("Samples"), count)], []
    elif isinstance(origin := inputs.entry.origin, MovingMechanism):
        source = [(_("Copied from"), str(MECHANISM_NAMES[kind_of(origin.mechanism)]))]
    if inputs.entry.support:
        source += given(inputs.entry.support)
    inertia = inputs.derived.used.get(INERTIA) if inputs.derived else None
    sheet = given(inputs.data_sheet) if inputs.data_sheet else []
    if inputs.choices.own_form:
        sheet = [*given(inputs.choices.own_form), *sheet]
    return ConditionsReport(
        segments=[tuple(map(plain, segment)) for segment in shown],
        more_segments=len(duty.table) - len(shown) if shown else 0,
        torque_unit=torque.label,
        strokes=strokes,
        working=mechanism_working(inputs.machine, inputs.units) if inputs.machine else [],
        rows=[
            *source,
            *[(_("Cycle time"), f"{plain(duty.cycle_s)} s")] * (len(duty.cases) == 1),
            (_("RMS torque"), f"{figure(torque.shown(duty.rms_torque_nm))} {torque.label}"),
            *given(inputs.options, **{INERTIA: inertia} if inertia else {}),
            *given(inputs.conditions, **inputs.proposals()),
            *((_("Motor: %s") % label, value) for label, value in sheet),
        ],
    )


def given(form: forms.Form, **supplied: Any) -> list[tuple[str, str]]:
    """`supplied` are derived values, which stand where nothing was typed."""
    return list(rows_by_name(form, supplied).values())


def rows_by_name(form: forms.Form, supplied: Mapping[str, Any]) -> dict[str, tuple[str, str]]:
    rows = {}
    for name, field in form.fields.items():
        value = supplied.get(name, form.cleaned_data.get(name))
        if isinstance(field, NumberField) and value is not None:
            text = with_unit(plain(field.shown_unit.shown(value)), field.unit)
            rows[name] = str(field.label), _("%s (estimated)") % text if name in supplied else text
        elif isinstance(field, forms.ChoiceField) and value is not None:
            rows[name] = str(field.label), str(dict(field.widget.choices)[value])
    return rows
