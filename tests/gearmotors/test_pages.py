import pytest
from configurator.selection.reporting.offers import find_offer

from configurator.quotes.models import Quote, SalesRequest
from configurator.selection.links.choices import Choices
from configurator.selection.links.examples import (
    BUDDYBOX_CART,
    BUDDYBOX_CONVEYOR,
    MECHANISM_EXAMPLES,
)
from configurator.selection.links.gearmotor_inputs import read_inputs
from configurator.selection.links.link import Link
from tests.catalog.support import previewed, submit
from tests.quotes.desk import Editor, signed_in
from tests.support import error_beside, example_url, pdf_text, text_of

pytestmark = pytest.mark.django_db


def result(client, link, **changes):
    return client.get(link.changed(**changes).url("result"))


def test_both_examples_on_the_result_page(client):
    text = text_of(result(client, BUDDYBOX_CONVEYOR))
    assert ("LHYM2-5Z100-EPY1-67 Reducer: Pass" in text, "Motor: Pass Motor power" in text) == (
        True,
        True,
    )
    assert "2-5Z100-AP-60 Reducer: Pass" in text_of(result(client, BUDDYBOX_CART))


@pytest.mark.parametrize("query", ["belt conveyor", "ベルトコンベア", "ｺﾝﾍﾞﾔ 均一"])
def test_a_machine_is_found_in_either_language(client, query):
    page = client.get("/en/select/machine/", {"motor": "gearmotor", "mode": "power", "q": query})
    assert "machine=b9-020" in page.text
    assert "Agitator" not in page.text


def test_a_starred_machine_says_to_ask(client):
    shown = text_of(result(client, BUDDYBOX_CONVEYOR, machine="b9-007"))
    assert "≥ 1.2, or more: ask the maker" in shown


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"on_s": "10"}, "off_s"),
        ({"brake": "FB-2E"}, "brake_torque_nm"),
        ({"brake_torque_nm": "15"}, "brake"),
        ({"unit_torque_nm": "600"}, "unit_ratio"),
        ({"load_power_kw": "99"}, "load_power_kw"),
    ],
)
def test_a_half_filled_part_stops_the_verdict(client, changes, field):
    assert error_beside(result(client, BUDDYBOX_CONVEYOR, **changes), f"id_{field}")


def test_a_servo_duty_feeds_the_inverter_procedure(client):
    load = {"mode": "mechanism", "mechanism": "hoist", "mass_kg": 100, "drum_diameter_mm": 200}
    page = client.get(example_url("select/duty", motor="any", ratio="", **load))
    page = submit(client, submit(client, page, action="gearmotor"), action="result")
    assert "Ratio 1/7.2" in text_of(page)
    assert "Radial load ≥ 2,028 N" in text_of(page)  # 100 kg × (9.8 + 10.47 m/s²)


def test_servo_conditions_that_came_along_are_not_dropped_silently(client):
    page = result(client, BUDDYBOX_CART, emergency_torque_nm="2000", drive="belt")
    assert "no check for: Emergency torque" in text_of(page)
    assert "Reducer: Confirm" in text_of(page)


def test_a_requirement_goes_to_sales_and_onto_a_quote(client):
    link = BUDDYBOX_CONVEYOR.changed(load_power_kw="3.2", speed_rpm="50")
    page = client.get(link.url("result"))
    assert (
        "Ratio 1/29 Output torque ≥ 612 N·m Service factor ≥ 1.2 Radial load ≥ 5,000 N"
        in text_of(page)
    )
    form = client.get(page.context["best"]["quote_url"])
    submit(client, form, action="quote", company="Example", email="a@example.com")

    seller = signed_in("Sales")
    seller.post(SalesRequest.objects.get().get_absolute_url(), {"action": "draft"})
    editor = Editor(seller, Quote.objects.get())
    editor.press("issue", line_unit_price="250000")
    printed = pdf_text(seller.get(f"/en/desk/quotes/{editor.pk}/en.pdf").getvalue())
    for part in (
        "Buddybox 3.7 kW 1/29",
        "¥275,000",
        "This is only a requirement",
        "Load power: 3.2 kW",
    ):
        assert part in printed


def test_a_catalog_change_names_the_gearmotor_quotes_it_touches(client):
    seller = signed_in("Sales")
    seller.post(BUDDYBOX_CONVEYOR.url("quote-new", unit="LHYM2-5Z100-EPY1-67"), {"action": "list"})
    seller.post("/en/desk/quotes/from-list/")
    lower = "model,input_speed_rpm,service_factor\n2-5Z100-EP-67,1450,1.1\n"
    (effect,) = previewed({"gearmotor_ratings.csv": lower}).effects
    assert effect.after.startswith("Reducer Fail")


def test_a_visit_to_the_segments_does_not_freeze_the_mechanisms_load(client):
    hoist = BUDDYBOX_CART.changed(
        mode="mechanism", mechanism="hoist", mass_kg="400", drum_diameter_mm="200", radial_n=""
    )
    segments = submit(client, client.get(hoist.url("duty")), action="mode:segments")
    assert segments.context["inputs"].gearmotor_request.job.radial_n > 400 * 9.8
    back = submit(client, segments, action="mode:mechanism")
    assert back.context["inputs"].link["radial_n"] == ""


def test_a_failing_unit_cannot_be_quoted(client):
    link = BUDDYBOX_CONVEYOR.changed(radial_n="7000")
    assert client.get(link.url("quote-new", unit="LHYM2-5Z100-EPY1-67")).status_code == 400


WEAK_BRAKE = {"brake": "FB-2E", "brake_torque_nm": "2"}
HOIST = {"mechanism": "hoist", "mass_kg": "300", "drum_diameter_mm": "200", "speed_rpm": "30"}
HOIST |= {"accel_s": "1", "run_s": "20", "brake_s": "1", "support": "own", **WEAK_BRAKE}
ARM = {"mechanism": "rotary", "inertia_kgm2": "1", "steady_torque_nm": "300", "stroke": "return"}
ARM |= {"move_by": "triangle", "angle_deg": "720", "move_s": "8", **WEAK_BRAKE}
RACK = {**MECHANISM_EXAMPLES["rack"].values, "dwell_s": "10", "unit_radial_n": "400"}
RACK |= {"unit_power_kw": "1.5", "unit_ratio": "6.5", "unit_torque_nm": "100"}


# The hoist's 294 N·m and the arm's 300 are some 5 N·m at the motor, against the brake's 2.
@pytest.mark.parametrize(
    ("values", "check_id", "reason"),
    [
        (HOIST, "brake_work", "cannot_stop"),
        (ARM, "brake_work", "cannot_stop"),
        (RACK, "radial_load", "no_factor"),
        ({**RACK, "radial_n": "390"}, "radial_load", "no_factor"),
    ],
)
def test_a_mechanism_written_out_as_segments_keeps_its_doubts(client, values, check_id, reason):
    page = client.get(Link({"motor": "gearmotor", "mode": "mechanism", **values}).url("duty"))
    for shown in (page, submit(client, page, action="mode:segments")):
        checks = shown.context["inputs"].selection.requirement.checks
        assert {check.id: check.reason for check in checks}[check_id] == reason
    assert shown.context["inputs"].mode == "segments"


def test_a_proof_has_the_warnings_and_loads_of_the_page(catalog):
    def proof(link):
        inputs = read_inputs(Choices(catalog, link))
        return find_offer(catalog, link, inputs.selection.requirement.order_code).proof()

    jumping = Link({"motor": "gearmotor", "mode": "segments"})
    jumping = jumping.with_rows([("5", "29.5", "29.5", "400"), ("5", "0", "0", "0")])
    assert "The speed jumps" in str(proof(jumping)["report"]["assumptions"])
    rack = Link({"motor": "gearmotor", "mode": "mechanism", **RACK})
    assert dict(proof(rack)["conditions"]["rows"])["Radial load"].startswith("36")
