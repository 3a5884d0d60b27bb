"""A "confirm" is a question on the result, and its answer settles it there."""

import re
from html import unescape

import pytest

from catalog.models import Motor
from configurator.selection.links.examples import BUDDYBOX_CART
from configurator.selection.links.parameters import FIELDS
from configurator.sizing.check_kinds import KINDS
from configurator.sizing.reasons import Reason
from tests.support import PE_CODE, error_beside, example_url, text_of

LIVE = {"HX-Request": "true"}
HEAVY_SCREW = {"mode": "mechanism", "mass_kg": "800", "lead_mm": "10", "incline_deg": "90"}
FLYWHEEL = {"load_inertia_kgm2": "2", "accel_s": "0.6", "brake_s": "0.6"}


def asked(response):
    return [field.name for one in response.context["questions"] for field, _text in one.fields]


def answer(client, page, **typed):
    url = unescape(re.search(r'id="questions"[^>]*?action="([^"]+)"', page.text)[1])
    fields = [field for one in page.context["questions"] for field, _text in one.fields]
    chosen = {one.name: one.value() for one in fields if hasattr(one.field, "choices")}
    return client.post(url, dict.fromkeys(asked(page), "") | chosen | typed, headers=LIVE)


def doubts(response):
    report = response.context["best"]["report"]
    return {c.id for c in report.reducer_checks + report.motor_checks if c.status == "confirm"}


@pytest.mark.parametrize(
    ("changes", "check", "answers"),
    [
        (FLYWHEEL, "inertia_ratio", {"max_inertia_ratio": "25"}),
        ({"accel_s": "0.5"}, "inertia_ratio", {"load_inertia_kgm2": "0.5"}),
        ({"max_lost_motion_mm": "1"}, "lost_motion", {"lost_motion_radius_mm": "100"}),
        ({"ambient_c": "45"}, "ambient", {"ambient_c": "35"}),
        ({"resistor_w": "1"}, "regeneration", {"capacitor_j": "200", "resistor_w": "1"}),
        ({**HEAVY_SCREW, "support": "ask"}, "thrust_load", {"support": "own"}),
        # 72 N·m is some 120 % of the motor's rated torque, for a minute in every ten.
        (
            {"run_nm": "72", "run_s": "60", "dwell_s": "600"},
            "motor_overload",
            {"overload_percent": "150"},
        ),
    ],
)
def test_an_answer_settles_its_check_in_place(client, db, changes, check, answers):
    Motor.objects.update(amplifier=None)  # its figures would settle regeneration
    page = client.get(example_url("select/result", unit=PE_CODE, **changes))
    assert (check in doubts(page), answers.keys() <= set(asked(page))) == (True, True)
    after = answer(client, page, **answers)
    assert (check in doubts(after), after.context["best"]["report"].summary.fails) == (False, False)
    assert answers.keys() <= set(asked(after)), "an answer can still be corrected"
    assert check not in doubts(client.get(after["HX-Replace-Url"]))


def test_an_unknown_motor_is_asked_for_its_peak_and_a_low_one_fails(client, catalog):
    motor = next(
        pair.motor.model
        for pair in catalog.pairs
        if (pair.motor.power_w, pair.motor.rated_speed_rpm, pair.unit.ratio) == (1500, 3000, 15)
        and pair.motor.peak_torque_nm is None
        and pair.series.code == "PE"
    )
    page = client.get(example_url("select/result", motor=motor))
    assert "Peak torque of your motor?" in text_of(page)
    refused = answer(client, page, motor_peak_torque_nm="1")
    assert refused["HX-Reswap"] == "none"
    assert "below the rated torque" in error_beside(refused, "id_motor_peak_torque_nm")
    failing = answer(client, page, motor_peak_torque_nm="6")
    assert ("Motor: Fail" in text_of(failing), "motor_peak_torque_nm" in asked(failing)) == (
        True,
        True,
    )


def test_without_javascript_an_answer_leads_to_the_same_unit(client, db):
    url = example_url("select/result", ambient_c="45", unit="SA32S15H150M")
    after = client.post(url, {"ambient_c": "30"}, follow=True)
    assert (after.context["best"]["report"].summary.order_code, doubts(after)) == (
        "SA32S15H150M",
        {"mounting"},
    )
    assert "Ask our sales staff" in text_of(after)
    assert "Enter a number" in error_beside(
        client.post(url, {"ambient_c": ""}, follow=True), "id_ambient_c"
    )


def test_a_gearmotors_requirement_asks_for_the_ratings(client, db):
    page = client.get(BUDDYBOX_CART.changed(run_nm="900", accel_nm="1100").url("result"))
    after = answer(client, page, unit_torque_nm="2000", unit_peak_torque_nm="3000")
    assert doubts(page) - doubts(after) == {"mean_torque", "peak_torque"}


def test_every_field_that_is_asked_for_exists():
    by_check = [name for kind in KINDS.values() for name in kind.asks.values()]
    by_reason = [name for reason in Reason for name in reason.words.asks]
    assert {*by_check, *by_reason} <= FIELDS.keys()


def test_what_one_motors_maker_allows_does_not_let_another_pass(client, db):
    said = {"load_inertia_kgm2": "2", "overload_percent": "150", "resistor_w": "99"}
    for ratio, kept in (("25", False), ("3", True)):  # a concession, and the user's own rule
        page = client.get(example_url("select/result", max_inertia_ratio=ratio, **said))
        search = page.context["search_url"]
        assert ("max_inertia_ratio" in search, "overload" in search, "resistor" in search) == (
            kept,
            False,
            False,
        )


@pytest.mark.parametrize(
    "slip",
    [
        {"motor_peak_torque_nm": "525"},
        {"motor_max_speed_rpm": "60000"},
        {"motor_rated_torque_nm": "48", "motor_peak_torque_nm": "160"},
    ],
)
def test_a_slipped_decimal_point_is_pointed_out(client, db, slip):
    page = client.get(example_url("select/result", **slip))
    assert "far too large for this motor" in text_of(page)


def test_a_fact_that_only_the_maker_can_judge_leads_to_sales(client, db):
    page = client.get(example_url("select/result", unit=PE_CODE, ambient_c="50"))
    assert "Ask our sales staff Change this only if" in text_of(page)
