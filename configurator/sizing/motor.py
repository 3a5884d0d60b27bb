"""Whether the motor can drive the duty through the reducer."""

from collections.abc import Callable

from configurator.sizing.checks import Check, Reason, Status, compare, within
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty import RAD_S_PER_RPM, Duty
from configurator.sizing.equipment import Motor, MotorAssumptions, Reducer
from configurator.sizing.figures import figure, plain
from configurator.sizing.motor_torque import (
    BACK_DRIVEN,
    HOLDING,
    Drivetrain,
    along_motion,
    rms_and_peak_nm,
    torque_per_part_nm,
)
from configurator.sizing.reducer_checks import top_speed_working
from configurator.sizing.working import TERMS_SHOWN, written_sum


def check_motor(
    duty: Duty,
    conditions: Conditions,
    reducer: Reducer,
    motor: Motor,
    assumptions: MotorAssumptions,
) -> list[Check]:
    drivetrain = drivetrain_of(reducer, motor, conditions)
    rms_nm, peak_nm = rms_and_peak_nm(duty, drivetrain)
    rms = _rms_torque(duty, drivetrain, motor, rms_nm)
    peak = _against_motor_limit(
        "motor_peak_torque",
        peak_nm,
        (motor.peak_torque_nm, motor.rated_torque_nm, assumptions.peak_torque_factor),
        "N·m",
        lambda: [*_parts_working(duty, drivetrain), f"max |TM| = {figure(peak_nm)} N·m"],
    )
    speed = _against_motor_limit(
        "motor_speed",
        duty.max_speed_rpm * reducer.ratio,
        (motor.max_speed_rpm, motor.rated_speed_rpm, assumptions.max_speed_factor),
        "r/min",
        lambda: [top_speed_working(duty, reducer)],
    )
    if motor.rotor_inertia_kgm2 is None or reducer.inertia_kgm2 is None:
        rms = _without_inertia(rms, assumptions)
        if motor.peak_torque_nm is not None:
            peak = _without_inertia(peak, assumptions)
    if motor.rotor_inertia_kgm2 is None and Status.PASS in (rms.status, peak.status):
        rms, peak = _with_heavy_rotor(duty, drivetrain, motor, assumptions, rms, peak)
    return [rms, peak, speed, *_inertia_ratio(duty, conditions, reducer, motor)]


def drivetrain_of(reducer: Reducer, motor: Motor, conditions: Conditions) -> Drivetrain:
    return Drivetrain(
        reducer.ratio,
        conditions.efficiency or reducer.efficiency,
        reducer.no_load_torque_nm or 0,
        (motor.rotor_inertia_kgm2 or 0) + (reducer.inertia_kgm2 or 0),
    )


def _rms_torque(duty: Duty, drivetrain: Drivetrain, motor: Motor, rms_nm: float) -> Check:
    """Against the rated torque, which falls at constant power above the rated speed."""
    speed = duty.mean_speed_rpm * drivetrain.ratio
    derated = not within(speed, motor.rated_speed_rpm)
    allowed = motor.rated_torque_nm * (motor.rated_speed_rpm / speed if derated else 1)

    def working() -> list[str]:
        torques = abs(torque_per_part_nm(duty, drivetrain))
        squares = written_sum("{} × {}²".format, duty.parts.time_s, torques)
        lines = [
            *_parts_working(duty, drivetrain),
            "Trms = √(Σ t·TM² / Σ t)",
            f"= √(({squares}) / {plain(duty.cycle_s)})",
            f"= {figure(rms_nm)} N·m",
        ]
        if derated:
            lines.append(
                f"{plain(motor.rated_torque_nm)} N·m × {plain(motor.rated_speed_rpm)} r/min"
                f" / {figure(speed)} r/min = {figure(allowed)} N·m"
            )
        return lines

    return compare("motor_rms_torque", rms_nm, allowed, "N·m", working)


def _parts_working(duty: Duty, drivetrain: Drivetrain) -> list[str]:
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


def _against_motor_limit(
    check_id: str,
    required: float,
    limits: tuple[float | None, float, float],
    unit: str,
    working: Callable[[], list[str]],
) -> Check:
    """`limits` is the motor's maximum, its rated figure, and the multiple assumed if unknown."""
    maximum, rated, factor = limits
    if maximum is not None:
        return compare(check_id, required, maximum, unit, working)
    if within(required, rated):
        return Check(check_id, Status.PASS, Reason.WITHIN_RATED, required, rated, unit, working)
    assumed = rated * factor
    if within(required, assumed):
        status, reason = Status.CONFIRM, Reason.MOTOR_LIMIT_UNKNOWN
    else:
        status, reason = Status.FAIL, Reason.ASSUMED_LIMIT_EXCEEDED

    def with_assumption() -> list[str]:
        return [*working(), f"{plain(factor)} × {plain(rated)} = {figure(assumed)} {unit}"]

    return Check(check_id, status, reason, required, assumed, unit, with_assumption)


def _without_inertia(check: Check, assumptions: MotorAssumptions) -> Check:
    """An inertia was left out of the torque, so a thin margin proves nothing."""
    if check.status is not Status.PASS:
        return check
    if within(check.utilisation or 0, assumptions.utilisation_without_inertia):
        return check._replace(reason=Reason.INERTIA_LEFT_OUT)
    return check.at_best_confirm(Reason.INERTIA_COULD_TIP)


def _with_heavy_rotor(
    duty: Duty,
    drivetrain: Drivetrain,
    motor: Motor,
    assumptions: MotorAssumptions,
    rms: Check,
    peak: Check,
) -> tuple[Check, Check]:
    """In very short ramps the rotor takes more torque than the load, however light that is."""
    rated_rad_s = motor.rated_speed_rpm * RAD_S_PER_RPM
    rotor = motor.rated_torque_nm * assumptions.rotor_run_up_s / rated_rad_s
    heavy = Drivetrain(*drivetrain[:3], drivetrain.inertia_kgm2 + rotor)
    rms_nm, peak_nm = rms_and_peak_nm(duty, heavy)
    if rms_nm > (rms.allowed or 0):
        rms = rms.at_best_confirm(Reason.RAMPS_NEED_INERTIA)
    if peak_nm > (motor.peak_torque_nm or motor.rated_torque_nm * assumptions.peak_torque_factor):
        peak = peak.at_best_confirm(Reason.RAMPS_NEED_INERTIA)
    return rms, peak


def _inertia_ratio(
    duty: Duty, conditions: Conditions, reducer: Reducer, motor: Motor
) -> list[Check]:
    """(load / ratio² + reducer) / rotor, judged only against a limit that the user gives."""
    load, gears, rotor = duty.load_inertia_kgm2, reducer.inertia_kgm2, motor.rotor_inertia_kgm2
    limit = conditions.max_inertia_ratio
    if load is None or gears is None or rotor is None:
        unknown = Check("inertia_ratio", Status.CONFIRM, Reason.NO_INERTIA, allowed=limit)
        return [] if limit is None else [unknown]
    ratio = (load / reducer.ratio**2 + gears) / rotor

    def working() -> list[str]:
        return [
            "(JL / i² + JR) / JM",
            f"= ({plain(load)} / {plain(reducer.ratio)}² + {plain(gears)}) / {plain(rotor)}",
            f"= {figure(ratio)}",
        ]

    if limit is None:
        return [Check("inertia_ratio", Status.PASS, Reason.NOT_JUDGED, ratio, working=working)]
    return [compare("inertia_ratio", ratio, limit, "", working)]
