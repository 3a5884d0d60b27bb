"""A duty: a repeating list of segments at the reducer's output shaft."""

import copy
import math
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from numpy.typing import NDArray

from configurator.sizing import bounds

Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]

RAD_S_PER_RPM = math.pi / 30
# About one turn in two years. Treating it as standstill keeps the means finite.
STANDSTILL_RPM = 1e-6
SHORTEST_REST_S = 0.2
# At this output speed a motor makes only a few turns a minute, and heats as it does at rest.
CREEP_RPM, CREEP_S = 0.05, 1
SPEED_FIGURES = ("cycle_s", "running_s", "max_speed_rpm", "mean_speed_rpm")
TORQUE_FIGURES = (
    "held_torque_nm",
    "rest_torque_nm",
    "peak_torque_nm",
    "rms_torque_nm",
    "revolution_mean_torque_nm",
    "cubic_mean_torque_nm",
)


# A longer duty caches only its table and its parts. Each further column would take 8 MB per million
# segments.
MOST_SEGMENTS_KEPT = 50_000

T = TypeVar("T")


class _kept_if_short(cached_property[T]):
    def __get__(self, duty: Any, owner: Any = None) -> T:  # type: ignore[override]
        if duty is not None and len(duty.table) > MOST_SEGMENTS_KEPT:
            return self.func(duty)
        return cast(T, super().__get__(duty, owner))


def in_blocks(count: int) -> Iterator[slice]:
    """Slices for processing a long duty in blocks, to keep few whole columns in memory."""
    return (slice(at, at + MOST_SEGMENTS_KEPT) for at in range(0, count, MOST_SEGMENTS_KEPT))


class NeverMovesError(ValueError):
    """Every segment is at standstill, so there is nothing to size for."""


class Segment(NamedTuple):
    """Speed is linear within a segment. Speed and torque are signed."""

    time_s: float
    start_rpm: float
    end_rpm: float
    torque_nm: float


class Parts(NamedTuple):
    """The segments as columns. A segment whose speed crosses zero is split into two parts there."""

    time_s: Floats
    speed_rpm: Floats  # mean, signed, zero in a dwell
    torque_nm: Floats
    acceleration_rad_s2: Floats


class Slicing(NamedTuple):
    """Describes a duty whose segments approximate a curved motion."""

    sampled: Flags  # true for a segment whose torque is the value at its middle
    move_starts: tuple[int, ...]  # the first segment of each stroke
    held_torque_nm: float


class Duty:
    """A duty. Each of its figures is computed once, however many candidates use it."""

    slicing: Slicing | None = None

    def __init__(
        self,
        segments: Iterable[Segment] | Floats,
        load_inertia_kgm2: float | None = None,
        *,
        acceleration_rad_s2: Floats | None = None,
        slicing: Slicing | None = None,
    ) -> None:
        """A recording passes its own, smoothed acceleration for each segment."""
        self._acceleration, self.slicing = acceleration_rad_s2, slicing
        rows = segments if isinstance(segments, np.ndarray) else list(segments)
        self.table: Floats = np.array(rows, dtype=np.float64).reshape(-1, 4)
        self.load_inertia_kgm2 = load_inertia_kgm2
        self.torque_scale = 1.0
        # A cache for what other modules derive from the columns. Copies share it.
        self.derived: dict[str, Any] = {}
        if not np.isfinite(self.table).all() or (self.table[:, 0] < bounds.TIME_S.lowest).any():
            raise ValueError("A segment needs finite figures and a time above zero.")
        speeds = self.table[:, 1:3]
        speeds[(speeds < STANDSTILL_RPM) & (speeds > -STANDSTILL_RPM)] = 0
        if not speeds.any():
            raise NeverMovesError("The duty never moves: every speed is zero.")
        self.table.flags.writeable = False

    @property
    def segments(self) -> list[Segment]:
        return [Segment(*row) for row in self.table.tolist()]

    def slowed_by(self, ratio: float) -> "Duty":
        """This duty with its speeds divided by `ratio`, for speeds given at the motor."""
        return Duty(self.table / [1, ratio, ratio, 1], self.load_inertia_kgm2)

    def with_load_inertia(self, inertia_kgm2: float | None) -> "Duty":
        """A copy that shares the figures computed so far."""
        duty = copy.copy(self)
        duty.load_inertia_kgm2 = inertia_kgm2
        return duty

    def heavier_by(self, factor: float) -> "Duty":
        """This duty with every torque multiplied by `factor`."""
        return _Heavier(self.unscaled, self.torque_scale * factor, self.load_inertia_kgm2)

    def scaled_by(self, factor: float) -> "Duty":
        """This duty with every torque and the load's inertia multiplied."""
        inertia = self.load_inertia_kgm2 and self.load_inertia_kgm2 * factor
        return _Heavier(self.unscaled, self.torque_scale * factor, inertia)

    def with_way_back(self) -> "Duty | None":
        """This duty and then its reverse, if it moves a weight one way and holds it at rest.

        The torque T is the weight's G and a part that turns with the motion, so the way back has
        G − (T − G). None for a long recording, as its copy would take too much memory.
        """
        if len(self.table) > MOST_SEGMENTS_KEPT or not (weight := self.rest_torque_nm):
            return None
        time, speed, torque, _ = self.parts
        turns, moving_nm = time * speed, float(torque @ (time * (speed != 0))) / self.running_s
        # A torque that acts only at rest is that of a press or a clamp, and not a weight.
        if abs(turns.sum()) < 0.9 * np.abs(turns).sum() or abs(moving_nm) < weight / 2:
            return None
        back = self.table * [1, -1, -1, -1] + [0, 0, 0, math.copysign(2 * weight, moving_nm)]
        rates = self._acceleration
        return Duty(
            np.concatenate((self.table, back)),
            self.load_inertia_kgm2,
            acceleration_rad_s2=None if rates is None else np.concatenate((rates, -rates)),
        )

    @property
    def unscaled(self) -> "Duty":
        """The duty whose torques are these torques divided by `torque_scale`."""
        return self

    @property
    def cases(self) -> "tuple[Duty, ...]":
        """The duties that a motor must pass."""
        return (self,)

    def cases_around(self, mean_speeds_rpm: Iterable[float]) -> "tuple[Duty, ...]":
        """The duties that a reducer must pass, if its rating drops above each of these speeds."""
        return (self,)

    @_kept_if_short
    def segment_of_part(self) -> NDArray[np.intp]:
        crosses = self.table[:, 1] * self.table[:, 2] < 0
        return np.repeat(np.arange(len(crosses)), 1 + crosses)

    @_kept_if_short
    def stroke_of_part(self) -> NDArray[np.intp]:
        starts = self.slicing.move_starts if self.slicing else (0,)
        return np.searchsorted(starts, self.segment_of_part, side="right") - 1

    @cached_property
    def parts(self) -> Parts:
        time, start, end, torque = self.table.T
        acceleration = self._acceleration
        if acceleration is None:
            acceleration = (end - start) * RAD_S_PER_RPM / time
        crosses = start * end < 0
        if not crosses.any():
            return Parts(time, (start + end) / 2, torque, acceleration)
        source = self.segment_of_part
        part_time, part_speed = time[source], ((start + end) / 2)[source]

        before_zero = np.flatnonzero(crosses) + np.arange(crosses.sum())
        start, end = start[crosses], end[crosses]
        part_time[before_zero] *= start / (start - end)
        part_time[before_zero + 1] *= end / (end - start)
        part_speed[before_zero], part_speed[before_zero + 1] = start / 2, end / 2
        return Parts(part_time, part_speed, torque[source], acceleration[source])

    @_kept_if_short
    def speed_ranges(self) -> tuple[Floats, Floats]:
        """The lowest and the highest absolute speed in each of the parts."""
        start, end = self.table[:, 1], self.table[:, 2]
        halves = 1 + (start * end < 0)
        slowest = np.repeat(np.where(halves == 2, 0, np.minimum(abs(start), abs(end))), halves)
        return slowest, 2 * abs(self.parts.speed_rpm) - slowest

    @_kept_if_short
    def loaded_rpm(self) -> Floats:
        """For each part, the highest absolute speed at which its torque applies."""
        if self.slicing is None:
            return self.speed_ranges[1]
        sampled = self.slicing.sampled[self.segment_of_part]
        return np.where(sampled, abs(self.parts.speed_rpm), self.speed_ranges[1])

    @_kept_if_short
    def running(self) -> Parts:
        """The parts that move, with speed and torque as magnitudes."""
        moving = self.parts.speed_rpm != 0
        copies = (column[moving] for column in self.parts)
        return Parts(*(np.abs(column, out=column) for column in copies))

    @cached_property
    def cycle_s(self) -> float:
        return float(self.table[:, 0].sum())

    @cached_property
    def running_s(self) -> float:
        return float(self.running.time_s.sum())

    @cached_property
    def max_speed_rpm(self) -> float:
        return float(np.abs(self.table[:, 1:3]).max())

    @cached_property
    def mean_speed_rpm(self) -> float:
        """n = Σ t·n / Σ t over the running segments, with time t in s and mean speed n in r/min."""
        time, speed, _torque, _ = self.running
        return float((time * speed).sum()) / float(time.sum())

    @cached_property
    def peak_torque_nm(self) -> float:
        return float(np.abs(self.table[:, 3]).max())

    @cached_property
    def rms_torque_nm(self) -> float:
        """T = √(Σ t·T² / Σ t) in N·m, over the whole cycle including dwells, with time t in s."""
        return _power_mean(np.abs(self.table[:, 3]), self.table[:, 0], 2)

    @cached_property
    def revolution_mean_torque_nm(self) -> float:
        """The mean load torque of Sumitomo's IB procedure, weighted by revolutions, in N·m.

        T = (Σ t·n·|T|^(10/3) / Σ t·n)^0.3 over the running segments, with time t in s and mean
        speed n in r/min.
        """
        time, speed, torque, _ = self.running
        return _power_mean(torque, time * speed, 10 / 3)

    @cached_property
    def cubic_mean_torque_nm(self) -> float:
        """The mean load torque of Makishinko's SA procedure, weighted by time, in N·m.

        T = (Σ t·|T|³ / Σ t)^(1/3) over the running segments, with time t in s.
        """
        time, _speed, torque, _ = self.running
        return _power_mean(torque, time, 3)

    @property
    def is_recorded(self) -> bool:
        return self._acceleration is not None

    @cached_property
    def holding_back(self) -> Floats:
        """The torques at rest, and those that restrain the load while it is not decelerating."""
        _time, speed, torque, acceleration = self.parts
        not_slowing = (acceleration == 0) | (acceleration * speed > 0)
        torques: Floats = np.abs(torque[not_slowing & (torque * speed <= 0)])
        return torques

    @cached_property
    def held_torque_nm(self) -> float:
        if self.slicing:
            return self.slicing.held_torque_nm
        if not self.is_recorded:
            return float(self.holding_back.max(initial=0))
        return max(torque for _way, torque in self._recorded_spells)

    @cached_property
    def rest_torque_nm(self) -> float:
        """The largest torque while the shaft stands or creeps."""
        if self.is_recorded:
            return max(torque for way, torque in self._recorded_spells if not way)
        time, speed, torque, _ = self.parts
        creeps = (np.abs(speed) < CREEP_RPM) & (time >= CREEP_S)
        return float(np.abs(torque[(speed == 0) | creeps]).max(initial=0))

    @cached_property
    def _recorded_spells(self) -> list[tuple[float, float]]:
        """Each stretch of rest or of one direction, with the torque that holds the load back."""
        # Single samples are misleading: the start of a ramp looks like rest, and noise looks like
        # acceleration.
        time, speed, torque, _ = self.parts
        starts = np.flatnonzero(np.diff(np.sign(speed), prepend=2))
        lasting = np.add.reduceat(time, starts) >= min(SHORTEST_REST_S, self.cycle_s / 50)
        held = [(0.0, 0.0)]
        for spell in map(slice, starts[lasting], np.append(starts[1:], len(time))[lasting]):
            way, order = np.sign(speed[spell.start]), np.argsort(torque[spell])
            middle = order[np.searchsorted(np.cumsum(time[spell][order]), time[spell].sum() / 2)]
            # The ramps' torques cancel in the mean.
            mean = torque[spell] @ time[spell] / time[spell].sum()
            held.append((way, float(-way * mean if way else abs(torque[spell][middle]))))
        return held

    @cached_property
    def speed_jumps(self) -> bool:
        """Whether any segment starts at a speed different from the previous segment's end speed."""
        steps = np.abs(np.roll(self.table[:, 1], -1) - self.table[:, 2])
        return bool((steps > self.max_speed_rpm / 100).any())


class _Heavier(Duty):
    """A duty with scaled torques.

    Its means are scaled too, not computed again. A long recording is therefore processed only if a
    column is needed.
    """

    def __init__(self, base: Duty, factor: float, load_inertia_kgm2: float | None) -> None:
        self._base, self._acceleration, self.derived = base, base._acceleration, {}
        self.torque_scale, self.load_inertia_kgm2 = factor, load_inertia_kgm2
        self.slicing = base.slicing
        vars(self).update({name: getattr(base, name) for name in SPEED_FIGURES})
        vars(self).update({name: getattr(base, name) * factor for name in TORQUE_FIGURES})

    @property
    def unscaled(self) -> Duty:
        return self._base

    @cached_property
    def table(self) -> Floats:  # type: ignore[override]
        return self._base.table * [1, 1, 1, self.torque_scale]


def _power_mean(values: Floats, weights: Floats, exponent: float) -> float:
    return float(((weights * values**exponent).sum() / weights.sum()) ** (1 / exponent))


def trapezoid(
    speed_rpm: float,
    times_s: tuple[float, float, float, float],
    torques_nm: tuple[float, float, float, float],
) -> list[Segment]:
    """The segments to accelerate, run, brake and dwell.

    Those of zero time are left out.

    >>> [tuple(segment) for segment in trapezoid(200, (1, 0, 2, 0), (9, 3, -7, 0))]
    [(1, 0, 200, 9), (2, 200, 0, -7)]
    """
    speeds = ((0, speed_rpm), (speed_rpm, speed_rpm), (speed_rpm, 0), (0, 0))
    return [
        Segment(time, start, end, torque)
        for time, (start, end), torque in zip(times_s, speeds, torques_nm, strict=True)
        if time >= bounds.TIME_S.lowest
    ]
