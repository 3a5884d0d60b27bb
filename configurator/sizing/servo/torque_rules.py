"""The rules for a motor's torque and speed. docs/method.md states each."""

import math

import numpy as np

from configurator.sizing import any_drive
from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import Check, Status
from configurator.sizing.figures import figure, plain
from configurator.sizing.reasons import Reason
from configurator.sizing.servo import working
from configurator.sizing.servo.case import Case, Flags, Ruling, any_of, over


def _passing(case: Case, row: int) -> Reason:
    return Reason.WITHIN if case.inertias_counted[row] else Reason.INERTIA_LEFT_OUT


def _first(row: int, *reasons: tuple[Flags, Reason]) -> Reason:
    return next(reason for flags, reason in reasons if flags[row])


def rms_fails(case: Case) -> Flags:
    return over(case.rms_nm, case.rms_limits_nm[1])


def rms_torque(case: Case) -> Ruling:
    """At the mean running speed."""
    limits, rms = case.limits, case.rms_nm
    rpm, (sure, most) = case.mean_rpm, case.rms_limits_nm
    doubts = (
        (over(rms, limits.sure_rms_nm * case.derating), Reason.RATED_TORQUE_DOUBTED),
        (over(rms, sure), Reason.NO_CONTINUOUS_CURVE),
        (case.thin(rms, sure), Reason.INERTIA_COULD_TIP),
        (over(case.demand.rms_nm(case.heavy_squares), sure), Reason.RAMPS_NEED_INERTIA),
    )

    def check(row: int, status: Status) -> Check:
        allowed, reason = sure[row], _passing(case, row)
        if status is Status.FAIL:
            allowed, reason = most[row], Reason.EXCEEDED
        elif status is Status.CONFIRM:
            reason = _first(row, *doubts)
            allowed = min(allowed, limits.sure_rms_nm[row] * case.derating)
        figures = float(rms[row]), float(allowed)

        def lines() -> list[str]:
            limit = working.limit_at(float(rpm[row]), figures[1], float(limits.rated_nm[row]))
            return [*working.rms(case.duty, case.drivetrain(row), figures[0]), *limit]

        details = {"speed": float(rpm[row])}
        return kinds.MOTOR_RMS_TORQUE.check(status, reason, *figures, lines, details=details)

    return Ruling(rms_fails(case), any_of(flags for flags, _ in doubts), check)


def peak_fails(case: Case) -> Flags:
    return over((case.corner_nm / case.most_corner_nm).max(axis=0), 1)


def peak_torque(case: Case) -> Ruling:
    """Each segment's torque against the curve at that segment's highest speed."""
    limits, torque, rpm = case.limits, case.corner_nm, case.corner_rpm
    sure, most = limits.sure_peak.at(rpm), case.most_corner_nm
    share = (torque / sure).max(axis=0)
    above, thin = over(share, 1), case.thin(share, 1) & limits.peak_known
    ramps = case.nobody
    if case.any_rotor_unknown:
        heavy = case.demand.corner_torques_nm(case.heavy)
        ramps = over((heavy / np.where(limits.peak_known, sure, most)).max(axis=0), 1)

    disagreeing = any_drive.inputs_agree(case.duty, case.conditions)

    def check(row: int, status: Status) -> Check:
        known = limits.peak_known[row]
        if status is Status.FAIL:
            reason = Reason.EXCEEDED if known else Reason.ASSUMED_LIMIT_EXCEEDED
        elif status is Status.CONFIRM:
            unsure = Reason.NO_PEAK_CURVE if known else Reason.MOTOR_LIMIT_UNKNOWN
            tipping = (thin, Reason.INERTIA_COULD_TIP), (ramps, Reason.RAMPS_NEED_INERTIA)
            typed = ((~case.nobody, one.reason) for one in disagreeing)
            reason = _first(row, (above, unsure), *tipping, *typed)
        else:
            reason = _passing(case, row) if known else Reason.WITHIN_RATED
        by_most = status is Status.FAIL or reason is Reason.MOTOR_LIMIT_UNKNOWN
        curve = (most if by_most else sure)[:, row]
        corner = int((torque[:, row] / curve).argmax())
        required, speed = float(torque[corner, row]), float(rpm[corner, row])
        allowed = float(curve[corner])

        def lines() -> list[str]:
            found = working.parts(case.duty, case.drivetrain(row))
            found.append(f"|TM| = {figure(required)} N·m, n = {figure(speed)} r/min")
            if by_most and not known:
                rated = float(limits.rated_nm[row])
                return [*found, working.multiple(rated, allowed, "N·m")]
            return [*found, *working.limit_at(speed, allowed, float(limits.sure_peak.nm[row]))]

        details = {"speed": speed, "highest": float(case.peak_nm[row])}
        if disagreeing and reason is disagreeing[0].reason:
            details |= disagreeing[0].details
        return kinds.MOTOR_PEAK_TORQUE.check(
            status, reason, required, allowed, lines, details=details
        )

    return Ruling(peak_fails(case), above | thin | ramps | bool(disagreeing), check)


def speed(case: Case) -> Ruling:
    limits, output_rpm = case.limits, case.duty.max_speed_rpm
    rpm = output_rpm * limits.ratio

    def check(row: int, status: Status) -> Check:
        known, required = limits.speed_known[row], float(rpm[row])
        reason = {
            Status.PASS: Reason.WITHIN if known else Reason.WITHIN_RATED,
            Status.CONFIRM: Reason.MOTOR_LIMIT_UNKNOWN,
            Status.FAIL: Reason.EXCEEDED if known else Reason.ASSUMED_LIMIT_EXCEEDED,
        }[status]
        allowed = float((limits.sure_rpm if status is Status.PASS else limits.most_rpm)[row])

        def lines() -> list[str]:
            product = f"{plain(output_rpm)} × {plain(float(limits.ratio[row]))}"
            found = [f"max |n| × i = {product} = {figure(required)} r/min"]
            if known or status is Status.PASS:
                return found
            return [*found, working.multiple(float(limits.rated_rpm[row]), allowed, "r/min")]

        return kinds.MOTOR_SPEED.check(status, reason, required, allowed, lines)

    return Ruling(over(rpm, limits.most_rpm), over(rpm, limits.sure_rpm), check)


def overload_fails(case: Case) -> Flags:
    most = case.rms_limits_nm[1]
    return over(case.demand.worst_rms_above(case.squares, case.assumed.overload_long_s, most), most)


def overload(case: Case) -> Ruling:
    """An RMS over a long cycle hides heating, and a drive trips within seconds at high torque."""
    assumed, demand, rated = case.assumed, case.demand, case.limits.rated_nm
    (sure, most), given = case.rms_limits_nm, case.conditions
    sure = sure * ((given.overload_percent or 100) / 100)
    allowed_s = given.peak_time_s or assumed.overload_torque_s
    thin = sure * assumed.utilisation_without_inertia
    short = demand.worst_rms_above(case.squares, assumed.overload_short_s, sure, thin)
    level, longest_s = rated * assumed.overload_torque_factor, np.zeros(len(rated))
    fails = overload_fails(case)
    # Few have both the peak and the heat for it, and following the torque in time is costly.
    heat = case.rms_nm**2 * demand.cycle_s >= level**2 * min(allowed_s, demand.cycle_s)
    if (risky := heat & over(case.peak_nm, level) & ~fails).any():
        longest_s[risky] = demand.longest_above_s(case.factors[:, risky], level[risky])
    doubts = [
        (over(short, sure), Reason.SHORT_OVERLOAD),
        (over(longest_s, allowed_s), Reason.LONG_AT_HIGH_TORQUE),
        (case.thin(short, sure), Reason.INERTIA_COULD_TIP),
    ]
    if case.any_rotor_unknown:
        heavy = demand.worst_rms_above(case.heavy_squares, assumed.overload_short_s, sure)
        doubts.append((over(heavy, sure), Reason.RAMPS_NEED_INERTIA))

    def check(row: int, status: Status) -> Check:
        reason = _first(row, *doubts) if status is Status.CONFIRM else _passing(case, row)

        def worst_nm(seconds: float) -> float:
            return demand.worst_rms_nm(case.squares[:, row : row + 1], seconds).item()

        window_s = assumed.overload_short_s
        figures = worst_nm(window_s), float(sure[row])
        if status is Status.FAIL:
            reason, window_s = Reason.LONG_OVERLOAD, assumed.overload_long_s
            figures = worst_nm(window_s), float(most[row])
        elif reason is Reason.LONG_AT_HIGH_TORQUE:
            figures = min(float(longest_s[row]), assumed.overload_long_s), allowed_s

        def lines() -> list[str]:
            windows = assumed.overload_short_s, assumed.overload_long_s
            found = [f"max Trms({plain(s)} s) = {figure(worst_nm(s))} N·m" for s in windows]
            if 0 < longest_s[row] < math.inf:
                high = f"|TM| > {figure(float(level[row]))} N·m"
                found.append(f"t({high}) = {figure(float(longest_s[row]))} s")
            return found

        unit = "s" if reason is Reason.LONG_AT_HIGH_TORQUE else None
        details = {"seconds": window_s, "times": assumed.overload_torque_factor}
        return kinds.MOTOR_OVERLOAD.check(
            status, reason, *figures, lines, unit=unit, details=details
        )

    return Ruling(fails, any_of(flags for flags, _ in doubts), check)
