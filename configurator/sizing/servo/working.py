"""The motor's worked formulas."""

from configurator.sizing.checks import within
from configurator.sizing.duty import RAD_S_PER_RPM, Duty
from configurator.sizing.figures import figure, plain
from configurator.sizing.servo.torque import (
    BACK_DRIVEN,
    HOLDING,
    Drivetrain,
    along_motion,
    torque_per_part_nm,
)
from configurator.sizing.working import TERMS_SHOWN, written_sum


def parts(duty: Duty, drivetrain: Drivetrain) -> list[str]:
    ratio, efficiency, drag, inertia = map(plain, drivetrain)
    columns = (*along_motion(duty), torque_per_part_nm(duty, drivetrain))
    count, hardest = len(duty.parts.time_s), int(abs(columns[-1]).argmax())
    lines = []
    for index in sorted({*range(min(count, TERMS_SHOWN)), hardest}):
        regime, torque, acceleration, result = (column[index].item() for column in columns)
        number, time_s = index + 1, float(duty.parts.time_s[index])
        if index > TERMS_SHOWN:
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
            lines.append(
                f"α{number} = 2π × {change} × {ratio} / (60 × {plain(time_s)}) = {at_motor} rad/s²"
            )
            terms += f" {sign} {inertia} × {at_motor}"
        lines.append(f"TM{number} = {terms} = {figure(result)} N·m")
    return [*lines, "…"] if count > TERMS_SHOWN else lines


def rms(duty: Duty, drivetrain: Drivetrain, rms_nm: float) -> list[str]:
    torques = abs(torque_per_part_nm(duty, drivetrain))
    squares = written_sum("{} × {}²".format, duty.parts.time_s, torques)
    return [
        *parts(duty, drivetrain),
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
