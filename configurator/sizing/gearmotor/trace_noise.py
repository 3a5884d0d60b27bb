"""Separates the noise in a recorded trace from a load that drives on, and from real starts."""

import math
from collections.abc import Iterator

import numpy as np

from configurator.sizing.duty.recording import BLIP_SHARE, STANDSTILL_SHARE
from configurator.sizing.duty.segments import SHORTEST_REST_S, Duty, Flags, Floats

# A signal is noisy if it changes between rising and falling at least this many times, by steps
# below this fraction of its peak. A shorter trace has too few samples to average.
FEWEST_WIGGLES, WIGGLE_SHARE, FEWEST_SAMPLES = 20, 0.2, 100
# A mean torque below this fraction of the peak torque may be an offset of the measurement.
OFFSET_SHARE = 0.02
# A median torque at rest above this fraction of the peak torque is never taken for noise.
MOST_NOISE_SHARE = 0.05
# A mean torque is real if it is this many times the noise that remains in it.
NOISE_LIMIT = 5
# Torque and speed are averaged over blocks. A block has at least this many samples, and a spell
# must last at least this many blocks.
BLOCK_SAMPLES, SPELL_BLOCKS = 5, 4
# A load is not slowing if it loses less than this fraction of the top speed in a spell, or if one
# part of the spell loses less than this fraction of what another part loses.
LEAST_SLOWING, UNEVEN_SLOWING = 0.002, 0.1
# A speed below this fraction of the top speed may always be noise.
SLOW_SHARE = 0.03
# The median of the absolute values of normal noise, in standard deviations.
MEDIAN_SIZE = 0.6745


def is_noisy(duty: Duty) -> bool:
    return duty.is_recorded and (_wiggles(duty.table[:, 3]) or _wiggles(duty.table[:, 1]))


def holds_back(duty: Duty) -> bool:
    """Whether the mean torque restrains the load at rest, or while the load is not slowing.

    The mean is taken over each whole rest or move, and over each spell within it.
    """
    offset, most = (share * duty.peak_torque_nm for share in (OFFSET_SHARE, MOST_NOISE_SHARE))
    at_rest = duty.parts.torque_nm[duty.parts.speed_rpm == 0]
    if len(at_rest) >= BLOCK_SAMPLES and abs(np.median(at_rest)) > most:
        return True
    speed, torque = _block_means(duty)
    noise = min(float(np.median(np.abs(np.diff(torque)))) / MEDIAN_SIZE / math.sqrt(2), most)
    slow = np.zeros(len(speed), dtype=bool)
    for spell in _spells(np.abs(speed) < SLOW_SHARE):
        slow[spell] = True
    still = np.abs(speed) < STANDSTILL_SHARE / 2

    def beyond_noise(pull: Floats) -> bool:
        """Whether these blocks' mean torque is real. Less noise remains in a longer mean."""
        return bool(pull.mean() > max(offset, noise, NOISE_LIMIT * noise / math.sqrt(len(pull))))

    def restrains(way: int) -> Iterator[bool]:
        """Tests for a torque in this direction, from the longest times to the shortest."""
        pull, along = way * torque, way * speed
        for move in _spells(~slow & (along < 0)):
            # The torques of the two ramps cancel in the mean.
            yield beyond_noise(pull[move]) and along[move].min() < -BLIP_SHARE
        for rest in _spells(slow):
            # The first and the last block at rest may still contain the end of a ramp.
            resting = pull[rest][still[rest]][1:-1]
            yield len(resting) > 0 and beyond_noise(resting) and float(np.median(resting)) > offset
        # A torque that drives the load slowly is friction. A torque at rest that continues into a
        # move belongs to the slow end of a ramp.
        for spell in _spells(pull > max(offset, 2 * noise)):
            yield bool(slow[spell].all()) and along[spell].mean() < STANDSTILL_SHARE / 2
        for spell in _spells(~slow & (along < 0) & (pull > 0)):
            yield pull[spell].mean() > max(offset, 2 * noise) and not _slows(-along[spell])

    return any(restrains(1)) or any(restrains(-1))


def real_starts(duty: Duty, starts: Flags) -> int:
    """How many of `starts`, a flag for each of the duty's parts, lead to more than speed noise.

    A move is noise if it is both brief and no faster than the noise can explain.
    """
    at, speed = np.flatnonzero(starts), duty.table[:, 1]
    if len(at) < 2 or not _wiggles(speed):
        return len(at)
    moving = speed[speed != 0]
    noise = float(np.median(np.abs(np.diff(moving, 2)))) / MEDIAN_SIZE / math.sqrt(6)
    lowest, highest = (share * duty.max_speed_rpm for share in (SLOW_SHARE, BLIP_SHARE))
    limit = min(max(float(np.abs(moving).min()) + 6 * noise, lowest), highest)
    # The cycle repeats, so the parts before the first start belong to the last move.
    running_s = duty.parts.time_s * (duty.parts.speed_rpm != 0)
    lasting_s = np.add.reduceat(np.roll(running_s, -at[0]), at - at[0])
    fastest = np.maximum.reduceat(np.roll(duty.speed_ranges[1], -at[0]), at - at[0])
    return int(((fastest > limit) | (lasting_s >= SHORTEST_REST_S)).sum())


def _wiggles(values: Floats) -> bool:
    changes = np.diff(values)
    changes = changes[changes != 0]
    small = np.abs(changes) < WIGGLE_SHARE * np.abs(values).max()
    turns = (changes[1:] * changes[:-1] < 0) & small[1:] & small[:-1]
    return len(values) >= FEWEST_SAMPLES and bool(turns.sum() >= FEWEST_WIGGLES)


def _block_means(duty: Duty) -> tuple[Floats, Floats]:
    """The mean speed, as a fraction of the top speed, and the mean torque in equal times."""
    time, speed, torque, _acceleration = duty.parts
    block_s = min(SHORTEST_REST_S, duty.cycle_s / 50) / SPELL_BLOCKS
    count = min(round(duty.cycle_s / block_s), len(time) // BLOCK_SAMPLES)
    edges, block_s = np.linspace(0, duty.cycle_s, count + 1, retstep=True)
    clock = np.append(0, np.cumsum(time))
    speeds, torques = (
        np.diff(np.interp(edges, clock, np.append(0, np.cumsum(column * time)))) / block_s
        for column in (speed, torque)
    )
    return speeds / duty.max_speed_rpm, torques


def _spells(flags: Flags) -> list[slice]:
    """The unbroken runs of true flags that are long enough to be more than noise."""
    ends = np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)
    return [slice(*pair) for pair in ends[ends[:, 1] - ends[:, 0] >= SPELL_BLOCKS]]


def _slows(speed: Floats) -> bool:
    """Whether the speed falls throughout a spell."""
    drops = -np.diff([part.mean() for part in np.array_split(speed, SPELL_BLOCKS)])
    steadily = drops.min() > UNEVEN_SLOWING * drops.max()
    return bool(steadily and drops.sum() > LEAST_SLOWING)
