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

# By the name of a mechanism's parameter.
MECHANISM = {
    "mass_kg": MASS_KG,
    "inertia_kgm2": Bounds(1e-9, LOAD_INERTIA_KGM2.highest),
    **dict.fromkeys(
        ("lead_mm", "diameter_mm", "pulley_diameter_mm", "pinion_diameter_mm"), SIZE_MM
    ),
    **dict.fromkeys(("drum_diameter_mm", "wheel_diameter_mm", "roll_diameter_mm"), SIZE_MM),
    **dict.fromkeys(("screw_diameter_mm", "screw_length_mm"), OPTIONAL_SIZE_MM),
    **dict.fromkeys(("friction_radius_mm", "axle_diameter_mm"), OPTIONAL_SIZE_MM),
    **dict.fromkeys(("belt_mass_kg", "pulley_mass_kg", "pinion_mass_kg"), OPTIONAL_MASS_KG),
    **dict.fromkeys(("drum_mass_kg", "counterweight_kg"), OPTIONAL_MASS_KG),
    **dict.fromkeys(("roll_mass_kg", "second_roll_mass_kg"), OPTIONAL_MASS_KG),
    **dict.fromkeys(("friction", "rolling_resistance", "nip_friction"), COEFFICIENT),
    **dict.fromkeys(("guide_force_n", "tension_n", "nip_force_n"), FORCE_N),
    "external_force_n": Bounds(-FORCE_N.highest, FORCE_N.highest),
    "incline_deg": Bounds(-90, 90),
    "wheels": COUNT,
    "load_torque_nm": TORQUE_SIZE_NM,
    "steady_torque_nm": TORQUE_NM,
    "efficiency": Bounds(0.01, 1),
    "external_ratio": RATIO,
    "extra_inertia_kgm2": LOAD_INERTIA_KGM2,
}
