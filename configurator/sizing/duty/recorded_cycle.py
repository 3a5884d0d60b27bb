"""Finds one cycle in a recording.

Idle time that is taken for a dwell would lower the RMS torque.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from configurator.sizing.duty.recording import Samples
from configurator.sizing.duty.segments import Flags, Floats

REPEATS, WHOLE = "repeats", "whole"
# For these kinds, the file does not show where the cycle starts and ends.
IDLE, CUT, DIFFER = "idle", "cut", "differ"

MOST_MOVES = 32
# How much cycles may differ and still be repeats: in length, speed, RMS torque and peak torque.
LENGTH_SHARE, SPEED_SHARE, RMS_SHARE, PEAK_SHARE = 0.05, 0.05, 0.05, 0.25
# The longest rests that are not idle time, as fractions of the recording. A rest of only a few rows
# at the end is a dwell that someone wrote deliberately, so it may be longer.
IDLE_BEFORE, IDLE_AFTER, WRITTEN_DWELL = 0.02, 0.05, 0.5
WRITTEN_ROWS = 50
# A rest with more rows than this was sampled and not typed, even if it is too short to be idle.
TYPED_ROWS = 4
# Fractions of the top speed: the band of the noise at rest, and the largest offset at rest.
NOISE_BAND, OFFSET_SHARE = 0.2, 0.05
# A ramp from that band to rest takes at most this multiple of its time from half speed to the band.
RAMP_FOOT = 1.5
FLICKER_SAMPLES, FLICKER_SHARE = 10, 0.2
POINTS_COMPARED = 200_000


class Finding(NamedTuple):
    kind: str
    # The heaviest cycle or, if nothing repeats, the time from the first motion to the last.
    start_s: float
    end_s: float
    cycles: int = 0


class _Recording:
    def __init__(self, samples: Samples) -> None:
        self.time, self.speed, self.torque = samples.time_s, _without_flicker(samples), samples[2]
        self.heat = np.append(0, np.cumsum(self.torque[:-1] ** 2 * np.diff(self.time)))
        moving = self.speed != 0
        self.rests = self.time[~moving]
        self.first, self.last = _span(self.time, moving)
        self.top = float(np.abs(self.speed).max())
        self.is_cut = bool(moving[0] or moving[-1])

    def heat_in(self, starts: Floats, ends: Floats) -> Floats:
        """∫ T² dt over each interval, in N²·m²·s."""
        before, after = (np.interp(times, self.time, self.heat) for times in (starts, ends))
        return np.asarray(after - before)


def _without_flicker(samples: Samples) -> Floats:
    """The speed without brief, slow runs, which are noise above the standstill threshold."""
    time, speed, _torque = samples
    starts = np.flatnonzero(np.diff(np.sign(speed), prepend=2))
    counts, fastest = np.diff(starts, append=len(speed)), np.maximum.reduceat(np.abs(speed), starts)
    lasting = np.diff(time[starts], append=time[-1]) >= time[-1] * IDLE_BEFORE
    real = lasting | (counts >= FLICKER_SAMPLES) | (fastest >= fastest.max() * FLICKER_SHARE)
    return speed if (real | (fastest == 0)).all() else speed * np.repeat(real, counts)


def _span(time: Floats, moving: Flags) -> tuple[float, float]:
    first, last = max(int(moving.argmax()) - 1, 0), -max(int(moving[::-1].argmax()), 1)
    return float(time[first]), float(time[last])


def in_motion(samples: Samples) -> tuple[float, float]:
    """When the first move starts, and when the last one ends."""
    return _without_hum(_Recording(samples))


def _without_hum(seen: _Recording) -> tuple[float, float]:
    """The start and end of the real motion.

    At rest the speed may have an offset or may hunt. That time is idle too, unless its RMS torque
    is as high as the motion's.
    """
    time, size = seen.time, np.abs(seen.speed)
    brisk, fast = size >= seen.top * NOISE_BAND, time[size >= seen.top / 2]
    slow, (start, end) = time[~brisk], _span(time, brisk)
    start -= RAMP_FOOT * (fast[0] - slow[slow < fast[0]].max(initial=0))
    end += RAMP_FOOT * (slow[slow > fast[-1]].min(initial=time[-1]) - fast[-1])

    def mean_square(since: float, until: float) -> float:
        return float(seen.heat_in(np.array([since]), np.array([until]))[0]) / (until - since)

    def hums(since: float, until: float) -> bool:
        if until - since <= time[-1] * IDLE_BEFORE or end <= start:
            return False
        moments = np.linspace(since, until, 1000)
        still = abs(np.interp(moments, time, seen.speed).mean()) < seen.top * OFFSET_SHARE
        return bool(still) and mean_square(since, until) < mean_square(start, end)

    return (
        float(start) if hums(seen.first, start) else seen.first,
        float(end) if hums(end, seen.last) else seen.last,
    )


def ends_in_a_sampled_rest(samples: Samples) -> bool:
    """Whether the recorder may have run on after the motion, so that the real dwell is unknown."""
    time, last = samples.time_s, in_motion(samples)[1]
    return bool((time > last).sum() > TYPED_ROWS and time[-1] - last > time[-1] * IDLE_AFTER)


def find_cycle(samples: Samples) -> Finding:
    """`samples` must start at time 0, and their speed must be exactly 0 at rest."""
    seen, length = _Recording(samples), float(samples.time_s[-1])
    marks = max(_crossings(seen, 1), _crossings(seen, -1), key=len)
    for moves in range(1, min(len(marks) - 1, MOST_MOVES) + 1):
        if _repeats(seen, marks, moves):
            return _heaviest(seen, marks, moves)
    first, last = _without_hum(seen)
    written = len(seen.time) - np.searchsorted(seen.time, last) < WRITTEN_ROWS
    after = WRITTEN_DWELL if written else IDLE_AFTER
    if first > length * IDLE_BEFORE or length - last > length * after:
        return Finding(IDLE, first, last)
    if len(seen.rests) and max(abs(seen.speed[[0, -1]])) > seen.top * SPEED_SHARE:
        return Finding(CUT, seen.first, seen.last)
    # A forward and a return stroke are one cycle. Several similar moves may also be one cycle.
    return Finding(DIFFER if len(marks) > 1 else WHOLE, first, last)


def _crossings(seen: _Recording, sign: int) -> Floats:
    """The times at which the speed crosses a band wider than the noise: upwards if `sign` is 1."""
    speed = seen.speed * sign
    lowest, highest = speed.min(), speed.max()
    if highest - lowest < seen.top * 0.2:
        return np.empty(0)
    # The band is in the faster direction and away from rest, so each stroke crosses it once.
    if lowest < 0 < highest:
        lowest, highest = (0, highest) if highest >= -lowest else (lowest, 0)
    low, high = (lowest + (highest - lowest) * share for share in (0.35, 0.65))
    outside = np.flatnonzero((speed < low) | (speed > high))
    above = speed[outside] > high
    after = outside[1:][above[1:] & ~above[:-1]]
    share = (high - speed[after - 1]) / (speed[after] - speed[after - 1])
    return np.asarray(seen.time[after - 1] + share * (seen.time[after] - seen.time[after - 1]))


def _repeats(seen: _Recording, marks: Floats, moves: int) -> bool:
    """Whether all the motion repeats one pattern that has `moves` marks in each cycle."""
    lengths = marks[moves:] - marks[:-moves]
    period = float(lengths.mean())
    if np.ptp(lengths) > period * LENGTH_SHARE or not _seen_twice(seen, len(marks), moves, period):
        return False
    own = marks[::moves]
    starts = np.concatenate(
        (own[0] - period * np.array([2, 1]), own, own[-1] + period * np.array([1, 2]))
    )
    if seen.first < starts[0] or seen.last > starts[-1]:
        return False
    # Compare each cycle with one complete cycle, aligned at their starts, because the dwell between
    # cycles may vary.
    rest = _rest_before(seen, own[1:2], own[1] - own[0])
    lead = float(own[1] - rest[0])
    model = own[1] - lead if own[1] - lead + period <= seen.last else own[0] - lead
    phases = np.linspace(0, lengths.min(), int(np.clip(POINTS_COMPARED / len(starts), 16, 400)))
    times = (starts - lead)[:, None] + phases
    shown = (times >= seen.first) & (times <= seen.last)
    like = np.where(model + phases < 0, model + phases + own[1] - own[0], model + phases)
    gap = np.interp(times, seen.time, seen.speed) - np.interp(like, seen.time, seen.speed)
    spread = np.sqrt((gap**2 * shown).sum(axis=1) / np.maximum(shown.sum(axis=1), 16))
    covered = shown.sum() >= len(phases) * 1.2
    return bool(covered and spread.max() <= seen.top * SPEED_SHARE)


def _seen_twice(seen: _Recording, marks: int, moves: int, period: float) -> bool:
    """Whether the pattern occurs often enough to prove that it repeats.

    Out, back and out again could be one whole cycle, and one long rest could be a pause in it.
    """
    if moves > 1:
        return marks > 2 * moves
    dwell = np.diff(seen.time[seen.speed != 0]).max(initial=0)
    return seen.is_cut or bool(seen.last - seen.first + dwell >= 2 * period * (1 - LENGTH_SHARE))


def _rest_before(seen: _Recording, marks: Floats, within: float | Floats) -> Floats:
    """The last sample at rest before each mark, or the mark itself if the axis does not stop."""
    if not len(seen.rests):
        return marks
    rests = seen.rests[np.maximum(np.searchsorted(seen.rests, marks, side="right") - 1, 0)]
    return np.where((rests <= marks) & (marks - rests < within), rests, marks)


def _windows(seen: _Recording, marks: Floats, moves: int) -> Iterator[tuple[Floats, Floats]]:
    """Yields the starts and lengths of possible cycles, first those that start from rest."""
    lengths = marks[moves:] - marks[:-moves]
    lengths = np.append(lengths, [lengths.mean()] * moves)
    rests = _rest_before(seen, marks, lengths)
    yield rests[rests < marks], lengths[rests < marks]
    yield np.append(marks, [seen.first, seen.last - lengths[-1]]), np.append(lengths, lengths[-2:])


def _heaviest(seen: _Recording, marks: Floats, moves: int) -> Finding:
    best, most, least = (0.0, 0.0), -1.0, math.inf
    for starts, lengths in _windows(seen, marks, moves):
        fits = (starts >= 0) & (starts + lengths <= seen.time[-1] + 1e-9)
        starts, lengths = starts[fits], lengths[fits]
        if len(starts):
            squares = seen.heat_in(starts, starts + lengths) / lengths
            at = int((squares >= squares.max() * (1 - 1e-9)).argmax())
            # Leave out cycles that extend into idle time, which makes them look lighter.
            least = squares[starts + lengths <= seen.last + 1e-9].min(initial=least)
            if squares[at] > most * 1.001:
                best, most = (float(starts[at]), float(starts[at] + lengths[at])), squares[at]
    start, end = best
    size = np.abs(seen.torque)
    peak = size[np.searchsorted(seen.time, start) : np.searchsorted(seen.time, end) + 1].max()
    alike = least >= most * (1 - RMS_SHARE) ** 2 and size.max() <= peak * (1 + PEAK_SHARE)
    if not alike or _idles_harder(seen, most):
        return Finding(DIFFER, start, end)
    return Finding(REPEATS, start, end, math.ceil(len(marks) / moves))


def _idles_harder(seen: _Recording, mean_square: float) -> bool:
    """Whether the RMS torque in the idle time exceeds both the cycle's and its dwell's."""
    within = (seen.speed == 0) & (seen.time > seen.first) & (seen.time < seen.last)
    dwell = float(np.median(seen.torque[within] ** 2)) if within.any() else 0
    starts, ends = np.array([0, seen.last]), np.array([seen.first, seen.time[-1]])
    allowed = max(mean_square, dwell) * (1 + RMS_SHARE) ** 2 * (ends - starts)
    long = ends - starts > seen.time[-1] * IDLE_BEFORE
    return bool((long & (seen.heat_in(starts, ends) > allowed)).any())


def between(samples: Samples, start_s: float, end_s: float) -> Samples:
    """The samples from `start_s` to `end_s`, with their time starting at 0."""
    time, speed, torque = samples
    start_s, end_s = (_on_a_sample(time, moment) for moment in (start_s, end_s))
    if start_s <= time[0] and end_s >= time[-1]:
        return samples
    first, last = np.searchsorted(time, start_s, side="right"), np.searchsorted(time, end_s)

    def speed_at(moment: float, after: np.intp) -> float:
        return float(np.interp(moment, time[after - 1 : after + 1], speed[after - 1 : after + 1]))

    return Samples(
        np.concatenate(([start_s], time[first:last], [end_s])) - start_s,
        np.concatenate(([speed_at(start_s, first)], speed[first:last], [speed_at(end_s, last)])),
        # The torque of the sample at the end belongs to the next cycle, if there is one.
        np.append(torque[first - 1 : last], torque[-1 if end_s >= time[-1] else last - 1]),
    )


def _on_a_sample(time: Floats, moment: float) -> float:
    """Snaps a time to a sample within 0.5 µs, so that rounding leaves no tiny part of the previous
    one.
    """
    at = min(int(np.searchsorted(time, moment - 5e-7)), len(time) - 1)
    return float(time[at]) if abs(time[at] - moment) <= 5e-7 else moment


def with_peaks_of(cycle: Samples, whole: Samples) -> Samples:
    """Raises the cycle's top speed and peak torque to the recording's, because it represents all
    cycles.
    """
    raised = []
    for own, every in zip(cycle[1:], whole[1:], strict=True):
        values, at = own.copy(), int(np.abs(own).argmax())
        values[at] = math.copysign(np.abs(every).max(), own[at])
        raised.append(values)
    return Samples(cycle.time_s, *raised)


def holding_torque_nm(samples: Samples) -> float | None:
    """The RMS torque at rest, with the sign of its mean. None if the axis never rests."""
    time, speed, torque = samples
    spans = np.diff(time) * ((speed[:-1] == 0) & (speed[1:] == 0))
    if not spans.any():
        return None
    size = math.sqrt(np.average(torque[:-1] ** 2, weights=spans))
    return math.copysign(size, float((torque[:-1] * spans).sum()))


def with_dwell(samples: Samples, dwell_s: float, torque_nm: float) -> Samples:
    time, speed, torque = samples
    return Samples(
        np.append(time, [time[-1], time[-1] + dwell_s]),
        np.append(speed, [0, 0]),
        np.append(torque, [torque_nm, torque_nm]),
    )
