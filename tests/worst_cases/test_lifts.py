"""The half of a lift's work that was left out, and its shaft load and travel in a power cut."""

import math
from dataclasses import replace

import pytest

import gearfit as g
from tests.worst_cases.support import HOIST, LIFT_UP, checks, figures, lift, on_400_w, steady

pytestmark = pytest.mark.django_db

WEIGHT_NM = 80 * 9.8 * 0.05
DOWN = replace(LIFT_UP, reverse=True)


def gearmotor(source, brake=None):
    axis = g.Axis(g.Gearmotor(brake=brake), source, g.Conditions(support=g.Support.OWN))
    return {check.id: check for check in g.select(axis).requirement.checks}


@pytest.mark.parametrize("check_id", ["mean_torque", "motor_rms_torque", "peak_torque"])
def test_a_lift_that_only_lowers_must_also_lift(check_id):
    both_ways = checks(lift(move=replace(LIFT_UP, return_stroke=True)))
    assert checks(lift(move=DOWN))[check_id].required == pytest.approx(
        both_ways[check_id].required, rel=0.02
    )


def test_a_gearmotor_that_only_lowers_is_sized_for_lifting_too():
    hoist = replace(HOIST, efficiency=0.6)
    down_nm, up_nm = WEIGHT_NM * 0.6, WEIGHT_NM / 0.6
    mean_nm = ((down_nm ** (10 / 3) + up_nm ** (10 / 3)) / 2) ** 0.3
    found = gearmotor(g.MovingMechanism(hoist, replace(DOWN, speed_rpm=30)))
    assert found["mean_torque"].required == pytest.approx(mean_nm, rel=0.02)


def test_typed_torques_that_lower_a_weight_are_checked_going_up():
    """The weight is 5 N·m and friction 2 N·m, so lowering takes 3 N·m and lifting 7."""
    lowering = steady((2, -100, 3), (1, 0, 5))
    assert checks(on_400_w(lowering))["peak_torque"].required == pytest.approx(7)


def test_a_press_force_at_rest_is_not_taken_for_a_weight():
    pressing = steady((2, 100, 1), (1, 0, 5))
    assert checks(on_400_w(pressing))["peak_torque"].required == pytest.approx(5)


def test_a_counterweight_pulls_hardest_with_the_hook_empty():
    hoist = replace(HOIST, mass_kg=20, counterweight_kg=80, efficiency=1)
    balanced = replace(LIFT_UP, payload_kg=60, return_stroke=True)
    found = checks(lift(mechanism=hoist, move=balanced))
    assert found["holding_brake"].required == pytest.approx(1.5 * 60 * 9.8 * 0.05 / 25)


def test_a_gearmotors_brake_must_hold_the_load_with_a_reserve():
    source = g.MovingMechanism(HOIST, replace(LIFT_UP, speed_rpm=29))
    needed_nm = 1.5 * WEIGHT_NM / 50
    for torque_nm, status in ((1, "fail"), (2, "pass")):
        found = gearmotor(source, g.Brake(model="FB-01A1", torque_nm=torque_nm))
        assert figures(found["holding_brake"]) == (status, pytest.approx(needed_nm), torque_nm)


def test_a_drop_longer_than_the_stroke_asks_how_far_the_load_may_move():
    short = g.Move(distance_mm=40, move_s=0.2, accel_s=0.1, decel_s=0.1, dwell_s=5)
    axis = {"mechanism": replace(HOIST, mass_kg=40), "move": short}
    asked = checks(lift(**axis))["brake_stop_travel"]
    # At 0.4 m/s the load covers 40 mm in the 0.1 s before the brake engages.
    assert (asked.status, asked.required > 40, asked.allowed) == (
        "confirm",
        True,
        pytest.approx(40),
    )
    assert "Enter how far it may move" in asked.reason
    for factor, status in ((0.9, "fail"), (1.1, "pass")):
        typed = lift(**axis, stop_travel_mm=asked.required * factor)
        assert checks(typed)["brake_stop_travel"].status == status


def test_a_travel_without_a_brake_is_refused():
    with pytest.raises(g.InputError, match="needs a motor with a brake"):
        g.select(lift(brake=False, stop_travel_mm=100))


def test_a_brake_stop_loads_the_shaft_that_carries_a_small_pinion(catalog):
    rack = g.RackPinion(mass_kg=4000, pinion_diameter_mm=24)
    slow = g.Move(speed_rpm=30, accel_s=1, run_s=1, decel_s=1, dwell_s=1)
    on_the_shaft = checks(lift(mechanism=rack, move=slow, support=g.Support.SHAFT))
    stop = on_the_shaft["brake_stop_torque"]
    assert on_the_shaft["radial_load"].status == "pass"
    assert stop.status == "confirm"
    assert stop.details["force"] == pytest.approx(stop.required / 0.012 / math.cos(math.pi / 9))
    assert checks(lift(mechanism=rack, move=slow))["brake_stop_torque"].status == "pass"


def test_a_dwell_that_is_too_short_for_the_brake_is_named():
    for dwell_s, warned in ((0.1, True), (1, False)):
        axis = lift(move=replace(LIFT_UP, dwell_s=dwell_s), brake_holds_dwells=True)
        assert any("to engage and release" in w for w in g.select(axis).warnings) == warned
