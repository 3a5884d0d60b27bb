"""Motion laws. Each is a ramp from rest to top speed. Deceleration is its mirror image."""

import math
from dataclasses import dataclass
from functools import cache
from typing import Literal

import numpy as np

from configurator.sizing.duty.segments import Floats

Law = Literal[
    "trapezoid",
    "triangle",
    "s_curve",
    "cycloidal",
    "modified_sine",
    "modified_trapezoid",
    "modified_constant_velocity",
    "polynomial_345",
    "steady",
]
# A piece of a ramp: its start and end as fractions of the ramp's time, and whether the acceleration
# changes within it.
Piece = tuple[float, float, bool]


@dataclass(frozen=True)
class Ramp:
    """A ramp of constant acceleration, and the base class of the others.

    In every ramp, the acceleration can peak only where two pieces meet.
    """

    @property
    def pieces(self) -> tuple[Piece, ...]:
        return ((0, 1, False),)

    def speed(self, time: Floats) -> Floats:
        """The speed as a fraction of the top speed, at these fractions of the ramp's time."""
        return time


@dataclass(frozen=True)
class JerkLimited(Ramp):
    jerk: float  # the fraction of the time, at each end, in which the acceleration changes

    @property
    def pieces(self) -> tuple[Piece, ...]:
        return (0, self.jerk, True), (self.jerk, 1 - self.jerk, False), (1 - self.jerk, 1, True)

    def speed(self, time: Floats) -> Floats:
        near, jerk = np.minimum(time, 1 - time), self.jerk
        gained = np.where(near < jerk, near**2 / (2 * jerk), near - jerk / 2) / (1 - jerk)
        return np.where(time <= 0.5, gained, 1 - gained)


@dataclass(frozen=True)
class Sinusoidal(Ramp):
    """The acceleration rises as a quarter sine, stays constant, and falls as a quarter cosine."""

    risen: float
    falling: float

    @property
    def pieces(self) -> tuple[Piece, ...]:
        return (0, self.risen, True), (self.risen, self.falling, False), (self.falling, 1, True)

    def speed(self, time: Floats) -> Floats:
        risen, fall, quarter = self.risen, 1 - self.falling, math.pi / 2
        gained: Floats = (
            risen * (1 - np.cos(quarter * np.minimum(time / risen, 1)))
            + quarter * (np.clip(time, risen, self.falling) - risen)
            + fall * np.sin(quarter * np.maximum(time - self.falling, 0) / fall)
        )
        return gained / (risen + quarter * (self.falling - risen) + fall)


@dataclass(frozen=True)
class Polynomial(Ramp):
    """The first half of the 3-4-5 polynomial, s = 10u³ − 15u⁴ + 6u⁵.

    s and u are fractions of the stroke and of its time.
    """

    @property
    def pieces(self) -> tuple[Piece, ...]:
        peak = 1 - 1 / math.sqrt(3)
        return (0, peak, True), (peak, 1, True)

    def speed(self, time: Floats) -> Floats:
        return (time * (2 - time)) ** 2


STRAIGHT = Ramp()
# The laws that need only a stroke and its time: the ramp, and each ramp's fraction of the time.
CAM_LAWS: dict[str, tuple[Ramp, float]] = {
    "cycloidal": (Sinusoidal(1 / 2, 1 / 2), 1 / 2),
    "modified_sine": (Sinusoidal(1 / 4, 1 / 4), 1 / 2),
    "modified_trapezoid": (Sinusoidal(1 / 4, 3 / 4), 1 / 2),
    "modified_constant_velocity": (Sinusoidal(1 / 4, 1 / 4), 1 / 4),
    "polynomial_345": (Polynomial(), 1 / 2),
}


@cache
def speed_factor(law: str) -> float:
    """The speed factor Cv = top speed / mean speed = 1 / (1 − 2·r·(1 − m)).

    r is each ramp's fraction of the time, and m is the ramp's mean speed as a fraction of the top
    speed.

    >>> [round(speed_factor(law), 4) for law in ("modified_sine", "polynomial_345")]
    [1.7596, 1.875]
    """
    ramp, share = CAM_LAWS[law]
    time = np.linspace(0, 1, 20_001)
    return round(1 / (1 - 2 * share * (1 - float(np.trapezoid(ramp.speed(time), time)))), 9)
