"""A motor that the catalog does not list, from its ratings and its flange."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog.combinations import Combination, Combinations
from catalog.models import Adapter, Fitment, Maker, Motor, Series
from catalog.models.base import notes_in_each_language
from catalog.models.motors import torque_nm
from configurator.selection.entry.fields import NumberField, choice_field
from configurator.sizing import bounds
from configurator.sizing.figures import figure

OWN = "own"
NO_ROW = -1  # the id of a motor or a maker that is not stored
FARTHEST_TORQUE = 0.15
_CAUTION = _(
    "This motor is not in the makers' lists, and may be strong enough to overload the reducer. "
    "Limit its torque in the drive."
)


class OwnMotor(NamedTuple):
    motor: Motor
    bolt: str
    shaft_length_mm: float | None


def _size(label: object, hint: object = "", *, required: bool = True) -> NumberField:
    return NumberField(label, "mm", bounds.SIZE_MM, hint, required=required)


class OwnMotorForm(forms.Form):
    own_name = forms.CharField(
        label=_("Model"), help_text=_("Optional."), required=False, initial="", max_length=50
    )
    own_power_w = NumberField(
        _("Rated power"), "W", bounds.Bounds(1, 1e6), required=True, whole=True
    )
    own_speed_rpm = NumberField(
        _("Rated speed"), "r/min", bounds.MOTOR_SPEED_RPM, required=True, whole=True
    )
    own_torque_nm = NumberField(
        _("Rated torque"), "N·m", bounds.MOTOR_TORQUE_NM, _("Empty: from power and speed.")
    )
    own_bolt_circle_mm = _size(_("Bolt circle"), _("LA, across opposite holes."))
    own_pilot_mm = _size(_("Pilot"), _("LB, the diameter that centres the motor."))
    own_shaft_mm = _size(_("Shaft diameter"))
    own_shaft_length_mm = _size(
        _("Shaft length"), _("LR, from the flange face. Optional."), required=False
    )
    own_bolt = choice_field(
        _("Mounting bolt"),
        [("any", _("unknown")), *((f"M{d}",) * 2 for d in (3, 4, 5, 6, 8, 10, 12))],
        "any",
    )

    def clean(self) -> None:
        data = self.cleaned_data
        if self.errors:
            return
        self.computed_nm = torque_nm(data["own_power_w"], data["own_speed_rpm"])
        if (
            abs((data["own_torque_nm"] or self.computed_nm) / self.computed_nm - 1)
            > FARTHEST_TORQUE
        ):
            message = gettext("This power and speed give %s N·m. Check all three.")
            self.add_error("own_torque_nm", message % figure(self.computed_nm))

    def own_motor(self) -> OwnMotor:
        data, origin = self.cleaned_data, Motor.TorqueOrigin
        motor = Motor(
            pk=NO_ROW,
            model=data["own_name"] or gettext("Your motor"),
            maker=Maker(pk=NO_ROW, code=""),
            power_w=data["own_power_w"],
            rated_speed_rpm=data["own_speed_rpm"],
            rated_torque_nm=data["own_torque_nm"] or float(f"{self.computed_nm:.4g}"),
            rated_torque_from=origin.MOTOR_MANUAL if data["own_torque_nm"] else origin.COMPUTED,
            bolt_circle_mm=data["own_bolt_circle_mm"],
            pilot_mm=data["own_pilot_mm"],
            shaft_mm=data["own_shaft_mm"],
            **notes_in_each_language(_CAUTION),
        )
        return OwnMotor(motor, data["own_bolt"], data["own_shaft_length_mm"])


def matching(combinations: Combinations, own: OwnMotor) -> Iterator[Combination]:
    """Every unit on sale with an adapter that takes this motor."""
    motor = own.motor
    units = {(u.frame_id, u.ratio): u for u in combinations.units.values() if not u.discontinued}
    for (frame_id, ratio, _key), adapter in combinations.adapters.items():
        unit = units.get((frame_id, ratio))
        if unit is None or not _takes(adapter, own):
            continue
        if unit.frame.series.pairing == Series.Pairing.FITMENTS:
            yield combinations.fitted(motor, unit, Fitment(flange_code=adapter.flange_code))
        elif adapter.motor_power_w == motor.power_w:
            for rating in combinations.ratings.get(unit.pk, ()):
                if (rating.motor_power_w, rating.input_speed_rpm) == (
                    motor.power_w,
                    motor.rated_speed_rpm,
                ):
                    yield Combination(motor, unit, (rating,), adapter, None, None, False)


def _takes(adapter: Adapter, own: OwnMotor) -> bool:
    motor, length = own.motor, own.shaft_length_mm
    shortest, longest = adapter.shaft_length_min_mm or 0, adapter.shaft_length_max_mm or math.inf
    return (
        (adapter.bolt_circle_mm, adapter.pilot_mm, adapter.bore_mm)
        == (motor.bolt_circle_mm, motor.pilot_mm, motor.shaft_mm)
        and own.bolt in ("any", adapter.motor_bolt)
        and (length is None or shortest <= length <= longest)
    )
