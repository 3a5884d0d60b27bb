"""Inputs that were lost, or changed their meaning, on the way to a verdict."""

import re
from html import unescape

import pytest
from configurator.selection.reporting.offers import find_offer
from django.core.files.uploadedfile import SimpleUploadedFile

from configurator.documents.sheets import calculation_sheet
from tests.axis.visitor import Page
from tests.support import PE_CODE, error_beside

pytestmark = pytest.mark.django_db

SCREW = (
    "motor=HK-KT153W&ratio=15&mode=mechanism&mass_kg=800&lead_mm=10&incline_deg=90"
    "&speed_rpm=100&accel_s=1&run_s=1&brake_s=1"
)
BELT = (
    "motor=HG-KR43&ratio=15&mode=mechanism&mechanism=belt_conveyor&mass_kg=200"
    "&pulley_diameter_mm=50&friction=0.3&speed_rpm=100&accel_s=0.3&run_s=5&brake_s=0.3"
)
KNOWN = (
    "motor=HK-KT153W&ratio=15&speed_rpm=200&accel_s=0.2&accel_nm=100&run_s=5&run_nm=30"
    "&brake_s=0.2&brake_nm=80&dwell_s=3"
)
HOIST = (
    "motor=gearmotor&frequency_hz=60&mode=mechanism&mechanism=hoist&mass_kg=500"
    "&counterweight_kg=300&drum_diameter_mm=200&speed_rpm=29.5&accel_s=1&run_s=6&brake_s=1&dwell_s=8"
)
SCREW_JSON = {
    "mechanism": {"type": "ball_screw", "mass_kg": 800, "lead_mm": 10, "incline_deg": 90},
    "move": {"speed_rpm": 100, "accel_s": 1, "run_s": 1, "decel_s": 1},
}
HOIST_JSON = {
    "mechanism": {
        "type": "hoist",
        "mass_kg": 500,
        "counterweight_kg": 300,
        "drum_diameter_mm": 200,
    },
    "move": {"speed_rpm": 29.5, "accel_s": 1, "run_s": 6, "decel_s": 1, "dwell_s": 8},
}
SA19, BUDDYBOX = "SA19S15H040M", "2-5Z100-AP-60"
GAPPED = "time_s,speed_rpm,torque_nm\n" + "".join(
    f"{n / 100 + 5 * (n > 50)},{min(n, 100 - n)},20\n" for n in range(101)
)


@pytest.fixture
def duty(client):
    return lambda query: Page.at(client, "duty", query)


@pytest.fixture
def result(client):
    return lambda query: Page.at(client, "result", query)


@pytest.fixture
def gapped(client):
    file = SimpleUploadedFile("gap.csv", GAPPED.encode())
    return client.post("/api/v1/duties/trace", {"file": file, "store": "true"}).json()["trace"]


def changed(query, **values):
    kept = [pair for pair in query.split("&") if pair.partition("=")[0] not in values]
    return "&".join([*kept, *(f"{name}={value}" for name, value in values.items())])


def post(client, route, **body):
    response = client.post(f"/api/v1/{route}", body, content_type="application/json")
    assert response.status_code == 200, response.text
    return response.json()


def check_in(answer, order_code, check_id):
    candidate = next(c for c in answer["candidates"] if c["order_code"] == order_code)
    return next((c for c in candidate["checks"] if c["id"] == check_id), None)


def figures(check):
    return check["status"], round(check["required"]), round(check["allowed"])


# 800 kg × (9.8 + 0.0167 m/s²) = 7,853 N
@pytest.mark.parametrize(("said", "status"), [({}, "confirm"), ({"support": "shaft"}, "fail")])
def test_1_the_api_checks_a_screws_thrust(client, result, said, status):
    answer = post(client, "selections", motor="HK-KT153W", duty=SCREW_JSON, conditions=said)
    thrust = check_in(answer, PE_CODE, "thrust_load")
    assert figures(thrust) == (status, 7853, 1320)
    assert ("conditions.support" in thrust["reason"]) == (not said)
    assert result(SCREW).check(PE_CODE, "thrust_load") == ("fail", 7853, 1320)


def test_1_own_bearings_take_the_thrust_and_both_say_so(client, result):
    own = {"support": "own"}
    answer = post(client, "selections", motor="HK-KT153W", duty=SCREW_JSON, conditions=own)
    assert check_in(answer, PE_CODE, "thrust_load") is None
    assert "carried by its own bearings" in str(answer["candidates"][0]["assumptions"])
    assert "carried by its own bearings" in result(changed(SCREW, support="own")).text


@pytest.mark.parametrize(("thrust_n", "status"), [(0, None), (1000, "pass"), (2000, "fail")])
def test_1_a_load_that_is_given_goes_first_and_the_estimate_is_named(client, thrust_n, status):
    given = {"thrust_n": thrust_n}
    answer = post(client, "selections", motor="HK-KT153W", duty=SCREW_JSON, conditions=given)
    assert (check_in(answer, PE_CODE, "thrust_load") or {}).get("status") == status
    assert "estimate from the mechanism is 7,853 N" in answer["warnings"][0]


# (500 + 300) kg × 9.8 + 200 kg × 0.309 m/s² = 7,902 N
@pytest.mark.parametrize(
    ("said", "status"),
    [
        ({}, "confirm"),
        ({"support": "shaft"}, "fail"),
        ({"conditions": {"support": "shaft"}}, "fail"),
    ],
)
def test_2_the_api_checks_a_hoists_radial_load(client, result, said, status):
    answer = post(client, "gearmotor-selections", frequency_hz=60, duty=HOIST_JSON, **said)
    assert figures(check_in(answer, BUDDYBOX, "radial_load")) == (status, 7902, 6390)
    assert result(HOIST).check(BUDDYBOX, "radial_load") == ("fail", 7902, 6390)


@pytest.mark.parametrize("route", ["selections", "gearmotor-selections"])
def test_3_the_api_gives_the_pages_warnings(client, gapped, route):
    geared = {**SCREW_JSON, "mechanism": {**SCREW_JSON["mechanism"], "external_ratio": 2}}
    motor = {"motor": "HK-KT153W"} if route == "selections" else {}
    for duty, words in (
        (HOIST_JSON, "empty hook"),
        (geared, "Enter its radial load"),
        ({"trace": gapped}, "a gap of"),
    ):
        answer = post(client, route, duty=duty, **motor)
        first = answer.get("requirement") or answer["candidates"][0]
        assert words in str(answer["warnings"])
        assert words in str(first["assumptions"])


def test_4_a_typed_load_keeps_the_drive_element(result, duty):
    # Both spans: a pull of 762.5 N × 2.277
    assert result(BELT).check(SA19, "radial_load") == ("fail", 1736, 950)
    assert result(changed(BELT, radial_n=840)).check(SA19, "radial_load") == ("fail", 1260, 950)
    rack = changed(BELT, mechanism="rack_pinion", pinion_diameter_mm=50, radial_n=800)
    assert result(rack).check(SA19, "radial_load") == ("fail", 1000, 950)
    form = duty(BELT)
    assert (form["radial_n"], form.form.placeholders["radial_n"]) == ("", "1,736")
    assert "selected>V-belt or flat belt (mechanism)<" in form.response.text


def test_4_own_bearings_are_no_remedy_for_a_typed_load(result):
    assert "its own bearings" in result(changed(BELT, unit=SA19)).text
    assert "its own bearings" not in result(changed(BELT, unit=SA19, radial_n=840)).text


def test_5_a_copied_load_rises_with_its_torques(duty):
    copy = duty(changed(BELT, mass_kg=50)).press("mode:segments")
    assert (copy["radial_n"], copy.check(SA19, "radial_load")) == ("", ("pass", 434, 950))
    # 150 kg × (0.3 × 9.8 + 0.873 m/s²) × 2.277 = 1,302 N
    assert copy.with_torques_times(3).check(SA19, "radial_load") == ("fail", 1302, 950)


@pytest.mark.parametrize(("factor", "load"), [(2, 868), (0.5, 434)])
def test_5_and_is_confirm_until_it_is_accepted(duty, factor, load):
    edited = duty(changed(BELT, mass_kg=50)).press("copy").with_torques_times(factor)
    assert edited.check(SA19, "radial_load") == ("confirm", load, 950)
    accepted = edited.press("accept")
    assert (accepted["radial_n"], accepted.check(SA19, "radial_load")) == ("", ("pass", load, 950))
    assert accepted.with_torques_times(1.01).check(SA19, "radial_load")[0] == "confirm"
    heavier = accepted.press("mode:mechanism").type(mass_kg="200")
    assert heavier.check(SA19, "radial_load") == ("fail", 1736, 950)


def test_5_a_load_follows_the_segment_that_makes_it_and_not_only_the_peak(duty):
    copy = duty(changed(SCREW, mass_kg=100, extra_inertia_kgm2=0.5)).press("copy")
    accel, run, brake = copy.form.values["nm"]
    # Four times the running torque lifts 400 kg: 3,920 N.
    four_times = copy.type(nm=[accel, f"{4 * float(run):.8g}", brake])
    assert four_times.check(PE_CODE, "thrust_load") == ("fail", 3920, 1320)


def test_6_a_copy_has_no_more_room_than_its_mechanism(duty):
    # 1,320 N / (120 kg × 9.817 m/s²) = 1.12
    mechanism = duty(changed(SCREW, mass_kg=120))
    for page in (mechanism, mechanism.press("mode:segments")):
        assert re.search(
            r"Room to spare The (load|torque) can rise by 1[12] %.*?Thrust",
            page.press("result").text,
        )


def test_7_a_warning_holds_for_the_copy(duty, gapped):
    for query, words in (
        (HOIST, "empty hook"),
        (changed(SCREW, external_ratio=2), "Enter its radial load"),
        (f"motor=HK-KT153W&ratio=15&mode=trace&trace={gapped}", "a gap of"),
        (BELT, "The shaft load is estimated"),
    ):
        copy = duty(query).press("mode:segments")
        for page in (copy, copy.with_torques_times(1.1)):
            assert words in page.press("result").text


def test_8_a_tab_owns_its_speed_basis(duty):
    rows = "t=1&n0=0&n1=600&nm=30&t=1&n0=600&n1=0&nm=-30"
    start = duty(f"motor=HK-KT153W&ratio=15&mode=segments&{rows}")
    back = start.press("mode:simple").press("mode:segments", speed_at="motor")
    assert back.check(PE_CODE, "input_speed")[:2] == ("fail", 9000)
    assert back.press("mode:simple")["speed_at"] == "motor"


def test_9_a_mechanism_keeps_its_draft(duty):
    start = duty(changed(SCREW, friction=0.1, efficiency=0.9))
    rack = start.press("mechanism:rack_pinion")
    assert (rack["mass_kg"], rack["incline_deg"]) == ("", "")
    back = rack.press("mechanism:ball_screw", mass_kg="5", accel_s="9")
    assert back.form.values == start.form.values
    assert back.press("mechanism:rack_pinion")["mass_kg"] == "5"


def test_10_a_typed_inertia_outlasts_the_other_tabs(duty):
    start = duty(
        "motor=HK-KT153W&ratio=15&speed_rpm=100&accel_s=1&accel_nm=50&run_s=1&run_nm=30&brake_s=1"
        "&brake_nm=30&load_inertia_kgm2=5&mechanism=rotary&inertia_kgm2=0.2"
        "&motor_rotor_inertia_kgcm2=4&max_inertia_ratio=10"
    )
    rotary = start.press("mode:mechanism")
    assert rotary.inputs.duty.load_inertia_kgm2 == 0.2
    back = rotary.press("mode:segments").press("mode:simple")
    assert back["load_inertia_kgm2"] == "5"
    assert back.check(PE_CODE, "inertia_ratio")[0] == "fail"


@pytest.mark.parametrize(
    ("left_for", "name", "kept"),
    [("mechanism", "load_inertia_kgm2", "5"), ("trace", "speed_at", "motor")],
)
def test_10_an_old_links_table_keeps_what_it_shared(duty, left_for, name, kept):
    old = f"motor=HK-KT153W&ratio=15&mode={left_for}&{name}={kept}&t=1&n0=0&n1=9&nm=3"
    assert duty(old).press("mode:segments")[name] == kept


def test_11_a_motors_speed_never_becomes_a_gearmotors_output(duty):
    start = duty(changed(KNOWN, motor="any", speed_at="motor", speed_rpm=1450, accel_nm=20))
    typed = start.press("gearmotor").type(run_nm="11")
    assert "These speeds were entered for the motor shaft" in error_beside(
        typed.response, "id_speed_at"
    )
    assert typed.inputs.selection is None
    assert (
        typed.type(speed_at="output", speed_rpm="29").inputs.selection.requirement.unit.ratio == 50
    )


def test_12_a_machine_of_the_other_list_is_noted(client, result):
    words = "from the maker's list for continuous running (table B9)"
    assert words in result(changed(HOIST, machine="b9-020")).text
    answer = post(client, "gearmotor-selections", duty=HOIST_JSON, machine="b9-020")
    assert words in str(answer["warnings"])
    own = "motor=gearmotor&mode=power&load_power_kw=1.3&speed_rpm=21.6&machine=b9-020"
    assert "used instead of" not in result(own).text


def test_13_an_example_says_that_it_set_own_bearings(duty):
    new = duty("motor=HK-KT153W&ratio=15&mode=mechanism")
    assert new["support"] == "ask"
    heavy = new.press("example:sa_lift").type(mass_kg="800")
    assert "The example also set: Load support: Has its own bearings" in heavy.text
    assert list(heavy.form.values).index("support") < list(heavy.form.values).index("move_by")
    assert "carried by its own bearings" in heavy.press("result").text
    assert heavy.type(support="shaft").check(PE_CODE, "thrust_load")[0] == "fail"


def test_13_an_unanswered_question_passes_only_what_holds_either_way(duty):
    typed = dict(pair.split("=") for pair in SCREW.split("&")[3:])
    typed |= {"move_by": "speed", "guide": "own", "transmission": "own"}
    new = duty("motor=HK-KT153W&ratio=15&mode=mechanism")
    assert new.type(**typed).check(PE_CODE, "thrust_load") == ("confirm", 7853, 1320)
    assert new.type(**typed | {"mass_kg": "100"}).check(PE_CODE, "thrust_load")[0] == "pass"


def test_14_an_examples_load_stays_with_the_example(duty):
    example = duty("motor=gearmotor").press("example")
    assert "Radial load: 3,000 N" in example.text.partition("The example also set:")[2][:120]
    hoist = example.press("mode:mechanism").press("mechanism:hoist")
    hoist = hoist.type(mass_kg="700", drum_diameter_mm="100", support="shaft")
    # 700 kg × (9.8 + 0.309 m/s²)
    assert hoist.check(BUDDYBOX, "radial_load") == ("fail", 7076, 6390)
    assert hoist.press("mode:simple")["radial_n"] == "3000"


def test_14_an_example_keeps_the_users_own_conditions(duty):
    example = duty("motor=gearmotor&radial_n=8000&hours_per_day=24").press("example")
    assert (example["radial_n"], example["hours_per_day"]) == ("8000", "24")
    assert duty("motor=gearmotor&mode=power&shock=heavy").press("example")["shock"] == "heavy"
    assert duty(changed(KNOWN, shock="heavy")).press("example")["shock"] == "heavy"


def test_15_an_example_fills_its_own_tab_only(duty):
    start = duty(KNOWN)
    back = start.press("mode:mechanism").press("example:sa_screw").press("mode:simple")
    assert back.form.values == start.form.values


def test_16_a_remedy_leaves_the_ratio_open(result):
    page = result(changed(SCREW, ratio="any"))
    url = re.search(r'href="([^"]+)"><b>Give the mechanism its own', page.response.text)[1]
    best = page.open(unescape(url)).response.context["best"]["report"].summary
    assert (best.ratio, best.price) == (5, "¥55,200")


def test_16_a_remedy_for_a_unit_opens_that_unit(result):
    page = result(changed(BELT, mass_kg=173.4, unit=SA19))
    url = re.search(r'href="([^"]+)"><b>Lighten the load', page.response.text)[1]
    assert page.open(unescape(url)).response.context["best"]["report"].summary.order_code == SA19


def test_17_a_sheets_link_opens_its_unit(result, catalog):
    page = result(changed(BELT, mass_kg=173.4))
    assert page.response.context["best"]["report"].summary.order_code != SA19
    sheet = calculation_sheet(find_offer(catalog, page.inputs.link, SA19), "")
    opened = page.open(unescape(re.search(r'<a href="([^"]+)">Open the selection', sheet)[1]))
    assert f"{SA19} fails for this duty Reducer: Fail" in opened.text
    assert "The best fit for this duty: ANFX-" in opened.text


def test_17_a_unit_that_is_gone_is_said_to_be(result):
    assert (
        "The unit in this link, SA99, is not a candidate" in result(changed(BELT, unit="SA99")).text
    )
