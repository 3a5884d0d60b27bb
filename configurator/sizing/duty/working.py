"""Parts of the worked formulas. They are the same in every language."""

from collections.abc import Callable

import numpy as np

from configurator.sizing.duty.segments import Duty, Floats
from configurator.sizing.figures import plain

TERMS_SHOWN = 8


def written_sum(term: Callable[..., str], *columns: Floats) -> str:
    """The first terms of a sum over the columns' rows, each formatted by `term`."""
    rows = zip(*(column[:TERMS_SHOWN].tolist() for column in columns), strict=True)
    terms = [term(*map(plain, row)) for row in rows]
    return " + ".join([*terms, "…"] if len(columns[0]) > TERMS_SHOWN else terms)


def running_terms(duty: Duty, exponent: float, *, by_turns: bool) -> tuple[Floats, Floats, Floats]:
    """The time, speed and torque of each running segment, as the terms of a mean torque.

    A curved motion has one term for each stroke instead, with that stroke's means. The sum is the
    same.
    """
    time, speed, torque, _ = duty.running
    if duty.slicing is None:
        return time, speed, torque
    stroke = duty.stroke_of_part[duty.parts.speed_rpm != 0]
    weight, times = time * speed if by_turns else time, np.bincount(stroke, time)
    means = np.bincount(stroke, weight * torque**exponent) / np.bincount(stroke, weight)
    return times.astype(float), np.bincount(stroke, time * speed) / times, means ** (1 / exponent)
