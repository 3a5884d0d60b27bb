from dataclasses import replace

import pytest

from configurator.sizing.conditions import Conditions
from configurator.sizing.duty.segments import Duty, Segment
from configurator.sizing.equipment import Flange, Mounting, Rating, SeriesRules
from configurator.sizing.reducers import sumitomo_ib
from tests.sizing.parts import PE30_15, by_id, steady
from tests.support import PE_SEGMENTS


def checks(duty=None, reducer=PE30_15, **conditions):
    return by_id(sumitomo_ib.check_reducer(duty or steady(), Conditions(**conditions), reducer))


def test_the_printed_example():
    found = checks(Duty(PE_SEGMENTS))
    assert round(found["mean_input_speed"].required) == 2889
    assert (round(found["mean_torque"].required, 1), found["mean_torque"].allowed) == (39.6, 91)
    assert (found["peak_torque"].required, found["peak_torque"].allowed) == (100, 270)
    assert (found["input_speed"].required, found["input_speed"].allowed) == (3000, 6000)
    assert {check.status for check in found.values()} == {"pass"}


def test_the_working_has_the_examples_numbers():
    assert checks(Duty(PE_SEGMENTS))["mean_torque"].working()[1:] == [
        "= ((0.2 × 100 × 100^(10/3) + 5 × 200 × 30^(10/3) + 0.2 × 100 × 80^(10/3)) / 1,040)^0.3",
        "= 39.6 N·m",
        "f × Tm = 1 × 39.6 = 39.6 N·m",
    ]


@pytest.mark.parametrize(
    ("check", "speed", "torque", "status"),
    [
        ("mean_torque", 100, 91, "pass"),
        ("mean_torque", 100, 91.01, "fail"),
        ("peak_torque", 100, -270, "pass"),
        ("peak_torque", 100, -270.01, "fail"),
        ("input_speed", 400, 1, "pass"),
        ("input_speed", 400.01, 1, "fail"),
        ("mean_input_speed", 200, 1, "pass"),
        ("mean_input_speed", 200.01, 1, "confirm"),
    ],
)
def test_both_sides_of_each_duty_limit(check, speed, torque, status):
    assert checks(steady(speed, torque))[check].status == status


@pytest.mark.parametrize(
    ("input_rpm", "torque", "radial", "thrust"),
    [
        (500, 99, 2650, 1320),
        (2000, 99, 2650, 1320),
        (2000.01, 91, 2350, 1180),
        (4000, 91, 2350, 1180),
    ],
)
def test_the_column_goes_by_mean_input_speed(input_rpm, torque, radial, thrust):
    # The catalog's two torque columns are equal, so one is changed to tell them apart.
    slow, fast = PE30_15.ratings
    reducer = replace(PE30_15, ratings=(replace(slow, rated_torque_nm=99), fast))
    found = checks(steady(input_rpm / 15), reducer, radial_n=1, thrust_n=1)
    allowed = [found[name].allowed for name in ("mean_torque", "radial_load", "thrust_load")]
    assert allowed == [torque, radial, thrust]


@pytest.mark.parametrize(
    ("check", "conditions", "status"),
    [
        ("radial_load", {"radial_n": 2650}, "pass"),
        ("radial_load", {"radial_n": 2651}, "fail"),
        # 2,650 N × 15 / (15 + 0.1) = 2,632.5 N is safe with the shortest plausible lever.
        ("radial_load", {"radial_n": 2632, "radial_offset_mm": 0.1}, "pass"),
        ("radial_load", {"radial_n": 2633, "radial_offset_mm": 0.1}, "confirm"),
        ("radial_load", {"radial_n": 2651, "radial_offset_mm": 0.1}, "fail"),
        ("thrust_load", {"thrust_n": 1320}, "pass"),
        ("thrust_load", {"thrust_n": 1321}, "fail"),
        ("combined_load", {"radial_n": 1325, "thrust_n": 660}, "pass"),
        ("combined_load", {"radial_n": 1325, "thrust_n": 661}, "confirm"),
        ("emergency_torque", {"emergency_torque_nm": 270}, "pass"),
        ("emergency_torque", {"emergency_torque_nm": 271}, "confirm"),
        ("bearing_life", {"radial_n": 1, "bearing_life_h": 10}, "confirm"),
        ("ambient", {"ambient_c": -0.1}, "confirm"),
        ("ambient", {"ambient_c": 0}, "pass"),
        ("ambient", {"ambient_c": 40}, "pass"),
        ("ambient", {"ambient_c": 40.1}, "confirm"),
    ],
)
def test_both_sides_of_each_condition(check, conditions, status):
    assert checks(**conditions)[check].status == status


@pytest.mark.parametrize(
    ("shock", "chosen", "required"),
    [("uniform", None, 10), ("moderate", None, 12), ("heavy", None, 16), ("heavy", 1.4, 14)],
)
def test_shock_factor(shock, chosen, required):
    assert checks(shock=shock, shock_factor=chosen)["mean_torque"].required == pytest.approx(
        required
    )


def test_a_dwell_can_fail_the_peak():
    duty = Duty([Segment(1, 100, 100, 10), Segment(1, 0, 0, 271)])
    assert checks(duty)["peak_torque"].status == "fail"


def test_loads_that_were_not_entered_are_not_checked():
    assert set(checks()) == {
        "mean_torque",
        "peak_torque",
        "input_speed",
        "mean_input_speed",
        "ambient",
    }


def test_unknown_shaft_ratings_are_never_a_pass():
    found = checks(
        reducer=replace(PE30_15, ratings=(Rating(3000, 91, 270),)), radial_n=1, thrust_n=1
    )
    assert {found[n].status for n in ("radial_load", "thrust_load", "combined_load")} == {"confirm"}


def test_a_unit_with_no_data_passes_nothing():
    bare = replace(PE30_15, ratings=(), rules=SeriesRules(), max_input_speed_rpm=None)
    assert {c.status for c in checks(reducer=bare, emergency_torque_nm=1).values()} == {"confirm"}


def test_a_missing_load_factor_is_never_a_pass():
    assert checks(reducer=replace(PE30_15, rules=SeriesRules()))["mean_torque"].status == "confirm"


@pytest.mark.parametrize(("doubted", "status"), [(False, "pass"), (True, "confirm")])
def test_mounting(doubted, status):
    flange = Flange(100, 80, 19)
    assert sumitomo_ib.check_mounting(Mounting(flange, flange, True, doubted)).status == status


@pytest.mark.parametrize("adapter", [None, Flange(), Flange(100, 80, 14), Flange(70, 80, 19)])
def test_a_listed_combination_does_not_pass_against_its_own_figures(adapter):
    mounting = Mounting(Flange(100, 80, 19), adapter, listed=True)
    assert sumitomo_ib.check_mounting(mounting).status == "confirm"
