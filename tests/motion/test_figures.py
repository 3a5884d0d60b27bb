"""Laws, cycles and mechanisms against reference values and closed forms."""

import math
import random
from dataclasses import replace

import numpy as np
import pytest

import gearfit as g
from configurator.sizing.conditions import Conditions
from configurator.sizing.equipment import Motor, MotorAssumptions, Reducer, SeriesRules
from configurator.sizing.gearmotor.job import cycle_of
from configurator.sizing.motion.winding import motion_for
from configurator.sizing.servo.screen import check_motor
from configurator.sizing.servo.torque import Drivetrain, torque_per_part_nm
from tests.motion.reference import LAWS, crank_torque, slide, stroke

ARM = g.SwingArm(mass_kg=10, arm_length_mm=500, arm_mass_kg=4)
CRANK = g.Crank(mass_kg=20, crank_radius_mm=100, rod_length_mm=400, external_force_n=500)
WINDER = g.Winder(
    core_diameter_mm=100, full_diameter_mm=600, width_mm=500, density_kg_m3=1000, tension_n=200
)
LIFT = g.BallScrew(mass_kg=20, lead_mm=20, efficiency=0.9, incline_deg=90)
UP = g.Move(distance_mm=300, move_s=1.8, accel_s=0.15, decel_s=0.15, dwell_s=1, payload_kg=40)
DOWN = replace(UP, payload_kg=0, reverse=True)
FIGURES = (
    "max_speed_rpm",
    "peak_torque_nm",
    "rms_torque_nm",
    "mean_speed_rpm",
    "revolution_mean_torque_nm",
    "cubic_mean_torque_nm",
    "running_s",
    "cycle_s",
)


def near(expected, rel=0.003):
    return pytest.approx(expected, rel=rel)


def figures(mechanism, move, count=3, fineness=1):
    duty = motion_for(mechanism, move, fineness).duty
    return [getattr(duty, name) for name in FIGURES[:count]]


def test_the_reference_values():
    lift = motion_for(LIFT, (UP, DOWN))
    assert lift.duty.table[:3, 3] == near([2.337, 2.080, 1.822])
    assert lift.shaft_loads.thrust_n.value == near(661)
    index = g.Move(angle_deg=90, move_s=0.5, dwell_s=1.5, profile="modified_sine")
    assert figures(g.Rotary(inertia_kgm2=2), index) == near([52.79, 69.47, 24.56])
    swing = g.Move(angle_deg=90, move_s=0.8, dwell_s=1, profile="cycloidal", return_stroke=True)
    assert figures(ARM, swing) == near([37.5, 58.80, 39.88])
    turn = g.Move(angle_deg=360, move_s=1, dwell_s=0.5, profile="modified_sine")
    assert figures(CRANK, turn) == near([105.6, 59.07, 19.14])
    assert figures(WINDER, g.Move(speed_m_s=2, accel_s=2, decel_s=2), 2) == near([382.0, 81.19])


@pytest.mark.parametrize(("force", "torque"), [(0, 2.893), (500, 2.893 + 48.85)])
def test_a_steady_crank_at_60_degrees(force, torque):
    duty = motion_for(replace(CRANK, external_force_n=force), g.Move(speed_rpm=60)).duty
    middles = np.cumsum(duty.table[:, 0]) - duty.table[:, 0] / 2
    assert np.interp(1 / 6, middles, duty.table[:, 3]) == near(torque)
    assert (duty.cycle_s, cycle_of(duty).starts) == (pytest.approx(1), 0)


def test_a_return_force_acts_against_the_return_stroke_only():
    crank = replace(CRANK, return_force_n=800)
    motion = motion_for(crank, g.Move(speed_rpm=0.1))
    # So slowly, the torque is F·dx/dθ alone, and its work is the two forces times the stroke.
    angle = np.linspace(0, math.tau, 100_001)
    lever = np.gradient(slide(angle, 0.1, 0.4), angle)
    torque = lever * np.where(lever > 0, 500, -800)
    time, *_speeds, found = motion.duty.table.T
    assert found @ time / time.sum() * math.tau == near((500 + 800) * 0.2)
    assert motion.duty.peak_torque_nm == near(torque.max())
    assert motion.duty.rms_torque_nm == near(math.sqrt((torque**2).mean()))
    assert motion.held_nm == near(torque.max())
    assert motion.shaft_loads.radial_n.value == near(800 / math.sqrt(1 - 0.25**2))
    assert crank.formula().endswith("+ 500 [v > 0] − 800 [v < 0])")


@pytest.mark.parametrize(("start", "reverse", "held"), [(180, False, 80), (180, True, -80)])
def test_a_return_force_stays_in_the_dwell_after_the_return(start, reverse, held):
    crank = replace(CRANK, start_deg=start, return_force_n=800)
    move = g.Move(angle_deg=90, move_s=1, dwell_s=1, profile="cycloidal", reverse=reverse)
    assert motion_for(crank, move).duty.table[-1, 3] == near(held)


def test_a_payload_adds_its_inertia_to_a_rotary_load():
    empty = g.Move(angle_deg=90, move_s=1, profile="triangle")
    loaded = replace(empty, payload_kg=4, payload_radius_mm=500)
    motion = motion_for(g.Rotary(inertia_kgm2=2), (empty, loaded))
    assert [one.peak_nm for one in motion.strokes] == near([2 * math.tau, 3 * math.tau])
    assert motion.load_inertia.value == near(3)


@pytest.mark.parametrize("law", LAWS)
def test_a_law_has_its_published_constants(law):
    cv, ca, _shape = LAWS[law]
    move = g.Move(angle_deg=200, move_s=0.37, dwell_s=0.2, profile=law)
    rate = stroke(law, math.radians(200), 0.37)[2]
    expected = (
        cv * 200 / 0.37 / 6,
        0.7 * ca * math.radians(200) / 0.37**2,
        0.7 * math.sqrt((rate**2).mean() * 0.37 / 0.57),
    )
    assert figures(g.Rotary(inertia_kgm2=0.7), move) == near(expected)
    assert cycle_of(motion_for(ARM, replace(move, return_stroke=True)).duty).starts == 2


@pytest.mark.parametrize("jerk_s", [1e-7, 0.01, 0.06, 0.1])
def test_an_s_curve_peaks_at_the_speed_change_over_the_ramp_less_the_jerk_time(jerk_s):
    move = g.Move(
        speed_rpm=300, accel_s=0.2, run_s=1, decel_s=0.5, jerk_s=jerk_s, profile="s_curve"
    )
    peaks = [10 * math.pi / (ramp - jerk_s) for ramp in (0.2, 0.5)]
    heat = sum(
        peak**2 * (ramp - 4 / 3 * jerk_s) for peak, ramp in zip(peaks, (0.2, 0.5), strict=True)
    )
    assert figures(g.Rotary(inertia_kgm2=1), move) == near([300, peaks[0], math.sqrt(heat / 1.7)])


@pytest.mark.parametrize("seed", range(15))
def test_arms_and_cranks_with_other_numbers(seed):
    chance = random.Random(seed)
    law, start, turn = chance.choice(list(LAWS)), chance.uniform(-180, 180), chance.uniform(40, 700)
    time, mass = chance.uniform(0.3, 2), chance.uniform(1, 30)
    move = g.Move(angle_deg=turn, move_s=time, profile=law, payload_kg=2)
    angle, speed, rate = stroke(law, math.radians(turn), time)
    angle += math.radians(start)
    rod = chance.choice((0.0525, 0.08, 0.3))
    arm = g.SwingArm(
        mass_kg=mass,
        arm_length_mm=400,
        arm_mass_kg=6,
        counterweight_kg=9,
        counterweight_radius_mm=200,
        start_deg=start,
    )
    crank = replace(
        CRANK, mass_kg=mass, crank_radius_mm=50, rod_length_mm=rod * 1000, start_deg=start
    )
    inertia, unbalance = (mass + 2 + 2) * 0.16 + 0.36, (mass + 2 + 3) * 0.4 - 1.8
    for mechanism, torque in (
        (arm, inertia * rate + 9.8 * unbalance * np.sin(angle)),
        (replace(arm, plane="level"), inertia * rate),
        (crank, crank_torque(angle, speed, rate, 0.05, rod, mass + 2, 500)),
    ):
        expected = abs(torque).max(), math.sqrt((torque**2).mean())
        assert figures(mechanism, move)[1:] == near(expected)


def test_a_long_run_of_a_crank_has_the_figures_of_one_turn():
    angle = np.linspace(0, math.tau, 100_000, endpoint=False)
    torque = crank_torque(angle, math.tau * 3, 0, 0.1, 0.4, 20, 500)
    found = figures(CRANK, g.Move(speed_rpm=180, accel_s=20, run_s=90_000, decel_s=20))
    assert found[2] == near(math.sqrt((torque**2).mean()))
    assert 0.999 * abs(torque).max() <= found[1] < 1.05 * abs(torque).max()


def seeded(seed):
    """A mechanism without losses, and a cycle that ends where it began."""
    chance = random.Random(seed)
    mechanism = chance.choice(
        [
            replace(ARM, start_deg=chance.uniform(-180, 180), external_ratio=chance.choice((1, 3))),
            replace(CRANK, external_force_n=0, incline_deg=chance.uniform(0, 90)),
            g.Hoist(mass_kg=50, drum_diameter_mm=200, counterweight_kg=20),
            g.Turntable(mass_kg=30, diameter_mm=500),
        ]
    )
    name = "distance_mm" if isinstance(mechanism, g.Hoist) else "angle_deg"
    ways, moves = [chance.uniform(20, 200) for _ in range(chance.randint(1, 3))], []
    for way in (*ways, -sum(ways)):
        law, time = (
            chance.choice(["trapezoid", "s_curve", "triangle", *LAWS]),
            chance.uniform(0.6, 2),
        )
        ramps = {"accel_s": 0.2, "decel_s": 0.3} if law in ("trapezoid", "s_curve") else {}
        ramps |= {"jerk_s": chance.uniform(0.01, 0.1)} if law == "s_curve" else {}
        timing = {"move_s": time, "dwell_s": chance.choice((0, 0.7)), **ramps}
        moves.append(g.Move(**{name: abs(way)}, **timing, profile=law, reverse=way < 0))
    return mechanism, moves


@pytest.mark.parametrize("seed", range(40))
def test_a_closed_cycle_without_losses_does_no_work(seed):
    motion = motion_for(*seeded(seed))
    time, speed, torque, _ = motion.duty.parts
    work = time * speed * torque
    assert abs(work.sum()) < 1e-3 * abs(work).sum()
    assert motion.left_over_rad == 0


def motor_figures(duty):
    """Of a motor whose peak torque falls steeply within the duty's speeds."""
    top = duty.max_speed_rpm * 10
    motor = Motor(top / 2, 3, 9, top * 1.05, 1e-3, None, None, None, top / 3, 2, 1)
    reducer = Reducer(10, (), SeriesRules(), 0.9, no_load_torque_nm=0.1, inertia_kgm2=1e-4)
    checks = check_motor(duty, Conditions(), reducer, motor, MotorAssumptions(3, 1.5, 0.8, 0.05))
    return {check.id: check for check in checks}


@pytest.mark.parametrize("seed", range(40))
def test_a_finer_cut_moves_no_figure(seed):
    mechanism, moves = seeded(seed)
    mechanism = replace(mechanism, efficiency=0.8)
    assert figures(mechanism, moves, None) == near(figures(mechanism, moves, None, 7), 0.005)
    usual, fine = (motion_for(mechanism, moves, fineness) for fineness in (1, 3))
    loads = [
        [term.value for term in motion.shaft_loads[:2]]
        for motion in (usual, fine)
        if motion.shaft_loads
    ]
    assert not loads or loads[0] == near(loads[1], 0.005)
    ours, theirs = motor_figures(usual.duty), motor_figures(fine.duty)
    assert ours["motor_rms_torque"].required == near(theirs["motor_rms_torque"].required, 0.005)
    if len(fine.duty.table) <= 1200:  # a longer duty is judged by bands of speed, on the safe side
        assert ours["motor_peak_torque"].utilisation == near(
            theirs["motor_peak_torque"].utilisation, 0.005
        )


@pytest.mark.parametrize("seed", range(20))
def test_the_motors_peak_is_that_of_the_hardest_slice(seed):
    duty = motion_for(*seeded(seed)).duty
    torques = abs(torque_per_part_nm(duty, Drivetrain(10, 0.9, 0.1, 1.1e-3)))
    top = duty.max_speed_rpm
    limits = np.interp(duty.loaded_rpm, (top / 3, top * 1.05), (9, 2))
    found = motor_figures(duty)["motor_peak_torque"]
    assert found.details["highest"] == pytest.approx(torques.max())
    assert 0.9999 <= found.utilisation / (torques / limits).max() < 1.06


@pytest.mark.parametrize("seed", range(20))
def test_a_cycle_of_one_move_equals_that_move(seed):
    mechanism, (move, *_others) = seeded(seed)
    assert (
        motion_for(mechanism, [move]).duty.table == motion_for(mechanism, move).duty.table
    ).all()
    both = [move, replace(move, reverse=True)]
    there_and_back = figures(mechanism, replace(move, return_stroke=True), None)
    assert figures(mechanism, both, None) == pytest.approx(there_and_back)


@pytest.mark.parametrize("seed", range(20))
def test_splitting_a_run_changes_nothing(seed):
    mechanism, moves = seeded(seed)
    duty = motion_for(
        mechanism, [replace(moves[0], profile="trapezoid", accel_s=0.2, decel_s=0.2, jerk_s=None)]
    ).duty
    rows = duty.segments
    at = next(place for place, row in enumerate(rows) if row.start_rpm == row.end_rpm != 0)
    halves = [rows[at]._replace(time_s=rows[at].time_s * share) for share in (0.3, 0.7)]
    whole, split = type(duty)(rows), type(duty)([*rows[:at], *halves, *rows[at + 1 :]])
    assert [getattr(split, name) for name in FIGURES] == pytest.approx(
        [getattr(duty, name) for name in FIGURES]
    )
    ours, theirs = ([c.required for c in motor_figures(one).values()] for one in (whole, split))
    assert ours == pytest.approx(theirs, rel=1e-6)


def test_each_move_has_its_own_payload_and_force_and_the_worst_counts():
    rack = g.RackPinion(mass_kg=10, pinion_diameter_mm=100)
    out = g.Move(speed_m_s=1, accel_s=0.5, run_s=1, decel_s=0.5, dwell_s=1, process_force_n=300)
    motion = motion_for(rack, (out, replace(out, process_force_n=0, payload_kg=40, reverse=True)))
    # (10 kg × 2 m/s² + 300 N) × 0.05 m out, and 50 kg × 2 m/s² × 0.05 m back.
    assert motion.duty.table[:, 3] == pytest.approx([16, 15, 14, 0, -5, 0, 5, 0])
    assert motion.load_inertia.value == pytest.approx(50 * 0.05**2)
    assert motion.shaft_loads.radial_n.value == pytest.approx(320 / math.cos(math.radians(20)))


def test_a_payload_is_held_in_the_dwell_after_its_move():
    torques = motion_for(LIFT, (UP, DOWN)).duty.table[:, 3]
    assert torques[[3, 7]] == pytest.approx(np.array([60, 20]) * 9.8 * 0.02 / math.tau)


def test_position_carries_from_move_to_move():
    step = g.Move(angle_deg=45, move_s=1, dwell_s=1, profile="cycloidal")
    table = motion_for(ARM, (step, step, replace(step, angle_deg=90, reverse=True))).duty.table
    held = table[table[:, 0] == 1][:, 3]
    assert held == pytest.approx([58.8 * math.sqrt(0.5), 58.8, 0], abs=1e-9)


def test_driven_wheels_divide_the_torque_and_not_the_weight():
    cart = g.Cart(mass_kg=400, wheel_diameter_mm=200, rolling_resistance=0.02, driven_wheels=2)
    motion = motion_for(
        cart, g.Move(speed_m_s=1, accel_s=1, run_s=1, decel_s=1, process_force_n=100)
    )
    traction = (400 * 1 + 0.02 * 400 * 9.8 + 100) / 2
    assert motion.duty.peak_torque_nm == pytest.approx(traction * 0.1)
    assert motion.load_inertia.value == pytest.approx(200 * 0.1**2)
    assert motion.shaft_loads.radial_n.value == pytest.approx(math.hypot(980, traction))


def test_the_shaft_loads_of_the_new_mechanisms():
    slow = g.Move(angle_deg=90, move_s=100, profile="cycloidal")
    upright, level = (
        motion_for(replace(ARM, plane=p), slow).shaft_loads for p in ("upright", "level")
    )
    assert (upright.radial_n.value, upright.tilting_moment_nm.value) == (near(14 * 9.8), 0)
    assert (level.thrust_n.value, level.tilting_moment_nm.value) == near((14 * 9.8, 6 * 9.8))
    # One turn a second: 6 kg·m × (2π)² pulls outward, with the weight at the bottom.
    whirling = motion_for(ARM, g.Move(speed_rpm=60, accel_s=20, run_s=2, decel_s=20)).shaft_loads
    assert whirling.radial_n.value == near(14 * 9.8 + 6 * math.tau**2)
    rod = motion_for(CRANK, g.Move(speed_rpm=0.1)).shaft_loads.radial_n.value
    assert rod == near(500 / math.sqrt(1 - 0.25**2))
    roll = motion_for(WINDER, g.Move(speed_m_s=2, accel_s=2, decel_s=2)).shaft_loads
    load = math.pi / 4 * (0.36 - 0.01) * 0.5 * 1000 * 9.8 + 200
    assert (roll.radial_n.value, roll.tilting_moment_nm.value) == near((load, load * 0.25))


def test_a_winder_is_sized_for_a_long_run_whatever_its_cycle():
    brief = g.Move(speed_m_s=2, accel_s=20, run_s=1, decel_s=20, dwell_s=500)
    duty = motion_for(replace(WINDER, efficiency=0.5), brief).duty
    assert (duty.rms_torque_nm, duty.mean_speed_rpm) == near((120, 382), 0.01)
    unwinding = motion_for(
        replace(WINDER, unwinding=True), replace(brief, accel_s=2, decel_s=4)
    ).duty
    assert unwinding.table[:, 3].min() == near(-60 - 21.19 / 2)
