"""Motions worked out another way: from each law's acceleration, on a fine grid of times."""

import math

import numpy as np

# Cv and Ca as cam makers publish them, and the shape of the acceleration.
LAWS = {
    "cycloidal": (2, 6.2832, (1 / 4, 1 / 4, 1 / 2)),
    "modified_trapezoid": (2, 4.8881, (1 / 8, 3 / 8, 1 / 2)),
    "modified_sine": (1.7596, 5.5280, (1 / 8, 1 / 8, 1 / 2)),
    "modified_constant_velocity": (1.2753, 8.0127, (1 / 16, 1 / 16, 1 / 4)),
    "polynomial_345": (1.875, 5.7735, None),
}
STEPS = 200_000


def stroke(law, travel, time_s):
    """Position, speed and acceleration at the middle of each of STEPS."""
    _cv, ca, shape = LAWS[law]
    u = (np.arange(STEPS) + 0.5) / STEPS
    if shape:
        (u1, u2, u3), near = shape, np.minimum(u, 1 - u)
        falling = np.cos(np.clip((near - u2) / (u3 - u2), 0, 1) * math.pi / 2)
        rate = ca * np.sign(0.5 - u) * np.where(near < u1, np.sin(near / u1 * math.pi / 2), falling)
    else:
        rate = 60 * u - 180 * u**2 + 120 * u**3
    speed = np.cumsum(rate) / STEPS
    position = np.cumsum(speed) / STEPS
    return position * travel, speed * travel / time_s, rate * travel / time_s**2


def slide(angle, r, rod):
    return r * (1 - np.cos(angle)) + rod - np.sqrt(rod**2 - (r * np.sin(angle)) ** 2)


def crank_torque(angle, speed, rate, r, rod, mass, force):
    """With x′ and x″ by differences."""
    behind, here, ahead = (slide(angle + step, r, rod) for step in (-1e-4, 0, 1e-4))
    first, second = (ahead - behind) / 2e-4, (ahead - 2 * here + behind) / 1e-8
    return first * (mass * (first * rate + second * speed**2) + force * (first * speed > 0))


def cam_rows(law, count, digits):
    """90° out in 0.5 s and back, with 0.5 s at each end."""
    out = stroke(law, 90, 0.5)[0]
    whole = np.concatenate((out, np.full(STEPS, 90), 90 - out, np.zeros(STEPS)))
    times = np.linspace(0, 2, count + 1)
    positions = np.interp(times, np.linspace(0, 2, len(whole)), whole).round(digits)
    return times.round(9).tolist(), positions.tolist()


def ramps(accel, decel, jerk=0):
    """The acceleration at each of STEPS, for a stroke of 1 in a time of 1.

    `accel` and `decel` are the ramps' times. `jerk` is the share of a ramp at each of its ends.
    """
    u = (np.arange(STEPS) + 0.5) / STEPS

    def ramp(since, time):
        return np.clip(np.minimum(since, time - since) / (jerk * time + 1e-12), 0, 1) / time

    return (ramp(u, accel) - ramp(1 - u, decel)) / (1 - jerk) / (1 - accel / 2 - decel / 2)
