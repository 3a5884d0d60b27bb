"""The names of the motion laws, of the ways to give a move, and of its directions."""

from typing import Any, NamedTuple

from django.utils.translation import gettext_lazy as _

from configurator.sizing.motion.laws import CAM_LAWS, Law
from configurator.sizing.motion.moves import Move

LAW_NAMES = {
    "trapezoid": _("Trapezoid"),
    "triangle": _("Triangle"),
    "s_curve": _("S-curve"),
    "cycloidal": _("Cycloidal"),
    "modified_sine": _("Modified sine"),
    "modified_trapezoid": _("Modified trapezoid"),
    "modified_constant_velocity": _("Modified constant velocity"),
    "polynomial_345": _("3-4-5 polynomial"),
    "steady": _("Turning steadily"),
}


class Way(NamedTuple):
    """A way of describing a move. Each mechanism has either a distance or an angle."""

    label: Any
    law: Law
    needed: tuple[str, ...]
    optional: tuple[str, ...] = ("dwell_s", "stroke")


_RAMPS, _STROKE = ("accel_s", "brake_s"), ("distance_mm", "angle_deg", "move_s")
_AT_SPEED = ("accel_s", "run_s", "brake_s")
WAYS = {
    "speed": Way(_("Output speed and times"), "trapezoid", ("speed_rpm", *_AT_SPEED)),
    "speed_s_curve": Way(
        _("Output speed and times, S-curve"), "s_curve", ("speed_rpm", *_AT_SPEED, "jerk_s")
    ),
    "load_speed": Way(_("Load speed and times"), "trapezoid", ("speed_m_s", *_AT_SPEED)),
    "load_speed_s_curve": Way(
        _("Load speed and times, S-curve"), "s_curve", ("speed_m_s", *_AT_SPEED, "jerk_s")
    ),
    "trapezoid": Way(_("Distance and time, trapezoid"), "trapezoid", (*_STROKE, *_RAMPS)),
    "triangle": Way(_("Distance and time, triangle"), "triangle", _STROKE),
    "s_curve": Way(_("Distance and time, S-curve"), "s_curve", (*_STROKE, *_RAMPS, "jerk_s")),
    **{law: Way(LAW_NAMES[law], law, _STROKE) for law in CAM_LAWS},  # type: ignore[arg-type]
    "steady": Way(LAW_NAMES["steady"], "steady", ("speed_rpm",), ()),
    "cam": Way(
        _("Cam table"), "trapezoid", ("cam", "cam_by"), ("cycles_per_min", "cam_s", "dwell_s")
    ),
}
# For each direction: its label, whether it starts backward, and whether it returns.
STROKES = {
    "forward": (_("Forward or up"), False, False),
    "reverse": (_("Backward or down"), True, False),
    "return": (_("There and back"), False, True),
    "return_reverse": (_("Backward, then forward"), True, True),
}


def way_label(move: Move) -> str:
    if move.cam or move.profile == "steady" or not (move.speed_rpm or move.speed_m_s):
        return str(WAYS["cam" if move.cam else move.profile].label)
    way = "speed" if move.speed_rpm else "load_speed"
    return str(WAYS[way + "_s_curve" * (move.profile == "s_curve")].label)


def stroke_label(move: Move) -> str:
    flags = move.reverse, move.return_stroke
    return next(str(label) for label, *own in STROKES.values() if tuple(own) == flags)
