"""The energy that a motor returns, against its amplifier's capacitors and braking resistor.

With E the motor's negative work in a cycle of tc and Ec the capacitors' energy, both in J, the
resistor takes (E − Ec) / tc in W. The winding losses are left out and the capacitors are filled
only once in a cycle, so this is an upper bound.
"""

from typing import Any

import numpy as np

from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import Check, Status, within
from configurator.sizing.duty.segments import RAD_S_PER_RPM, Floats
from configurator.sizing.figures import figure, plain
from configurator.sizing.reasons import Reason
from configurator.sizing.servo.case import Case, Ruling, over

# Finding the worst window of a long recording takes about 100 kB for each motor.
MOTORS_AT_ONCE = 100


def regeneration(case: Case, *more: Case) -> Ruling:
    """In the worst of these cases. Typed figures go before those of the standard amplifier."""
    return _Regeneration((case, *more)).ruling()


class _Regeneration:
    def __init__(self, cases: tuple[Case, ...]) -> None:
        first = cases[0]
        self.cases, self.limits, self.given = cases, first.limits, first.conditions
        self.window_s, limits, given = first.assumed.overload_short_s, self.limits, self.given
        capacitor = limits.capacitor_j if given.capacitor_j is None else given.capacitor_j
        resistor = limits.most_resistor_w if given.resistor_w is None else given.resistor_w
        self.capacitor_known = ~np.isnan(capacitor) | first.nobody
        self.judged = ~np.isnan(resistor) | self.capacitor_known
        self.capacitor_j = np.where(self.capacitor_known, capacitor, 0)
        rated_w = limits.rated_nm * limits.rated_rpm * RAD_S_PER_RPM
        unjudged_w = rated_w * first.assumed.built_in_resistor_share
        self.most_w = np.where(self.judged, np.where(np.isnan(resistor), 0, resistor), unjudged_w)
        self.joules = [one.demand.returned_j(one.factors, limits.ratio) for one in cases]
        self.mean_w = self.heavy_w = self._resistor_w(self.joules)
        if first.any_rotor_unknown:
            heavy = [one.demand.returned_j(one.heavy, limits.ratio) for one in cases]
            self.heavy_w = np.maximum(self._resistor_w(heavy), self.mean_w)

    def ruling(self) -> Ruling:
        above = over(self.mean_w, self.most_w)
        doubts = over(self.heavy_w, self.most_w)
        # A long dwell would hide a long descent. Only some motors return enough for that.
        most_j = self.capacitor_j + self.most_w * self.window_s
        rows = np.flatnonzero(~doubts & over(np.max(self.joules, axis=0), most_j))
        for start in range(0, len(rows), MOTORS_AT_ONCE):
            some = rows[start : start + MOTORS_AT_ONCE]
            doubts[some] = over(self._burst_w(some), self.most_w[some])
        is_final = self.capacitor_known & (self.given.resistor_w is not None)
        return Ruling(above & is_final, doubts, self._check)

    def _resistor_w(self, joules: list[Floats]) -> Floats:
        each = zip(joules, self.cases, strict=True)
        watts: Floats = np.max([(j - self.capacitor_j) / c.demand.cycle_s for j, c in each], axis=0)
        return watts

    def _burst_w(self, rows: Any) -> Floats:
        """What the resistor takes in the worst window of a cycle that is longer than that."""
        worst = np.zeros(len(rows))
        for case in (one for one in self.cases if one.demand.cycle_s > self.window_s):
            factors, ratio = case.factors[:, rows], self.limits.ratio[rows]
            joules = case.demand.worst_returned_j(factors, ratio, self.window_s)
            worst = np.maximum(worst, (joules - self.capacitor_j[rows]) / self.window_s)
        return worst

    def _check(self, row: int, status: Status) -> Check:
        each = zip(self.joules, self.cases, strict=True)
        capacitor, mean_w = float(self.capacitor_j[row]), max(float(self.mean_w[row]), 0)
        joules, cycle_s = max(
            ((float(returned[row]), case.demand.cycle_s) for returned, case in each),
            key=lambda both: (max(both[0] - capacitor, 0) / both[1], both[0]),
        )
        burst_w = self._burst_w([row]).item()
        needed_w = max(float(self.heavy_w[row]), burst_w, 0)
        resistor_w, reason = self._outcome(row, status, needed_w, burst_w)
        watts, judged = joules / cycle_s, self.judged[row]
        allowed = capacitor / cycle_s + resistor_w if judged else None

        def lines() -> list[str]:
            cycle = plain(cycle_s)
            taken = f"{plain(capacitor)} / {cycle} + {plain(resistor_w)} = {figure(allowed or 0)}"
            return [
                f"E = {figure(joules)} J",
                f"E / tc = {figure(joules)} / {cycle} = {figure(watts)} W",
                *[f"Ec / tc + Pr = {taken} W"] * bool(judged),
                *[f"max P({plain(self.window_s)} s) = {figure(burst_w)} W"] * (burst_w > mean_w),
            ]

        shown_w = mean_w if reason is Reason.ANY_AMPLIFIER else needed_w
        details = {"joules": joules, "resistor": shown_w, "seconds": self.window_s}
        return kinds.REGENERATION.check(status, reason, watts, allowed, lines, details=details)

    def _outcome(
        self, row: int, status: Status, needed_w: float, burst_w: float
    ) -> tuple[float, Reason]:
        """The power of the resistor that counts, and the reason for the status."""
        amplifier, most_w = self.limits.amplifier[row], float(self.most_w[row])
        chooses = amplifier is not None and self.given.resistor_w is None
        if not self.judged[row]:
            return 0, Reason.ANY_AMPLIFIER if status is Status.PASS else Reason.AMPLIFIER_MATTERS
        if status is Status.FAIL:
            return most_w, Reason.RESISTOR_TOO_SMALL
        if status is Status.CONFIRM:
            if not within(float(self.mean_w[row]), most_w):
                return most_w, Reason.BEYOND_RESISTORS if chooses else Reason.AMPLIFIER_UNKNOWN
            is_long = not within(burst_w, most_w)
            return most_w, Reason.LONG_REGENERATION if is_long else Reason.RAMPS_NEED_INERTIA
        if not chooses:
            return most_w, Reason.WITHIN
        if within(needed_w, built_in_w := amplifier.built_in_resistor_w or 0):
            return built_in_w, Reason.WITHIN
        resistor = amplifier.resistor_for(needed_w)
        return resistor.continuous_w if resistor else needed_w, Reason.NEEDS_RESISTOR
