"""Converts recorded samples of speed and torque to a duty. Every sample is used."""

from typing import NamedTuple

import numpy as np

from configurator.sizing import bounds
from configurator.sizing.duty.segments import RAD_S_PER_RPM, Duty, Floats

# A fraction of the top speed. If noise at rest were taken as running, it would lower the mean
# torque.
STANDSTILL_SHARE = 0.01
# Runs this brief and this slow are noise too, if there are too many of them to have been typed.
BLIP_SAMPLES, BLIP_SHARE, FEWEST_BLIPS = 10, 0.1, 20
# Acceleration is averaged over this time. Between two samples, speed noise would look like a huge
# acceleration.
ACCELERATION_WINDOW_S = 0.005


class Samples(NamedTuple):
    time_s: Floats  # never decreasing; a repeated time marks a step
    speed_rpm: Floats
    torque_nm: Floats


def on_one_clock(speed: tuple[Floats, Floats], torque: tuple[Floats, Floats]) -> Samples:
    """Merges two channels, each as times and values, at every time at which either was sampled."""
    if np.array_equal(speed[0], torque[0]):
        return Samples(speed[0], speed[1], torque[1])
    extra = np.setdiff1d(speed[0], torque[0])
    latest = np.maximum(np.searchsorted(torque[0], extra, side="right") - 1, 0)
    times, torques = np.append(torque[0], extra), np.append(torque[1], torque[1][latest])
    order = np.argsort(times, kind="stable")
    return Samples(times[order], np.interp(times[order], *speed), torques[order])


def at_output(samples: Samples, ratio: float, efficiency: float) -> Samples:
    """Converts samples at the motor to the output shaft of its reducer.

    With the ratio i and the efficiency η, n = n_motor / i in r/min. In N·m, T = T_motor·i·η while
    the motor drives, T_motor·i / η while it brakes, and T_motor·i at rest. The torque that
    accelerated the rotor is not subtracted.
    """
    time, speed, torque = samples
    # A torque applies until the next sample, so the mean speed of that interval decides.
    way = np.sign(speed + np.append(speed[1:], speed[-1])).astype(np.int8)
    losses = np.where(way == 0, 1, np.where(way * torque > 0, efficiency, 1 / efficiency))
    return Samples(time, speed / ratio, torque * ratio * losses)


def without_noise_at_rest(samples: Samples, share: float) -> Samples:
    size = np.abs(samples.speed_rpm)
    speed = np.where(size < size.max() * share, 0, samples.speed_rpm)
    return samples._replace(speed_rpm=_without_blips(speed) if share else speed)


def _without_blips(speed: Floats) -> Floats:
    """Removes noise above the threshold, which would look like running and lower the mean speed."""
    starts = np.flatnonzero(np.diff(np.sign(speed), prepend=2))
    counts, fastest = np.diff(starts, append=len(speed)), np.maximum.reduceat(np.abs(speed), starts)
    blips = (counts < BLIP_SAMPLES) & (fastest > 0) & (fastest < fastest.max() * BLIP_SHARE)
    return np.where(np.repeat(blips, counts), 0, speed) if blips.sum() >= FEWEST_BLIPS else speed


def recorded_duty(samples: Samples) -> Duty:
    """The speed is linear from each sample to the next, and the torque is constant there."""
    time, speed, torque = samples
    span = np.diff(time, append=time[-1])
    kept = span >= bounds.TIME_S.lowest
    end = np.append(speed[1:], speed[-1])

    # The last sample and the first sample of a step have no duration, but a peak there must be
    # kept.
    for extreme in (np.abs(torque), np.abs(speed)):
        index = int(extreme.argmax())
        if not kept[index] and extreme[index] > extreme[kept].max(initial=0):
            span[index], end[index], kept[index] = bounds.TIME_S.lowest, speed[index], True
    acceleration = _acceleration(samples, span, end)[kept]
    table = np.empty((len(acceleration), 4))
    for at, column in enumerate((span, speed, end, torque)):
        table[:, at] = column[kept]
    del span, end, extreme  # frees memory before the table is copied
    return Duty(table, acceleration_rad_s2=acceleration)


def _acceleration(samples: Samples, span: Floats, end_rpm: Floats) -> Floats:
    time, speed, _torque = samples
    window = np.maximum(span, ACCELERATION_WINDOW_S)
    before = time + (span - window) / 2
    change = np.interp(before + window, time, speed) - np.interp(before, time, speed)
    change = np.where(span >= ACCELERATION_WINDOW_S, end_rpm - speed, change)
    return change * RAD_S_PER_RPM / window


def thinned(duty: Duty, most: int) -> Floats:
    """At most `most` segments. Each has the largest torque of the segments that it replaces."""
    if len(duty.table) <= most:
        return duty.table
    return np.array(
        [
            (run[:, 0].sum(), run[0, 1], run[-1, 2], run[np.abs(run[:, 3]).argmax(), 3])
            for run in np.array_split(duty.table, most)
        ]
    )
