"""The admin's home, and the grid of missing figures."""

import pytest

from catalog.models import ChangeSet, Motor, Price, Unit
from catalog.models.figure_origins import by_figure
from configurator.quotes.models import SalesRequest
from tests.catalog.support import apply, submit
from tests.quotes.desk import signed_in
from tests.support import SA_CODE, example_url, text_of

GAPS = "/en/admin/tools/gaps/"


@pytest.fixture
def bare(db):
    """The example's motor, without two of its figures."""
    Motor.objects.filter(model="HK-KT153W").update(
        peak_torque_nm=None,
        peak_holds_to_rpm=None,
        peak_at_max_speed_nm=None,
        rotor_inertia_kgcm2=None,
    )
    return Motor.objects.get(model="HK-KT153W")


def ask(code=SA_CODE, **typed):
    item = {"query": example_url("", **typed).partition("?")[2], "order_code": code}
    SalesRequest.objects.create(email="a@example.com", language="en", items=[item])


def held_up(page):
    blanks = page.context["form"].blanks.values()
    return [(str(b.row), b.need.key, b.held_up) for b in blanks if b.held_up]


def test_the_home_is_the_admins_work(admin_client):
    page = admin_client.get("/en/admin/").text
    work = page[page.index('class="work"') : page.index('class="every-table"')]
    for tool in ("import", "prices", "paste", "new-motor", "audit", "gaps"):
        assert f"/admin/tools/{tool}/" in work
    assert "/admin/catalog/changeset/" in work
    assert 'class="work"' not in signed_in("Sales manager").get("/en/admin/", follow=True).text


def test_what_held_up_most_comes_first(admin_client, bare):
    ask()
    ask(run_nm=20)
    ask(motor_peak_torque_nm=14.3, motor_rotor_inertia_kgcm2=7)
    found = held_up(admin_client.get(GAPS))
    assert found[0] == ("SA32 1/15", "price", 3)
    assert ("HK-KT153W", "peak_torque_nm", 2) in found
    assert not any(key == "brake_torque_nm" for _row, key, _count in found)


def test_a_customers_figure_is_only_a_suggestion(admin_client, bare):
    ask(motor_rotor_inertia_kgcm2=4.2)
    page = admin_client.get(GAPS, {"q": "kt153w"})
    assert "Use 4.2 (typed by customers: 1)" in page.text
    assert "Nothing would change." in submit(admin_client, page, source="Data sheet").text

    name = f"figure-motor-{bare.pk}-rotor_inertia_kgcm2"
    page = submit(admin_client, page, source="Data sheet", _take=f"{name}=4.2")
    assert Motor.objects.get(pk=bare.pk).rotor_inertia_kgcm2 is None
    apply(admin_client, page)
    motor = Motor.objects.get(pk=bare.pk)
    assert motor.rotor_inertia_kgcm2 == 4.2
    assert "Their source: Data sheet" in by_figure(motor)["rotor_inertia_kgcm2"]


def test_a_price_and_a_figure_are_filled_and_leave_the_grid(admin_client):
    ask()
    unit = Unit.objects.get(frame__code="SA32", ratio=15)
    typed = {
        f"figure-unit-{unit.pk}-price": "¥88,000",
        f"figure-unit-{unit.pk}-tilting_moment_nm": "１２０",
    }
    apply(admin_client, submit(admin_client, admin_client.get(GAPS), source="A letter", **typed))
    assert Price.objects.get(unit=unit).price_jpy == 88000
    assert Unit.objects.get(pk=unit.pk).tilting_moment_nm == 120
    assert ChangeSet.objects.count() == 1
    assert held_up(admin_client.get(GAPS)) == []
    assert "A letter" in text_of(admin_client.get("/en/catalog/units/SA32/15/"))


def test_a_wrong_figure_is_named_and_kept(admin_client, bare):
    page, name = admin_client.get(GAPS, {"q": "kt153w"}), f"figure-motor-{bare.pk}-peak_torque_nm"
    for text, message in (
        ("1,5", "Do you mean 1.5?"),
        ("2", "The peak is below the rated torque."),
    ):
        sent = submit(admin_client, page, source="Data sheet", **{name: text})
        (problem,) = sent.context["preview"].problems
        assert (problem.sheet, message in problem.message) == ("HK-KT153W", True)
        assert "peak torque (N·m)" in problem.column
        assert sent.context["form"][name].value() == text


def test_a_figure_entered_meanwhile_is_not_overwritten(admin_client, bare):
    page, name = admin_client.get(GAPS, {"q": "kt153w"}), f"figure-motor-{bare.pk}-peak_torque_nm"
    page = submit(admin_client, page, source="Data sheet", **{name: "14"})
    Motor.objects.filter(pk=bare.pk).update(peak_torque_nm=15)
    assert "Someone else has meanwhile entered" in apply(admin_client, page).text
    assert Motor.objects.get(pk=bare.pk).peak_torque_nm == 15
