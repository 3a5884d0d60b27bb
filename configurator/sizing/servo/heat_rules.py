"""The rules for a motor that heats up in other ways than by its RMS torque."""

import math

import numpy as np

from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import Check, Status
from configurator.sizing.figures import figure, plain
from configurator.sizing.reasons import Reason
from configurator.sizing.servo.case import Case, Ruling, over
from configurator.sizing.servo.limits import derating


def standstill(case: Case) -> Ruling | None:
    """T / i against a share of the rated torque, in N·m.

    Mitsubishi's MR-J4 manual recommends 70 % of the rated torque for an unbalanced load.
    """
    given, limits, share = case.conditions, case.limits, case.assumed.standstill_share
    if not (held := max(case.duty.rest_torque_nm, given.standing_torque_nm)):
        return None
    torque, rated = held / limits.ratio, limits.rated_nm * case.derating
    sure = share * np.minimum(rated, limits.sure_rms_nm * case.derating)
    braked = given.brake and given.brake_holds_dwells

    def check(row: int, status: Status) -> Check:
        required, limit = float(torque[row]), float(rated[row])
        allowed = limit if status is Status.FAIL else float(sure[row])
        lines = [
            f"T / i = {plain(held)} / {plain(float(limits.ratio[row]))} = {figure(required)} N·m",
            f"{plain(share)} × Tr = {figure(float(sure[row]))} N·m, Tr = {figure(limit)} N·m",
        ]
        if braked:
            shown = status, Reason.BRAKE_HOLDS_DWELLS, required, None
            return kinds.STANDSTILL_TORQUE.check(*shown, lambda: lines[:1])
        reasons = Reason.WITHIN, Reason.HOT_AT_REST, Reason.EXCEEDED
        details = {"percent": round(100 * required / limit), "assumed_standstill": 100 * share}
        outcome = status, reasons[status.severity], required, allowed
        return kinds.STANDSTILL_TORQUE.check(*outcome, lambda: lines, details=details)

    if braked:
        return Ruling(case.nobody, case.nobody, check)
    return Ruling(over(torque, rated), over(torque, sure), check)


def ambient(case: Case) -> Ruling | None:
    """The RMS torque's limit is already derated. This asks whether the maker allows the site."""
    given, limits, assumed = case.conditions, case.limits, case.assumed
    celsius, metres = given.ambient_c, given.altitude_m
    hot, high = celsius > assumed.derating_from_c, metres > assumed.derating_from_m
    if not (hot or high):
        return None
    # An unknown limit is NaN, and nothing is within it.
    too_hot = ~(celsius <= limits.ambient_max_c) & hot
    too_high = ~(metres <= limits.altitude_max_m) & high
    off_the_table = metres > assumed.derating_up_to_m

    def lines() -> list[str]:
        by_heat, by_height = derating(given, assumed)
        heat = f"{plain(assumed.derating_per_kelvin)} × ({plain(celsius)} − "
        height = f"{plain(assumed.derating_per_1000_m)} × ({plain(metres)} − "
        return [
            *[f"1 − {heat}{plain(assumed.derating_from_c)}) = {figure(by_heat)}"] * hot,
            *[f"1 − {height}{plain(assumed.derating_from_m)}) / 1,000 = {figure(by_height)}"]
            * high,
            f"k = {figure(case.derating)}",
        ]

    def check(row: int, status: Status) -> Check:
        reason, about_height = Reason.DERATED, not hot
        if off_the_table or too_hot[row] or too_high[row]:
            about_height = off_the_table or not too_hot[row]
            reason = Reason.MOTOR_TOO_HIGH if about_height else Reason.MOTOR_TOO_HOT
        most = float((limits.altitude_max_m if about_height else limits.ambient_max_c)[row])
        if off_the_table:
            reason, most = Reason.BEYOND_DERATING, assumed.derating_up_to_m
        return kinds.MOTOR_AMBIENT.check(
            status,
            reason,
            metres if about_height else celsius,
            None if math.isnan(most) else most,
            lines,
            unit="m" if about_height else None,
            allowed_from=0,
            details={"percent": math.floor(100 * case.derating + 1e-9), "derating": case.derating},
        )

    return Ruling(case.nobody, too_hot | too_high | off_the_table, check)
