"""Recorded samples of speed and torque as a duty, with none left out."""

from typing import NamedTuple

import numpy as np

from configurator.sizing import bounds
from configurator.sizing.duty.segments import RAD_S_PER_RPM, Duty, Floats

# Of the top speed. Counted as running, noise at rest would dilute the mean torque.
STANDSTILL_SHARE = 0.01
# Runs as brief and as slow as this are noise too, where there are so many that nobody typed them.
BLIP_SAMPLES, BLIP_SHARE, FEWEST_BLIPS = 10, 0.1, 20
# From one sample to the next, speed noise would pass for a huge acceleration of the rotor.
ACCELERATION_WINDOW_S = 0.005


class Samples(NamedTuple):
    time_s: Floats  # never falling; a repeated time marks a step
    speed_rpm: Floats
    torque_nm: Floats


def on_one_clock(speed: tuple[Floats, Floats], torque: tuple[Floats, Floats]) -> Samples:
    """Two channels, each as times and values, at every time that either was sampled."""
    if np.array_equal(speed[0], torque[0]):
        return Samples(speed[0], speed[1], torque[1])
    extra = np.setdiff1d(speed[0], torque[0])
    latest = np.maximum(np.searchsorted(torque[0], extra, side="right") - 1, 0)
    times, torques = np.append(torque[0], extra), np.append(torque[1], torque[1][latest])
    order = np.argsort(times, kind="stable")
    return Samples(times[order], np.interp(times[order], *speed), torques[order])


def at_output(samples: Samples, ratio: float, efficiency: float) -> Samples:
    """Samples taken at a motor, behind its reducer. The torque for its rotor stays in."""
    time, speed, torque = samples
    losses = np.where(speed == 0, 1, np.where(speed * torque > 0, efficiency, 1 / efficiency))
    return Samples(time, speed / ratio, torque * ratio * losses)


def without_noise_at_rest(samples: Samples, share: float) -> Samples:
    size = np.abs(samples.speed_rpm)
    speed = np.where(size < size.max() * share, 0, samples.speed_rpm)
    return samples._replace(speed_rpm=_without_blips(speed) if share else speed)


def _without_blips(speed: Floats) -> Floats:
    """Noise that crosses the threshold would count as running, and so lower the mean speed."""
    starts = np.flatnonzero(np.diff(np.sign(speed), prepend=2))
    counts, fastest = np.diff(starts, append=len(speed)), np.maximum.reduceat(np.abs(speed), starts)
    blips = (counts < BLIP_SAMPLES) & (fastest > 0) & (fastest < fastest.max() * BLIP_SHARE)
    return np.where(np.repeat(blips, counts), 0, speed) if blips.sum() >= FEWEST_BLIPS else speed


def recorded_duty(samples: Samples) -> Duty:
    """Speed runs straight from each sample to the next, and torque holds until then."""
    time, speed, torque = samples
    span = np.diff(time, append=time[-1])
    kept = span >= bounds.TIME_S.lowest
    end = np.append(speed[1:], speed[-1])

    # The last sample, and the first of a step, last no time at all; a peak there must still count.
    for extreme in (np.abs(torque), np.abs(speed)):
        index = int(extreme.argmax())
        if not kept[index] and extreme[index] > extreme[kept].max(initial=0):
            span[index], end[index], kept[index] = bounds.TIME_S.lowest, speed[index], True
    acceleration = _acceleration(samples, span, end)[kept]
    table = np.empty((len(acceleration), 4))
    for at, column in enumerate((span, speed, end, torque)):
        table[:, at] = column[kept]
    del span, end, extreme  # before the table is copied
    return Duty(table, acceleration_rad_s2=acceleration)


def _acceleration(samples: Samples, span: Floats, end_rpm: Floats) -> Floats:
    time, speed, _torque = samples
    window = np.maximum(span, ACCELERATION_WINDOW_S)
    before = time + (span - window) / 2
    change = np.interp(before + window, time, speed) - np.interp(before, time, speed)
    change = np.where(span >= ACCELERATION_WINDOW_S, end_rpm - speed, change)
    return change * RAD_S_PER_RPM / window


def thinned(duty: Duty, most: int) -> Floats:
    """At most `most` segments, each with the largest torque of those that it stands for."""
    if len(duty.table) <= most:
        return duty.table
    return np.array(
        [
            (run[:, 0].sum(), run[0, 1], run[-1, 2], run[np.abs(run[:, 3]).argmax(), 3])
            for run in np.array_split(duty.table, most)
        ]
    )
