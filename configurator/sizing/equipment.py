"""Catalog figures as frozen values. `None` is unknown, never zero."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

from configurator.sizing.checks import within
from configurator.sizing.conditions import Conditions


@dataclass(frozen=True)
class Flange:
    """Where a motor meets an adapter."""

    bolt_circle_mm: float | None = None
    pilot_mm: float | None = None
    shaft_mm: float | None = None


class Span(NamedTuple):
    least: float | None = None
    most: float | None = None

    def excludes(self, size: float | None) -> bool:
        """Only what is known to lie outside."""
        return size is not None and not (self.least or 0) <= size <= (self.most or size)


class Clamp(NamedTuple):
    """The flanges that a unit takes, in mm."""

    bolt_circle: Span = Span()
    pilot: Span = Span()
    shaft: Span = Span()


class Resistor(NamedTuple):
    continuous_w: float
    model: str


@dataclass(frozen=True)
class Amplifier:
    model: str
    power_w: float
    built_in_resistor_w: float | None = None
    capacitor_j: float | None = None
    min_external_ohm: float | None = None
    resistors: tuple[Resistor, ...] = ()  # its maker's external ones, smallest first

    @property
    def most_w(self) -> float:
        """With its largest resistor. If none is listed, any of enough resistance serves."""
        if self.resistors:
            return max(self.resistors[-1].continuous_w, self.built_in_resistor_w or 0)
        return self.power_w if self.min_external_ohm else self.built_in_resistor_w or 0

    def resistor_for(self, watts: float) -> Resistor | None:
        """Its maker's smallest that absorbs this mean power."""
        return next((one for one in self.resistors if within(watts, one.continuous_w)), None)


@dataclass(frozen=True)
class Motor:
    rated_speed_rpm: float
    rated_torque_nm: float
    peak_torque_nm: float | None = None
    max_speed_rpm: float | None = None
    rotor_inertia_kgm2: float | None = None
    rotor_inertia_with_brake_kgm2: float | None = None
    allowed_inertia_ratio: float | None = None
    brake_torque_nm: float | None = None
    # The corners of its torque-speed curves.
    peak_holds_to_rpm: float | None = None
    peak_at_max_speed_nm: float | None = None
    continuous_at_max_speed_nm: float | None = None
    # Where the rated torque is in doubt, the RMS torque that it holds for certain.
    sure_torque_nm: float | None = None
    power_w: float | None = None
    # Where the curves end, if they were drawn for another maximum speed than this.
    curves_end_rpm: float | None = None
    # Up to these, its maker allows it at a reduced torque.
    ambient_max_c: float | None = None
    altitude_max_m: float | None = None
    amplifier: Amplifier | None = None

    def rotor_kgm2(self, *, brake: bool) -> float | None:
        braked = self.rotor_inertia_with_brake_kgm2 if brake else None
        return max(braked or 0, self.rotor_inertia_kgm2 or 0) or None

    def with_figures(self, typed: Mapping[str, float]) -> "Motor":
        """A figure of the catalog that rests on one which is typed over goes with it."""
        gone: dict[str, float | None] = {}
        if "rotor_inertia_kgm2" in typed:
            gone["rotor_inertia_with_brake_kgm2"] = typed["rotor_inertia_kgm2"]
        if "rated_torque_nm" in typed:
            gone["sure_torque_nm"] = None
        ends = ("peak_at_max_speed_nm", "continuous_at_max_speed_nm")
        drawn_to = self.curves_end_rpm or self.max_speed_rpm
        if drawn_to != typed.get("max_speed_rpm", self.max_speed_rpm):
            own_curve = dict.fromkeys((*ends, "curves_end_rpm"))
            gone |= own_curve if typed.keys() & ends else {"curves_end_rpm": drawn_to}
        knee, peak, end = self.peak_holds_to_rpm, self.peak_torque_nm, self.peak_at_max_speed_nm
        if peak and (own := typed.get("peak_torque_nm", peak)) > peak:
            gone |= dict.fromkeys(("peak_holds_to_rpm", "peak_at_max_speed_nm"))
        elif knee and peak and end and drawn_to and end < own < peak:  # it cuts the curve's top off
            gone["peak_holds_to_rpm"] = knee + (drawn_to - knee) * (peak - own) / (peak - end)
        figures: dict[str, Any] = {**gone, **typed}
        return replace(self, **figures)


@dataclass(frozen=True)
class MotorAssumptions:
    """The thresholds that an admin can edit, and what stands in for a motor's unknown figures."""

    peak_torque_factor: float
    max_speed_factor: float
    utilisation_without_inertia: float
    # How long a heavy rotor takes to reach its rated speed under its rated torque.
    rotor_run_up_s: float
    light_rotor_run_up_s: float = 0.0025
    median_rotor_run_up_s: float = 0.012
    # The inertia ratio that passes where no limit is known, and that above which it fails.
    inertia_ratio_small_motor: float = 10
    inertia_ratio_large_motor: float = 5
    small_motor_up_to_w: float = 750
    inertia_ratio_fail: float = 60
    maker_inertia_ratio_confirm_factor: float = 2
    # With no curve, the peak torque holds up to this share of the rated speed.
    peak_knee_share: float = 0.9
    overload_long_s: float = 600
    overload_short_s: float = 60
    overload_torque_factor: float = 2
    overload_torque_s: float = 3
    brake_safety_factor: float = 1.5
    # In the ranking, a motor to confirm counts as so many times its power.
    confirm_power_factor: float = 2
    # An unknown brake's torque is at most this multiple of the rated torque.
    unknown_brake_factor: float = 4
    # The time from a power failure until the brake engages.
    brake_delay_s: float = 0.1
    # The share of the rated torque that passes while the motor is at rest.
    standstill_share: float = 0.7
    # Above this temperature and this altitude, the continuous torque falls by these shares.
    derating_from_c: float = 40
    derating_per_kelvin: float = 0.011
    derating_from_m: float = 1000
    derating_per_1000_m: float = 0.085
    derating_up_to_m: float = 3000
    # A pair is tight if a verdict gets worse at this multiple of the load.
    room_factor: float = 1.2
    # The friction coefficient between a friction belt and its pulley.
    belt_friction: float = 0.3
    # For a radial load beyond mid-shaft, where the maker gives no position factor.
    shortest_bearing_lever_mm: float = 15
    longest_bearing_lever_mm: float = 150
    # A reversing stroke under this multiple of the backlash is confirm.
    stroke_backlash_factor: float = 5
    # The share of its nameplate power that a generic resistor may take.
    resistor_load_share: float = 0.2
    # A pair this far past a limit on which its maker asks to be consulted is never recommended.
    far_past_limit_factor: float = 1.25
    # An unknown amplifier is confirm if it must absorb more than this share of the rated power.
    built_in_resistor_share: float = 0.05


# It grants a motor nothing beyond its rated figures.
CAUTIOUS = MotorAssumptions(1, 1, 0, 0.11)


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
    # Up to so many starts an hour, this factor; fewest first.
    cycle_factors: tuple[tuple[float, float], ...] = ()
    mean_torque_exponent: float | None = None
    max_altitude_m: float | None = None
    # Its maker asks to be consulted if the shaft turns for this long without a stop.
    longest_run_min: float | None = None
    assumed: MotorAssumptions = CAUTIOUS

    def load_factor_band(self, conditions: Conditions) -> LoadFactor | None:
        found = None
        for band in self.load_factors:
            covers = band.shock == conditions.shock and conditions.hours_per_day <= band.up_to_hours
            if covers and (found is None or band.up_to_hours < found.up_to_hours):
                found = band
        return found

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
    tilting_moment_nm: float | None = None
    backlash_arcmin: float | None = None
    stiffness_nm_per_arcmin: float | None = None


@dataclass(frozen=True)
class Mounting:
    """What is known of the fit between one motor and one reducer."""

    motor: Flange
    adapter: Flange | None
    listed: bool
    doubted: bool = False
    # In place of the adapter, in a series that pairs by dimensions.
    clamp: Clamp | None = None


class Needs(NamedTuple):
    """A unit with a lower figure than one of these is sure to fail. Speeds are the output's."""

    rated_torque_nm: float = 0
    peak_torque_nm: float = 0
    top_rpm: float = 0
    mean_rpm: float = 0
