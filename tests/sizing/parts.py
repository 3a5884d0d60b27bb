"""Parts for tests of plain sizing, with figures as the makers' catalogs print them."""

from configurator.sizing.duty.segments import Duty, Segment
from configurator.sizing.equipment import (
    LoadFactor,
    Motor,
    MotorAssumptions,
    OutputShaft,
    Rating,
    Reducer,
    SeriesRules,
)

PE30_15 = Reducer(
    ratio=15,
    ratings=(Rating(2000, 91, 270, None, 2650, 1320), Rating(3000, 91, 270, None, 2350, 1180)),
    rules=SeriesRules(
        load_factors=(
            LoadFactor("uniform", 24, 1, 1),
            LoadFactor("moderate", 24, 1.2, 1),
            LoadFactor("heavy", 24, 1.6, 1.4),
        ),
        ambient_c=(0, 40),
    ),
    efficiency=0.81,
    max_input_speed_rpm=6000,
    no_load_torque_nm=0.4,
    inertia_kgm2=2.8e-4,
)
SA24_25 = Reducer(
    ratio=25,
    ratings=(Rating(3000, 50.7, 116, 116, 1800, 700),),
    rules=SeriesRules(
        load_factors=(LoadFactor("uniform", 10, 1), LoadFactor("heavy", 10, 1.5)),
        drive_factors={"direct": 1, "belt": 1.5},
        ambient_c=(0, 40),
        ambient_assumed=True,
    ),
    efficiency=0.81,
    max_input_speed_rpm=3000,
    inertia_kgm2=0.222e-4,
    shaft=OutputShaft(35, 23.5, 45.5, 23500, 11900),
)
SGM7J_08 = Motor(3000, 2.39, 8.36, 6000, 1.59e-4)
ASSUMED = MotorAssumptions(3, 2, 0.8, 0.05)


def steady(speed_rpm=100, torque_nm=10):
    return Duty([Segment(1, speed_rpm, speed_rpm, torque_nm)])


def by_id(checks):
    return {check.id: check for check in checks}
