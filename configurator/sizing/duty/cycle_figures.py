"""Figures of a cycle as a whole: its starts, its longest run, its strokes and its ramps."""

import math
from collections.abc import Callable
from functools import wraps
from typing import NamedTuple, TypeVar

import numpy as np

from configurator.sizing.duty.segments import Duty, Floats

# Fractions of a recording's top speed. Below the first the axis is at rest, and above the second it
# moves. The gap keeps noise at standstill from being counted as starts.
RECORDED_REST, RECORDED_MOVE = 0.01, 0.04


DEG_S_PER_RPM = 6
Found = TypeVar("Found")


def _once(find: Callable[..., Found]) -> Callable[..., Found]:
    """Works a figure out once for a duty and for all its heavier copies."""

    @wraps(find)
    def remembered(duty: Duty, *arguments: float) -> Found:
        base, key = duty.unscaled, f"{find.__name__} {arguments}"
        if key not in base.derived:
            base.derived[key] = find(base, *arguments)
        found: Found = base.derived[key]
        return found

    return remembered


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


@_once
def longest_turning_s(duty: Duty) -> float:
    """The longest time between two moments at zero speed. Infinite if the shaft never stops.

    >>> longest_turning_s(Duty([(1, 0, 50, 9), (4, 50, -50, 9), (6, -50, 0, 9), (99, 0, 0, 0)]))
    8.0
    """
    time, start, end, _torque = duty.table.T
    turning = time * ((start != 0) | (end != 0))
    after = np.cumsum(turning)
    crosses = start * end < 0
    crossings = after[crosses] - time[crosses] * end[crosses] / (end - start)[crosses]
    stops = np.sort(np.concatenate(((after - turning)[start == 0], after[end == 0], crossings)))
    return float(np.diff(stops, append=stops[0] + after[-1]).max()) if len(stops) else math.inf


@_once
def fastest_mean_rpm(duty: Duty, window_s: float) -> float:
    """The highest mean speed in any stretch of this length, as the cycle repeats.

    >>> fastest_mean_rpm(Duty([(300, 100, 100, 9), (900, 20, 20, 9)]), 600)
    60.0
    """
    time = duty.parts.time_s
    edges = np.append(0, np.cumsum(time))
    turns = np.append(0, np.cumsum(time * np.abs(duty.parts.speed_rpm)))

    def until(seconds: Floats) -> Floats:
        cycles, within = np.divmod(seconds, edges[-1])
        made: Floats = cycles * turns[-1] + np.interp(within, edges, turns)
        return made

    most = max((until(edges + window_s) - turns).max(), (turns - until(edges - window_s)).max())
    return float(most) / window_s


@_once
def shortest_reversal_deg(duty: Duty) -> float:
    """The shortest travel between two reversals. Infinite if the shaft turns one way only.

    >>> shortest_reversal_deg(Duty([(1, 0, 10, 9), (1, 10, 0, 9), (1, -1, -1, 9)]))
    6.0
    """
    time, speed = duty.parts.time_s, duty.parts.speed_rpm
    # A recording's noise and the ripple of a cam's spline are not strokes.
    is_cam = duty.slicing is not None and len(duty.slicing.move_starts) == 1
    noise = RECORDED_MOVE * duty.max_speed_rpm if duty.is_recorded or is_cam else 0
    moving = np.flatnonzero(np.abs(speed) > noise)
    ways = np.sign(speed[moving])
    starts = moving[ways != np.roll(ways, 1)]
    if not len(starts):
        return math.inf
    turned = np.append(0, np.cumsum(time * np.abs(speed))) * DEG_S_PER_RPM
    return float(np.diff(turned[starts], append=turned[starts[0]] + turned[-1]).min())


class Ramp(NamedTuple):
    torque_nm: float
    acceleration_rad_s2: float


@_once
def weakest_ramp(duty: Duty) -> Ramp | None:
    """The ramp whose torque can accelerate the least inertia, with all help from the steady load.

    Its torque is that of the unscaled duty.

    >>> weakest_ramp(Duty([(1, 0, 30 / math.pi, 5), (1, 30 / math.pi, 30 / math.pi, -2)]))
    Ramp(torque_nm=7.0, acceleration_rad_s2=1.0)
    """
    _time, speed, torque, alpha = duty.parts
    found = []
    for way in (speed > 0, speed < 0):
        if not (ramps := way & (alpha != 0)).any():
            continue
        steady = torque[way & (alpha == 0)]
        if len(steady):
            helped = np.maximum(torque[ramps] - steady.min(), steady.max() - torque[ramps])
            torques, rates = np.maximum(helped, np.abs(torque[ramps])), np.abs(alpha[ramps])
            weakest = (torques / rates).argmin()
            found.append(Ramp(float(torques[weakest]), float(rates[weakest])))
        elif spread := float(np.ptp(alpha[ramps])):  # the steady load cancels between two ramps
            most = max(float(np.ptp(torque[ramps])), 2 * float(np.abs(torque[ramps]).max()))
            found.append(Ramp(most / 2, spread / 2))
    return min(found, key=lambda ramp: ramp.torque_nm / ramp.acceleration_rad_s2, default=None)
