"""Any number of motors, each on its reducer, judged in one pass.

The rules work on arrays, for one candidate as for a whole catalog. A verdict is there at once, and
a motor's checks are put into figures only if they are asked for.
"""

from collections.abc import Sequence
from functools import cached_property

from configurator.sizing.checks import Check
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty import Duty
from configurator.sizing.equipment import Motor, MotorAssumptions, Reducer
from configurator.sizing.servo import load_rules, torque_rules
from configurator.sizing.servo.case import Case, Flags, any_of
from configurator.sizing.servo.limits import Limits, limits_of


class Assessment:
    def __init__(self, case: Case) -> None:
        self._inertia = load_rules.InertiaRatio(case)
        rulings = (
            torque_rules.rms_torque(case),
            torque_rules.peak_torque(case),
            torque_rules.speed(case),
            self._inertia.ruling(),
            torque_rules.overload(case),
            load_rules.holding_brake(case),
            load_rules.regeneration(case),
        )
        self._rulings = [ruling for ruling in rulings if ruling]
        self.fails = any_of(ruling.fails for ruling in self._rulings)
        self.doubts = any_of(ruling.doubts for ruling in self._rulings)

    @cached_property
    def over_inertia(self) -> Flags:
        return self._inertia.is_over

    def checks(self, row: int) -> list[Check]:
        return [ruling.check(row, ruling.status(row)) for ruling in self._rulings]


class MotorScreen:
    def __init__(
        self, pairings: Sequence[tuple[Reducer, Motor]], assumptions: MotorAssumptions
    ) -> None:
        self._pairings, self._assumed = pairings, assumptions
        self._limits: dict[bool, Limits] = {}

    def assess(self, duty: Duty, conditions: Conditions) -> Assessment:
        if (brake := conditions.brake) not in self._limits:
            rows = [limits_of(*pairing, self._assumed, brake=brake) for pairing in self._pairings]
            self._limits[brake] = Limits.of_many(rows)
        return Assessment(Case(duty, conditions, self._limits[brake], self._assumed))

    def fails(self, duty: Duty, conditions: Conditions) -> Flags:
        return self.assess(duty, conditions).fails
