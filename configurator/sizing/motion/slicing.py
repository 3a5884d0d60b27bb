"""Cuts a stroke into slices. In each slice the speed is linear and the torque is constant."""

import math
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from configurator.sizing import bounds
from configurator.sizing.duty.segments import RAD_S_PER_RPM, Flags, Floats
from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.motion.laws import Ramp
from configurator.sizing.motion.moves import Profile

# This many slices for a quarter sine keep the means within 0.1 %.
SLICES_A_PIECE = 11
# Near top speed the motor's torque curve falls, so the worst instant is sharp and needs more
# slices.
SLICES_TO_TOP_SPEED = 20
# A slice has its mean torque. To keep the peaks, each end of a piece gets a very short slice of
# this fraction of the piece.
SLIVER = 1e-3
MOST_SLICES = 100_000
# A run that would need more slices than this is sampled: see `_many_turns`.
MOST_IN_A_RUN = 2048
_GOLDEN = (math.sqrt(5) - 1) / 2


class Path(NamedTuple):
    """The motion at the reducer's output. Each array has one value per slice."""

    time_s: Floats
    start_rpm: Floats
    end_rpm: Floats
    angle_rad: Floats  # at the slice's middle, from the stroke's start
    # False for an exact slice: a dwell, or a linear ramp or a run under a constant load.
    sampled: Flags


def path_of(profile: Profile, turn_rad: float, in_a_turn: int, fineness: float = 1) -> Path:
    """The slices of a forward stroke and its dwell.

    A load that changes with the angle needs `in_a_turn` slices in each `turn_rad`. For any other
    load, `in_a_turn` is 0.
    """
    accel_s, run_s, decel_s, dwell_s = profile.times_s
    top = profile.speed_rpm.value
    per_second = top * RAD_S_PER_RPM / turn_rad * in_a_turn
    if (accel_s + decel_s) * per_second > MOST_SLICES:
        raise FaultError("", Fault.TOO_MANY_SLICES)
    up = _ramp(profile.ramps[0], accel_s, per_second, fineness)
    down = _ramp(profile.ramps[1], decel_s, per_second, fineness)
    sampled_run = run_s * per_second > max(MOST_IN_A_RUN * fineness, 2 * in_a_turn)
    run = _run(run_s, 0 if sampled_run else per_second, fineness)
    back = (down[0][::-1], down[2][::-1], down[1][::-1], down[3][::-1])
    dwell = np.array([dwell_s] * (dwell_s >= bounds.TIME_S.lowest))
    rest = (dwell, dwell * 0, dwell * 0, dwell < 0)
    time, start, end, sampled = map(np.concatenate, zip(up, run, back, rest, strict=True))
    start, end = start * top, end * top
    steps = (start + end) / 2 * time
    middles = np.cumsum(steps) - steps + (3 * start + end) / 8 * time
    path = Path(time, start, end, middles * (profile.travel_rad / steps.sum()), sampled > 0)
    if sampled_run:
        return _many_turns(path, len(up[0]), turn_rad, in_a_turn, round(MOST_IN_A_RUN * fineness))
    return path


# For each slice: its time, its start and end speeds as fractions of the top speed, and `sampled`.
Cut = tuple[Floats, Floats, Floats, Flags]
_NONE: Cut = (np.empty(0), np.empty(0), np.empty(0), np.empty(0, dtype=bool))


def _ramp(ramp: Ramp, time_s: float, per_second: float, fineness: float) -> Cut:
    if time_s < bounds.TIME_S.lowest:
        return _NONE
    pieces = tuple(_pieces(ramp, time_s, per_second, fineness))
    shares, start, end, sampled = _cut(ramp, pieces, bool(per_second))
    return shares * time_s, start, end, sampled


def _run(time_s: float, per_second: float, fineness: float) -> Cut:
    time, start, _end, sampled = _ramp(Ramp(), time_s, per_second, fineness)
    return time, np.ones_like(start), np.ones_like(start), sampled


def _pieces(
    ramp: Ramp, time_s: float, per_second: float, fineness: float
) -> Iterator[tuple[float, int, float]]:
    """Yields each piece's end, its number of slices, and the fraction of it that an end slice
    takes.
    """
    shortest = 2 * bounds.TIME_S.lowest
    for start, end, curved in ramp.pieces:
        length = (end - start) * time_s
        if length < shortest and end - start < 1:
            continue
        fewest = SLICES_TO_TOP_SPEED if curved and end == 1 else SLICES_A_PIECE
        count = max(fewest * fineness, length * per_second) if curved or per_second else 1
        count = max(min(math.ceil(count), int(length / shortest / 3)), 1)
        yield end, count, max(SLIVER / count * SLICES_A_PIECE, shortest / length) * (count > 1)


@lru_cache(maxsize=64)
def _cut(ramp: Ramp, pieces: tuple[tuple[float, int, float], ...], every_end: bool) -> Cut:
    edges, sampled = [0.0], []
    for place, (end, count, sliver) in enumerate(pieces):
        start, last = edges[-1], place == len(pieces) - 1
        shares = [index / count for index in range(1, count + 1)]
        if sliver and (place or every_end):
            shares.insert(0, sliver)
        if sliver and (not last or every_end):
            shares.insert(-1, 1 - sliver)
        edges += [start + ((1 if last else end) - start) * share for share in shares]
        sampled += [count > 1] * len(shares)
    times = np.array([*edges[:-1], 1.0])
    speeds = np.array([0.0, *ramp.speed(times[1:-1]), 1.0])
    return np.diff(times), speeds[:-1], speeds[1:], np.array(sampled)


def _many_turns(path: Path, row: int, turn_rad: float, in_a_turn: int, count: int) -> Path:
    """Replaces the run in `row` with one turn in order, followed by angles that cover a turn
    evenly.

    Any range of those angles has the means of a whole turn, so the heating in any minute is also
    correct.
    """
    time, top = float(path.time_s[row]), float(path.start_rpm[row])
    turn_s = turn_rad / (top * RAD_S_PER_RPM)
    times = np.repeat((turn_s / in_a_turn, (time - turn_s) / count), (in_a_turn, count))
    turns = np.append((np.arange(in_a_turn) + 0.5) / in_a_turn, np.arange(count) * _GOLDEN % 1)
    first = path.angle_rad[row] - time / turn_s * turn_rad / 2
    speeds = np.full(len(times), top)
    run = (times, speeds, speeds, first + turns * turn_rad, speeds > 0)
    spliced = zip(path, run, strict=True)
    return Path(*(np.concatenate((old[:row], new, old[row + 1 :])) for old, new in spliced))
