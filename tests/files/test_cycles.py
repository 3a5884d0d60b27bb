"""Idle time never lowers the RMS torque unseen, and no peak is cut off unseen."""

import math
import random

import numpy as np
import pytest

from configurator.sizing.duty.recording import Samples, recorded_duty, without_noise_at_rest
from tests.files.support import HEAT, assert_figures, case, move, refusal, rest, send, trace
from tests.support import TRACE_HEADER, delimited

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    "rows",
    [
        move() * 2,
        rest(3) + move() * 3 + rest(5),
        rest(1) + move() + move(dwell_s=0),
        (move() * 3)[5:-45],
        (move() * 3)[44:-62],
        (move() * 2)[20:-15],
        move(way=-1) * 40,
    ],
    ids=range(7),
)
def test_the_repeating_cycle_is_used(client, rows):
    found = send(client, trace(rows))
    assert_figures(found)
    assert (found["window"]["basis"], found["warnings"]) == ("repeats", [])


def test_the_cycle_starts_from_rest(client):
    assert send(client, case("cut-mid-move.csv"))["window"]["start_s"] == 0.54


def test_out_and_back_is_one_cycle(client):
    cycle = move() + move(way=-1, dwell_s=0.5)
    found = send(client, trace(rest(2) + cycle * 2 + rest(2)))
    assert_figures(found, [1.7, 240, 64, ((2 * HEAT + 0.3 * 16) / 1.7) ** 0.5])


def test_noise_and_a_varying_dwell(client):
    chance = random.Random(1)
    moves = [move(per_s=1000, dwell_s=0.2 + chance.randrange(15) / 1000) for _ in range(8)]
    rows = [*rest(2, 1000), *(row for one in moves for row in one), *rest(3, 1000)]
    rows = [(n + chance.gauss(0, 1), q + chance.gauss(0, 1)) for n, q in rows]
    found = send(client, trace(rows, 1000))
    assert found["rms_torque_nm"] == pytest.approx((HEAT / 0.7) ** 0.5, rel=0.015)
    assert found["peak_torque_nm"] == max(abs(q) for _n, q in rows)


def test_the_heaviest_cycle_and_the_highest_peak_count(client):
    spiked = move()
    spiked[3] = (spiked[3][0], 70)
    found = send(client, trace(spiked + move() + move(heavier=1.03) + move()))
    assert found["peak_torque_nm"] == 70
    assert found["rms_torque_nm"] >= 1.03 * ((HEAT - 3.2) / 0.7) ** 0.5


@pytest.mark.parametrize(
    ("rows", "basis"),
    [
        (rest(0.6) + move() + rest(0.5), "idle"),
        (move() + rest(5), "idle"),
        (move(per_s=1000), "idle"),
        (move()[20:], "cut"),
        (move() + move(heavier=1.5) + move(), "differ"),
        (move() + move(dwell_s=0.6) + move() + move(), "differ"),
        (move() * 2 + move(way=-1), "differ"),
        (move() + move(way=-1) + move(), "differ"),
        (move() * 3 + [(20, 30)] * 30 + rest(0.1), "differ"),
        (move() * 3 + rest(1, torque=60), "differ"),
    ],
    ids=range(10),
)
def test_with_no_clear_cycle_all_is_used_with_a_warning(client, rows, basis):
    found = send(client, trace(rows))
    assert (found["window"]["basis"], len(found["warnings"])) == (basis, 1)
    assert found["cycle_s"] == pytest.approx(len(rows) / 100)


def test_one_whole_cycle_is_used_with_its_rest(client):
    found = send(client, trace(move()))
    assert_figures(found)
    assert found["window"]["basis"] == "whole"
    assert "The last 0.2 s are idle" in " ".join(found["notes"])


def test_an_added_dwell_holds_the_torque_at_rest(client):
    options = {"ratio": 10, "start_s": 0.6, "end_s": 1.1, "dwell_s": 0.2}
    assert_figures(send(client, case("idle-around.csv"), **options))


def test_a_window_between_samples(client):
    found = send(client, trace(move()), start_s=0.005, end_s=0.655)
    assert_figures(found, [0.65, 240, 64, ((HEAT - 0.005 * 64**2 - 0.045 * 16) / 0.65) ** 0.5])


def test_a_higher_torque_outside_the_window_is_pointed_out(client):
    found = send(client, trace(move() + move(heavier=2)), end_s=0.7)
    assert_figures(found)
    assert "reaches 128 N·m" in found["warnings"][0]


@pytest.mark.parametrize(
    ("options", "field"),
    [
        ({"end_s": 9}, "end_s"),
        ({"start_s": 0.4, "end_s": 0.2}, "end_s"),
        ({"start_s": 0.6}, "start_s"),
    ],
)
def test_a_window_that_holds_no_cycle(client, options, field):
    assert refusal(send(client, trace(move()), **options))[0] == field


def test_the_warning_follows_a_stored_trace_into_a_selection(client):
    token = send(client, case("idle-around.csv"), ratio=10, store="true")["trace"]
    body = {"duty": {"trace": token}, "motor": "HK-KT153W", "ratio": 15}
    assert "idle for 0.6 s" in client.post("/api/v1/selections", body, "application/json").text


def test_a_short_sampled_rest_is_warned_of_and_a_typed_one_is_not(client):
    sampled = send(client, trace(move(dwell_s=0.45)))
    assert sampled["window"]["basis"] == "whole"
    assert "ends with 0.45 s at rest" in sampled["warnings"][0]
    corners = [(0, 0, 64), (0.1, 240, 16), (0.4, 240, -48), (0.5, 0, 4), (0.7, 0, 4)]
    typed = send(client, delimited([TRACE_HEADER, *corners]))
    assert_figures(typed)
    assert typed["warnings"] == []


@pytest.mark.parametrize(
    "at_rest", [lambda i: 6, lambda i: -6, lambda i: 9 * math.sin(i / 8)], ids=range(3)
)
def test_an_offset_or_hunting_at_rest_does_not_hide_idle_time(client, at_rest):
    rows = rest(3) + move(dwell_s=0) + rest(4)
    found = send(client, trace([(n + at_rest(i), q) for i, (n, q) in enumerate(rows)]))
    window = found["window"]
    assert (window["basis"], len(found["warnings"])) == ("idle", 1)
    assert [window["idle_before_s"], window["idle_after_s"]] == pytest.approx([3, 4], abs=0.06)


@pytest.mark.parametrize(
    "rows",
    [
        move(dwell_s=0) + [(6, 60)] * 200 + rest(0.01),
        move(dwell_s=0) + [(-30, -8)] * 300 + rest(0.01),
        [(120 - 120 * math.cos(i * math.tau / 60), 50 * math.sin(i / 9.55)) for i in range(61)],
    ],
    ids=["pressing at a creep", "a slow return", "cycloidal"],
)
def test_slow_motion_is_not_idle(client, rows):
    found = send(client, trace(rows))
    assert (found["window"]["basis"], found["warnings"]) == ("whole", [])


@pytest.mark.parametrize("noise_rpm", [0.6, 2])
def test_noise_at_rest_does_not_count_as_running(noise_rpm):
    time_s, chance = np.arange(5000) / 1000, np.random.default_rng(1)
    speed = np.where(time_s < 1, 100, 0) + chance.normal(0, noise_rpm, 5000)
    samples = without_noise_at_rest(Samples(time_s, speed, np.ones(5000)), 0.01)
    assert recorded_duty(samples).mean_speed_rpm == pytest.approx(100, rel=0.02)
