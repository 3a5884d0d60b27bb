"""Why a mechanism or a move is impossible, in words."""

from collections.abc import Callable

from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.figures import plain

_FAULTS = {
    Fault.NEEDED: _("This move needs a value here."),
    Fault.NEEDED_WITH_OTHER: _("Enter this value so that “{other}” can be used."),
    Fault.NOT_WITH_OTHER: _("This value is calculated from “{other}”. Leave it empty."),
    Fault.ONE_SPEED_OR_DISTANCE: _("Enter only one of speed, distance and angle."),
    Fault.NOT_LINEAR: _("This mechanism only rotates. Enter its speed in r/min, or an angle."),
    Fault.NOT_ROTARY: _("This mechanism moves in a line. Enter a distance."),
    Fault.INSTANT_RAMP: _("A ramp time of zero would need infinite torque."),
    Fault.RAMPS_TOO_LONG: _(
        "Accelerating and braking alone take {ramps} s, which is longer than this time."
    ),
    Fault.SPEED_OUT_OF_RANGE: _("This gives {speed} r/min at the output, which is out of range."),
    Fault.TORQUE_OUT_OF_RANGE: _("This needs {torque} N·m, far beyond any unit. Check the inputs."),
    Fault.BORE_TOO_LARGE: _("The bore must be smaller than the outer diameter."),
    Fault.RING_TOO_THICK: _("The ring's section cannot be wider than twice its radius."),
    Fault.MORE_THAN_OTHER: _("This cannot be more than “{other}”."),
    Fault.NOT_FOR_MECHANISM: _("This value does not apply to this mechanism. Leave it empty."),
    Fault.ROD_TOO_SHORT: _("The rod must be longer than the crank's radius, or it cannot turn."),
    Fault.CORE_TOO_LARGE: _("The core must be smaller than the full roll."),
    Fault.JERK_TOO_LONG: _("The jerk time can be up to half of the shorter ramp: {longest} s."),
    Fault.LAW_NEEDS_A_STROKE: _("This motion law needs a distance or an angle, and the move time."),
    Fault.NEEDS_WEB_SPEED: _(
        "A winder's shaft speed changes with the roll diameter. Enter the web speed."
    ),
    Fault.TOO_MANY_SLICES: _(
        "This cycle has too many revolutions to calculate. Use fewer or shorter moves."
    ),
    Fault.ONLY_MOVE: _("This move is a whole cycle by itself. Remove the other moves."),
    Fault.CAM_COLUMNS: _("Each row needs one time or master angle, and one position."),
    Fault.CAM_BACKWARD: _("The table must be in ascending order, but {at} comes after {before}."),
    Fault.CAM_OVER_A_TURN: _("The master angle spans more than 360°. Enter only one cycle."),
    Fault.CAM_STILL: _("The position never changes."),
    Fault.CAM_TOO_COARSE: _(
        "Near {at}, the speed changes within two or three rows, so the acceleration is unknown. "
        "Check that the table is one whole cycle. "
        "Then add rows or decimals there, or enter the cycle as moves."
    ),
}


def fault_text(error: FaultError, label_of: Callable[[str], object] = str) -> str:
    details = {
        name: label_of(value) if isinstance(value, str) else plain(value)
        for name, value in error.details.items()
    }
    return str(_FAULTS[error.fault]).format(**details)


def never_moves_message() -> str:
    return gettext("This duty has no motion. Enter a speed in at least one segment.")


def not_one_of(value: object, known: list[str]) -> str:
    return gettext("“%(value)s” is not one of: %(known)s") % {
        "value": value,
        "known": ", ".join(known),
    }
