"""The rules for a load's inertia and its holding brake."""

import math
from functools import cached_property

import numpy as np

from configurator.sizing import any_drive
from configurator.sizing import check_kinds as kinds
from configurator.sizing.bounds import KGM2_PER_KGCM2
from configurator.sizing.checks import Check, Status
from configurator.sizing.duty.segments import Floats
from configurator.sizing.figures import figure, plain
from configurator.sizing.reasons import Reason
from configurator.sizing.servo.case import Case, Flags, Ruling, over
from configurator.sizing.servo.inertia_fit import fitted_inertia

# Of the running torque. Less than this at rest is a recording's noise, or none.
UNSAID_SHARE = 0.02


class InertiaRatio:
    """(load / i² + reducer) / rotor. What is unknown passes only where its worst would."""

    def __init__(self, case: Case) -> None:
        self.case, self.limits = case, case.limits
        given = case.duty.load_inertia_kgm2
        self.fit = fitted_inertia(case.duty) if given is None else None
        self.load_kgm2 = self.fit.kgm2 if self.fit else given
        self.sure, self.most = self.limits.sure_inertia_ratio, self.limits.most_inertia_ratio
        if (own := case.conditions.max_inertia_ratio) is not None:
            self.sure = self.most = np.full(len(self.sure), own)

    @cached_property
    def driven_kgm2(self) -> Floats:
        return self._at_motor(self.load_kgm2 or 0)

    @property
    def is_over(self) -> Flags:
        """With a median rotor, where the motor's own is unknown."""
        if self.load_kgm2 is None:
            return self.case.nobody
        return over(self.driven_kgm2, self.sure * self.limits.median_rotor_kgm2)

    @property
    def is_far_over(self) -> Flags:
        """With a median rotor, it would fail or be far past the limit."""
        if self.load_kgm2 is None:
            return self.case.nobody
        limit = np.minimum(self.sure * self.case.assumed.far_past_limit_factor, self.most)
        return over(self.driven_kgm2, limit * self.limits.median_rotor_kgm2)

    def ruling(self) -> Ruling | None:
        case, limits = self.case, self.limits
        if self.load_kgm2 is None:
            limit = case.conditions.max_inertia_ratio
            unknown = kinds.INERTIA_RATIO.check(Status.CONFIRM, Reason.NO_INERTIA, allowed=limit)
            return None if limit is None else Ruling(case.nobody, ~case.nobody, lambda *_: unknown)
        highest = self._at_motor(self.fit.at_most_kgm2) if self.fit else self.driven_kgm2
        share = np.where(limits.gears_known, 1, case.assumed.utilisation_without_inertia)
        doubts = over(highest, self.sure * limits.light_rotor_kgm2 * share)
        fails = over(self.driven_kgm2, self.most * limits.heavy_rotor_kgm2)
        return Ruling(case.nobody if self.fit else fails, doubts, self._check)

    def _at_motor(self, load_kgm2: float) -> Floats:
        inertia: Floats = load_kgm2 / self.limits.ratio**2 + self.limits.gears_kgm2
        return inertia

    def _check(self, row: int, status: Status) -> Check:
        limits, driven, sure = self.limits, float(self.driven_kgm2[row]), float(self.sure[row])
        rotor = float(limits.rotor_kgm2[row])
        if not rotor and status is not Status.CONFIRM:
            bound = limits.heavy_rotor_kgm2 if status is Status.FAIL else limits.light_rotor_kgm2
            rotor = float(bound[row])
        ratio, load, i = (
            driven / rotor if rotor else None,
            self.load_kgm2 or 0,
            float(limits.ratio[row]),
        )

        def lines() -> list[str]:
            gears = plain(float(limits.gears_kgm2[row]))
            return [
                f"JL / i² = {plain(load)} / {plain(i)}² = {figure(load / i**2)} kg·m²",
                "(JL / i² + JR) / JM",
                f"= ({plain(load)} / {plain(i)}² + {gears}) / {plain(rotor) if rotor else '?'}",
                *([f"= {figure(ratio)}"] if ratio is not None else []),
            ]

        details = {
            "at_motor": load / i**2 / KGM2_PER_KGCM2,
            "rotor": driven / sure / KGM2_PER_KGCM2,
            "usual_share": driven / sure / float(limits.median_rotor_kgm2[row]),
            "most": float(self.most[row]),
            **({"fitted": load, "fitted_at_most": self.fit.at_most_kgm2} if self.fit else {}),
        }
        reason = self._reason(row, status, ratio is not None and ratio > sure)
        return kinds.INERTIA_RATIO.check(status, reason, ratio, sure, lines, details=details)

    def _reason(self, row: int, status: Status, above: bool) -> Reason:
        if not self.limits.rotor_kgm2[row]:
            return {
                Status.PASS: Reason.LIGHTEST_ROTOR_HOLDS,
                Status.CONFIRM: Reason.ROTOR_UNKNOWN,
                Status.FAIL: Reason.HEAVIEST_ROTOR_FAILS,
            }[status]
        own, makers = self.case.conditions.max_inertia_ratio, self.limits.inertia_ratio_known[row]
        if status is Status.PASS:
            return Reason.WITHIN if own or makers else Reason.WITHIN_ASSUMED_RATIO
        if status is Status.FAIL:
            if own:
                return Reason.EXCEEDED
            return Reason.FAR_OVER_MAKERS_RATIO if makers else Reason.FAR_OVER_ASSUMED_RATIO
        if self.fit:
            return Reason.INERTIA_ESTIMATED
        if not above:
            return Reason.GEARS_COULD_TIP
        return Reason.OVER_MAKERS_RATIO if makers else Reason.OVER_ASSUMED_RATIO


def holding_brake(case: Case) -> Ruling | None:
    """With no credit for the gears' losses."""
    if not case.conditions.brake:
        return _for_every_motor(case, any_drive.without_a_brake(case.conditions))
    limits, factor = case.limits, case.assumed.brake_safety_factor
    of_mechanism = case.conditions.held_torque_nm
    held = max(case.duty.held_torque_nm, of_mechanism or 0)
    # With the brake on, the motor shows no torque at rest, though all that it runs under may hang.
    unsaid = of_mechanism is None and held < UNSAID_SHARE * case.duty.cubic_mean_torque_nm
    required = factor * held / limits.ratio
    at_worst = factor * case.duty.cubic_mean_torque_nm / limits.ratio if unsaid else required
    unknown = np.isnan(limits.brake_nm) & (at_worst > 0)

    def check(row: int, status: Status) -> Check:
        brake, needed = float(limits.brake_nm[row]), float(required[row])
        reason = {
            Status.PASS: Reason.WITHIN if held else Reason.NOTHING_HELD,
            Status.CONFIRM: Reason.BRAKE_UNKNOWN if unknown[row] else Reason.HOLDING_UNKNOWN,
            Status.FAIL: Reason.EXCEEDED,
        }[status]
        sum_up = f"{plain(factor)} × {plain(held)} / {plain(float(limits.ratio[row]))}"
        lines = [f"S × T / i = {sum_up} = {figure(needed)} N·m"]
        allowed, details = None if math.isnan(brake) else brake, {"needed": float(at_worst[row])}
        return kinds.HOLDING_BRAKE.check(
            status, reason, needed, allowed, lambda: lines, details=details
        )

    return Ruling(over(required, limits.brake_nm), unknown | over(at_worst, limits.brake_nm), check)


def traction(case: Case) -> Ruling | None:
    return _for_every_motor(case, next(iter(any_drive.traction(case.conditions)), None))


def _for_every_motor(case: Case, check: Check | None) -> Ruling | None:
    """For a check of the machine that passes or needs confirmation."""
    if check is None:
        return None
    return Ruling(case.nobody, case.nobody | (check.status is Status.CONFIRM), lambda *_: check)
