"""A duty drawn on its motor's torque-speed plane, as coordinates for an SVG template."""

from dataclasses import dataclass

import numpy as np
from django.utils.translation import gettext as _

from configurator.selection.engine.candidates import Candidate
from configurator.selection.reporting.chart import Tick, round_steps
from configurator.selection.units import unit_in
from configurator.sizing.equipment import MotorAssumptions
from configurator.sizing.figures import figure, plain
from configurator.sizing.motor import drivetrain_of
from configurator.sizing.motor_torque import torque_per_part_nm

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


def torque_speed_plane(candidate: Candidate, assumed: MotorAssumptions) -> Plane:
    motor, reducer, duty = candidate.motor_figures, candidate.pair.reducer, candidate.duty
    unit = unit_in(candidate.request.units, "N·m")
    peak = motor.peak_torque_nm or motor.rated_torque_nm * assumed.peak_torque_factor
    fastest = motor.max_speed_rpm or motor.rated_speed_rpm * assumed.max_speed_factor

    torques = abs(
        torque_per_part_nm(duty, drivetrain_of(reducer, motor, candidate.request.conditions))
    )
    slow, fast = (speeds * reducer.ratio for speeds in duty.speed_ranges)
    speeds = round_steps(0, max(fastest, fast.max()), 3)
    levels = round_steps(0, unit.shown(max(peak, torques.max())), 4)
    per_rpm, per_nm = (RIGHT - LEFT) / speeds[-1], (BOTTOM - TOP) / unit.in_si(levels[-1])

    def at(speed: float, torque: float) -> str:
        return f"{LEFT + speed * per_rpm:.1f},{BOTTOM - torque * per_nm:.1f}"

    # A long recording lands on the same pixels over and over.
    strokes = np.column_stack(
        (LEFT + slow * per_rpm, BOTTOM - torques * per_nm, LEFT + fast * per_rpm)
    )
    strokes = np.unique(strokes.round() if len(strokes) > 100 else strokes.round(1), axis=0)
    power = motor.rated_torque_nm * motor.rated_speed_rpm
    derated = [
        at(speed, power / speed) for speed in np.linspace(motor.rated_speed_rpm, fastest, 12)
    ]
    rms, mean_speed = (
        candidate.check("motor_rms_torque").required or 0,
        duty.mean_speed_rpm * reducer.ratio,
    )
    x, y = at(mean_speed, rms).split(",")
    return Plane(
        torque_unit=unit.label,
        speed_ticks=[(f"{LEFT + speed * per_rpm:.1f}", plain(speed)) for speed in speeds],
        torque_ticks=[(f"{BOTTOM - unit.in_si(t) * per_nm:.1f}", plain(t)) for t in levels],
        continuous=" ".join([at(0, 0), at(0, motor.rated_torque_nm), *derated, at(fastest, 0)]),
        intermittent=" ".join([at(0, 0), at(0, peak), at(fastest, peak), at(fastest, 0)]),
        limits_assumed=None in (motor.peak_torque_nm, motor.max_speed_rpm),
        duty="".join(f"M{x0:g} {y0:g}H{x1:g}" for x0, y0, x1 in strokes.tolist()),
        rms_point=(x, y),
        description=_("The motor gives up to %(peak)s, and %(rms)s RMS at %(speed)s r/min.")
        % {
            "peak": f"{figure(unit.shown(torques.max()))} {unit.label}",
            "rms": f"{figure(unit.shown(rms))} {unit.label}",
            "speed": figure(mean_speed),
        },
    )
