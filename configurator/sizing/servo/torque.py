"""The torque that a motor must give to drive a duty through a reducer.

In each part of the duty it is linear in the load's torque T and acceleration α:

    driving       T / (i·η) + T0 + J·i·α
    back-driven   T·η / i   + T0 + J·i·α
    holding       T / i

with T and α counted in the direction of motion, T0 the reducer's no-load torque and J the inertia
of rotor and reducer. So it is the product of five terms of the duty with five of the drivetrain.
"""

from typing import NamedTuple

import numpy as np

from configurator.sizing.duty.segments import Duty, Floats, in_blocks

DRIVING, BACK_DRIVEN, HOLDING = range(3)
# The first three terms are T in each of those regimes.
ACCELERATION, MOVING = 3, 4
# Of one drivetrain, or of many.
Figures = float | Floats


class Drivetrain(NamedTuple):
    ratio: float
    efficiency: float
    no_load_torque_nm: float
    inertia_kgm2: float


def coefficients(
    duty: Duty, ratio: Figures, efficiency: Figures, drag: Figures, inertia: Figures
) -> Floats:
    """A row for each term of `duty.unscaled`, and a column for each drivetrain."""
    share = duty.torque_scale / ratio
    return np.array((share / efficiency, share * efficiency, share, inertia * ratio, drag))


def along_motion(duty: Duty, some: slice = slice(None)) -> tuple[np.ndarray, Floats, Floats]:
    """Each part's regime, and its torque and acceleration in the direction of motion."""
    _, speed, torque, acceleration = (column[some] for column in duty.parts)
    direction = np.where(speed < 0, -1.0, 1.0)
    torque = torque * direction
    regime = np.where(speed == 0, HOLDING, torque < 0).astype(np.int16)
    return regime, torque, acceleration * direction


def terms_of(regime: np.ndarray, torque: Floats, acceleration: Floats) -> Floats:
    """A row for each term, and a column for each part."""
    terms, moving = np.zeros((5, len(regime))), regime != HOLDING
    terms[regime, np.arange(len(regime))] = torque
    terms[ACCELERATION], terms[MOVING] = acceleration * moving, moving
    return terms


def torque_per_part_nm(duty: Duty, drivetrain: Drivetrain) -> Floats:
    """The motor's torque in each of `duty.parts`, positive in the direction of motion."""
    factors, base = coefficients(duty, *drivetrain), duty.unscaled
    blocks = in_blocks(len(base.parts.time_s))
    return np.concatenate([factors @ terms_of(*along_motion(base, some)) for some in blocks])
