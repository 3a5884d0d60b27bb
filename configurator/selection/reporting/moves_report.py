"""A cycle's strokes, a row for each."""

import math
from typing import NamedTuple

from django.utils.translation import gettext as _

from configurator.selection.move_names import LAW_NAMES
from configurator.selection.units import unit_in
from configurator.sizing.figures import figure, plain
from configurator.sizing.motion.cycle import Motion
from configurator.sizing.motion.strokes import Stroke
from configurator.sizing.motion.winding import Winding


class StrokeRow(NamedTuple):
    number: int  # its move's
    law: str
    travel: str
    load: str
    running_s: str
    dwell_s: str
    speed_rpm: str
    peak: str
    rms: str


def stroke_rows(motion: Motion, units: str) -> list[StrokeRow]:
    torque = unit_in(units, "N·m")
    if isinstance(motion, Winding):  # with the long run that it is sized for
        motion = Motion(motion.mechanism, motion.cycles[0])
    return [
        StrokeRow(
            stroke.number + 1,
            _law(stroke),
            travel_text(stroke, units),
            _loads(stroke, units),
            plain(sum(stroke.profile.times_s[:3])),
            plain(stroke.move.dwell_s),
            figure(stroke.profile.speed_rpm.value),
            figure(torque.shown(stroke.peak_nm)),
            figure(torque.shown(stroke.rms_nm)),
        )
        for stroke in motion.strokes
    ]


def headlines(motion: Motion, units: str) -> dict[int, str]:
    """By the move's number: what it does, in one line."""
    torque, peaks, firsts = unit_in(units, "N·m"), dict[int, float](), dict[int, Stroke]()
    for stroke in motion.strokes:
        firsts.setdefault(stroke.number, stroke)
        peaks[stroke.number] = max(peaks.get(stroke.number, 0), stroke.peak_nm)
    text = _("%(travel)s in %(time)s s, peak %(torque)s")
    return {
        number + 1: text
        % {
            "travel": travel_text(stroke, units) + " ⇄" * stroke.move.return_stroke,
            "time": plain(sum(stroke.profile.times_s[:3])),
            "torque": f"{figure(torque.shown(peaks[number]))} {torque.label}",
        }
        for number, stroke in firsts.items()
    }


def travel_text(stroke: Stroke, units: str) -> str:
    """Of a cam table, from its lowest position to its highest."""
    radius, unit = stroke.model.radius_m, unit_in(units, "mm")
    size = (
        abs(stroke.travel_rad) * radius.value * 1000
        if radius
        else math.degrees(abs(stroke.travel_rad))
    )
    size, sign = (
        (stroke.cam.spread, "") if stroke.cam else (size, "+" if stroke.direction > 0 else "−")
    )
    return f"{sign}{plain(unit.shown(size))} {unit.label}" if radius else f"{sign}{plain(size)}°"


def _law(stroke: Stroke) -> str:
    move = stroke.move
    if move.cam:
        return _("Cam table, %d rows") % len(move.cam.clock)
    times = [plain(time) for time in (move.accel_s, move.decel_s, move.jerk_s) if time]
    name = str(LAW_NAMES[move.profile])
    return f"{name} ({' / '.join(times)} s)" if times else name


def _loads(stroke: Stroke, units: str) -> str:
    move = stroke.move
    given = (
        (move.payload_kg, "kg"),
        (move.payload_radius_mm if move.payload_kg else 0, "mm"),
        (move.process_force_n, "N"),
        (move.process_torque_nm, "N·m"),
    )
    shown = ((value, unit_in(units, label)) for value, label in given if value)
    return ", ".join(f"{plain(unit.shown(value))} {unit.label}" for value, unit in shown)
