"""Any number of motors, each on its reducer, judged in one pass.

The rules work on arrays, for one candidate as for a whole catalog. A verdict is there at once, and
a motor's checks are put into figures only if they are asked for.
"""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import chain
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

from configurator.sizing.checks import Check, worst_of_each
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import Duty
from configurator.sizing.equipment import Motor, MotorAssumptions, Reducer
from configurator.sizing.servo import heat_rules, load_rules, torque_rules
from configurator.sizing.servo.brake_stop import BrakeStop, StopRatings
from configurator.sizing.servo.case import Case, Flags, Ruling, any_of
from configurator.sizing.servo.limits import Limits, gear_columns, limits_of, motor_columns
from configurator.sizing.servo.regeneration import regeneration
from configurator.sizing.servo.torque import Drivetrain

Part = TypeVar("Part")
# Up to so many pairings, looking for the parts that they share costs more than it saves.
FEW_PAIRINGS = 24


class Assessment:
    """Of the worst of its cases. Only a winder has more than one."""

    def __init__(self, *cases: Case) -> None:
        self._cases, self._inertias = cases, [load_rules.InertiaRatio(case) for case in cases]
        self._rulings = [_rulings(*both) for both in zip(cases, self._inertias, strict=True)]
        trip = _round_trip(cases[0])
        self._rulings.append([*map(torque_rules.peak_torque, trip), regeneration(*cases, *trip)])
        if cases[0].conditions.only_lowers:
            self._rulings.append([*map(torque_rules.rms_torque, trip)])
        self.fails = any_of(ruling.fails for ruling in chain(*self._rulings))
        self.doubts = any_of(ruling.doubts for ruling in chain(*self._rulings))

    @property
    def unsound(self) -> Flags:
        """The motors that would fail with typical figures, or that are far past a limit."""
        far_over = (inertia.is_far_over for inertia in self._inertias)
        return any_of((*far_over, *(case.typically_fails for case in self._cases)))

    @cached_property
    def over_inertia(self) -> Flags:
        return any_of(inertia.is_over for inertia in self._inertias)

    def checks(self, row: int) -> list[Check]:
        return worst_of_each(
            [[ruling.check(row, ruling.status(row)) for ruling in own] for own in self._rulings]
        )


def _rulings(case: Case, inertia: load_rules.InertiaRatio) -> list[Ruling]:
    rulings = (
        torque_rules.rms_torque(case),
        torque_rules.peak_torque(case),
        torque_rules.speed(case),
        inertia.ruling(),
        torque_rules.overload(case),
        heat_rules.standstill(case),
        heat_rules.ambient(case),
        load_rules.holding_brake(case),
        load_rules.traction(case),
    )
    return [ruling for ruling in rulings if ruling]


def _round_trip(case: Case) -> list[Case]:
    """A lift's way back counts for the peak torque and for regeneration, and a way up for heat."""
    trip = case.conditions.round_trip_of(case.duty)
    return [Case(trip, case.conditions, case.limits, case.assumed)] if trip else []


def _failures(case: Case) -> Iterator[Flags]:
    """The `fails` of `_rulings`, without the doubts, which cost twice as much."""
    yield torque_rules.peak_fails(case)
    yield torque_rules.rms_fails(case)
    yield torque_rules.speed(case).fails
    # An inertia that is only fitted fails nothing.
    known = case.duty.load_inertia_kgm2 is not None
    inertia = load_rules.InertiaRatio(case).ruling() if known else None
    for ruling in (inertia, load_rules.holding_brake(case), heat_rules.standstill(case)):
        if ruling:
            yield ruling.fails
    yield torque_rules.overload_fails(case)
    trip = _round_trip(case)
    yield from map(torque_rules.peak_fails, trip)
    yield from map(torque_rules.rms_fails, trip if case.conditions.only_lowers else ())
    if case.conditions.resistor_w is not None:  # otherwise a larger resistor is chosen
        yield regeneration(case, *trip).fails


class MotorScreen:
    def __init__(
        self, pairings: Sequence[tuple[Reducer, Motor]], assumptions: MotorAssumptions
    ) -> None:
        self._pairings, self._assumed = pairings, assumptions
        self._limits: dict[bool, Limits] = {}

    def assess(self, duty: Duty, conditions: Conditions) -> Assessment:
        return assess(duty, conditions, self._limits_under(conditions), self._assumed)

    def fails(self, duty: Duty, conditions: Conditions) -> Flags:
        """As `assess` would find. It stops once every motor has failed."""
        limits, failed = self._limits_under(conditions), np.zeros(len(self._pairings), dtype=bool)
        for one in duty.cases:
            for flags in _failures(Case(one, conditions, limits, self._assumed)):
                failed |= flags
                if np.count_nonzero(failed) == len(failed):
                    return failed
        return failed

    def brake_stop(self, duty: Duty, conditions: Conditions) -> BrakeStop | None:
        """It is a check of the reducer, but it depends on the motor."""
        if not conditions.brake:
            return None
        limits = self._limits_under(conditions)
        return BrakeStop(duty, conditions, limits, self._stop_ratings, self._assumed)

    @cached_property
    def _stop_ratings(self) -> StopRatings:
        reducers, places = _distinct([reducer for reducer, _motor in self._pairings])
        return StopRatings._make(column[places] for column in StopRatings.of(reducers))

    def _limits_under(self, conditions: Conditions) -> Limits:
        if (brake := conditions.brake) not in self._limits:
            self._limits[brake] = self._limits_with(brake)
        return self._limits[brake]

    def _limits_with(self, brake: bool) -> Limits:
        pairings, assumed = self._pairings, self._assumed
        if len(pairings) <= FEW_PAIRINGS:
            return Limits.of_many([limits_of(*one, assumed, brake=brake) for one in pairings])
        reducers, of_gears = _distinct([reducer for reducer, _motor in pairings])
        motors, of_motors = _distinct([motor for _reducer, motor in pairings])
        columns = motor_columns(motors, assumed, brake=brake)
        return columns.paired(gear_columns(reducers), of_gears, of_motors)


def assess(
    duty: Duty, conditions: Conditions, limits: Limits, assumed: MotorAssumptions
) -> Assessment:
    return Assessment(*(Case(one, conditions, limits, assumed) for one in duty.cases))


def _distinct(parts: list[Part]) -> tuple[list[Part], NDArray[np.intp]]:
    """Each object once, and the place of every part among them."""
    once = {id(part): part for part in parts}
    places = {key: place for place, key in enumerate(once)}
    return list(once.values()), np.array([places[id(part)] for part in parts], dtype=np.intp)


def check_motor(
    duty: Duty,
    conditions: Conditions,
    reducer: Reducer,
    motor: Motor,
    assumptions: MotorAssumptions,
) -> list[Check]:
    return MotorScreen([(reducer, motor)], assumptions).assess(duty, conditions).checks(0)


def drivetrain_of(reducer: Reducer, motor: Motor, conditions: Conditions) -> Drivetrain:
    if (recorded := conditions.recorded_with) and recorded[0] == reducer.ratio:
        return Drivetrain(*recorded, 0, 0)
    return Drivetrain(
        reducer.ratio,
        conditions.efficiency or reducer.efficiency,
        reducer.no_load_torque_nm or 0,
        (motor.rotor_kgm2(brake=conditions.brake) or 0) + (reducer.inertia_kgm2 or 0),
    )
