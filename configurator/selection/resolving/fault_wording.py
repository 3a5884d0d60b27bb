"""Why a mechanism or a move is impossible, in words."""

from collections.abc import Callable

from django.utils.translation import gettext_lazy as _

from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.figures import plain

_FAULTS = {
    Fault.NEEDED: _("This move needs a value here."),
    Fault.NEEDED_WITH_OTHER: _("Enter this too, or “{other}” counts for nothing."),
    Fault.NOT_WITH_OTHER: _("This follows from “{other}”. Leave it out."),
    Fault.ONE_SPEED_OR_DISTANCE: _("Give exactly one speed, distance or angle."),
    Fault.NOT_LINEAR: _("This mechanism only turns. Give its speed in r/min, or an angle."),
    Fault.NOT_ROTARY: _("This mechanism moves in a line. Give a distance."),
    Fault.INSTANT_RAMP: _("A ramp of no time would need infinite torque."),
    Fault.RAMPS_TOO_LONG: _("Accelerating and braking alone take {ramps} s, which is longer."),
    Fault.SPEED_OUT_OF_RANGE: _("This gives {speed} r/min at the output, which is out of range."),
    Fault.TORQUE_OUT_OF_RANGE: _("This needs {torque} N·m, far beyond any unit. Check the inputs."),
    Fault.BORE_TOO_LARGE: _("The bore must be smaller than the outer diameter."),
    Fault.RING_TOO_THICK: _("The ring's section cannot be wider than twice its radius."),
}


def fault_text(error: FaultError, label_of: Callable[[str], object] = str) -> str:
    details = {
        name: label_of(value) if isinstance(value, str) else plain(value)
        for name, value in error.details.items()
    }
    return str(_FAULTS[error.fault]).format(**details)
