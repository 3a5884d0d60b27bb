"""The motor's verdict on the shipped catalog, through the pages and the API."""

import re
from html import unescape

import pytest

import gearfit as g
from catalog.models import Motor
from configurator.selection.batch.outcomes import outcome_for
from configurator.selection.batch.sheet import read_axes
from configurator.selection.batch.workbooks import line_of
from tests.axis.visitor import Page
from tests.everyday import everyday_axes, tally
from tests.quotes.desk import draft, issued, signed_in
from tests.support import PE_CODE, PE_SEGMENTS, example_url, pdf_text, text_of

pytestmark = pytest.mark.django_db
PE = g.Segments(tuple(PE_SEGMENTS))
MOVE = "speed_rpm=100&accel_s=1&run_s=1&brake_s=1"
HOIST = f"motor=HG-KR43&ratio=15&mode=mechanism&mechanism=hoist&drum_diameter_mm=100&{MOVE}"
ROTARY = f"mode=mechanism&mechanism=rotary&{MOVE}"


def first(motor, ratio, source=PE, sheet=None, series="PE", **conditions):
    limits = g.Limits(series=(series,))
    servo = g.Servo(motor, ratio, data_sheet=g.DataSheet(**sheet or {}), limits=limits)
    (found,) = g.select(g.Axis(servo, source, g.Conditions(**conditions))).candidates
    return found, {check.id: check for check in found.checks}


def remedies_on(page):
    found = re.findall(r'class="option" href="([^"]+)"><b>([^<]+)', page.response.text)
    return {unescape(text): unescape(url) for url, text in found}


def test_everyday_axes_get_a_proven_first_answer():
    answers = (g.select(axis, 1).model_dump()["candidates"] for axis in everyday_axes())
    proven, far_over = tally(next(iter(found), None) for found in answers)
    assert proven >= 85
    assert far_over == 0


def test_the_pe_examples_inertia_is_estimated_labelled_and_passes(client):
    found, checks = first("HK-KT153W", 15)
    # 180 N·m between ±104.7 rad/s²; (0.859 / 15² + 0.00028) / 0.000438
    assert checks["inertia_ratio"].details["fitted"] == pytest.approx(0.859, abs=1e-3)
    assert (found.motor_verdict, round(checks["inertia_ratio"].required, 1)) == ("pass", 9.4)
    text = text_of(client.get(example_url("select/result")))
    assert "Inertia ratio 9.36 / 15.0 Load at the motor: 38.2 × 10⁻⁴ kg·m² (estimated)" in text
    assert "Motor figures:" in text


def test_with_no_ramp_the_inertia_ratio_is_listed_as_not_checked(client):
    page = Page.at(client, "result", "motor=HG-KR43&ratio=15&mode=segments&t=1&n0=9&n1=9&nm=2")
    assert re.search(r"Not checked[^.]*Inertia ratio", page.text)


def test_an_unknown_rotor_names_the_one_that_would_hold():
    heavy = g.Segments(tuple(PE_SEGMENTS), load_inertia_kgm2=0.9)
    reason = first("R88M-K1K530", 15, heavy)[1]["inertia_ratio"].reason
    rotor = float(re.search(r"passes if it is ([\d.]+) ×", reason)[1])
    for typed, status in ((rotor, "pass"), (rotor * 0.99, "confirm")):
        sheet = {"rotor_inertia_kgcm2": typed}
        assert first("R88M-K1K530", 15, heavy, sheet)[1]["inertia_ratio"].status == status


@pytest.mark.parametrize(("torque_nm", "status"), [(2.8, "pass"), (3.4, "confirm")])
def test_a_computed_rated_torque_is_sure_only_so_far(torque_nm, status):
    # 500 W at 6000 r/min is 0.796 N·m; through 1/5 at 90 %, less 0.15 N·m of drag, 2.9 N·m.
    run = g.Segments((g.Segment(1, 100, 100, torque_nm),))
    assert first("βis1/6000", 5, run)[1]["motor_rms_torque"].status == status


def test_the_torque_limit_protects_the_reducer():
    # 16.7 N·m × 15 × 0.81 = 203 N·m is within 270, and 30 N·m is not: 270 / 12.15 / 4.77 = 4.65.
    assert first("HK-KT153W", 15)[0].torque_limit_percent is None
    found = first("HK-KT153W", 15, sheet={"peak_torque_nm": 30})[0]
    assert found.torque_limit_percent == 465
    assert "Set the amplifier's torque limit to 465 % of rated torque" in " ".join(found.cautions)


def test_a_hanging_load_asks_for_a_brake_and_the_brake_is_checked(client):
    page = Page.at(client, "result", f"{HOIST}&mass_kg=25")
    assert "The load would fall in a power cut" in page.text
    assert 'name="holding_brake"' in page.response.text.partition('id="questions"')[2]
    braked = Page.at(client, "result", f"{HOIST}&mass_kg=25&holding_brake=yes")
    # With no dwell too: 1.5 × 25 kg × 9.8 × 0.05 m / 15, against 1.3 N·m.
    brake = braked.candidates["ANFX-PE15W-2RLD-15"].check("holding_brake")
    assert (brake.status, brake.required, brake.allowed) == ("pass", pytest.approx(1.225), 1.3)
    assert "The load would fall" not in braked.text
    assert "protective device" in braked.text
    heavier = Page.at(client, "result", f"{HOIST}&mass_kg=27&holding_brake=yes")
    assert heavier.check("ANFX-PE15W-2RLD-15", "holding_brake")[0] == "fail"


def test_a_gearmotors_hoist_has_the_cautions_and_a_level_load_has_none(client):
    hoist = HOIST.replace("HG-KR43", "gearmotor") + "&mass_kg=200"
    assert "protective device" in Page.at(client, "result", hoist).text
    assert "protective device" not in text_of(client.get(example_url("select/result")))


@pytest.mark.parametrize(
    ("nameplate", "model"),
    [
        ("HG-KR43B", "HG-KR43"),
        ("SGM7J-04AFA2C", "SGM7J-04A"),
        ("R88M-K40030H-B", "R88M-K40030"),
        ("MSMF042L1B2", "MSMF042L1"),
    ],
)
def test_a_suffix_that_means_a_brake_says_so(client, nameplate, model):
    found, checks = first(nameplate, 15)
    assert (found.motor, "holding_brake" in checks) == (model, True)
    assert "holding_brake=yes" in client.get("/en/select/maker/", {"q": nameplate}).text
    assert Page.at(client, "duty", f"motor={nameplate}&ratio=15")["holding_brake"] == "yes"


@pytest.mark.parametrize("nameplate", ["HG-KR43G1", "HG-KR43BG7", "SGM7J-04AFAH121"])
def test_a_suffix_that_means_a_gear_is_not_the_plain_motor(client, nameplate):
    with pytest.raises(g.InputError, match="built-in gear"):
        first(nameplate, 15)
    assert "built-in gear" in client.get("/en/select/maker/", {"q": nameplate}).text
    assert client.get("/api/v1/motors", {"q": nameplate}).json()["motors"][0]["suffix"] == "gear"


def test_a_bolt_circle_alone_proves_nothing_and_typing_the_rest_settles_it():
    def mounting(**sheet):
        check = first("HC-KFS43", 5, sheet=sheet, series="SA")[1]["mounting"]
        return check.status, check.reason

    assert mounting()[0] == mounting(pilot_mm=50)[0] == "confirm"
    assert "pilot of Ø50 mm and a shaft of Ø14 mm" in mounting()[1]
    assert mounting(pilot_mm=50, shaft_mm=14)[0] == "pass"
    status, reason = mounting(pilot_mm=50, shaft_mm=11)
    assert (status, "marks custom units with T" in reason) == ("confirm", True)


def test_a_special_unit_is_marked_beside_its_verdicts(client):
    assert text_of(client.get(example_url("select/result"))).count("Custom unit: order code") == 1


def test_remedies_for_too_much_inertia(client):
    # (0.075 / 5² + 0.00002) / 0.0000371 = 81, above twice the maker's 25.
    page = Page.at(
        client,
        "result",
        f"motor=HG-KR43&ratio=5&{ROTARY}&inertia_kgm2=0.075&unit=ANFX-PE15W-2RLD-5",
    )
    assert "Ratio 1/15: ANFX-PE15W-2RLD-15" in remedies_on(page)
    light = Page.at(client, "result", f"motor=HC-MFS43&ratio=5&{ROTARY}&inertia_kgm2=0.03")
    (url,) = {url for text, url in remedies_on(light).items() if "heavier rotor" in text}
    assert light.open(url).inputs.choices.motor.rotor_inertia_kgcm2 > 0.3


def test_remedies_for_heat_and_for_regeneration(client):
    hot = Page.at(
        client,
        "result",
        example_url("select/result", run_nm=60, dwell_s=0, unit=PE_CODE).partition("?")[2],
    )
    (url,) = {
        u for text, u in remedies_on(hot).items() if text.startswith("Dwell for") and PE_CODE in u
    }
    assert not hot.open(url).candidates[PE_CODE].fails
    asked = example_url("select/result", capacitor_j=20, resistor_w=0, unit=PE_CODE).partition("?")[
        2
    ]
    # (80 × 0.81 / 15 − 0.4 + 1.128) N·m × 31.4 rad = 159 J, less 20, over 8.4 s.
    page = Page.at(client, "result", asked)
    assert "a braking resistor that absorbs 16.5 W" in page.text
    assert "Use a braking resistor of 300 W (MR-RB30)" in remedies_on(page)


def test_a_proven_pair_stands_beside_a_first_answer_that_is_not(client):
    page = client.get(example_url("select/result", ratio="9"))
    assert f"pair with nothing to confirm: {PE_CODE}" in text_of(page)
    assert "pair with nothing" not in text_of(client.get(example_url("select/result")))


def test_both_charts_are_on_the_result_and_on_the_sheet(client):
    page = client.get(example_url("select/result", ratio="any"))
    assert [trend.kind for trend in page.context["ratio_chart"].trends] == [
        "reducer",
        "motor",
        "inertia",
    ]
    # 62 % of the limit, on a scale from 3 % at y = 196 to 1,000 % at y = 44.
    assert page.context["ratio_chart"].trends[2].points[-1][1] == "116.6"
    sheet = pdf_text(client.get(page.context["best"]["sheet_url"]).content)
    assert "Utilisation (%)" in sheet
    assert "Dot: its RMS torque" in sheet


def test_a_draft_says_that_its_verdict_changed_and_an_issued_quote_keeps_its_own():
    seller = signed_in("Sales")
    unissued, quote = draft(seller).quote, issued(seller)
    assert "verdict has changed" not in seller.get(unissued.get_absolute_url(), follow=True).text
    Motor.objects.filter(model="HK-KT153W").update(allowed_inertia_ratio=8)
    shown = text_of(seller.get(unissued.get_absolute_url(), follow=True))
    assert "from “Reducer Pass, motor Pass” to “Reducer Pass, motor Confirm”" in shown
    kept = pdf_text(seller.get(f"/en/desk/quotes/{quote.pk}/ja.pdf").getvalue())
    assert ("モータ: 合格" in kept, "要確認" in kept) == (True, False)


def test_a_sheets_row_has_the_cautions_about_its_load_and_its_drive(catalog):
    columns = "motor,ratio,mechanism,mass_kg,drum_diameter_mm,speed_rpm,accel_s,run_s,brake_s"
    (row,) = read_axes(f"{columns}\nHG-KR43,15,hoist,20,100,100,1,1,1".encode())
    outcome = outcome_for(catalog, row)
    remark = line_of(outcome).remark
    assert (outcome.motor_verdict, "The load would fall in a power cut" in remark) == (
        "confirm",
        True,
    )
    # 48.5 N·m / (15 × 0.81) / 1.3 N·m
    assert "Set the amplifier's torque limit to 307 %" in remark


def test_an_admins_maximum_speed_does_not_stretch_the_shipped_curve():
    def allowed_nm():
        fast = g.Segments((g.Segment(1, 990, 990, 1),))
        return first("R88M-G40030", 5, fast)[1]["motor_peak_torque"].allowed

    shipped = allowed_nm()
    Motor.objects.filter(model="R88M-G40030").update(max_speed_rpm=6000)
    assert allowed_nm() == shipped < 2
