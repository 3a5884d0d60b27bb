"""Mechanisms and moves. Expected torques are worked by hand from T = J·α + friction + gravity."""

import math

import pytest

from configurator.sizing import mechanisms as m
from configurator.sizing.faults import Fault, FaultError
from configurator.sizing.motion.cycle import Motion
from configurator.sizing.motion.moves import Move

# 1 m/s reached in 0.5 s: 2 m/s².
BRISK = Move(speed_m_s=1, accel_s=0.5, run_s=1, decel_s=0.5, dwell_s=1, return_stroke=True)
# 10 rad/s reached in 1 s.
TURN = Move(speed_rpm=300 / math.pi, accel_s=1, run_s=1, decel_s=1, dwell_s=1)


def torques(mechanism, move=BRISK):
    return [segment.torque_nm for segment in Motion(mechanism, move).duty.segments]


def test_a_hoist_holds_and_lowers_with_upward_torque():
    # Radius 0.1 m. Weight 60 × 9.8 = 588 N; inertia force 140 × 2 = 280 N; drum 0.1 × 20 = 2 N·m.
    hoist = m.Hoist(
        mass_kg=100, counterweight_kg=40, drum_diameter_mm=200, drum_mass_kg=20, efficiency=0.8
    )
    up = [86.8 / 0.8 + 2, 58.8 / 0.8, 30.8 / 0.8 - 2, 58.8]
    down = [30.8 * 0.8 - 2, 58.8 * 0.8, 86.8 * 0.8 + 2, 58.8]
    assert torques(hoist) == pytest.approx(up + down)
    assert Motion(hoist, BRISK).duty.load_inertia_kgm2 == pytest.approx(1.4 + 0.1)


def test_friction_turns_with_the_stroke_and_rests_in_a_dwell():
    # Radius 0.05 m. Friction 98 N; inertia force 200 N.
    rack = m.RackPinion(mass_kg=100, pinion_diameter_mm=100, friction=0.1, efficiency=0.5)
    forward = [14.9 / 0.5, 4.9 / 0.5, -5.1 * 0.5, 0]
    assert torques(rack) == pytest.approx(forward + [-torque for torque in forward])


def test_an_inclined_screw_with_an_external_force():
    screw = m.BallScrew(
        mass_kg=100,
        lead_mm=20 * math.pi,
        screw_diameter_mm=20,
        screw_length_mm=1000,
        friction=0.1,
        incline_deg=30,
        external_force_n=10,
    )
    # Radius 0.01 m. Gravity and force 500 N; friction 84.87 N.
    # The screw takes 1.2362e-4 kg·m² × 200 rad/s².
    found = torques(screw)
    assert found[:4] == pytest.approx([7.8487 + 0.0247, 5.8487, 3.8487 - 0.0247, 5], abs=1e-4)
    assert found[5] == pytest.approx(5 - 0.8487, abs=1e-4)


def test_a_belt_adds_inertia_but_no_weight_on_an_incline():
    belt = m.BeltConveyor(mass_kg=10, belt_mass_kg=30, pulley_diameter_mm=200, incline_deg=30)
    assert torques(belt)[:2] == pytest.approx([(49 + 80) * 0.1, 4.9])


def test_off_centre_workpieces():
    pieces = (m.Workpiece(mass_kg=2, radius_mm=300, count=4, diameter_mm=200),)
    table = m.Turntable(
        mass_kg=10, diameter_mm=800, friction=0.1, friction_radius_mm=100, workpieces=pieces
    )
    # J = 0.8 + 8 × (0.09 + 0.005) = 1.56; friction 0.1 × 18 × 9.8 × 0.1.
    assert torques(table, TURN) == pytest.approx([15.6 + 1.764, 1.764, 1.764 - 15.6, 0])


def test_a_roll_feed():
    feed = m.RollFeed(
        mass_kg=10,
        roll_diameter_mm=200,
        roll_mass_kg=4,
        second_roll_mass_kg=6,
        tension_n=50,
        nip_force_n=200,
        nip_friction=0.1,
        friction=0.5,
    )
    # Moving mass 10 + 2 + 3 kg; drag 20 + 49 N; tension 50 N.
    assert torques(feed)[:4] == pytest.approx([14.9, 11.9, 8.9, 5])


def test_a_further_reduction_and_further_inertia():
    load = m.Rotary(
        inertia_kgm2=8, load_torque_nm=6, external_ratio=2, extra_inertia_kgm2=1, efficiency=0.5
    )
    # At the load 5 rad/s²: (40 + 6) / 0.5 / 2 + 10, and (−40 + 6) × 0.5 / 2 − 10.
    assert torques(load, TURN) == pytest.approx([56, 6, -18.5, 0])
    assert Motion(load, TURN).duty.load_inertia_kgm2 == 3


def test_efficiency_spares_what_turns_with_the_output_shaft():
    assert torques(m.Rotary(inertia_kgm2=1, load_torque_nm=2, efficiency=0.5), TURN)[
        0
    ] == pytest.approx(14)


SCREW = m.BallScrew(mass_kg=1, lead_mm=10, external_ratio=2)
TABLE = m.Turntable(mass_kg=1, diameter_mm=100)


@pytest.mark.parametrize(
    ("mechanism", "move", "speed", "times"),
    [
        (SCREW, Move(speed_m_s=0.1, accel_s=1, decel_s=2), 1200, [1, 2]),
        (SCREW, Move(distance_mm=300, move_s=4, accel_s=0.5, decel_s=1.5), 1200, [0.5, 2, 1.5]),
        (SCREW, Move(distance_mm=30, move_s=0.3, accel_s=0.1, decel_s=0.2), 2400, [0.1, 0.2]),
        (TABLE, Move(angle_deg=90, move_s=0.5, profile="triangle", dwell_s=1), 60, [0.25, 0.25, 1]),
    ],
)
def test_ways_to_give_a_move(mechanism, move, speed, times):
    duty = Motion(mechanism, move).duty
    assert duty.max_speed_rpm == pytest.approx(speed)
    assert [segment.time_s for segment in duty.segments] == pytest.approx(times)


def test_a_reverse_move_only_lowers():
    move = Move(speed_rpm=10, accel_s=1, run_s=1, decel_s=1, reverse=True)
    run = Motion(m.Hoist(mass_kg=10, drum_diameter_mm=200), move).duty.segments[1]
    assert tuple(run) == pytest.approx((1, -10, -10, 9.8))


@pytest.mark.parametrize(
    ("mechanism", "move", "field", "fault"),
    [
        (
            SCREW,
            Move(distance_mm=1, move_s=1, accel_s=0.6, decel_s=0.6),
            "move_s",
            Fault.RAMPS_TOO_LONG,
        ),
        (SCREW, Move(speed_rpm=1, accel_s=0, decel_s=1), "accel_s", Fault.INSTANT_RAMP),
        (SCREW, Move(speed_rpm=1, accel_s=1), "decel_s", Fault.NEEDED),
        (SCREW, Move(speed_rpm=1, speed_m_s=1), "speed_m_s", Fault.ONE_SPEED_OR_DISTANCE),
        (SCREW, Move(distance_mm=1, move_s=1, run_s=1), "run_s", Fault.NOT_WITH_OTHER),
        (SCREW, Move(speed_m_s=99, accel_s=1, decel_s=1), "speed_m_s", Fault.SPEED_OUT_OF_RANGE),
        (SCREW, Move(angle_deg=1, move_s=1), "angle_deg", Fault.NOT_ROTARY),
        (TABLE, BRISK, "speed_m_s", Fault.NOT_LINEAR),
        (m.Rotary(inertia_kgm2=1e6), TURN, "", Fault.TORQUE_OUT_OF_RANGE),
        (
            m.Turntable(mass_kg=1, diameter_mm=9, friction=0.1),
            TURN,
            "friction_radius_mm",
            Fault.NEEDED_WITH_OTHER,
        ),
    ],
)
def test_an_impossible_move_says_why(mechanism, move, field, fault):
    with pytest.raises(FaultError) as caught:
        Motion(mechanism, move)
    assert (caught.value.field, caught.value.fault) == (field, fault)


@pytest.mark.parametrize(
    ("mechanism", "move", "radial", "thrust"),
    [
        (m.BallScrew(mass_kg=10, lead_mm=50, incline_deg=90), BRISK, 0, 118),
        (m.RackPinion(mass_kg=10, pinion_diameter_mm=100), BRISK, 20 / 0.93969, 0),
        (m.Turntable(mass_kg=10, diameter_mm=100), TURN, 0, 98),
        (m.Hoist(mass_kg=10, counterweight_kg=5, drum_diameter_mm=100), BRISK, 118 + 39, 0),
        (m.Cart(mass_kg=10, wheel_diameter_mm=100, wheels=2), BRISK, math.hypot(49, 20), 0),
        (m.RollFeed(mass_kg=15, roll_diameter_mm=100, nip_force_n=40), BRISK, 50, 0),
    ],
)
def test_proposed_shaft_loads(mechanism, move, radial, thrust):
    loads = Motion(mechanism, move).shaft_loads
    assert (loads.radial_n.value, loads.thrust_n.value) == pytest.approx((radial, thrust), rel=1e-4)


@pytest.mark.parametrize(
    ("belt", "spans"),
    [
        ({"transmission": "timing_belt"}, 40),
        # The spans differ by the pull, 20 N. Their ratio is 2.5663 at μ 0.3 and 4.8105 at μ 0.5.
        ({"transmission": "flat_belt"}, 32.769 + 12.769),
        ({}, 32.769 + 12.769),
        ({"belt_friction": 0.5}, 25.249 + 5.249),
        ({"belt_tension_n": 100}, 200),
        ({"belt_tension_n": 100, "transmission": "timing_belt"}, 200),
        ({"belt_tension_n": 5, "transmission": "timing_belt"}, 40),
    ],
)
def test_a_belt_pulls_with_both_spans(belt, spans):
    conveyor = m.BeltConveyor(mass_kg=10, pulley_diameter_mm=100, pulley_mass_kg=5, **belt)
    loads = Motion(conveyor, BRISK).shaft_loads
    assert (loads.radial_n.value, loads.pull_n.value) == pytest.approx((spans + 49, 69), rel=1e-4)


def test_a_belt_is_tensioned_for_its_hardest_move():
    conveyor = m.BeltConveyor(
        mass_kg=100, pulley_diameter_mm=80, guide="slider_bed", transmission="flat_belt"
    )
    move = {"speed_m_s": 0.4, "accel_s": 0.5, "run_s": 10, "decel_s": 0.5}
    loads = Motion(conveyor, [Move(**move), Move(**move, payload_kg=200)]).shaft_loads
    assert (loads.radial_n.value, loads.pull_n.value) == pytest.approx((2554.7, 1122), rel=1e-4)


def test_nothing_is_proposed_behind_a_further_reduction():
    assert Motion(SCREW, BRISK).shaft_loads is None
