"""The range of every numeric input, shared by the forms and the API.

The bounds lie far outside real use. They catch slips and keep the arithmetic finite.
"""

from typing import NamedTuple


class Bounds(NamedTuple):
    lowest: float
    highest: float


TIME_S = Bounds(1e-6, 1e6)
OPTIONAL_TIME_S = Bounds(0, TIME_S.highest)
SPEED_RPM = Bounds(-100_000, 100_000)
RUNNING_SPEED_RPM = Bounds(0.001, SPEED_RPM.highest)
TORQUE_NM = Bounds(-1e6, 1e6)
TORQUE_SIZE_NM = Bounds(0, TORQUE_NM.highest)
LOAD_INERTIA_KGM2 = Bounds(0, 1e6)
FORCE_N = Bounds(0, 1e6)
OFFSET_MM = Bounds(0, 1000)
HOURS_PER_DAY = Bounds(0.01, 24)
LIFE_H = Bounds(1, 1e6)
AMBIENT_C = Bounds(-100, 300)
SHOCK_FACTOR = Bounds(0.1, 10)
EFFICIENCY = Bounds(0.1, 1)
INERTIA_RATIO = Bounds(0.1, 10_000)
MOTOR_TORQUE_NM = Bounds(0.001, 10_000)
MOTOR_SPEED_RPM = Bounds(1, 100_000)
ROTOR_INERTIA_KGCM2 = Bounds(0.0001, 100_000)

KGM2_PER_KGCM2 = 1e-4
