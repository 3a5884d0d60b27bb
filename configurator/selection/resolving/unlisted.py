"""An unlisted motor as a row of the catalog that is never stored."""

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from catalog.models import Maker, Motor
from catalog.models.base import notes_in_each_language
from catalog.models.motors import torque_nm
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.servo import UnlistedMotor
from configurator.selection.stock.own_motor import NO_ROW, OwnMotor
from configurator.sizing.figures import figure

FARTHEST_TORQUE = 0.15
_CAUTION = _(
    "This motor is not in the makers' lists, and may be strong enough to overload the reducer. "
    "Limit its torque in the amplifier."
)


def own_motor_of(given: UnlistedMotor) -> OwnMotor:
    computed_nm, origin = torque_nm(given.power_w, given.speed_rpm), Motor.TorqueOrigin
    if abs((given.torque_nm or computed_nm) / computed_nm - 1) > FARTHEST_TORQUE:
        message = gettext(
            "This power and speed give %s N·m. Check the power, the speed and the torque."
        )
        raise InputError("own_torque_nm", message % figure(computed_nm))
    motor = Motor(
        pk=NO_ROW,
        model=given.name or gettext("Your motor"),
        maker=Maker(pk=NO_ROW, code=""),
        power_w=given.power_w,
        rated_speed_rpm=given.speed_rpm,
        rated_torque_nm=given.torque_nm or float(f"{computed_nm:.4g}"),
        rated_torque_from=origin.MOTOR_MANUAL if given.torque_nm else origin.COMPUTED,
        bolt_circle_mm=given.bolt_circle_mm,
        pilot_mm=given.pilot_mm,
        shaft_mm=given.shaft_mm,
        **notes_in_each_language(_CAUTION),
    )
    return OwnMotor(motor, given.bolt, given.shaft_length_mm)
