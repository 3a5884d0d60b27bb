"""What each motion law would make of one move."""

import math
from dataclasses import replace
from functools import cache
from typing import Any, NamedTuple

import numpy as np
from django.utils.translation import gettext as _

from configurator.selection.move_names import LAW_NAMES
from configurator.selection.units import unit_in
from configurator.sizing.faults import FaultError
from configurator.sizing.figures import figure, plain, rounded
from configurator.sizing.mechanisms import Linkage, Rotary
from configurator.sizing.motion.cycle import Motion
from configurator.sizing.motion.laws import CAM_LAWS
from configurator.sizing.motion.moves import Move
from configurator.sizing.motion.winding import motion_for

_RAMPED = ("trapezoid", "s_curve")


class LawRow(NamedTuple):
    law: str
    name: str
    timing: str  # that it takes for granted
    speed_line: str  # of its thumbnail
    acceleration_line: str
    figures: tuple[str, str, str]  # peak torque, RMS torque, top speed
    current: bool


def with_law(move: Move, law: Any) -> Move | None:
    """The same travel in the same time. None where the move does not say enough for that."""
    if move.cam or move.profile == "steady" or law not in (*_RAMPED, "triangle", *CAM_LAWS):
        return None
    if law not in _RAMPED:
        ramps: dict[str, Any] = dict.fromkeys(("accel_s", "decel_s", "jerk_s"))
        return replace(move, profile=law, **ramps) if move.move_s else None
    third = rounded((move.move_s or 0) / 3, math.floor)
    accel_s, decel_s = move.accel_s or third, move.decel_s or third
    jerk_s = move.jerk_s or rounded(min(accel_s, decel_s) / 4, math.floor)
    return replace(
        move,
        profile=law,
        accel_s=accel_s,
        decel_s=decel_s,
        jerk_s=jerk_s if law == "s_curve" else None,
    )


def law_table(motion: Motion, number: int, units: str) -> list[LawRow]:
    """Of that move alone, with its dwell, from where the cycle has brought the mechanism."""
    stroke = next((s for s in motion.strokes if s.number == number - 1), None)
    if stroke is None:
        return []
    mechanism, unit, rows = motion.mechanism, unit_in(units, "N·m"), []
    if isinstance(mechanism, Linkage):
        mechanism = replace(mechanism, start_deg=math.degrees(stroke.start_rad))
    for law, name in LAW_NAMES.items():
        if (move := with_law(stroke.move, law)) is None:
            continue
        try:
            duty = motion_for(mechanism, move).duty
        except FaultError:  # such as a torque beyond any unit
            continue
        torques = (unit.shown(duty.peak_torque_nm), unit.shown(duty.rms_torque_nm))
        figures = figure(torques[0]), figure(torques[1]), figure(duty.max_speed_rpm)
        current = law == stroke.move.profile
        rows.append(LawRow(law, str(name), _timing(move), *thumbnail(law), figures, current))
    return rows


def _timing(move: Move) -> str:
    if not (move.accel_s and move.decel_s):
        return ""
    text = _("ramps %s s") % " / ".join(dict.fromkeys(map(plain, (move.accel_s, move.decel_s))))
    return f"{text}, " + _("jerk %s s") % plain(move.jerk_s) if move.jerk_s else text


@cache
def thumbnail(law: str) -> tuple[str, str]:
    """Its speed and its acceleration as points in a box of 60 by 28, every law to one scale."""
    move = with_law(Move(angle_deg=360, move_s=1), law)
    assert move
    time, start, end, _torque = Motion(Rotary(inertia_kgm2=1), move).duty.table.T
    xs = np.repeat(np.append(0, np.cumsum(time)), 2)[1:-1] * 56 + 2
    speed = np.column_stack((start, end)).ravel() / 60
    acceleration = np.repeat((end - start) / 60 / time, 2)
    rate_xs = np.where(np.repeat(time > 0.1, 2), xs, np.repeat((xs[::2] + xs[1::2]) / 2, 2))
    return _points(xs, 26 - 12 * speed), f"2,14 {_points(rate_xs, 14 - 1.55 * acceleration)} 58,14"


def _points(xs: np.ndarray, ys: np.ndarray) -> str:
    return " ".join(dict.fromkeys(f"{x:.1f},{y:.1f}" for x, y in zip(xs, ys, strict=True)))
