"""The pairs by dimensions as arrays: a row for each kind of motor, a column for each unit.

Motors are of one kind if they have the same figures and flange. The units are in order of ratio.
"""

from collections.abc import Iterable, Sequence

import numpy as np

from catalog import models
from catalog.combinations import Combinations, grouped
from configurator.selection.stock.pairs import Gearhead
from configurator.selection.stock.search_index import numbered
from configurator.sizing import equipment
from configurator.sizing.checks import Status
from configurator.sizing.duty.segments import Flags, Floats
from configurator.sizing.reducers.clamp_fit import mounting_status
from configurator.sizing.servo.brake_stop import StopRatings
from configurator.sizing.servo.limits import Limits, gear_columns, motor_columns

RATED = ("rated_torque_nm", "peak_torque_nm", "input_speed_rpm", "radial_n", "thrust_n")


class Grid:
    def __init__(
        self,
        combinations: Combinations,
        motors: Sequence[models.Motor],
        figures: Sequence[equipment.Motor],
        units: Sequence[Gearhead],
        takes: Flags,
    ) -> None:
        flanges = [equipment.Flange(m.bolt_circle_mm, m.pilot_mm, m.shaft_mm) for m in motors]
        current = (place for place, motor in enumerate(motors) if not motor.retired)
        kinds = list(grouped(current, lambda m: (id(figures[m]), flanges[m])).values())
        firsts = [members[0] for members in kinds]
        self._figures = [figures[first] for first in firsts]
        self._limits: dict[bool, Limits] = {}
        self.kind_of_motor = np.full(len(motors), -1)  # stays so for a discontinued one
        for kind, members in enumerate(kinds):
            self.kind_of_motor[members] = kind
        self.maker_of_motor = np.array([motor.maker.code for motor in motors])
        # Equal for motors of the same power and speed.
        self.size_of_motor = numbered((motor.power_w, motor.rated_speed_rpm) for motor in motors)
        self.power_w = np.array([motors[first].power_w for first in firsts])

        self.ratio = np.array([one.unit.ratio for one in units])
        self.ratios, self.starts, self.of_ratio = np.unique(
            self.ratio, return_index=True, return_inverse=True
        )
        self.series = np.array([one.unit.frame.series.code for one in units])
        self.by_series = [np.flatnonzero(self.series == code) for code in np.unique(self.series)]
        self.length = _column(one.unit.length_mm for one in units)
        self.mass = _column(one.unit.mass_kg for one in units)
        self.max_rpm = _column(one.unit.max_input_speed_rpm for one in units)
        # The most that any of a unit's ratings allows.
        self.most = {
            name: _column(
                max((getattr(row, name) or np.inf for row in one.ratings), default=None)
                for one in units
            )
            for name in RATED
        }
        self.gears = self._with_the_kindest(gear_columns([one.reducer for one in units]))

        self.stop_ratings = StopRatings.of([one.reducer for one in units])
        # Fail stands for a pair that is not offered.
        mounting = _severities([flanges[first] for first in firsts], units)
        self.mounting = np.where(takes[firsts], mounting, Status.FAIL.severity).astype(np.int8)
        self.price = _prices(combinations, [motors[first] for first in firsts], units)
        # For each kind, the units by price and then mass; and each unit's place in that order.
        masses = np.broadcast_to(self.mass, self.price.shape)
        self.by_cost = np.lexsort((masses, self.price)).astype(np.int32)
        self.cost_rank = np.argsort(self.by_cost).astype(np.int32)

    def motor_limits(self, assumed: equipment.MotorAssumptions, *, brake: bool) -> Limits:
        if brake not in self._limits:
            self._limits[brake] = motor_columns(self._figures, assumed, brake=brake)
        return self._limits[brake]

    def _with_the_kindest(self, gears: Floats) -> Floats:
        """After the units, an imagined one for each ratio: no unit asks less of a motor."""
        best = (np.maximum, np.maximum, np.minimum, np.minimum, np.maximum)
        kindest = [how.reduceat(row, self.starts) for how, row in zip(best, gears, strict=True)]
        return np.hstack((gears, kindest))


def _column(figures: Iterable[float | None]) -> Floats:
    """Unknown is infinite: never short of a need, and last in any order."""
    return np.array([figure or np.inf for figure in figures], dtype=np.float64)


def _severities(flanges: list[equipment.Flange], units: Sequence[Gearhead]) -> np.ndarray:
    clamps = {clamp: n for n, clamp in enumerate(dict.fromkeys(one.clamp for one in units))}
    columns = [clamps[one.clamp] for one in units]
    rows = {
        flange: np.array([mounting_status(flange, clamp)[0].severity for clamp in clamps])[columns]
        for flange in set(flanges)
    }
    return np.array([rows[flange] for flange in flanges]).reshape(-1, len(units))


def _prices(
    combinations: Combinations, motors: list[models.Motor], units: Sequence[Gearhead]
) -> Floats:
    by_motor = {unit_id for unit_id, speed, power in combinations.prices if speed or power}
    prices = np.empty((len(motors), len(units)))
    for place, one in enumerate(units):
        asked = motors if one.unit.pk in by_motor else motors[:1]
        rows = (combinations.price(one.unit, motor) for motor in asked)
        prices[:, place] = _column(float(row.price_jpy) if row else None for row in rows)
    return prices
