"""The S1, S5 procedure. Each expected figure is worked out in its comment."""

from dataclasses import replace

import numpy as np
import pytest

from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.cycle_figures import rhythm_of
from configurator.sizing.duty.segments import Duty
from configurator.sizing.equipment import (
    Clamp,
    Flange,
    LoadFactor,
    Rating,
    Reducer,
    SeriesRules,
    Span,
)
from configurator.sizing.reducers import cyclic
from configurator.sizing.reducers.clamp_fit import check_clamp
from tests.support import PE_SEGMENTS

UNIT = Reducer(10, (Rating(3000, 50, 120),), SeriesRules(ambient_c=(0, 40)), 0.95, 6000)


def checks(segments, rules=None, **conditions):
    unit = replace(UNIT, rules=replace(UNIT.rules, **rules or {}))
    found = cyclic.check_reducer(Duty(segments), Conditions(**conditions), unit)
    return {check.id: check for check in found}


def indexing(cycle_s, torque=100):
    return [(0.1, 0, 100, torque), (0.1, 100, 0, -torque), (cycle_s - 0.2, 0, 0, 0)]


def running(run_s, rest_s, rpm=400, torque=10):
    return [(run_s, rpm, rpm, torque), (rest_s, 0, 0, 0)]


def test_the_mean_torque_is_the_cubic_mean_over_turns():
    # (20 × 100³ + 1000 × 30³ + 20 × 80³) / 1040 = 55,038.5, whose cube root is 38.04.
    assert checks(PE_SEGMENTS)["mean_torque"].required == pytest.approx(38.04, abs=0.005)


def test_with_sumitomos_exponent_it_gives_sumitomos_printed_figure():
    check = checks(PE_SEGMENTS, {"mean_torque_exponent": 10 / 3})["mean_torque"]
    assert check.required == pytest.approx(39.6, abs=0.05)
    assert "assumed_exponent" not in check.details


@pytest.mark.parametrize(
    ("starts", "factor"),
    [(1000, 1), (1001, 1.1), (1500, 1.1), (1501, 1.3), (2000, 1.3), (3000, 1.6), (3001, 2)],
)
def test_the_cycle_factor_goes_by_starts_an_hour(starts, factor):
    peak = checks(indexing(3600 / starts))["peak_torque"]
    assert peak.required == pytest.approx(100 * factor)
    assert peak.status == ("pass" if factor <= 1.2 else "fail")
    assert peak.details["assumed_cycle_factor"] == factor


def test_a_makers_own_table_is_not_assumed_and_does_not_reach_beyond_its_end():
    own = {"cycle_factors": ((2000, 1.05),)}
    peak = checks(indexing(2), own)["peak_torque"]
    assert (peak.required, peak.status) == (105, "pass")
    assert "assumed_cycle_factor" not in peak.details
    assert checks(indexing(1), own)["peak_torque"].reason == "no_cycle_factor"


@pytest.mark.parametrize(
    ("segments", "starts"),
    [
        ([(10, 50, 50, 1)], 0),
        ([(5, 50, 50, 1), (5, 0, 0, 0)], 1),
        ([(5, 50, -50, 1), (5, -50, 50, 1)], 2),
        ([(5, 50, 50, 1), (5, -50, -50, 1)], 2),
        ([(2.5, 0, 50, 1), (2.5, 50, 0, 1)] * 2, 2),
        ([(2, 0, 50, 1), (2, 50, 5, 1), (2, 5, 50, 1), (4, 50, 0, 1)], 1),
    ],
)
def test_each_move_from_rest_and_each_reversal_is_a_start(segments, starts):
    assert rhythm_of(Duty(segments)).starts_per_hour == 360 * starts


def test_a_recordings_noise_at_rest_is_no_start():
    speeds = np.concatenate((np.full(100, 200.0), np.tile((0.5, -0.5), 450), [200]))
    table = np.column_stack((np.full(1000, 0.01), speeds[:-1], speeds[1:], np.ones(1000)))
    recorded = Duty(table, acceleration_rad_s2=np.zeros(1000))
    assert rhythm_of(recorded).starts_per_hour == pytest.approx(360)


@pytest.mark.parametrize(
    ("segments", "status"),
    [
        (running(59, 41), "confirm"),
        (running(60, 40), "fail"),
        (running(1199, 5000), "confirm"),
        (running(1200, 5000), "fail"),
        (running(900, 5000) * 2, "confirm"),
        ([*running(700, 5000), (700, 400, 400, 10)], "fail"),  # one run, over the cycle's end
        (running(60, 40, rpm=300), "pass"),
    ],
)
def test_above_the_rated_speed_only_a_cyclic_duty_may_do(segments, status):
    assert checks(segments)["mean_input_speed"].status == status


def test_the_mean_torque_counts_in_a_cyclic_duty_too():
    assert checks(running(1, 9, 100, torque=51))["mean_torque"].status == "fail"


def test_shock_passes_only_with_room_for_the_worst_factor_or_with_the_makers_own():
    def mean(torque, rules=None):
        return checks(running(1, 9, 100, torque), rules, shock="heavy")["mean_torque"]

    # 50 / 1.75 = 28.6
    assert [mean(torque).status for torque in (28, 29, 51)] == ["pass", "confirm", "fail"]
    assert mean(40).details["room"] == 1.25
    own = {"load_factors": (LoadFactor("heavy", 24, 1.2),)}
    assert (mean(40, own).required, mean(40, own).status) == (pytest.approx(48), "pass")


def test_a_load_with_no_rating_is_confirm():
    found = checks(running(1, 9, 100), radial_n=1, thrust_n=1, emergency_torque_nm=121)
    names = ("radial_load", "thrust_load", "emergency_torque")
    assert {found[name].status for name in names} == {"confirm"}


CLAMP = Clamp(Span(70, 115), Span(50, 95), Span(11, 19))


@pytest.mark.parametrize(
    ("motor", "clamp", "status", "reason"),
    [
        ((115, 50, 19), {}, "pass", "within_ranges"),
        ((100, 80, 8), {"shaft": Span(None, 19)}, "pass", "within_ranges"),
        ((100, 80, 22), {}, "fail", "shaft_not_taken"),
        ((100, 80, 8), {}, "fail", "shaft_not_taken"),
        ((145, 80, 19), {}, "confirm", "adapter_differs"),
        ((100, 40, 19), {}, "confirm", "adapter_differs"),
        ((100, 80, None), {}, "confirm", "motor_shaft_unknown"),
        ((100, None, 19), {}, "confirm", "motor_pilot_unknown"),
        ((None, 80, 19), {}, "confirm", "motor_bolt_circle_unknown"),
        ((100, 80, 19), {"shaft": Span()}, "confirm", "no_clamp_size"),
        ((100, 80, 19), {"pilot": Span(None, 95)}, "confirm", "no_pilot_range"),
        ((100, 80, 19), {"bolt_circle": Span()}, "confirm", "no_bolt_circle_range"),
    ],
)
def test_mounting_passes_only_where_every_size_is_known(motor, clamp, status, reason):
    check = check_clamp(Flange(*motor), CLAMP._replace(**clamp))
    assert (check.status, check.reason) == (status, reason)
