"""Catalog figures as frozen values. `None` is unknown, never zero."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from configurator.sizing.conditions import Conditions


@dataclass(frozen=True)
class Flange:
    """Where a motor meets an adapter."""

    bolt_circle_mm: float | None = None
    pilot_mm: float | None = None
    shaft_mm: float | None = None


@dataclass(frozen=True)
class Motor:
    rated_speed_rpm: float
    rated_torque_nm: float
    peak_torque_nm: float | None = None
    max_speed_rpm: float | None = None
    rotor_inertia_kgm2: float | None = None


@dataclass(frozen=True)
class MotorAssumptions:
    """What stands in for a motor's unknown figures."""

    peak_torque_factor: float
    max_speed_factor: float
    utilisation_without_inertia: float
    # How long a heavy rotor takes to reach its rated speed under its rated torque.
    rotor_run_up_s: float


@dataclass(frozen=True)
class Rating:
    """What a reducer holds at one input speed."""

    input_speed_rpm: float | None = None
    rated_torque_nm: float | None = None
    peak_torque_nm: float | None = None
    emergency_torque_nm: float | None = None
    radial_n: float | None = None
    thrust_n: float | None = None
    doubtful: bool = False


@dataclass(frozen=True)
class OutputShaft:
    length_mm: float
    bearing_span_mm: float  # a
    load_distance_mm: float  # b, from the outer bearing to mid-shaft
    outer_bearing_rating_n: float
    inner_bearing_rating_n: float


@dataclass(frozen=True)
class LoadFactor:
    shock: str
    up_to_hours: float
    factor: float
    # Set where the maker prints a range, which then runs from here up to `factor`.
    lowest_factor: float | None = None


@dataclass(frozen=True)
class SeriesRules:
    load_factors: tuple[LoadFactor, ...] = ()
    drive_factors: Mapping[str, float] = field(default_factory=dict)
    ambient_c: tuple[float, float] | None = None
    ambient_assumed: bool = False

    def load_factor_band(self, conditions: Conditions) -> LoadFactor | None:
        bands = (
            band
            for band in self.load_factors
            if band.shock == conditions.shock and conditions.hours_per_day <= band.up_to_hours
        )
        return min(bands, key=lambda band: band.up_to_hours, default=None)

    def load_factor(self, conditions: Conditions) -> float | None:
        band = self.load_factor_band(conditions)
        if band is None:
            return None
        if band.lowest_factor is None or conditions.shock_factor is None:
            return band.factor
        return max(conditions.shock_factor, band.lowest_factor)


@dataclass(frozen=True)
class Reducer:
    ratio: float
    ratings: tuple[Rating, ...]  # slowest first
    rules: SeriesRules
    efficiency: float
    max_input_speed_rpm: float | None = None
    no_load_torque_nm: float | None = None
    inertia_kgm2: float | None = None
    shaft: OutputShaft | None = None


@dataclass(frozen=True)
class Mounting:
    """What is known of the fit between one motor and one reducer."""

    motor: Flange
    adapter: Flange | None
    listed: bool
    doubted: bool = False
