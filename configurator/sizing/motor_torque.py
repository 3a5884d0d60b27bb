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
from typing import Any, NamedTuple

import numpy as np

from configurator.sizing.duty import Duty, Floats

DRIVING, BACK_DRIVEN, HOLDING = range(3)
# Of one drivetrain, or of many.
Figures = float | Floats


class Drivetrain(NamedTuple):
    ratio: float
    efficiency: float
    no_load_torque_nm: float
    inertia_kgm2: float


def _coefficients(
    ratio: Figures, efficiency: Figures, drag: Figures, inertia: Figures
) -> tuple[tuple[Figures, Figures, Figures], ...]:
    """(a, b, c) of a·T + b·α + c, for DRIVING, BACK_DRIVEN and HOLDING."""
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
    squares, extremes = _squares_and_extremes(duty, *drivetrain)
    return math.sqrt(max(squares, 0) / duty.cycle_s), max(map(abs, extremes))


def rms_and_peak_of_each_nm(duty: Duty, *drivetrains: Figures) -> tuple[Floats, Floats]:
    """`drivetrains` has a column for each field of `Drivetrain`."""
    squares, extremes = _squares_and_extremes(duty, *drivetrains)
    return np.sqrt(np.maximum(squares, 0) / duty.cycle_s), np.abs(extremes).max(axis=0)


def _squares_and_extremes(duty: Duty, *drivetrain: Figures) -> tuple[Any, list[Any]]:
    """Σ t·TM², and the torques of which one is the peak."""
    base = duty.unscaled
    regimes = base.derived.get(__name__) or base.derived.setdefault(__name__, _regimes(base))
    coefficients = _coefficients(*drivetrain)
    squares: Figures = 0.0
    extremes = []
    for index, (tt, aa, time, ta, t, al), corners in regimes:
        a, b, c = coefficients[index]
        a = a * duty.torque_scale
        squares += a * a * tt + b * b * aa + c * c * time + 2 * (a * b * ta + c * (a * t + b * al))
        extremes += [a * torque + b * acceleration + c for torque, acceleration in corners]
    return squares, extremes


def along_motion(duty: Duty) -> tuple[np.ndarray, Floats, Floats]:
    """Each part's regime, and its torque and acceleration in the direction of motion."""
    _, speed, torque, acceleration = duty.parts
    direction = np.where(speed < 0, -1.0, 1.0)
    regime = np.where(speed == 0, HOLDING, np.where(torque * direction < 0, BACK_DRIVEN, DRIVING))
    return regime, torque * direction, acceleration * direction


def torque_per_part_nm(duty: Duty, drivetrain: Drivetrain) -> Floats:
    """The motor's torque in each of `duty.parts`, positive in the direction of motion."""
    regime, torque, acceleration = along_motion(duty)
    a, b, c = np.array(_coefficients(*drivetrain))[regime].T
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
