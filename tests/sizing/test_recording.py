import numpy as np
import pytest

from configurator.sizing.duty import recording
from configurator.sizing.duty.segments import Duty
from configurator.sizing.servo.demand import rms_and_peak_nm
from configurator.sizing.servo.torque import Drivetrain
from tests.support import PE_SEGMENTS


def samples(*rows):
    return recording.Samples(*np.array(rows, dtype=float).T)


def test_corner_points_give_the_segments_exactly():
    corners = samples((0, 0, 100), (0.2, 200, 30), (5.2, 200, -80), (5.4, 0, 0), (8.4, 0, 0))
    assert recording.recorded_duty(corners).table == pytest.approx(np.array(PE_SEGMENTS))


def test_a_peak_in_the_very_last_sample_counts():
    assert recording.recorded_duty(samples((0, 9, 1), (1, 9, 1), (2, 9, -70))).peak_torque_nm == 70


def test_noise_at_rest_does_not_dilute_the_mean():
    noisy = samples((0, 100, 10), (1, 100, 10), (1, 0.9, 0), (5, -0.9, 0), (9, 0.5, 0))
    duty = recording.recorded_duty(recording.without_noise_at_rest(noisy, 0.01))
    assert (duty.running_s, duty.cubic_mean_torque_nm) == pytest.approx((1, 10))


def test_speed_noise_is_not_taken_for_acceleration():
    time = np.arange(10_000) * 1e-4
    speed = 100 + np.resize([0.5, -0.5], len(time))
    duty = recording.recorded_duty(recording.Samples(time, speed, np.zeros(len(time))))
    # From sample to sample it is 1,047 rad/s²; over 5 ms, at most 21.
    assert abs(duty.parts.acceleration_rad_s2).max() < 21


def test_a_sampled_ramp_keeps_its_acceleration():
    time = np.arange(2001) * 1e-4
    duty = recording.recorded_duty(recording.Samples(time, time * 1000, np.zeros(len(time))))
    assert np.median(duty.parts.acceleration_rad_s2) == pytest.approx(104.72, abs=0.01)


def test_channels_on_different_clocks_keep_every_sample():
    speed = (np.array([0.0, 2, 4]), np.array([0.0, 20, 0]))
    torque = (np.array([0.0, 1, 3, 4]), np.array([1.0, 9, 2, 2]))
    merged = recording.on_one_clock(speed, torque)
    assert np.array(merged).tolist() == [[0, 1, 2, 3, 4], [0, 10, 20, 10, 0], [1, 9, 9, 2, 2]]


def test_a_motors_trace_at_the_output():
    found = recording.at_output(samples((0, 100, 2), (1, 100, -2), (2, 0, 2)), 10, 0.8)
    assert (found.speed_rpm.tolist(), found.torque_nm.tolist()) == ([10, 10, 0], [16, -25, 20])


def test_thinning_keeps_the_time_and_the_peak():
    table = np.tile([0.001, 50.0, 50.0, 1.0], (9001, 1))
    table[4567, 3] = -40
    thin = recording.thinned(Duty(table), 100)
    assert (len(thin), thin[:, 0].sum(), thin[:, 3].min()) == pytest.approx((100, 9.001, -40))


def test_a_heavier_duty_is_as_if_its_torques_were_typed_so():
    quick, typed = Duty(PE_SEGMENTS).heavier_by(1.7), Duty(np.array(PE_SEGMENTS) * [1, 1, 1, 1.7])
    drivetrain = Drivetrain(15, 0.81, 0.4, 3e-4)
    assert rms_and_peak_nm(quick, drivetrain) == pytest.approx(rms_and_peak_nm(typed, drivetrain))
    assert quick.revolution_mean_torque_nm == pytest.approx(typed.revolution_mean_torque_nm)
