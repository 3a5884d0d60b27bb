import pytest

from configurator.quotes.models import Quote, SalesRequest
from tests.catalog.support import submit
from tests.quotes.desk import signed_in
from tests.support import PE_CODE, SA_CODE, error_beside, example_url, pdf_text, text_of

pytestmark = pytest.mark.django_db

# The figures of the PE example's motor.
OWN = {
    "own_name": "FICTION <1500>",
    "own_power_w": 1500,
    "own_speed_rpm": 3000,
    "own_bolt_circle_mm": 100,
    "own_pilot_mm": 80,
    "own_shaft_mm": 19,
}


def result(client, **changes):
    return client.get(example_url("select/result", motor="own", **OWN | changes))


def codes(page):
    return [card["report"].summary.order_code for card in page.context.get("cards") or []]


def test_it_gets_the_listed_motors_checks_with_the_mounting_to_confirm(client):
    (card,) = result(client, motor_rotor_inertia_kgcm2="4.38").context["cards"]
    listed = client.get(example_url("select/result")).context["cards"][0]["report"]
    own = card["report"]
    assert own.summary.order_code == PE_CODE
    assert own.reducer_checks[:-1] == listed.reducer_checks[:-1]
    assert [c.required for c in own.motor_checks] == [c.required for c in listed.motor_checks]
    assert (own.reducer_checks[-1].id, own.reducer_checks[-1].status) == ("mounting", "confirm")


def test_only_adapters_that_take_it_are_offered(client):
    assert codes(result(client, own_bolt="M6", own_shaft_length_mm=40)) == [PE_CODE]
    for changes in ({"own_bolt": "M8"}, {"own_shaft_length_mm": 90}, {"own_shaft_mm": 20}):
        assert "No standard adapter" in text_of(result(client, **changes))
    sa = {"own_bolt_circle_mm": 115, "own_pilot_mm": 95, "own_shaft_mm": 24}
    assert SA_CODE.replace("M", "A") in codes(result(client, **sa))


def test_the_form_checks_its_figures_and_keeps_the_duty(client):
    form = client.get(example_url("select/own-motor"))
    assert "4.77 N·m" in error_beside(
        submit(client, form, **OWN, own_torque_nm=47.7), "id_own_torque_nm"
    )
    page = submit(client, form, **OWN)
    assert "FICTION &lt;1500&gt;" in page.text
    assert "run_nm=30" in page.context["any_url"]


@pytest.mark.parametrize(
    "step", ["maker", "motor", "ratio", "duty", "result", "search", "own-motor"]
)
@pytest.mark.parametrize("changes", [{}, {"own_power_w": ""}, {"run_nm": 900}, {"ratio": "any"}])
def test_every_step_opens(client, step, changes):
    page = client.get(example_url(f"select/{step}", motor="own", **OWN | changes))
    assert page.status_code in (200, 400)
    assert "<h1" in page.text


def test_it_goes_to_sales_and_has_its_sheets(client):
    card = result(client).context["cards"][0]
    assert "Bolt circle 100 mm" in pdf_text(client.get(card["sheet_url"]).content)
    assert "FICTION" in pdf_text(client.get(card["drawing"]["files"][0][1]).content)
    submit(
        client, client.get(card["quote_url"]), action="quote", company="X", email="a@example.com"
    )
    signed_in("Sales").post(SalesRequest.objects.get().get_absolute_url(), {"action": "draft"})
    assert Quote.objects.get().lines.get().order_code == PE_CODE
