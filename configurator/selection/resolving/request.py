"""What a servo selection is asked for, and whether that makes sense as a whole."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np
from django.utils.translation import gettext as _

from catalog.models import Motor
from configurator.selection.axis.errors import InputError
from configurator.selection.resolving.refusals import never_moves_message
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.search_index import SearchIndex
from configurator.selection.stock.snapshot import Catalog
from configurator.sizing.checks import within
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import STANDSTILL_RPM, Duty, Flags
from configurator.sizing.figures import plain
from configurator.sizing.servo.limits import inertia_ratios

AMPLIFIER = ("overload_percent", "peak_time_s", "capacitor_j", "resistor_w")
# The catalog's servo motors reach 3.6 times their rated torque, and 2.3 times their rated speed.
SLIP_FACTOR = 10


@dataclass(frozen=True)
class Request:
    duty: Duty
    conditions: Conditions = field(default_factory=Conditions)
    # Torques are always at the output shaft; speeds may be the motor's.
    speeds_at_motor: bool = False
    motor: Motor | None = None
    # Fields of `equipment.Motor`, which replace the catalog's.
    data_sheet: Mapping[str, float] = field(default_factory=dict)
    ratio: int | None = None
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

    @property
    def has_filters(self) -> bool:
        limits = (self.max_price_jpy, self.max_length_mm, self.max_mass_kg)
        return any((self.ratio, self.series, self.maker, *limits))

    def admits(self, pair: Pair) -> bool:
        """An unknown price or size is never within a limit."""
        return (
            self.ratio in (None, pair.reducer.ratio)
            and (not self.series or pair.series.code in self.series)
            and (self.maker is None or self.maker == pair.motor.maker.code)
            and (not self.max_price_jpy or (pair.price_jpy or math.inf) <= self.max_price_jpy)
            and (not self.max_length_mm or (pair.length_mm or math.inf) <= self.max_length_mm)
            and (not self.max_mass_kg or (pair.mass_kg or math.inf) <= self.max_mass_kg)
        )

    def admitted(self, index: SearchIndex) -> Flags:
        """`admits`, for each of its pairs."""
        flags: Flags = index.price <= (self.max_price_jpy or math.inf)
        flags &= index.length <= (self.max_length_mm or math.inf)
        flags &= index.mass <= (self.max_mass_kg or math.inf)
        if self.ratio is not None:
            flags &= index.ratio == self.ratio
        if self.series:
            flags &= np.isin(index.series, list(self.series))
        if self.maker is not None:
            flags &= index.maker == self.maker
        return flags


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
    supported = request.on_own_bearings
    return replace(
        request,
        motor=None,
        data_sheet={},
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


def likely_slips(request: Request) -> Iterator[str]:
    if not (motor := request.motor):
        return
    sheet, torque = request.data_sheet, _("the rated torque of %s N·m")
    for name, usual, what in (
        ("rated_torque_nm", motor.rated_torque_nm, torque),
        ("peak_torque_nm", sheet.get("rated_torque_nm", motor.rated_torque_nm), torque),
        ("max_speed_rpm", motor.rated_speed_rpm, _("the rated speed of %s r/min")),
    ):
        if sheet.get(name, 0) >= SLIP_FACTOR * usual:
            text = _(
                "Your %(typed)s is ten or more times %(usual)s, and the verdict rests on it. "
                "Check its decimal point and its unit."
            )
            yield text % {"typed": plain(sheet[name]), "usual": what % plain(usual)}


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
            raise InputError(needed, _("Enter this too, or the curve counts for nothing."))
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
