import pytest
from django.forms.models import model_to_dict
from django.urls import reverse

from catalog import models
from catalog.tables import TABLES
from tests.support import example_url, text_of


def admin_url(row, view, *args):
    return reverse(f"admin:catalog_{row._meta.model_name}_{view}", args=args)


def save(admin_client, row, **changes):
    data = {name: value for name, value in model_to_dict(row).items() if value is not None}
    return admin_client.post(admin_url(row, "change", row.pk), {**data, **changes})


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.name)
def test_every_table_can_be_listed_searched_and_saved(admin_client, table):
    row = table.model.objects.first()
    assert admin_client.get(admin_url(row, "changelist")).context["cl"].result_count > 0
    assert admin_client.get(admin_url(row, "changelist"), {"q": "PE"}).status_code == 200
    assert admin_client.get(admin_url(row, "add")).status_code == 200
    assert save(admin_client, row).status_code == 302


def test_an_edit_shows_in_the_next_selection(admin_client):
    assert "¥71,200" in text_of(admin_client.get(example_url("select/result")))
    price = models.Price.objects.get(unit__ratio=15, motor_power_w=1500)
    save(admin_client, price, price_jpy=75000)
    assert "¥75,000" in text_of(admin_client.get(example_url("select/result")))


@pytest.mark.parametrize(
    ("model", "changes", "message"),
    [
        (models.Rating, {"peak_torque_nm": 0.1}, "The peak is below the rated torque."),
        (models.Rating, {"radial_n": 0}, "Enter a figure above zero."),
        (models.Rating, {"input_speed_rpm": 3000}, "already has such a row"),
        (models.Series, {"order_code_pattern": "{frame.x}"}, "Only these may stand in braces"),
        (models.Adapter, {"ratios": "3 15"}, "already covers one of these"),
    ],
)
def test_a_slip_gets_a_message(admin_client, model, changes, message):
    assert message in text_of(save(admin_client, model.objects.first(), **changes))


def test_visitors_are_sent_to_the_login(client, db):
    assert "/login/" in client.get(admin_url(models.Price, "changelist")).url
