"""A selection's link with a gentler ramp or another payload, each by a single factor."""

import math
from collections.abc import Callable
from typing import NamedTuple

from django.utils.translation import gettext as _

from configurator.selection.entry.fields import NumberField
from configurator.selection.entry.forms import SimpleDutyForm
from configurator.selection.entry.mechanism_forms import MechanismForm
from configurator.selection.entry.segment_table import SegmentTable
from configurator.selection.links.inputs import Inputs
from configurator.selection.links.link import Link
from configurator.sizing.figures import plain


class Change(NamedTuple):
    link: Link
    text: str


# Takes the factor. Its figures are rounded to three digits, towards the lighter load.
Changer = Callable[[float], Change]


def rounded(value: float, direction: Callable[[float], int]) -> float:
    """
    >>> rounded(0.12341, math.ceil), rounded(8769, math.floor), rounded(0.3, math.floor)
    (0.124, 8760.0, 0.3)
    """
    if value == 0:
        return 0
    step = 10.0 ** (math.floor(math.log10(value)) - 2)
    return float(f"{direction(round(value / step, 9)) * step:.3g}")


def _with(inputs: Inputs, **values: float) -> Link:
    return inputs.link.changed(**{name: f"{value:.10g}" for name, value in values.items()})


def longer_ramps(inputs: Inputs) -> Changer | None:
    form = inputs.pattern
    if not isinstance(form, SimpleDutyForm | MechanismForm):
        return None
    data = form.cleaned_data
    names: list[str] = [name for name in ("accel_s", "brake_s", "move_s") if name in data]

    def change(factor: float) -> Change:
        if "move_s" in names:
            times = {name: rounded(data[name] * factor, math.ceil) for name in names}
        else:  # the shorter ramp grows first, as it takes the larger torque
            shortest = rounded(min(data[name] for name in names) * factor, math.ceil)
            times = {name: max(data[name], shortest) for name in names}
        shown = {name: plain(time) for name, time in times.items()}
        if "move_s" in times:
            return Change(_with(inputs, **times), _("Take %(move_s)s s for the move") % shown)
        text = _("Accelerate in %(accel_s)s s and brake in %(brake_s)s s") % shown
        if isinstance(form, MechanismForm):
            return Change(_with(inputs, **times), text)
        remark = _("taking all ramp torque beyond the running torque to be inertia")
        return Change(_ramp_torques(inputs, data, times), f"{text} ({remark})")

    return change


def _ramp_torques(inputs: Inputs, data: dict[str, float], times: dict[str, float]) -> Link:
    run, brake = (
        data["run_nm"],
        data["brake_nm"] * (1 if inputs.link["brake_acts"] == "with" else -1),
    )
    accel = run + (data["accel_nm"] - run) * data["accel_s"] / times["accel_s"]
    brake = run + (brake - run) * data["brake_s"] / times["brake_s"]
    torques = {"accel_nm": rounded(accel, math.ceil), "brake_nm": rounded(abs(brake), math.ceil)}
    return _with(inputs, **times, **torques).changed(brake_acts="with" if brake > 0 else "against")


def other_payload(inputs: Inputs) -> Changer | None:
    """For a mechanism. Its text is the field's name with the new value."""
    form = inputs.pattern
    if not isinstance(form, MechanismForm):
        return None
    data = form.cleaned_data
    name = next(n for n in ("workpiece_mass_kg", "mass_kg", "inertia_kgm2") if data.get(n))
    field = form.fields[name]
    assert isinstance(field, NumberField)

    def change(factor: float) -> Change:
        shown = rounded(field.shown_unit.shown(data[name] * factor), math.floor)
        link = _with(inputs, **{name: field.shown_unit.in_si(shown)})
        return Change(link, f"{field.label} {plain(shown)} {field.unit}")

    return change


def lower_torques(inputs: Inputs) -> Changer | None:
    """For typed torques. A recording is what it is."""
    pattern, duty = inputs.pattern, inputs.duty
    if duty is None or not isinstance(pattern, SimpleDutyForm | SegmentTable):
        return None

    def change(factor: float) -> Change:
        factor = rounded(factor, math.floor)
        if isinstance(pattern, SimpleDutyForm):
            data = pattern.cleaned_data
            link = _with(
                inputs, **{n: v * factor for n, v in data.items() if n.endswith("_nm") and v}
            )
        else:
            link = inputs.link.with_segments(duty.table * [1, 1, 1, factor])
        return Change(link, _("All torques at %s %%") % plain(factor * 100))

    return change
