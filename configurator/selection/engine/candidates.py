"""A motor on a reducer, checked for one request, and its place among the others."""

import math
from dataclasses import dataclass
from typing import Any

from configurator.selection.engine.judgement import Checked, Judgement
from configurator.selection.resolving.request import Request
from configurator.selection.stock.pairs import Pair
from configurator.selection.stock.search_index import price_and_mass
from configurator.sizing import check_kinds as kinds
from configurator.sizing import equipment
from configurator.sizing.checks import Status
from configurator.sizing.duty.segments import Duty
from configurator.sizing.reasons import Reason


@dataclass(slots=True)
class Candidate(Checked):
    pair: Pair
    request: Request
    duty: Duty  # at the output shaft
    motor_figures: equipment.Motor
    reducer: Judgement
    motor: Judgement
    # With a median rotor, where the motor's own is unknown.
    over_inertia: bool = False
    confirm_power_factor: float = 2
    # A verdict gets worse at the request's `room_factor` times the load.
    tight: bool = False
    # It would fail with typical figures in place of unknown ones, or is far past a limit.
    unsound: bool = False

    @property
    def order_code(self) -> str:
        return self.pair.order_code

    @property
    def torque_share(self) -> float:
        """Of the unit's rated torque. An unknown share is infinite, so that it sorts last."""
        return self.rated_torque.utilisation or math.inf

    @property
    def resistor_w(self) -> float | None:
        """What an external braking resistor must absorb, where the standard amplifier needs one."""
        found = self.find(kinds.REGENERATION.id)
        return (
            found.details["resistor"] if found and found.reason is Reason.NEEDS_RESISTOR else None
        )

    @property
    def rank(self) -> tuple[float, ...]:
        pair, reducer, motor = self.pair, self.reducer.verdict, self.motor.verdict
        sides = reducer.severity, motor.severity, self.over_inertia, pair.motor.power_w
        return rank_of(
            pair.discontinued,
            *sides,
            self.confirm_power_factor,
            *price_and_mass(pair),
            tight=self.tight,
            unsound=self.unsound,
        )


def rank_of(
    discontinued: Any,
    reducer: Any,
    motor: Any,
    over: Any,
    power: Any,
    factor: float,
    *rest: Any,
    tight: Any = False,
    unsound: Any = False,
) -> tuple[Any, ...]:
    """Of one candidate or of arrays of them; the lowest is best. Verdicts are their severities."""
    fails = (reducer == Status.FAIL.severity) | (motor == Status.FAIL.severity)
    counted_w = power * (1 + (factor - 1) * (motor == Status.CONFIRM.severity))
    in_doubt = (reducer + motor) != Status.PASS.severity
    return fails, discontinued, in_doubt, unsound, reducer, tight, over, counted_w, motor, *rest
