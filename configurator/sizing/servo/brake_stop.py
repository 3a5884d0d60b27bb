"""The torque on the reducer when the power fails at speed and the motor's brake engages.

The brake slows the rotor and the load together, and the reducer between them carries

    T = (B·JL + G·JM) / (JL + JM)

in N·m. B = TB·i/η is the brake's torque at the output, and G is the steady torque with which the
load drives the shaft. JL is the load's inertia, and JM = (rotor + reducer)·i², both in kg·m².
"""

import math
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from configurator.sizing import check_kinds as kinds
from configurator.sizing.checks import Check, Status, within
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import RAD_S_PER_RPM, Duty, Flags
from configurator.sizing.equipment import MotorAssumptions, Reducer
from configurator.sizing.figures import figure, plain, rounded
from configurator.sizing.reasons import Reason
from configurator.sizing.servo.case import over
from configurator.sizing.servo.limits import Column, Limits

# A shaft load rating is for the bearings' life. A single stop is assumed to allow this multiple.
SHORT_SHAFT_LOAD_FACTOR = 2


class StopRatings(NamedTuple):
    """Of each reducer. Where no emergency rating is printed, the peak rating is a safe floor."""

    limit_nm: Column  # NaN if unknown
    is_emergency: Column
    # These two are infinite if unknown, as the shaft load's own check then says so.
    radial_n: Column
    thrust_n: Column

    @classmethod
    def of(cls, reducers: list[Reducer]) -> "StopRatings":
        """Each figure is the lowest of a reducer's ratings."""
        rows = [
            (
                min((r.emergency_torque_nm or r.peak_torque_nm or 0 for r in own), default=0),
                all(r.emergency_torque_nm for r in own),
                min((r.radial_n or math.inf for r in own), default=math.inf),
                min((r.thrust_n or math.inf for r in own), default=math.inf),
            )
            for own in (reducer.ratings for reducer in reducers)
        ]
        limit, is_emergency, *loads = np.array(rows, dtype=float).reshape(-1, 4).T
        return cls(np.where(limit > 0, limit, math.nan), is_emergency > 0, *loads)


class _Travel:
    """From top speed until the load stands. NaN if that is unknown, or if it never stands.

    The load runs free until the brake engages. The gears' losses are not counted, so the real
    travel is shorter.
    """

    def __init__(self, duty: Duty, limits: Limits, steady_nm: float, delay_s: float) -> None:
        load, stopping_nm = duty.load_inertia_kgm2, limits.brake_nm * limits.ratio - steady_nm
        motor = (limits.heavy_rotor_kgm2 + limits.gears_kgm2) * limits.ratio**2
        self.stopping_nm = np.where(stopping_nm > 0, stopping_nm, math.nan)
        self.inertia = (math.nan if load is None else load) + motor
        self.top_speed = duty.max_speed_rpm * RAD_S_PER_RPM
        self.engaged_speed = self.top_speed + steady_nm / self.inertia * delay_s
        self.free_rad = (self.top_speed + self.engaged_speed) / 2 * delay_s
        self.braked_rad = self.engaged_speed**2 * self.inertia / (2 * self.stopping_nm)
        self.radians = self.free_rad + self.braked_rad

    def lines(self, row: int, lever_mm: float) -> list[str]:
        if math.isnan(radians := self.radians[row]):
            return []
        top, engaged = figure(self.top_speed), figure(self.engaged_speed[row])
        return [
            f"ω = {top} rad/s, ω1 = ω + G × td / J = {engaged} rad/s",
            "θ = (ω + ω1) × td / 2 + ω1² × J / (2 × (B − G))",
            f"= {figure(self.free_rad[row])} + {engaged}² × {figure(self.inertia[row])}"
            f" / (2 × {figure(self.stopping_nm[row])}) = {figure(radians)} rad",
            f"θ × r = {figure(radians)} × {figure(lever_mm)} = {figure(radians * lever_mm)} mm",
        ]


class BrakeStop:
    """Its columns may be of any shapes that broadcast. An unknown figure is taken at its worst."""

    def __init__(
        self,
        duty: Duty,
        conditions: Conditions,
        limits: Limits,
        ratings: StopRatings,
        assumed: MotorAssumptions,
    ) -> None:
        self.duty, self.given, self.assumed = duty, conditions, assumed
        self.limits, self.ratings = limits, ratings
        self.steady_nm = max(duty.held_torque_nm, conditions.held_torque_nm or 0)
        self.gain = limits.ratio / (conditions.efficiency or limits.efficiency)
        self.brake_known = ~np.isnan(limits.brake_nm)
        strongest = assumed.unknown_brake_factor * limits.rated_nm
        self.brake_nm = np.where(self.brake_known, limits.brake_nm, strongest)
        rotors = limits.light_rotor_kgm2, limits.heavy_rotor_kgm2
        light, heavy = (self._torque_nm(self.brake_nm, rotor) for rotor in rotors)
        self.torque_nm, self.least_nm = np.maximum(light, heavy), np.minimum(light, heavy)
        is_certain = self.brake_known & (duty.load_inertia_kgm2 is not None)
        self.breaks = is_certain & ratings.is_emergency & over(self.least_nm, ratings.limit_nm)
        self.may_break = over(self.torque_nm, ratings.limit_nm) | np.isnan(ratings.limit_nm)
        self.shaft_n, shaft_rating_n = self._shaft_load()
        self.overloads_shaft = over(self.shaft_n, SHORT_SHAFT_LOAD_FACTOR * shaft_rating_n)
        self.travel = _Travel(duty, limits, self.steady_nm, assumed.brake_delay_s)
        self.travel_mm = self.travel.radians * (conditions.lever_mm or math.nan)
        typed, falls = conditions.stop_travel_mm, conditions.would_fall
        self.allowed_mm = typed or (conditions.stroke_mm if falls else None) or math.inf
        too_far = over(self.travel_mm, self.allowed_mm)
        self.travel_fails = too_far & bool(typed)
        self.travel_doubts = too_far | (np.isnan(self.travel_mm) & bool(typed))
        self.fails: Flags = self.breaks | self.travel_fails
        self.doubts: Flags = self.may_break | self.overloads_shaft | self.travel_doubts

    def _shaft_load(self) -> tuple[Any, Any]:
        """The force on the output shaft in the stop, and its rating. It is 0 on own bearings."""
        if (load := self.given.stop_load) is None:
            return self.torque_nm * 0, math.inf
        carried_nm = self.steady_nm + (self.torque_nm - self.steady_nm) * load.carried_share
        rating_n = self.ratings.thrust_n if load.is_thrust else self.ratings.radial_n
        return carried_nm * load.n_per_nm, rating_n

    @property
    def severity(self) -> Any:
        return np.where(self.fails, Status.FAIL.severity, self.doubts)

    @property
    def typical_share(self) -> Any:
        """Of the limit, with a median rotor, and with the rated torque for an unknown brake."""
        limits = self.limits
        brake_nm = np.where(self.brake_known, limits.brake_nm, limits.rated_nm)
        return self._torque_nm(brake_nm, limits.median_rotor_kgm2) / self.ratings.limit_nm

    def _motor_kgm2(self, rotor_kgm2: Column) -> Any:
        return (rotor_kgm2 + self.limits.gears_kgm2) * self.limits.ratio**2

    def _torque_nm(self, brake_nm: Column, rotor_kgm2: Column) -> Any:
        braking, load = brake_nm * self.gain, self.duty.load_inertia_kgm2
        if load is None:
            return np.maximum(braking, self.steady_nm)
        motor = self._motor_kgm2(rotor_kgm2)
        return (braking * load + self.steady_nm * motor) / (load + motor)

    def checks(self, row: int) -> list[Check]:
        """The travel has a check of its own only if a limit was typed, or if it is in doubt."""
        is_judged = self.given.stop_travel_mm or self.travel_doubts[row]
        return [self._torque_check(row), *([self._travel_check(row)] if is_judged else [])]

    def _travel_check(self, row: int) -> Check:
        travel: float | None = float(self.travel_mm[row])
        status, reason = Status.PASS, Reason.WITHIN
        if np.isnan(self.travel_mm[row]):
            status, reason, travel = Status.CONFIRM, Reason.STOP_TRAVEL_UNKNOWN, None
        elif self.travel_fails[row]:
            status, reason = Status.FAIL, Reason.EXCEEDED
        elif self.travel_doubts[row]:
            status, reason = Status.CONFIRM, Reason.STOP_PAST_STROKE
        lines = partial(self.travel.lines, row, self.given.lever_mm or 0)
        return kinds.BRAKE_STOP_TRAVEL.check(status, reason, travel, self.allowed_mm, lines)

    def _torque_check(self, row: int) -> Check:
        limits, load = self.limits, self.duty.load_inertia_kgm2
        status = Status.FAIL if self.breaks[row] else Status.CONFIRM
        status = status if self.may_break[row] or self.overloads_shaft[row] else Status.PASS
        torque, limit = float(self.torque_nm[row]), float(self.ratings.limit_nm[row])
        brake, gain = float(self.brake_nm[row]), float(self.gain[row])
        # The lighter rotor is the worse one, unless the brake is weaker than the load.
        worse = (
            limits.light_rotor_kgm2 if brake * gain > self.steady_nm else limits.heavy_rotor_kgm2
        )
        motor = float(self._motor_kgm2(worse)[row])

        def lines() -> list[str]:
            ratio, steady = float(limits.ratio[row]), plain(self.steady_nm)
            product = f"{plain(brake)} × {plain(ratio)} / {plain(ratio / gain)}"
            found = [f"B = TB × i / η = {product} = {figure(brake * gain)} N·m"]
            if load is None:
                return [*found, f"JL = ?: T = max(B, G) = {figure(torque)} N·m"]
            return [
                *found,
                "T = (B × JL + G × JM) / (JL + JM)",
                f"= ({figure(brake * gain)} × {plain(load)} + {steady} × {figure(motor)})"
                f" / ({plain(load)} + {figure(motor)})",
                f"= {figure(torque)} N·m",
            ]

        share = float(self.typical_share[row])
        details = {
            "needed": torque,
            **self._travel(row),
            **({} if math.isnan(share) else {"usual_share": share}),
        }
        strongest = 0.0
        if not self.brake_known[row]:
            details["assumed_brake_factor"] = details["times"] = self.assumed.unknown_brake_factor
            spare = (limit * (load + motor) - self.steady_nm * motor) / load if load else limit
            strongest = spare / gain if spare > self.steady_nm else 0
            details["brake"] = rounded(strongest, math.floor)
        allowed = None if math.isnan(limit) else limit
        if (reason := self._reason(row, status, strongest)) is Reason.STOP_SHAFT_LOAD:
            details |= {"force": float(self.shaft_n[row]), "times": SHORT_SHAFT_LOAD_FACTOR}
        outcome = status, reason, torque, allowed
        return kinds.BRAKE_STOP_TORQUE.check(*outcome, lines, details=details)

    def _reason(self, row: int, status: Status, strongest_brake_nm: float) -> Reason:
        limit = float(self.ratings.limit_nm[row])
        if status is Status.PASS:
            return Reason.WITHIN if self.ratings.is_emergency[row] else Reason.WITHIN_PEAK_RATING
        if status is Status.FAIL:
            return Reason.EXCEEDED
        if not self.may_break[row]:
            return Reason.STOP_SHAFT_LOAD
        if math.isnan(limit):
            return Reason.NO_FIGURE
        if strongest_brake_nm:
            return Reason.STOP_BRAKE_UNKNOWN
        if self.duty.load_inertia_kgm2 is None:
            return Reason.STOP_INERTIA_UNKNOWN
        if within(float(self.least_nm[row]), limit):
            return Reason.STOP_ROTOR_UNKNOWN
        return Reason.STOP_ABOVE_PEAK

    def _travel(self, row: int) -> dict[str, float]:
        if math.isnan(radians := float(self.travel.radians[row])):
            return {}
        degrees, mm = math.degrees(radians) / self.given.load_ratio, float(self.travel_mm[row])
        found = {"stop_deg": degrees, "delay_s": self.assumed.brake_delay_s}
        return found if math.isnan(mm) else found | {"stop_mm": mm}
