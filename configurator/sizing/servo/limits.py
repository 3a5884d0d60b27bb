"""A motor's limits, with an assumption standing in for each figure that is unknown."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any, NamedTuple

import numpy as np

from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import RAD_S_PER_RPM
from configurator.sizing.equipment import Motor, MotorAssumptions, Reducer, SeriesRules

# A float for one motor, and an array for many.
Column = Any


# A little torque is always left, because the checks divide by their limit.
LEAST_SHARE = 0.01
NO_REDUCER = Reducer(1, (), SeriesRules(), 1, inertia_kgm2=0)


class Curve(NamedTuple):
    """Flat up to its knee, then straight down to its end, and flat again."""

    nm: Column
    knee_rpm: Column
    nm_per_rpm: Column
    end_nm: Column

    @classmethod
    def through(cls, nm: float, knee_rpm: float, end_rpm: float, end_nm: float) -> "Curve":
        if end_rpm <= knee_rpm or end_nm >= nm:
            return cls(nm, knee_rpm, 0, nm)
        return cls(nm, knee_rpm, (nm - end_nm) / (end_rpm - knee_rpm), end_nm)

    def carried_on(self, end_rpm: float, to_rpm: float) -> "Curve":
        """With its slope continued beyond its end. A little is left, as a limit is divided by."""
        lost = self.nm_per_rpm * max(to_rpm - end_rpm, 0)
        return self._replace(end_nm=max(self.end_nm - lost, self.end_nm / 100))

    def at(self, rpm: Column) -> Column:
        return np.maximum(
            self.nm - self.nm_per_rpm * np.maximum(rpm - self.knee_rpm, 0), self.end_nm
        )


class Limits(NamedTuple):
    """Of a motor on a reducer. A torque passes up to a `sure` limit, and fails above `most`."""

    ratio: Column
    efficiency: Column
    drag_nm: Column
    gears_kgm2: Column  # 0 if unknown
    gears_known: Column
    rated_nm: Column
    rated_rpm: Column
    sure_rpm: Column
    most_rpm: Column
    speed_known: Column
    peak_known: Column
    inertia_ratio_known: Column
    continuous_known: Column
    sure_rms_nm: Column
    rotor_kgm2: Column  # 0 if unknown
    # The three are the rotor's own, where that is known.
    light_rotor_kgm2: Column
    median_rotor_kgm2: Column
    heavy_rotor_kgm2: Column
    inertias_known: Column
    sure_inertia_ratio: Column
    most_inertia_ratio: Column
    brake_nm: Column  # NaN if unknown
    sure_peak: Curve
    most_peak: Curve
    continuous: Curve
    # The next four are NaN where they are unknown.
    ambient_max_c: Column = math.nan
    altitude_max_m: Column = math.nan
    capacitor_j: Column = math.nan
    most_resistor_w: Column = math.nan
    amplifier: Column = None

    @classmethod
    def of_many(cls, rows: list["Limits"]) -> "Limits":
        count = cls._fields.index("sure_peak")
        flat = [
            (*row[:count], *row.sure_peak, *row.most_peak, *row.continuous, *row[count + 3 : -1])
            for row in rows
        ]
        columns = np.array(flat, dtype=np.float64).reshape(-1, len(cls._fields) + 8).T.copy()
        curves = (Curve(*curve) for curve in columns[count : count + 12].reshape(3, 4, -1))
        plain = zip(cls._fields, columns[:count], strict=False)
        first = (column > 0 if name.endswith("_known") else column for name, column in plain)
        amplifiers = np.array([row.amplifier for row in rows], dtype=object)
        return cls(*first, *curves, *columns[count + 12 :], amplifiers)  # type: ignore[call-arg]

    def paired(self, gears: Column, of_gears: Column, of_motors: Column) -> "Limits":
        """These motors, by their places, each on the reducer at its place in `gear_columns`."""
        *drivetrain, known = gears[:, of_gears]
        own = (
            Curve(*(part[of_motors] for part in one)) if isinstance(one, Curve) else one[of_motors]
            for one in self[len(gears) :]
        )
        limits = Limits(*drivetrain, known > 0, *own)  # type: ignore[call-arg]
        return limits._replace(inertias_known=limits.inertias_known & limits.gears_known)

    def rms_limits_nm(self, rpm: Column) -> tuple[Column, Column]:
        """Sure and most. With no curve, constant power is the most that a motor gives."""
        line = self.continuous.at(rpm)
        constant_power = self.rated_nm * np.minimum(self.rated_rpm / rpm, 1)
        most = np.where(self.continuous_known, line, constant_power)
        return np.minimum(line, most), most


def limits_of(reducer: Reducer, motor: Motor, assumed: MotorAssumptions, *, brake: bool) -> Limits:
    gears = reducer.inertia_kgm2
    drivetrain = reducer.ratio, reducer.efficiency, reducer.no_load_torque_nm or 0, gears or 0
    limits = Limits(*drivetrain, gears is not None, *_of_the_motor(motor, assumed, brake))
    return limits._replace(inertias_known=False) if gears is None else limits


def gear_columns(reducers: Sequence[Reducer]) -> Column:
    """A row for each of the first fields of `Limits`."""
    rows = [
        (r.ratio, r.efficiency, r.no_load_torque_nm or 0, j or 0, j is not None)
        for r in reducers
        for j in [r.inertia_kgm2]
    ]
    return np.array(rows, dtype=np.float64).reshape(-1, 5).T.copy()


def motor_columns(motors: Sequence[Motor], assumed: MotorAssumptions, *, brake: bool) -> Limits:
    """On no reducer yet: see `Limits.paired`."""
    return Limits.of_many([limits_of(NO_REDUCER, motor, assumed, brake=brake) for motor in motors])


@lru_cache(maxsize=2048)
def _of_the_motor(motor: Motor, assumed: MotorAssumptions, brake: bool) -> tuple[Any, ...]:
    """The fields of `Limits` from `rated_nm` on."""
    rated_nm, rated_rpm = motor.rated_torque_nm, motor.rated_speed_rpm
    # Up to its rated figure a motor passes, whatever multiple is assumed.
    top_rpm = motor.max_speed_rpm or rated_rpm * max(assumed.max_speed_factor, 1)
    end_nm = motor.continuous_at_max_speed_nm if motor.max_speed_rpm else None
    end_rpm = (end_nm is not None and motor.curves_end_rpm) or top_rpm
    rotor, amplifier = motor.rotor_kgm2(brake=brake), motor.amplifier
    per_second = rated_nm / (rated_rpm * RAD_S_PER_RPM)
    run_ups = assumed.light_rotor_run_up_s, assumed.median_rotor_run_up_s, assumed.rotor_run_up_s
    return (
        rated_nm,
        rated_rpm,
        motor.max_speed_rpm or rated_rpm,
        top_rpm,
        motor.max_speed_rpm is not None,
        motor.peak_torque_nm is not None,
        motor.allowed_inertia_ratio is not None,
        end_nm is not None,
        motor.sure_torque_nm or math.inf,
        rotor or 0,
        *(rotor or per_second * max(run_up, min(run_ups[:2])) for run_up in run_ups),
        rotor is not None and not (brake and motor.rotor_inertia_with_brake_kgm2 is None),
        *inertia_ratios(motor, assumed),
        motor.brake_torque_nm or math.nan,
        *_peak_curves(motor, assumed, top_rpm),
        Curve.through(rated_nm, rated_rpm, end_rpm, end_nm or 0).carried_on(end_rpm, top_rpm),
        motor.ambient_max_c or math.nan,
        motor.altitude_max_m or math.nan,
        (amplifier and amplifier.capacitor_j) or math.nan,
        amplifier.most_w if amplifier else math.nan,
        amplifier,
    )


def derating(conditions: Conditions, assumed: MotorAssumptions) -> tuple[float, float]:
    """The shares of the continuous torque that the temperature and the altitude leave.

    Each falls in a straight line from its threshold: by 1.1 % a kelvin above 40 °C and by 8.5 %
    for each 1,000 m above 1,000 m, as shipped. These are the worst of three Siemens tables and
    Kollmorgen's.

    >>> from configurator.sizing.equipment import CAUTIOUS
    >>> shares = derating(Conditions(ambient_c=50, altitude_m=3000), CAUTIOUS)
    >>> [round(share, 2) for share in shares]
    [0.89, 0.83]
    """
    kelvins = max(conditions.ambient_c - assumed.derating_from_c, 0)
    kilometres = max(conditions.altitude_m - assumed.derating_from_m, 0) / 1000
    return (
        max(1 - assumed.derating_per_kelvin * kelvins, LEAST_SHARE),
        max(1 - assumed.derating_per_1000_m * kilometres, LEAST_SHARE),
    )


def inertia_ratios(motor: Motor, assumed: MotorAssumptions) -> tuple[float, float]:
    if makers := motor.allowed_inertia_ratio:
        return makers, makers * max(assumed.maker_inertia_ratio_confirm_factor, 1)
    watts = motor.power_w or round(
        motor.rated_torque_nm * motor.rated_speed_rpm * RAD_S_PER_RPM, -1
    )
    small = watts <= assumed.small_motor_up_to_w
    sure = assumed.inertia_ratio_small_motor if small else assumed.inertia_ratio_large_motor
    return sure, max(assumed.inertia_ratio_fail, sure)


def _peak_curves(motor: Motor, assumed: MotorAssumptions, top_rpm: float) -> tuple[Curve, Curve]:
    rated_nm, rated_rpm, peak = motor.rated_torque_nm, motor.rated_speed_rpm, motor.peak_torque_nm
    at_rated_power = rated_nm * rated_rpm / top_rpm
    if peak is None:
        # With no maximum speed either, the speed's own check says that this is unknown.
        end_nm = at_rated_power if motor.max_speed_rpm else rated_nm
        most = rated_nm * max(assumed.peak_torque_factor, 1)
        return Curve.through(rated_nm, rated_rpm, top_rpm, end_nm), Curve(most, 0, 0, most)
    knee, end = motor.peak_holds_to_rpm, motor.peak_at_max_speed_nm if motor.max_speed_rpm else None
    knee_rpm = knee or assumed.peak_knee_share * rated_rpm
    end_rpm = (end and motor.curves_end_rpm) or top_rpm
    drawn = Curve.through(peak, knee_rpm, end_rpm, end or at_rated_power)
    return drawn.carried_on(end_rpm, top_rpm), drawn if knee and end else Curve(peak, 0, 0, peak)
