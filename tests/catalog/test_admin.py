import pytest
from django.contrib.auth.models import Permission

from catalog import models
from catalog.tables import TABLES
from tests.catalog.support import (
    admin_url,
    apply,
    edit,
    example_price,
    example_rating,
    fill_unshipped_tables,
    submit,
)
from tests.quotes.desk import signed_in
from tests.support import example_url, text_of


@pytest.mark.parametrize("table", TABLES, ids=lambda table: table.name)
def test_every_table_can_be_listed_searched_and_saved(admin_client, table):
    fill_unshipped_tables()
    row = table.model.objects.first()
    listed = admin_url(row, "changelist")
    assert admin_client.get(listed).context["cl"].result_count > 0
    assert admin_client.get(listed, {"q": "no such thing"}).context["cl"].result_count == 0
    assert admin_client.get(admin_url(row, "add"), follow=True).status_code == 200
    assert "was changed successfully" in text_of(edit(admin_client, row))
    assert not models.ChangeSet.objects.exists()


def test_an_edit_is_recorded_and_shows_in_the_next_selection(admin_client):
    assert "¥71,200" in text_of(admin_client.get(example_url("select/result")))
    price = example_price()
    assert text_of(edit(admin_client, price, price_jpy=75000)).count("successfully") == 1
    assert "¥75,000" in text_of(admin_client.get(example_url("select/result")))

    history = admin_client.get(admin_url(price, "history", price.pk), follow=True)
    (done,) = history.context["cl"].result_list
    assert (done.by, done.kind, done.reason) == ("admin", "edit", "Maker's notice")
    assert "71200 → 75000" in text_of(admin_client.get(done.get_absolute_url()))
    other = admin_client.get(admin_url(price, "history", price.pk + 1), follow=True)
    assert not other.context["cl"].result_list


@pytest.mark.parametrize(
    ("model", "changes", "message"),
    [
        (models.Rating, {"peak_torque_nm": 0.1}, "The peak is below the rated torque."),
        (models.Rating, {"radial_n": 0}, "Enter a figure above zero."),
        (models.Rating, {"input_speed_rpm": 3000}, "already has such a row"),
        (models.Rating, {"radial_n": 460, "reason": " "}, "This field is required."),
        (
            models.Series,
            {"order_code_pattern": "{frame.x}"},
            "Only these names are allowed in braces",
        ),
        (models.Series, {"order_code_pattern": "{frame}"}, "so that each unit has its own code"),
        (models.Adapter, {"ratios": "3 15"}, "already covers one of these"),
        (models.Unit, {"rating_set-0-peak_torque_nm": 1}, "The peak is below the rated torque."),
        (models.Unit, {"price_set-0-price_jpy": 0}, "greater than or equal to 1"),
    ],
)
def test_a_slip_gets_a_message(admin_client, model, changes, message):
    assert message in text_of(edit(admin_client, model.objects.first(), **changes))
    assert not models.ChangeSet.objects.exists()


def test_two_like_rows_in_an_inline_get_a_message(admin_client):
    page = edit(
        admin_client,
        models.Unit.objects.first(),
        **{"rating_set-TOTAL_FORMS": 4}
        | {
            f"rating_set-{index}-{name}": value
            for index in (2, 3)
            for name, value in (("input_speed_rpm", 4000), ("rated_torque_nm", 3))
        },
    )
    assert "Two of these rows" in text_of(page)
    assert not models.Rating.objects.filter(input_speed_rpm=4000).exists()


def test_a_doubtful_figure_is_held_until_confirmed(admin_client):
    held = edit(admin_client, example_rating(), peak_torque_nm=2700)
    assert "Peak torque (N·m) is 2,700, but similar rows suggest" in text_of(held)
    assert "successfully" not in text_of(held)
    assert example_rating().peak_torque_nm == 270

    # Confirming covers what was shown, and no other slip.
    again = submit(admin_client, held, peak_torque_nm=27000)
    assert example_rating().peak_torque_nm == 270
    submit(admin_client, again)
    assert example_rating().peak_torque_nm == 27000


def test_a_form_opened_earlier_does_not_silently_revert_a_colleague(admin_client):
    rating = example_rating()
    opened = admin_client.get(admin_url(rating, "change", rating.pk))
    edit(admin_client, rating, peak_torque_nm=260)
    held = submit(admin_client, opened, radial_n=2300, reason="Later")
    assert "260 → 270" in text_of(held)
    assert (example_rating().peak_torque_nm, example_rating().radial_n) == (260, 2350)


def test_an_sa_price_and_lead_time_can_be_entered(admin_client):
    unit = models.Unit.objects.get(frame__code="SA32", ratio=15)
    typed = {"price_set-TOTAL_FORMS": 1, "price_set-0-price_jpy": 88800, "lead_time_days": 12}
    edit(admin_client, unit, **typed)
    shown = text_of(admin_client.get(example_url("select/result", motor="HC-RP153")))
    assert "¥88,800" in shown
    assert "From 12 days" in shown
    assert models.ChangeSet.objects.get().changes.count() == 2


def test_a_deletion_is_previewed_and_recorded(admin_client):
    price = example_price()
    page = admin_client.get(admin_url(price, "delete", price.pk))
    assert "There is no list price." in text_of(page)
    assert "Enter the reason" in text_of(apply(admin_client, page, reason=""))
    apply(admin_client, page)
    assert models.Change.objects.get().before["price_jpy"] == "71200"
    assert not models.Price.objects.filter(pk=price.pk).exists()


def test_a_row_in_use_is_not_deleted(admin_client):
    frame = models.Frame.objects.first()
    page = admin_client.get(admin_url(frame, "delete", frame.pk))
    assert "other rows refer to it" in text_of(page)
    assert 'name="_apply"' not in page.text


@pytest.mark.parametrize("model", [models.Motor, models.Unit, models.Series])
def test_what_links_name_cannot_be_deleted(admin_client, model):
    row = model.objects.first()
    assert admin_client.post(admin_url(row, "delete", row.pk)).status_code == 403


def test_a_motor_cannot_be_renamed(admin_client):
    motor = models.Motor.objects.get(model="HG-KR43")
    edit(admin_client, motor, model="HG-KR44", printed_as="KR43")
    assert models.Motor.objects.get(printed_as="KR43").model == "HG-KR43"


def test_a_reader_may_preview_but_not_apply(db):
    reader = signed_in("Catalog admin")
    Permission.objects.get(codename="add_price").group_set.clear()
    page = reader.get("/en/admin/tools/prices/")
    page = submit(reader, page, percent=5, valid_from="2099-01-01")
    assert apply(reader, page).status_code == 403
    assert models.Price.objects.count() == 137


def test_the_japanese_admin(admin_client):
    shown = text_of(admin_client.get("/ja/admin/catalog/rating/"))
    assert "定格トルク" in shown
    assert "価格改定" in shown


@pytest.mark.parametrize(
    ("typed", "stored"), [("2099年4月1日", "2099-04-01"), ("1/4/2099", "None")]
)
def test_a_date_is_read_year_first(admin_client, typed, stored):
    price = example_price()
    page = edit(admin_client, price, valid_from=typed)
    if "save again" in page.text:
        submit(admin_client, page)
    assert str(models.Price.objects.get(pk=price.pk).valid_from) == stored


def test_a_code_that_differs_only_in_case_is_refused(admin_client):
    page = admin_client.get("/en/admin/catalog/frame/add/")
    refused = submit(
        admin_client, page, code="pe20", series=models.Series.objects.first().pk, reason="x"
    )
    assert "PE20 is already in the catalog" in text_of(refused)
