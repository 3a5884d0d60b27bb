import math
from dataclasses import replace

import pytest

from configurator.sizing.conditions import Conditions
from configurator.sizing.duty import Duty, Segment
from configurator.sizing.equipment import Motor
from configurator.sizing.motor import check_motor
from tests.sizing.parts import ASSUMED, PE30_15, SGM7J_08, by_id, steady

# Lossless at ratio 10, so that the motor's torque is a tenth of the load's.
IDEAL = replace(PE30_15, ratio=10, efficiency=1, no_load_torque_nm=None)
KNOWN = Motor(3000, 2, 7, 5000, 1e-4)
UNKNOWN = Motor(3000, 2)


def checks(duty, motor=KNOWN, reducer=IDEAL, **conditions):
    return by_id(check_motor(duty, Conditions(**conditions), reducer, motor, ASSUMED))


@pytest.mark.parametrize(
    ("segment", "torque"),
    [
        pytest.param((1, 100, 100, 24.3), 24.3 / 15 / 0.81 + 0.4, id="driving"),
        pytest.param((1, -100, -100, -24.3), 24.3 / 15 / 0.81 + 0.4, id="driving backwards"),
        pytest.param((1, 100, 100, -30), 30 * 0.81 / 15 - 0.4, id="lowering"),
        pytest.param((0.1, 0, 200, 0), 0.4 + 4.39e-4 * 1000 * math.pi, id="accelerating"),
        pytest.param((0.1, 200, 0, 0), 4.39e-4 * 1000 * math.pi - 0.4, id="braking"),
    ],
)
def test_motor_torque_in_one_segment(segment, torque):
    found = checks(Duty([segment]), SGM7J_08, PE30_15)
    assert found["motor_peak_torque"].required == pytest.approx(torque)
    assert found["motor_rms_torque"].required == pytest.approx(torque)


def test_holding_has_no_losses_and_counts_for_the_rms():
    found = checks(Duty([Segment(1, 100, 100, 0), Segment(3, 0, 0, 30)]), SGM7J_08, PE30_15)
    assert found["motor_peak_torque"].required == pytest.approx(2)
    assert found["motor_rms_torque"].required == pytest.approx(math.sqrt((0.16 + 3 * 4) / 4))


def test_the_users_efficiency_replaces_the_catalogs():
    assert checks(steady(100, 10), efficiency=0.5)["motor_peak_torque"].required == pytest.approx(2)


@pytest.mark.parametrize(
    ("check", "motor", "speed", "torque", "status"),
    [
        ("motor_rms_torque", KNOWN, 300, 20, "pass"),
        ("motor_rms_torque", KNOWN, 300, 20.01, "fail"),
        ("motor_rms_torque", KNOWN, 400, 15, "pass"),  # 2 × 3000 / 4000 = 1.5
        ("motor_rms_torque", KNOWN, 400, 15.01, "fail"),
        ("motor_rms_torque", UNKNOWN, 300, 16, "pass"),
        ("motor_rms_torque", UNKNOWN, 300, 16.01, "confirm"),
        ("motor_rms_torque", UNKNOWN, 300, 20, "confirm"),
        ("motor_rms_torque", UNKNOWN, 300, 20.01, "fail"),
        ("motor_peak_torque", KNOWN, 300, 70, "pass"),
        ("motor_peak_torque", KNOWN, 300, 70.01, "fail"),
        ("motor_peak_torque", UNKNOWN, 300, 20, "pass"),
        ("motor_peak_torque", UNKNOWN, 300, 20.01, "confirm"),
        ("motor_peak_torque", UNKNOWN, 300, 60, "confirm"),
        ("motor_peak_torque", UNKNOWN, 300, 60.01, "fail"),
        ("motor_peak_torque", Motor(3000, 2, 7), 300, 56, "pass"),
        ("motor_peak_torque", Motor(3000, 2, 7), 300, 56.01, "confirm"),
        ("motor_speed", KNOWN, 500, 1, "pass"),
        ("motor_speed", KNOWN, 500.01, 1, "fail"),
        ("motor_speed", UNKNOWN, 300, 1, "pass"),
        ("motor_speed", UNKNOWN, 300.01, 1, "confirm"),
        ("motor_speed", UNKNOWN, 600, 1, "confirm"),
        ("motor_speed", UNKNOWN, 600.01, 1, "fail"),
    ],
)
def test_both_sides_of_each_limit(check, motor, speed, torque, status):
    assert checks(steady(speed, torque), motor)[check].status == status


@pytest.mark.parametrize(("ramp_s", "status"), [(0.03, "pass"), (0.015, "confirm")])
def test_an_unknown_rotor_is_not_passed_through_a_very_short_ramp(ramp_s, status):
    # A heavy rotor takes 2 N·m × 0.05 s / ramp: 3.3 or 6.7 N·m, against the assumed peak of 6.
    light = replace(IDEAL, inertia_kgm2=1e-9)
    duty = Duty([Segment(ramp_s, 0, 300, 1), Segment(1, 300, 300, 1), Segment(1, 300, 0, 0)])
    assert checks(duty, UNKNOWN, light)["motor_peak_torque"].status == status


# (0.072 / 10² + 2.8e-4) / 1e-4 = 10
WITH_INERTIA = Duty([Segment(1, 100, 100, 1)], load_inertia_kgm2=0.072)


@pytest.mark.parametrize(
    ("limit", "status", "judged"), [(None, "pass", False), (10, "pass", True), (9.9, "fail", True)]
)
def test_inertia_ratio(limit, status, judged):
    ratio = checks(WITH_INERTIA, max_inertia_ratio=limit)["inertia_ratio"]
    assert (ratio.required, ratio.status, ratio.judged) == (pytest.approx(10), status, judged)


def test_an_inertia_ratio_that_cannot_be_computed():
    assert "inertia_ratio" not in checks(WITH_INERTIA, UNKNOWN)
    assert checks(WITH_INERTIA, UNKNOWN, max_inertia_ratio=5)["inertia_ratio"].status == "confirm"
