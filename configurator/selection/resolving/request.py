"""What a servo selection is asked for, and whether that makes sense as a whole."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
from django.utils.translation import gettext as _

from catalog.models import Motor
from configurator.selection.axis.declaring import inputs_of
from configurator.selection.axis.errors import InputError
from configurator.selection.axis.servo import DataSheet
from configurator.selection.resolving.refusals import never_moves_message
from configurator.selection.stock.pairs import Pair, in_kgm2
from configurator.selection.stock.search_index import SearchIndex, price_and_mass
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing.checks import within
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import RAD_S_PER_RPM, STANDSTILL_RPM, Duty, Flags
from configurator.sizing.figures import plain
from configurator.sizing.servo.inertia_fit import fitted_inertia
from configurator.sizing.servo.limits import inertia_ratios

FLANGE_SIZES = ("pilot_mm", "shaft_mm")
AMPLIFIER = ("overload_percent", "peak_time_s", "capacitor_j", "resistor_w")
# A typed figure of this many times the catalog's is taken as a misplaced decimal point.
SLIP_FACTOR = 4


class Filtered(NamedTuple):
    """What the filters read, of one pair or as columns. A figure that is left out is not tested."""

    price: Any = None
    mass: Any = None
    length: Any = None
    ratio: Any = None
    series: Any = None
    maker: Any = None


@dataclass(frozen=True)
class Request:
    duty: Duty
    conditions: Conditions = field(default_factory=Conditions)
    # Torques are always at the output shaft; speeds may be the motor's.
    speeds_at_motor: bool = False
    motor: Motor | None = None
    # Fields of `equipment.Motor`, which replace the catalog's.
    data_sheet: Mapping[str, float] = field(default_factory=dict)
    ratio: float | None = None
    series: Sequence[str] = ()
    maker: str | None = None
    max_price_jpy: float | None = None
    max_length_mm: float | None = None
    max_mass_kg: float | None = None
    # A larger frame than the standard one, to be checked beside it.
    frame: str = ""
    # For showing the results: the unit system, and what was assumed in making the duty.
    units: str = "si"
    remarks: Callable[[], list[str]] = list
    # The conditions if the mechanism has its own bearings, where nobody has said whether it has.
    on_own_bearings: Conditions | None = None
    # The names of estimated inputs that cannot give a pass until the user accepts them.
    unconfirmed: frozenset[str] = frozenset()
    # About the load, whichever unit drives it.
    cautions: Callable[[], list[str]] = list
    # Fields of `equipment.Flange`, which replace the catalog's for the motor.
    flange: Mapping[str, float] = field(default_factory=dict)
    # A pair is tight if a verdict gets worse at this multiple of the load. With None, none is.
    room_factor: float | None = None

    def heavier_by(self, factor: float) -> "Request":
        """With the load's torques, inertia and shaft loads multiplied."""
        spared = self.on_own_bearings
        return (
            self
            if factor == 1
            else replace(
                self,
                duty=self.duty.scaled_by(factor),
                conditions=self.conditions.heavier_by(factor),
                on_own_bearings=spared and spared.heavier_by(factor),
            )
        )

    @property
    def has_filters(self) -> bool:
        limits = (self.max_price_jpy, self.max_length_mm, self.max_mass_kg)
        return any((self.ratio, self.series, self.maker, *limits))

    def admits(self, pair: Pair) -> bool:
        if not self.has_filters:
            return True
        sizes = *price_and_mass(pair), pair.length_mm or math.inf
        names = pair.series.code, pair.motor.maker.code
        return bool(self.admitted(Filtered(*sizes, pair.reducer.ratio, *names)))

    def admitted(self, index: "SearchIndex | Filtered") -> Flags:
        """The one filter. An unknown price or size is infinite, and so never within a limit."""
        tests = (
            (self.max_price_jpy, "price", np.less_equal),
            (self.max_length_mm, "length", np.less_equal),
            (self.max_mass_kg, "mass", np.less_equal),
            (self.ratio, "ratio", np.equal),
            (list(self.series), "series", np.isin),
            (self.maker, "maker", np.isin),
        )
        flags: Any = np.True_
        for limit, name, test in tests:
            if limit and (column := getattr(index, name)) is not None:
                flags = flags & test(column, limit)
        return flags  # type: ignore[no-any-return]


def bound_to(catalog: Catalog, motor: Motor, max_inertia_ratio: float | None) -> list[str]:
    """The conditions that were said of this motor alone, and must not let another pass.

    An inertia ratio above the motor's own is its maker's concession; a lower one is a house rule.
    """
    if max_inertia_ratio is None:
        return [*AMPLIFIER]
    figures = (pair.motor_figures for pair in catalog.pairs_of(motor)[:1])
    own = next((inertia_ratios(one, catalog.motor_assumptions)[0] for one in figures), 0)
    return [*AMPLIFIER, *["max_inertia_ratio"] * (max_inertia_ratio > own)]


def for_other_motors(catalog: Catalog, request: Request) -> Request:
    assert request.motor
    names = bound_to(catalog, request.motor, request.conditions.max_inertia_ratio)
    unsaid: dict[str, Any] = {name: getattr(Conditions(), name) for name in names}
    unsaid["recorded_with"] = None
    supported = request.on_own_bearings
    return replace(
        request,
        motor=None,
        data_sheet={},
        unconfirmed=request.unconfirmed - doubted_figures(catalog, request).keys(),
        flange={},
        conditions=replace(request.conditions, **unsaid),
        on_own_bearings=supported and replace(supported, **unsaid),
    )


def validate(catalog: Catalog, request: Request) -> None:
    _validate_shock_factor(catalog, request.conditions)
    if request.motor:
        _validate_data_sheet(request.motor, request.data_sheet)
    slowest = request.duty.max_speed_rpm / max(catalog.ratios, default=1)
    if request.speeds_at_motor and slowest < STANDSTILL_RPM:
        raise InputError("duty", never_moves_message())


def doubted_figures(catalog: Catalog, request: Request) -> dict[str, float]:
    """By link parameter: each data sheet figure that counts, and is far too large for the motor."""
    if not ((motor := request.motor) and (sheet := request.data_sheet)):
        return {}
    assumed, rated, duty = catalog.motor_assumptions, motor.rated_torque_nm, request.duty
    heavy_kgm2 = rated / (motor.rated_speed_rpm * RAD_S_PER_RPM) * assumed.rotor_run_up_s
    rotor = in_kgm2(motor.rotor_inertia_with_brake_kgcm2 or motor.rotor_inertia_kgcm2)
    # Each figure as the catalog has it, or else a value that no motor of this size reaches.
    # Power and speed fix the rated torque, so a peak torque typed in its place is found too.
    usual = {
        "rated_torque_nm": (None, 1.5 * rated),
        "peak_torque_nm": (motor.peak_torque_nm, 6 * rated),
        "max_speed_rpm": (motor.max_speed_rpm, 5 * motor.rated_speed_rpm),
        "rotor_inertia_kgm2": (rotor, 2 * heavy_kgm2),
    }
    if duty.load_inertia_kgm2 is not None or fitted_inertia(duty):
        usual["allowed_inertia_ratio"] = motor.allowed_inertia_ratio, 100
    if request.conditions.brake:
        usual["brake_torque_nm"] = motor.brake_torque_nm, 1.5 * assumed.unknown_brake_factor * rated
    links = {spec.json.name: spec.link for spec in inputs_of(DataSheet)}
    return {
        links[name]: sheet[name]
        for name, (known, most) in usual.items()
        if sheet.get(name, 0) >= (SLIP_FACTOR * known if known else most)
    }


def likely_slips(request: Request) -> Iterator[str]:
    text = _(
        "Your figure for “%s” is far too large for this motor. Check its decimal point and "
        "its unit."
    )
    doubted = (spec for spec in inputs_of(DataSheet) if spec.link in request.unconfirmed)
    return (text % _(spec.label) for spec in doubted)


def _validate_data_sheet(motor: Motor, sheet: Mapping[str, float]) -> None:
    rated = sheet.get("rated_torque_nm", motor.rated_torque_nm)
    peak = sheet.get("peak_torque_nm", motor.peak_torque_nm)
    if peak and not within(rated, peak):
        raise InputError(
            "motor_peak_torque_nm" if "peak_torque_nm" in sheet else "motor_rated_torque_nm",
            _("The peak torque (%(peak)s N·m) is below the rated torque (%(rated)s N·m).")
            % {"peak": plain(peak), "rated": plain(rated)},
        )
    if not within(motor.rated_speed_rpm, sheet.get("max_speed_rpm", math.inf)):
        raise InputError(
            "motor_max_speed_rpm",
            _("This is below the rated speed of %s r/min.") % plain(motor.rated_speed_rpm),
        )
    top_rpm = sheet.get("max_speed_rpm", motor.max_speed_rpm)
    for name, most, message in (
        ("peak_holds_to_rpm", top_rpm, _("This is above the maximum speed of %s r/min.")),
        ("peak_at_max_speed_nm", peak, _("This is above the peak torque of %s N·m.")),
        ("continuous_at_max_speed_nm", rated, _("This is above the rated torque of %s N·m.")),
    ):
        if name not in sheet:
            continue
        if not top_rpm or not (peak or name.startswith("continuous")):
            needed = "motor_peak_torque_nm" if top_rpm else "motor_max_speed_rpm"
            raise InputError(needed, _("Enter this value so that the torque curve can be used."))
        if most and not within(sheet[name], most):
            raise InputError(f"motor_{name}", message % plain(most))


def _validate_shock_factor(catalog: Catalog, conditions: Conditions) -> None:
    if conditions.shock_factor is None:
        return
    for band in (rules.load_factor_band(conditions) for rules in catalog.rules):
        if not band or band.lowest_factor is None:
            continue
        if not band.lowest_factor <= conditions.shock_factor <= band.factor:
            message = (
                _("For this kind of shock the maker's factor is %(highest)s.")
                if band.lowest_factor == band.factor
                else _("For this kind of shock the maker allows %(lowest)s to %(highest)s.")
            )
            limits = {"lowest": plain(band.lowest_factor), "highest": plain(band.factor)}
            raise InputError("shock_factor", message % limits)
