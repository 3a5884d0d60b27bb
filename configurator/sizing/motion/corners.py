"""Restores the acceleration that a spline loses where it rounds a step or a corner.

Of all curves through a table's rows, a cubic spline has the lowest RMS acceleration, and smoothing
lowers it further. The spline's figures are therefore lower bounds, which must not give a pass.

The loss is estimated by extrapolation. A figure that falls when the curve is smoothed further has
already fallen from its true value, in proportion. A smooth law is hardly affected.
"""

import math
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from configurator.sizing.duty.segments import Floats
from configurator.sizing.motion.splines import BACK_OFF, Curve, filtered

# The cut-off frequency of the further smoothing, as a fraction of the curve's own.
SOFTER = 0.55
# The estimated loss, as a multiple of what the further smoothing removes: for the integral of the
# squared acceleration, for the peak acceleration, and for the top speed. These are calibrated on
# trapezoids, triangles and jerk-limited laws (tests/motion/test_cam_tables.py).
SQUARE_GAIN, PEAK_GAIN, SPEED_GAIN = 7.5, 3.2, 2.3
# The most that a peak is raised. A triangular acceleration, the sharpest law, needs 15 %.
MOST_PEAK_LOSS = 0.18
# A ramp is ripple if its change of speed and its acceleration are both below these fractions of
# the curve's top speed and peak acceleration.
RAMP_SHARE, PEAK_SHARE = 0.1, 0.4
# A smaller relative loss is ignored.
NEGLIGIBLE = 0.001

Indices = NDArray[np.intp]


def restored(curve: Curve, time_s: Floats) -> Curve:
    """The curve with its top speed, and each ramp's peak and RMS acceleration, raised by their
    estimated losses. `time_s` holds the times of the table's rows.
    """
    count, period_s = len(curve.speed) - 1, float(time_s[-1])
    middles_s = (np.arange(count) + 0.5) * period_s / count
    row_s = np.diff(time_s)[np.searchsorted(time_s, middles_s) - 1]
    gain, top = np.diff(curve.speed), float(np.abs(curve.speed).max())

    @cache
    def smoothed(cut_off: float) -> tuple[Floats, Floats, Floats]:
        """The softer speeds, their changes, and the changes at the curve's own cut-off."""
        softer = filtered(curve.speed, cut_off * SOFTER)
        return softer, np.diff(softer), np.diff(filtered(curve.speed, cut_off))

    wanted, fastest = [], top
    for ramp, around in _ramps(gain, top):
        size = np.abs(gain[ramp])
        detail_s = max(float(np.average(row_s[ramp], weights=size)), curve.resolution_s / BACK_OFF)
        # The cut-off is rounded to steps of 2 %, so that many ramps share a few transforms.
        softer, soft, own = smoothed(1.02 ** round(math.log(period_s / detail_s / 2, 1.02)))
        square = size @ size + SQUARE_GAIN * ((gain[around] - soft[around]) ** 2).sum()
        peak, soft_peak = np.abs(own[ramp]).max(), np.abs(soft[ramp]).max()
        peak = min(peak + PEAK_GAIN * (peak - soft_peak), size.max() * (1 + MOST_PEAK_LOSS))
        wanted.append((ramp, float(square), float(peak)))
        speed, soft_speed = np.abs(curve.speed[around]).max(), np.abs(softer[around]).max()
        fastest = max(fastest, float(speed + SPEED_GAIN * (speed - soft_speed)))

    scale = fastest / top if fastest > top * (1 + NEGLIGIBLE) else 1
    speeds, change = curve.speed * scale, gain * scale
    for ramp, square, peak in wanted:
        sharp = _sharpened(np.abs(change[ramp]), square, peak) * np.sign(change[ramp])
        speeds[ramp] += np.cumsum(sharp - change[ramp]) - (sharp - change[ramp])
    speeds[-1] = speeds[0]
    return curve._replace(speed=speeds)


def runs_of(gain: Floats) -> list[Indices]:
    """The slices of each run in which the speed changes one way. A run may wrap round the cycle."""
    turns = np.flatnonzero(np.sign(gain) != np.sign(np.roll(gain, 1)))
    order = np.roll(np.arange(len(gain)), -turns[0] if len(turns) else 0)
    return np.split(order, turns[1:] - turns[:1])


def _ramps(gain: Floats, top: float) -> Iterator[tuple[Indices, Indices]]:
    """Each ramp's slices, and those slices together with half of the gap to each neighbour."""
    size, count = np.abs(gain), len(gain)
    least_peak = PEAK_SHARE * size.max()
    ramps = [
        run
        for run in runs_of(gain)
        if size[run].sum() >= RAMP_SHARE * top or size[run].max() >= least_peak
    ]
    gaps = [(after[0] - before[-1] - 1) % count for before, after in pairwise([ramps[-1], *ramps])]
    for ramp, before, after in zip(ramps, gaps, [*gaps[1:], gaps[0]], strict=True):
        yield ramp, (ramp[0] + np.arange(-(before // 2), len(ramp) + (after + 1) // 2)) % count


def _sharpened(size: Floats, square: float, peak: float) -> Floats:
    """A ramp's changes of speed with the same sum, but with at least this peak and sum of squares.

    The ramp is blended with a rectangle of the same area that covers its steepest slices. The
    rectangle gets the smallest share that is enough.
    """
    highest = float(size.max())
    peak = max(peak, highest)
    if peak <= highest * (1 + NEGLIGIBLE) and square <= size @ size * (1 + NEGLIGIBLE):
        return size
    rank, total = np.argsort(np.argsort(-size)), float(size.sum())

    def blend(share: float) -> Floats:
        height = highest + (peak - highest) / share
        mixed: Floats = (1 - share) * size + share * np.clip(total - rank * height, 0, height)
        return mixed

    # A smaller share would reach the peak only as a thin spike.
    low, high = (peak - highest) / peak, 1.0
    for _halving in range(12):
        share = (low + high) / 2
        low, high = (low, share) if (blend(share) ** 2).sum() >= square else (share, high)
    return blend(high)
