"""Heat, altitude, belts, overhang, long runs, short strokes, and inputs that cannot be right."""

import math
from dataclasses import replace

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

import gearfit as g
from catalog.models import MotorAssumption, Price, Unit
from tests.support import text_of
from tests.worst_cases.support import LIGHT, checks, figures, on_400_w, steady, unit

pytestmark = pytest.mark.django_db

NEARLY_RATED = steady((60, 400, 5.2), inertia=0.003)


@pytest.mark.parametrize(
    ("site", "share"),
    [
        ({"ambient_c": 70}, 0.67),
        ({"altitude_m": 3000}, 0.83),
        ({"ambient_c": 50, "altitude_m": 2000}, 0.89 * 0.915),
    ],
)
def test_heat_and_altitude_lower_the_continuous_torque(site, share):
    assert checks(on_400_w(NEARLY_RATED))["motor_rms_torque"].status == "pass"
    found = checks(on_400_w(NEARLY_RATED, **site))
    assert figures(found["motor_rms_torque"])[::2] == ("fail", pytest.approx(1.27 * share))
    assert found["motor_ambient"].status == "confirm"


def test_the_makers_own_range_settles_the_site_up_to_3000_m():
    def status(**site):
        sheet = {"ambient_max_c": 60, "altitude_max_m": 4000}
        return checks(on_400_w(LIGHT, sheet=sheet, **site))["motor_ambient"].status

    assert status(ambient_c=60, altitude_m=3000) == "pass"
    assert status(ambient_c=61) == status(altitude_m=3100) == "confirm"
    assert "motor_ambient" not in checks(on_400_w(LIGHT, ambient_c=40, altitude_m=1000))


def test_a_pe_unit_stops_at_1000_m():
    assert figures(checks(on_400_w(LIGHT, altitude_m=1200))["altitude"]) == ("confirm", 1200, 1000)


def conveyor(**belt):
    mechanism = g.BeltConveyor(mass_kg=300, pulley_diameter_mm=80, guide="slider_bed", **belt)
    move = g.Move(speed_m_s=0.4, accel_s=0.5, run_s=10, decel_s=0.5, dwell_s=2)
    source = g.MovingMechanism(mechanism, move)
    return g.Axis(g.Servo("HK-KT7M3W", 25), source, g.Conditions(support=g.Support.SHAFT))


def test_a_belt_pulls_with_both_spans_and_the_makers_factor_is_not_added():
    pull, grip = 300 * (0.3 * 9.8 + 0.8), math.exp(0.3 * math.pi)
    axis, both = conveyor(transmission="flat_belt"), pull * (grip + 1) / (grip - 1)
    assert figures(checks(axis)["radial_load"]) == ("fail", pytest.approx(both), 2060)
    assert checks(axis, "SA")["radial_load"].required == pytest.approx(both)
    # With this much grip, Makishinko's factor of 1.5 gives more than the two spans do.
    MotorAssumption.objects.filter(name="belt_friction").update(value=0.8)
    assert checks(axis, "SA")["radial_load"].required == pytest.approx(1.5 * pull)


@pytest.mark.parametrize(
    ("load_n", "offset_mm", "status", "lever_mm"),
    [(1100, 200, "fail", 150), (20, 2, "pass", 15), (300, 100, "confirm", 15)],
)
def test_an_overhung_load_is_judged_between_two_levers(load_n, offset_mm, status, lever_mm):
    rating = checks(on_400_w(LIGHT, radial_n=load_n))["radial_load"].allowed
    check = checks(on_400_w(LIGHT, radial_n=load_n, radial_offset_mm=offset_mm))["radial_load"]
    assert figures(check) == (
        status,
        load_n,
        pytest.approx(rating * lever_mm / (lever_mm + offset_mm)),
    )


@pytest.mark.parametrize(("run_s", "asks"), [(1199, False), (1200, True)])
def test_a_pe_unit_that_turns_for_20_minutes_is_confirm(run_s, asks):
    found = checks(on_400_w(steady((run_s, 200, 1), (600, 0, 0))))
    assert ("continuous_running" in found) == asks
    assert checks(on_400_w(steady((5, 200, 1))))["continuous_running"].status == "confirm"


def test_a_slow_stretch_does_not_dilute_a_fast_one():
    duty = steady((600, 700, 1), (1, 0, 0), (1100, 10, 1), (1, 0, 0))
    assert figures(checks(on_400_w(duty))["mean_input_speed"]) == (
        "confirm",
        pytest.approx(3500),
        3000,
    )


@pytest.mark.parametrize(("angle", "status"), [(0.2, "fail"), (1.2, "confirm"), (1.3, "pass")])
def test_a_reversing_stroke_must_be_five_times_the_backlash_of_a_quarter_degree(angle, status):
    move = g.Move(angle_deg=angle, move_s=0.1, profile="cycloidal", return_stroke=True)
    source = g.MovingMechanism(g.Rotary(inertia_kgm2=0.1), move)
    assert checks(on_400_w(source, 15))["lost_motion"].status == status
    one_way = replace(source, move=replace(move, return_stroke=False))
    assert checks(on_400_w(one_way, 15))["lost_motion"].status == "pass"
    accepted = checks(on_400_w(source, 15, max_lost_motion_deg=0.3))["lost_motion"]
    assert accepted.status == status.replace("confirm", "pass")


def test_torques_too_small_for_the_typed_inertia_never_pass(client):
    typed = replace(LIGHT, speed_rpm=500, accel_s=0.02, brake_s=0.02, brake_nm=3)
    axis = on_400_w(replace(typed, load_inertia_kgm2=0.02))
    found = unit(axis)
    assert (found.verdict, found.motor_verdict) == ("confirm", "confirm")
    assert figures(checks(axis)["inputs_agree"]) == ("confirm", pytest.approx(52.36, abs=0.01), 3)
    assert "needs 52.4 N·m in a ramp, but your torques give only 3.00" in text_of(
        client.get(g.to_link(axis))
    )
    assert "inputs_agree" not in checks(on_400_w(replace(typed, load_inertia_kgm2=0.0011)))


def test_gravity_may_do_the_accelerating():
    """A load of 1 kg·m² and 10 N·m is lowered, and falls almost freely at first."""
    rpm = 9 * 30 / math.pi
    rows = ((1, 0, -rpm, 1), (1, -rpm, -rpm, 10), (1, -rpm, 0, 19))
    source = g.Segments(tuple(g.Segment(*row) for row in rows), load_inertia_kgm2=1)
    assert "inputs_agree" not in checks(on_400_w(source, 25))


@pytest.mark.parametrize(
    ("name", "check_id"),
    [
        ("rated_torque_nm", "motor_rms_torque"),
        ("peak_torque_nm", "motor_peak_torque"),
        ("max_speed_rpm", "motor_speed"),
        ("rotor_inertia_kgcm2", "inertia_ratio"),
        ("allowed_inertia_ratio", "inertia_ratio"),
        ("brake_torque_nm", "holding_brake"),
    ],
)
def test_a_data_sheet_figure_ten_times_too_large_gives_no_pass(catalog, client, name, check_id):
    printed = getattr(catalog.motors["HK-KT43W"], name)
    source = replace(LIGHT, load_inertia_kgm2=0.003, dwell_nm=0.5)
    for factor, status in ((1, "pass"), (10, "confirm")):
        sheet = {name: printed * factor}
        sheet |= {"peak_torque_nm": 4.5 * factor} if name == "rated_torque_nm" else {}
        axis = on_400_w(source, sheet=sheet, brake=True)
        assert (checks(axis)[check_id].status, unit(axis).motor_verdict) == (status, status)
    questions = client.get(g.to_link(axis)).context["questions"]
    assert f"motor_{name}" in [field.name for one in questions for field, _text in one.fields]


def test_a_recording_on_the_same_motor_and_ratio_gives_its_torques_back(client):
    samples = "time_s,speed_rpm,torque_nm\n0,0,3\n0.1,3000,1\n1.1,3000,-2\n1.2,0,0.2\n2.2,0,0.2\n"
    options = {"ratio": 5, "efficiency": 0.8, "motor": "HK-KT43W", "store": "true"}
    file = SimpleUploadedFile("trace.csv", samples.encode())
    token = client.post("/api/v1/duties/trace", {"file": file, **options}).json()["trace"]
    found = checks(on_400_w(g.RecordedTrace(token)))
    assert found["motor_peak_torque"].required == pytest.approx(3)
    assert found["motor_rms_torque"].required == pytest.approx(
        math.sqrt((0.9 + 1 + 0.4 + 0.04) / 2.2)
    )
    other = g.Axis(g.Servo("HG-KR43", 5), g.RecordedTrace(token))
    assert checks(other)["motor_peak_torque"].required != pytest.approx(3)


def test_a_unit_with_a_custom_adapter_has_no_list_price():
    sa19 = Unit.objects.get(frame__code="SA19", ratio=5)
    Price.objects.create(unit=sa19, price_jpy=50_000)
    prices = [
        unit(
            g.Axis(g.Servo("HG-KR43", 5, data_sheet=g.DataSheet(shaft_mm=mm)), LIGHT), "SA"
        ).price_jpy
        for mm in (14, 11)
    ]
    assert prices == [50_000, None]


def test_a_peak_torque_typed_as_the_rated_torque_is_doubted():
    typed = {"rated_torque_nm": 3.8, "peak_torque_nm": 4.5}
    assert checks(on_400_w(LIGHT, sheet=typed))["motor_rms_torque"].status == "confirm"


@pytest.mark.parametrize(("inertia", "doubted"), [(0.5, True), (0.001, False)])
def test_a_jump_in_speed_needs_its_ramp_if_the_inertia_is_large(inertia, doubted):
    """0.5 kg·m² needs 2.6 s to reach 100 r/min with 2 N·m, but the whole run takes 1 s."""
    found = checks(on_400_w(steady((1, 100, 2), (1, 0, 0), inertia=inertia)))
    assert ("inputs_agree" in found) == doubted


def test_a_motor_that_creeps_heats_as_it_does_at_rest():
    check = checks(on_400_w(steady((1, 100, 1), (5, 0.01, 5))))["standstill_torque"]
    assert (check.status, check.required) == ("confirm", pytest.approx(1))


@pytest.mark.parametrize(("accel_s", "slips"), [(0.1, True), (1, False)])
def test_one_driven_wheel_of_four_cannot_accelerate_faster_than_a_quarter_of_g(accel_s, slips):
    cart = g.Cart(mass_kg=10, wheel_diameter_mm=100)
    move = g.Move(speed_m_s=0.5, accel_s=accel_s, run_s=1, decel_s=1, dwell_s=1)
    found = checks(on_400_w(g.MovingMechanism(cart, move)))
    assert ("traction" in found) == slips
    if slips:
        assert figures(found["traction"]) == ("confirm", pytest.approx(4 * 5 / 9.8), 1)
