"""Motion laws. Each is a ramp from rest to top speed; slowing down is its mirror image."""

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
# A stretch of a ramp, as shares of its time, and whether the acceleration changes in it.
Piece = tuple[float, float, bool]


@dataclass(frozen=True)
class Ramp:
    """At a constant acceleration. The acceleration peaks only where two pieces meet."""

    @property
    def pieces(self) -> tuple[Piece, ...]:
        return ((0, 1, False),)

    def speed(self, time: Floats) -> Floats:
        """Both as shares of the ramp's."""
        return time


@dataclass(frozen=True)
class JerkLimited(Ramp):
    jerk: float  # the share of the time at each end

    @property
    def pieces(self) -> tuple[Piece, ...]:
        return (0, self.jerk, True), (self.jerk, 1 - self.jerk, False), (1 - self.jerk, 1, True)

    def speed(self, time: Floats) -> Floats:
        near, jerk = np.minimum(time, 1 - time), self.jerk
        gained = np.where(near < jerk, near**2 / (2 * jerk), near - jerk / 2) / (1 - jerk)
        return np.where(time <= 0.5, gained, 1 - gained)


@dataclass(frozen=True)
class Sinusoidal(Ramp):
    """The acceleration rises as a quarter sine, is flat, and falls as a quarter cosine."""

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
    """The first half of s = 10u³ − 15u⁴ + 6u⁵."""

    @property
    def pieces(self) -> tuple[Piece, ...]:
        peak = 1 - 1 / math.sqrt(3)
        return (0, peak, True), (peak, 1, True)

    def speed(self, time: Floats) -> Floats:
        return (time * (2 - time)) ** 2


STRAIGHT = Ramp()
# Each law that a stroke and its time settle: its ramp, and each ramp's share of the time.
CAM_LAWS: dict[str, tuple[Ramp, float]] = {
    "cycloidal": (Sinusoidal(1 / 2, 1 / 2), 1 / 2),
    "modified_sine": (Sinusoidal(1 / 4, 1 / 4), 1 / 2),
    "modified_trapezoid": (Sinusoidal(1 / 4, 3 / 4), 1 / 2),
    "modified_constant_velocity": (Sinusoidal(1 / 4, 1 / 4), 1 / 4),
    "polynomial_345": (Polynomial(), 1 / 2),
}


@cache
def speed_factor(law: str) -> float:
    """Cv: the top speed over the mean speed.

    >>> [round(speed_factor(law), 4) for law in ("modified_sine", "polynomial_345")]
    [1.7596, 1.875]
    """
    ramp, share = CAM_LAWS[law]
    time = np.linspace(0, 1, 20_001)
    return round(1 / (1 - 2 * share * (1 - float(np.trapezoid(ramp.speed(time), time)))), 9)
