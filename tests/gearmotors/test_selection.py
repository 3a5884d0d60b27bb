"""Expected values are printed in "Bevel Buddybox", or worked out beside each test."""

import numpy as np
import pytest

from configurator.sizing.duty.recording import Samples, recorded_duty, without_noise_at_rest
from configurator.sizing.gearmotor.job import drives_on
from tests.catalog.support import imported, previewed

pytestmark = pytest.mark.django_db

CONVEYOR = {"load_power_kw": 1.3, "output_speed_rpm": 21.6, "hours_per_day": 24, "radial_n": 5000}


def cart(run_s=6.5, dwell_s=8, run_nm=400):
    rows = [
        (0.5, 0, 29.5, 600),
        (run_s, 29.5, 29.5, run_nm),
        (1, 29.5, 0, -500),
        (dwell_s, 0, 0, 0),
    ]
    names = ("time_s", "start_rpm", "end_rpm", "torque_nm")
    segments = [dict(zip(names, row, strict=True)) for row in rows]
    return {
        "duty": {"segments": segments},
        "frequency_hz": 60,
        "hours_per_day": 10,
        "radial_n": 3000,
    }


@pytest.fixture
def ask(client):
    def ask(job, **changes):
        return client.post("/api/v1/gearmotor-selections", job | changes, "application/json").json()

    return ask


def check(unit, check_id):
    found = next(check for check in unit["checks"] if check["id"] == check_id)
    return found["status"], found["required"], found["allowed"]


def near(value, tolerance=1e-3):
    return pytest.approx(value, rel=tolerance)


def test_the_conveyor_example(ask):
    (unit,) = ask(CONVEYOR, machine="b9-020")["candidates"]
    assert (unit["order_code"], unit["verdict"], unit["motor_verdict"]) == (
        "LHYM2-5Z100-EPY1-67",
        "pass",
        "pass",
    )
    assert (unit["motor_power_kw"], unit["ratio"]) == (1.5, 67)
    assert check(unit, "output_torque") == ("pass", near(574), 612)
    assert check(unit, "service_factor") == ("pass", 1.2, 1.27)
    assert check(unit, "radial_load") == ("pass", 5000, 6390)


def test_the_cart_example(ask):
    (unit,) = ask(cart())["candidates"]
    assert (unit["order_code"], unit["verdict"], unit["ratio"]) == ("2-5Z100-AP-60", "pass", 60)
    assert check(unit, "mean_torque") == ("pass", near(419.8, 1e-4), 449)
    assert check(unit, "peak_torque") == ("pass", near(660), 830)
    assert check(unit, "duty_rate")[1] == 50
    assert check(unit, "input_speed") == ("pass", 1770, 3600)
    assert check(unit, "motor_thermal")[0] == "confirm"  # B11 has no inverter motor


@pytest.mark.parametrize(
    ("shock", "hours", "factor"),
    [
        ("uniform", 3, 0.8),
        ("uniform", 3.01, 1),
        ("moderate", 10, 1.2),
        ("moderate", 10.01, 1.35),
        ("heavy", 1, 1.35),
        ("heavy", 24, 1.6),
    ],
)
def test_the_factor_by_hours(ask, shock, hours, factor):
    assert (
        ask(CONVEYOR, shock=shock, hours_per_day=hours)["requirement"]["service_factor"] == factor
    )


def starting(starts_an_hour, inertia_ratio, rotor=0.00391, ratio=67):
    half = 1800 / starts_an_hour
    return {
        "cycle": {"run_s": half, "rest_s": half},
        "load_inertia_kgm2": inertia_ratio * rotor * ratio**2,
        "reducer_inertia_kgm2": 0,
        "unit": {"power_kw": 1.5, "ratio": 67, "service_factor": 9},
    }


@pytest.mark.parametrize(
    ("starts", "inertia", "status", "factor"),
    [
        (1, 0.3, "pass", 1.0),
        (1, 0.31, "pass", 1.1),
        (1.1, 3, "pass", 1.2),
        (3, 3.1, "pass", 1.45),
        (3.1, 10, "pass", 1.5),
        (60, 10, "pass", 1.6),
        (61, 10, "confirm", 1.6),
        (60, 10.1, "confirm", 1.6),
    ],
)
def test_the_factor_by_starts_for_a_premium_motor(ask, starts, inertia, status, factor):
    needed = ask(CONVEYOR, hours_per_day=10, **starting(starts, inertia))["requirement"]
    assert check(needed, "service_factor")[:2] == (status, factor)


def test_the_factor_by_starts_for_small_motors_and_the_larger_governing(ask):
    def factor(**changes):
        job = CONVEYOR | starting(50, 2, rotor=0.00065) | {"load_power_kw": 0.35, "unit": {}}
        return ask(job, **changes)["requirement"]["service_factor"]

    assert (factor(), factor(high_efficiency=True), factor(shock="heavy")) == (1.5, 1.65, 1.6)


@pytest.mark.parametrize("machine", ["b9-007", "b9-043"], ids=["starred", "unreadable"])
def test_a_machine_with_no_class_is_never_a_pass(ask, machine):
    (unit,) = ask(CONVEYOR, machine=machine)["candidates"]
    assert check(unit, "service_factor")[0] == "confirm"


@pytest.mark.parametrize(
    ("changes", "check_id", "status"),
    [
        ({"load_power_kw": 1.39}, "output_torque", "fail"),  # 613.4 N·m
        ({"load_power_kw": 1.38, "output_speed_rpm": 21}, "output_torque", "confirm"),  # 609, 628
        ({"shock": "moderate"}, "service_factor", "fail"),
        ({"radial_n": 6390}, "radial_load", "pass"),
        ({"radial_factor": 1.3}, "radial_load", "fail"),
        ({"radial_at_mm": 40}, "radial_load", "confirm"),
        ({"thrust_n": 1}, "thrust_load", "confirm"),
        ({"shaft_mounted": False}, "installation", "confirm"),
        ({"output_speed_rpm": 23}, "output_speed", "confirm"),
        ({"cycle": {"run_s": 3600, "rest_s": 3600}}, "motor_thermal", "confirm"),
    ],
)
def test_what_takes_the_example_off_a_pass(ask, changes, check_id, status):
    assert check(ask(CONVEYOR, **changes)["candidates"][0], check_id)[0] == status


@pytest.mark.parametrize(
    ("cycle_s", "status", "peak"),
    [
        (61, "confirm", 600),
        (60, "pass", 600),
        (30, "pass", 600),
        (29, "pass", 660),
        (12, "pass", 660),
        (11, "pass", 720),
        (6.6, "confirm", 720),
    ],
)
def test_fn_by_starts_a_minute(ask, cycle_s, status, peak):
    (unit,) = ask(cart(run_s=5, dwell_s=cycle_s - 6.5))["candidates"]
    assert check(unit, "peak_torque")[:2] == (status, near(peak))


def test_the_inverter_load_factor_and_the_ten_minute_cap(ask):
    (unit,) = ask(cart(), hours_per_day=11)["candidates"]
    assert check(unit, "peak_torque") == ("pass", near(600 * 1.1 * 1.2), 830)
    assert check(unit, "mean_torque")[0] == "confirm"  # 419.8 × 1.2 is over 449
    assert check(ask(cart(298.5, 3300))["requirement"], "duty_rate")[1] == 50


def test_a_mechanism_with_a_return_stroke_starts_twice(ask):
    duty = {
        "mechanism": {"type": "rotary", "inertia_kgm2": 1, "load_torque_nm": 400},
        "move": {
            "speed_rpm": 29.5,
            "accel_s": 1,
            "run_s": 8,
            "decel_s": 1,
            "dwell_s": 5,
            "return_stroke": True,
        },
    }
    # Four starts a minute; 400 + 1 × 3.089 N·m while accelerating.
    assert ask(cart(), duty=duty)["requirement"]["peak_torque_nm"] == near(403.089 * 1.1)


@pytest.mark.parametrize(
    ("run_s", "status", "allowed"), [(20, "pass", 1200), (20.1, "fail", 500), (33, "fail", 400)]
)
def test_heating_with_inching(ask, run_s, status, allowed):
    cycle = {"run_s": run_s, "rest_s": 40 - run_s, "starts": 2, "inchings": 2}
    needed = ask(CONVEYOR | starting(1, 2), cycle=cycle)["requirement"]
    # C = 3, and Z = 3600 × (2 + 2/2) / 40 = 270.
    assert check(needed, "motor_thermal") == (status, near(810), allowed)


def test_unknown_gears_cannot_tip_a_pass(ask):
    job = CONVEYOR | starting(300, 2.5)  # C × Z is 1050 of 1200, or 1350 with heavy gears
    assert check(ask(job)["requirement"], "motor_thermal")[0] == "pass"
    assert (
        check(ask(job, reducer_inertia_kgm2=None)["requirement"], "motor_thermal")[0] == "confirm"
    )


@pytest.mark.parametrize(
    ("overhauling", "torque", "status", "work"),
    [
        (False, 15, "pass", 660.5),
        (True, 15, "pass", 2417.4),
        (True, 10, "fail", 7215.6),
        (True, 8, "fail", None),
    ],
)
def test_brake_work(ask, overhauling, torque, status, work):
    # ΣJ = 2 × 0.0045 at 151.84 rad/s is 103.755 J, ten times a minute; the load is 8.562 N·m.
    brake = {"model": "FB-2E", "torque_nm": torque, "overhauling": overhauling}
    needed = ask(CONVEYOR | starting(600, 1, rotor=0.0045), brake=brake)["requirement"]
    assert check(needed, "brake_work")[:2] == (status, work and near(work))
    assert check(needed, "motor_thermal")[1] == near(1200)


@pytest.mark.parametrize(
    ("start", "status", "time_s"),
    [
        ({}, "pass", 0.0983),  # 0.01173 × 1450 / (9.55 × (28 − 9.879)): 1.5 kW at full load
        ({"square_law": True}, "pass", 0.0723),  # … / (9.55 × (28 − 3.359))
        ({"longest_s": 0.09}, "fail", 0.0983),
        ({"starting_torque_nm": 8}, "fail", None),
        ({"starting_torque_nm": 10, "breakdown_torque_nm": 11}, "fail", None),
    ],
)
def test_starting_time(ask, start, status, time_s):
    torques = {"starting_torque_nm": 30, "breakdown_torque_nm": 40}
    needed = ask(CONVEYOR | starting(1, 2), start=torques | start)["requirement"]
    assert check(needed, "starting_time")[:2] == (status, time_s and near(time_s))


def test_the_starting_time_takes_the_motors_full_load_torque(ask):
    start = {"starting_torque_nm": 55, "breakdown_torque_nm": 70, "longest_s": 0.23}
    load = {"load_power_kw": 2.3, "output_speed_rpm": 29, "load_inertia_kgm2": 100}
    needed = ask(load, reducer_inertia_kgm2=0, start=start)["requirement"]
    # (0.01 + 0.04 kg·m²) × 1450 / (9.55 × (50 − 9550 × 3 kW / 1450))
    assert check(needed, "starting_time")[:2] == ("fail", pytest.approx(0.251, abs=1e-3))


@pytest.mark.parametrize(("power_kw", "status"), [(37, "pass"), (40, "confirm")])
def test_beyond_37_kw_is_confirm_at_best(ask, power_kw, status):
    needed = ask({"load_power_kw": power_kw, "output_speed_rpm": 29})["requirement"]
    assert needed["motor_verdict"] == status
    assert ("covers motors only up to 37 kW" in str(needed["checks"])) == (status == "confirm")


OTHER = {"load_power_kw": 3.2, "output_speed_rpm": 50, "frequency_hz": 60, "shock": "moderate"}


def test_any_other_duty_is_a_requirement_that_typed_ratings_decide(ask):
    found = ask(OTHER)
    needed = found["requirement"]
    assert (found["candidates"], needed["verdict"]) == ([], "confirm")
    assert (needed["motor_power_kw"], needed["ratio"], needed["service_factor"]) == (3.7, 35, 1.2)
    assert needed["torque_nm"] == near(611.2)
    unit = {"power_kw": 3.7, "ratio": 35, "torque_nm": 650, "service_factor": 1.1}
    typed = ask(OTHER, unit=unit)["requirement"]
    assert [check(typed, name)[0] for name in ("output_torque", "service_factor")] == [
        "pass",
        "fail",
    ]


def test_an_imported_table_makes_the_selection_automatic(ask):
    rows = [
        ("A", 3.7, 35, 650, 1.0),
        ("B", 3.7, 35, 650, 1.4),
        ("C", 3.7, 35, 650, 2.5),
        ("D", 5.5, 35, 960, 1.5),
        ("E", 3.7, 60, 1100, 2),
    ]
    header = "model,input_speed_rpm,kind,power_kw,ratio,output_torque_nm,service_factor\n"
    table = header + "".join("FICTION-{},1750,premium,{},{},{},{}\n".format(*row) for row in rows)
    assert not previewed({"gearmotor_ratings.csv": table}).findings
    imported({"gearmotor_ratings.csv": table})
    assert [c["order_code"][-1] for c in ask(OTHER)["candidates"]] == ["B", "C", "D", "A"]
    slip = previewed({"gearmotor_ratings.csv": table.replace(",1100,", ",11000,")})
    assert "the motor gives 1211 N·m" in slip.findings[0].message


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"load_power_kw": 56}, "load_power_kw"),
        ({"output_speed_rpm": 1500}, "output_speed_rpm"),
        ({"output_speed_rpm": None}, "output_speed_rpm"),
        ({"frequency_hz": 55}, "frequency_hz"),
        ({"machine": "x"}, "machine"),
        ({"radial": 1}, "radial"),
        ({"brake": {"model": "x", "torque_nm": 1}}, "brake.model"),
        ({"unit": {"power_kw": 1.6}}, "unit.power_kw"),
        ({"unit": {"torque_nm": 600}}, "unit"),
        ({"unit": {"power_kw": 1.5, "ratio": 67, "peak_torque_nm": 1}}, "unit.peak_torque_nm"),
        (cart(), "load_power_kw"),
    ],
)
def test_bad_input_names_its_field(ask, changes, field):
    assert ask(CONVEYOR, **changes)["detail"][0]["field"] == field


def test_a_hoist_is_taken_to_drive_against_its_brake(ask):
    move = {"speed_rpm": 29.5, "accel_s": 1, "run_s": 10, "decel_s": 1}
    duty = {"mechanism": {"type": "hoist", "mass_kg": 400, "drum_diameter_mm": 200}, "move": move}
    # 392 N·m hang on the drum: 6.5 N·m at the motor.
    needed = ask(cart(), duty=duty, brake={"model": "FB-1D", "torque_nm": 2})["requirement"]
    assert check(needed, "brake_work")[0] == "fail"


def test_a_large_inertia_counts_even_with_no_cycle(ask):
    (unit,) = ask(CONVEYOR, load_inertia_kgm2=100)["candidates"]  # 5.7 times the rotor's
    assert check(unit, "service_factor") == ("fail", 1.5, 1.27)


def test_below_its_base_speed_a_motor_has_only_its_torque(ask):
    # 419.8 / 20 = 21 N·m, which is 3.85 kW at 1750 r/min.
    assert ask(cart(), input_speed_rpm=600)["requirement"]["motor_power_kw"] == 5.5


def test_the_slow_ends_of_a_recorded_ramp_are_no_hanging_load():
    ramp = np.arange(200) / 200 * 30
    speed = np.r_[ramp, np.full(2000, 30), 30 - ramp, np.zeros(2000)]
    torque = np.repeat([400.0, 100, -200, 0], [200, 2000, 200, 2000])
    for holding, hangs in ((0, False), (50, True)):
        torque[-2000:] = holding
        samples = without_noise_at_rest(Samples(np.arange(4400) / 1000, speed, torque), 0.01)
        assert drives_on(recorded_duty(samples), None) is hangs
