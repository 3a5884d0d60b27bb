"""Noise in a recorded trace is not a load that drives on, and not a start."""

import numpy as np
import pytest

from configurator.sizing.duty.recording import Samples, recorded_duty, without_noise_at_rest
from configurator.sizing.gearmotor.job import cycle_of, drives_on

ONE_MOVE = ((0, 0), (0.5, 0), (1.5, 30), (5.5, 30), (6.5, 0), (10, 0))
SLOW_RAMPS = ((0, 0), (1, 0), (21, 30), (25, 30), (45, 0), (50, 0))
THERE_AND_BACK = (*ONE_MOVE, (11, -30), (13, -30), (14, 0), (16, 0))
# The sampling rate in Hz, the noise of speed and torque as fractions of their peaks, and the
# number of samples over which the recorder has filtered it.
RECORDERS = [
    (1000, 0.003, 0.01, 1),
    (100, 0.01, 0.05, 1),
    (1000, 0.005, 0.03, 10),
    (50, 0, 0.02, 1),
]


def recordings(corners, recorder, pushed=lambda time: 0, friction=50, inertia_nm=300):
    """Ten recordings of T = J·α + friction + the torque that `pushed` gives for each time."""
    rate, speed_noise, torque_noise, filtered = recorder
    time = np.arange(corners[-1][0] * rate + 1) / rate
    speed = np.interp(time, *zip(*corners, strict=True))
    gain = np.diff(speed, append=speed[-1])
    torque = inertia_nm * gain / gain.max() + friction * np.sign(speed) + pushed(time)
    for seed in range(10):
        white = np.random.default_rng(seed).normal(size=(2, len(time)))
        noise = [np.convolve(row, np.ones(filtered), "same") / filtered**0.5 for row in white]
        noisy = speed + 30 * speed_noise * noise[0], torque + 350 * torque_noise * noise[1]
        yield recorded_duty(without_noise_at_rest(Samples(time, *noisy), 0.01))


@pytest.mark.parametrize("recorder", RECORDERS)
@pytest.mark.parametrize("friction", [0, 50])
@pytest.mark.parametrize(("corners", "starts"), [(ONE_MOVE, 1), (THERE_AND_BACK, 2)])
def test_a_level_load_does_not_drive_on_and_starts_once_a_move(recorder, friction, corners, starts):
    for duty in recordings(corners, recorder, friction=friction):
        assert (drives_on(duty, None), cycle_of(duty).starts) == (False, starts)


@pytest.mark.parametrize("recorder", RECORDERS)
def test_a_long_braking_ramp_is_not_a_load_that_drives_on(recorder):
    assert not any(drives_on(duty, None) for duty in recordings(SLOW_RAMPS, recorder))


@pytest.mark.parametrize("recorder", RECORDERS)
@pytest.mark.parametrize(
    "pushed",
    [
        pytest.param(lambda t: 25, id="hangs lightly"),
        pytest.param(lambda t: -150 * ((t > 0.5) & (t < 6.5)), id="is lowered, then braked"),
        pytest.param(lambda t: -150 * ((t > 3) & (t < 4)), id="drives on in mid-run"),
        pytest.param(lambda t: -150 * ((t > 4.5) & (t < 6.5)), id="drives on into the stop"),
        pytest.param(lambda t: 100 * ((t > 8) & (t < 8.6)), id="is pushed briefly at rest"),
    ],
)
def test_a_load_that_drives_on_is_found_under_the_noise(recorder, pushed):
    assert all(drives_on(duty, None) for duty in recordings(ONE_MOVE, recorder, pushed))


@pytest.mark.parametrize("recorder", RECORDERS)
def test_a_load_that_never_rests_or_barely_rests(recorder):
    steady, brief_rest = ((0, 29), (1, 30), (5, 30)), ((0, 0), (1, 30), (4, 30), (5, 0), (5.2, 0))
    for corners in (steady, brief_rest):
        assert not any(drives_on(duty, None) for duty in recordings(corners, recorder))
        lowered = recordings(corners, recorder, lambda time: -100)
        assert all(drives_on(duty, None) for duty in lowered)


@pytest.mark.parametrize("recorder", RECORDERS)
def test_a_brief_move_and_a_slow_move_are_starts(recorder):
    brief, slow = ((10.05, 9), (10.1, 0), (11, 0)), ((11.1, 2), (12, 2), (12.1, 0), (13, 0))
    counts = {cycle_of(duty).starts for duty in recordings((*ONE_MOVE, *brief, *slow), recorder)}
    assert counts == {3}


def test_a_table_of_many_moves_is_not_taken_for_noise():
    speed, torque = np.tile([0.0, 30, 30, 0], 40), np.tile([400.0, 100, -200, 3], 40)
    duty = recorded_duty(Samples(np.arange(160.0), speed, torque))
    assert (drives_on(duty, None), cycle_of(duty).starts) == (True, 40)


def test_a_hanging_load_is_found_in_rests_of_a_few_samples():
    lifts = [(2 * n + at, rpm) for n in range(5) for at, rpm in ((0, 0), (1, 30), (1.9, 0))]
    traces = recordings((*lifts, (10, 0)), RECORDERS[3], lambda time: 100)
    assert all(drives_on(duty, None) for duty in traces)
