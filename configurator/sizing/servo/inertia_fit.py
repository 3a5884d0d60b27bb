"""A load's inertia from its torques: T = J·α + friction against the motion + a steady part."""

from typing import NamedTuple

import numpy as np

from configurator.sizing.duty.segments import Duty

# Of the top speed. What changes by less in a whole cycle is ripple, and no ramp.
LEAST_SPEED_RANGE = 0.1


class Fit(NamedTuple):
    kgm2: float
    # Of typed torques, the most that any ramp implies. Of a recording, the fit of α to T: noise in
    # the speed lowers the slope of T on α, and raises that one.
    at_most_kgm2: float


def fitted_inertia(duty: Duty) -> Fit | None:
    """None where there is no ramp to fit, or the torque does not rise with the acceleration."""
    base = duty.unscaled
    if __name__ not in base.derived:
        base.derived[__name__] = _fit(base)
    fit = base.derived[__name__]
    return fit and Fit(fit.kgm2 * duty.torque_scale, fit.at_most_kgm2 * duty.torque_scale)


def _fit(duty: Duty) -> Fit | None:
    time, speed, torque, alpha = duty.parts
    slowest, fastest = duty.speed_ranges
    if fastest.max() - slowest.min() < LEAST_SPEED_RANGE * duty.max_speed_rpm:
        return None
    sums = np.zeros(3)
    # In each direction, friction and the steady part are one constant: the mean takes it out.
    for way in (speed > 0, speed < 0):
        if way.any():
            weight = time[way]
            x, y = (column[way] - column[way] @ weight / weight.sum() for column in (alpha, torque))
            sums += (x * x) @ weight, (x * y) @ weight, (y * y) @ weight
    xx, xy, yy = sums.tolist()
    # Against rounding noise, where the acceleration or the torque never changes.
    if xx <= 1e-18 * (alpha * alpha) @ time or yy <= 1e-18 * (torque * torque) @ time:
        return None
    fitted = max(xy / xx, 0)
    highest = None if duty.is_recorded else _steepest_ramp(duty)
    highest = max(fitted, (yy / xy if fitted else 0) if highest is None else highest)
    return Fit(fitted or highest, highest) if highest > 0 else None


def _steepest_ramp(duty: Duty) -> float | None:
    """Against the steady torque that makes it largest. None if a ramp has none in its direction."""
    _time, speed, torque, alpha = duty.parts
    highest = 0.0
    for way in (speed > 0, speed < 0):
        steady, ramps = torque[way & (alpha == 0)], way & (alpha != 0)
        if not ramps.any():
            continue
        if not len(steady):
            return None
        base = np.where(alpha[ramps] > 0, steady.min(), steady.max())
        highest = max(highest, float(((torque[ramps] - base) / alpha[ramps]).max()))
    return highest
