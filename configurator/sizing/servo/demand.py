"""A duty boiled down once, so that a motor then costs as little for a recording as for a trapezoid.

Each method takes `torque.coefficients`, and gives a figure for each of its drivetrains.
"""

import math

import numpy as np

from configurator.sizing.duty.segments import RAD_S_PER_RPM, Duty, Flags, Floats
from configurator.sizing.servo.torque import (
    ACCELERATION,
    MOVING,
    Drivetrain,
    Figures,
    along_motion,
    coefficients,
    terms_of,
)

# Up to so many parts, every figure is exact. A longer duty is thinned as each method says.
EXACT_PARTS, EXACT_SLICES = 256, 1200
# Among fewer parts, looking for those that can be the peak costs more than it saves.
FEW_PARTS = 16
SPEED_BANDS, BLOCKS, WORK_BANDS, WINDOWS_KEPT = 64, 4096, 48, 64
# An array of this many figures stays in the processor's cache, which makes a search much faster.
CACHED_FIGURES = 16_000
# Below this, noise would interrupt a time at high torque.
SHORTEST_BLOCK_S = 0.02
# The ten products of two terms that can be other than zero, and how often each is in a square.
_LEFT = np.array((0, 1, 2, 3, 4, 0, 1, 0, 1, 3))
_RIGHT = np.array((0, 1, 2, 3, 4, 3, 3, 4, 4, 4))
_TIMES = np.where(_LEFT == _RIGHT, 1.0, 2.0)[:, np.newaxis]


def demand_of(duty: Duty) -> "Demand":
    base = duty.unscaled
    if __name__ not in base.derived:
        base.derived[__name__] = Demand(base)
    found: Demand = base.derived[__name__]
    return found


def squared(factors: Floats) -> Floats:
    """The coefficients of TM², for `rms_nm`."""
    products: Floats = factors[_LEFT] * factors[_RIGHT] * _TIMES
    return products


class Demand:
    def __init__(self, duty: Duty) -> None:
        regime, torque, acceleration = along_motion(duty)
        time = duty.parts.time_s
        self.cycle_s = duty.cycle_s
        self._windows: dict[float, Floats] = {}
        self._is_exact = len(time) <= (EXACT_SLICES if duty.slicing else EXACT_PARTS)
        if self._is_exact:
            terms, fastest = terms_of(regime, torque, acceleration), duty.loaded_rpm
            angle = _angles(duty)
            pruned = duty.slicing and len(time) > FEW_PARTS
            kept = _unbeaten(regime, torque, acceleration, fastest) if pruned else slice(None)
            self._corners, self.corner_rpm = terms.T[kept], fastest[kept]
            self._work = (terms * angle).T
            self._block_s, self._blocks, self._block_work = time, terms.T, self._work
            self._squares = terms[_LEFT] * terms[_RIGHT] * time
        else:
            extremes, self.corner_rpm = _corners(regime, torque, acceleration, duty.loaded_rpm)
            terms = terms_of(regime, torque, acceleration)
            del acceleration
            angle = _angles(duty)
            self._corners = terms[:, extremes].T
            self._work = _summed_by_likeness(terms, angle, regime, torque)
            del torque
            starts = _block_starts(time)
            self._block_s = np.add.reduceat(time, starts)
            self._blocks = np.transpose([np.add.reduceat(t * time, starts) for t in terms])
            self._blocks /= self._block_s[:, np.newaxis]
            self._block_work = np.transpose([np.add.reduceat(t * angle, starts) for t in terms])
            pairs = zip(_LEFT, _RIGHT, strict=True)
            products = (terms[left] * terms[right] * time for left, right in pairs)
            self._squares = np.array([np.add.reduceat(product, starts) for product in products])
        self._in_a_cycle = self._squares.sum(axis=1)

    def corner_torques_nm(self, factors: Floats) -> Floats:
        """A row for each of `corner_rpm`. No torque at such a speed or below it is left out."""
        return np.abs(self._corners @ factors)

    def rms_nm(self, squares: Floats) -> Floats:
        rms: Floats = np.sqrt(np.maximum(self._in_a_cycle @ squares, 0) / self.cycle_s)
        return rms

    def worst_rms_nm(self, squares: Floats, window_s: float) -> Floats:
        """Over any stretch of this length, as the cycle repeats."""
        if window_s not in self._windows:
            self._windows[window_s] = self._sums_over(window_s)
        worst: Floats = (self._windows[window_s] @ squares).max(axis=0)
        return np.sqrt(np.maximum(worst, 0) / window_s)

    def worst_rms_above(self, squares: Floats, window_s: float, *levels_nm: Floats) -> Floats:
        """On the same side of each level as `worst_rms_nm`, which is worked out only if need be."""
        rms_nm = self.rms_nm(squares)
        most = rms_nm * math.sqrt(math.ceil(window_s / self.cycle_s) * self.cycle_s / window_s)
        close = np.any([(rms_nm <= level * 1.001) & (most >= level) for level in levels_nm], axis=0)
        if close.any():
            rms_nm[close] = self.worst_rms_nm(squares[:, close], window_s)
        return rms_nm

    def longest_above_s(self, factors: Floats, level_nm: Floats) -> Floats:
        """Without a break, across the cycle's end too. Infinite where it never falls below."""
        above = np.abs(self._blocks @ factors) > level_nm
        twice = np.concatenate((above, above))
        elapsed = np.cumsum(np.tile(self._block_s, 2))[:, np.newaxis]
        spell = elapsed - np.maximum.accumulate(np.where(twice, 0, elapsed), axis=0)
        return np.where(above.all(axis=0), np.inf, spell.max(axis=0))

    def returned_j(self, factors: Floats, ratio: Floats) -> Floats:
        """The motor's negative work in a cycle."""
        work, rows = np.zeros(factors.shape[1]), max(CACHED_FIGURES // (factors.shape[1] or 1), 1)
        for start in range(0, len(self._work), rows):
            parts = self._work[start : start + rows] @ factors
            work -= np.minimum(parts, 0, out=parts).sum(axis=0)
        return work * ratio

    def worst_returned_j(self, factors: Floats, ratio: Floats, window_s: float) -> Floats:
        returned = np.maximum(-(self._block_work @ factors), 0) * ratio
        worst: Floats = self._in_windows(returned.T, window_s).max(axis=0)
        return worst

    def _in_windows(self, amounts: Floats, window_s: float) -> Floats:
        """Sums each row, which has an amount for each block. The result has a row for each window
        that can be the worst: one that starts or ends with a block."""
        edges = np.concatenate(((0,), np.cumsum(self._block_s)))
        starts = np.concatenate((edges[:-1], edges[1:] - window_s))
        cycles, within = np.divmod(np.concatenate((starts, starts + window_s)), edges[-1])
        block = np.minimum(np.searchsorted(edges, within, side="right"), len(edges) - 1) - 1
        to_come = 1 - (within - edges[block]) / self._block_s[block]
        running = np.cumsum(amounts, axis=1)
        sums = running[:, block] - amounts[:, block] * to_come + running[:, -1:] * cycles
        windows: Floats = (sums[:, len(starts) :] - sums[:, : len(starts)]).T
        return windows

    def _sums_over(self, window_s: float) -> Floats:
        windows = self._in_windows(self._squares, window_s)
        if self._is_exact or len(windows) <= 2 * EXACT_PARTS:
            return windows
        # Those that are worst for the load or for the rotor, and an even spread for in between.
        weights = (windows[:, :3].sum(axis=1), *windows.T[[0, 2, ACCELERATION, MOVING]])
        worst = [np.argsort(weight)[-WINDOWS_KEPT:] for weight in weights]
        spread = np.arange(0, len(windows), len(windows) // EXACT_PARTS)
        kept: Floats = windows[np.unique(np.concatenate((*worst, spread)))]
        return kept


def rms_and_peak_of_each_nm(duty: Duty, *drivetrains: Figures) -> tuple[Floats, Floats]:
    """`drivetrains` has a column for each field of `Drivetrain`."""
    demand, factors = demand_of(duty), coefficients(duty, *np.broadcast_arrays(*drivetrains))
    factors = factors.reshape(len(factors), -1)
    return demand.rms_nm(squared(factors)), demand.corner_torques_nm(factors).max(axis=0)


def rms_and_peak_nm(duty: Duty, drivetrain: Drivetrain) -> tuple[float, float]:
    rms, peak = rms_and_peak_of_each_nm(duty, *drivetrain)
    return rms.item(), peak.item()


def _angles(duty: Duty) -> Floats:
    angles: Floats = abs(duty.parts.speed_rpm) * duty.parts.time_s * RAD_S_PER_RPM
    return angles


def _block_starts(time: Floats) -> np.ndarray:
    """Runs of short parts become one block. A long part stays a block of its own."""
    length = max(time.sum() / BLOCKS, SHORTEST_BLOCK_S)
    slot, long = (np.cumsum(time) - time) // length, time >= length
    return np.flatnonzero(np.concatenate(((True,), (np.diff(slot) > 0) | long[1:] | long[:-1])))


def _summed_by_likeness(terms: Floats, angle: Floats, regime: np.ndarray, torque: Floats) -> Floats:
    """Parts with much the same torque and acceleration all drive, or all return energy."""
    bands = (
        (column * (WORK_BANDS / 2 / (np.abs(column).max() or 1))).astype(np.int16) + WORK_BANDS // 2
        for column in (torque, terms[ACCELERATION])
    )
    group = (regime * (WORK_BANDS + 1) + next(bands)) * (WORK_BANDS + 1) + next(bands)
    sums = np.transpose([np.bincount(group, term * angle) for term in terms])
    found: Floats = sums[sums[:, MOVING] > 0]
    return found


def _unbeaten(regime: np.ndarray, torque: Floats, acceleration: Floats, speed: Floats) -> Flags:
    """Drops each part that lies between two others, which are at least as fast, in both terms."""
    kept = np.zeros(len(speed), dtype=bool)
    for one in np.unique(regime):
        members = np.flatnonzero(regime == one)
        members = members[np.argsort(-speed[members], kind="stable")]
        xs, ys, faster = (
            torque[members],
            acceleration[members],
            np.tri(len(members), k=-1, dtype=bool),
        )
        for xs_of_sign, ys_of_sign in ((xs, ys), (-xs, -ys)):
            above = (xs_of_sign >= xs_of_sign[:, None]) & (ys_of_sign >= ys_of_sign[:, None])
            kept[members[~(above & faster).any(axis=1)]] = True
    return kept


def _corners(
    regime: np.ndarray, torque: Floats, acceleration: Floats, speed: Floats
) -> tuple[np.ndarray, Floats]:
    """The parts at which the torque can be extreme in each band of speed, with the band's top."""
    group = regime * (SPEED_BANDS + 1) + (speed * (SPEED_BANDS / speed.max())).astype(np.int16)
    order = np.argsort(group, kind="stable")
    kept: list[int] = []
    tops: list[float] = []
    for members in np.split(order, np.flatnonzero(np.diff(group[order])) + 1):
        xs, ys = torque[members], acceleration[members]
        found = members[list({*_upper_corners(xs, ys), *_upper_corners(-xs, -ys)})]
        kept += found.tolist()
        tops += [float(speed[members].max())] * len(found)
    return np.array(kept), np.array(tops)


def _upper_corners(xs: Floats, ys: Floats) -> list[int]:
    """The points at which a·x + b·y can be greatest for a, b ≥ 0: part of the convex hull."""
    order = np.argsort(-xs)
    xs, ys = xs[order], ys[order]
    unbeaten = np.concatenate(([True], ys[1:] > np.maximum.accumulate(ys)[:-1]))
    hull: list[tuple[float, float, int]] = []
    for point in zip(*(column[unbeaten].tolist() for column in (xs, ys, order)), strict=True):
        while len(hull) > 1:
            (x0, y0, _), (x1, y1, _) = hull[-2:]
            if (x1 - x0) * (point[1] - y0) > (y1 - y0) * (point[0] - x0):
                break
            hull.pop()
        hull.append(point)
    return [index for _, _, index in hull]
