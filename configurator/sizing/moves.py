"""A move, given by speed and times or by distance and time, as speeds at the reducer's output."""

import math
from dataclasses import dataclass
from typing import Literal, NamedTuple

from configurator.sizing import bounds
from configurator.sizing.checks import within
from configurator.sizing.duty import RAD_S_PER_RPM
from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.mechanisms import Term, term

AMOUNTS = ("speed_rpm", "speed_m_s", "distance_mm", "angle_deg")


class Profile(NamedTuple):
    speed_rpm: Term
    times_s: tuple[float, float, float, float]  # accelerate, run, brake, dwell
    directions: tuple[int, ...]  # of each stroke


@dataclass(frozen=True, kw_only=True)
class Move:
    """Give one of AMOUNTS: a speed with `run_s`, or a distance or angle with `move_s`."""

    speed_rpm: float | None = None  # at the reducer's output
    speed_m_s: float | None = None
    distance_mm: float | None = None
    angle_deg: float | None = None  # of the mechanism
    move_s: float | None = None
    profile: Literal["trapezoid", "triangle"] = "trapezoid"
    accel_s: float | None = None
    run_s: float | None = None
    decel_s: float | None = None
    dwell_s: float = 0  # after each stroke
    return_stroke: bool = False
    reverse: bool = False  # the first stroke goes backward, or down

    def at_output(self, radius_m: float | None, external_ratio: float) -> Profile:
        given = [name for name in AMOUNTS if getattr(self, name) is not None]
        if len(given) != 1:
            raise FaultError(given[-1] if given else AMOUNTS[0], Fault.ONE_SPEED_OR_DISTANCE)
        (amount,) = given
        if radius_m is None and amount in ("speed_m_s", "distance_mm"):
            raise FaultError(amount, Fault.NOT_LINEAR)
        if radius_m is not None and amount == "angle_deg":
            raise FaultError(amount, Fault.NOT_ROTARY)

        accel, run, decel = self._times(amount)
        speed = self._speed(radius_m or 1, external_ratio, accel / 2 + run + decel / 2)
        if not bounds.RUNNING_SPEED_RPM.lowest <= speed.value <= bounds.RUNNING_SPEED_RPM.highest:
            raise FaultError(amount, Fault.SPEED_OUT_OF_RANGE, speed=speed.value)
        first = -1 if self.reverse else 1
        strokes = (first, -first) if self.return_stroke else (first,)
        return Profile(speed, (accel, run, decel, self.dwell_s), strokes)

    def _times(self, amount: str) -> tuple[float, float, float]:
        if amount.startswith("speed"):
            self._refuse("move_s", because=amount)
            if self.profile == "triangle" and self.run_s:
                self._refuse("run_s", because="profile")
            return self._ramp("accel_s"), self.run_s or 0, self._ramp("decel_s")
        self._refuse("run_s", because=amount)
        if self.move_s is None:
            raise FaultError("move_s", Fault.NEEDED)
        if self.profile == "triangle":
            self._refuse("accel_s", "decel_s", because="profile")
            if self.move_s / 2 < bounds.TIME_S.lowest:
                raise FaultError("move_s", Fault.INSTANT_RAMP)
            return self.move_s / 2, 0, self.move_s / 2
        accel, decel = self._ramp("accel_s"), self._ramp("decel_s")
        if not within(accel + decel, self.move_s):
            raise FaultError("move_s", Fault.RAMPS_TOO_LONG, ramps=accel + decel)
        return accel, max(self.move_s - accel - decel, 0), decel

    def _speed(self, radius_m: float, ratio: float, seconds_at_top_speed: float) -> Term:
        if self.speed_rpm is not None:
            return Term(self.speed_rpm)
        if self.speed_m_s is not None:
            speed = self.speed_m_s / radius_m * ratio / RAD_S_PER_RPM
            return term(speed, "{} / {} × {} × 60 / 2π", self.speed_m_s, radius_m, ratio)
        if self.distance_mm is not None:
            metres = self.distance_mm / 1000
            turns = term(metres / radius_m / math.tau, "{} / (2π × {})", metres, radius_m)
        else:
            turns = term((self.angle_deg or 0) / 360, "{} / 360", self.angle_deg or 0)
        speed = turns.value * ratio * 60 / seconds_at_top_speed
        return term(speed, turns.formula + " × {} × 60 / {}", ratio, seconds_at_top_speed)

    def _ramp(self, name: str) -> float:
        time: float | None = getattr(self, name)
        if time is None:
            raise FaultError(name, Fault.NEEDED)
        if time < bounds.TIME_S.lowest:
            raise FaultError(name, Fault.INSTANT_RAMP)
        return time

    def _refuse(self, *names: str, because: str) -> None:
        for name in names:
            if getattr(self, name) is not None:
                raise FaultError(name, Fault.NOT_WITH_OTHER, other=because)
