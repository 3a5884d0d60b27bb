from dataclasses import replace

import pytest

from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import Duty, trapezoid
from configurator.sizing.equipment import Flange, Mounting
from configurator.sizing.reducers import makishinko_sa
from tests.sizing.parts import SA24_25, by_id, steady


def checks(duty=None, reducer=SA24_25, **conditions):
    return by_id(makishinko_sa.check_reducer(duty or steady(), Conditions(**conditions), reducer))


@pytest.mark.parametrize(
    ("speed", "times", "torques", "mean"),
    [
        # The catalog prints 25.32 here, which is weighted by speed, against its own formula.
        pytest.param(120, (0.3, 1, 0.15), (29.27, 10.29, 58.54), 29.89, id="turntable"),
        pytest.param(60, (3, 3600, 2), (9.8, 19.6, 14.7), 19.59, id="conveyor"),
        pytest.param(60, (2, 30, 3), (11.76, 4.16, 7.84), 5.81, id="screw"),
        pytest.param(100, (2.5, 30, 3), (19.99, 5.30, 16.01), 10.12, id="lifting screw"),
        pytest.param(35, (2, 30, 3), (28.01, 12.56, 18.67), 15.20, id="cart"),
        pytest.param(85, (1, 30, 1.5), (7.55, 34.3, 5.04), 33.40, id="hoist"),
    ],
)
def test_the_printed_mean_torques(speed, times, torques, mean):
    duty = Duty(trapezoid(speed, (*times, 10), (*torques, 0)))
    assert checks(duty)["mean_torque"].required == pytest.approx(mean, abs=0.006)


@pytest.mark.parametrize(
    ("check", "speed", "torque", "status"),
    [
        ("mean_torque", 100, 50.7, "pass"),
        ("mean_torque", 100, 50.71, "fail"),
        ("peak_torque", 100, 116, "pass"),
        ("peak_torque", 100, 116.01, "fail"),
        ("input_speed", 120, 1, "pass"),
        ("input_speed", 120.01, 1, "confirm"),
    ],
)
def test_both_sides_of_each_duty_limit(check, speed, torque, status):
    assert checks(steady(speed, torque))[check].status == status


@pytest.mark.parametrize(
    ("check", "conditions", "status"),
    [
        ("emergency_torque", {"emergency_torque_nm": 116}, "pass"),
        ("emergency_torque", {"emergency_torque_nm": 116.1}, "fail"),
        ("radial_load", {"radial_n": 1800}, "pass"),
        ("radial_load", {"radial_n": 1801}, "fail"),
        ("radial_load", {"radial_n": 1200, "drive": "belt"}, "pass"),
        ("radial_load", {"radial_n": 1201, "drive": "belt"}, "fail"),
        # 1800 × 69 / 75 = 1656
        ("radial_load", {"radial_n": 1656, "radial_offset_mm": 6}, "pass"),
        ("radial_load", {"radial_n": 1657, "radial_offset_mm": 6}, "fail"),
        # The shaft is 35 mm long.
        ("radial_load", {"radial_n": 1, "radial_offset_mm": 17.5}, "pass"),
        ("radial_load", {"radial_n": 1, "radial_offset_mm": 17.6}, "fail"),
        ("radial_load", {"radial_n": 1, "drive": "cam"}, "confirm"),  # no factor in these rules
        ("thrust_load", {"thrust_n": 700}, "pass"),
        ("thrust_load", {"thrust_n": 701}, "fail"),
        ("combined_load", {"radial_n": 600, "drive": "belt", "thrust_n": 350}, "pass"),
        ("combined_load", {"radial_n": 600, "drive": "belt", "thrust_n": 351}, "confirm"),
        ("ambient", {"ambient_c": 40.1}, "confirm"),
        ("ambient", {"ambient_c": -0.1}, "confirm"),
    ],
)
def test_both_sides_of_each_condition(check, conditions, status):
    assert checks(**conditions)[check].status == status


@pytest.mark.parametrize("ambient", [0, 40])
def test_an_assumed_ambient_range_gives_no_pass(ambient):
    assert "ambient" not in checks(ambient_c=ambient)


@pytest.mark.parametrize(("torque", "status"), [(1, "confirm"), (51, "fail")])
def test_a_doubtful_rating_is_confirm_at_best(torque, status):
    doubtful = replace(SA24_25, ratings=(replace(SA24_25.ratings[0], doubtful=True),))
    assert checks(steady(100, torque), doubtful)["mean_torque"].status == status


# Wr = 1.5 × 940 = 1410; R1 = 1410 × 70.5 / 23.5 = 4230; R2 = 2820.
# Outer: 166.5 × (23500 / 4230)³ = 28,549 h. Inner: 166.5 × (11900 / 2820)³ = 12,511 h.
BELT_LOAD = {"radial_n": 940, "drive": "belt", "radial_offset_mm": 1.5}


@pytest.mark.parametrize(("asked", "status"), [(12_500, "pass"), (12_520, "fail")])
def test_the_shorter_bearing_life_governs(asked, status):
    life = checks(**BELT_LOAD, bearing_life_h=asked)["bearing_life"]
    assert (life.allowed, life.status) == (pytest.approx(12_511, abs=1), status)


def test_the_outer_bearing_can_govern():
    weak = replace(SA24_25, shaft=replace(SA24_25.shaft, outer_bearing_rating_n=8460))
    assert checks(reducer=weak, **BELT_LOAD)["bearing_life"].allowed == pytest.approx(166.5 * 8)


def test_a_life_that_nobody_asked_for_is_shown_but_not_judged():
    life = checks(**BELT_LOAD)["bearing_life"]
    assert (life.judged, life.required, round(life.allowed, -2)) == (False, None, 12_500)


@pytest.mark.parametrize("radial", [0, 100])
def test_thrust_leaves_an_asked_life_open(radial):
    assert (
        checks(radial_n=radial, thrust_n=10, bearing_life_h=10)["bearing_life"].status == "confirm"
    )


ADAPTER = Flange(90, 70, 19)


@pytest.mark.parametrize(
    ("motor", "adapter", "listed", "status"),
    [
        (Flange(90, 70, 19), ADAPTER, True, "pass"),
        (Flange(90), ADAPTER, True, "confirm"),
        (Flange(90, 70), ADAPTER, True, "confirm"),
        (Flange(90, 70, 19), ADAPTER, False, "confirm"),
        (Flange(90, 70, 19), None, True, "confirm"),
        (Flange(100, 70, 19), ADAPTER, True, "confirm"),
        (Flange(90, 80, 19), ADAPTER, True, "confirm"),
        (Flange(90, 70, 16), ADAPTER, True, "confirm"),
        (Flange(), ADAPTER, True, "confirm"),
        (Flange(), Flange(), True, "confirm"),
    ],
)
def test_mounting(motor, adapter, listed, status):
    assert makishinko_sa.check_mounting(Mounting(motor, adapter, listed)).status == status
