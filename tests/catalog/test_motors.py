"""The matrix, adding a motor, and retiring."""

import pytest

from catalog import models
from configurator.quotes.models import Quote
from tests.catalog.support import apply, edit, example_price, submit
from tests.quotes.desk import issued, signed_in
from tests.support import PE_CODE, PE_SEGMENTS, SA_CODE, example_url, text_of

MATRIX = "/en/admin/tools/matrix/?series=PE&maker=Mitsubishi"
NEW_MOTOR = {
    "model": "FICTION-400",
    "power_w": 400,
    "rated_speed_rpm": 3000,
    "rated_torque_nm": 1.27,
    "rated_torque_from": "motor_manual",
    "bolt_circle_mm": 70,
    "pilot_mm": 50,
    "shaft_mm": 14,
    "bolt": "ｍ4",
}


def combinations(model):
    rows = models.Fitment.objects.filter(motor__model=model)
    return {row.unit.ratio: (row.unit.frame.code, row.flange_code) for row in rows}


@pytest.fixture
def motor(db):
    return models.Motor.objects.get(model="HG-KR43")


def test_the_matrix_sets_and_clears_cells(admin_client, motor):
    before = combinations(motor.model)
    larger = models.Unit.objects.get(frame__code="PE20", ratio=5)
    typed = {f"cell-{motor.pk}-5": larger.pk, f"cell-{motor.pk}-3": ""}
    page = submit(admin_client, admin_client.get(MATRIX), **typed)
    assert "Added 1 Deleted 2" in text_of(page)
    assert combinations(motor.model) == before
    apply(admin_client, page)
    del before[3]
    assert combinations(motor.model) == {**before, 5: ("PE20", "2R")}


def test_a_matrix_opened_earlier_writes_only_its_own_edits(admin_client, motor):
    page = admin_client.get(MATRIX)
    motor.fitment_set.filter(unit__ratio=3).delete()
    apply(admin_client, submit(admin_client, page, **{f"flange-{motor.pk}": "kh"}))
    assert 3 not in combinations(motor.model)
    assert {code for _frame, code in combinations(motor.model).values()} == {"KH"}


def test_a_matrix_cell_needs_a_flange_code(admin_client, motor):
    page = submit(admin_client, admin_client.get(MATRIX), **{f"flange-{motor.pk}": ""})
    assert "Give this motor's flange code" in text_of(page)


def test_the_sa_matrix_goes_by_power(admin_client):
    assert "750 W · 3000 r/min" in text_of(admin_client.get("/en/admin/tools/matrix/?series=SA"))


def new_motor_page(client, **typed):
    maker = models.Maker.objects.get(code="Panasonic").pk
    return submit(
        client, client.get("/en/admin/tools/new-motor/"), **NEW_MOTOR | typed, maker=maker
    )


def test_a_new_motor_gets_its_flange_code_and_a_similar_motors_units(admin_client):
    page = new_motor_page(admin_client)
    # The PE catalog's 2P is LA 70, LB 50, S 14 with M4; 2R and KH take M5.
    assert [proposal["code"] for proposal in page.context["proposals"]] == ["2P"]
    apply(admin_client, page)
    assert combinations("FICTION-400") == combinations(
        page.context["proposals"][0]["similar"][0][1].model
    )
    assert page.context["proposals"][0]["similar"][0][1].power_w == 400
    assert "ANFX-PE15W-2PLD-5" in text_of(admin_client.get("/en/catalog/motors/FICTION-400/"))
    assert not models.Listing.objects.filter(motor__model="FICTION-400").exists()


def test_a_new_motor_with_no_matching_flange(admin_client):
    page = new_motor_page(admin_client, shaft_mm=12.7)
    assert "No flange code matches" in text_of(page)
    apply(admin_client, page)
    assert models.Motor.objects.get(model="FICTION-400").fitment_set.count() == 0


def test_a_motor_is_not_added_twice(admin_client):
    assert "HG-KR43 is already in the catalog" in text_of(
        new_motor_page(admin_client, model="hg-kr43")
    )


def searched(client):
    duty = {"segments": [segment._asdict() for segment in PE_SEGMENTS]}
    found = client.post("/api/v1/selections", {"duty": duty, "limit": 5000}, "application/json")
    return {(c["motor"], c["order_code"]) for c in found.json()["candidates"]}


def test_a_retired_motor_is_not_proposed_but_its_links_open(admin_client, motor):
    assert ("HK-KT153W", PE_CODE) in searched(admin_client)
    edit(
        admin_client, models.Motor.objects.get(model="HK-KT153W"), retired="on", successor=motor.pk
    )
    assert "HK-KT153W" not in {model for model, _code in searched(admin_client)}
    assert "HK-KT153W" not in admin_client.get("/en/select/motor/?maker=Mitsubishi&power=1500").text
    assert "Discontinued" in text_of(admin_client.get("/en/select/maker/?q=HK-KT153W"))
    shown = text_of(admin_client.get(example_url("select/result")))
    assert "HK-KT153W is discontinued. Its successor is HG-KR43." in shown
    assert PE_CODE in shown


def test_a_retired_unit_is_not_sold_online_but_its_links_and_quotes_open(client, db):
    quote = issued(signed_in("Sales"))
    models.Unit.objects.filter(pk=example_price().unit_id).update(retired=True)
    assert PE_CODE not in {code for _model, code in searched(client)}
    assert PE_CODE not in client.get(example_url("select/result", ratio="any")).text
    result = client.get(example_url("select/result"))
    assert "PE30 1/15 is discontinued." in text_of(result)
    assert result.context["best"]["report"].summary.order_code == SA_CODE
    submit(client, client.get(example_url("quote/new", unit=PE_CODE)), action="quote", company="X")
    assert Quote.objects.count() == 1
    assert PE_CODE in client.get(quote.customer_url).text


def test_a_maker_whose_motors_are_all_retired(client, db):
    models.Motor.objects.filter(maker__code="Mitsubishi").update(retired=True)
    assert "Mitsubishi" not in client.get("/en/").text
    for url in ("/en/select/motor/?maker=Mitsubishi", example_url("select/result")):
        assert client.get(url).status_code == 200
