"""The figures of a cycle that gearhead makers use: starts, running time and mean torque."""

from typing import NamedTuple

import numpy as np

from configurator.sizing.duty.segments import Duty

# Fractions of a recording's top speed. Below the first the axis is at rest, and above the second it
# moves. The gap keeps noise at standstill from being counted as starts.
RECORDED_REST, RECORDED_MOVE = 0.01, 0.04


class Rhythm(NamedTuple):
    starts_per_hour: float
    running_share: float
    longest_run_s: float


def rhythm_of(duty: Duty) -> Rhythm:
    """Every move from rest is a start, and so is every reversal.

    >>> rhythm_of(Duty([(1, 0, 50, 9), (2, 50, -50, 9), (1, -50, 0, 9), (6, 0, 0, 0)]))
    Rhythm(starts_per_hour=720.0, running_share=0.4, longest_run_s=4.0)
    """
    base = duty.unscaled
    if __name__ not in base.derived:
        starts, share = _starts(base) * 3600 / base.cycle_s, base.running_s / base.cycle_s
        base.derived[__name__] = Rhythm(starts, share, _longest_run_s(base))
    found: Rhythm = base.derived[__name__]
    return found


def mean_torque_nm(duty: Duty, exponent: float) -> float:
    """The mean torque in N·m, with each torque weighted by the revolutions made under it.

    Tm = (Σ t·n·|T|^p / Σ t·n)^(1/p) over the running segments, with time t in s, mean speed n in
    r/min and torque T in N·m. The exponent p is that of the maker's procedure.
    """
    base, key = duty.unscaled, f"{__name__} {exponent}"
    if key not in base.derived:
        time, speed, torque, _ = base.running
        turns = time * speed
        base.derived[key] = float((turns @ torque**exponent / turns.sum()) ** (1 / exponent))
    mean: float = base.derived[key]
    return mean * duty.torque_scale


def _starts(duty: Duty) -> int:
    speeds = duty.table[:, 1:3].ravel()
    ways = np.sign(speeds)
    if duty.is_recorded:
        share = np.abs(speeds) / duty.max_speed_rpm
        ways = (ways * (share > RECORDED_REST))[(share <= RECORDED_REST) | (share > RECORDED_MOVE)]
    return int(((ways != 0) & (ways != np.roll(ways, 1))).sum())


def _longest_run_s(duty: Duty) -> float:
    """The longest time between two dwells, including a run across the end of the cycle."""
    resting = np.tile(duty.parts.speed_rpm == 0, 2)
    if not resting.any():
        return float("inf")
    elapsed = np.cumsum(np.tile(duty.parts.time_s, 2))
    return float((elapsed - np.maximum.accumulate(np.where(resting, elapsed, 0))).max())
