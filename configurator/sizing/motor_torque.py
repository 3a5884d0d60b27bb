"""The torque that a motor must give to drive a duty through a reducer.

In each part of the duty it is linear in the load's torque T and acceleration α:

    driving       T / (i·η) + T0 + J·i·α
    back-driven   T·η / i   + T0 + J·i·α
    holding       T / i

with T and α counted in the direction of motion, T0 the reducer's no-load torque and J the inertia
of rotor and reducer. So a duty is boiled down once, to sums for the RMS and corner points for the
peak, and a candidate then costs the same for four segments as for a long recording.
"""

import math
from typing import NamedTuple

import numpy as np

from configurator.sizing.duty import Duty, Floats

DRIVING, BACK_DRIVEN, HOLDING = range(3)


class Drivetrain(NamedTuple):
    ratio: float
    efficiency: float
    no_load_torque_nm: float
    inertia_kgm2: float

    def coefficients(self) -> tuple[tuple[float, float, float], ...]:
        """(a, b, c) of a·T + b·α + c, for DRIVING, BACK_DRIVEN and HOLDING."""
        ratio, efficiency, drag, inertia = self
        return (
            (1 / (ratio * efficiency), inertia * ratio, drag),
            (efficiency / ratio, inertia * ratio, drag),
            (1 / ratio, 0, 0),
        )


class _Regime(NamedTuple):
    """The parts of a duty that share one formula."""

    kind: int
    sums: tuple[float, ...]  # of t·T², t·α², t, t·T·α, t·T and t·α
    corners: list[tuple[float, float]]  # the (T, α) where the torque can be extreme


def rms_and_peak_nm(duty: Duty, drivetrain: Drivetrain) -> tuple[float, float]:
    regimes = duty.derived.get(__name__) or duty.derived.setdefault(__name__, _regimes(duty))
    coefficients = drivetrain.coefficients()
    squares = peak = 0.0
    for index, (tt, aa, time, ta, t, al), corners in regimes:
        a, b, c = coefficients[index]
        a *= duty.torque_scale
        squares += a * a * tt + b * b * aa + c * c * time + 2 * (a * b * ta + c * (a * t + b * al))
        for torque, acceleration in corners:
            peak = max(peak, abs(a * torque + b * acceleration + c))
    return math.sqrt(max(squares, 0) / duty.cycle_s), peak


def along_motion(duty: Duty) -> tuple[np.ndarray, Floats, Floats]:
    """Each part's regime, and its torque and acceleration in the direction of motion."""
    _, speed, torque, acceleration = duty.parts
    direction = np.where(speed < 0, -1.0, 1.0)
    regime = np.where(speed == 0, HOLDING, np.where(torque * direction < 0, BACK_DRIVEN, DRIVING))
    return regime, torque * direction, acceleration * direction


def torque_per_part_nm(duty: Duty, drivetrain: Drivetrain) -> Floats:
    """The motor's torque in each of `duty.parts`, positive in the direction of motion."""
    regime, torque, acceleration = along_motion(duty)
    a, b, c = np.array(drivetrain.coefficients())[regime].T
    torques: Floats = a * torque + b * acceleration + c
    return torques


def _regimes(duty: Duty) -> list[_Regime]:
    regime, torques, accelerations = along_motion(duty)
    found = []
    for index in (DRIVING, BACK_DRIVEN, HOLDING):
        chosen = regime == index
        if not chosen.any():
            continue
        time, torque, alpha = duty.parts.time_s[chosen], torques[chosen], accelerations[chosen]
        products = (torque * torque, alpha * alpha, 1, torque * alpha, torque, alpha)
        sums = tuple(float((time * product).sum()) for product in products)
        lower = [(-x, -y) for x, y in _upper_corners(-torque, -alpha)]
        found.append(_Regime(index, sums, list({*_upper_corners(torque, alpha), *lower})))
    return found


def _upper_corners(xs: Floats, ys: Floats) -> list[tuple[float, float]]:
    """The points at which a·x + b·y can be greatest for a, b ≥ 0: part of the convex hull."""
    order = np.argsort(-xs)
    xs, ys = xs[order], ys[order]
    unbeaten = np.concatenate(([True], ys[1:] > np.maximum.accumulate(ys)[:-1]))
    hull: list[tuple[float, float]] = []
    for x, y in zip(xs[unbeaten].tolist(), ys[unbeaten].tolist(), strict=True):
        while len(hull) > 1:
            (x0, y0), (x1, y1) = hull[-2:]
            if (x1 - x0) * (y - y0) > (y1 - y0) * (x - x0):
                break
            hull.pop()
        hull.append((x, y))
    return hull
