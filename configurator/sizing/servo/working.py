"""The motor's worked formulas."""

import numpy as np

from configurator.sizing.checks import within
from configurator.sizing.duty.segments import RAD_S_PER_RPM, Duty
from configurator.sizing.duty.working import TERMS_SHOWN, written_sum
from configurator.sizing.figures import figure, plain
from configurator.sizing.servo.torque import (
    BACK_DRIVEN,
    HOLDING,
    Drivetrain,
    along_motion,
    torque_per_part_nm,
)


def parts(duty: Duty, drivetrain: Drivetrain) -> list[str]:
    ratio, efficiency, drag, inertia = map(plain, drivetrain)
    columns = (*along_motion(duty), torque_per_part_nm(duty, drivetrain))
    count, hardest = len(duty.parts.time_s), int(abs(columns[-1]).argmax())
    lines = []
    shown = 0 if duty.slicing else TERMS_SHOWN  # of a curve, only its hardest instant
    for index in sorted({*range(min(count, shown)), hardest}):
        regime, torque, acceleration, result = (column[index].item() for column in columns)
        number, time_s = index + 1 if shown else "", float(duty.parts.time_s[index])
        if index > shown:
            lines.append(f"… t = {plain(float(duty.parts.time_s[:index].sum()))} s:")
        if regime == HOLDING:
            terms = f"{plain(torque)} / {ratio}"
        elif regime == BACK_DRIVEN:
            terms = f"{plain(torque)} × {efficiency} / {ratio} + {drag}"
        else:
            terms = f"{plain(torque)} / ({ratio} × {efficiency}) + {drag}"
        if acceleration:
            sign = "+" if acceleration > 0 else "−"
            at_motor = plain(abs(acceleration) * drivetrain.ratio)
            change = plain(abs(acceleration) * time_s / RAD_S_PER_RPM)
            ramp = f"2π × {change} × {ratio} / (60 × {plain(time_s)})"
            rate = ramp if shown else f"{plain(abs(acceleration))} × {ratio}"
            lines.append(f"α{number} = {rate} = {at_motor} rad/s²")
            terms += f" {sign} {inertia} × {at_motor}"
        lines.append(f"TM{number} = {terms} = {figure(result)} N·m")
    return [*lines, "…"] if count > shown > 0 else lines


def rms(duty: Duty, drivetrain: Drivetrain, rms_nm: float) -> list[str]:
    torques = abs(torque_per_part_nm(duty, drivetrain))
    times, each = duty.parts.time_s, [] if duty.slicing else parts(duty, drivetrain)
    if duty.slicing:  # each stroke, with its dwell, by its own RMS torque
        heat = np.bincount(duty.stroke_of_part, times * torques**2)
        times = np.bincount(duty.stroke_of_part, times).astype(float)
        torques = np.sqrt(heat / times)
    squares = written_sum("{} × {}²".format, times, torques)
    return [
        *each,
        "Trms = √(Σ t·TM² / Σ t)",
        f"= √(({squares}) / {plain(duty.cycle_s)})",
        f"= {figure(rms_nm)} N·m",
    ]


def limit_at(rpm: float, allowed_nm: float, flat_nm: float) -> list[str]:
    """Only where the curve has fallen."""
    line = f"Tmax({figure(rpm)} r/min) = {figure(allowed_nm)} N·m < {plain(flat_nm)} N·m"
    return [] if within(flat_nm, allowed_nm) else [line]


def multiple(rated: float, assumed: float, unit: str) -> str:
    return f"{plain(assumed / rated)} × {plain(rated)} = {figure(assumed)} {unit}"
