import re

import numpy as np
import pytest

from configurator.selection.reporting.chart import duty_chart
from configurator.sizing.duty.segments import Duty
from tests.support import PE_CODE, SA_CODE, example_url, text_of

pytestmark = pytest.mark.django_db


def result(client, language="en", **changes):
    return client.get(example_url("select/result", language, **changes))


def test_one_unit_is_recommended_and_the_other_series_has_a_row(client):
    response = result(client)
    assert re.findall(r'data-order-code="(.*?)"', response.text) == [PE_CODE, SA_CODE]
    text = text_of(response)
    assert re.search(f"Other candidates {SA_CODE} Makishinko SA series [^¥]*? On request", text)
    assert (text.count("Drawings and downloads"), text.count("Mounting sheet")) == (1, 1)
    assert "Mass 12 kg" in text
    assert "81 % is assumed" in text
    assert "Overall length L (mm) 235" in text + text_of(result(client, unit=SA_CODE))
    assert "¥0" not in text


def test_a_failure_says_by_how_much_and_offers_no_quote(client):
    response = result(client, emergency_torque_nm="250")  # SA32's limit is 229
    assert "Over the limit by 21.0 N·m (9 %)" in text_of(response)
    quotable = re.findall(r'href="/en/quote/new/[^"]*unit=([^"]+)"', response.text)
    assert set(quotable) == {PE_CODE}


def test_a_near_miss_does_not_look_like_a_tie(client):
    assert "270.01 / 270.00 N·m" in text_of(result(client, accel_nm="270.01"))


def test_where_nothing_passes_the_limit_is_named(client):
    response = result(client, ratio="5")
    text = text_of(response)
    assert "Every unit for this motor fails for this duty" in text
    assert "Every candidate fails on: Mean load torque / Peak torque" in text
    assert "ANFX-PE20W-7VLD-5 comes closest" in text
    assert "Ratio 1/15: ANFX-PE30W-7VLD-15" in text  # 1/9 holds too, but not within its inertia
    assert "/quote/new/" not in response.text


def test_not_sure_tries_every_ratio(client):
    response = result(client, ratio="any")
    # 1/9 holds too, for ¥68,800, but with an inertia ratio of (0.86 / 9² + 0.0002) / 0.000438 = 25.
    assert response.context["best"]["report"].summary.order_code == "ANFX-PE30W-7VLD-15"
    assert "because its reducer and its motor both pass" in text_of(response)
    assert {line["summary"].ratio for line in response.context["overview"]} == {3, 4, 5, 7, 9, 15}


def test_catalog_cautions_are_shown(client):
    text = text_of(result(client, motor="βis4/4000", ratio="9"))
    assert "Catalog mark ●" in text
    assert "only with a straight shaft" in text


def test_the_japanese_result_has_the_trades_terms(client):
    text = text_of(result(client, "ja"))
    assert all(term in text for term in ("枠番", "減速比", "平均負荷トルク", "別途お見積り"))
    assert not {"the", "is", "torque", "Motor"} & set(text.split())


def test_a_thinned_chart_keeps_a_single_spike():
    table = np.tile([0.001, 100.0, 100.0, 10.0], (50_000, 1))
    table[31_234, 3] = 200
    torque = duty_chart(Duty(table), "si").panels[1]
    heights = [float(point.split(",")[1]) for point in torque.line.split()]
    assert len(heights) < 1100
    assert min(heights) == float(next(y for y, label in torque.ticks if label == "200"))
