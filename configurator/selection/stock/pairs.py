"""Every standard pair of motor and reducer, with its catalog rows turned into sizing's values."""

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from typing import NamedTuple

from catalog import models
from catalog.combinations import Combination, Combinations, code_of, grouped
from catalog.models.figure_origins import curves_end_rpm
from catalog.order_codes import order_code
from configurator.selection.stock.own_motor import NO_ROW, OwnMotor, matching
from configurator.sizing import equipment
from configurator.sizing.bounds import KGM2_PER_KGCM2
from configurator.sizing.checks import SPECIAL_UNIT, Check
from configurator.sizing.reasons import Reason
from configurator.sizing.reducers.procedures import PROCEDURES, Procedure, check_mounting


@dataclass(frozen=True, eq=False)
class Pair:
    order_code: str
    price_jpy: Decimal | None
    # Catalog rows, for showing. They are shared between requests and must not be changed.
    series: models.Series
    unit: models.Unit
    motor: models.Motor
    adapter: models.Adapter | None
    ratings: tuple[models.Rating, ...]
    flange_code: str
    marks: tuple[str, ...]
    standard: bool
    discontinued: bool
    inertia_estimated: bool
    # Values, for sizing. Equal ones are one object, so that their checks can be shared.
    procedure: Procedure
    reducer: equipment.Reducer
    motor_figures: equipment.Motor
    mounting: Check
    fit: equipment.Mounting | None = None
    # Equal for reducers that differ in inertia alone, and so get the same checks.
    strength_key: int = 0

    @property
    def figures_key(self) -> tuple[int, int]:
        """Equal for pairs whose motor checks are the same."""
        return id(self.reducer), id(self.motor_figures)

    def with_flange(self, typed: Mapping[str, float]) -> "Pair":
        """With the motor's sizes that the user gave, and with no price if it is a custom unit."""
        if not (typed and self.fit):
            return self._as_offered
        fit = replace(self.fit, motor=replace(self.fit.motor, **typed))
        return replace(self, fit=fit, mounting=check_mounting(self.procedure, fit))._as_offered

    @cached_property
    def _as_offered(self) -> "Pair":
        same = self.price_jpy == self.price_for_motor_jpy
        return self if same else replace(self, price_jpy=None)

    @property
    def is_custom(self) -> bool:
        """Whether the motor needs another adapter than the one that the order code stands for."""
        drawn = self.fit and not self.fit.clamp and self.fit.motor.bolt_circle_mm
        return SPECIAL_UNIT in self.mounting.details or bool(self.adapter_differs and drawn)

    @property
    def price_for_motor_jpy(self) -> Decimal | None:
        return None if self.is_custom else self.price_jpy

    @property
    def adapter_differs(self) -> bool:
        return self.mounting.reason is Reason.ADAPTER_DIFFERS

    @property
    def by_dimensions(self) -> bool:
        return self.fit is not None and self.fit.clamp is not None

    @property
    def mass_kg(self) -> float | None:
        return self.adapter.mass_kg if self.adapter else self.unit.mass_kg

    @property
    def length_mm(self) -> float | None:
        return self.adapter.length_mm if self.adapter else self.unit.length_mm

    @property
    def rating(self) -> models.Rating | None:
        """At the motor's rated speed."""
        covering = (r for r in self.ratings if r.input_speed_rpm >= self.motor.rated_speed_rpm)
        # A gearhead's one rating holds for any motor; the duty's mean speed is checked instead.
        return next(covering, self.ratings[-1] if self.by_dimensions and self.ratings else None)

    @property
    def rated_torque_nm(self) -> float | None:
        return self.rating.rated_torque_nm if self.rating else None


class Gearhead(NamedTuple):
    """What all the pairs of a unit share, in a series that pairs by dimensions."""

    unit: models.Unit
    order_code: str
    ratings: tuple[models.Rating, ...]
    inertia_estimated: bool
    procedure: Procedure
    reducer: equipment.Reducer
    strength_key: int
    clamp: equipment.Clamp


class PairBuilder:
    def __init__(
        self, combinations: Combinations, assumed: equipment.MotorAssumptions = equipment.CAUTIOUS
    ) -> None:
        self.combinations = combinations
        self.inertias = grouped(models.BoreInertia.objects.all(), lambda row: row.unit_id)
        self.letters = {
            (row.series_id, row.maker_id): row.letter for row in models.MakerLetter.objects.all()
        }
        self.rules = {series.pk: _rules(series, assumed) for series in models.Series.objects.all()}
        self._amplifiers = _amplifiers()
        self.reducers: dict[Hashable, equipment.Reducer] = {}
        self._strengths: dict[Hashable, equipment.Reducer] = {}
        self.motor_figures: dict[equipment.Motor, equipment.Motor] = {}

    def pairs(self) -> Iterator[Pair]:
        return map(self._pair, self.combinations)

    def own_pairs(self, own: OwnMotor) -> list[Pair]:
        pairs = (self._pair(found, standard=False) for found in matching(self.combinations, own))
        return sorted(pairs, key=lambda pair: (pair.unit.ratio, pair.series.code))

    def gearhead(self, unit: models.Unit) -> "Gearhead":
        series, ratings = unit.frame.series, self.combinations.general_ratings(unit)
        inertia_kgcm2, estimated = self._inertia(unit, ratings, None)
        reducer = self._reducer(unit, ratings, inertia_kgcm2)
        return Gearhead(
            unit,
            code_of(unit),
            ratings,
            estimated,
            PROCEDURES[series.procedure],
            reducer,
            self._strength_key(reducer),
            equipment.Clamp(
                equipment.Span(unit.bolt_circle_min_mm, unit.bolt_circle_max_mm),
                equipment.Span(unit.pilot_min_mm, unit.pilot_max_mm),
                equipment.Span(unit.shaft_min_mm, unit.shaft_max_mm),
            ),
        )

    def figures_of(self, motor: models.Motor) -> equipment.Motor:
        """One object for all listed motors that have the same."""
        figures = _motor_figures(motor, self._amplifiers.get(motor.amplifier_id))
        return figures if motor.pk == NO_ROW else self.motor_figures.setdefault(figures, figures)

    def larger_frames(self, pair: Pair) -> list[Pair]:
        """Stronger units of this ratio that are drawn with this flange code, weakest first."""
        if not pair.flange_code:
            return []
        fitment = models.Fitment(flange_code=pair.flange_code)
        alike = (
            self.combinations.fitted(pair.motor, unit, fitment)
            for unit in self.combinations.units.values()
            if unit.frame.series == pair.series and unit.ratio == pair.unit.ratio
        )
        found = (self._pair(c, standard=False) for c in alike if c.adapter)
        stronger = [
            big for big in found if (big.rated_torque_nm or 0) > (pair.rated_torque_nm or 0)
        ]
        return sorted(stronger, key=lambda big: big.rated_torque_nm or 0)

    def _pair(self, combination: Combination, *, standard: bool = True) -> Pair:
        motor, unit, ratings, adapter, price, fitment, listed = combination
        series = unit.frame.series
        flange_code = fitment.flange_code if fitment else ""
        inertia_kgcm2, estimated = self._inertia(unit, ratings, adapter)
        mounting = equipment.Mounting(
            equipment.Flange(motor.bolt_circle_mm, motor.pilot_mm, motor.shaft_mm),
            equipment.Flange(adapter.bolt_circle_mm, adapter.pilot_mm, adapter.bore_mm)
            if adapter
            else None,
            listed=listed and standard,
            doubted=fitment is not None and fitment.doubtful,
        )
        figures = _motor_figures(motor, self._amplifiers.get(motor.amplifier_id))
        procedure = PROCEDURES[series.procedure]
        reducer = self._reducer(unit, ratings, inertia_kgcm2)
        return Pair(
            order_code=order_code(
                series.order_code_pattern,
                frame=unit.frame.code,
                flange=flange_code,
                ratio=unit.ratio,
                power_w=motor.power_w,
                maker=self.letters.get((series.pk, motor.maker_id), series.other_maker_letter),
            ),
            price_jpy=price.price_jpy if price and standard else None,
            series=series,
            unit=unit,
            motor=motor,
            adapter=adapter,
            ratings=ratings,
            flange_code=flange_code,
            standard=standard,
            discontinued=unit.discontinued,
            marks=tuple(fitment.marks.split()) if fitment else (),
            inertia_estimated=estimated,
            procedure=procedure,
            reducer=reducer,
            motor_figures=self.motor_figures.setdefault(figures, figures) if standard else figures,
            mounting=procedure.check_mounting(mounting),
            fit=mounting,
            strength_key=self._strength_key(reducer),
        )

    def _strength_key(self, reducer: equipment.Reducer) -> int:
        """A series has rules of its own, and so a procedure."""
        apart = ("rules", "efficiency", "no_load_torque_nm", "inertia_kgm2")
        figures = (value for name, value in vars(reducer).items() if name not in apart)
        return id(self._strengths.setdefault((id(reducer.rules), *figures), reducer))

    def _inertia(
        self, unit: models.Unit, ratings: Iterable[models.Rating], adapter: models.Adapter | None
    ) -> tuple[float | None, bool]:
        """The inertia and whether it is an estimate: for a missing bore, the unit's largest."""
        for rating in ratings:
            if rating.inertia_kgcm2 is not None:
                return rating.inertia_kgcm2, False
        rows = self.inertias[unit.pk]
        for row in rows:
            if adapter and row.bore_mm == adapter.bore_mm:
                return row.inertia_kgcm2, row.doubtful
        return max((row.inertia_kgcm2 for row in rows), default=None), bool(rows)

    def _reducer(
        self, unit: models.Unit, ratings: tuple[models.Rating, ...], inertia_kgcm2: float | None
    ) -> equipment.Reducer:
        key = (unit.pk, ratings, inertia_kgcm2)
        if key not in self.reducers:
            series = unit.frame.series
            self.reducers[key] = equipment.Reducer(
                ratio=unit.ratio,
                ratings=tuple(map(_rating, ratings)),
                rules=self.rules[series.pk],
                efficiency=unit.efficiency or series.assumed_stage_efficiency**unit.usual_stages,
                max_input_speed_rpm=unit.max_input_speed_rpm,
                no_load_torque_nm=unit.no_load_torque_nm,
                inertia_kgm2=in_kgm2(inertia_kgcm2),
                shaft=_output_shaft(unit.frame),
                tilting_moment_nm=unit.tilting_moment_nm,
                backlash_arcmin=unit.backlash_arcmin,
                stiffness_nm_per_arcmin=unit.stiffness_nm_per_arcmin,
            )
        return self.reducers[key]


def in_kgm2(inertia_kgcm2: float | None) -> float | None:
    return None if inertia_kgcm2 is None else inertia_kgcm2 * KGM2_PER_KGCM2


def _amplifiers() -> dict[int | None, equipment.Amplifier]:
    resistors = list(models.Resistor.objects.order_by("continuous_w", "model"))
    return {
        row.pk: equipment.Amplifier(
            row.model,
            row.power_w,
            row.built_in_resistor_w,
            row.capacitor_j,
            row.min_external_ohm,
            tuple(
                equipment.Resistor(one.continuous_w, one.model)
                for one in resistors
                if row.model in one.amplifier_models and one.ohm >= (row.min_external_ohm or 0)
            ),
        )
        for row in models.Amplifier.objects.all()
    }


def _motor_figures(motor: models.Motor, amplifier: equipment.Amplifier | None) -> equipment.Motor:
    return equipment.Motor(
        motor.rated_speed_rpm,
        motor.rated_torque_nm,
        motor.peak_torque_nm,
        motor.max_speed_rpm,
        in_kgm2(motor.rotor_inertia_kgcm2),
        in_kgm2(motor.rotor_inertia_with_brake_kgcm2),
        motor.allowed_inertia_ratio,
        motor.brake_torque_nm,
        motor.peak_holds_to_rpm,
        motor.peak_at_max_speed_nm,
        motor.continuous_at_max_speed_nm,
        motor.sure_torque_nm,
        motor.power_w,
        curves_end_rpm(motor),
        motor.ambient_max_c,
        motor.altitude_max_m,
        amplifier,
    )


def _rating(row: models.Rating) -> equipment.Rating:
    return equipment.Rating(
        row.input_speed_rpm,
        row.rated_torque_nm,
        row.peak_torque_nm,
        row.emergency_torque_nm,
        row.radial_n,
        row.thrust_n,
        row.doubtful,
    )


def _output_shaft(frame: models.Frame) -> equipment.OutputShaft | None:
    figures = (
        frame.shaft_length_mm,
        frame.bearing_span_mm,
        frame.load_distance_mm,
        frame.outer_bearing_rating_n,
        frame.inner_bearing_rating_n,
    )
    known = [figure for figure in figures if figure is not None]
    return equipment.OutputShaft(*known) if len(known) == len(figures) else None


def _rules(series: models.Series, assumed: equipment.MotorAssumptions) -> equipment.SeriesRules:
    lowest, highest = series.ambient_min_c, series.ambient_max_c
    return equipment.SeriesRules(
        load_factors=tuple(
            equipment.LoadFactor(row.shock, row.up_to_hours, row.factor, row.lowest_factor)
            for row in series.loadfactor_set.all()
        ),
        drive_factors=dict(series.drivefactor_set.values_list("drive", "factor")),
        ambient_c=None if lowest is None or highest is None else (lowest, highest),
        ambient_assumed=series.ambient_assumed,
        cycle_factors=tuple(
            (row.up_to_starts or math.inf, row.factor) for row in series.cyclefactor_set.all()
        ),
        mean_torque_exponent=series.mean_torque_exponent,
        max_altitude_m=series.max_altitude_m,
        longest_run_min=series.longest_run_min,
        assumed=assumed,
    )
