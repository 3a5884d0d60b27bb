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
ALTITUDE_M = Bounds(-500, 6000)
SAFETY_FACTOR = Bounds(1, 3)
SHOCK_FACTOR = Bounds(0.1, 10)
EFFICIENCY = Bounds(0.1, 1)
INERTIA_RATIO = Bounds(0.1, 10_000)
MOTOR_TORQUE_NM = Bounds(0.001, 10_000)
MOTOR_SPEED_RPM = Bounds(1, 100_000)
ROTOR_INERTIA_KGCM2 = Bounds(0.0001, 100_000)

KGM2_PER_KGCM2 = 1e-4

MASS_KG = Bounds(1e-6, 1e6)
OPTIONAL_MASS_KG = Bounds(0, MASS_KG.highest)
SIZE_MM = Bounds(0.001, 100_000)
OPTIONAL_SIZE_MM = Bounds(0, SIZE_MM.highest)
COEFFICIENT = Bounds(0, 2)
COUNT = Bounds(1, 1000)
QUANTITY = Bounds(1, 9999)
DENSITY_KG_M3 = Bounds(1, 30_000)
LINEAR_SPEED_M_S = Bounds(1e-6, 1000)
DISTANCE_MM = Bounds(0.001, 1e7)
ANGLE_DEG = Bounds(0.001, 1e7)
RATIO = Bounds(0.01, 10_000)

POWER_KW = Bounds(0.001, 10_000)
GEAR_RATIO = Bounds(1, 1e7)
OPTIONAL_COUNT = Bounds(0, COUNT.highest)
RADIAL_FACTOR = Bounds(1, 10)
SERVICE_FACTOR = Bounds(0.1, 50)
RATING_NM = Bounds(0.001, TORQUE_NM.highest)
RATING_N = Bounds(0.001, FORCE_N.highest)

LOST_MOTION = Bounds(1e-6, 1000)
CYCLES_PER_MIN = Bounds(0.001, 60_000)
