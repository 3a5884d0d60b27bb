"""Converts a move, given by speed and times or by distance and time, to output shaft speeds."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from configurator.sizing import bounds
from configurator.sizing.checks import within
from configurator.sizing.duty.segments import RAD_S_PER_RPM
from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.mechanisms import Term, term
from configurator.sizing.motion.cam_table import CamTable
from configurator.sizing.motion.laws import CAM_LAWS, STRAIGHT, JerkLimited, Law, Ramp, speed_factor

AMOUNTS = ("speed_rpm", "speed_m_s", "distance_mm", "angle_deg")
MAX_MOVES = 200
# A shorter curve would have slices that are too short for a duty.
SHORTEST_CURVE_S = 1e-3


class Profile(NamedTuple):
    speed_rpm: Term
    times_s: tuple[float, float, float, float]  # accelerate, run, brake, dwell
    directions: tuple[int, ...]  # 1 or −1 for each stroke
    ramps: tuple[Ramp, Ramp] = (STRAIGHT, STRAIGHT)
    travel_rad: float = 0  # of one stroke


@dataclass(frozen=True, kw_only=True)
class Move:
    """Needs one of AMOUNTS, or a `cam`.

    A speed goes with `run_s`, a distance or angle with `move_s`.
    """

    speed_rpm: float | None = None  # at the reducer's output
    speed_m_s: float | None = None
    distance_mm: float | None = None
    angle_deg: float | None = None  # of the mechanism
    move_s: float | None = None
    profile: Law = "trapezoid"
    accel_s: float | None = None
    run_s: float | None = None
    decel_s: float | None = None
    dwell_s: float = 0  # after each stroke
    return_stroke: bool = False
    reverse: bool = False  # the first stroke goes backward, or down
    jerk_s: float | None = None  # at each end of each ramp
    payload_kg: float = 0  # carried in this move's strokes and dwells
    payload_radius_mm: float | None = None
    process_force_n: float = 0  # opposes the motion
    process_torque_nm: float = 0
    cam: CamTable | None = None

    def at_output(self, radius_m: float | None, external_ratio: float) -> Profile:
        amount = self._amount(linear=radius_m is not None)
        if self.profile != "s_curve":
            self._refuse("jerk_s", because="profile")
        accel, run, decel = self._times(amount)
        at_top_speed_s = accel / 2 + run + decel / 2
        if self.profile in CAM_LAWS:
            at_top_speed_s = (accel + run + decel) / speed_factor(self.profile)
        speed = self._speed(radius_m or 1, external_ratio, at_top_speed_s)
        if not bounds.RUNNING_SPEED_RPM.lowest <= speed.value <= bounds.RUNNING_SPEED_RPM.highest:
            raise FaultError(amount, Fault.SPEED_OUT_OF_RANGE, speed=speed.value)
        if self.profile == "steady":  # every turn is the same
            run = at_top_speed_s = 60 * external_ratio / speed.value
        first = -1 if self.reverse else 1
        return Profile(
            speed,
            (accel, run, decel, self.dwell_s),
            (first, -first) if self.return_stroke else (first,),
            self._ramps(accel, decel),
            speed.value * RAD_S_PER_RPM * at_top_speed_s,
        )

    @property
    def turns_steadily(self) -> bool:
        """For a crank: whether it turns steadily.

        A speed with no ramps and no dwell means that too.
        """
        stops = self.accel_s or self.decel_s or self.dwell_s or self.return_stroke
        bare = bool(self.speed_rpm) and self.profile == "trapezoid" and not stops
        return bare or self.profile == "steady"

    def check_cam(self) -> None:
        """Refuses other motion inputs beside a cam table, because the table defines the whole
        motion.
        """
        self._refuse(*AMOUNTS, "accel_s", "run_s", "decel_s", "jerk_s", because="cam")
        for name in ("profile", "return_stroke", "reverse"):
            if getattr(self, name) not in (False, "trapezoid"):
                raise FaultError(name, Fault.NOT_WITH_OTHER, other="cam")

    def _amount(self, *, linear: bool) -> str:
        given = [name for name in AMOUNTS if getattr(self, name) is not None]
        if len(given) != 1:
            raise FaultError(given[-1] if given else AMOUNTS[0], Fault.ONE_SPEED_OR_DISTANCE)
        (amount,) = given
        if not linear and amount in ("speed_m_s", "distance_mm"):
            raise FaultError(amount, Fault.NOT_LINEAR)
        if linear and amount == "angle_deg":
            raise FaultError(amount, Fault.NOT_ROTARY)
        return amount

    def _times(self, amount: str) -> tuple[float, float, float]:
        if self.profile == "steady":
            return self._no_ramps(amount)
        if amount.startswith("speed"):
            if self.profile in CAM_LAWS:
                raise FaultError("profile", Fault.LAW_NEEDS_A_STROKE)
            self._refuse("move_s", because=amount)
            if self.profile == "triangle" and self.run_s:
                self._refuse("run_s", because="profile")
            return self._ramp("accel_s"), self.run_s or 0, self._ramp("decel_s")
        self._refuse("run_s", because=amount)
        if self.move_s is None:
            raise FaultError("move_s", Fault.NEEDED)
        if self.profile == "triangle" or self.profile in CAM_LAWS:
            self._refuse("accel_s", "decel_s", because="profile")
            share = CAM_LAWS[self.profile][1] if self.profile in CAM_LAWS else 1 / 2
            shortest = SHORTEST_CURVE_S if self.profile in CAM_LAWS else 2 * bounds.TIME_S.lowest
            if self.move_s < shortest:
                raise FaultError("move_s", Fault.INSTANT_RAMP)
            return self.move_s * share, self.move_s * (1 - 2 * share), self.move_s * share
        accel, decel = self._ramp("accel_s"), self._ramp("decel_s")
        if not within(accel + decel, self.move_s):
            raise FaultError("move_s", Fault.RAMPS_TOO_LONG, ramps=accel + decel)
        return accel, max(self.move_s - accel - decel, 0), decel

    def _no_ramps(self, amount: str) -> tuple[float, float, float]:
        if amount != "speed_rpm":
            raise FaultError("speed_rpm", Fault.NEEDED)
        for name in ("move_s", "accel_s", "decel_s", "dwell_s", "return_stroke"):
            if getattr(self, name):
                raise FaultError(name, Fault.NOT_WITH_OTHER, other="profile")
        return 0, 0, 0

    def _ramps(self, accel_s: float, decel_s: float) -> tuple[Ramp, Ramp]:
        if self.profile in CAM_LAWS:
            return CAM_LAWS[self.profile][0], CAM_LAWS[self.profile][0]
        if self.profile == "s_curve" and self.jerk_s is None:
            raise FaultError("jerk_s", Fault.NEEDED)
        if not self.jerk_s:
            return STRAIGHT, STRAIGHT
        if not within(self.jerk_s, longest := min(accel_s, decel_s) / 2):
            raise FaultError("jerk_s", Fault.JERK_TOO_LONG, longest=longest)
        if 2 * longest < SHORTEST_CURVE_S:
            raise FaultError("accel_s" if accel_s <= decel_s else "decel_s", Fault.INSTANT_RAMP)
        up, down = (JerkLimited(min(self.jerk_s / time, 0.5)) for time in (accel_s, decel_s))
        return up, down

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
