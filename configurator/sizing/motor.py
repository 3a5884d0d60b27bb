"""Whether one motor can drive the duty through its reducer."""

from configurator.sizing.checks import Check
from configurator.sizing.conditions import Conditions
from configurator.sizing.duty import Duty
from configurator.sizing.equipment import Motor, MotorAssumptions, Reducer
from configurator.sizing.motor_screen import MotorScreen
from configurator.sizing.servo.torque import Drivetrain


def check_motor(
    duty: Duty,
    conditions: Conditions,
    reducer: Reducer,
    motor: Motor,
    assumptions: MotorAssumptions,
) -> list[Check]:
    return MotorScreen([(reducer, motor)], assumptions).assess(duty, conditions).checks(0)


def drivetrain_of(reducer: Reducer, motor: Motor, conditions: Conditions) -> Drivetrain:
    return Drivetrain(
        reducer.ratio,
        conditions.efficiency or reducer.efficiency,
        reducer.no_load_torque_nm or 0,
        (motor.rotor_kgm2(brake=conditions.brake) or 0) + (reducer.inertia_kgm2 or 0),
    )
