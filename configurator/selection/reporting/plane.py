"""A duty drawn on its motor's torque-speed plane, as coordinates for an SVG template."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _

from configurator.selection.engine.candidates import Candidate
from configurator.selection.reporting.chart import Tick, round_steps
from configurator.selection.units import unit_in
from configurator.sizing.duty.segments import Floats, in_blocks
from configurator.sizing.equipment import MotorAssumptions
from configurator.sizing.figures import figure, plain
from configurator.sizing.servo.limits import derating, limits_of
from configurator.sizing.servo.screen import drivetrain_of
from configurator.sizing.servo.torque import torque_per_part_nm

LEFT, RIGHT, TOP, BOTTOM = 40, 244, 22, 172


@dataclass
class Plane:
    torque_unit: str
    speed_ticks: list[Tick]
    torque_ticks: list[Tick]
    continuous: str
    intermittent: str
    limits_assumed: bool
    duty: str  # a path
    rms_point: tuple[str, str]
    description: str
    # Where a torque would be "confirm": an area, and the upper edge of the continuous one.
    unsure: tuple[str, ...] = ()
    continuous_unsure: str = ""

    @property
    def key(self) -> str:
        return _(
            "Lines: the duty. Dot: its RMS torque. Lower area: continuous range. "
            "Upper area: momentary range."
        )

    @property
    def doubt(self) -> str:
        text = _(
            "Where the curve is unknown, the area is assumed. "
            "Points between it and a dashed line need confirmation."
        )
        return text if self.limits_assumed else ""

    @property
    def legend(self) -> str:
        return f"{self.key} {self.doubt}"


def torque_speed_plane(candidate: Candidate, assumed: MotorAssumptions) -> Plane:
    motor, reducer, duty = candidate.motor_figures, candidate.pair.reducer, candidate.duty
    unit = unit_in(candidate.request.units, "N·m")
    limits = limits_of(reducer, motor, assumed, brake=candidate.request.conditions.brake)
    peak, fastest = limits.most_peak.nm, limits.most_rpm

    torques = abs(
        torque_per_part_nm(duty, drivetrain_of(reducer, motor, candidate.request.conditions))
    )
    slow, fast = (speeds * reducer.ratio for speeds in duty.speed_ranges)
    speeds = round_steps(0, max(fastest, fast.max()), 3)
    levels = round_steps(0, unit.shown(max(peak, torques.max())), 4)
    per_rpm, per_nm = (RIGHT - LEFT) / speeds[-1], (BOTTOM - TOP) / unit.in_si(levels[-1])

    def at(speed: float, torque: float) -> str:
        return f"{LEFT + speed * per_rpm:.1f},{BOTTOM - torque * per_nm:.1f}"

    strokes = _distinct(
        (
            (
                LEFT + slow[some] * per_rpm,
                BOTTOM - torques[some] * per_nm,
                LEFT + fast[some] * per_rpm,
            )
            for some in in_blocks(len(torques))
        ),
        per_pixel=1 if len(torques) > 100 else 10,
    )
    knees = (limits.rated_rpm, limits.sure_peak.knee_rpm, limits.sure_rpm)
    along = np.unique(
        np.minimum((1e-9, *knees, *np.linspace(limits.rated_rpm, fastest, 12)), fastest)
    )
    share = math.prod(derating(candidate.request.conditions, assumed))
    sure_rms, most_rms = (nm * share for nm in limits.rms_limits_nm(along))

    def line(torques_nm: Floats, up_to_rpm: float) -> str:
        points = zip(along.tolist(), torques_nm.tolist(), strict=True)
        return " ".join(at(rpm, nm) for rpm, nm in points if rpm <= up_to_rpm)

    def area(torques_nm: Floats, up_to_rpm: float) -> str:
        return f"{at(0, 0)} {line(torques_nm, up_to_rpm)} {at(up_to_rpm, 0)}"

    peak_unsure = limits.sure_peak != limits.most_peak or limits.sure_rpm != fastest
    rms, mean_speed = (
        candidate.check("motor_rms_torque").required or 0,
        duty.mean_speed_rpm * reducer.ratio,
    )
    x, y = at(mean_speed, rms).split(",")
    return Plane(
        torque_unit=unit.label,
        speed_ticks=[(f"{LEFT + speed * per_rpm:.1f}", plain(speed)) for speed in speeds],
        torque_ticks=[(f"{BOTTOM - unit.in_si(t) * per_nm:.1f}", plain(t)) for t in levels],
        continuous=area(np.minimum(sure_rms, limits.sure_rms_nm * share), limits.sure_rpm),
        intermittent=area(limits.sure_peak.at(along), limits.sure_rpm),
        unsure=(area(limits.most_peak.at(along), fastest),) * peak_unsure,
        continuous_unsure="" if limits.continuous_known else line(most_rms, fastest),
        limits_assumed=peak_unsure or not limits.continuous_known,
        duty="".join(f"M{x0:g} {y0:g}H{x1:g}" for x0, y0, x1 in strokes.tolist()),
        rms_point=(x, y),
        description=_("The duty needs up to %(peak)s, and %(rms)s RMS at %(speed)s r/min.")
        % {
            "peak": f"{figure(unit.shown(torques.max()))} {unit.label}",
            "rms": f"{figure(unit.shown(rms))} {unit.label}",
            "speed": figure(mean_speed),
        },
    )


def _distinct(blocks: Iterable[tuple[Floats, ...]], per_pixel: int) -> Floats:
    """A long recording lands on the same pixels over and over. Sorting rows would take seconds."""
    grid = (2**16,) * 3
    places = ([np.rint(column * per_pixel).astype(np.intp) for column in b] for b in blocks)
    found = [np.unique(np.ravel_multi_index(place, grid)) for place in places]
    return np.transpose(np.unravel_index(np.unique(np.concatenate(found)), grid)) / per_pixel
