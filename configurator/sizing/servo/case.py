"""One duty on any number of motors, each on its reducer: what every rule starts from."""

import math
import operator
from collections.abc import Callable, Iterable
from functools import cached_property, reduce
from typing import NamedTuple

import numpy as np

from configurator.sizing.checks import ROUNDING_NOISE, Check, Status
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import Duty, Floats
from configurator.sizing.duty.segments import Flags as Flags
from configurator.sizing.equipment import MotorAssumptions
from configurator.sizing.servo.demand import demand_of, squared
from configurator.sizing.servo.limits import Column, Limits, derating
from configurator.sizing.servo.torque import Drivetrain, coefficients


class Ruling(NamedTuple):
    """A rule's outcome for every motor, and its check for any one of them."""

    fails: Flags
    doubts: Flags
    check: Callable[[int, Status], Check]

    def status(self, row: int) -> Status:
        if self.fails[row]:
            return Status.FAIL
        return Status.CONFIRM if self.doubts[row] else Status.PASS


def over(required: Column, allowed: Column) -> Flags:
    """`checks.within` for arrays. An unknown figure, NaN, is over nothing."""
    flags: Flags = required > allowed * (1 + ROUNDING_NOISE)
    return flags


def any_of(many: Iterable[Flags]) -> Flags:
    return reduce(operator.or_, many)


class Case:
    def __init__(
        self, duty: Duty, conditions: Conditions, limits: Limits, assumed: MotorAssumptions
    ) -> None:
        self.duty, self.conditions, self.limits, self.assumed = duty, conditions, limits, assumed
        self.demand, self.nobody = demand_of(duty), np.zeros(len(limits.ratio), dtype=bool)
        # A recording on this motor and ratio already contains the losses and the rotor's torque.
        recorded = conditions.recorded_with
        self.as_recorded = limits.ratio == recorded[0] if recorded else self.nobody
        self.derating = math.prod(derating(conditions, assumed))
        self.factors = self._with_rotor(limits.rotor_kgm2)
        self.squares = squared(self.factors)
        self.rms_nm = self.demand.rms_nm(self.squares)
        self.mean_rpm = duty.mean_speed_rpm * limits.ratio
        sure, most = limits.rms_limits_nm(self.mean_rpm)
        self.rms_limits_nm = sure * self.derating, most * self.derating
        self.corner_nm = self.demand.corner_torques_nm(self.factors)
        self.corner_rpm = self.demand.corner_rpm[:, np.newaxis] * limits.ratio
        self.most_corner_nm = limits.most_peak.at(self.corner_rpm)

    # No motor fails by the next four, so a trial that asks only that is spared them.
    @cached_property
    def peak_nm(self) -> Floats:
        peak: Floats = self.corner_nm.max(axis=0)
        return peak

    @cached_property
    def any_rotor_unknown(self) -> bool:
        """An unknown rotor is left out of `factors`. In very short ramps it outweighs the load."""
        return not self.limits.rotor_kgm2.all()

    @cached_property
    def heavy(self) -> Floats:
        heavy = self.limits.heavy_rotor_kgm2
        return self._with_rotor(heavy) if self.any_rotor_unknown else self.factors

    @cached_property
    def heavy_squares(self) -> Floats:
        return squared(self.heavy) if self.any_rotor_unknown else self.squares

    @cached_property
    def inertias_counted(self) -> Flags:
        counted: Flags = self.limits.inertias_known | self.as_recorded
        return counted

    @cached_property
    def typically_fails(self) -> Flags:
        """Whether the torque would fail with a median rotor in place of an unknown one."""
        if not self.any_rotor_unknown:
            return self.nobody
        factors = self._with_rotor(self.limits.median_rotor_kgm2)
        peak = (self.demand.corner_torques_nm(factors) / self.most_corner_nm).max(axis=0)
        return over(peak, 1) | over(self.demand.rms_nm(squared(factors)), self.rms_limits_nm[1])

    def thin(self, required: Column, allowed: Column) -> Flags:
        """Where an inertia was left out of the torque, a thin margin proves nothing."""
        share = self.assumed.utilisation_without_inertia
        flags: Flags = ~self.inertias_counted & over(required, allowed * share)
        return flags

    def drivetrain(self, row: int) -> Drivetrain:
        limits, recorded = self.limits, self.conditions.recorded_with
        if recorded and self.as_recorded[row]:
            return Drivetrain(*recorded, 0, 0)
        return Drivetrain(
            float(limits.ratio[row]),
            self.conditions.efficiency or float(limits.efficiency[row]),
            float(limits.drag_nm[row]),
            float(limits.gears_kgm2[row] + limits.rotor_kgm2[row]),
        )

    def _with_rotor(self, rotor_kgm2: Floats) -> Floats:
        limits = self.limits
        efficiency = self.conditions.efficiency or limits.efficiency
        inertia = limits.gears_kgm2 + rotor_kgm2
        drag = limits.drag_nm
        if recorded := self.conditions.recorded_with:
            efficiency = np.where(self.as_recorded, recorded[1], efficiency)
            drag, inertia = drag * ~self.as_recorded, inertia * ~self.as_recorded
        return coefficients(self.duty, limits.ratio, efficiency, drag, inertia)
