"""How the unit is used, apart from its duty."""

from dataclasses import dataclass, replace
from enum import StrEnum, auto
from typing import Any, NamedTuple

from configurator.sizing.duty.segments import Duty


class Shock(StrEnum):
    UNIFORM = auto()
    MODERATE = auto()
    HEAVY = auto()


class Drive(StrEnum):
    """What sits on the output shaft."""

    DIRECT = auto()
    TIMING_BELT = auto()
    GEAR = auto()
    CAM = auto()
    BELT = auto()


class StopLoad(NamedTuple):
    """How a brake stop loads the output shaft, if the shaft carries a screw, a pinion or a drum."""

    is_thrust: bool
    n_per_nm: float
    # The share of the load's inertia that is moved through that force.
    carried_share: float


_LOADS = (
    *("radial_n", "thrust_n", "tilting_moment_nm", "belt_pull_n"),
    *("emergency_torque_nm", "held_torque_nm", "standing_torque_nm"),
)


@dataclass(frozen=True)
class Conditions:
    shock: Shock = Shock.UNIFORM
    # Lowers the load factor where the maker prints a range for it.
    shock_factor: float | None = None
    hours_per_day: float = 8
    radial_n: float = 0
    # Outboard of the middle of the output shaft.
    radial_offset_mm: float = 0
    drive: Drive = Drive.DIRECT
    thrust_n: float = 0
    emergency_torque_nm: float | None = None
    bearing_life_h: float | None = None
    ambient_c: float = 20
    # Of the whole reducer; replaces the catalog's printed or assumed figure.
    efficiency: float | None = None
    max_inertia_ratio: float | None = None
    brake: bool = False
    # What a mechanism would leave on the brake, though its duty may have no dwell to show it.
    held_torque_nm: float | None = None
    # What the amplifier takes of the energy that the motor returns.
    capacitor_j: float | None = None
    resistor_w: float | None = None
    tilting_moment_nm: float = 0
    max_lost_motion_mm: float | None = None
    max_lost_motion_deg: float | None = None
    # The load's travel for one radian of the output shaft, and the shaft's turns for one of its.
    lever_mm: float | None = None
    load_ratio: float = 1
    # From the drive's overload curve, in place of the assumed ones.
    overload_percent: float | None = None
    peak_time_s: float | None = None
    altitude_m: float = 0
    # Whether the brake, and not the motor, holds the load in every dwell.
    brake_holds_dwells: bool = False
    # Whether the load would fall in a power cut, and what holds it then if no brake does.
    would_fall: bool = False
    held_otherwise: bool = False
    self_locking: bool = False
    # What a mechanism puts on the shaft whenever it stands, though its cycle may have no dwell.
    standing_torque_nm: float = 0
    # The cycle followed by the way back, for a lift whose cycle does not return.
    round_trip: Duty | None = None
    # Where `radial_n` already counts both spans of a belt: the pull that a maker's factor is for.
    belt_pull_n: float | None = None
    # Whether both the torques and the load inertia were typed, so that they can contradict.
    inertia_typed: bool = False
    # The ratio and efficiency with which this very motor's torque was recorded.
    recorded_with: tuple[float, float] | None = None
    # The cycle as given only lowers the load, so its way back is the harder half.
    only_lowers: bool = False
    # The travel that the load has for a brake stop. If it is not typed, the longest stroke's.
    stop_travel_mm: float | None = None
    stroke_mm: float | None = None
    stop_load: StopLoad | None = None
    # The friction coefficient that a cart's driven wheel needs with the floor.
    needed_grip: float = 0

    def round_trip_of(self, duty: Duty) -> Duty | None:
        """At this duty's speeds, which differ for each ratio if they were given at the motor."""
        trip = self.round_trip
        same = trip is None or trip.max_speed_rpm == duty.max_speed_rpm
        return (
            trip
            if same or trip is None
            else trip.slowed_by(trip.max_speed_rpm / duty.max_speed_rpm)
        )

    def heavier_by(self, factor: float) -> "Conditions":
        """With every load multiplied."""
        loads: dict[str, Any] = {
            name: value * factor for name in _LOADS if (value := getattr(self, name))
        }
        trip = self.round_trip and self.round_trip.scaled_by(factor)
        return replace(self, round_trip=trip, **loads)

    def factored_radial_n(self, factor: float) -> float:
        """A maker's belt factor stands for the belt's tension, so the two are never multiplied."""
        return max(self.radial_n, factor * (self.belt_pull_n or self.radial_n))
