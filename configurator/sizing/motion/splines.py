"""A periodic smoothing spline. SciPy's would add 52 MB to a worker, and half a second to load."""

import math
from typing import NamedTuple

import numpy as np

from configurator.sizing.duty.segments import Floats

# The filter 1 / (1 + (f / cut-off)^ORDER) equals a smoothing spline of degree ORDER − 1.
ORDER = 6
# The ratio between one cut-off frequency and the next lower one that is tried.
STEP = 1.15
# Noise of size σ in the positions adds at most about NOISE_GAIN × σ × ω² to the acceleration.
NOISE_GAIN = 1.2
# Smoothing lowers the RMS torque, and noise raises it. The cut-off is raised by this factor, so
# that the error is on the high side.
BACK_OFF = 1.5


class Curve(NamedTuple):
    """Positions and speeds at evenly spaced times, from the first time to the last."""

    position: Floats
    speed: Floats
    deviation: float = 0  # the largest distance from the given points
    # The shortest change of speed that survives the smoothing, and the noise that may remain in the
    # acceleration.
    resolution_s: float = 0
    acceleration_noise: float = 0


def periodic(time: Floats, position: Floats, noise: float, count: int) -> Curve:
    """Fits a curve whose speed and acceleration at the end equal those at the start.

    `time` starts at 0. The curve first passes through the points. It is then smoothed as long as
    the acceleration nowhere changes by more than `noise`, the positions' standard deviation, can
    explain.
    """
    period, mean_speed = float(time[-1]), float(position[-1] - position[0]) / float(time[-1])
    grid = np.linspace(0, period, count + 1)
    values, slopes = _through(time, position - mean_speed * time, grid)
    cut_off = _lowest_cut_off(slopes, period, noise, float(np.diff(time).min())) if noise else None
    if cut_off is None:
        return Curve(values + mean_speed * grid, slopes + mean_speed)
    resolution_s, cut_off = period / cut_off / 2, cut_off * BACK_OFF
    smooth = filtered(values, cut_off)
    return Curve(
        smooth + mean_speed * grid,
        filtered(slopes, cut_off) + mean_speed,
        float(np.abs(np.interp(time, grid, smooth - values)).max()),
        resolution_s,
        _in_the_acceleration(noise, cut_off, period) / 2,
    )


def noise_in(values: Floats) -> float:
    """The standard deviation of the noise in evenly spaced values, or 0 if none is visible.

    High-order differences of a smooth curve vanish, while those of noise grow by known factors.
    """
    if len(values) < 30:
        return 0
    sizes = [
        np.abs(np.diff(values, order)) / math.sqrt(math.comb(2 * order, order)) for order in (4, 7)
    ]
    lower, higher = (
        float(np.median(size[size > 0])) / 0.6745 if size.any() else 0 for size in sizes
    )
    return higher if higher > lower / 2 else 0


def filtered(values: Floats, cut_off: float) -> Floats:
    """One period of values after the low-pass filter. The cut-off is in harmonics."""
    spectrum = np.fft.rfft(values[:-1])
    gain = 1 / (1 + (np.arange(len(spectrum)) / cut_off) ** ORDER)
    result = np.fft.irfft(spectrum * gain, len(values) - 1)
    return np.append(result, result[0])


def _in_the_acceleration(noise: float, cut_off: float, period: float) -> float:
    return NOISE_GAIN * noise * (math.tau * cut_off / period) ** 2


def _lowest_cut_off(slopes: Floats, period: float, noise: float, row_s: float) -> float | None:
    """The cut-off, in harmonics.

    By Lepski's rule, it is the lowest at which the curve is still within the noise of all rougher
    curves.
    """
    step_s, chosen = period / (len(slopes) - 1), None
    cut_off, rough = min(period / row_s, len(slopes) / 2), np.diff(slopes) / step_s
    band = 25 * noise / row_s**2  # the noise of the unsmoothed spline
    lowest, highest = rough - band, rough + band
    while cut_off > 1:
        rates = np.diff(filtered(slopes, cut_off)) / step_s
        if (rates < lowest).any() or (rates > highest).any():
            break
        # With few rows in each wave, less of the random noise averages out.
        crowding = max(3 * math.sqrt(2 * cut_off * row_s / period) / NOISE_GAIN, 1)
        band = _in_the_acceleration(noise, cut_off, period) * crowding
        lowest, highest = np.maximum(lowest, rates - band), np.minimum(highest, rates + band)
        chosen, cut_off = cut_off, cut_off / STEP
    return chosen


def _through(time: Floats, wave: Floats, grid: Floats) -> tuple[Floats, Floats]:
    """The periodic cubic spline through the points: its values and slopes on the grid."""
    step = np.diff(time)
    slope, before = np.diff(wave) / step, np.roll(step, 1)
    wanted, bend = 6 * (slope - np.roll(slope, 1)), np.zeros(len(step))
    for _halving in range(50):  # each round of Jacobi's method at least halves the error
        bend = (wanted - before * np.roll(bend, 1) - step * np.roll(bend, -1)) / (before + step) / 2
    row = np.minimum(np.searchsorted(time, grid, side="right"), len(step)) - 1
    left, right, width, past = bend[row], np.roll(bend, -1)[row], step[row], grid - time[row]
    first, jerk = slope[row] - width * (2 * left + right) / 6, (right - left) / width
    values = wave[row] + past * (first + past * (left / 2 + past * jerk / 6))
    return values, first + past * (left + past * jerk / 2)
