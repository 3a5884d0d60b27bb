from datetime import UTC, datetime, timedelta
from unittest.mock import patch

import pytest
from django.utils import timezone

from catalog import models
from tests.catalog.support import apply, imported, submit
from tests.support import example_url, text_of

PAGE = "/en/admin/tools/prices/"


def price_shown(client):
    return text_of(client.get(example_url("select/result"))).split("¥")[1].split()[0]


def test_a_price_begins_at_midnight_in_japan_with_no_restart(client, db):
    columns = "frame,ratio,motor_speed_rpm,motor_power_w,valid_from,price_jpy\n"
    rows = "PE30,15,3000,1500,2091-04-01,80000\nPE30,15,3000,1500,2090-04-01,75000\n"
    imported({"prices.csv": columns + rows})
    midnight = datetime(2090, 3, 31, 15, tzinfo=UTC)
    shown = []
    for offset in (timedelta(seconds=-1), timedelta(0), timedelta(days=365)):
        with patch("django.utils.timezone.now", return_value=midnight + offset):
            shown.append(price_shown(client))
    assert shown == ["71,200", "75,000", "80,000"]


@pytest.mark.parametrize(
    ("percent", "step", "rounding", "price"),
    [
        (5, 100, "ROUND_HALF_UP", "74,800"),  # 71,200 × 1.05 = 74,760
        (5, 100, "ROUND_FLOOR", "74,700"),
        (5, 1000, "ROUND_CEILING", "75,000"),
        (6.25, 100, "ROUND_HALF_UP", "75,700"),  # 75,650, a tie
        (-10, 1, "ROUND_HALF_UP", "64,080"),
    ],
)
def test_a_bulk_change_is_previewed_then_applied(admin_client, percent, step, rounding, price):
    typed = {"percent": percent, "step": step, "rounding": rounding}
    page = submit(admin_client, admin_client.get(PAGE), valid_from=timezone.localdate(), **typed)
    assert f"PE30 1/15 3000 r/min 1500 W ¥71,200 ¥{price}" in text_of(page)
    assert price_shown(admin_client) == "71,200"
    apply(admin_client, page)
    assert price_shown(admin_client) == price
    assert "already starts on or after this date" in text_of(apply(admin_client, page))
    assert models.Price.objects.count() == 2 * 137


def test_it_keeps_to_the_chosen_frame(admin_client):
    frame = models.Frame.objects.get(code="PE10")
    page = submit(
        admin_client, admin_client.get(PAGE), frame=frame.pk, percent=5, valid_from="2099-01-01"
    )
    apply(admin_client, page)
    dated = models.Price.objects.exclude(valid_from=None)
    assert {price.unit.frame for price in dated} == {frame}


def test_what_is_applied_is_what_was_previewed(admin_client):
    page = submit(admin_client, admin_client.get(PAGE), percent=5, valid_from="2099-01-01")
    again = submit(admin_client, page, percent=50, reason="Steel", _apply="1")
    assert "The price jumps from ¥71,200 to ¥106,800" in text_of(again)
    assert models.Price.objects.count() == 137


def test_a_past_date_and_an_unpriced_series_are_refused(admin_client):
    page = admin_client.get(PAGE)
    assert "is in the past" in text_of(
        submit(admin_client, page, percent=5, valid_from="2001-01-01")
    )
    sa = models.Series.objects.get(code="SA").pk
    refused = submit(admin_client, page, percent=5, valid_from="2099-01-01", series=sa)
    assert "no list price to change" in text_of(refused)
