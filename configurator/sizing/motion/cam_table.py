"""Converts a cam table, of positions against time or master angle, to one cycle of speeds."""

import math
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from configurator.sizing import bounds
from configurator.sizing.checks import within
from configurator.sizing.duty.segments import Floats
from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.motion import corners, splines
from configurator.sizing.motion.corners import RAMP_SHARE

MAX_CAM_ROWS = 5000
# A change of speed, taken at its peak acceleration, must span this many rows. Otherwise the peak is
# unknown.
FEWEST_ROWS_A_RAMP, FEWEST_ROWS = 2.75, 8
# It must also last this multiple of the time over which the smoothing spreads a jump in speed.
SMOOTHED_RAMP = 1.3
# Positions in steps coarser than this fraction of their range are taken as exact, not as rounded.
COARSEST_ROUNDING = 1 / 250
# A speed below this fraction of the top speed is standstill.
CREEP = 1e-4
# For the fit, a long dwell is shortened to the longer of this many rows and half the moving time.
DWELL_ROWS = 48
FEWEST_SLICES, MOST_SLICES = 700, 40_000


@dataclass(frozen=True, kw_only=True)
class CamTable:
    """Needs `time_s`, or `master_deg` with `cycles_per_min`, and exactly one position column."""

    time_s: tuple[float, ...] | None = None
    master_deg: tuple[float, ...] | None = None
    cycles_per_min: float | None = None
    position_mm: tuple[float, ...] | None = None
    position_deg: tuple[float, ...] | None = None

    def __post_init__(self) -> None:
        for name, column in vars(self).items():
            if isinstance(column, list):
                object.__setattr__(self, name, tuple(column))

    @property
    def clock(self) -> tuple[float, ...]:
        return self.master_deg or self.time_s or ()

    @property
    def positions(self) -> tuple[float, ...]:
        return self.position_mm or self.position_deg or ()


class Fitted(NamedTuple):
    """The fitted motion, in seconds and the table's position unit.

    Each array has a value per slice.
    """

    time_s: Floats
    start_speed: Floats
    end_speed: Floats
    position: Floats  # at the middle of the slice
    travel: float
    table_s: float
    spread: float  # from the lowest position to the highest
    # The largest distance between the smoothed curve and the table.
    deviation: float
    # The uncertainty of the peak acceleration from rounding and noise, as a fraction of that peak.
    uncertainty: float
    # The fraction by which the peak or the RMS acceleration was raised above the spline's.
    raised: float = 0

    @property
    def never_stops(self) -> bool:
        return bool(self.start_speed.min() > 0 or self.start_speed.max() < 0)


@lru_cache(maxsize=8)
def fitted(table: CamTable, move_s: float | None, dwell_s: float, fineness: float = 1) -> Fitted:
    """Fits the table.

    `move_s`, if given, stretches its times. The dwell is added after the table.
    """
    time, position = _timed(table, move_s)
    table_s, spread = float(time[-1]), float(np.ptp(position))
    if dwell_s >= bounds.TIME_S.lowest:
        time, position = np.append(time, table_s + dwell_s), np.append(position, position[-1])
    noise = _noise(table, spread)
    rows = _with_even_dwells(time, position)
    steps, moving = np.diff(rows.time_s), np.diff(rows.position) != 0
    count = max(2 * rows.time_s[-1] / np.percentile(steps[moving], 10), FEWEST_SLICES)
    count = math.ceil(min(count * fineness, MOST_SLICES) / len(steps)) * len(steps)
    if rows.time_s[-1] / count < bounds.TIME_S.lowest:
        raise FaultError("cam", Fault.INSTANT_RAMP)
    curve = splines.periodic(rows.time_s, rows.position, noise, count)
    _require_enough_rows(table, rows, curve, table_s)
    figures = float(position[-1] - position[0]), table_s, spread
    peak = float(np.abs(np.diff(curve.speed)).max()) * count / float(rows.time_s[-1])
    sharp = corners.restored(curve, rows.time_s)
    before, after = np.diff(curve.speed), np.diff(sharp.speed)
    raised = max(np.linalg.norm(after, p) / np.linalg.norm(before, p) for p in (2, np.inf)) - 1
    doubts = curve.deviation, curve.acceleration_noise / peak, float(raised)
    return Fitted(*_slices(rows, sharp), *figures, *doubts)


def _timed(table: CamTable, move_s: float | None) -> tuple[Floats, Floats]:
    clock, position = np.array(table.clock, dtype=float), np.array(table.positions, dtype=float)
    columns = (table.time_s, table.master_deg), (table.position_mm, table.position_deg)
    if any(pair.count(None) != 1 for pair in columns) or len(clock) != len(position):
        raise FaultError("cam", Fault.CAM_COLUMNS)
    if len(backward := np.flatnonzero(np.diff(clock) <= 0)):
        row = int(backward[0]) + 1
        raise FaultError("cam", Fault.CAM_BACKWARD, at=clock[row], before=clock[row - 1])
    if len(clock) < 2 or not np.ptp(position):
        raise FaultError("cam", Fault.CAM_STILL)
    clock = _unrounded(clock) - clock[0]
    if table.master_deg is None:
        if table.cycles_per_min is not None:
            raise FaultError("cycles_per_min", Fault.NOT_WITH_OTHER, other="cam")
        return clock * (move_s / clock[-1] if move_s else 1), position
    if table.cycles_per_min is None:
        raise FaultError("cycles_per_min", Fault.NEEDED)
    if move_s is not None:
        raise FaultError("move_s", Fault.NOT_WITH_OTHER, other="cycles_per_min")
    if not within(clock[-1], 360):
        raise FaultError("cam", Fault.CAM_OVER_A_TURN)
    if not within(360, clock[-1]):
        clock, position = np.append(clock, 360), np.append(position, _closing(clock, position))
    return clock / 6 / table.cycles_per_min, position


def _closing(master: Floats, position: Floats) -> float:
    """The position at 360°. Many tables omit that row, and some omit the whole last dwell."""
    gap, step = 360 - master[-1], master[-1] - master[-2]
    if gap > 1.5 * step:
        return float(position[-1])
    changes = np.diff(position)
    onward = position[-1] + (changes[-1] + changes[0]) / 2 * gap / step
    if abs(onward - position[0]) <= np.abs(changes).max():
        return float(position[0])
    return float(onward)


def _unrounded(clock: Floats) -> Floats:
    """Makes the steps even, if the column differs from even steps only in its last digit."""
    even, step = np.linspace(clock[0], clock[-1], len(clock), retstep=True)
    digit = _rounding(clock, float(step) / COARSEST_ROUNDING / 2)
    return even if np.abs(clock - even).max() <= min(digit * 1.001, step / 3) else clock


def _noise(table: CamTable, spread: float) -> float:
    """The positions' standard deviation, from rounding or from scatter, whichever is larger."""
    position, steps = np.array(table.positions), np.diff(_unrounded(np.array(table.clock)))
    shown = splines.noise_in(position) if np.ptp(steps) < 1e-6 * steps[0] else 0
    step = max(_rounding(position, spread), _count(position, spread))
    return max(step / math.sqrt(12), shown * (shown > spread * 1e-9))


def _count(position: Floats, spread: float) -> float:
    """The step of which every change is a multiple, such as one encoder count or a rounding in
    another unit. 0 if there is none.
    """
    changes = np.diff(position)
    sizes = np.abs(np.concatenate([np.diff(changes, order) for order in range(4)]))
    count = float(sizes[sizes > spread * 1e-7].min(initial=spread))
    whole = np.abs(changes / count - (changes / count).round()).max() < 0.05
    return count if whole and count <= spread * COARSEST_ROUNDING else 0


def _rounding(position: Floats, spread: float) -> float:
    """The value of the last decimal place in use, or 0 if it is too fine to matter."""
    for places in range(math.ceil(-math.log10(spread * COARSEST_ROUNDING)), 12):
        scaled = position * 10.0**places
        if 10.0**-places < spread * 1e-8:
            break
        if np.abs(scaled - scaled.round()).max() < 1e-4:
            return float(10.0**-places)
    return 0


class _Rows(NamedTuple):
    time_s: Floats
    position: Floats
    # Each dwell's start and end, and the time that was removed from its middle.
    dwells: list[tuple[float, float, float]]

    def table_time_s(self, time_s: float) -> float:
        return time_s + sum(cut for start, end, cut in self.dwells if time_s > (start + end) / 2)


def _with_even_dwells(time: Floats, position: Floats) -> _Rows:
    """Fills dwells with evenly spaced rows, and shortens long dwells.

    A spline would oscillate in a dwell of two rows, and a long dwell would use up the slices.
    """
    steps, speeds = np.diff(time), np.abs(np.diff(position) / np.diff(time))
    still = (speeds == 0) | ((speeds < CREEP * speeds.max()) & (steps > 3 * steps.min()))
    usual = float(np.median(steps[~still]))
    ends = np.flatnonzero(np.diff(still, append=not still[-1])) + 1
    times, positions, dwells = [np.zeros(1)], [position[:1]], []
    for first, last in zip((0, *ends[:-1]), ends, strict=True):
        now, length = float(times[-1][-1]), float(time[last] - time[first])
        if still[first]:
            kept = min(length, max(DWELL_ROWS * usual, float(steps[~still].sum()) / 2))
            offsets = np.linspace(0, kept, max(round(kept / usual), 1) + 1)[1:]
            dwells += [(now, now + kept, length - kept)] * (len(offsets) > 1)
            times.append(now + offsets)
            positions.append(np.linspace(position[first], position[last], len(offsets) + 1)[1:])
        else:
            times.append(now + time[first + 1 : last + 1] - time[first])
            positions.append(position[first + 1 : last + 1])
    return _Rows(np.concatenate(times), np.concatenate(positions), dwells)


def _require_enough_rows(
    table: CamTable, rows: _Rows, curve: splines.Curve, table_s: float
) -> None:
    """Refuses a table whose speed changes within a row or two: the real acceleration is then
    unknown.
    """
    gain = np.diff(curve.speed)
    step_s = float(rows.time_s[-1]) / len(gain)
    moving = np.flatnonzero(np.diff(rows.position))
    middles = (rows.time_s[moving] + rows.time_s[moving + 1]) / 2
    least = RAMP_SHARE * np.abs(curve.speed).max()
    if np.ptp(curve.speed) < least or len(table.clock) < FEWEST_ROWS:  # the table shows no start
        raise FaultError("cam", Fault.CAM_TOO_COARSE, at=table.clock[0])
    for ramp in corners.runs_of(gain):
        sizes = np.abs(gain[ramp])
        if sizes.sum() < least:
            continue
        peak_s = (ramp[sizes.argmax()] + 0.5) * step_s
        row = moving[np.abs(middles - peak_s).argmin()]
        row_s = rows.time_s[row + 1] - rows.time_s[row]
        if sizes.sum() / sizes.max() * step_s < max(
            FEWEST_ROWS_A_RAMP * row_s, SMOOTHED_RAMP * curve.resolution_s
        ):
            span = 360 if table.master_deg else table.clock[-1] - table.clock[0]
            at = min(rows.table_time_s(peak_s) / table_s, 1) * span + table.clock[0]
            nearest = min(table.clock, key=lambda value: abs(value - at))
            raise FaultError("cam", Fault.CAM_TOO_COARSE, at=nearest)


def _slices(rows: _Rows, curve: splines.Curve) -> tuple[Floats, Floats, Floats, Floats]:
    """Cuts the curve into slices.

    Ripple in a dwell is removed, as it would lower the mean torque.
    """
    speed, count = curve.speed.copy(), len(curve.speed) - 1
    step_s = float(rows.time_s[-1]) / count
    time, kept = np.full(count, step_s), np.ones(count, dtype=bool)
    steepest = np.abs(np.diff(speed)).max()
    slow = np.abs(speed) < max(CREEP * np.abs(speed).max(), 0.15 * steepest)
    pad_s = float(np.median(np.diff(rows.time_s)))
    slow[:-1] |= speed[:-1] * speed[1:] < 0
    for start_s, end_s, cut_s in rows.dwells:
        first, last = math.ceil(start_s / step_s - 1e-6), math.floor(end_s / step_s + 1e-6)
        resting = first + np.flatnonzero(slow[first : last + 1])
        if cut_s:
            resting = np.union1d(resting, np.arange(2) + (first + last) // 2)
        if len(resting) > 1:
            first, last = resting[0], resting[-1]
            # The ripple extends up to one row beyond the dwell.
            while (
                first > max((start_s - pad_s) / step_s, 0) and slow[first - 1] and speed[first - 1]
            ):
                first -= 1
            while last + 1 < min((end_s + pad_s) / step_s, count + 1) and slow[last + 1]:
                last += 1
            # The step into or out of the dwell must not become the peak acceleration.
            first += bool(first > 0 and abs(speed[first - 1]) > steepest)
            last -= bool(last < count and abs(speed[last + 1]) > steepest)
            if first >= last:
                if not cut_s:  # the speed only passes through zero
                    continue
                first, last = resting[0], resting[-1]
            speed[first : last + 1], kept[first + 1 : last] = 0, False
            time[first] = (last - first) * step_s + cut_s
    if not speed[0] or not speed[-1]:
        speed[0] = speed[-1] = 0
    middles = (curve.position[:-1] + curve.position[1:]) / 2
    return time[kept], speed[:-1][kept], speed[1:][kept], middles[kept]
