"""Derives speed from recorded positions."""

import numpy as np
from django.utils.translation import gettext as _

from common.spreadsheets import SheetError, cell_name
from configurator.selection.traces.samples import Series
from configurator.sizing.duty.recording import ACCELERATION_WINDOW_S
from configurator.sizing.duty.segments import Floats

COUNTERS = (2.0**16, 2.0**24, 2.0**32)
FEWEST_FOR_A_JUMP = 10


def unwrapped(series: Series, per_turn: float, position: int) -> Floats:
    """Removes the jumps of an angle that wraps at each turn, or of a counter that overflows."""
    values = series.values
    steps, span = np.diff(values), float(np.ptp(values))
    if len(steps) < FEWEST_FOR_A_JUMP:
        return values
    around = np.abs(np.pad(steps, 1))
    beside = np.maximum(around[:-2], around[2:])
    jumps = np.flatnonzero((np.abs(steps) > span / 2) & (np.abs(steps) > beside * 3))
    if not len(jumps):
        return values
    for modulus in (per_turn, *COUNTERS):
        mended = steps[jumps] - np.sign(steps[jumps]) * modulus
        if span <= modulus * 1.001 and (np.abs(mended) <= beside[jumps] * 2 + modulus / 1e4).all():
            steps[jumps] = mended
            return np.append(0, np.cumsum(steps))
    message = _(
        "The position jumps here. "
        "Was the counter reset, or does it wrap at a value other than one turn?"
    )
    raise SheetError(message, cell=cell_name(series.rows[jumps[0] + 1], position))


def rate_of(times: Floats, positions: Floats, series: Series, position: int) -> Floats:
    """The speed at each sample, in position units per second.

    The difference spans at least a few ms, or a single count would look like a high speed.
    """
    steps = np.diff(times)
    if not steps.all():
        message = _("The time does not advance here. Was it saved with too few decimals?")
        raise SheetError(message, cell=cell_name(series.rows[steps.argmin() + 1], position))
    reach = np.maximum(np.pad(steps, 1, "edge"), ACCELERATION_WINDOW_S / 2)
    earlier, later = (
        np.maximum(times - reach[:-1], times[0]),
        np.minimum(times + reach[1:], times[-1]),
    )
    before = (positions - np.interp(earlier, times, positions))[1:] / (times - earlier)[1:]
    after = (np.interp(later, times, positions) - positions)[:-1] / (later - times)[:-1]
    rate = np.zeros(len(times))
    rate[1:-1] = np.where(before[:-1] * after[1:] == 0, 0, (before[:-1] + after[1:]) / 2)
    for end, inner, mean in ((0, 1, after[0]), (-1, -2, before[-1])):
        rate[end] = np.clip(2 * mean - rate[inner], min(mean, 0), max(mean, 0))
    # A move of only one or two samples must still reach its mean speed.
    means = np.diff(positions) / steps
    short = np.maximum(np.abs(rate[:-1]), np.abs(rate[1:])) < np.abs(means) * 0.999
    at = np.flatnonzero(short & (steps >= ACCELERATION_WINDOW_S / 2))
    rate[at] = rate[at + 1] = means[at]
    return rate
