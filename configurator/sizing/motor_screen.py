"""Which of many motors, each on its reducer, would fail `check_motor`: all in one pass.

A search asks this first, and makes the checks themselves only for the candidates that it shows.
"""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from configurator.sizing.checks import ROUNDING_NOISE
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty import Duty, Floats
from configurator.sizing.equipment import Motor, MotorAssumptions, Reducer
from configurator.sizing.motor import drivetrain_of
from configurator.sizing.motor_torque import rms_and_peak_of_each_nm

Flags = NDArray[np.bool_]


class MotorScreen:
    def __init__(
        self, pairings: Sequence[tuple[Reducer, Motor]], assumptions: MotorAssumptions
    ) -> None:
        # Up to its rated figure a motor passes, whatever multiple is assumed.
        torque_factor = max(assumptions.peak_torque_factor, 1)
        speed_factor = max(assumptions.max_speed_factor, 1)
        rows = [
            (
                *drivetrain_of(reducer, motor, Conditions()),
                motor.rated_torque_nm,
                motor.rated_speed_rpm,
                motor.peak_torque_nm or motor.rated_torque_nm * torque_factor,
                motor.max_speed_rpm or motor.rated_speed_rpm * speed_factor,
                reducer.inertia_kgm2,
                motor.rotor_inertia_kgm2,
            )
            for reducer, motor in pairings
        ]
        # An unknown inertia becomes NaN, which is over no limit.
        self._columns: Floats = np.array(rows, dtype=np.float64).reshape(-1, 10).T.copy()

    def fails(self, duty: Duty, conditions: Conditions) -> Flags:
        ratio, efficiency, drag, inertia, *limits, gears, rotor = self._columns
        rated_nm, rated_rpm, peak_limit_nm, top_rpm = limits
        rms_nm, peak_nm = rms_and_peak_of_each_nm(
            duty, ratio, conditions.efficiency or efficiency, drag, inertia
        )
        mean_rpm = duty.mean_speed_rpm * ratio
        derating = np.where(_over(mean_rpm, rated_rpm), rated_rpm / mean_rpm, 1)
        failing = _over(rms_nm, rated_nm * derating) | _over(peak_nm, peak_limit_nm)
        failing |= _over(duty.max_speed_rpm * ratio, top_rpm)
        if conditions.max_inertia_ratio is not None and duty.load_inertia_kgm2 is not None:
            inertia_ratio = (duty.load_inertia_kgm2 / ratio**2 + gears) / rotor
            failing |= _over(inertia_ratio, conditions.max_inertia_ratio)
        return failing


def _over(required: Floats, allowed: Floats | float) -> Flags:
    return required > allowed * (1 + ROUNDING_NOISE)
