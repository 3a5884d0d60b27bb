import math
from dataclasses import replace

import numpy as np
import pytest

from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.recording import Samples, recorded_duty, without_noise_at_rest
from configurator.sizing.duty.segments import Duty, Segment, trapezoid
from configurator.sizing.equipment import Motor
from configurator.sizing.servo.screen import check_motor
from tests.sizing.parts import ASSUMED, PE30_15, SGM7J_08, by_id, steady

# Lossless at ratio 10, so that the motor's torque is a tenth of the load's.
IDEAL = replace(PE30_15, ratio=10, efficiency=1, no_load_torque_nm=None)
KNOWN = Motor(3000, 2, 7, 5000, 1e-4)
CURVED = replace(
    KNOWN, peak_holds_to_rpm=3500, peak_at_max_speed_nm=3, continuous_at_max_speed_nm=0.8
)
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
        ("motor_rms_torque", KNOWN, 400, 10, "pass"),  # halfway to zero at 5000 r/min
        ("motor_rms_torque", KNOWN, 400, 10.01, "confirm"),
        ("motor_rms_torque", KNOWN, 400, 15, "confirm"),  # 2 × 3000 / 4000 = 1.5
        ("motor_rms_torque", CURVED, 400, 14, "pass"),  # halfway to 0.8
        ("motor_rms_torque", CURVED, 400, 14.01, "fail"),
        # The line to zero at 9000 r/min is above constant power here, and must not pass.
        ("motor_rms_torque", Motor(3000, 2, 7, 9000, 1e-4), 400, 15, "pass"),
        ("motor_rms_torque", Motor(3000, 2, 7, 9000, 1e-4), 400, 15.01, "fail"),
        ("motor_rms_torque", replace(KNOWN, sure_torque_nm=1), 100, 10, "pass"),
        ("motor_rms_torque", replace(KNOWN, sure_torque_nm=1), 100, 10.01, "confirm"),
        ("motor_rms_torque", KNOWN, 400, 15.01, "fail"),
        ("motor_rms_torque", UNKNOWN, 300, 16, "pass"),
        ("motor_rms_torque", UNKNOWN, 300, 16.01, "confirm"),
        ("motor_rms_torque", UNKNOWN, 300, 20, "confirm"),
        ("motor_rms_torque", UNKNOWN, 300, 20.01, "fail"),
        ("motor_peak_torque", KNOWN, 270, 70, "pass"),
        ("motor_peak_torque", KNOWN, 270, 70.01, "fail"),
        # Halfway from 7 N·m at 2700 r/min to 2 × 3000 / 5000 = 1.2 N·m.
        ("motor_peak_torque", KNOWN, 385, 41, "pass"),
        ("motor_peak_torque", KNOWN, 385, 41.01, "confirm"),
        ("motor_peak_torque", KNOWN, 500, 70, "confirm"),
        ("motor_peak_torque", KNOWN, 500, 70.01, "fail"),
        ("motor_peak_torque", CURVED, 350, 70, "pass"),
        ("motor_peak_torque", CURVED, 425, 50, "pass"),  # halfway to 3
        ("motor_peak_torque", CURVED, 425, 50.01, "fail"),
        ("motor_peak_torque", UNKNOWN, 300, 20, "pass"),
        ("motor_peak_torque", UNKNOWN, 300, 20.01, "confirm"),
        ("motor_peak_torque", UNKNOWN, 300, 60, "confirm"),
        ("motor_peak_torque", UNKNOWN, 300, 60.01, "fail"),
        ("motor_peak_torque", Motor(3000, 2, 7), 270, 56, "pass"),
        ("motor_peak_torque", Motor(3000, 2, 7), 270, 56.01, "confirm"),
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


def test_braking_is_held_against_the_curve_at_its_highest_speed():
    # 4.5 N·m is under the 7 at low speed, but over the 3 at 5000 r/min.
    stop = Duty([Segment(90, 0, 500, 1), Segment(50, 500, 0, -45), Segment(1, 10, 10, 60)])
    peak = checks(stop, CURVED)["motor_peak_torque"]
    assert (peak.status, peak.required, peak.allowed) == ("fail", pytest.approx(4.5, abs=0.01), 3)


def with_ratio(ratio, rotor=1e-4):
    return Duty([Segment(1, 100, 100, 1)], load_inertia_kgm2=(ratio * rotor - 2.8e-4) * 10**2)


@pytest.mark.parametrize(
    ("motor", "own", "passes_to", "confirms_to"),
    [
        (KNOWN, 12, 12, 12),
        (replace(KNOWN, allowed_inertia_ratio=15), 40, 40, 40),
        (replace(KNOWN, allowed_inertia_ratio=15), None, 15, 30),
        (replace(KNOWN, power_w=750), None, 10, 60),
        (replace(KNOWN, power_w=751), None, 5, 60),
    ],
)
def test_both_sides_of_each_inertia_limit(motor, own, passes_to, confirms_to):
    def status(ratio):
        found = checks(with_ratio(ratio), motor, max_inertia_ratio=own)["inertia_ratio"]
        assert (found.required, found.allowed) == (pytest.approx(ratio), passes_to)
        return found.status

    between = "confirm" if confirms_to > passes_to else "fail"
    assert [status(r) for r in (passes_to, passes_to + 0.01)] == ["pass", between]
    assert [status(r) == "fail" for r in (confirms_to, confirms_to + 0.01)] == [False, True]


# 2 N·m takes 1.59e-5 kg·m² to 3000 r/min in 2.5 ms, and 7.00e-4 in 110 ms.
@pytest.mark.parametrize(
    ("driven_kgm2", "status"),
    [(1.59e-4, "pass"), (1.60e-4, "confirm"), (0.0420, "confirm"), (0.0421, "fail")],
)
def test_an_unknown_rotor_is_bounded_from_both_sides(driven_kgm2, status):
    duty = Duty([Segment(1, 100, 100, 1)], load_inertia_kgm2=(driven_kgm2 - 1e-5) * 100)
    gears, assumed = replace(IDEAL, inertia_kgm2=1e-5), replace(ASSUMED, rotor_run_up_s=0.11)
    found = by_id(check_motor(duty, Conditions(), gears, UNKNOWN, assumed))["inertia_ratio"]
    assert found.status == status
    assert found.details["rotor"] == pytest.approx(driven_kgm2 / 10 * 1e4)


def move_of(inertia_kgm2, friction_nm=3, steady_nm=2):
    """To 300 r/min in 1 s, and back to rest in 0.5 s."""
    run, alpha = friction_nm + steady_nm, 10 * math.pi
    ramps = run + inertia_kgm2 * alpha, run - 2 * inertia_kgm2 * alpha
    return Duty(trapezoid(300, (1, 2, 0.5, 1), (ramps[0], run, ramps[1], steady_nm)))


@pytest.mark.parametrize(
    ("load_kgm2", "status"), [(0.0719, "pass"), (0.0721, "confirm"), (9, "confirm")]
)
def test_an_estimated_inertia_can_pass_and_never_fails(load_kgm2, status):
    found = checks(move_of(load_kgm2), max_inertia_ratio=10)["inertia_ratio"]
    assert (found.status, found.details["fitted"]) == (status, pytest.approx(load_kgm2))


def test_ramps_that_disagree_pass_only_on_the_safe_side():
    # The ramp up implies 0.1 kg·m², and the ramp down 0.01: their mean would pass.
    duty = Duty(trapezoid(300, (1, 9, 1, 0), (5 + math.pi, 5, 5 - math.pi / 10, 0)))
    assert checks(duty, max_inertia_ratio=10)["inertia_ratio"].status == "confirm"


def test_noise_in_a_recorded_speed_does_not_hide_the_inertia():
    time = np.arange(0, 4, 0.01)
    speed = np.interp(time, (0, 0.5, 3, 3.5), (0, 300, 300, 0))
    torque = 5 + 0.1 * np.append(np.diff(speed), 0) / 0.01 * math.pi / 30
    noisy = speed + np.random.default_rng(1).normal(0, 4, len(time)) * (speed > 0)
    found = checks(recorded_duty(Samples(time, noisy, torque)), max_inertia_ratio=10)[
        "inertia_ratio"
    ]
    assert found.details["fitted"] < 0.072 < found.details["fitted_at_most"]
    assert found.status == "confirm"


def test_with_no_ramp_there_is_no_inertia_check_unless_one_is_asked_for():
    assert "inertia_ratio" not in checks(steady())
    assert checks(steady(), max_inertia_ratio=5)["inertia_ratio"].status == "confirm"


def burst(seconds, times_rated, rest_s=5000):
    return Duty([Segment(seconds, 100, 100, 20 * times_rated), Segment(rest_s, 0, 0, 0)])


@pytest.mark.parametrize(
    ("duty", "status"),
    [
        (burst(3, 3), "pass"),
        (burst(3.01, 2.01), "confirm"),
        (burst(10, 2), "pass"),
        (burst(15, 2), "pass"),  # 4 × 15 s / 60 s = 1
        (burst(15.01, 2), "confirm"),
        (burst(150, 2), "confirm"),  # 4 × 150 s / 600 s = 1
        (burst(150.1, 2), "fail"),
        # Across the cycle's end: 2 + 2 s, and 8 + 8 s.
        (Duty([Segment(2, 99, 99, 41), Segment(999, 0, 0, 0), Segment(2, 99, 99, 41)]), "confirm"),
        (Duty([Segment(8, 99, 99, 40), Segment(999, 0, 0, 0), Segment(8, 99, 99, 40)]), "confirm"),
        # A cycle of 50 s: the worst 60 s hold two of its bursts.
        (burst(7.5, 2, 42.5), "pass"),
        (burst(7.6, 2, 42.4), "confirm"),
    ],
)
def test_both_sides_of_each_overload_limit(duty, status):
    found = checks(duty)
    assert (found["motor_rms_torque"].status, found["motor_overload"].status) == ("pass", status)


@pytest.mark.parametrize("seed", range(5))
def test_a_long_recording_agrees_with_a_sample_by_sample_calculation(seed):
    chance, step_s, count = np.random.default_rng(seed), 0.02, 40_000
    knots = np.linspace(0, count, 60)
    speed = np.interp(np.arange(count + 1), knots, chance.uniform(20, 480, 60))
    torque = np.interp(np.arange(count), knots, chance.uniform(-45, 45, 60)) + chance.normal(
        0, 0.2, count
    )
    duty = Duty(np.column_stack((np.full(count, step_s), speed[:-1], speed[1:], torque)))
    found = checks(duty, CURVED)

    motor = torque / 10 + 3.8e-4 * 10 * np.diff(speed) * math.pi / 30 / step_s
    curve = np.interp(10 * np.maximum(speed[:-1], speed[1:]), (3500, 5000), (7, 3))
    exact = (abs(motor) / curve).max()
    assert exact <= found["motor_peak_torque"].utilisation <= exact * 1.07
    sums = np.cumsum(np.tile(motor**2, 2))
    window = round((600 if found["motor_overload"].status == "fail" else 60) / step_s)
    worst = math.sqrt((sums[window:] - sums[:-window]).max() / window)
    assert found["motor_overload"].required == pytest.approx(worst, rel=1e-3)
    work = motor * 10 * (speed[:-1] + speed[1:]) / 2 * math.pi / 30 * step_s
    assert found["regeneration"].details["joules"] == pytest.approx(-work[work < 0].sum(), rel=2e-3)


BRAKED = replace(KNOWN, brake_torque_nm=1.5, rotor_inertia_with_brake_kgm2=2e-4)


@pytest.mark.parametrize(
    ("motor", "held_nm", "status"),
    [(BRAKED, 10, "pass"), (BRAKED, 10.01, "fail"), (KNOWN, 10, "confirm"), (KNOWN, 0, "pass")],
)
def test_a_brake_holds_half_as_much_again_with_no_credit_for_losses(motor, held_nm, status):
    duty = Duty([Segment(1, 100, 100, 15), Segment(1, 0, 0, held_nm)])
    found = checks(duty, motor, replace(IDEAL, efficiency=0.5), brake=True, held_torque_nm=0)[
        "holding_brake"
    ]
    assert (found.status, found.required) == (status, pytest.approx(0.15 * held_nm))
    assert "holding_brake" not in checks(duty, motor)


def test_a_brake_brings_its_inertia():
    assert checks(with_ratio(12), BRAKED, brake=True)["inertia_ratio"].required == pytest.approx(6)


# Delta prints 13.1 J for 2.65 × 10⁻⁴ kg·m² stopping from 3000 r/min.
STOPPING = Duty(trapezoid(300, (1, 0, 0.5, 0.5), (0, 0, 0, 0)))
DELTA = replace(KNOWN, rotor_inertia_kgm2=2.65e-4), replace(IDEAL, inertia_kgm2=0)


@pytest.mark.parametrize(
    ("amplifier", "status", "judged"),
    [
        ({}, "pass", False),
        ({"capacitor_j": 5, "resistor_w": 4.04}, "pass", True),  # (13.08 − 5) J / 2 s
        ({"capacitor_j": 5, "resistor_w": 4.03}, "fail", True),
        ({"capacitor_j": 13.1}, "pass", True),
        ({"capacitor_j": 13}, "confirm", True),
    ],
)
def test_regeneration(amplifier, status, judged):
    found = checks(STOPPING, *DELTA, **amplifier)["regeneration"]
    assert (found.status, found.judged) == (status, judged)
    assert (round(found.details["joules"], 1), round(found.required, 2)) == (13.1, 6.54)


@pytest.mark.parametrize(("torque_nm", "status"), [(14, "pass"), (14.1, "fail")])
def test_a_long_dwell_hides_no_heat_above_rated_speed(torque_nm, status):
    # At 4000 r/min the continuous curve allows 1.4 N·m.
    duty = Duty([Segment(600, 400, 400, torque_nm), Segment(7200, 0, 0, 0)])
    assert checks(duty, CURVED)["motor_overload"].status == status


@pytest.mark.parametrize(("resistor_w", "status"), [(105, "pass"), (104, "confirm"), (5, "fail")])
def test_a_long_dwell_hides_no_long_descent(resistor_w, status):
    # 10 N·m at 100 r/min return 104.7 W, and 6.5 W over the cycle.
    duty = Duty([Segment(120, -100, -100, 10), Segment(1800, 0, 0, 0)])
    assert checks(duty, capacitor_j=0, resistor_w=resistor_w)["regeneration"].status == status


@pytest.mark.parametrize(
    ("typed", "speed_rpm", "allowed_nm"),
    [
        ({"peak_torque_nm": 5.5}, 425, 5),
        ({"peak_torque_nm": 4}, 425, 4),
        ({"max_speed_rpm": 8000}, 425, 5),
        ({"max_speed_rpm": 8000}, 530, 2.2),
    ],
)
def test_a_typed_figure_neither_stretches_nor_tilts_the_known_curve(typed, speed_rpm, allowed_nm):
    peak = checks(steady(speed_rpm, 1), CURVED.with_figures(typed))["motor_peak_torque"]
    assert peak.allowed == pytest.approx(allowed_nm)


@pytest.mark.parametrize(
    ("running_nm", "of_mechanism", "status"),
    [(10, None, "pass"), (10.1, None, "confirm"), (19, 0, "pass")],
)
def test_with_no_torque_at_rest_the_running_torque_may_hang(running_nm, of_mechanism, status):
    duty = Duty([Segment(1, 100, 100, running_nm), Segment(1, 0, 0, 0)])
    assert (
        checks(duty, BRAKED, brake=True, held_torque_nm=of_mechanism)["holding_brake"].status
        == status
    )


@pytest.mark.parametrize(("gravity_nm", "way"), [(0, 1), (6, 1), (6, -1)])
def test_the_foot_of_a_recorded_ramp_is_not_held(gravity_nm, way):
    time = np.arange(0, 4, 0.001)
    speed = way * np.interp(time, (0, 0.5, 2.5, 3), (0, 150, 150, 0))
    torque = gravity_nm + way * np.select((time < 0.5, time < 2.5, time < 3), (22, 2, -18))
    duty = recorded_duty(without_noise_at_rest(Samples(time, speed, torque), 0.01))
    assert duty.held_torque_nm == pytest.approx(gravity_nm)


def test_ramps_that_cancel_in_the_fit_are_still_judged():
    # The first implies (8 − 1) / 10.47 = 0.668 kg·m².
    found = checks(Duty(trapezoid(100, (1, 1, 1, 8), (8, 1, 8, 0))))["inertia_ratio"]
    assert (found.status, found.details["fitted"]) == ("confirm", pytest.approx(0.668, abs=1e-3))


def test_a_process_load_is_not_taken_for_inertia():
    rows = [(0.2, 0, 150, 7), (2, 150, 150, 5), (2, 150, 150, 8), (0.2, 150, 0, 3), (2, 0, 0, 0)]
    # At most (8 − 3) N·m / 78.5 rad/s².
    found = checks(Duty(rows))["inertia_ratio"]
    assert (found.status, found.details["fitted_at_most"]) == (
        "pass",
        pytest.approx(0.0637, abs=1e-4),
    )
